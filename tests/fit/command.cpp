#include "support/command.hpp"

#include "fit_support.hpp"

#include <algorithm>
#include <cstddef>
#include <fstream>
#include <sstream>

namespace {

std::string sample(const std::string& name) { return CALOR_SOURCE_DIR "/examples/data/fit-" + name + ".csv"; }

/// The first number under this key of a JSON text.
double number_at(const std::string& json, const std::string& key) {
    const std::size_t place = json.find('"' + key + "\": ");
    REQUIRE(place != std::string::npos);
    return std::stod(json.substr(place + key.size() + 4));
}

/// The reports of the smooth crystals, each fitted over its range.
std::vector<std::string> crystal_reports(const std::string& model) {
    std::vector<std::string> reports;
    std::istringstream list(test::contents(test::reference_dir() / "smooth-crystals.csv"));
    std::string table;
    std::string from;
    std::string to;
    std::getline(list, table);
    while (std::getline(list, table, ',') && std::getline(list, from, ',') && list >> to >> std::ws) {
        reports.push_back(test::calor_command({"fit", test::reference_dir() / "janaf" / table, "--model", model,
                                               "--from", from, "--to", to, "--tolerance", "0.002", "--format", "json"})
                              .out);
    }
    REQUIRE(reports.size() == 141);
    return reports;
}

}  // namespace

TEST_CASE("Barin's four enthalpies are fitted no worse than by Kozma's eq. 3") {
    const test::Run run =
        test::calor_command({"fit", sample("eucl3-enthalpy"), "--model", "maier-kelley", "--format", "json"});
    CHECK(number_at(run.out, "max_relative") <= 0.0013);
    CHECK(number_at(run.out, "rms_relative") > 0);
    CHECK_THAT(run.out, Says("\"parameters\": [\n    {\"name\": \"a\""));
}

TEST_CASE("calor fit saves a model that calor table reads, with the standard values that were given") {
    const test::Scratch scratch;
    const std::string model = GENERATE("auto", "log-logistic", "debye-einstein");
    const test::Run fit = test::calor_command({"fit", sample("tungsten"), "--model", model, "--formula", "W", "--hf298",
                                               "-1.5kJ/mol", "--s298", "32.66", "--at", "1000", "--show", "bands",
                                               "--format", "csv", "--out", scratch.path("w.json")});
    const test::Run table =
        test::calor_command({"table", scratch.path("w.json"), "--at", "298.15,1000", "--format", "csv"});
    INFO(fit.err << table.err);
    REQUIRE(table.status == 0);
    CHECK_THAT(std::stod(table.csv()[1][3]), WithinRel(-1500.0, 1e-9));
    CHECK_THAT(std::stod(table.csv()[1][4]), WithinRel(32.66, 1e-9));
    CHECK_THAT(std::stod(table.csv()[2][2]), WithinRel(std::stod(fit.csv().at(1).at(1)), 1e-12));
}

TEST_CASE("calor fit reports an outlier with its line, and draws it") {
    const test::Scratch scratch;
    const test::Run run = test::calor_command(
        {"fit", sample("tungsten"), "--model", "log-logistic", "--name", "<W>", "--plot", scratch.path("w.svg")});
    CHECK_THAT(run.err, Says("Cp at 1500 K (line 25)"));
    CHECK_THAT(test::contents(scratch.path("w.svg")), Says("&lt;W&gt;") && Says("95 % confidence band") &&
                                                          Says("suspected outlier") && Says("Cp residual (%)"));
}

TEST_CASE("calor fit finds a stated transition's latent heat in the enthalpies") {
    const test::Run run =
        test::calor_command({"fit", sample("melting"), "--degree", "1", "--transition", "800.85C", "--format", "csv"});
    const std::vector<std::string> heat = run.csv().back();
    CHECK(heat.at(0) == "latent_heat");
    CHECK_THAT(std::stod(heat.at(1)), WithinAbs(28000, 3 * std::stod(heat.at(2))));
    CHECK(std::stod(heat.at(2)) < 300);
}

TEST_CASE("An error of calor fit names its cause, prints no result and leaves the output file as it was") {
    struct Case {
        std::string rows;
        std::vector<std::string> options;
        std::string message;
    };
    const std::string good = "400,25\n500,26\n600,26.5\n700,27\n";
    const test::Scratch scratch;
    const std::string out = scratch.write("model.json", "precious");
    for (const auto& [rows, options, message] :
         std::vector<Case>{{good, {"--model", "shomate"}, "too few points"},
                           {"400,25\n400,26\n500,27\n500,28\n", {"--model", "maier-kelley"}, "singular"},
                           {good + "-5,20\n", {}, "data.csv:6"},
                           {good + "800,inf\n", {}, "data.csv:6"},
                           {good, {"--model", "shomat"}, "choose from auto"},
                           {good, {"--hf298", "-411"}, "with its unit"},
                           {good, {"--hf298", "0"}, "--extrapolate --from 298.15"},
                           {good, {"--tolerance", "2"}, "tolerance"},
                           {good, {"--at", "900"}, "900"},
                           {good, {"--show", "all"}, "--show"},
                           {good, {"--plot", "plot.png"}, ".svg"}}) {
        std::vector<std::string> words{"fit", scratch.write("data.csv", "T (K),Cp (J/mol/K)\n" + rows), "--out", out};
        words.insert(words.end(), options.begin(), options.end());
        const test::Run run = test::calor_command(words);
        CHECK_THAT(run.err, Says(message));
        CHECK(run.status == 1);
        CHECK(run.out.empty());
        CHECK(test::contents(out) == "precious");
    }
    CHECK_THAT(test::calor_command({"fit", scratch.path("data.csv"), "--out", scratch.path("data.csv")}).err,
               Says("would replace"));
}

TEST_CASE("log-logistic converges on the 141 smooth crystals, as closely as multi-start SciPy", "[reference]") {
    NEEDS_REFERENCE_DATA();
    std::vector<double> errors;
    for (const std::string& report : crystal_reports("log-logistic")) {
        CHECK_THAT(report, Says("\"converged\": true"));
        errors.push_back(number_at(report, "rms_relative"));
    }
    std::sort(errors.begin(), errors.end());
    CHECK(errors[70] <= 0.0045);
    CHECK(errors[105] <= 0.01);
}

TEST_CASE("auto is within 0.2 % on 95 % of the smooth crystals, and says so where it is not", "[reference]") {
    NEEDS_REFERENCE_DATA();
    int met = 0;
    for (const std::string& report : crystal_reports("auto")) {
        const bool within = number_at(report, "max_relative") <= 0.002;
        CHECK(within == (report.find("is not met") == std::string::npos));
        met += within ? 1 : 0;
    }
    CHECK(met >= 134);
}

TEST_CASE("A fit to JANAF's copper melts where the table does, with its H and S", "[reference]") {
    NEEDS_REFERENCE_DATA();
    const test::Scratch scratch;
    const std::string janaf = test::reference_dir() / "janaf" / "Cu-004.txt";
    REQUIRE(test::calor_command({"fit", janaf, "--out", scratch.path("cu.json")}).status == 0);
    const auto rows = [](const std::string& source) {
        return test::calor_command({"table", source, "--at", "1357,1359,2000", "--format", "csv"}).csv();
    };
    const auto fitted = rows(scratch.path("cu.json"));
    const auto expected = rows(janaf);
    for (std::size_t row = 1; row <= 3; ++row) {
        for (std::size_t column = 2; column <= 5; ++column) {
            CHECK_THAT(std::stod(fitted.at(row).at(column)), WithinRel(std::stod(expected.at(row).at(column)), 0.002));
        }
    }
}
