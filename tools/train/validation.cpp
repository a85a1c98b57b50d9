#include "validation.hpp"

#include "process_fit.hpp"
#include "training.hpp"

#include <calor/estimate/estimator.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numeric>
#include <random>
#include <string_view>

namespace train {
namespace {

using calor::detail::to_fixed;

constexpr std::size_t folds = 10;
constexpr std::array scored{Quantity::enthalpy, Quantity::entropy, Quantity::heat_capacity, Quantity::volume};
constexpr std::array<std::string_view, 6> classes{"oxides",         "halides",  "sulfides",
                                                  "intermetallics", "hydrates", "others"};

/// By the most electronegative element. Oxides include hydroxides and the salts of oxoacids, and intermetallics the
/// borides, silicides, arsenides and antimonides.
std::string_view class_of(const Solid& solid) {
    const calor::detail::Constitution constitution = calor::detail::constitution_of(solid.formula);
    const calor::detail::ElementFacts& anion =
        *std::ranges::max(constitution.ions, {}, [](const calor::detail::Ion& ion) {
             return ion.element->row.electronegativity;
         }).element;
    const bool metallic = std::ranges::all_of(constitution.ions, [](const calor::detail::Ion& ion) {
        return ion.element->is_metal() && ion.element->row.group != 16;
    });
    if (constitution.water > 0) {
        return "hydrates";
    }
    return anion.is("O")           ? "oxides"
           : anion.row.group == 17 ? "halides"
           : anion.is("S")         ? "sulfides"
           : metallic              ? "intermetallics"
                                   : "others";
}

ByQuantity<calor::Uncertain> per_atom(const calor::Estimate& estimate) {
    ByQuantity<calor::Uncertain> all{
        {estimate.enthalpy_of_formation, estimate.entropy, estimate.heat_capacity, estimate.molar_volume}};
    for (calor::Uncertain& one : all.values) {
        one = {one.value / estimate.formula.atoms(), one.sigma / estimate.formula.atoms()};
    }
    return all;
}

LeftOut estimate_left_out(const calor::detail::Estimator& estimator, const Solid& solid) {
    LeftOut result{&solid};
    const calor::detail::Constitution constitution = calor::detail::constitution_of(solid.formula);
    for (const Quantity quantity : scored) {
        result.estimate[quantity] =
            estimator.predict(quantity, constitution, parts_of(constitution, quantity), 1).result;
    }
    const auto run = [&](const calor::EstimateOptions& options) {
        return estimator.estimate(solid.formula.to_string(), solid.formula, options);
    };
    const double atoms = solid.formula.atoms();
    const calor::Estimate whole = run({});
    result.model = whole.model;
    result.warned = !whole.warnings.empty();
    result.kozub = per_atom(run({.method = calor::EstimateMethod::kozub}));
    if (const std::optional<double>& V = solid.listed[Quantity::volume]) {
        result.kozub_measured = per_atom(run({.method = calor::EstimateMethod::kozub, .molar_volume = *V * atoms}));
    }
    const std::optional<double>& S = solid.listed[Quantity::entropy];
    if (const std::optional<double>& Cp = solid.listed[Quantity::heat_capacity]; S && Cp) {
        result.model_given_values = run({.entropy = *S * atoms, .heat_capacity = *Cp * atoms}).model;
    }
    return result;
}

/// Absolute errors in kJ per mole of atoms for the enthalpy, and relative ones in per cent for the rest.
struct Errors {
    std::vector<double> sizes;
    double covered = 0;

    [[nodiscard]] double count() const { return static_cast<double>(sizes.size()); }
    [[nodiscard]] std::string mean() const {
        return to_fixed(std::accumulate(sizes.begin(), sizes.end(), 0.0) / count(), 2);
    }
    [[nodiscard]] std::string cover() const { return to_fixed(100 * covered / count(), 1); }
    [[nodiscard]] std::string counted() const {
        return sizes.empty() ? "none" : mean() + " (" + std::to_string(sizes.size()) + ")";
    }
};

using Filter = std::function<bool(const LeftOut&)>;

Errors errors_of(std::span<const LeftOut> results, Quantity quantity, ByQuantity<calor::Uncertain> LeftOut::* method,
                 const Filter& keep) {
    Errors errors;
    for (const LeftOut& result : results) {
        if (const std::optional<double>& value = result.solid->listed[quantity]; value && keep(result)) {
            const calor::Uncertain& estimate = (result.*method)[quantity];
            const double error = std::abs(estimate.value - *value);
            errors.sizes.push_back(quantity == Quantity::enthalpy ? error / 1000 : 100 * error / *value);
            errors.covered += error <= 2 * estimate.sigma ? 1 : 0;
        }
    }
    return errors;
}

std::string curve_report(std::span<const LeftOut> results) {
    std::string text = "| T, K | crystals | from the formula | given S and Cp at 298.15 K |\n|---|---|---|---|\n";
    for (const auto& [low, high] : std::vector<std::pair<double, double>>{
             {100, 100}, {200, 200}, {300, 300}, {500, 500}, {700, 700}, {1000, 1000}, {1500, 1500}, {298, 1000}}) {
        std::array<Errors, 2> errors;
        for (const LeftOut& result : results) {
            const std::array models{result.model, result.model_given_values};
            for (std::size_t i = 0; i < models.size(); ++i) {
                Errors own;
                for (const auto& [T, Cp] : result.solid->curve) {
                    if (const auto& model = models.at(i);
                        model && T >= low && T <= std::min(high, model->range().max)) {
                        own.sizes.push_back(100 *
                                            std::abs(model->heat_capacity(T) / result.solid->formula.atoms() / Cp - 1));
                    }
                }
                if (!own.sizes.empty()) {
                    errors.at(i).sizes.push_back(std::accumulate(own.sizes.begin(), own.sizes.end(), 0.0) /
                                                 own.count());
                }
            }
        }
        text += "| " + (low < high ? "all rows, 298.15-" : std::string()) + to_fixed(high, 0) + " | " +
                to_fixed(errors[0].count(), 0) + " | " + errors[0].mean() + " | " + errors[1].mean() + " |\n";
    }
    return text;
}

}  // namespace

std::vector<LeftOut> cross_validate(std::span<const Solid> solids, std::uint32_t seed) {
    // Sorted by the generator's own output, which the standard fixes, as it does not fix std::shuffle.
    std::mt19937 random(seed);
    std::vector<std::pair<std::uint_fast32_t, std::size_t>> order;
    for (std::size_t i = 0; i < solids.size(); ++i) {
        order.emplace_back(random(), i);
    }
    std::ranges::sort(order);
    std::vector<std::size_t> fold_of(solids.size());
    for (std::size_t i = 0; i < order.size(); ++i) {
        fold_of[order[i].second] = solids[order[i].second].is_element() ? folds : i % folds;
    }
    std::vector<LeftOut> results;
    for (std::size_t fold = 0; fold < folds; ++fold) {
        std::vector<Solid> kept;
        for (std::size_t i = 0; i < solids.size(); ++i) {
            if (fold_of[i] != fold) {
                kept.push_back(solids[i]);
            }
        }
        const calor::detail::Estimator estimator(fit_estimator(kept));
        for (std::size_t i = 0; i < solids.size(); ++i) {
            if (fold_of[i] == fold) {
                results.push_back(estimate_left_out(estimator, solids[i]));
            }
        }
    }
    return results;
}

std::string report(std::span<const LeftOut> results) {
    const Filter any = [](const LeftOut&) { return true; };
    const Filter has_volume = [](const LeftOut& result) { return result.solid->listed[Quantity::volume].has_value(); };
    std::string text = "| | Hf298, kJ per mole of atoms | S298, % | Cp298, % | V, % |\n|---|---|---|---|---|\n";
    const auto row = [&](std::string_view label, ByQuantity<calor::Uncertain> LeftOut::* method, const Filter& keep,
                         const std::function<std::string(const Errors&)>& cell) {
        text += "| " + std::string(label) + " |";
        for (const Quantity quantity : scored) {
            text += ' ' + cell(errors_of(results, quantity, method, keep)) + " |";
        }
        text += '\n';
    };
    row("mean error (solids)", &LeftOut::estimate, any, &Errors::counted);
    row("median error", &LeftOut::estimate, any, [](const Errors& e) { return to_fixed(quantile(e.sizes, 0.5), 2); });
    row("% within 2σ", &LeftOut::estimate, any, &Errors::cover);
    for (const std::string_view name : classes) {
        row(
            name, &LeftOut::estimate, [&](const LeftOut& result) { return class_of(*result.solid) == name; },
            &Errors::counted);
    }
    row("with a warning", &LeftOut::estimate, &LeftOut::warned, &Errors::counted);
    row("Kozub, additive volume", &LeftOut::kozub, any, &Errors::counted);
    row("Kozub, % within 2σ", &LeftOut::kozub, any, &Errors::cover);
    row("Kozub, measured volume", &LeftOut::kozub_measured, has_volume, &Errors::counted);
    text += "\nMean error of Cp(T) against JANAF, %:\n\n" + curve_report(results) + "\nHydrates, Hf298 in kJ/mol:\n\n";
    for (const LeftOut& result : results) {
        const std::optional<double>& H = result.solid->listed[Quantity::enthalpy];
        if (H && class_of(*result.solid) == "hydrates") {
            const double scale = result.solid->formula.atoms() / 1000;
            const calor::Uncertain& estimate = result.estimate[Quantity::enthalpy];
            text += "- " + result.solid->formula.to_string() + ": " + to_fixed(estimate.value * scale, 0) + " ± " +
                    to_fixed(estimate.sigma * scale, 0) + ", listed " + to_fixed(*H * scale, 0) + '\n';
        }
    }
    return text;
}

calor::Chart parity_chart(std::span<const LeftOut> results) {
    calor::Chart chart{
        .title = "Estimates of solids that were left out of training",
        .footnote = "Ten-fold cross-validation, per mole of atoms. Measured: SGTE, NIST-JANAF and the CRC Handbook."};
    const ByQuantity<std::string> labels{{"Hf298, kJ/mol", "S298, J/(mol K)", "Cp298, J/(mol K)", "V, cm³/mol"}};
    const ByQuantity<double> scales{{1e-3, 1, 1, 1e6}};
    for (const Quantity quantity : scored) {
        calor::ChartPanel panel{.x_label = "measured " + labels[quantity], .y_label = "estimated " + labels[quantity]};
        std::vector<double> all;
        for (const std::string_view name : classes) {
            calor::ChartSeries series{.label = std::string(quantity == Quantity::enthalpy ? name : ""),
                                      .x = {},
                                      .y = {},
                                      .style = calor::ChartSeries::Style::points};
            for (const LeftOut& result : results) {
                if (const auto& value = result.solid->listed[quantity]; value && class_of(*result.solid) == name) {
                    series.x.push_back(all.emplace_back(*value * scales[quantity]));
                    series.y.push_back(result.estimate[quantity].value * scales[quantity]);
                }
            }
            panel.series.push_back(std::move(series));
        }
        const auto [low, high] = std::ranges::minmax(all);
        panel.series.push_back({.label = "", .x = {low, high}, .y = {low, high}, .colour = -1});
        chart.panels.push_back(std::move(panel));
    }
    return chart;
}

}  // namespace train
