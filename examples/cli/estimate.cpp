#include "command.hpp"
#include "output.hpp"
#include "sources.hpp"

#include <calor/estimate.hpp>

namespace cli {
namespace {

calor::EstimateOptions estimate_options_of(const Arguments& arguments) {
    const std::string method = arguments.text("--method").value_or("gaussian-process");
    if (method != "gaussian-process" && method != "kozub") {
        throw calor::InvalidArgument("--method: " + calor::detail::quote(method) + " is not gaussian-process or kozub");
    }
    const auto known = [&](const char* option, double to_si, bool positive = true) -> std::optional<double> {
        const std::optional<double> value = arguments.number(option);
        if (!value) {
            return std::nullopt;
        }
        if (arguments.all("FORMULA").size() > 1) {
            throw calor::InvalidArgument(std::string(option) + " belongs to one solid, but several formulas are given");
        }
        if (positive) {
            calor::detail::require_positive(option, "the value", *value);
        }
        return *value * to_si;
    };
    return {.method = method == "kozub" ? calor::EstimateMethod::kozub : calor::EstimateMethod::gaussian_process,
            .enthalpy_of_formation = known("--hf298", 1, false),
            .entropy = known("--s298", 1),
            .heat_capacity = known("--cp298", 1),
            .molar_volume = known("--volume", 1e-6),
            .density = known("--density", 1000)};
}

Result run_estimate(const Arguments& arguments) {
    const Format format = format_of(arguments);
    const calor::EstimateOptions options = estimate_options_of(arguments);
    Table table{.columns = {{"formula"},
                            {"Hf298", "kJ/mol", 1e-3, 1},
                            {"S298", "J/(mol K)", 1, 1},
                            {"Cp298", "J/(mol K)", 1, 1},
                            {"V", "cm³/mol", 1, 1},
                            {"sigma_Hf298", "kJ/mol", 1e-3, 1},
                            {"sigma_S298", "J/(mol K)", 1, 1},
                            {"sigma_Cp298", "J/(mol K)", 1, 1}},
                .heading = std::string("Estimates, not measurements, for solids at 298.15 K, from ") +
                           (options.method == calor::EstimateMethod::kozub ? "Kozub's volume model"
                                                                           : "calor's Gaussian process")};
    // The CSV's columns are fixed.
    if (format != Format::csv) {
        table.columns.push_back({"sigma_V", "cm³/mol", 1, 1});
    }
    Result result{.output = {}};
    for (const std::string& formula : arguments.all("FORMULA")) {
        const calor::Estimate solid = calor::estimate(formula, options);
        table.rows.push_back(
            {formula, solid.enthalpy_of_formation.value, solid.entropy.value, solid.heat_capacity.value,
             arguments.number("--volume").value_or(1e6 * solid.molar_volume.value), solid.enthalpy_of_formation.sigma,
             solid.entropy.sigma, solid.heat_capacity.sigma, 1e6 * solid.molar_volume.sigma});
        table.rows.back().resize(table.columns.size());
        for (const std::string& warning : solid.warnings) {
            result.notes.push_back(formula + ": warning: " + warning);
        }
        if (const std::optional<std::string> path = arguments.text("--out")) {
            if (arguments.all("FORMULA").size() > 1) {
                throw calor::InvalidArgument("--out saves one solid, but several formulas are given");
            }
            save_substance(*path, solid.substance());
        }
    }
    if (format != Format::text) {
        result.notes.emplace_back("these values are estimates, not measurements");
    }
    result.output = render(table, format);
    return result;
}

Command describe_estimate() {
    return {.name = "estimate",
            .help = "Enthalpy of formation, S, Cp and volume of an inorganic solid, from its formula",
            .options = {{.name = "FORMULA",
                         .help = "Such as SrSnO3 or GdCl3.6H2O",
                         .kind = Option::Kind::many,
                         .required = true},
                        {.name = "--method", .help = "gaussian-process (the default) or kozub", .value_name = "NAME"},
                        {.name = "--volume", .help = "A known molar volume, in cm³/mol", .value_name = "CM3"},
                        {.name = "--density", .help = "A known density, in g/cm³", .value_name = "NUMBER"},
                        {.name = "--hf298", .help = "A known enthalpy of formation, in J/mol", .value_name = "NUMBER"},
                        {.name = "--s298", .help = "A known entropy at 298.15 K, in J/(mol K)", .value_name = "NUMBER"},
                        {.name = "--cp298", .help = "A known Cp at 298.15 K, in J/(mol K)", .value_name = "NUMBER"},
                        {.name = "--out", .help = "Save the model, to use as a SOURCE", .value_name = "FILE.json"},
                        format_option()},
            .run = run_estimate,
            .example = "calor estimate SrSnO3 GdCl3.6H2O"};
}

const Registration estimate_registration(describe_estimate);

}  // namespace
}  // namespace cli
