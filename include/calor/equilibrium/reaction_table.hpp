#pragma once

#include <calor/core/error.hpp>
#include <calor/core/properties.hpp>
#include <calor/equilibrium/reaction.hpp>

#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace calor {

/// A reaction at one temperature, in SI per mole of reaction.
struct ReactionRow {
    double temperature;
    double enthalpy;
    double entropy;
    double gibbs_energy;
    double heat_capacity;
    std::optional<double> log10_k;  ///< nothing at 0 K
    std::string phases;             ///< the name of each substance's phase
};

namespace detail {

/// With `above`, the phases are those just above T.
[[nodiscard]] inline ReactionRow reaction_row(const Reaction& reaction, double T, bool above = false) {
    const double at = above ? std::nextafter(T, reaction.range().max) : T;
    std::string phases;
    for (const ReactionTerm& term : reaction.terms()) {
        phases += (phases.empty() ? "" : " ") + term.substance.phase_at(at).name;
    }
    return {.temperature = T,
            .enthalpy = reaction.enthalpy(at),
            .entropy = reaction.entropy(at),
            .gibbs_energy = gibbs_energy(reaction, at),
            .heat_capacity = reaction.heat_capacity(at),
            .log10_k = T > 0 ? std::optional(reaction.log10_k(at)) : std::nullopt,
            .phases = phases};
}

}  // namespace detail

/// A row for each temperature, in the order given.
[[nodiscard]] inline std::vector<ReactionRow> reaction_table(const Reaction& reaction,
                                                             std::span<const double> temperatures) {
    std::vector<ReactionRow> rows;
    rows.reserve(temperatures.size());
    for (const double T : temperatures) {
        rows.push_back(detail::reaction_row(reaction, T));
    }
    return rows;
}

/// The same for rising temperatures, with two rows added at each change of phase between them: below it and above it.
[[nodiscard]] inline std::vector<ReactionRow> reaction_table_with_transitions(const Reaction& reaction,
                                                                              std::span<const double> temperatures) {
    const std::vector<double> changes = reaction.phase_changes();
    auto next = changes.begin();
    std::vector<ReactionRow> rows;
    for (const double T : temperatures) {
        if (!rows.empty() && T < rows.back().temperature) {
            throw InvalidArgument(reaction.name() + ": the temperatures of a table with transitions must rise");
        }
        for (; next != changes.end() && *next < T; ++next) {
            if (!rows.empty()) {
                if (rows.back().temperature < *next) {
                    rows.push_back(detail::reaction_row(reaction, *next));
                }
                rows.push_back(detail::reaction_row(reaction, *next, true));
            }
        }
        rows.push_back(detail::reaction_row(reaction, T));
    }
    return rows;
}

}  // namespace calor
