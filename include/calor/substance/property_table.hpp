#pragma once

#include <calor/core/constants.hpp>
#include <calor/core/message.hpp>
#include <calor/core/properties.hpp>
#include <calor/substance/substance.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace calor {

/// The most rows that a grid of temperatures may have.
inline constexpr std::size_t max_table_rows = 1'000'000;

/// Evenly spaced temperatures in K. The last is `to`, also where the step does not divide the span.
struct Grid {
    double from;
    double to;
    double step;

    /// Throws InvalidArgument unless from ≤ to, the step is positive, and there are at most `max_table_rows`.
    [[nodiscard]] std::vector<double> temperatures() const {
        detail::require_finite("table", "the first temperature", from);
        detail::require_finite("table", "the last temperature", to);
        detail::require_positive("table", "the step", step);
        if (to < from) {
            detail::refuse("table", "the last temperature", to, "at least the first, " + detail::to_text(from));
        }
        const double steps = std::ceil((to - from) / step - 1e-9);
        if (steps >= static_cast<double>(max_table_rows)) {
            throw InvalidArgument("table: a step of " + detail::to_text(step) + " K gives more than " +
                                  std::to_string(max_table_rows) + " rows");
        }
        std::vector<double> all;
        for (std::size_t i = 0; static_cast<double>(i) < steps; ++i) {
            const double T = from + static_cast<double>(i) * step;
            const double decimal = std::round(T * 1e9) / 1e9;  // 300.3, not 300.30000000000007
            all.push_back(i > 0 && std::abs(decimal - T) < 1e-15 * T ? decimal : T);
        }
        all.push_back(to);
        return all;
    }
};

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

[[nodiscard]] inline PropertyRow property_row(const Substance& substance, double T, std::size_t phase) {
    // A phase's own model gives the upper side of a transition.
    const bool stable = substance.phase_index(T) == phase;
    const AnyModel& model = substance.phases()[phase].model;
    const double H = stable ? substance.enthalpy(T) : model.enthalpy(T);
    const double S = stable ? substance.entropy(T) : model.entropy(T);
    PropertyRow row{T, phase, stable ? substance.heat_capacity(T) : model.heat_capacity(T)};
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
        const double increment = H - substance.enthalpy(reference_temperature);
        row.enthalpy_increment = increment;
        if (stable) {
            row.mean_heat_capacity = mean_heat_capacity(substance, T);
        } else if (T != reference_temperature) {
            row.mean_heat_capacity = increment / (T - reference_temperature);
        }
    }
    return row;
}

}  // namespace detail

/// A row for each temperature, in the order given.
[[nodiscard]] inline std::vector<PropertyRow> property_table(const Substance& substance,
                                                             std::span<const double> temperatures) {
    std::vector<PropertyRow> rows;
    rows.reserve(temperatures.size());
    for (const double T : temperatures) {
        rows.push_back(detail::property_row(substance, T, substance.phase_index(T)));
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
