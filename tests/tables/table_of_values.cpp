#include "support/catch.hpp"
#include "support/consistency.hpp"

#include <calor/models/debye.hpp>
#include <calor/models/einstein.hpp>
#include <calor/models/table.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace {

using Table = calor::TableOfValues<>;

/// A model's values as a handbook prints them: every 100 K, to 0.001 J/(mol K) and 1 J/mol.
std::vector<calor::TableRow> printed_rows(const calor::AnyModel& model, int last) {
    std::vector<calor::TableRow> rows;
    for (int step = 0; step <= last / 100; ++step) {
        for (const double T : step == 3 ? std::vector{298.15, 300.0} : std::vector{100.0 * step}) {
            rows.push_back({T, std::round(model.heat_capacity(T) * 1e3) / 1e3,
                            std::round(model.enthalpy(T) - model.enthalpy(298.15)),
                            std::round(model.entropy(T) * 1e3) / 1e3});
        }
    }
    return rows;
}

double worst_heat_capacity(const calor::AnyModel& table, const calor::AnyModel& truth, int from, int to) {
    double worst = 0;
    for (int T = from; T < to; T += 7) {
        worst = std::max(worst, std::abs(table.heat_capacity(T) - truth.heat_capacity(T)));
    }
    return worst;
}

void check_rows_come_back(const Table& table, const std::vector<calor::TableRow>& rows) {
    for (const calor::TableRow& row : rows) {
        const double T = row.temperature;
        CAPTURE(T);
        CHECK_THAT(table.heat_capacity(T), WithinAbs(row.heat_capacity, 1e-9));
        CHECK_THAT(table.enthalpy(T), WithinAbs(row.enthalpy_increment.value_or(table.enthalpy(T)), 0.5));
        CHECK_THAT(table.entropy(T), WithinAbs(row.entropy.value_or(table.entropy(T)), 5e-4));
    }
}

calor::Einstein<> einstein_solid() { return calor::Einstein<>({.atoms = 2.0, .theta = 400.0}); }

}  // namespace

TEST_CASE("Rows of a straight Cp integrate to the closed forms") {
    const Table table({{900, 38}, {450, 29}, {298.15, 25.963}, {200, 24}},
                      {.enthalpy_of_formation = -1e5, .entropy = 50});
    for (const double T : {200.0, 298.15, 333.0, 900.0}) {  // Cp = 20 + 0.02 T
        CHECK_THAT(table.heat_capacity(T), WithinRel(20 + 0.02 * T, 1e-14));
        CHECK_THAT(table.enthalpy(T), WithinRel(-1e5 + 20 * (T - 298.15) + 0.01 * (T * T - 298.15 * 298.15), 1e-14));
        CHECK_THAT(table.entropy(T), WithinRel(50 + 20 * std::log(T / 298.15) + 0.02 * (T - 298.15), 1e-14));
    }
    test::check_consistency(table);
}

TEST_CASE("Cp alone never overshoots its rows") {
    const std::vector<calor::TableRow> rows{{0, 0}, {50, 1}, {60, 30}, {300, 31}, {301, 900}, {302, 35}, {800, 35}};
    const Table table(rows);
    for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
        const double direction = rows[i + 1].heat_capacity - rows[i].heat_capacity;
        double before = rows[i].heat_capacity;
        for (int k = 1; k <= 50; ++k) {
            const double Cp = table.heat_capacity(std::lerp(rows[i].temperature, rows[i + 1].temperature, k / 50.0));
            CHECK((direction == 0 ? Cp == before : (Cp - before) * direction > 0));
            before = Cp;
        }
    }
    test::check_consistency(table);
    CHECK(table.known() == calor::Known{.enthalpy_of_formation = false, .entropy = true});
    CHECK(table.entropy(0) == 0);
    CHECK(Table({{300, 1}, {400, 2}}).known() == calor::Known{false, false});
}

TEST_CASE("Rounded H and S come back as printed, and leave no wiggle in Cp") {
    const auto rows = printed_rows(einstein_solid(), 6000);
    const Table table(rows);
    check_rows_come_back(table, rows);
    test::check_consistency(table);
    CHECK(table.conflicts().empty());
    CHECK_THAT(table.enthalpy(298.15), WithinAbs(0, 1e-9));
    // A cubic forced through the printed values is off by several J/(mol K) here.
    CHECK(worst_heat_capacity(table, einstein_solid(), 800, 6000) < 0.002);
    CHECK(worst_heat_capacity(table, einstein_solid(), 1, 800) < 0.2);  // of 15 J/(mol K) at 100 K
    for (const double T : table.joins()) {
        const double above = std::nextafter(T, 1e9);
        CHECK_THAT(table.heat_capacity(above), WithinAbs(table.heat_capacity(T), 1e-9));
        CHECK_THAT(table.enthalpy(above), WithinAbs(table.enthalpy(T), 1e-7));
        CHECK_THAT(table.entropy(above), WithinAbs(table.entropy(T), 1e-9));
    }
}

TEST_CASE("H and S give Cp its shape between 0 and 100 K") {
    const calor::Debye<> solid({.atoms = 1.0, .theta = 315.0});
    CHECK(worst_heat_capacity(Table(printed_rows(solid, 500)), solid, 1, 100) < 0.3);  // of 16 J/(mol K) at 100 K
}

TEST_CASE("Rows with only H, or only S, come back too") {
    for (const bool enthalpy : {true, false}) {
        auto rows = printed_rows(einstein_solid(), 1500);
        for (calor::TableRow& row : rows) {
            (enthalpy ? row.entropy : row.enthalpy_increment).reset();
        }
        const Table table(rows);
        check_rows_come_back(table, rows);
        CHECK(table.conflicts().empty());
        CHECK(worst_heat_capacity(table, einstein_solid(), 400, 1500) < 0.02);
        CHECK_THAT(table.entropy(1500), WithinAbs(einstein_solid().entropy(1500), 1));  // the first 100 K decide it
    }
}

TEST_CASE("A misprinted entropy is a conflict beside its row, and leaves Cp alone") {
    auto rows = printed_rows(einstein_solid(), 2000);
    calor::TableRow& row = *std::ranges::find(rows, 1200.0, &calor::TableRow::temperature);
    row.entropy = row.entropy.value_or(0) + 0.09;
    const Table table(rows);
    check_rows_come_back(table, rows);
    REQUIRE(table.conflicts().size() == 2);
    CHECK(table.conflicts()[0].rows == calor::Range{1100, 1200});
    CHECK_THAT(table.conflicts()[0].entropy_step, WithinAbs(0.09, 0.002));
    CHECK_THAT(table.conflicts()[1].entropy_step, WithinAbs(-0.09, 0.002));
    CHECK(worst_heat_capacity(table, einstein_solid(), 500, 2000) < 0.01);
}

TEST_CASE("Two rows at one temperature are a transition") {
    const Table table({{300, 10, 0.0}, {400, 10, 1000.0}, {400, 20, 3000.0}, {500, 20, 5000.0}});
    CHECK(table.heat_capacity(400) == 10);
    CHECK_THAT(table.enthalpy(450), WithinAbs(4000, 1e-6));
    CHECK_THAT(table.entropy(500) - table.entropy(300),
               WithinAbs(10 * std::log(4 / 3.0) + 5 + 20 * std::log(1.25), 1e-5));
}

TEST_CASE("A table is rebuilt bit for bit from its pieces, in any scalar") {
    const Table table(printed_rows(einstein_solid(), 600), {.enthalpy_of_formation = -3e5});
    const Table again = Table::from_pieces(table.pieces(), table.known());
    const auto extended = calor::TableOfValues<long double>::from_pieces(table.pieces(), table.known());
    const auto single = calor::TableOfValues<float>(printed_rows(einstein_solid(), 600));
    for (const double T : {0.0, 0.1, 42.0, 299.0, 600.0}) {
        CHECK(again.enthalpy(T) == table.enthalpy(T));
        CHECK(again.entropy(T) == table.entropy(T));
        CHECK_THAT(static_cast<double>(extended.entropy(T)), WithinRel(table.entropy(T), 1e-13));
        CHECK_THAT(single.entropy(static_cast<float>(T)), WithinRel(table.entropy(T), 1e-5));
    }
    CHECK_THROWS_AS(Table::from_pieces({table.pieces()[1], table.pieces()[0]}, {}), calor::InvalidArgument);
    CHECK_THROWS_AS(Table::from_pieces({}, {}), calor::InvalidArgument);
}

TEST_CASE("Rows that make no table are refused") {
    CHECK_THROWS_WITH(Table({{300, 1}}), Says("at least two rows"));
    CHECK_THROWS_WITH(Table({{300, 1}, {400, -1}}), Says("row at 400 K"));
    CHECK_THROWS_WITH(Table({{300, 1}, {400, std::numeric_limits<double>::quiet_NaN()}}), Says("row at 400 K"));
    CHECK_THROWS_WITH(Table({{0, 1}, {400, 1}}), Says("Cp must be zero"));
    CHECK_THROWS_WITH(Table({{300, 1}, {500, 1}, {400, 1}}), Says("must rise"));
    CHECK_THROWS_WITH(Table({{300, 1}, {400, 1}, {400, 2}}), Says("not at an end"));
    CHECK_THROWS_WITH(Table({{300, 1, 0.0}, {400, 1}}), Says("either every row"));
    CHECK_THROWS_WITH(Table({{400, 1}, {500, 1}}, {.entropy = 30}), Says("need rows that reach it"));
}
