#pragma once

#include <calor/batch/evaluate.hpp>
#include <calor/core/constants.hpp>
#include <calor/core/grid.hpp>
#include <calor/core/properties.hpp>
#include <calor/substance/substance.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace calor {

/// A row of a thermochemical table, in SI. What the data cannot give is empty.
struct PropertyRow {
    double temperature;
    std::size_t phase;  ///< an index into the substance's phases
    double heat_capacity;
    std::optional<double> enthalpy{};            ///< needs the enthalpy of formation
    std::optional<double> entropy{};             ///< needs the absolute entropy
    std::optional<double> gibbs_energy{};        ///< needs both
    std::optional<double> enthalpy_increment{};  ///< from 298.15 K, which must lie in the range
    std::optional<double> mean_heat_capacity{};  ///< likewise
};

namespace detail {

/// Fills in what follows from a row's H and S, as far as the data allows.
inline void complete_row(PropertyRow& row, const Substance& substance, double H, double S) {
    const double T = row.temperature;
    const Known has = substance.known();
    if (has.enthalpy_of_formation) {
        row.enthalpy = H;
    }
    if (has.entropy) {
        row.entropy = S;
    }
    if (has == Known{}) {
        row.gibbs_energy = H - T * S;
    }
    if (substance.range().contains(reference_temperature)) {
        const bool stable = substance.phase_index(T) == row.phase;
        const double increment = H - substance.enthalpy(reference_temperature);
        row.enthalpy_increment = stable && T == reference_temperature ? 0.0 : increment;
        if (stable) {
            row.mean_heat_capacity = mean_heat_capacity(substance, T);
        } else if (T != reference_temperature) {
            row.mean_heat_capacity = increment / (T - reference_temperature);
        }
    }
}

/// From a phase's own model, which has the upper side of a transition too.
[[nodiscard]] inline PropertyRow property_row(const Substance& substance, double T, std::size_t phase) {
    const AnyModel& model = substance.phases()[phase].model;
    PropertyRow row{.temperature = T, .phase = phase, .heat_capacity = model.heat_capacity(T)};
    complete_row(row, substance, model.enthalpy(T), model.entropy(T));
    return row;
}

}  // namespace detail

/// A row for each temperature, in the order given.
[[nodiscard]] inline std::vector<PropertyRow> property_table(const Substance& substance,
                                                             std::span<const double> temperatures) {
    std::vector<PropertyRow> rows;
    rows.reserve(temperatures.size());
    for (const double T : temperatures) {
        rows.push_back({.temperature = T, .phase = substance.phase_index(T), .heat_capacity = 0});
    }
    std::vector<double> Cp(rows.size());
    std::vector<double> H(rows.size());
    std::vector<double> S(rows.size());
    evaluate(substance, temperatures, {.heat_capacity = Cp, .enthalpy = H, .entropy = S});
    for (std::size_t i = 0; i < rows.size(); ++i) {
        rows[i].heat_capacity = Cp[i];
        detail::complete_row(rows[i], substance, H[i], S[i]);
    }
    return rows;
}

/// A row for each of the rising temperatures, and two for each transition among them: one for either side.
[[nodiscard]] inline std::vector<PropertyRow> property_table_with_transitions(const Substance& substance,
                                                                              std::span<const double> temperatures) {
    std::vector<PropertyRow> rows = property_table(substance, temperatures);
    if (!std::ranges::is_sorted(temperatures)) {
        throw InvalidArgument("table: transitions can be added only to temperatures that rise");
    }
    for (const Transition& transition : substance.transitions()) {
        const double T = transition.temperature;
        if (!temperatures.empty() && T >= temperatures.front() && T <= temperatures.back()) {
            auto place = std::ranges::lower_bound(rows, T, {}, &PropertyRow::temperature);
            place = place->temperature == T ? rows.erase(place) : place;
            rows.insert(place, {detail::property_row(substance, T, transition.below),
                                detail::property_row(substance, T, transition.below + 1)});
        }
    }
    return rows;
}

}  // namespace calor
