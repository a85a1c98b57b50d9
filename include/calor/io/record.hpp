#pragma once

#include <calor/core/constants.hpp>
#include <calor/core/error.hpp>
#include <calor/core/formula.hpp>
#include <calor/core/message.hpp>
#include <calor/models/power_series.hpp>
#include <calor/substance/phase.hpp>
#include <calor/substance/piecewise.hpp>
#include <calor/substance/substance.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace calor {

/// One temperature interval as a file gives it, in SI at 1 bar. Its range may be empty or inverted.
struct Interval {
    Range range;
    SeriesTerms<> terms;
};

/// One species of a data file, faults included.
struct Record {
    std::string name;
    std::optional<Formula> formula{};
    State state = State::unknown;
    std::vector<Interval> intervals{};
    /// As the file states it, in J/mol. NASA gives every condensed phase that of the phase which is stable at 298.15 K.
    std::optional<double> enthalpy_of_formation{};
    /// Where that enthalpy holds, in K. It differs only in a record without intervals.
    double enthalpy_temperature = reference_temperature;
    std::string source{};
    std::size_t line = 0;       ///< where it starts in its file
    std::string error{};        ///< why it could not be read, with the file and line; empty where it could
    std::size_t last_line = 0;  ///< where it ends, in a file with fixed columns
    Known known{};
    bool estimated = false;
    std::vector<std::string> notes{};
    /// In Pa: where the file gives a gas's entropy. `intervals` are at 1 bar whatever this is.
    double file_pressure = standard_pressure;
    /// Where a file holds a whole substance, not one phase's coefficients. Such a record has no intervals.
    std::optional<Substance> substance{};

    /// The temperatures that it covers, if any.
    [[nodiscard]] std::optional<Range> range() const {
        if (substance) {
            return substance->range();
        }
        const std::vector<Interval> usable = usable_intervals();
        return usable.empty() ? std::nullopt : std::optional(Range{usable.front().range.min, usable.back().range.max});
    }

    /// The intervals that hold any temperature. A start above 298.15 K and not above 300 K moves down to 298.15 K,
    /// which is where such data is anchored.
    [[nodiscard]] std::vector<Interval> usable_intervals() const {
        std::vector<Interval> usable = intervals;
        std::erase_if(usable, [](const Interval& interval) { return interval.range.min >= interval.range.max; });
        if (!usable.empty() && usable.front().range.min > reference_temperature && usable.front().range.min <= 300) {
            usable.front().range.min = reference_temperature;
        }
        return usable;
    }

    /// Throws ParseError for a record that could not be read, MissingData for one without a usable interval, and
    /// InvalidArgument where its intervals overlap or leave a gap.
    [[nodiscard]] Piecewise<PowerSeries<>> model() const {
        if (!error.empty()) {
            throw ParseError(error);
        }
        const std::vector<Interval> usable = usable_intervals();
        if (usable.empty()) {
            throw MissingData(name + " has no heat capacity: " + what_it_has());
        }
        try {
            std::vector<PowerSeries<>> pieces;
            pieces.reserve(usable.size());
            for (const Interval& interval : usable) {
                pieces.emplace_back(interval.terms, interval.range, known);
            }
            return Piecewise<PowerSeries<>>(std::move(pieces));
        } catch (const InvalidArgument& fault) {
            throw InvalidArgument(name + " (" + source + "): " + fault.what());
        }
    }

private:
    [[nodiscard]] std::string what_it_has() const {
        if (substance) {
            return "its record is a whole substance, with no coefficients of its own";
        }
        if (!intervals.empty()) {
            return "its range, " + detail::to_text(intervals.front().range) + ", is empty";
        }
        return enthalpy_of_formation ? "its record gives only an enthalpy, " + detail::to_text(*enthalpy_of_formation) +
                                           " J/mol at " + detail::to_text(enthalpy_temperature) + " K"
                                     : "its record has no temperature range";
    }
};

namespace detail {

[[nodiscard]] inline std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        c = to_lower(c);
    }
    return lower;
}

/// A formula from a file's element fields, whose symbols stand in any case, and where E counts electrons.
/// Nothing where they are all empty.
[[nodiscard]] inline std::optional<Formula> formula_from_fields(const Formula::Counts& fields) {
    Formula::Counts counts;
    double charge = 0;
    for (const auto& [field, amount] : fields) {
        std::string symbol = lower_case(field);
        if (symbol == "e") {
            charge -= amount;
        } else if (amount != 0 && !symbol.empty()) {
            symbol.front() = to_upper(symbol.front());
            counts.emplace_back(symbol, amount);
        }
    }
    return counts.empty() && charge == 0 ? std::nullopt : std::optional(Formula(counts, charge));
}

/// The reverse: the symbols in their proper case, and E for the charge.
[[nodiscard]] inline Formula::Counts fields_of(const std::optional<Formula>& formula) {
    Formula::Counts fields = formula ? formula->counts() : Formula::Counts{};
    if (formula && formula->charge() != 0) {
        fields.emplace_back("E", -formula->charge());
    }
    return fields;
}

/// Runs `read`, which fills the record. A fault stays in the record, so that it costs the file nothing else.
template <std::invocable Read>
void read_or_keep_error(Record& record, std::string_view file, std::size_t line, const Read& read) {
    try {
        read();
        for (const Interval& interval : record.intervals) {
            for (const double term : interval.terms.to_array()) {
                require_finite("in SI units", "a coefficient", term);
            }
        }
        return;
    } catch (const ParseError& fault) {
        record.error = fault.what();
    } catch (const InvalidArgument& fault) {
        record.error = ParseError(file, line, fault.what()).what();
    }
    record.error += " (record " + quote(record.name) + ")";
    record.intervals.clear();
}

/// A record for a file's whole substance.
[[nodiscard]] inline Record record_of(const Substance& substance, const std::string& file) {
    return {.name = substance.name(),
            .formula = substance.description().formula,
            .state = substance.phases().front().state,
            .source = file,
            .known = substance.known(),
            .estimated = substance.description().estimated,
            .substance = substance};
}

/// A species' name taken apart: `C8H18(L),n-octa` has the stem `C8H18`, the tag `L` and the isomer `n-octa`.
struct SpeciesName {
    std::string stem;
    std::string tag{};
    std::string isomer{};
};

/// The state that a tag such as `cr`, `L` or `g` names; unknown for any other.
[[nodiscard]] inline State state_of_tag(std::string_view tag) {
    const std::string lower = lower_case(tag);
    if (lower == "s" || lower == "cr" || lower == "solid") {
        return State::solid;
    }
    if (lower == "l" || lower == "liq" || lower == "liquid") {
        return State::liquid;
    }
    return lower == "g" || lower == "gas" ? State::gas : State::unknown;
}

/// A last bracket is a tag in a condensed phase's name, and in a gas's only where it says so: `Fe(CO)5`, `AL(OH)`.
[[nodiscard]] inline SpeciesName split_name(std::string_view name, State state) {
    SpeciesName parts{.stem = {}};
    const std::size_t comma = name.find(',', name.rfind(')') == std::string_view::npos ? 0 : name.rfind(')'));
    if (comma != std::string_view::npos) {
        parts.isomer = name.substr(comma + 1);
        name = name.substr(0, comma);
    }
    if (const std::size_t open = name.rfind('('); name.ends_with(')') && open != std::string_view::npos && open > 0) {
        const std::string_view tag = name.substr(open + 1, name.size() - open - 2);
        if (state != State::gas || state_of_tag(tag) == State::gas) {
            parts.tag = tag;
            name = name.substr(0, open);
        }
    }
    parts.stem = name;
    return parts;
}

/// Files mark a phase as condensed, and leave its name to say whether it is the liquid.
[[nodiscard]] inline State condensed_state(std::string_view name) {
    const std::string tag = split_name(name, State::solid).tag;
    if (tag.empty()) {
        return State::unknown;
    }
    return state_of_tag(tag) == State::liquid ? State::liquid : State::solid;
}

}  // namespace detail
}  // namespace calor
