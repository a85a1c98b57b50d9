#include "support/catch.hpp"
#include "systems.hpp"

#include <cmath>
#include <vector>

namespace {

std::string ions_text(const char* salt) {
    std::string text;
    for (const calor::Ion& ion : calor::ions_of(calor::Formula(salt))) {
        text += calor::detail::to_text(ion.count) + ' ' + ion.formula.to_string() + ' ';
    }
    return text;
}

calor::Temkin temkin_of(const std::vector<const char*>& salts) {
    std::vector<std::vector<calor::Ion>> ions;
    ions.reserve(salts.size());
    for (const char* salt : salts) {
        ions.push_back(calor::ions_of(calor::Formula(salt)));
    }
    return calor::Temkin(ions);
}

/// Checks RT ln γᵢ = ∂(N G^E)/∂nᵢ in a ternary melt, by differences.
template <calor::MeltModel Model, std::invocable<std::vector<double>> Excess>
void check_partial_molar(const Model& melt, double T, const Excess& excess) {
    const std::vector x{0.2, 0.5, 0.3};
    for (std::size_t i = 0; i < 3; ++i) {
        const auto whole = [&](double added) {
            std::vector<double> y = x;
            y[i] += added;
            std::ranges::for_each(y, [&](double& share) { share /= 1 + added; });
            return (1 + added) * excess(y);
        };
        CHECK_THAT(test::R * T * (test::log_activities(melt, x, T)[i] - std::log(x[i])),
                   WithinAbs((whole(1e-5) - whole(-1e-5)) / 2e-5, 1e-4));
    }
}

}  // namespace

TEST_CASE("Redlich–Kister activities are the derivatives of Muggianu's sum over the binaries") {
    const calor::RedlichKister melt(3, {{0, 1, {{-9000, 2}, {3000}, {1500}}}, {2, 0, {{4000}, {-2500, -1}}}});
    check_partial_molar(melt, 800, [](const std::vector<double>& x) {
        // Each binary counts at the composition (1 + xᵢ − xⱼ)/2, with the weight 4xᵢxⱼ/(1 − (xᵢ − xⱼ)²).
        const auto binary = [&](std::size_t i, std::size_t j, double L0, double L1, double L2) {
            const double v = (1 + x[i] - x[j]) / 2;
            const double G = v * (1 - v) * (L0 + L1 * (2 * v - 1) + L2 * std::pow(2 * v - 1, 2));
            return 4 * x[i] * x[j] / (1 - std::pow(x[i] - x[j], 2)) * G;
        };
        return binary(0, 1, -9000 - 800 * 2, 3000, 1500) + binary(2, 0, 4000, -2500 + 800, 0);
    });
}

TEST_CASE("NRTL activities are the derivatives of Renon and Prausnitz's G^E") {
    const double RT = test::R * 350;
    const calor::Nrtl melt(3, {{0, 1, {2000}, {-500, 0.4}, 0.3}, {2, 1, {900}, {1400}, 0.3}});
    const std::vector<std::vector<double>> tau{{0, 2000 / RT, 0}, {-500 / RT + 0.4, 0, 1400 / RT}, {0, 900 / RT, 0}};
    check_partial_molar(melt, 350, [&](const std::vector<double>& x) {
        double sum = 0;
        for (std::size_t i = 0; i < 3; ++i) {
            double above = 0;
            double below = 0;
            for (std::size_t j = 0; j < 3; ++j) {
                above += x[j] * tau[j][i] * std::exp(-0.3 * tau[j][i]);
                below += x[j] * std::exp(-0.3 * tau[j][i]);
            }
            sum += x[i] * above / below;
        }
        return RT * sum;
    });
}

TEST_CASE("Temkin activities are products of ionic fractions") {
    const std::vector x{0.3, 0.7};
    CHECK_THAT(test::log_activities(temkin_of({"NaCl", "CaCl2"}), x, 900)[1], WithinAbs(std::log(0.7), 1e-14));
    CHECK_THAT(test::log_activities(temkin_of({"NaCl", "KF"}), x, 900)[0], WithinAbs(std::log(0.3 * 0.3), 1e-14));
    CHECK_THAT(test::log_activities(temkin_of({"Li2CO3", "KCl"}), x, 900)[0],
               WithinAbs(std::log(std::pow(0.6 / 1.3, 2) * 0.3), 1e-14));
    const calor::Temkin double_salt({{{calor::Formula("K+")}, {calor::Formula("Mg+2")}, {calor::Formula("Cl-"), 3}},
                                     calor::ions_of(calor::Formula("NaCl"))});
    CHECK_THAT(test::log_activities(double_salt, {1, 0}, 900)[0], WithinAbs(0, 1e-14));
}

TEST_CASE("A simple salt's ions follow from its formula, and no other's are guessed") {
    CHECK(ions_text("Al2(SO4)3") == "2 Al+3 3 O4S-2 ");
    CHECK(ions_text("FeCl2") == "1 Fe+2 2 Cl- ");
    CHECK(ions_text("NH4NO3") == "1 H4N+ 1 NO3- ");
    CHECK(ions_text("Na3AlF6") == "3 Na+ 1 AlF6-3 ");
    for (const char* formula : {"KO2", "Na2O2", "FeS2", "Fe3O4", "H2O", "Cu", "KMgCl3"}) {
        CHECK_THROWS_AS(ions_text(formula), calor::MissingData);
    }
}

TEST_CASE("Melts refuse parameters that make no model") {
    CHECK_THROWS_WITH(calor::RedlichKister(2, {{0, 2, {}}}), Says("indices below 2"));
    CHECK_THROWS_WITH(calor::RedlichKister(2, {{0, 1, {}}, {1, 0, {}}}), Says("given twice"));
    CHECK_THROWS_WITH(test::regular(NAN), Says("finite"));
    CHECK_THROWS_WITH(calor::Nrtl(2, {{0, 1, {1}, {1}, NAN}}), Says("α"));
    CHECK_THROWS_WITH(calor::Temkin({{{calor::Formula("Ca+2")}, {calor::Formula("Cl-")}}}), Says("charges cancel"));
    CHECK_THROWS_WITH(temkin_of({"NaCl", "KF", "NaF", "KCl"}), Says("made from the others"));
    CHECK_THROWS_WITH(calor::Mixture({test::simple("a", 500, 1e4)}, test::regular(0)), Says("has 2 components, not 1"));
}
