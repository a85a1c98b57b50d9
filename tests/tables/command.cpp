#include "support/command.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

#include <cstdlib>
#include <string>
#include <vector>

namespace {

/// The heat capacities of a fitted file's model at 350, 800 and 1250 K.
std::vector<double> fitted_heat_capacities(const std::string& file) {
    const test::Scratch scratch;
    const std::string model = scratch.path("model.json");
    const test::Run fit = test::calor_command({"fit", file, "--model", "shomate", "--formula", "Cu", "--out", model});
    CAPTURE(fit.err);
    REQUIRE(fit.status == 0);
    const auto rows = test::calor_command({"table", model, "--at", "350,800,1250", "--format", "csv"}).csv();
    REQUIRE(rows.size() == 4);
    return {std::stod(rows[1].at(2)), std::stod(rows[2].at(2)), std::stod(rows[3].at(2))};
}

}  // namespace

TEST_CASE("The three copper files give one fit", "[reference]") {
    NEEDS_REFERENCE_DATA();
    const std::filesystem::path folder = test::reference_dir() / "measurements";
    const std::vector<double> clean = fitted_heat_capacities((folder / "copper.csv").string());
    CHECK_THAT(clean[1], WithinAbs(27.494, 0.1));  // the file's own row
    for (const char* name : {"copper-excel-de.csv", "copper-instrument.txt"}) {
        const std::vector<double> other = fitted_heat_capacities((folder / name).string());
        for (std::size_t i = 0; i < clean.size(); ++i) {
            CHECK_THAT(other[i], WithinAbs(clean[i], 4e-5));
        }
    }
}

TEST_CASE("A table that is refused leaves the output file as it was") {
    const test::Scratch scratch;
    const std::string model = scratch.write("model.json", "old");
    const std::string file = scratch.write("a.csv", "T,Cp\n300,20\n400,21\n500,22.5\n600,23\n700,23.2\n");
    std::vector<std::string> arguments{"fit", file, "--model", "maier-kelley", "--out", model};
    const test::Run refused = test::calor_command(arguments);
    CHECK(refused.status == 1);
    CHECK_THAT(refused.err, Says("a.csv:1:") && Says("--temperature-unit"));
    CHECK(test::contents(model) == "old");
    arguments.insert(arguments.end(), {"--temperature-unit", "K", "--cp-unit", "J/mol/K"});
    CHECK(test::calor_command(arguments).status == 0);
    CHECK_THAT(test::contents(model), Says("substances"));
}

TEST_CASE("What is written to /dev/stdout comes before what the command prints there") {
    const test::Run run = test::calor_command({"convert", "Ar", "--as", "json", "--out", "/dev/stdout"});
    CHECK_THAT(run.out, Says("substances") && Says("}\nWritten to /dev/stdout"));
}
