#pragma once

#include <calor/core/constants.hpp>
#include <calor/core/error.hpp>
#include <calor/io/cantera_units.hpp>
#include <calor/io/database.hpp>
#include <calor/io/marks.hpp>
#include <calor/io/record.hpp>
#include <calor/io/text.hpp>
#include <calor/io/yaml_tree.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// The species of a Cantera YAML file. It needs yaml-cpp, which has to be linked.
namespace calor {
namespace detail {

inline constexpr std::size_t max_cantera_species = 500'000;

class CanteraReader {
public:
    explicit CanteraReader(std::string_view file) : file_(file), tree_(file) {}

    [[nodiscard]] std::vector<Record> read(std::string_view text) {
        if (static_cast<std::size_t>(std::ranges::count_if(text, [](char c) { return c == ',' || c == '\n'; })) >
            max_yaml_values) {
            throw ParseError(std::string(file_) + ": it has more than the limit of 4,000,000 values");
        }
        try {
            const YamlNode& root = tree_.parse(text);
            add_sections(root);
        } catch (const YamlLimit&) {
            throw;
        } catch (const ParseError&) {
            sections_.clear();
            if (!salvage(text)) {
                throw;
            }
        }
        Units units;
        for (const Section& section : sections_) {
            if (section.name == "units" && section.node != nullptr) {
                units = with_units(units, section.node);
            } else if (section.name == "phases") {
                std::ranges::for_each(section.items, [&](const YamlNode* phase) { read_phase(*phase); });
            }
        }
        for (const Section& section : sections_) {
            read_section(section, units);
        }
        if (records_.empty()) {
            throw ParseError(std::string(file_) + ": it is YAML, but defines no species");
        }
        std::ranges::sort(records_, {}, &Record::line);
        return std::move(records_);
    }

private:
    using Kind = YamlNode::Kind;

    /// The defaults that a `units` entry changes, each as its factor to SI.
    struct Units {
        double energy = 1;
        double amount = 1000;
        double pressure = 1;
    };

    struct Section {
        std::string name;
        const YamlNode* node;
        std::vector<const YamlNode*> items;
    };

    void add_sections(const YamlNode& root) {
        if (root.kind == Kind::list) {  // a list of species, cut from a larger file
            sections_.push_back({"species", &root, root.items});
        }
        for (std::size_t i = 0; root.kind == Kind::map && i + 1 < root.items.size(); i += 2) {
            const YamlNode* value = root.items[i + 1];
            sections_.push_back({root.items[i]->text, value, {}});
            if (value->kind == Kind::list) {
                sections_.back().items = value->items;
            }
        }
    }

    /// After a fault of syntax, parses each top-level entry and each item of its list alone, so that the fault costs
    /// one species. False where it lies in what every species depends on.
    [[nodiscard]] bool salvage(std::string_view text) {
        const std::vector<std::string_view> lines = split_lines(text, file_);
        std::size_t dash = std::string_view::npos;  // the indent of this section's items
        const auto starts_key = [](std::string_view line) {
            return !line.empty() && line.find_first_of(" \t-#%") != 0;
        };
        const auto starts_item = [&](std::string_view line) {
            const std::size_t indent = line.find_first_not_of(' ');
            return indent < line.size() && indent <= dash && line.substr(indent, 2) == "- ";
        };
        for (std::size_t first = 0, last = 0; first < lines.size(); first = last) {
            const bool is_key = starts_key(lines[first]);
            const bool is_item = starts_item(lines[first]) && !sections_.empty();
            dash = is_item ? lines[first].find('-') : std::string_view::npos;
            for (last = first + 1; last < lines.size() && !starts_key(lines[last]) && !starts_item(lines[last]);) {
                ++last;
            }
            const std::string_view chunk(lines[first].data(), lines[last - 1].data() + lines[last - 1].size());
            if (is_key) {
                sections_.push_back({std::string(chunk.substr(0, chunk.find_first_of(":\n"))), nullptr, {}});
            }
            if ((is_key || is_item) && !salvage_chunk(chunk, first + 1, is_key)) {
                return false;
            }
        }
        return !records_.empty() ||
               std::ranges::any_of(sections_, [](const Section& section) { return !section.items.empty(); });
    }

    [[nodiscard]] bool salvage_chunk(std::string_view chunk, std::size_t line, bool is_key) {
        try {
            const YamlNode& node = tree_.parse(chunk, line);
            if (is_key) {
                add_sections(node);
            } else {
                sections_.back().items.insert(sections_.back().items.end(), node.items.begin(), node.items.end());
            }
        } catch (const YamlLimit&) {
            throw;
        } catch (const ParseError& fault) {
            const std::string& section = sections_.back().name;
            if (section == "units" || section == "phases" || chunk.find("units:") < chunk.find('\n')) {
                return false;
            }
            if (chunk.find("composition") != std::string_view::npos || section == "species") {
                const std::size_t key = chunk.find("name:");
                std::string_view name = key == std::string_view::npos ? "" : chunk.substr(key + 5);
                name = trim(name.substr(0, name.find_first_of("\n#")));
                const bool quoted = name.size() > 2 && (name.front() == '"' || name.front() == '\'');
                Record& record = add_record(quoted ? name.substr(1, name.size() - 2) : name, line);
                read_or_keep_error(record, file_, line, [&] { throw fault; });
            }
        }
        return true;
    }

    Record& add_record(std::string_view name, std::size_t line) {
        if (records_.size() == max_cantera_species) {
            throw YamlLimit(file_, line, "it has more than the limit of 500,000 species");
        }
        return records_.emplace_back(
            Record{.name = name.empty() ? "(line " + std::to_string(line) + ")" : std::string(name),
                   .source = std::string(file_) + ":" + std::to_string(line),
                   .line = line});
    }

    /// Notes for each species of a phase whether that phase is a gas. A species that is in both kinds counts as a gas.
    void read_phase(const YamlNode& phase) {
        const std::string_view model = tree_.text_of(phase, "thermo");
        const bool gas = model == "ideal-gas" || model == "Redlich-Kwong" || model == "Peng-Robinson" ||
                         model == "plasma" || model == "pure-fluid";
        const auto add = [&](const std::string& section, const YamlNode* names) {
            if (names == nullptr || names->kind == Kind::scalar) {  // absent, or `all`
                in_gas_[{section, ""}] |= gas;
                return;
            }
            for (const YamlNode* name : names->items) {
                if (!name->text.empty()) {
                    in_gas_[{section, name->text}] |= gas;
                }
            }
        };
        const YamlNode* species = tree_.find(phase, "species");
        add("species", species);
        for (std::size_t i = 0; species != nullptr && i < species->items.size(); ++i) {
            if (const YamlNode& entry = *species->items[i]; entry.kind == Kind::map && entry.items.size() == 2) {
                add(entry.items[0]->text, entry.items[1]);
            }
        }
    }

    void read_section(const Section& section, Units units) {
        for (const YamlNode* item : section.items) {
            const auto has = [&](std::string_view key) {
                return item->kind == Kind::map &&
                       std::ranges::any_of(item->items, [&](const YamlNode* part) { return part->text == key; });
            };
            if (item->items.size() == 2 && has("units")) {
                units = with_units(units, item->items[1]);
            } else if (section.name != "phases" && (has("composition") || (has("name") && has("thermo")) ||
                                                    (section.name == "species" && item->kind == Kind::map))) {
                const auto name = std::ranges::find(item->items, "name", &YamlNode::text);
                Record& record = add_record(item->items.end() - name > 1 ? name[1]->text : "", item->line);
                read_or_keep_error(record, file_, item->line,
                                   [&] { read_species(record, section.name, *item, units); });
            }
        }
    }

    [[nodiscard]] const YamlNode& required(const YamlNode& map, std::string_view key, Kind kind) const {
        const YamlNode* found = tree_.find(map, key);
        if (found == nullptr) {
            tree_.fail(map, quote(key) + " is missing");
        }
        if (found->kind != kind || (kind == Kind::scalar && found->text.empty())) {
            tree_.fail(*found, quote(key) + " must be a " +
                                   (kind == Kind::map    ? "mapping"
                                    : kind == Kind::list ? "list"
                                                         : "word"));
        }
        return *found;
    }

    [[nodiscard]] double factor(const YamlNode& place, std::string_view unit, const UnitPowers& dimension) const {
        if (const std::optional<double> found = cantera_unit_factor(unit, dimension)) {
            return *found;
        }
        tree_.fail(place, quote(unit) + " is not a unit that this value can have");
    }

    [[nodiscard]] Units with_units(Units units, const YamlNode* map) const {
        const auto set = [&](std::string_view key, const UnitPowers& dimension, double& value) {
            if (const YamlNode* unit = map != nullptr ? tree_.find(*map, key) : nullptr) {
                value = factor(*unit, unit->text, dimension);
            }
        };
        double kelvin = 1;
        set("energy", energy_dimension, units.energy);
        set("quantity", amount_dimension, units.amount);
        set("pressure", pressure_dimension, units.pressure);
        set("temperature", temperature_dimension, kelvin);
        if (map != nullptr && (kelvin != 1 || map->kind != Kind::map)) {
            tree_.fail(*map, "\"units\" must be a mapping, with temperatures in K");
        }
        return units;
    }

    /// `1.5 kJ/mol` in SI; or a bare number times `default_factor`.
    [[nodiscard]] double value(const YamlNode& node, const UnitPowers& dimension = {},
                               double default_factor = 1) const {
        const std::string_view text = node.text;
        const std::size_t blank = text.find(' ');
        const std::optional<double> number = parse_number(text.substr(0, blank));
        if (!number) {
            tree_.fail(node, (text.empty() ? "this" : quote(text)) + " is not a number");
        }
        const double result =
            *number *
            (blank == std::string_view::npos ? default_factor : factor(node, text.substr(blank + 1), dimension));
        require_finite("in SI units", "a value", result);
        return result;
    }

    void read_species(Record& record, const std::string& section, const YamlNode& species, Units units) const {
        static_cast<void>(required(species, "name", Kind::scalar));
        const YamlNode& composition = required(species, "composition", Kind::map);
        if (composition.items.size() > 512) {
            tree_.fail(composition, "it has more than 256 elements");
        }
        Formula::Counts fields;
        for (std::size_t i = 0; i + 1 < composition.items.size(); i += 2) {
            fields.emplace_back(composition.items[i]->text, value(*composition.items[i + 1]));
        }
        record.formula = formula_from_fields(fields);
        const YamlNode* thermo = tree_.find(species, "thermo");
        const std::string note = std::string(thermo != nullptr ? tree_.text_of(*thermo, "note") : "") + '\n' +
                                 std::string(tree_.text_of(species, "note"));
        record.state = state_of(record, section, species, note);
        if (thermo == nullptr) {
            return;  // as the ions of an electrolyte may
        }
        units = with_units(with_units(units, tree_.find(species, "units")), tree_.find(*thermo, "units"));
        const YamlNode& model = required(*thermo, "model", Kind::scalar);
        if (model.text == "constant-cp") {
            read_constant(record, *thermo, units);
        } else if (model.text == "NASA7" || model.text == "NASA9" || model.text == "Shomate") {
            read_polynomials(record, *thermo, model.text);
        } else {
            tree_.fail(model, "the model " + quote(model.text) + " is not NASA7, NASA9, Shomate or constant-cp");
        }
        const YamlNode* given = tree_.find(*thermo, "reference-pressure");
        const double pressure = given != nullptr ? value(*given, pressure_dimension, units.pressure) : one_atmosphere;
        require_positive("thermo", "the reference pressure", pressure);
        read_marks(note, record);
        move_to_one_bar(record, pressure);
    }

    /// A species has no state of its own in this format: its phase says, or else its other entries, or its name.
    [[nodiscard]] State state_of(const Record& record, const std::string& section, const YamlNode& species,
                                 std::string_view note) const {
        auto phase = in_gas_.find({section, record.name});
        phase = phase == in_gas_.end() ? in_gas_.find({section, ""}) : phase;
        if (phase != in_gas_.end()) {
            return phase->second ? State::gas : condensed_state(record.name);
        }
        const YamlNode* equation = tree_.find(species, "equation-of-state");
        if (has_mark(note, "condensed") ||
            (equation != nullptr && tree_.text_of(*equation, "model") == "constant-volume")) {
            return condensed_state(record.name);
        }
        // In `Ca(OH)` the bracket is part of the formula; in `Cs2SO4(I)` it is not.
        const std::string tag = split_name(record.name, State::solid).tag;
        const std::optional<Formula> group = try_formula(tag);
        const bool in_formula = group && record.formula && state_of_tag(tag) == State::unknown &&
                                tag.find_first_not_of("IV") != std::string::npos &&
                                std::ranges::all_of(group->counts(), [&](const auto& entry) {
                                    return record.formula->count(entry.first) > 0;
                                });
        const bool gas =
            tag.empty() || in_formula || state_of_tag(tag) == State::gas || tree_.find(species, "transport") != nullptr;
        return gas ? State::gas : condensed_state(record.name);
    }

    void read_polynomials(Record& record, const YamlNode& thermo, std::string_view model) const {
        const YamlNode& ends = required(thermo, "temperature-ranges", Kind::list);
        const YamlNode& data = required(thermo, "data", Kind::list);
        if (data.items.empty() || ends.items.size() != data.items.size() + 1) {
            tree_.fail(data, "there are " + std::to_string(data.items.size()) + " lists of coefficients for " +
                                 std::to_string(ends.items.size()) + " temperatures, but must be one between each two");
        }
        const std::size_t count = model == "NASA9" ? 9 : 7;
        for (std::size_t i = 0; i < data.items.size(); ++i) {
            const YamlNode& list = *data.items[i];
            if (list.kind != Kind::list || list.items.size() != count) {
                tree_.fail(list, std::string(model) + " needs a list of " + std::to_string(count) + " coefficients");
            }
            std::array<double, 9> a{};
            for (std::size_t k = 0; k < count; ++k) {
                a[k + 9 - count] = value(*list.items[k]);
            }
            record.intervals.push_back(
                {{value(*ends.items[i], temperature_dimension), value(*ends.items[i + 1], temperature_dimension)},
                 model == "Shomate" ? shomate_terms(a) : SeriesTerms<>::from_array(a, gas_constant)});
        }
    }

    /// From A to G in `a[2]` on, in the WebBook's units whatever the file's are. Shomate itself would refuse the
    /// faulty data that `check` has to see.
    [[nodiscard]] static SeriesTerms<> shomate_terms(const std::array<double, 9>& a) {
        return {a[6] * 1e6, 0, a[2], a[3] / 1e3, a[4] / 1e6, a[5] / 1e9, 0, a[7] * 1e3, a[8] - a[2] * std::log(1e3)};
    }

    void read_constant(Record& record, const YamlNode& thermo, const Units& units) const {
        const auto entry = [&](std::string_view key, const UnitPowers& dimension, double unit, double otherwise) {
            const YamlNode* found = tree_.find(thermo, key);
            if (found == nullptr && otherwise == 0) {
                record.notes.push_back("it gives no " + std::string(key) + ", which the format then defines as zero");
            }
            return found == nullptr || (key == "T-max" && lower_case(found->text).ends_with("inf"))
                       ? otherwise
                       : value(*found, dimension, unit);
        };
        const double molar = units.energy / units.amount;
        const double T0 = entry("T0", temperature_dimension, 1, reference_temperature);
        const double H = entry("h0", molar_energy_dimension, molar, 0);
        const double S = entry("s0", molar_entropy_dimension, molar, 0);
        const double Cp = entry("cp0", molar_entropy_dimension, molar, 0);
        require_positive("thermo", "T0", T0);
        // The format's default range is 0 K to infinity, and S has a limit at neither.
        const double low = entry("T-min", temperature_dimension, 1, 1);
        record.intervals.push_back(
            {{low == 0 ? 1 : low, entry("T-max", temperature_dimension, 1, any_temperature.max)},
             {.constant = Cp, .enthalpy_offset = H - Cp * T0, .entropy_offset = S - Cp * std::log(T0)}});
    }

    std::string_view file_;
    YamlTree tree_;
    std::vector<Section> sections_;
    std::map<std::pair<std::string, std::string>, bool> in_gas_;  ///< by section and name; no name stands for all
    std::vector<Record> records_;
};

}  // namespace detail

/// Reads the species of a Cantera YAML text: NASA7, NASA9, Shomate and constant-cp, in any section, with their units.
/// Gases are taken from their reference pressure, by default 1 atm, to 1 bar. A species that cannot be read keeps its
/// `error`, and costs no other; a text with no species throws ParseError.
[[nodiscard]] inline Database parse_cantera(std::string_view text, const std::string& file = "species.yaml") {
    // yaml-cpp does not take a lone carriage return for a line end.
    std::string plain(text);
    for (std::size_t i = 0; i < plain.size(); ++i) {
        plain[i] = plain[i] == '\r' && plain[i + 1] != '\n' ? '\n' : plain[i];
    }
    return {file, detail::CanteraReader(file).read(plain)};
}

[[nodiscard]] inline Database read_cantera(const std::filesystem::path& path) {
    return parse_cantera(read_text_file(path), path.string());
}

}  // namespace calor
