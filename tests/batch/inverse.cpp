#include "batch_support.hpp"

#include <calor/models/debye.hpp>

namespace {

/// From T to H and S and back, in K.
template <calor::ThermoModel Model>
double worst_round_trip(const Model& model, const std::vector<double>& temperatures) {
    test::Worst worst;
    for (const double T : temperatures) {
        worst.add(calor::temperature_from_enthalpy(model, model.enthalpy(T)).temperature - T);
        worst.add(calor::temperature_from_entropy(model, model.entropy(T)).temperature - T);
    }
    return worst.value();
}

/// H is right, but Cp is not its slope.
struct MisleadingCp : test::Wax {
    double factor;
    [[nodiscard]] double heat_capacity(double T) const { return factor * Wax::heat_capacity(T); }
};

}  // namespace

TEST_CASE("temperatures come back from H and from S to 1e-9 K") {
    for (const char* name : {"NaCl", "Fe", "H2O", "Al2O3", "NaCN"}) {
        CAPTURE(name);
        const calor::Substance substance = test::builtin(name);
        std::vector<double> T = test::random_values({substance.range().min, 3000}, 2000);
        T.insert(T.end(), substance.joins().begin(), substance.joins().end());
        T.insert(T.end(), {substance.range().min, substance.range().max});
        CHECK(worst_round_trip(substance, T) < 1e-9);
        CHECK(worst_round_trip(calor::AnyModel(substance), T) < 1e-9);
    }
    CHECK(worst_round_trip(test::Wax{}, test::random_values({250, 1000}, 500)) < 1e-9);
    CHECK(worst_round_trip(test::Wax{}, {700, test::below(700), test::above(700), 700.001}) < 1e-9);
    CHECK(worst_round_trip(calor::Debye<>({.atoms = 1, .theta = 343}), {0, 1e-3, 0.5, 20, 300, 99999}) < 1e-9);
    CHECK(worst_round_trip(calor::Einstein<>({.atoms = 1, .theta = 240}), {0, 1, 5, 20, 300}) < 1e-9);
}

TEST_CASE("inside NaCl's heat of fusion the temperature is 1074 K, with the fraction melted") {
    const calor::Substance salt = test::builtin("NaCl");
    const double solid = salt.enthalpy(1074);
    const calor::ThermalState quarter = calor::temperature_from_enthalpy(salt, solid + 28200.0 / 4);
    CHECK(quarter.temperature == 1074);
    CHECK(quarter.phase == 0);
    CHECK_THAT(quarter.fraction_transformed, WithinAbs(0.25, 1e-4));
    CHECK_THAT(calor::temperature_from_entropy(salt, salt.entropy(1074) + 14100.0 / 1074).fraction_transformed,
               WithinAbs(0.5, 1e-4));
    CHECK(calor::temperature_from_enthalpy(salt, solid).fraction_transformed == 0);

    const calor::ThermalState liquid = calor::temperature_from_enthalpy(salt, solid + 29000);
    CHECK(liquid.temperature > 1074);
    CHECK(salt.phases()[liquid.phase].state == calor::State::liquid);
    CHECK(liquid.fraction_transformed == 0);
}

TEST_CASE("a latent heat is found in a model that does not list it") {
    const calor::ThermalState state = calor::temperature_from_enthalpy(test::Wax{}, 16450 + 0.6 * 9000);
    CHECK(state.temperature == 700);
    CHECK_THAT(state.fraction_transformed, WithinAbs(0.6, 1e-12));
}

TEST_CASE("a gap in H at a join gives the join and no fraction, and an overlap gives the lower answer") {
    const calor::ThermalState gap = calor::temperature_from_enthalpy(test::mismatched(0.3), 18000.1);
    CHECK(gap.temperature == 600);
    CHECK(gap.fraction_transformed == 0);
    CHECK_THAT(calor::temperature_from_enthalpy(test::mismatched(-0.3), 17999.85).temperature,
               WithinAbs(599.995, 1e-9));
    CHECK_THAT(calor::temperature_from_enthalpy(test::mismatched(-0.3), 18000.3).temperature, WithinAbs(600.02, 1e-9));
}

TEST_CASE("the inverse converges even where Cp misleads it") {
    for (const double factor : {0.0, -1.0, 0.01, 0.5, 3.0, test::infinity, test::not_a_number}) {
        CAPTURE(factor);
        CHECK_THAT(calor::temperature_from_enthalpy(MisleadingCp{{}, factor}, 8800).temperature, WithinAbs(400, 1e-9));
    }
}

TEST_CASE("an enthalpy that is not reached, a NaN and a model whose H falls are refused") {
    const calor::Substance salt = test::builtin("NaCl(s)");
    for (const double H : {salt.enthalpy(200) - 1e-3, salt.enthalpy(1074) + 1e-3, test::infinity, test::not_a_number}) {
        CHECK_THROWS_AS(calor::temperature_from_enthalpy(salt, H), calor::RangeError);
    }
    CHECK(calor::temperature_from_enthalpy(salt, test::above(salt.enthalpy(1074))).temperature == 1074);
    CHECK_THROWS_WITH(calor::temperature_from_entropy(salt, 5),
                      Says("NaCl") && Says("S = 5 J/(mol K)") && Says("200 to 1074 K"));
    const calor::AnyModel falling = calor::PowerSeries<>({.constant = -1}, {300, 400});
    CHECK_THROWS_AS(calor::temperature_from_enthalpy(falling, -350), calor::NoSolution);
}

TEST_CASE("a batch inverse gives what scalar calls give, and names a bad element") {
    const calor::Substance iron = test::builtin("Fe");
    std::vector<double> H = test::random_values({0, iron.enthalpy(2500)}, 203);
    std::vector<double> T(H.size());
    std::vector<double> fraction(H.size());
    std::vector<std::size_t> phase(H.size());
    calor::temperature_from_enthalpy(iron, H, {.temperature = T, .phase = phase, .fraction_transformed = fraction});
    for (std::size_t i = 0; i < H.size(); ++i) {
        const calor::ThermalState state = calor::temperature_from_enthalpy(iron, H[i]);
        REQUIRE((T[i] == state.temperature && phase[i] == state.phase && fraction[i] == state.fraction_transformed));
    }
    calor::temperature_from_entropy(iron, std::array{iron.entropy(1500)}, {.temperature = {T.data(), 1}});
    CHECK_THAT(T[0], WithinAbs(1500, 1e-9));
    H[77] = -1e6;
    CHECK_THROWS_WITH(calor::temperature_from_enthalpy(iron, H, {.temperature = T}),
                      Says("Fe, element 77: H = -1000000"));
}
