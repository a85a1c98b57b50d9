#include "support/catch.hpp"
#include "systems.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <random>
#include <set>
#include <vector>

namespace {

/// The same numbers with every standard library.
class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    double between(double low, double high) {
        return low + (high - low) * static_cast<double>(engine_()) / 4294967296.0;
    }

    std::vector<double> composition(const calor::Mixture& mixture) {
        std::vector<double> x(mixture.size());
        std::ranges::generate(x, [this] { return std::pow(between(0.001, 1), 3); });
        return mixture.normalised(x);
    }

private:
    std::mt19937 engine_;
};

calor::Mixture random_mixture(Dice& dice, unsigned kind, std::size_t size) {
    std::vector<calor::Component> components;
    const double lowest = dice.between(250, 1200);
    const double spread = dice.between(0, 1500);
    for (std::size_t i = 0; i < size; ++i) {
        const double Tf = lowest + dice.between(0, spread);
        const double S = dice.between(8, 120);
        components.emplace_back(calor::Description{.name = std::to_string(i)},
                                calor::Fusion({Tf, Tf * S}, calor::ConstantDeltaCp(S * dice.between(-0.3, 1.2))), 50.0);
    }
    const double RT = test::R * lowest;
    std::vector<calor::RedlichKister::Pair> polynomials;
    std::vector<calor::Nrtl::Pair> local;
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            polynomials.push_back({i,
                                   j,
                                   {{RT * dice.between(-6, 3.5), dice.between(-3, 3)},
                                    {RT * dice.between(-1, 1)},
                                    {RT * dice.between(-0.5, 0.5)}}});
            local.push_back(
                {i, j, {RT * dice.between(-1.5, 2.5)}, {RT * dice.between(-1.5, 2.5)}, dice.between(0.2, 0.47)});
        }
    }
    std::vector<std::vector<calor::Ion>> salts;
    for (const char* salt : {"Li2CO3", "KCl", "CaCl2", "AlF3", "Na3PO4"}) {
        if (salts.size() < size) {
            salts.push_back(calor::ions_of(calor::Formula(salt)));
        }
    }
    const std::vector<calor::AnyMelt> melts{calor::IdealMelt{}, calor::RedlichKister(size, polynomials),
                                            calor::Nrtl(size, local), calor::Temkin(salts)};
    return calor::Mixture(components, melts[kind]);
}

/// ln a in the melt less ln a of the solid: zero for a solid that is present, and negative for any other.
std::vector<double> supersaturations(const calor::Mixture& mixture, const std::vector<double>& x, double T) {
    std::vector<double> excess = test::log_activities(mixture.melt(), x, T);
    for (std::size_t i = 0; i < x.size(); ++i) {
        excess[i] -= mixture.components()[i].log_activity(T);
    }
    return excess;
}

void check_random_system(Dice& dice, const calor::Mixture& mixture) {
    const calor::Eutectic lowest = calor::eutectic(mixture);
    for (const double excess : supersaturations(mixture, lowest.x, lowest.temperature)) {
        CHECK_THAT(excess, WithinAbs(0, 1e-9));
    }
    CHECK_THAT(std::accumulate(lowest.x.begin(), lowest.x.end(), 0.0), WithinAbs(1, 1e-12));
    // No melt is more stable than the solids there.
    double least = HUGE_VAL;
    for (int trial = 0; trial < 30; ++trial) {
        const std::vector<double> y = dice.composition(mixture);
        least = std::min(least, std::inner_product(y.begin(), y.end(),
                                                   supersaturations(mixture, y, lowest.temperature).begin(), 0.0));
    }
    CHECK(least > -1e-9);

    const std::vector<double> x = dice.composition(mixture);
    const calor::LiquidusPoint first = calor::liquidus(mixture, x);
    const std::vector<double> at_liquidus = supersaturations(mixture, x, first.temperature);
    CHECK_THAT(at_liquidus[first.solid], WithinAbs(0, 1e-9));
    CHECK(std::ranges::max(at_liquidus) < 1e-9);
    CHECK(first.temperature >= lowest.temperature);

    const double T = std::lerp(lowest.temperature, first.temperature, std::pow(dice.between(0.001, 1), 2));
    const calor::MixtureState state = calor::mixture_state(mixture, x, T);
    REQUIRE((state.liquid_fraction > 0 && state.liquid_fraction < 1));
    const std::vector<double> freezing = supersaturations(mixture, state.melt, T);
    for (std::size_t i = 0; i < x.size(); ++i) {
        CHECK_THAT(state.solids[i] + state.liquid_fraction * state.melt[i], WithinRel(x[i], 1e-12));
        CHECK((state.solids[i] > 0 ? std::abs(freezing[i]) : freezing[i]) < 1e-9);
    }
}

}  // namespace

TEST_CASE("Random systems meet the conditions of equilibrium, or say why they have no answer") {
    constexpr unsigned systems = 160;
    unsigned split = 0;
    unsigned below = 0;
    for (unsigned seed = 0; seed < systems; ++seed) {
        INFO("seed " << seed);
        Dice dice(seed);
        const calor::Mixture mixture = random_mixture(dice, seed % 4, 2 + seed / 4 % 4);
        try {
            check_random_system(dice, mixture);
        } catch (const calor::MeltSplits&) {
            CHECK((seed % 4 == 1 || seed % 4 == 2));  // ideal and Temkin melts never split
            ++split;
        } catch (const calor::BelowData&) {
            ++below;
        }
    }
    CHECK(split > 0);
    CHECK(split + below < systems / 3);
}

TEST_CASE("Every pair of built-in substances that melt has a eutectic, or one below its data") {
    const calor::Database& database = calor::builtin_database();
    std::map<std::string, std::set<calor::State>> states;
    for (const calor::Record& record : database.records()) {
        if (record.formula && !record.intervals.empty()) {
            states[record.formula->to_string()].insert(record.state);
        }
    }
    std::vector<calor::Component> components;
    std::string refused;
    for (const auto& [formula, has] : states) {
        if (has.contains(calor::State::solid) && has.contains(calor::State::liquid)) {
            try {
                components.emplace_back(database.condensed(formula));
            } catch (const calor::MissingData&) {
                refused += formula + ' ';
            }
        }
    }
    CHECK(refused == "AlN H2MgO2 ");
    REQUIRE(components.size() > 250);
    double worst = 0;
    std::size_t wrongly_refused = 0;
    for (std::size_t i = 0; i < components.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const calor::Component& a = components[i];
            const calor::Component& b = components[j];
            try {
                const calor::Eutectic found = calor::eutectic(calor::Mixture({a, b}));
                const double miss = std::abs(std::log(found.x[0]) - a.log_activity(found.temperature)) +
                                    std::abs(std::log(found.x[1]) - b.log_activity(found.temperature));
                worst = miss < worst ? worst : std::isfinite(miss) ? miss : HUGE_VAL;
            } catch (const calor::BelowData&) {
                const double T = std::max(a.lowest_temperature(), b.lowest_temperature());
                wrongly_refused += std::exp(a.log_activity(T)) + std::exp(b.log_activity(T)) > 1 ? 0U : 1U;
            }
        }
    }
    CHECK(worst < 1e-10);
    CHECK(wrongly_refused == 0);
}

TEST_CASE("A liquidus gives back the ΔH_f, ΔCp and T_f that made it") {
    const calor::Fusion truth({400.0, 18000.0}, calor::PowerDeltaCp<>{{0, 3.0}, {1, 0.02}});
    const calor::AnyMelt melt = test::regular(-2500);
    const calor::Mixture mixture({{{.name = "a"}, truth}, test::simple("b", 200, 9000)}, melt);
    std::vector<calor::MeasuredLiquidus> points;
    for (const double x : {0.9, 0.8, 0.65, 0.5, 0.4, 0.3}) {
        points.push_back({x, calor::liquidus(mixture, {x, 1 - x}).temperature});
    }
    for (const std::optional<double> known : {std::optional<double>(), std::optional(400.0)}) {
        const calor::FusionFit fit =
            calor::fit_fusion(points, {.melting_point = known, .delta_cp_terms = 2, .melt = melt});
        CHECK_THAT(fit.fusion.melting_point().temperature, WithinRel(400, 1e-8));
        CHECK_THAT(fit.fusion.melting_point().enthalpy, WithinRel(18000, 1e-7));
        CHECK_THAT(fit.fusion.heat_capacity(350), WithinRel(test::R * 4, 1e-6));
        CHECK(fit.melting_point_sigma.has_value() != known.has_value());
    }
}

TEST_CASE("The standard errors of a liquidus fit are the scatter of repeated experiments") {
    Dice dice(7);
    const calor::Component truth({.name = "a"}, calor::Fusion({400.0, 18000.0}, calor::ConstantDeltaCp(25.0)));
    std::vector<double> scatter(3);
    std::vector<double> claimed(3);
    for (int experiment = 0; experiment < 300; ++experiment) {
        std::vector<calor::MeasuredLiquidus> points;
        for (int T = 300; T < 400; T += 10) {
            points.push_back({std::exp(truth.log_activity(T)), T + dice.between(-0.2, 0.2)});
        }
        const calor::FusionFit fit = calor::fit_fusion(points);
        const std::vector errors{fit.fusion.melting_point().temperature - 400,
                                 fit.fusion.melting_point().enthalpy - 18000,
                                 (fit.fusion.heat_capacity(400) - 25) / test::R};
        const std::vector sigmas{fit.melting_point_sigma.value_or(0), fit.enthalpy_sigma.value_or(0),
                                 fit.delta_cp_sigmas.at(0)};
        for (std::size_t k = 0; k < 3; ++k) {
            scatter[k] += errors[k] * errors[k];
            claimed[k] += sigmas[k] * sigmas[k];
        }
    }
    for (std::size_t k = 0; k < 3; ++k) {
        CHECK_THAT(std::sqrt(claimed[k] / scatter[k]), WithinAbs(1, 0.12));
    }
}

TEST_CASE("Points that are not one solid's liquidus are refused") {
    CHECK_THROWS_WITH(calor::fit_fusion({{0.9, 390}, {0.8, 380}}), Says("2 points cannot fix 3"));
    CHECK_THROWS_WITH(calor::fit_fusion({{0.9, 390}, {0.9, 390}, {0.8, 380}}), Says("too few different"));
    CHECK_THROWS_WITH(calor::fit_fusion({{0.1, 390}, {0.2, 380}, {0.3, 370}}), Says("falls as x rises"));
    CHECK_THROWS_WITH(calor::fit_fusion({{0.9, 390}, {0.7, 370}, {0.5, 340}, {0.3, 360}}), Says("pass a eutectic"));
    CHECK_THROWS_WITH(calor::fit_fusion({{90, 390}, {0.7, 370}, {0.5, 340}}), Says("at most 1"));
}
