#include "support/consistency.hpp"

#include <calor/batch/property_table.hpp>
#include <calor/models.hpp>
#include <calor/substance.hpp>

#include <cmath>

namespace {

// A user's own model: Cp = 0.1 T.
struct OwnLiquid {
    [[nodiscard]] static double heat_capacity(double T) { return 0.1 * T; }
    [[nodiscard]] static double enthalpy(double T) { return 0.05 * T * T; }
    [[nodiscard]] static double entropy(double T) { return 0.1 * T; }
    [[nodiscard]] static calor::Range range() { return {400, 900}; }
};

calor::ConstantCp<> flat(double Cp, calor::Range range, const calor::StandardValues<>& values = {-1000.0, 50.0}) {
    return {{.heat_capacity = Cp}, range, values};
}

calor::Substance wax(const calor::StandardValues<>& values = {-1000.0, 50.0}) {
    return {{.name = "wax"},
            {{.name = "solid", .state = calor::State::solid, .model = flat(30, {200, 600}, values)},
             {.name = "melt", .state = calor::State::liquid, .model = OwnLiquid{}, .from = 500, .latent_heat = 8000}}};
}

}  // namespace

static_assert(calor::ThermoModel<calor::Substance> && calor::ThermoModel<OwnLiquid> && !calor::ThermoModel<double>);

TEST_CASE("A latent heat joins a user's own model to the phase below") {
    const calor::Substance substance = wax();
    test::check_consistency(substance);
    const double H = -1000 + 30 * (500 - 298.15);
    const double S = 50 + 30 * std::log(500 / 298.15);
    CHECK_THAT(substance.enthalpy(500), WithinRel(H, 1e-14));
    CHECK_THAT(substance.enthalpy(700), WithinRel(H + 8000 + 0.05 * (700 * 700 - 500 * 500), 1e-14));
    CHECK_THAT(substance.entropy(700), WithinRel(S + 16 + 20, 1e-14));
    CHECK(substance.phase_at(500).name == "solid");
    CHECK(substance.phase_at(std::nextafter(500.0, 600.0)).name == "melt");
    CHECK(substance.phase_range(1) == calor::Range{500, 900});
    CHECK(substance.transitions().at(0).latent_heat == 8000);
    CHECK_THROWS_WITH(substance.entropy(950), "wax: T = 950 K is outside the range, 200 to 900 K");
}

TEST_CASE("A substance's own phases make the same substance again, also where its enthalpy is unknown") {
    const calor::Substance first = wax({});
    const calor::Substance second(first.description(), first.phases());
    CHECK(second.enthalpy(700) == first.enthalpy(700));
    CHECK(second.known() == calor::Known{false, false});
}

TEST_CASE("Phases that do not fit together are refused") {
    using calor::State;
    const auto make = [](const calor::Phase& upper) {
        return calor::Substance({.name = "x"}, {{"a", State::solid, flat(30, {200, 500})}, upper});
    };
    CHECK_THROWS_WITH(make({"b", State::liquid, flat(30, {510, 900})}), Says("200 to 500 K and 510 to 900 K"));
    CHECK_THROWS_WITH(make({"b", State::liquid, flat(30, {200, 900})}), Says("`from`"));
    CHECK_THROWS_WITH(make({"b", State::liquid, flat(30, {500, 900}, {-9000.0, 50.0})}), Says("latent heat"));
    CHECK_THROWS_WITH(make({"b", State::liquid, flat(30, {500, 900}, {})}), Says("give the latent heat"));
    CHECK_THROWS_WITH(make({.name = "b", .state = State::liquid, .model = OwnLiquid{}, .latent_heat = -1}),
                      Says("latent heat is -1"));
    CHECK_THROWS_AS(calor::Substance({.name = "x"}, {}), calor::InvalidArgument);
}

TEST_CASE("A piecewise model takes any number of ranges, and a join belongs to the lower") {
    std::vector<calor::ConstantCp<>> pieces;
    pieces.reserve(100);
    for (int i = 0; i < 100; ++i) {
        pieces.push_back(flat(1 + i, {100.0 + i, 101.0 + i}));
    }
    const calor::Piecewise model(pieces);
    CHECK(model.heat_capacity(100) == 1);
    CHECK(model.heat_capacity(137) == 37);
    CHECK(model.heat_capacity(137.5) == 38);
    CHECK(model.heat_capacity(200) == 100);
    CHECK(calor::joins(model).size() == 99);
    test::check_consistency(calor::Piecewise<calor::AnyModel>{calor::Debye<>({1, 300}, {0, 400}), OwnLiquid{}});
    CHECK_THROWS_WITH((calor::Piecewise{flat(1, {100, 200}), flat(1, {201, 300})}), Says("range 2 starts at 201 K"));
}

TEST_CASE("Extrapolation keeps Cp, with H and S continuous") {
    const calor::Substance wide = calor::extrapolate(wax(), {100, 2000});
    test::check_consistency(wide);
    CHECK(wide.heat_capacity(2000) == 90);
    CHECK_THAT(wide.enthalpy(1000) - wax().enthalpy(900), WithinRel(9000.0, 1e-13));
    CHECK_THAT(wide.entropy(100) - wax().entropy(200), WithinRel(30 * std::log(0.5), 1e-13));
    CHECK(wide.description().notes.size() == 2);
    CHECK_THROWS_AS(calor::extrapolate(OwnLiquid{}, {0, 900}), calor::InvalidArgument);
}

TEST_CASE("The Neumann–Kopp rule adds any models over their common range, and knows no enthalpy of formation") {
    const calor::NeumannKopp<> alloy{{0.25, wax()}, {0.75, flat(20, {300, 1200})}};
    test::check_consistency(alloy);
    CHECK(alloy.range() == calor::Range{300, 900});
    CHECK(alloy.heat_capacity(800) == 0.25 * 80 + 0.75 * 20);
    CHECK(calor::joins(alloy) == std::vector{500.0});
    CHECK_THROWS_AS(calor::gibbs_energy(alloy, 400), calor::MissingData);
    CHECK_THROWS_WITH((calor::NeumannKopp<>{{1, OwnLiquid{}}, {1, flat(20, {100, 300})}}), Says("100 to 300 K"));
    CHECK_THROWS_WITH((calor::NeumannKopp<>{{-1, OwnLiquid{}}}), Says("amount"));
}

TEST_CASE("Models made of power series flatten to the same values") {
    const calor::MaierKelley<> part({.a = 40, .b = 0.01, .c = 3e5}, {250, 700});
    const calor::NeumannKopp<> sum{{2, calor::extrapolate(part, {200, 900})},
                                   {1, calor::Piecewise{flat(5, {100, 400}), flat(6, {400, 950})}}};
    const calor::Anchored model(sum, {.enthalpy_of_formation = -5e5, .entropy = 80.0});
    const calor::Substance flattened({.name = "x"}, {{"x", calor::State::solid, model}});
    CHECK(calor::detail::series_of(flattened).size() == 4);
    CHECK_THAT(flattened.enthalpy(298.15), WithinRel(-5e5, 1e-14));
    for (const double T : {200.0, 260.0, 400.0, 401.0, 850.0}) {
        CHECK_THAT(flattened.heat_capacity(T), WithinRel(model.heat_capacity(T), 1e-13));
        CHECK_THAT(calor::gibbs_energy(flattened, T), WithinRel(calor::gibbs_energy(model, T), 1e-13));
    }
}

TEST_CASE("The mean heat capacity counts a latent heat and a step in Cp, however close to its start") {
    CHECK_THAT(calor::mean_heat_capacity(wax(), 500.25, 499.75),
               WithinRel((7.5 + 8000 + 0.05 * 0.25 * 1000.25) / 0.5, 1e-11));
    const calor::Piecewise step{flat(10, {200, 298.15}), flat(20, {298.15, 400})};
    CHECK_THAT(calor::mean_heat_capacity(step, 298.15 + 1e-9), WithinRel(20.0, 1e-12));
    CHECK_THAT(calor::mean_heat_capacity(step, 298.05, 298.45), WithinRel(17.5, 1e-11));
}

TEST_CASE("A table has both sides of a transition, and leaves the unknown empty") {
    const auto rows =
        calor::property_table_with_transitions(wax({.entropy = 50.0}), calor::Grid{400, 650, 100}.temperatures());
    REQUIRE(rows.size() == 5);
    CHECK((rows[1].temperature == 500 && rows[2].temperature == 500 && rows[4].temperature == 650));
    CHECK_THAT(rows[2].enthalpy_increment.value_or(0) - rows[1].enthalpy_increment.value_or(0),
               WithinRel(8000.0, 1e-13));
    CHECK((rows[0].entropy && !rows[0].enthalpy && !rows[0].gibbs_energy));
    CHECK_THAT(rows[0].mean_heat_capacity.value_or(0), WithinRel(30.0, 1e-13));
}

TEST_CASE("A grid has round steps, and refuses a bad or endless one") {
    CHECK(calor::Grid{300, 300.4, 0.1}.temperatures() == std::vector{300.0, 300.1, 300.2, 300.3, 300.4});
    CHECK(calor::Grid{300, 300, 5}.temperatures() == std::vector{300.0});
    CHECK(calor::Grid{300, 301, 1e12}.temperatures() == std::vector{300.0, 301.0});
    CHECK_THROWS_WITH((calor::Grid{300, 400, 0}.temperatures()), Says("step"));
    CHECK_THROWS_WITH((calor::Grid{400, 300, 1}.temperatures()), Says("at least the first"));
    CHECK_THROWS_WITH((calor::Grid{300, 400, 1e-9}.temperatures()), Says("1000000 rows"));
}
