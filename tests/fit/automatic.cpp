#include "fit_support.hpp"
#include "support/consistency.hpp"

#include <calor/fit.hpp>

#include <algorithm>
#include <cmath>

namespace {

double wide_cp(double T) { return test::einstein_cp(1, 150, T) + test::einstein_cp(2, 900, T) + 0.004 * T; }

// A solid that melts at 900 K with 10 kJ/mol, into a liquid of lower Cp.
double solid_cp(double T) { return 25 + 0.01 * T; }
double solid_enthalpy(double T) { return 25 * (T - 298.15) + 0.005 * (T * T - 298.15 * 298.15); }
double liquid_cp(double /*T*/) { return 30; }
double liquid_enthalpy(double T) { return solid_enthalpy(900) + 1e4 + 30 * (T - 900); }

std::vector<calor::Measurement> both_phases(double (*solid)(double), double (*liquid)(double), double gap = 0) {
    std::vector<calor::Measurement> points = test::sampled(liquid, {900 + gap, 1300}, 5);
    for (const calor::Measurement& point : test::sampled(solid, {300, 900 - gap}, 7)) {
        points.push_back(point);
    }
    return points;
}

std::string warnings_of(const calor::Fit& fit) { return test::joined(fit.substance.description().notes); }

}  // namespace

TEST_CASE("auto meets the tolerance with smooth joins, and stays on the curve between the points") {
    calor::Measurements data;
    for (int i = 0; i < 20; ++i) {
        const double T = 50 * std::pow(1.22, i);
        data.heat_capacities.push_back({T, wide_cp(T)});
    }
    const calor::Fit fit = calor::fit(data, {.tolerance = 0.002});
    const calor::Substance& model = fit.substance;
    CHECK(fit.tolerance_met());
    REQUIRE_FALSE(model.joins().empty());
    for (const double T : model.joins()) {
        const double above = std::nextafter(T, HUGE_VAL);
        CHECK_THAT(model.heat_capacity(above), WithinRel(model.heat_capacity(T), 1e-9));
        CHECK_THAT(model.enthalpy(above), WithinAbs(model.enthalpy(T), 1e-6));
        CHECK_THAT(model.entropy(above), WithinAbs(model.entropy(T), 1e-8));
        CHECK_THAT(model.heat_capacity(T + 1e-3) - model.heat_capacity(T),
                   WithinRel(model.heat_capacity(T) - model.heat_capacity(T - 1e-3), 1e-3));
    }
    double worst = 0;
    for (int T = 50; T < 2180; T += 3) {
        worst = std::max(worst, std::abs(model.heat_capacity(T) / wide_cp(T) - 1));
    }
    CHECK(worst < 0.004);
    test::check_consistency(model);
    const calor::Fit fewer =
        calor::fit(data, {.tolerance = 0.002, .max_ranges = static_cast<int>(model.joins().size())});
    CHECK_FALSE(fewer.tolerance_met());
    CHECK_THAT(warnings_of(fewer), Says("the tolerance of 0.2 % is not met"));
}

TEST_CASE("auto does not follow noise that is larger than the tolerance") {
    test::Noise noise(0.01, 4);
    const calor::Fit fit = calor::fit(
        {.heat_capacities = test::sampled([&](double T) { return test::oxide_cp(T) * noise(); }, {300, 1500}, 30)},
        {.tolerance = 0.001});
    CHECK_FALSE(fit.tolerance_met());
    CHECK(fit.substance.joins().empty());
}

TEST_CASE("auto does not hide an outlier behind more ranges") {
    calor::Measurements data{.heat_capacities = test::sampled(test::oxide_cp, {300, 1450}, 24)};
    data.heat_capacities[8].value *= 1.08;
    const calor::Fit fit = calor::fit(data);
    CHECK(fit.substance.joins().empty());
    CHECK(fit.residuals.at(8).outlier);
    const calor::Fit forced = calor::fit(data, {.tolerance = 0.002});
    CHECK(forced.residuals.at(8).outlier);
    CHECK_THAT(warnings_of(forced), Says("suspected outlier at 700 K"));
}

TEST_CASE("A jump at one temperature stays a transition, stated or not") {
    calor::Measurements data{.heat_capacities = both_phases(solid_cp, liquid_cp),
                             .enthalpies = both_phases(solid_enthalpy, liquid_enthalpy)};
    if (GENERATE(false, true)) {
        data.transitions = {{.temperature = 900}};
    }
    const calor::Fit fit =
        calor::fit(data, {.model = GENERATE(calor::FitModel::automatic, calor::FitModel::maier_kelley)});
    REQUIRE(fit.substance.transitions().size() == 1);
    CHECK(fit.substance.transitions()[0].temperature == 900);
    CHECK_THAT(fit.substance.transitions()[0].latent_heat, WithinRel(1e4, 1e-4));
    CHECK(fit.parameters.back().name == "latent_heat");
    CHECK(fit.max_relative < 1e-4);
    CHECK_THAT(fit.substance.entropy(900.000001) - fit.substance.entropy(900), WithinRel(1e4 / 900, 1e-4));
}

TEST_CASE("A jump between two temperatures is a transition for auto, and a warning for the others") {
    const calor::Measurements data{.enthalpies = both_phases(solid_enthalpy, liquid_enthalpy, 20)};
    const calor::Fit fit = calor::fit(data);
    REQUIRE(fit.substance.transitions().size() == 1);
    CHECK_THAT(fit.substance.transitions()[0].latent_heat, WithinRel(1e4, 1e-3));
    CHECK_THAT(warnings_of(calor::fit(data, {.model = calor::FitModel::shomate})), Says("the fit runs through that"));
}

TEST_CASE("Heat capacities alone do not give a latent heat") {
    calor::Measurements data{.heat_capacities = both_phases(solid_cp, liquid_cp, GENERATE(0.0, 10.0))};
    CHECK_THAT(warnings_of(calor::fit(data)), Says("do not tell its latent heat"));
    data.transitions = {{.temperature = 900}};
    CHECK_THROWS_AS(calor::fit(data), calor::MissingData);
    data.transitions[0].latent_heat = 1e4;
    CHECK_THAT(calor::fit(data).substance.enthalpy(1200), WithinRel(liquid_enthalpy(1200), 1e-4));
}

TEST_CASE("A table's enthalpies are not fitted, and it anchors a fit that starts above 298.15 K") {
    const calor::Measurements data{
        .heat_capacities = test::sampled(test::oxide_cp, {300, 1500}, 13),
        .enthalpies = test::sampled(test::oxide_enthalpy, {300, 1500}, 13),
        .standard_values = {.enthalpy_of_formation = -1e6, .entropy = 50},
        .table = calor::PowerSeries<>({.inverse_square = -3.2e6, .constant = 110, .linear = 0.02}, {200, 1500})};
    const calor::Fit fit = calor::fit(data, {.from = 700});
    CHECK(fit.residuals.size() == 9);
    CHECK_THAT(fit.substance.enthalpy(1000), WithinRel(-1e6 + test::oxide_enthalpy(1000), 1e-7));
    CHECK_THAT(fit.substance.entropy(1000), WithinRel(50 + test::oxide_entropy(1000), 1e-6));
}
