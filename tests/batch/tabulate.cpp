#include "batch_support.hpp"
#include "support/consistency.hpp"

#include <calor/models/debye.hpp>
#include <calor/models/log_logistic.hpp>
#include <calor/substance/neumann_kopp.hpp>

namespace {

/// Random in T, and again in ln T, from `lowest` up: none of them is a point that the fit has seen.
std::vector<double> dense_temperatures(calor::Range range, double lowest, std::size_t count) {
    std::vector<double> T = test::random_values({lowest, range.max}, count);
    for (const double log : test::random_values({std::log(lowest), std::log(range.max)}, count)) {
        T.push_back(std::clamp(std::exp(log), range.min, range.max));
    }
    return T;
}

/// The largest relative error. Where `crosses_zero`, that of H is taken of T·Cp if that is larger.
double worst_table_error(const calor::AnyModel& model, const calor::Tabulated& fast, const std::vector<double>& points,
                         bool crosses_zero = false) {
    test::Worst worst;
    for (const double T : points) {
        const double Cp = model.heat_capacity(T);
        const double H = model.enthalpy(T);
        worst.add(fast.heat_capacity(T) / Cp - 1);
        worst.add((fast.enthalpy(T) - H) / std::max(std::abs(H), crosses_zero ? T * Cp : 0));
        worst.add(fast.entropy(T) / model.entropy(T) - 1);
    }
    return worst.value();
}

bool enthalpy_never_falls(const calor::Tabulated& fast, std::vector<double> T) {
    for (const calor::detail::ForwardCell& cell : table_of(fast).fitted.cells) {
        const double end = cell.row[calor::detail::ForwardCell::upper];
        T.insert(T.end(), {end, std::min(test::above(end), fast.range().max)});
    }
    std::ranges::sort(T);
    return std::ranges::is_sorted(test::evaluated(test::Instructions::portable, fast, T).H);
}

const calor::LogLogistic<> tungsten({.zeta = 80.8, .nu = 2.52, .a = 0.601, .xi = 4017, .upsilon = 1.38}, {0, 3695});

/// Cp has a kink at 500 K that the model does not list, as one read from a table by straight lines has.
struct Kinked {
    [[nodiscard]] static double heat_capacity(double T) { return 30 + 0.2 * std::max(T - 500, 0.0); }
    [[nodiscard]] static double enthalpy(double T) { return 30 * T + 0.1 * std::pow(std::max(T - 500, 0.0), 2); }
    [[nodiscard]] static double entropy(double T) {
        return 30 * std::log(T) + (T > 500 ? 0.2 * (T - 500) - 100 * std::log(T / 500) : 0);
    }
    [[nodiscard]] static calor::Range range() { return {100, 900}; }
};

struct Inconsistent : test::Wax {
    [[nodiscard]] static double heat_capacity(double T) { return 1.01 * Wax::heat_capacity(T); }
};

struct ConstantFromZero {
    [[nodiscard]] static double heat_capacity(double /*T*/) { return 25; }
    [[nodiscard]] static double enthalpy(double T) { return 25 * T; }
    [[nodiscard]] static double entropy(double T) { return 25 * std::log(T); }
    [[nodiscard]] static calor::Range range() { return {0, 900}; }
};

}  // namespace

TEST_CASE("a table keeps its tolerance at points that it has not seen, and its H never falls") {
    const double tolerance = GENERATE(1e-3, 1e-7, 1e-10);
    const auto check = [&](const char* name, const calor::AnyModel& model, double lowest, std::size_t count,
                           bool crosses_zero) {
        CAPTURE(name, tolerance);
        const calor::Tabulated fast = calor::tabulate(model, tolerance);
        const std::vector<double> T = dense_temperatures(model.range(), lowest, count);
        CHECK(worst_table_error(model, fast, T, crosses_zero) < tolerance);
        CHECK(enthalpy_never_falls(fast, T));
    };
    const calor::Debye<> debye({.atoms = 1, .theta = 343}, {0, 3000});
    check("log-logistic", tungsten, 0.01, 3000, false);
    check("Debye", debye, 0.1, 3000, false);
    check("Einstein", calor::Einstein<>({.atoms = 1, .theta = 240}), 8, 10000, false);
    check("NaCl", test::builtin("NaCl"), 200, 20000, true);
    check("iron", test::builtin("Fe"), 200, 20000, true);
    check("alloy", calor::NeumannKopp<>{{0.7, test::builtin("Fe")}, {0.3, debye}}, 200, 5000, true);
    check("an unlisted jump", test::Wax{}, 250, 10000, false);
    check("an unlisted kink", Kinked{}, 100, 10000, false);
}

TEST_CASE("the tolerance holds right up to an unlisted kink") {
    const calor::Tabulated fast = calor::tabulate(Kinked{}, 1e-10);
    std::vector<double> T;
    for (int k = 0; k < 250; ++k) {
        T.insert(T.end(), {500 - std::pow(0.9, k), 500 + std::pow(0.9, k)});
    }
    CHECK(worst_table_error(Kinked{}, fast, T) < 1e-10);
}

TEST_CASE("a table is a consistent model, and keeps its source's name, range and unknowns") {
    const calor::Tabulated fast = calor::tabulate(tungsten, 1e-10);
    test::check_consistency(fast);
    test::check_consistency(calor::tabulate(test::builtin("NaCl"), 1e-10));
    CHECK(fast.range() == tungsten.range());
    CHECK(fast.known() == tungsten.known());
    CHECK(fast.name() == tungsten.name());
    CHECK(calor::tabulate(tungsten, 1e-4).size() < fast.size());
}

TEST_CASE("transitions stay exact at any tolerance, listed or not") {
    const double tolerance = GENERATE(1e-2, 1e-10);
    const calor::Substance iron = test::builtin("Fe");
    const calor::Tabulated fast = calor::tabulate(iron, tolerance);
    REQUIRE(fast.transitions().size() == iron.transitions().size());
    for (const calor::Transition& transition : iron.transitions()) {
        const double T = transition.temperature;
        CHECK_THAT(fast.enthalpy(test::above(T)) - fast.enthalpy(T),
                   WithinAbs(std::max(transition.latent_heat, 0.0), 1e-3 * tolerance * 1e4 + 1e-6));
    }
    const calor::Tabulated wax = calor::tabulate(test::Wax{}, tolerance);
    REQUIRE(wax.transitions().size() == 1);
    CHECK(wax.transitions()[0].temperature == 700);
    CHECK_THAT(wax.enthalpy(test::above(700)) - wax.enthalpy(700), WithinAbs(9000, 1e-8));
    CHECK(calor::temperature_from_enthalpy(wax, 30000).phase == 1);
}

TEST_CASE("where published ranges make H fall, a table holds it level until it catches up") {
    const calor::Tabulated fast = calor::tabulate(test::mismatched(-0.3), 1e-10);
    CHECK(fast.enthalpy(600.005) == fast.enthalpy(600));
    CHECK_THAT(fast.enthalpy(600.02), WithinAbs(18000.3, 1e-9));
    const std::vector<double> T(4, 600.005);
    CHECK(test::evaluated(calor::detail::best_instructions(), fast, T).H[0] == fast.enthalpy(600));
    CHECK_THAT(calor::temperature_from_enthalpy(fast, 18000.3).temperature, WithinAbs(600.02, 1e-9));
    CHECK_THAT(calor::tabulate(test::mismatched(-500), 1e-10).enthalpy(601), WithinAbs(17530, 1e-8));
}

TEST_CASE("a table over part of a range keeps its source's phase indices") {
    const calor::Substance salt = test::builtin("NaCl");
    const calor::Tabulated liquid = calor::tabulate(salt, 1e-10, {1100, 1500});
    CHECK(calor::temperature_from_enthalpy(liquid, salt.enthalpy(1200)).phase == 1);
    CHECK_THROWS_AS(liquid.enthalpy(1000), calor::RangeError);
    const calor::Tabulated from_melting = calor::tabulate(salt, 1e-10, {1074, 1500});
    CHECK_THAT(calor::temperature_from_enthalpy(from_melting, salt.enthalpy(1074) + 14100).fraction_transformed,
               WithinAbs(0.5, 1e-4));
    CHECK_THAT(calor::temperature_from_enthalpy(salt, salt.enthalpy(1074) + 14100).fraction_transformed,
               WithinAbs(0.5, 1e-4));
}

TEST_CASE("a batch of a table matches its scalar calls, and comes back to 1e-9 K at any tolerance") {
    const auto instructions = EACH_INSTRUCTION_SET();
    const std::vector tables{calor::tabulate(test::builtin("Fe"), 1e-3), calor::tabulate(test::builtin("NaCl"), 1e-10),
                             calor::tabulate(calor::Debye<>({.atoms = 1, .theta = 343}, {0, 3000}), 1e-8)};
    for (const calor::Tabulated& fast : tables) {
        CAPTURE(fast.name());
        std::vector<double> T = dense_temperatures(fast.range(), std::max(fast.range().min, 0.1), 2501);
        T.insert(T.end(), fast.joins().begin(), fast.joins().end());
        T.insert(T.begin(), {fast.range().min, fast.range().max});
        const test::Results results = test::evaluated(instructions, fast, T);
        std::vector<double> from_H(T.size());
        std::vector<double> from_S(T.size());
        using calor::detail::InverseOf;
        const auto invert = calor::detail::invert_with<calor::Tabulated, double>;
        invert(instructions, fast, InverseOf::enthalpy, results.H, {.temperature = from_H});
        invert(instructions, fast, InverseOf::entropy, results.S, {.temperature = from_S});
        test::Worst forward;
        test::Worst back;
        for (std::size_t i = 0; i < T.size(); ++i) {
            const double Cp = fast.heat_capacity(T[i]) + 1e-15;
            forward.add((results.Cp[i] + 1e-15) / Cp - 1);
            forward.add((results.H[i] - fast.enthalpy(T[i])) / (std::abs(results.H[i]) + (T[i] + 1) * Cp));
            forward.add((results.S[i] - fast.entropy(T[i])) / (results.S[i] + Cp));
            back.add(from_H[i] - T[i]);
            back.add(from_S[i] - T[i]);
        }
        CHECK(forward.value() < 1e-13);
        CHECK(back.value() < 1e-9);
    }
}

TEST_CASE("a table's batch inverse agrees with Newton's method on its source, through every latent heat") {
    const auto instructions = EACH_INSTRUCTION_SET();
    const calor::Substance iron = test::builtin("Fe");
    const calor::Tabulated fast = calor::tabulate(iron, 1e-10);
    std::vector<double> H = test::random_values({iron.enthalpy(200), iron.enthalpy(2500)}, 3001);
    std::vector<double> T(H.size());
    std::vector<double> fraction(H.size());
    std::vector<std::size_t> phase(H.size());
    const auto invert = [&] {
        calor::detail::invert_with<calor::Tabulated, double>(
            instructions, fast, calor::detail::InverseOf::enthalpy, H,
            {.temperature = T, .phase = phase, .fraction_transformed = fraction});
    };
    invert();
    test::Worst worst;
    for (std::size_t i = 0; i < H.size(); ++i) {
        const calor::ThermalState state = calor::temperature_from_enthalpy(iron, H[i]);
        worst.add(T[i] - state.temperature);
        worst.add(fraction[i] - state.fraction_transformed);
        worst.add(phase[i] == state.phase ? 0 : 1);
        worst.add(state.fraction_transformed > 0 && T[i] != state.temperature ? 1 : 0);
    }
    CHECK(worst.value() < 1e-8);
    for (const double bad : {-1e5, 1e9, test::not_a_number}) {
        H[1234] = bad;
        CHECK_THROWS_WITH(invert(), Says("Fe, element 1234"));
        T.assign(H.size(), 500);
        T[1234] = bad;
        CHECK_THROWS_WITH(test::evaluated(instructions, fast, T), Says("Fe, element 1234"));
    }
}

TEST_CASE("float arrays go through a table both ways, the ends of its range too") {
    const calor::Tabulated fast = calor::tabulate(test::builtin("NaCl"), 1e-8, {298.15, 1500.1});
    const std::vector T{298.15F, 400.0F, 1000.0F, 1100.0F, 1500.1F};
    for (const std::size_t first : {0U, 1U}) {
        const std::span<const float> four(&T[first], 4);
        std::array<float, 4> values{};
        calor::evaluate(fast, four, {.enthalpy = values});
        calor::temperature_from_enthalpy(fast, values, {.temperature = values});
        for (std::size_t i = 0; i < values.size(); ++i) {
            CHECK_THAT(values[i], WithinAbs(four[i], 1e-3));
        }
    }
}

TEST_CASE("a model whose Cp changes sign is tabulated, but not inverted") {
    const calor::AnyModel difference = calor::PowerSeries<>({.constant = -10, .linear = 0.02}, {300, 900});
    const calor::Tabulated fast = calor::tabulate(difference, 1e-10);
    CHECK_THAT(fast.enthalpy(450), WithinAbs(-2475, 1e-7));
    CHECK_THROWS_AS(calor::temperature_from_enthalpy(fast, -2000), calor::NoSolution);
}

TEST_CASE("what cannot be tabulated is refused, with the place and the reason") {
    for (const double tolerance : {0.0, -1e-6, 1e-16, 1.0, test::not_a_number}) {
        CHECK_THROWS_AS(calor::tabulate(test::Wax{}, tolerance), calor::InvalidArgument);
    }
    CHECK_THROWS_AS(calor::tabulate(test::Wax{}, 1e-6, {100, 500}), calor::RangeError);
    CHECK_THROWS_WITH(calor::tabulate(Inconsistent{}, 1e-10), Says("near 250 K") && Says("not the integrals"));
    CHECK_THROWS_WITH(calor::tabulate(ConstantFromZero{}, 1e-10), Says("at 0 K") && Says("give a range"));
    CHECK_THAT(calor::tabulate(ConstantFromZero{}, 1e-10, {1, 900}).entropy(100), WithinRel(115.12925464970229, 1e-10));
}
