#pragma once

#include <calor/core/error.hpp>
#include <calor/core/formula.hpp>
#include <calor/core/message.hpp>
#include <calor/io/record.hpp>
#include <calor/substance/stable_phases.hpp>
#include <calor/substance/substance.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// From what a user types to a database's records, and from those to a Substance.
namespace calor::detail {

struct RecordKey {
    std::string_view name;
    std::string_view formula;  ///< as Formula::to_string gives it
};

struct RecordIndex {
    std::string title;
    std::size_t size = 0;
    std::function<RecordKey(std::size_t)> key;
    std::function<Record(std::size_t)> record;

    [[nodiscard]] std::vector<Record> select(const std::function<bool(RecordKey)>& wanted) const {
        std::vector<Record> found;
        for (std::size_t i = 0; i < size; ++i) {
            if (wanted(key(i))) {
                found.push_back(record(i));
            }
        }
        return found;
    }

    [[nodiscard]] std::vector<Record> with_formula(const Formula& formula) const {
        return select([hill = formula.to_string()](RecordKey other) { return other.formula == hill; });
    }
};

[[nodiscard]] inline std::optional<Formula> try_formula(std::string_view text, std::string* error = nullptr) {
    try {
        return Formula(text);
    } catch (const Error& fault) {
        if (error != nullptr) {
            *error = fault.what();
        }
        return std::nullopt;
    }
}

[[nodiscard]] inline std::string list_names(const std::vector<Record>& records) {
    constexpr std::size_t most = 16;
    std::string text;
    std::size_t shown = 0;
    for (std::size_t i = 0; i < records.size(); ++i) {
        if (i == 0 || records[i].name != records[i - 1].name) {
            if (shown++ == most) {
                return text + "  …";
            }
            text += (text.empty() ? "" : "  ") + records[i].name;
        }
    }
    return text;
}

[[nodiscard]] inline std::vector<Record> search(const RecordIndex& index, std::string_view text) {
    const std::optional<Formula> formula = try_formula(text);
    const std::string hill = formula ? formula->to_string() : "";
    const std::string lower = lower_case(text);
    return index.select([&](RecordKey key) {
        return (formula && key.formula == hill) || lower_case(key.name).find(lower) != std::string::npos;
    });
}

/// What the user may have meant: the same letters in another case, the same elements, or a part of a name.
[[nodiscard]] inline std::vector<Record> near_misses(const RecordIndex& index, std::string_view text) {
    const std::string lower = lower_case(text);
    std::vector<Record> found =
        index.select([&](RecordKey key) { return lower_case(split_name(key.name, State::solid).stem) == lower; });
    if (const std::optional<Formula> formula = try_formula(text); formula && found.empty()) {
        const auto letters = [](std::string_view hill) {
            std::string kept(hill);
            std::erase_if(kept, [](char c) { return !is_upper(c) && !is_lower(c); });
            return kept;
        };
        const std::string elements = letters(formula->to_string());
        found = index.select([&](RecordKey key) { return letters(key.formula) == elements; });
    }
    return found.empty() && text.size() >= 3 ? search(index, text) : found;
}

/// Whether two records of one composition are the same molecule. Names are cut short to fit their column, so an isomer
/// matches the start of another; and `H2O(L)` belongs to `H2O`.
[[nodiscard]] inline bool same_isomer(const Record& a, const Record& b) {
    const SpeciesName x = split_name(a.name, a.state);
    const SpeciesName y = split_name(b.name, b.state);
    const bool cut_short = (a.state == State::gas) != (b.state == State::gas) && !x.isomer.empty() &&
                           !y.isomer.empty() && (x.isomer.starts_with(y.isomer) || y.isomer.starts_with(x.isomer));
    return (a.state == State::gas && b.state == State::gas)
               ? a.name == b.name
               : lower_case(x.stem) == lower_case(y.stem) && (x.isomer == y.isomer || cut_short);
}

/// Of the records with one composition, those of the isomer that `spelling` means.
[[nodiscard]] inline std::vector<Record> one_isomer(std::vector<Record> records, std::string_view spelling) {
    const auto is_gas = [](const Record& record) { return record.state == State::gas; };
    const auto is_labelled = [](const Record& record) { return !split_name(record.name, record.state).isomer.empty(); };
    const auto all_like = [&](const Record& first, bool gases_only) {
        return std::ranges::all_of(
            records, [&](const Record& r) { return (gases_only && !is_gas(r)) || same_isomer(first, r); });
    };
    // Inorganic phases are one substance however their names are spelled: `NaOH` and `HNaO(cr)`.
    const auto gas = std::ranges::find_if(records, is_gas);
    const bool one_gas = gas == records.end() || all_like(*gas, true);
    if (all_like(records.front(), false) || (one_gas && std::ranges::none_of(records, is_labelled))) {
        return records;
    }
    const auto named = std::ranges::find_if(records, [&](const Record& record) {
        const SpeciesName parts = split_name(record.name, record.state);
        return parts.isomer.empty() && lower_case(parts.stem) == lower_case(spelling);
    });
    if (named == records.end()) {
        throw LookupError(quote(spelling) + " fits several isomers; name one of: " + list_names(records));
    }
    std::erase_if(records, [chosen = *named](const Record& record) { return !same_isomer(chosen, record); });
    return records;
}

/// A phase for each record. Records of one name that meet without a latent heat (at a lambda point) make one phase; of
/// two that repeat a name and a range, the first counts.
[[nodiscard]] inline std::vector<Phase> phases_of(const std::vector<Record>& records, std::vector<std::string>& notes) {
    std::vector<Record> merged;
    for (const Record& record : records) {
        if (record.error.empty() && record.usable_intervals().empty()) {
            continue;
        }
        const auto twin =
            std::find_if(merged.rbegin(), merged.rend(), [&](const Record& r) { return r.name == record.name; });
        if (twin != merged.rend() && twin->state == State::gas && !record.error.empty()) {
            notes.push_back(record.name +
                            " stands more than once; the first is used, and a later one is bad: " + record.error);
            continue;
        }
        const auto model = record.model();
        const double start = record.intervals.front().range.min;
        if (twin == merged.rend()) {
            merged.push_back(record);
            continue;
        }
        const auto before = twin->model();
        if (before.range().max == start && std::abs(model.enthalpy(start) - before.enthalpy(start)) < 10) {
            twin->intervals.insert(twin->intervals.end(), record.intervals.begin(), record.intervals.end());
        } else if (twin->state == record.state && start < before.range().max &&
                   model.range().max > before.range().min) {
            notes.push_back(record.name + " stands more than once; the first is used, " + twin->source);
        } else {
            merged.push_back(record);
        }
    }
    if (merged.empty()) {
        static_cast<void>(records.front().model());  // throws, and says what the record lacks
    }
    std::vector<Phase> phases;
    for (const Record& record : merged) {
        const bool untagged_gas = record.state == State::gas && split_name(record.name, record.state).tag.empty();
        phases.push_back({.name = record.name + (untagged_gas ? "(g)" : ""),
                          .state = record.state,
                          .model = record.model(),
                          .source = record.source});
    }
    return phases;
}

/// Says so where the real vapour is known to differ from the one gas that the substance counts.
inline void note_other_vapours(const RecordIndex& index, const Substance& substance, Description& description) {
    if (substance.transitions().empty() || substance.phases().back().state != State::gas || !description.formula ||
        substance.known() != Known{}) {
        return;
    }
    const double T = substance.transitions().back().temperature;
    std::vector<Record> others;
    for (int n = 2; n <= 8; ++n) {
        Formula::Counts counts = description.formula->counts();
        for (auto& entry : counts) {
            entry.second *= n;
        }
        for (const Record& record : index.with_formula({counts, n * description.formula->charge()})) {
            const std::vector<Interval> usable = record.usable_intervals();
            const auto interval = std::ranges::find_if(usable, [&](const Interval& i) { return i.range.contains(T); });
            if (record.state == State::gas && interval != usable.end()) {
                const double G = series_enthalpy(interval->terms, T) - T * series_entropy(interval->terms, T);
                if (std::exp((n * gibbs_energy(substance, T) - G) / (gas_constant * T)) >
                    0.01) {  // its pressure in bar
                    others.push_back(record);
                }
            }
        }
    }
    if (!others.empty()) {
        description.notes.push_back("the gas from " + to_fixed(T, 1) + " K is " + substance.phases().back().name +
                                    " alone; the real vapour also holds " + list_names(others) + ", and forms lower");
    }
}

/// Whether a change of phase is called melting, but takes no heat.
[[nodiscard]] inline bool melts_without_heat(State from, State to, double latent_heat) {
    return from == State::solid && to == State::liquid && std::abs(latent_heat) < 10;
}

[[nodiscard]] inline Substance assemble(const RecordIndex& index, std::vector<Record> records,
                                        Description description) {
    description.formula = records.front().formula;
    description.source = index.title;
    // Phases that calor wrote with an unknown constant share their zero, so their Gibbs energies still compare.
    Known known;
    for (Record& record : records) {
        if (&record != records.data() && record.known != known) {
            throw LookupError(quote(description.name) + " fits records that count H or S from different zeros; " +
                              "name one of: " + list_names(records));
        }
        known = std::exchange(record.known, {});
        description.estimated = description.estimated || record.estimated;
        for (const std::string& note : record.notes) {
            description.notes.push_back((record.name == description.name ? "" : record.name + ": ") + note);
        }
    }
    std::vector<Phase> phases = stable_phases(phases_of(records, description.notes), description.notes);
    for (Phase& phase : phases) {
        if (known != Known{}) {
            phase.model = Anchored<AnyModel>::shifted(phase.model, {.known = known});
        }
    }
    const Substance draft(description, phases);
    for (const auto& [T, latent_heat, below] : draft.transitions()) {
        if (melts_without_heat(phases[below].state, phases[below + 1].state, latent_heat)) {
            description.notes.push_back(phases[below + 1].name + " takes over at " + to_text(T, 10) +
                                        " K with no latent heat, so it may be the solid under another name");
        }
    }
    note_other_vapours(index, draft, description);
    return {std::move(description), std::move(phases)};
}

/// A formula, and the states that its suffix allows.
struct Query {
    std::string stem;
    bool solid = true, liquid = true, gas = true;

    explicit Query(std::string_view text) : stem(text) {
        const SpeciesName parts = split_name(text, State::unknown);
        const std::string tag = lower_case(parts.tag);
        const State state = state_of_tag(tag);
        const bool both = tag == "cr,l" || tag == "s,l";
        if (parts.isomer.empty() && (both || state != State::unknown)) {
            stem = parts.stem.substr(0, parts.stem.find_last_not_of(' ') + 1);
            solid = both || state == State::solid;
            liquid = both || state == State::liquid;
            gas = state == State::gas;
        }
    }

    [[nodiscard]] bool allows(State state) const {
        switch (state) {
            case State::solid:
                return solid;
            case State::liquid:
                return liquid;
            case State::gas:
                return gas;
            default:
                return solid && liquid;
        }
    }
};

/// The records that `text` means, in any state.
[[nodiscard]] inline std::vector<Record> match(const RecordIndex& index, std::string_view text, const Query& query) {
    std::string error;
    const std::optional<Formula> formula = try_formula(query.stem, &error);
    std::vector<Record> named = index.select([&](RecordKey key) { return key.name == text; });
    std::vector<Record> records = formula ? index.with_formula(*formula) : std::vector<Record>{};
    // `H2O` is the gas's name, but first of all a formula; and `NaOH(s)` is every solid, where one is named so too.
    const bool names_these = named.empty() || named.front().formula == formula;
    if (!named.empty() && (records.empty() || !names_these || (query.stem != text && !text.ends_with("(s)")))) {
        return named;
    }
    if (records.empty()) {
        records = index.select([&](RecordKey key) { return key.name == query.stem; });  // `C4H10,n-butane(g)`
    } else {
        records = one_isomer(std::move(records), query.stem);
    }
    if (records.empty()) {
        const std::vector<Record> near = near_misses(index, query.stem);
        throw LookupError(quote(text) + " is not in " + index.title + (formula ? "" : " (" + error + ")") +
                          (near.empty() ? "" : "; near it: " + list_names(near)));
    }
    return records;
}

/// The run of a substance's phases that are `wanted`; nothing where there is none.
[[nodiscard]] inline std::optional<Substance> some_phases(const Substance& substance,
                                                          const std::function<bool(State)>& wanted) {
    const std::vector<Phase>& all = substance.phases();
    const auto first = std::ranges::find_if(all, wanted, &Phase::state);
    const auto last = std::ranges::find_if_not(first, all.end(), wanted, &Phase::state);
    if (first == last) {
        return std::nullopt;
    }
    return first == all.begin() && last == all.end() ? substance : Substance(substance.description(), {first, last});
}

/// Of a file's whole substances with one formula, the one that `text` means. Several that are each one phase, named as
/// in a data file, make up one substance.
[[nodiscard]] inline Substance choose_whole(const RecordIndex& index, const std::vector<Record>& records,
                                            std::string_view text) {
    Description description{.name = std::string(text), .formula = records.front().formula, .source = index.title};
    std::vector<Phase> phases;
    const Substance* named = nullptr;
    for (const Record& record : records) {
        if (!record.substance) {
            continue;
        }
        const Substance& whole = *record.substance;
        named = named == nullptr && (record.name == text || records.size() == 1) ? &whole : named;
        if (whole.phases().size() == 1 && whole.known() == Known{} && !record.estimated &&
            (record.state == State::gas ||
             (record.name != text && !split_name(record.name, record.state).tag.empty()))) {
            phases.push_back(whole.phases().front());
        }
    }
    if (phases.size() == records.size() && records.size() > 1) {
        phases = stable_phases(std::move(phases), description.notes);
        return {std::move(description), std::move(phases)};
    }
    if (named == nullptr) {
        throw LookupError(quote(text) + " fits several substances in " + index.title +
                          "; name one of: " + list_names(records));
    }
    return *named;
}

/// Whether a user would expect a solid: the formula is neutral and holds a metal or a metalloid.
[[nodiscard]] inline bool suggests_solid(const Formula& formula) {
    constexpr std::string_view non_metals = " H D T He C N O F Ne P S Cl Ar Se Br Kr I Xe Rn ";
    return formula.charge() == 0 && std::ranges::any_of(formula.counts(), [&](const auto& entry) {
               return find_element(entry.first) && non_metals.find(' ' + entry.first + ' ') == std::string_view::npos;
           });
}

[[nodiscard]] inline Substance look_up(const RecordIndex& index, std::string_view text, bool with_gas) {
    const Query query(text);
    const std::vector<Record> all = match(index, text, query);
    std::vector<Record> records;
    for (Record record : all) {
        const auto wanted = [&](State state) {
            return (record.name == text || query.allows(state)) && (with_gas || state != State::gas);
        };
        const bool whole = record.substance.has_value();
        record.substance = record.substance ? some_phases(*record.substance, wanted) : std::nullopt;
        // A bad record may have been lost before its state was read.
        if (whole ? record.substance.has_value()
                  : wanted(record.state) || (!record.error.empty() && record.state == State::unknown)) {
            records.push_back(std::move(record));
        }
    }
    if (records.empty()) {
        throw LookupError(quote(text) + " is not in " + index.title +
                          (with_gas ? " in that state" : " as a solid or liquid") + "; it has: " + list_names(all));
    }
    const Record& first = records.front();
    if (first.substance) {
        return choose_whole(index, records, text);
    }
    Description description{.name = std::string(text)};
    if (query.solid && first.formula && suggests_solid(*first.formula) &&
        std::ranges::all_of(all, [](const Record& record) { return record.state == State::gas; })) {
        description.notes.push_back("this is the gas: " + index.title + " has no solid or liquid of this formula");
    }
    const std::string stem = split_name(first.name, first.state).stem;
    if (first.formula && first.formula->count("C") > 0 && first.formula->count("H") > 0 && first.name != text &&
        lower_case(first.name) != lower_case(query.stem) && lower_case(stem) != lower_case(query.stem)) {
        description.notes.push_back("taken to be " + first.name + ", the one isomer of this formula in " + index.title);
    }
    return assemble(index, records, std::move(description));
}

}  // namespace calor::detail
