#include "support/files.hpp"

#include <calor/io/thermo_inp.hpp>

#include <algorithm>
#include <cmath>

namespace {

// Invented records, in NASA's columns.
constexpr std::string_view two_records = R"(! a comment
thermo
    200.00   1000.00   6000.00  20000.   1/1/2026
XeCL2(cr)         A made-up solid.
 2 g 1/26 XE  1.00CL  2.00    0.00    0.00    0.00 1  202.1990000      -1000.000
    300.000    298.1507 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0            0.000
 0.000000000D+00 0.000000000D+00 9.000000000D+00 0.000000000D+00 0.000000000D+00
 0.000000000D+00 0.000000000D+00                 0.000000000D+00 0.000000000D+00
    300.000    500.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0            0.000
 0.000000000D+00 0.000000000D+00 1.000000000D+01 2.000000000D-03 0.000000000D+00
 0.000000000D+00 0.000000000D+00                -3.000000000D+03-4.000000000D+01
Xe2+              A made-up ion.
 1 g 1/26 XE  2.00E  -1.00    0.00    0.00    0.00 0  262.5860000    1000000.000
    298.150   1000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0            0.000
 0.000000000D+00 0.000000000D+00 4.500000000D+00 0.000000000D+00 0.000000000D+00
 0.000000000D+00 0.000000000D+00                 1.000000000D+05 5.000000000D+00
END PRODUCTS
)";

std::string two_records_with(std::string_view old_text, std::string_view new_text) {
    std::string text(two_records);
    return text.replace(text.find(old_text), old_text.size(), new_text);
}

}  // namespace

TEST_CASE("A thermo.inp record is read with NASA's R, past an inverted interval, and from 298.15 K") {
    const calor::Database database = calor::parse_thermo_inp(two_records);
    const calor::Substance solid = database.substance("XeCl2");
    CHECK(solid.range() == calor::Range{298.15, 500});
    CHECK_THAT(solid.heat_capacity(400), WithinRel(8.31451 * 10.8, 1e-14));
    CHECK_THAT(solid.enthalpy(400), WithinRel(8.31451 * (4000 + 160 - 3000), 1e-14));
    CHECK_THAT(solid.entropy(400), WithinRel(8.31451 * (10 * std::log(400) + 0.8 - 40), 1e-14));
    CHECK(database.substance("Xe2+").description().formula == calor::Formula("Xe2+1"));
}

TEST_CASE("A bad thermo.inp record names its line, and costs no other") {
    const auto check_fault = [](const std::string& text, const std::string& message) {
        const calor::Database database = calor::parse_thermo_inp(text, "my.inp");
        CHECK_THROWS_WITH(database.substance("XeCL2(cr)"), Says(message));
        CHECK_THAT(database.substance("Xe2+").heat_capacity(500), WithinRel(4.5 * 8.31451, 1e-14));
    };
    check_fault(two_records_with("2.000000000D-03", "2.0000O0000D-03"), "my.inp:10: a coefficient in columns 49-64");
    check_fault(two_records_with(" 2 g", " 3 g"), "my.inp:11: the record stops");
    check_fault(two_records_with(" 2 g", " 1 g"), "my.inp:9: the record runs on");
    check_fault(two_records_with("-4.000000000D+01", "-4.00"), "my.inp:11: the line is cut short");
    check_fault(two_records_with("500.0007 -2.0", "500.0007 -3.0"), "my.inp:9: the exponent -3");
    CHECK_THROWS_WITH(calor::parse_thermo_inp("T,Cp\n300,24\n", "cu.csv"), Says("cu.csv:1"));
    CHECK_THROWS_WITH(calor::read_thermo_inp("no-such.inp"), Says("no-such.inp"));
}

TEST_CASE("All 2,111 records of NASA's thermo.inp load, and give their own enthalpies of formation", "[reference]") {
    NEEDS_REFERENCE_DATA();
    const calor::Database database = calor::read_thermo_inp(test::reference_dir() / "nasa/thermo.inp");
    const std::vector<calor::Record> records = database.records();
    CHECK(records.size() == 2111);
    CHECK(std::ranges::count_if(records, [](const calor::Record& record) { return record.intervals.empty(); }) == 54);
    int checked = 0;
    for (const calor::Record& record : records) {
        CAPTURE(record.name);
        CHECK(record.error.empty());
        if (!record.usable_intervals().empty() && record.model().range().contains(300)) {
            CHECK_THAT(record.model().enthalpy(298.15), WithinAbs(record.enthalpy_of_formation.value_or(1e9), 1));
            ++checked;
        }
    }
    CHECK(checked > 1500);
    CHECK(database.substance("Fe").transitions().at(2).temperature == 1809);
    CHECK(database.substance("H2O").phase_at(400).state == calor::State::gas);
    CHECK(database.substance("Si").range().min == 298.15);
}
