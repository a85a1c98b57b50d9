#include "exchange_support.hpp"

#include <calor/io/formats.hpp>

namespace {

calor::Database cantera_with(std::string_view part, std::string_view replacement) {
    return calor::parse_database(test::with(test::cantera_sample, part, replacement), "my.yaml");
}

calor::Substance cantera_species(const std::string& name, const std::string& thermo, const std::string& above = "") {
    return calor::parse_database(
               above + "species:\n- {name: " + name + ", composition: {Xe: 1}, thermo: {" + thermo + "}}", "my.yaml")
        .substance(name);
}

}  // namespace

TEST_CASE("Cantera's NASA7 gives what the same Chemkin record does, in any section") {
    test::check_sample_gas(calor::parse_database(test::cantera_sample, "my.yaml").substance("XeF"));
    test::check_sample_gas(cantera_with("species:", "description: mine\nmy-gases:").substance("XeF"));
    test::check_sample_gas(cantera_with("species:\n", "").substance("XeF"));
}

TEST_CASE("Cantera's NASA9 and Shomate follow their equations") {
    const calor::Substance nine = cantera_species(
        "Xe(s)", "model: NASA9, temperature-ranges: [200, 900], data: [[1e4, 50, 3, 0, 0, 0, 0, 7, 2]]");
    CHECK_THAT(nine.heat_capacity(500), WithinRel(test::R * 3.14, 1e-14));
    CHECK_THAT(nine.enthalpy(500), WithinRel(test::R * (-20 + 50 * std::log(500) + 1507), 1e-14));
    const calor::Substance shomate =
        cantera_species("Xe(s)", "model: Shomate, temperature-ranges: [200, 900], data: [[30, 8, 6, 4, -0.1, -50, 90]]",
                        "units: {energy: cal}\n");
    CHECK_THAT(shomate.heat_capacity(500), WithinRel(30 + 4 + 1.5 + 0.5 - 0.4, 1e-14));
    CHECK_THAT(shomate.enthalpy(500), WithinRel(1000 * (15 + 1 + 0.25 + 0.0625 + 0.2 - 50), 1e-14));
    CHECK_THAT(shomate.entropy(500), WithinRel(30 * std::log(0.5) + 4 + 0.75 + 0.5 / 3 + 0.2 + 90, 1e-14));
}

TEST_CASE("Cantera's units hold on a value, in a mapping and for the file, and default to J/kmol") {
    for (const calor::Substance& solid :
         {cantera_species("Xe(s)",
                          "model: constant-cp, T0: 400 K, h0: 2 kcal/mol, s0: 5 cal/mol/K, cp0: 10 cal/gmol/K"),
          cantera_species("Xe(s)", "model: constant-cp, T0: 400, h0: 8.368e6, s0: 20920, cp0: 41840"),
          cantera_species("Xe(s)", "model: constant-cp, T0: 400, h0: 2000, s0: 5, cp0: 10, units: {energy: cal}",
                          "units: {quantity: mol, energy: kJ}\n")}) {
        CHECK_THAT(solid.enthalpy(500), WithinRel(8368 + 4184.0, 1e-14));
        CHECK_THAT(solid.entropy(500), WithinRel(20.92 + 41.84 * std::log(1.25), 1e-14));
    }
    CHECK_THROWS_WITH(cantera_species("Xe", "model: constant-cp, cp0: 10 cal/mol"), Says("cal/mol"));
}

TEST_CASE("The reference pressure moves the entropy of a gas, and not of a solid") {
    const std::string thermo = "model: constant-cp, h0: 0, s0: 100 J/mol/K, cp0: 20 J/mol/K, reference-pressure: ";
    CHECK_THAT(cantera_species("Xe", thermo + "1 bar").entropy(298.15), WithinRel(100, 1e-14));
    CHECK_THAT(cantera_species("Xe", thermo + "1 MPa").entropy(298.15), WithinRel(100 + test::R * std::log(10), 1e-14));
    CHECK_THAT(cantera_species("Xe(s)", thermo + "1 MPa").entropy(298.15), WithinRel(100, 1e-14));
    CHECK_THAT(cantera_species("Xe", thermo + "1 MPa", "phases:\n- {name: ice, thermo: fixed-stoichiometry}\n")
                   .entropy(298.15),
               WithinRel(100, 1e-14));
}

TEST_CASE("A bad Cantera species names its line, and costs no other") {
    const auto check_fault = [](std::string_view part, std::string_view replacement, const std::string& message) {
        const calor::Database database = cantera_with(part, replacement);
        CHECK_THROWS_WITH(database.substance("XeF"), Says(message));
        CHECK_THAT(database.substance("Kr").heat_capacity(500), WithinRel(2.5 * test::R, 1e-14));
    };
    check_fault("1.0e-3", "1.oe-3", "my.yaml:8: \"1.oe-3\" is not a number");
    check_fault("1.0e-3, 0,", "1.0e-3,", "my.yaml:8: NASA7 needs a list of 7");
    check_fault("[200, 1000, 3000]", "[200, 3000]", "my.yaml:8: there are 2 lists");
    check_fault("NASA7", "piecewise-Gibbs", "my.yaml:5: the model");
    check_fault("5.0]", "5.0", "not valid YAML");
}

TEST_CASE("YAML that nests or multiplies past the limits is refused") {
    CHECK_THROWS_WITH(calor::parse_cantera("species: " + std::string(100, '[') + std::string(100, ']')),
                      Says("nesting"));
    std::string text = "a0: &a0 [x, x, x, x]\n";
    for (int i = 1; i < 20; ++i) {
        const std::string last = "*a" + std::to_string(i - 1);
        text += 'a' + std::to_string(i) + ": &a" + std::to_string(i) + " [" + last + ", " + last + ", " + last + "]\n";
    }
    CHECK_THROWS_WITH(calor::parse_cantera(text), Says("limit"));
}
