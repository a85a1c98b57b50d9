#include "fit_support.hpp"
#include "support/consistency.hpp"

#include <calor/fit.hpp>

#include <array>
#include <cstddef>

TEST_CASE("log-logistic finds the paper's tungsten again, with no starting guess") {
    const bool general = GENERATE(false, true);
    const calor::LogLogistic<> tungsten(
        {.zeta = 80.8,
         .nu = 2.52,
         .a = 0.601,
         .xi = 4017,
         .upsilon = 1.38,
         .form = general ? calor::LogLogisticForm::general : calor::LogLogisticForm::five_parameter},
        {0, 3695});
    calor::Measurements data;
    for (const double T : {15, 30, 60, 100, 200, 400, 800, 1400, 2000, 2600, 3100, 3500}) {
        data.heat_capacities.push_back({T, tungsten.heat_capacity(T)});
    }
    // Without a formula, the number of atoms is one more parameter.
    data.description.formula = general ? std::nullopt : std::optional(calor::Formula("W"));
    const calor::Fit fit =
        calor::fit(data, {.model = general ? calor::FitModel::log_logistic_general : calor::FitModel::log_logistic});
    const std::array expected{80.8, 2.52, 0.601, 4017.0, 1.38, 1.0};
    REQUIRE(fit.parameters.size() == (general ? 6 : 5));
    for (std::size_t i = 0; i < fit.parameters.size(); ++i) {
        CHECK_THAT(fit.parameters[i].value, WithinRel(expected.at(i), 1e-6));
        CHECK(fit.parameters[i].determined);
    }
    CHECK(fit.converged);
    CHECK(fit.substance.known().entropy);
    CHECK_THAT(fit.substance.entropy(298.15), WithinRel(tungsten.entropy(298.15), 1e-6));
}

TEST_CASE("log-logistic keeps xi above the data, and flags what the data cannot fix") {
    test::Noise noise(0.002, 1);
    const calor::Fit fit = calor::fit(
        {.heat_capacities = test::sampled([&](double T) { return (23 + 0.005 * T) * noise(); }, {500, 900}, 12),
         .description = {.name = "copper", .formula = calor::Formula("Cu")}},
        {.model = calor::FitModel::log_logistic});
    CHECK(fit.rms_relative < 0.003);
    CHECK(fit.parameters.at(3).value > 900);
    CHECK_FALSE(fit.parameters.at(3).determined);
    CHECK_THAT(test::joined(fit.notes), Says("the data cannot fix"));
    CHECK_FALSE(fit.substance.known().entropy);  // most of it lies below the points
}

TEST_CASE("debye-einstein finds the number of its terms by the F-test") {
    const calor::Debye<> acoustic({.atoms = 1, .theta = 250});
    test::Noise noise(0.001, 2);
    calor::Measurements data;
    for (int i = 0; i < 24; ++i) {
        const double T = 5 * std::pow(1.25, i);
        data.heat_capacities.push_back({T, (acoustic.heat_capacity(T) + test::einstein_cp(2, 700, T)) * noise()});
    }
    const calor::Fit fit = calor::fit(data, {.model = calor::FitModel::debye_einstein, .confidence = 0.99});
    REQUIRE(fit.parameters.size() == 6);
    CHECK_THAT(fit.parameters[3].value, WithinRel(250.0, 0.005));
    CHECK_THAT(fit.parameters[4].value, WithinRel(2.0, 0.01));
    CHECK_THAT(fit.parameters[5].value, WithinRel(700.0, 0.005));
    CHECK(fit.term_tests.size() == 2);
    test::check_consistency(fit.substance);
}

TEST_CASE("The two models made for fits are consistent, and equal their sums") {
    const calor::DebyeEinstein<> sum({.einstein = {{1, 200}, {2, 700}}, .linear = 0.004, .square = 1e-6}, {0, 2000});
    CHECK_THAT(sum.heat_capacity(500),
               WithinRel(test::einstein_cp(1, 200, 500) + test::einstein_cp(2, 700, 500) + 2 + 0.25, 1e-13));
    test::check_consistency(sum);
    const calor::PowerSum<> powers({{0, 100}, {-0.5, -300}, {-1, 50}, {-3, 1e6}}, {250, 2000});
    CHECK_THAT(powers.heat_capacity(400), WithinRel(100 - 15 + 0.125 + 1.0 / 64, 1e-13));
    test::check_consistency(powers);
    CHECK_THROWS_AS(calor::PowerSum<>({}, {250, 2000}), calor::InvalidArgument);
    CHECK_THROWS_AS(calor::DebyeEinstein<>({}, {0, 2000}), calor::InvalidArgument);
}
