#include "support/catch.hpp"

#include <calor/core/formula.hpp>

using calor::Formula;

TEST_CASE("Brackets nest, and multiply what they hold") {
    CHECK(Formula("Ca(OH)2") == Formula({{"Ca", 1}, {"O", 2}, {"H", 2}}, 0));
    CHECK(Formula("K4[Fe(CN)6]") == Formula({{"K", 4}, {"Fe", 1}, {"C", 6}, {"N", 6}}, 0));
    CHECK(Formula("{[(CH3)3Si]2N}2Zn") == Formula("C12H36N2Si4Zn"));
    CHECK(Formula("Co") != Formula("CO"));
}

TEST_CASE("A hydrate reads the same with every dot") {
    for (const char* text : {"EuCl3·6H2O", "EuCl3.6H2O", "EuCl3*6H2O", "EuCl3•6H2O", "EuCl₃•6H₂O", "EuCl₃.6H₂O",
                             " EuCl3 · 6 H2O ", "EuCl3(H2O)6", "EuCl3.6(H2O)"}) {
        CAPTURE(text);
        CHECK(Formula(text) == Formula({{"Eu", 1}, {"Cl", 3}, {"H", 12}, {"O", 6}}, 0));
    }
    for (const char* text : {"CaSO4·0.5H2O", "CaSO4.0.5H2O", "CaSO4·1/2H2O", "CaSO4.1/2H2O"}) {
        CAPTURE(text);
        CHECK(Formula(text) == Formula({{"Ca", 1}, {"S", 1}, {"O", 4.5}, {"H", 1}}, 0));
    }
    CHECK(Formula("Na2CO3.H2O") == Formula("Na2CO4H2"));
    CHECK(Formula("Na2SO4.10H2O") == Formula("Na2SO14H20"));
    CHECK(Formula("Al2(SO4)3.18H2O") == Formula("Al2S3O30H36"));
    CHECK(Formula("NaCl.2H2O") == Formula("NaClH4O2"));
    CHECK(Formula("CoCl3.6NH3") == Formula("CoCl3N6H18"));
    CHECK(Formula("3CaO·Al2O3·6H2O") == Formula("Ca3Al2O12H12"));
    CHECK(Formula("CaO.2Al2O3") == Formula("CaAl4O7"));
}

TEST_CASE("Any other full stop between digits is a decimal point") {
    CHECK(Formula("Fe0.947O").count("Fe") == 0.947);
    CHECK(Formula("Fe₀.₉₄₇O").count("Fe") == 0.947);
    CHECK(Formula("WO2.72").count("O") == 2.72);
    CHECK(Formula("Mg1.8Fe0.2SiO4").atoms() == 7);
    CHECK(Formula("Li1.3Al0.3Ti1.7(PO4)3").count("Ti") == 1.7);
    CHECK(Formula("YBa2Cu3O6.5").count("O") == 6.5);
    CHECK(Formula("(Fe0.1)3O") == Formula("Fe0.3O"));
}

TEST_CASE("A full stop that reads two ways is refused") {
    CHECK_THROWS_WITH(Formula("Al2O3.2SiO2"), Says("character 6") && Says("decimal point or join"));
    CHECK_THROWS_WITH(Formula("Fe.95O"), Says("unclear"));
}

TEST_CASE("Charges read as chemists and databases write them") {
    for (const char* text : {"SO4-2", "SO4--", "SO4^2-", "SO4^-2", "SO₄²⁻", "SO4 2-", "SO4−2"}) {
        CAPTURE(text);
        CHECK(Formula(text) == Formula({{"S", 1}, {"O", 4}}, -2));
    }
    CHECK(Formula("NH4+") == Formula({{"N", 1}, {"H", 4}}, 1));
    CHECK(Formula("O2-") == Formula({{"O", 2}}, -1));
    CHECK(Formula("Na₂+") == Formula({{"Na", 2}}, 1));
    CHECK(Formula("e-") == Formula({}, -1));
    CHECK_THROWS_WITH(Formula("Fe3+"), Says("Fe+3") && Says("Fe3+1"));
    CHECK_THROWS_WITH(Formula("SO42-"), Says("SO4-2"));
}

TEST_CASE("A formula's text is in Hill's order, and reads back") {
    CHECK(Formula("NaCl").to_string() == "ClNa");
    CHECK(Formula("BrCH3").to_string() == "CH3Br");
    for (const char* text : {"Fe0.947O", "SO4-2", "Fe+3", "Na2+1", "e-", "NH4+", "EuCl3·6H2O", "(Cl2.5)H2O",
                             "CF(O2.5)PS", "C60O12^-", "Al2(O3.2)SiZn", "Fe0.00001O"}) {
        CAPTURE(text, Formula(text).to_string());
        CHECK(Formula(Formula(text).to_string()) == Formula(text));
    }
}

TEST_CASE("Molar masses match the handbooks'") {
    CHECK_THAT(Formula("H2O").molar_mass(), WithinAbs(18.015e-3, 1e-6));
    CHECK_THAT(Formula("CuSO4·5H2O").molar_mass(), WithinAbs(249.68e-3, 1e-5));
    CHECK_THAT(Formula("D2O").molar_mass(), WithinAbs(20.0276e-3, 1e-6));
    CHECK_THAT(Formula("Na").molar_mass() - Formula("Na+").molar_mass(), WithinRel(5.4858e-7, 1e-5));
    CHECK_THROWS_AS(Formula({{"Xx", 1}}, 0).molar_mass(), calor::MissingData);
}

TEST_CASE("A bad formula's message names the character") {
    CHECK_THROWS_WITH(Formula("NaCL"), Says("character 4") && Says("\"L\" is not an element"));
    CHECK_THROWS_WITH(Formula("nacl"), Says("character 1") && Says("capital"));
    CHECK_THROWS_WITH(Formula("Ca(OH2"), Says("character 3") && Says("not closed"));
    CHECK_THROWS_WITH(Formula("Ca(OH]2"), Says("not closed"));
    CHECK_THROWS_WITH(Formula("CaOH)2"), Says("character 5") && Says("never opened"));
    CHECK_THROWS_WITH(Formula("H₂O·"), Says("character 5"));
    CHECK_THROWS_WITH(Formula("C02"), Says("letter O"));
    CHECK_THROWS_WITH(Formula("2H2O"), Says("starts with an element"));
    for (const std::string& text :
         std::vector<std::string>{"", " ", "+", "()", "H0", "Na+-", "Na+Cl-", "H2O$", "Na Cl", "^", "H^", "H1/0",
                                  "H" + std::string(400, '9'), std::string(400, '(') + "H", std::string(2000, 'H')}) {
        CAPTURE(text);
        CHECK_THROWS_AS(Formula(text), calor::ParseError);
    }
}
