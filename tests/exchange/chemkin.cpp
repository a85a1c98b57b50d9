#include "exchange_support.hpp"

#include <calor/io/formats.hpp>

namespace {

calor::Database chemkin_with(std::string_view part, std::string_view replacement) {
    return calor::parse_database(test::with(test::chemkin_sample, part, replacement), "my.dat");
}

}  // namespace

TEST_CASE("A Chemkin record gives its polynomials, the upper one first, from 1 atm to 1 bar") {
    const calor::Substance gas = calor::parse_database(test::chemkin_sample, "my.dat").substance("XeF");
    test::check_sample_gas(gas);
    CHECK(gas.range() == calor::Range{200, 3000});
    CHECK_THAT(test::all_of(gas.description().notes), Says("1 atm"));
    CHECK_THAT(chemkin_with("THERMO", "! calor: 1 bar\nTHERMO").substance("Kr").entropy(500),
               WithinRel(test::R * (2.5 * std::log(500) + 5.5), 1e-12));
}

TEST_CASE("Chemkin files read alike with the habits of real ones") {
    const std::vector<std::pair<std::string_view, std::string_view>> habits{
        {"THERMO", "Thermo data of my thesis, 2026\n! a comment\n\nthermo all"},
        {"THERMO\n   300.000  1000.000  5000.000\n", ""},
        {"THERMO", "ELEMENTS XE F KR END\nSPECIES\nXeF KR\nEND\nTHERMO"},
        {"END\n", "REACTIONS\nXeF+KR=XeF+KR 1.0E+13 0.0 0.0\nEND\n"},
        {"END\n", ""},
        {" 1000.00      1", "              1"},
        {" 1000.00      1", "    0.00      1"},
        {" 1000.00      1", " 9000.00      1"},
        {" 1000.00      1", "    150.29140 1"},
        {" 1000.00      1", "  B 150.29140 1"},
        {" 1000.00      1", " 1000.00      1 ! from a paper"},
        {" 3.50000000E+00", " 3.50000000E 00"},
        {" 3.50000000E+00", " 0.35000000d+01"},
        {"XE  1F   1          G", "xe 1.f  1.   0.   0.g"},
        {"    2\n", "    2\n! between its lines\n"},
        {"    2\n", "\n"},
        {"KR    ", "XeF   "},
        {"XeF  ", "XeF\u00A0\u00A0"},
        {"-1.50000000E+03", "\u22121.50000000E+03"},
    };
    for (const auto& [part, replacement] : habits) {
        CAPTURE(replacement);
        test::check_sample_gas(chemkin_with(part, replacement).substance("XeF"));
    }
}

TEST_CASE("A Chemkin record may have a fifth element, more after an &, or a charge") {
    const auto formula = [](std::string_view part, std::string_view replacement) {
        return chemkin_with(part, replacement).records().front().formula;
    };
    CHECK(formula("          G   200.000  3000.000 1000.00      1", "C   2H   3G   200.000  3000.000 1000.00CL  4 1") ==
          calor::Formula("XeFC2H3Cl4"));
    CHECK(formula("      1\n", "      1&\nXE 1 F 1200 &\nSI 2\n") == calor::Formula("XeF1200Si2"));
    CHECK(formula("F   1     ", "F   1E  -1") == calor::Formula("XeF+"));
}

TEST_CASE("An unused half of zeros leaves the other set of coefficients") {
    const calor::Substance gas = chemkin_with(
                                     " 2.50000000E+00 0.00000000E+00 0.00000000E+00 0.00000000E+00 "
                                     "0.00000000E+00    2\n-7.45375000E+02 5.50000000E+00",
                                     " 0.00000000E+00 0.00000000E+00 0.00000000E+00 0.00000000E+00 "
                                     "0.00000000E+00    2\n 0.00000000E+00 0.00000000E+00")
                                     .substance("Kr");
    CHECK_THAT(gas.heat_capacity(2000), WithinRel(2.5 * test::R, 1e-14));
    CHECK_THAT(test::all_of(gas.description().notes), Says("is zero"));
}

TEST_CASE("A bad Chemkin record names its line, and costs no other") {
    const auto check_fault = [](std::string_view part, std::string_view replacement, const std::string& message) {
        const calor::Database database = chemkin_with(part, replacement);
        CHECK_THROWS_WITH(database.substance("XeF"), Says(message));
        CHECK_THAT(database.substance("Kr").heat_capacity(500), WithinRel(2.5 * test::R, 1e-14));
    };
    check_fault("3.50000000E+00", "3.5OOOOOOOE+00", "my.dat:5: a coefficient in columns 31-45");
    check_fault(" 0.00000000E+00 0.00000000E+00-1.00000000E+03 5.00000000E+00                   4\n", "",
                "my.dat:5: the record stops");
    check_fault(" 5.00000000E+00                   4", " 5.00", "my.dat:6");
    check_fault("XE  1F   1", "XE  xF   1", "my.dat:3: a count of atoms");
    check_fault("  3000.000", "  3ooo.000", "my.dat:3: the highest temperature");
    CHECK_THROWS_WITH(calor::parse_database("ELEMENTS H END\nSPECIES H2 END\n", "mech.inp"), Says("THERMO section"));
    CHECK_THROWS_WITH(calor::parse_database("T,Cp\n300,24\n", "cu.csv"), Says("cu.csv") && Says("calor fit"));
    CHECK_THROWS_WITH(calor::parse_database("\n", "none.dat"), Says("empty"));
}

TEST_CASE("A formula whose liquid's record is bad is refused, not given without its liquid") {
    std::string text = test::with(test::chemkin_sample, "XeF    ", "XeF(cr)");
    text = test::with(test::with(text, "          G", "          S"), "KR                made  KR  1",
                      "XeF(L)            made  XE  ?");
    const calor::Database database = calor::parse_database(text, "my.dat");
    CHECK_THROWS_WITH(database.substance("XeF"), Says("my.dat:7"));
    CHECK(database.substance("XeF(cr)").range() == calor::Range{200, 3000});
}

TEST_CASE("Every public Chemkin and Cantera file loads, each record with its state", "[reference]") {
    NEEDS_REFERENCE_DATA();
    struct File {
        const char* name;
        std::size_t records;
        long gases;
    };
    for (const auto& [name, count, gases] : {File{"chemkin/gri30_thermo.dat", 53, 53},
                                             {"chemkin/nasa9-test-therm.dat", 3, 3},
                                             {"chemkin/thermo_single_Tint.dat", 4, 0},
                                             {"cantera/gri30.yaml", 53, 53},
                                             {"cantera/airNASA9.yaml", 11, 11},
                                             {"cantera/nasa_condensed.yaml", 382, 0},
                                             {"cantera/NaCl_Solid.yaml", 1, 0},
                                             {"cantera/LiKCl_liquid.yaml", 5, 3}}) {
        CAPTURE(name);
        const std::vector<calor::Record> records = calor::read_database(test::reference_dir() / name).records();
        CHECK(records.size() == count);
        CHECK(std::ranges::count(records, calor::State::gas, &calor::Record::state) == gases);
        CHECK(std::ranges::all_of(records, [](const calor::Record& record) { return record.error.empty(); }));
    }
}

TEST_CASE("GRI-Mech gives the same values from its Chemkin file and from Cantera's copy", "[reference]") {
    NEEDS_REFERENCE_DATA();
    const calor::Database chemkin = calor::read_database(test::reference_dir() / "chemkin/gri30_thermo.dat");
    const calor::Database cantera = calor::read_database(test::reference_dir() / "cantera/gri30.yaml");
    for (const calor::Record& record : chemkin.records()) {
        CAPTURE(record.name);
        CHECK(test::largest_difference(chemkin.substance(record.name), cantera.substance(record.name)) < 1e-12);
    }
    CHECK_THAT(chemkin.substance("H2O").enthalpy(298.15), WithinAbs(-241826, 5));  // CODATA
}
