#pragma once

#include <calor/core/constants.hpp>
#include <calor/core/message.hpp>
#include <calor/io/database.hpp>
#include <calor/io/record.hpp>
#include <calor/substance/substance.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// The faults of a data file: docs/checking.md gives each test and its threshold.
namespace calor {

/// With the unit of a finding's size.
enum class Problem {
    heat_capacity_jump,      ///< J/(mol K), the range above less the one below
    enthalpy_jump,           ///< J/mol
    entropy_jump,            ///< J/(mol K)
    inverted_range,          ///< K
    overlapping_ranges,      ///< K
    missing_range,           ///< K; no size where there is no range at all
    negative_heat_capacity,  ///< J/(mol K), at its lowest
    gibbs_mismatch,          ///< J/mol, the phase that forms less the one before it
    latent_heat,             ///< J/mol: negative, or none on melting
    enthalpy_of_formation,   ///< J/mol, the coefficients less the stated value
    duplicate,               ///< no size
    unreadable,              ///< no size
};

[[nodiscard]] constexpr std::string_view to_string(Problem problem) {
    constexpr auto names = std::to_array<std::string_view>(
        {"Cp jump", "H jump", "S jump", "inverted range", "overlapping ranges", "missing range", "negative Cp",
         "Gibbs energy mismatch", "no latent heat", "enthalpy of formation mismatch", "duplicate", "unreadable"});
    return names.at(static_cast<std::size_t>(problem));
}

struct Finding {
    std::string name;
    Problem problem;
    std::optional<double> temperature{};  ///< K
    std::optional<double> size{};
    std::string explanation{};  ///< for a person
    std::size_t line = 0;       ///< of the record in its file
};

namespace detail {

struct CpHS {
    double Cp, H, S;
};

[[nodiscard]] inline CpHS values_of(const SeriesTerms<>& terms, double T) {
    return {series_heat_capacity(terms, T), series_enthalpy(terms, T), series_entropy(terms, T)};
}

[[nodiscard]] inline CpHS values_of(const AnyModel& model, double T) {
    return {model.heat_capacity(T), model.enthalpy(T), model.entropy(T)};
}

/// Collects the findings on one record, or on one phase of a whole substance.
class Checker {
public:
    Checker(std::string name, std::size_t line, double tolerance, std::vector<Finding>& findings)
        : name_(std::move(name)), line_(line), tolerance_(tolerance), findings_(&findings) {}

    void add(Problem problem, std::optional<double> T, std::optional<double> size, std::string explanation) const {
        findings_->push_back({name_, problem, T, size, std::move(explanation), line_});
    }

    /// H and S may miss by what a relative `tolerance` in Cp adds up to over about T.
    void join(double T, const CpHS& below, const CpHS& above) const {
        const double allowed = tolerance_ * std::max(std::abs(below.Cp), std::abs(above.Cp));
        const auto test = [&](Problem problem, double from, double to, double most, const char* unit) {
            if (!(std::abs(to - from) <= most + 1e-12 * std::abs(from))) {
                add(problem, T, to - from, "from " + to_text(from, 7) + " to " + to_text(to, 7) + unit);
            }
        };
        test(Problem::heat_capacity_jump, below.Cp, above.Cp, allowed, " J/(mol K)");
        test(Problem::enthalpy_jump, below.H, above.H, allowed * T, " J/mol");
        test(Problem::entropy_jump, below.S, above.S, allowed, " J/(mol K)");
    }

    /// Looks at 200 temperatures, and narrows down on the lowest.
    template <std::invocable<double> HeatCapacity>
    void sign(Range range, const HeatCapacity& heat_capacity) const {
        std::pair lowest{heat_capacity(range.min), range.min};
        Range window = range;
        for (const int steps : {200, 20, 20}) {
            const double step = (window.max - window.min) / steps;
            for (int i = 1; i <= steps; ++i) {
                const double T = std::min(window.min + i * step, range.max);
                lowest = std::min(lowest, {heat_capacity(T), T});
            }
            window = {std::max(range.min, lowest.second - step), std::min(range.max, lowest.second + step)};
        }
        if (lowest.first < -1e-9) {
            add(Problem::negative_heat_capacity, lowest.second, lowest.first, "in the range " + to_text(range));
        }
    }

    /// G may miss by `tolerance`·RT, and by what 0.05 K of rounding in the transition's temperature explains.
    [[nodiscard]] bool gibbs_meets(double T, const CpHS& below, const CpHS& above) const {
        const double step = above.S - below.S;
        return std::abs(above.H - below.H - T * step) <= tolerance_ * gas_constant * T + 0.05 * std::abs(step);
    }

    /// This phase takes over from the one named `before`.
    void transition(double T, const std::string& before, const CpHS& below, const CpHS& above, State from,
                    State to) const {
        const double latent_heat = above.H - below.H;
        if (!gibbs_meets(T, below, above)) {
            add(Problem::gibbs_mismatch, T, latent_heat - T * (above.S - below.S),
                "G in J/mol, less that of " + before);
        }
        if (melts_without_heat(from, to, latent_heat) || latent_heat < -tolerance_ * std::abs(below.Cp) * T) {
            add(Problem::latent_heat, T, latent_heat, "H in J/mol, less that of " + before);
        }
    }

    void record(const Record& record) const {
        if (record.intervals.empty() && !record.enthalpy_of_formation) {
            add(Problem::missing_range, {}, {}, "it has no thermodynamic data");
        }
        const Interval* before = nullptr;
        for (const Interval& interval : record.intervals) {
            const auto [low, high] = interval.range;
            if (low >= high || low <= 0) {
                add(Problem::inverted_range, low, high - low, "the range is " + to_text(interval.range));
                continue;
            }
            if (before != nullptr && before->range.max == low) {
                join(low, values_of(before->terms, low), values_of(interval.terms, low));
            } else if (before != nullptr) {
                add(before->range.max < low ? Problem::missing_range : Problem::overlapping_ranges,
                    std::min(low, before->range.max), std::abs(low - before->range.max),
                    to_text(interval.range) + " follows " + to_text(before->range));
            }
            sign(interval.range, [&](double T) { return series_heat_capacity(interval.terms, T); });
            before = &interval;
        }
    }

    /// The stated value is rounded, and its gas constant may be an older one.
    void formation(const Record& record) const {
        const std::vector<Interval> usable = record.usable_intervals();
        const auto held = std::ranges::find_if(
            usable, [](const Interval& interval) { return interval.range.contains(reference_temperature); });
        if (!record.enthalpy_of_formation || held == usable.end()) {
            return;
        }
        const double stated = *record.enthalpy_of_formation;
        const double H = series_enthalpy(held->terms, reference_temperature);
        if (std::abs(H - stated) > tolerance_ * gas_constant * reference_temperature + 2e-5 * std::abs(stated)) {
            add(Problem::enthalpy_of_formation, reference_temperature, H - stated,
                "the coefficients give " + to_fixed(H, 1) + " J/mol, and the record states " + to_fixed(stated, 1));
        }
    }

    void model(const AnyModel& model, Range range) const {
        std::vector<double> ends = model.joins();
        std::erase_if(ends, [&](double T) { return T <= range.min || T >= range.max; });
        ends.push_back(range.max);
        double low = range.min;
        for (const double T : ends) {
            sign({low, T}, [&](double at) { return model.heat_capacity(at); });
            low = std::nextafter(T, range.max);
            if (T < range.max) {
                join(T, values_of(model, T), values_of(model, low));
            }
        }
    }

private:
    std::string name_;
    std::size_t line_;
    double tolerance_;
    std::vector<Finding>* findings_;
};

inline void check_substance(const Substance& substance, double tolerance, std::vector<Finding>& findings) {
    const std::vector<Phase>& phases = substance.phases();
    for (std::size_t i = 0; i < phases.size(); ++i) {
        const Checker checker(phases.size() == 1 ? substance.name() : phases[i].name, 0, tolerance, findings);
        const Range range = substance.phase_range(i);
        if (i > 0) {
            checker.transition(range.min, phases[i - 1].name, values_of(phases[i - 1].model, range.min),
                               values_of(phases[i].model, range.min), phases[i - 1].state, phases[i].state);
        }
        checker.model(phases[i].model, range);
    }
}

/// A condensed record with its usable intervals, of which it has at least one.
struct CondensedRecord {
    const Record* record;
    std::vector<Interval> intervals;

    [[nodiscard]] double min() const { return intervals.front().range.min; }
    [[nodiscard]] double max() const { return intervals.back().range.max; }

    [[nodiscard]] CpHS at(double T) const {
        const auto held = std::find_if(intervals.begin(), intervals.end() - 1,
                                       [&](const Interval& interval) { return T <= interval.range.max; });
        return values_of(held->terms, T);
    }
};

/// Where two phases overlap, one may simply be metastable. But a solid and its liquid must cross, or meet at an end.
inline void check_overlap(const CondensedRecord& solid, const CondensedRecord& liquid, const Checker& checker) {
    const auto gain = [&](double T) { return liquid.at(T).H - solid.at(T).H - T * (liquid.at(T).S - solid.at(T).S); };
    const auto meets = [&](double T) { return checker.gibbs_meets(T, solid.at(T), liquid.at(T)); };
    const Range both{liquid.min(), solid.max()};
    if (gain(both.min) * gain(both.max) > 0 && !meets(both.min) && !meets(both.max)) {
        const double T = std::abs(gain(both.min)) < std::abs(gain(both.max)) ? both.min : both.max;
        checker.add(Problem::gibbs_mismatch, T, gain(T),
                    "G in J/mol, less that of " + solid.record->name + "; they cross nowhere in " + to_text(both));
    }
}

/// The condensed records of one substance. Each is held against the one that reaches highest before it.
inline void check_phases(std::vector<CondensedRecord> phases, double tolerance, std::vector<Finding>& findings) {
    std::ranges::sort(phases, {},
                      [](const CondensedRecord& phase) { return std::tuple(phase.min(), phase.max(), phase.record); });
    const CondensedRecord* before = &phases.front();
    for (const CondensedRecord& phase : phases) {
        const Record& record = *phase.record;
        const Checker checker(record.name, record.line, tolerance, findings);
        if (&phase == before || record.known != before->record->known) {
            continue;
        }
        if (phase.min() == before->max()) {
            checker.transition(phase.min(), before->record->name, before->at(phase.min()), phase.at(phase.min()),
                               before->record->state, record.state);
        } else if (phase.min() > before->max()) {
            checker.add(Problem::missing_range, before->max(), phase.min() - before->max(),
                        "it starts at " + to_text(phase.min()) + " K, above the end of " + before->record->name);
        } else if (record.name == before->record->name) {
            checker.add(Problem::duplicate, {}, {}, "another record of this name covers the same temperatures");
        } else if (before->record->state == State::solid && record.state == State::liquid &&
                   phase.max() > before->max()) {
            check_overlap(*before, phase, checker);
        }
        before = phase.max() > before->max() ? &phase : before;
    }
}

}  // namespace detail

/// The faults of a substance's models and transitions. `tolerance` is the relative jump in Cp that counts as one; the
/// other thresholds scale with it. Throws InvalidArgument unless it is positive.
[[nodiscard]] inline std::vector<Finding> check(const Substance& substance, double tolerance = 1e-3) {
    detail::require_positive("check", "the tolerance", tolerance);
    std::vector<Finding> findings;
    detail::check_substance(substance, tolerance, findings);
    return findings;
}

/// The faults of each record, in the file's order; then those between the phases of each substance.
[[nodiscard]] inline std::vector<Finding> check(const Database& database, double tolerance = 1e-3) {
    detail::require_positive("check", "the tolerance", tolerance);
    const std::vector<Record> records = database.records();
    std::vector<Finding> findings;
    std::map<std::string, std::size_t> gases;
    std::map<std::string, std::vector<detail::CondensedRecord>> substances;
    for (const Record& record : records) {
        const detail::Checker checker(record.name, record.line, tolerance, findings);
        if (!record.error.empty()) {
            checker.add(Problem::unreadable, {}, {}, record.error);
            continue;
        }
        if (record.substance) {
            detail::check_substance(*record.substance, tolerance, findings);
            continue;
        }
        checker.record(record);
        checker.formation(record);
        std::vector<Interval> usable = record.usable_intervals();
        if (usable.empty()) {
            continue;
        }
        if (record.state != State::gas && record.formula) {
            const std::string isomer = detail::split_name(record.name, record.state).isomer;
            substances[record.formula->to_string() + ',' + isomer].push_back({&record, std::move(usable)});
        } else if (record.state == State::gas && !gases.emplace(record.name, record.line).second) {
            checker.add(Problem::duplicate, {}, {},
                        "the one on line " + std::to_string(gases[record.name]) + " is used");
        }
    }
    for (auto& entry : substances) {
        detail::check_phases(std::move(entry.second), tolerance, findings);
    }
    return findings;
}

}  // namespace calor
