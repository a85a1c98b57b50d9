#include "fit_support.hpp"
#include "support/consistency.hpp"

#include <calor/fit.hpp>

#include <array>
#include <cmath>
#include <cstddef>

namespace {

using calor::FitModel;
using test::oxide_cp;
using test::oxide_enthalpy;
using test::sampled;

/// The expected values for these come from NumPy's lstsq and SciPy's F and t distributions.
calor::Measurements eight_points() {
    return {
        .heat_capacities = {
            {300, 25.1}, {400, 25.9}, {500, 27.3}, {600, 28.4}, {700, 30.3}, {800, 32.0}, {900, 34.5}, {1000, 36.7}}};
}

}  // namespace

TEST_CASE("Every linear model gives back a curve of its own form, with its H and S") {
    const FitModel model = GENERATE(FitModel::maier_kelley, FitModel::shomate, FitModel::nasa9, FitModel::powers);
    const int kinds = GENERATE(1, 2, 3);
    calor::Measurements data{.standard_values = {.enthalpy_of_formation = -1.6e6, .entropy = 51}};
    data.heat_capacities = kinds == 2 ? data.heat_capacities : sampled(oxide_cp, {300, 1500}, 13);
    data.enthalpies = kinds == 1 ? data.enthalpies : sampled(oxide_enthalpy, {350, 1500}, 11);
    calor::FitOptions options{.model = model};
    options.powers = model == FitModel::powers ? std::vector{0.0, 1.0, -2.0, -0.5} : options.powers;
    const calor::Substance fitted = calor::fit(data, options).substance;
    CAPTURE(to_string(model), kinds);
    CHECK_THAT(fitted.heat_capacity(777), WithinRel(oxide_cp(777), 1e-9));
    CHECK_THAT(fitted.enthalpy(298.15), WithinRel(-1.6e6, 1e-13));
    CHECK_THAT(fitted.enthalpy(1234), WithinRel(-1.6e6 + oxide_enthalpy(1234), 1e-9));
    CHECK_THAT(fitted.entropy(1234), WithinRel(51 + test::oxide_entropy(1234), 1e-9));
    test::check_consistency(fitted);
}

TEST_CASE("Parameters have the names and the scale of their equations") {
    const calor::Measurements data{.heat_capacities = sampled(oxide_cp, {300, 1500}, 13)};
    const calor::Fit kelley = calor::fit(data, {.model = FitModel::maier_kelley});
    CHECK_THAT(kelley.parameters.at(1).value, WithinRel(0.01, 1e-9));
    CHECK_THAT(kelley.parameters.at(2).value, WithinRel(3.2e6, 1e-9));
    const calor::Fit shomate = calor::fit(data, {.model = FitModel::shomate});
    CHECK(shomate.parameters.at(4).name == "E");
    CHECK_THAT(shomate.parameters.at(1).value, WithinRel(20.0, 1e-8));
    CHECK_THAT(shomate.parameters.at(4).value, WithinRel(-3.2, 1e-8));
    const calor::Fit nasa = calor::fit(eight_points(), {.model = FitModel::nasa7});
    double sum = 0;
    for (std::size_t k = 0; k < 5; ++k) {
        sum += nasa.parameters.at(k).value * std::pow(650.0, static_cast<double>(k));
    }
    CHECK_THAT(sum * calor::gas_constant, WithinRel(nasa.substance.heat_capacity(650), 1e-12));
    CHECK(kelley.substance.known() == calor::Known{false, false});
}

TEST_CASE("The F-test's steps, the covariance and the band agree with NumPy and SciPy") {
    const calor::Fit fit = calor::fit(eight_points(), {.model = FitModel::polynomial});
    REQUIRE(fit.parameters.size() == 3);
    REQUIRE(fit.term_tests.size() == 4);
    CHECK_THAT(fit.term_tests[0].F, WithinRel(221.707165313589, 1e-9));
    CHECK_THAT(fit.term_tests[1].p_value, WithinRel(1.10591421562965e-4, 1e-8));
    CHECK(fit.term_tests[2].terms == "T^3");
    CHECK_THAT(fit.term_tests[2].p_value, WithinRel(0.964518753891808, 1e-7));
    CHECK_FALSE(fit.term_tests[2].accepted);
    CHECK_THAT(fit.parameters[2].value, WithinRel(1.289971492449e-05, 1e-9));
    CHECK_THAT(fit.parameters[0].standard_error, WithinRel(0.4321479046029, 1e-9));
    CHECK_THAT(fit.covariance[0][1], WithinRel(-6.329366837121176e-4, 1e-9));
    CHECK_FALSE(fit.parameters[1].determined);
    CHECK(fit.degrees_of_freedom == 5);
    CHECK_THAT(fit.band(650).heat_capacity, WithinRel(0.2063220791664474, 1e-8));
    CHECK_THROWS_AS(fit.band(1001), calor::RangeError);
}

TEST_CASE("Equal weights give ordinary least squares, and stated ones are trusted") {
    calor::Measurements data = eight_points();
    const calor::Fit equal =
        calor::fit(data, {.model = FitModel::polynomial, .weights = calor::Weights::equal, .degree = 1});
    CHECK_THAT(equal.parameters.at(1).value, WithinRel(1.669047619048e-02, 1e-10));
    for (calor::Measurement& point : data.heat_capacities) {
        point.uncertainty = 5;
    }
    const calor::Fit mean = calor::fit(data, {.model = FitModel::polynomial, .degree = 0});
    CHECK(mean.weights == calor::Weights::stated);
    CHECK_THAT(mean.parameters.at(0).standard_error, WithinRel(5 / std::sqrt(8.0), 1e-12));
    data.heat_capacities[3].uncertainty = 0.001;
    data.heat_capacities[4].uncertainty = 0.001;
    CHECK_THAT(test::joined(calor::fit(data, {.model = FitModel::polynomial, .degree = 0}).notes),
               Says("times the stated uncertainties"));
}

TEST_CASE("The F-test picks the terms that made the data") {
    test::Noise noise(0.001, 3);
    const calor::Fit fit =
        calor::fit({.heat_capacities = sampled([&](double T) { return oxide_cp(T) * noise(); }, {300, 1500}, 40)},
                   {.model = FitModel::shomate, .confidence = 0.999, .select_terms = true});
    std::string names;
    for (const calor::FitParameter& parameter : fit.parameters) {
        names += parameter.name;
    }
    CHECK(names == "ABE");
}

TEST_CASE("Shomate's method meets the given Cp exactly") {
    test::Noise noise(0.003, 1);
    const calor::Fit fit =
        calor::fit({.enthalpies = sampled([&](double T) { return oxide_enthalpy(T) * noise(); }, {400, 1500}, 12)},
                   {.model = GENERATE(FitModel::maier_kelley, FitModel::automatic), .reference_heat_capacity = 80});
    CHECK_THAT(fit.substance.heat_capacity(298.15), WithinRel(80.0, 1e-10));
    CHECK_THAT(fit.substance.enthalpy(298.15), WithinAbs(0, 1e-6));
    CHECK(fit.band(298.15).heat_capacity < 1e-8);
    CHECK(fit.max_relative < 0.01);
}

TEST_CASE("Outliers are reported, even two side by side, and keep their weight") {
    test::Noise noise(0.002, 5);
    calor::Measurements data{.heat_capacities =
                                 sampled([&](double T) { return oxide_cp(T) * noise(); }, {300, 1500}, 25)};
    const calor::Fit clean = calor::fit(data, {.model = FitModel::maier_kelley});
    data.heat_capacities[10].value *= 1.05;
    data.heat_capacities[11].value *= 1.05;
    const calor::Fit spoilt = calor::fit(data, {.model = FitModel::maier_kelley});
    for (std::size_t i = 0; i < 25; ++i) {
        CHECK_FALSE(clean.residuals.at(i).outlier);
        CHECK(spoilt.residuals.at(i).outlier == (i == 10 || i == 11));
    }
    CHECK(spoilt.substance.heat_capacity(800) > 1.003 * clean.substance.heat_capacity(800));
    CHECK(clean.notes.empty());
    CHECK_THAT(test::joined(calor::fit(data, {.model = FitModel::polynomial, .degree = 1}).notes), Says("waves"));
}

TEST_CASE("In a seeded simulation, the 95 % bands on Cp, H and S cover 93 to 97 %") {
    constexpr int trials = 1000;
    test::Noise noise(0.005, 2024);
    std::array<double, 3> covered{};
    for (int trial = 0; trial < trials; ++trial) {
        const calor::Fit fit =
            calor::fit({.heat_capacities = sampled([&](double T) { return oxide_cp(T) * noise(); }, {300, 1500}, 7)},
                       {.model = FitModel::maier_kelley});
        const double T = 350 + 1.1 * trial;
        const calor::ConfidenceBand band = fit.band(T);
        covered[0] += std::abs(fit.substance.heat_capacity(T) - oxide_cp(T)) <= band.heat_capacity ? 1 : 0;
        covered[1] += std::abs(fit.substance.enthalpy(T) - oxide_enthalpy(T)) <= band.enthalpy ? 1 : 0;
        covered[2] += std::abs(fit.substance.entropy(T) - test::oxide_entropy(T)) <= band.entropy ? 1 : 0;
    }
    for (const double count : covered) {
        CHECK_THAT(count / trials, WithinAbs(0.95, 0.02));
    }
}

TEST_CASE("A fit refuses what it cannot answer, and says why") {
    const auto with = [](calor::Measurement point) {
        calor::Measurements data = eight_points();
        data.heat_capacities.push_back(point);
        return data;
    };
    CHECK_THROWS_WITH(calor::fit({}), Says("too few points"));
    CHECK_THROWS_WITH(calor::fit(eight_points(), {.model = FitModel::nasa9, .to = 700}), Says("has 7 unknowns"));
    CHECK_THROWS_WITH(calor::fit(with({0, 25})), Says("temperature in K is 0"));
    CHECK_THROWS_WITH(calor::fit(with({NAN, 25})), Says("is nan"));
    CHECK_THROWS_WITH(calor::fit(with({450, NAN, {}, 7})), Says("measurements:7: Cp is nan"));
    CHECK_THROWS_WITH(calor::fit(with({450, 26, -1})), Says("uncertainty at 450 K"));
    CHECK_THROWS_WITH(calor::fit({.enthalpies = {{400, -5}}}), Says("as H rises with T"));
    CHECK_THROWS_WITH(calor::fit({.heat_capacities = {{300, 25}, {300, 26}, {400, 27}, {400, 28}}},
                                 {.model = FitModel::maier_kelley}),
                      Says("singular"));
    CHECK_THROWS_AS(calor::fit({.heat_capacities = sampled(oxide_cp, {500, 500.1}, 20)}, {.model = FitModel::nasa9}),
                    calor::NoSolution);
    CHECK_THROWS_WITH(calor::fit(eight_points(), {.model = FitModel::powers, .powers = {0, 1, 1}}), Says("singular"));
    CHECK_THROWS_WITH(calor::fit(eight_points(), {.model = FitModel::shomate, .degree = 2}), Says("does not take"));
    CHECK_THROWS_WITH(calor::fit(eight_points(), {.weights = calor::Weights::stated}), Says("has no uncertainty"));
    CHECK_THROWS_WITH(calor::fit({.enthalpies = std::vector<calor::Measurement>(calor::max_fit_points + 1)}),
                      Says("over the limit"));
}
