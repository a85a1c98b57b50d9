#pragma once

#include <calor/core/constants.hpp>
#include <calor/core/error.hpp>
#include <calor/io/card.hpp>
#include <calor/io/database.hpp>
#include <calor/io/marks.hpp>
#include <calor/io/record.hpp>
#include <calor/io/text.hpp>
#include <calor/io/thermo_inp.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Chemkin's thermodynamic data (Kee, Rupley and Miller, SAND89-8009), alone or inside a mechanism.
namespace calor {
namespace detail {

/// A line without its comment.
[[nodiscard]] inline std::string_view before_comment(const Card& card) {
    return trim(card.text.substr(0, card.text.find('!')));
}

/// The numbers of a line that has left its columns. Each ends at a blank or at the next one's sign.
[[nodiscard]] inline std::optional<std::vector<std::string_view>> loose_numbers(std::string_view text) {
    std::vector<std::string_view> numbers;
    for (text = trim(text); !text.empty(); text = trim(text.substr(numbers.back().size()))) {
        std::size_t end = 1;
        while (end < text.size() && (std::string_view(" \t+-").find(text[end]) == std::string_view::npos ||
                                     std::string_view("EeDd").find(text[end - 1]) != std::string_view::npos)) {
            ++end;
        }
        numbers.push_back(text.substr(0, end));
        if (!parse_number(numbers.back())) {
            return std::nullopt;
        }
    }
    return numbers;
}

/// One THERMO section of seven-coefficient records.
class Nasa7Reader {
public:
    Nasa7Reader(std::span<const Card> cards, double pressure) : cards_(cards), pressure_(pressure) {}

    /// Records are found by their shape, not by counting lines, so that a bad one does not shift the rest.
    void read(std::vector<Record>& records) {
        for (std::size_t at = 0; at < cards_.size();) {
            const std::size_t first = at++;
            if (read_default_temperatures(cards_[first])) {
                continue;
            }
            const bool orphan = is_data(cards_[first]);
            while (!orphan && at < cards_.size() && before_comment(cards_[at - 1]).ends_with('&') &&
                   !is_data(cards_[at])) {
                ++at;
            }
            const std::size_t data = at;
            while (at < cards_.size() && is_data(cards_[at]) && (orphan || index_of(cards_[at - 1]) != 4)) {
                ++at;
            }
            if (orphan) {
                records.push_back(start_record(cards_[first], "(line " + std::to_string(cards_[first].line) + ")"));
                records.back().error =
                    ParseError(cards_[first].file, cards_[first].line, "these coefficients have no name line").what();
            } else if (at > data || index_of(cards_[first]) == 1) {
                records.push_back(record(cards_.subspan(first, data - first), cards_.subspan(data, at - data)));
            }
        }
    }

    /// Whether the line holds coefficients.
    [[nodiscard]] static bool is_data(const Card& card) {
        const std::string_view text = before_comment(card);
        if (text.empty() || text.find_first_of("+-.0123456789") != 0 || index_of(card) == 1) {
            return index_of(card) > 1 && card.field(19, 30).find('.') != std::string_view::npos;
        }
        const auto numbers = loose_numbers(text);
        return (index_of(card) > 1 && card.field(1, 30).find('.') != std::string_view::npos) ||
               (text.find('.') < 4 && (numbers || parse_number(card.field(1, 15))));
    }

private:
    using Set = std::array<double, 7>;

    /// The line's own number in column 80, or zero.
    [[nodiscard]] static int index_of(const Card& card) {
        const bool has = card.text.size() >= 80 && card.text[78] == ' ' && card.text[79] >= '1' &&
                         card.text[79] <= '4' && card.text.find('!') > 79;
        return has ? card.text[79] - '0' : 0;
    }

    [[nodiscard]] bool read_default_temperatures(const Card& card) {
        std::vector<std::string_view> words = words_of(before_comment(card));
        words.resize(std::min<std::size_t>(words.size(), 3));
        std::vector<double> values;
        for (const std::string_view word : words) {
            values.push_back(parse_number(word).value_or(0.0));
        }
        if (values.size() < 3 || index_of(card) != 0 || std::ranges::min(values) < 1) {
            return false;
        }
        std::ranges::sort(values);  // some files give the middle one last
        low_ = values[0];
        middle_ = values[1];
        high_ = values[2];
        return true;
    }

    [[nodiscard]] static Record start_record(const Card& card, std::string name) {
        return {.name = std::move(name),
                .source = std::string(card.file) + ":" + std::to_string(card.line),
                .line = card.line};
    }

    /// `head` is the name line and any lines of elements that follow an &.
    [[nodiscard]] Record record(std::span<const Card> head, std::span<const Card> data) const {
        // Columns count characters, and an accent in the date would be two bytes.
        std::string narrow(head.front().text.substr(0, head.front().text.find('!', 24)));
        std::erase_if(narrow, is_utf8_continuation);
        const Card title{narrow, head.front().file, head.front().line};

        // A name may run on into the date's columns, unless a date follows it without a blank.
        const std::string_view name = words_of(head.front().text).front();
        const bool has_date = name.size() == count_characters(name) && name.size() > 18 &&
                              (name.size() >= 24 || !title.field(name.size() + 1, 24).empty());
        Record record = start_record(title, std::string(has_date ? name.substr(0, 18) : name));
        read_or_keep_error(record, title.file, title.line, [&] {
            record.formula = composition(title, head.subspan(1));
            record.state = state(title, record.name);
            const std::vector<double> a = coefficients(head.back(), data);
            record.last_line = data.back().line;
            Set upper{};
            Set lower{};
            std::copy_n(a.begin(), 7, upper.begin());
            std::copy_n(a.begin() + 7, 7, lower.begin());
            add_intervals(record, title, lower, upper);
            if (a.size() == 15 && a.back() != 0) {
                record.enthalpy_of_formation = a.back() * gas_constant;  // NASA's and Burcat's files add H(298.15)/R
            }
            read_marks(head.front().marks, record);
            move_to_one_bar(record, has_mark(head.front().marks, "1 bar") ? standard_pressure : pressure_);
        });
        return record;
    }

    [[nodiscard]] static bool is_letter(char c) { return is_upper(to_upper(c)); }

    [[nodiscard]] static bool has_fifth_element(const Card& title) {
        return !title.field(74, 75).empty() && is_letter(title.field(74, 75).front());
    }

    [[nodiscard]] static std::optional<Formula> composition(const Card& title, std::span<const Card> more) {
        if (title.text.size() < 45) {
            title.fail(
                "a name line has the elements in columns 25-44 and the phase in column 45, but this one is short");
        }
        Formula::Counts fields;
        const auto take = [&](std::size_t column, std::size_t width) {
            const std::string_view symbol = title.field(column, column + 1);
            const double count = title.number(column + 2, column + width - 1, "a count of atoms", 0.0);
            if (!symbol.empty() && std::ranges::all_of(symbol, is_letter)) {
                fields.emplace_back(symbol, count);
            } else if (count != 0 || symbol.find_first_not_of("0.") != std::string_view::npos) {
                title.fail("columns " + std::to_string(column) + "-" + std::to_string(column + width - 1) + " hold " +
                           quote(title.field(column, column + width - 1)) + ", which is not an element and its count");
            }
        };
        for (std::size_t column = 25; column < 45; column += 5) {
            take(column, 5);
        }
        if (has_fifth_element(title)) {
            take(74, 5);
        }
        // Some mechanisms go on past column 80, with ten columns to an element.
        for (std::size_t column = 81; column < title.text.size() && is_letter(title.text[column - 1]) &&
                                      parse_number(title.field(column + 2, column + 9));
             column += 10) {
            take(column, 10);
        }
        Formula::Counts extended;
        for (const Card& card : more) {
            const std::vector<std::string_view> words = words_of(card.text.substr(0, card.text.find_first_of("&!")));
            for (std::size_t i = 0; i < words.size(); i += 2) {
                const std::optional<double> count = i + 1 < words.size() ? parse_number(words[i + 1]) : std::nullopt;
                if (!count || !is_letter(words[i].front()) || extended.size() == 256) {
                    card.fail("after an &, a line holds elements, each with its count");
                }
                std::erase_if(fields,
                              [&](const auto& field) { return lower_case(field.first) == lower_case(words[i]); });
                extended.emplace_back(words[i], *count);
            }
        }
        fields.insert(fields.end(), extended.begin(), extended.end());
        return formula_from_fields(fields);
    }

    [[nodiscard]] static State state(const Card& title, std::string_view name) {
        switch (to_upper(title.text[44])) {
            case 'G':
            case ' ':
            case '0':
                return State::gas;
            case 'L':
                return State::liquid;
            case 'S':
                return State::solid;
            default:
                if (!is_letter(title.text[44])) {
                    title.fail("the phase in column 45 is " + quote(title.field(45, 45)) + ", but must be G, L or S");
                }
                return condensed_state(name);
        }
    }

    /// The upper range's seven, the lower range's seven, and a fifteenth number where there is one.
    [[nodiscard]] static std::vector<double> coefficients(const Card& before, std::span<const Card> data) {
        std::vector<double> all;
        for (std::size_t i = 0; i < data.size(); ++i) {
            const int index = index_of(data[i]);
            if (i == 3 || (index != 0 && index != static_cast<int>(i) + 2)) {
                data[i].fail("this is line " + std::to_string(i + 2) + " of a record of four lines" +
                             (i == 3 ? "" : ", but column 80 says " + std::to_string(index)));
            }
            const std::vector<double> values = numbers_on(data[i], i + 2);
            all.insert(all.end(), values.begin(), values.end());
        }
        if (data.size() < 3) {
            (data.empty() ? before : data.back()).fail("the record stops here, before the end of its four lines");
        }
        return all;
    }

    [[nodiscard]] static std::vector<double> numbers_on(const Card& line, std::size_t index) {
        const Card card{line.text.substr(0, line.text.find('!')), line.file, line.line};
        const std::size_t count = index == 4 ? 4 : 5;
        std::vector<double> values;
        try {
            for (std::size_t k = 0; k < count; ++k) {
                values.push_back(card.number(15 * k + 1, 15 * k + 15, "a coefficient"));
            }
            const std::size_t end = 15 * count;
            if (card.text.size() < end || (card.text.size() > end && is_digit(card.text[end]) && index != 4)) {
                card.fail("the last number does not end in column " + std::to_string(end));
            }
            if (const std::optional<double> more = parse_number(card.field(61, 75));
                index == 4 && more && card.field(61, 75).find('.') != std::string_view::npos) {
                values.push_back(*more);
            }
            return values;
        } catch (const ParseError&) {
            // Out of its columns, the line is still clear if it has just its numbers, and the last is whole.
            auto words = loose_numbers(card.text).value_or(std::vector<std::string_view>{});
            const bool numbered = !words.empty() && words.back() == std::to_string(index);
            words.resize(words.size() - (numbered ? 1 : 0));
            if (words.size() < count || words.size() > 5 ||
                (!numbered && words.back().find_last_of("EeDd") != words.back().size() - 4)) {
                throw;
            }
            values.clear();
            for (const std::string_view word : words) {
                values.push_back(parse_number(word).value_or(0.0));
            }
            return values;
        }
    }

    struct Temperatures {
        Range range;
        std::optional<double> middle;
    };

    [[nodiscard]] Temperatures temperatures(const Card& title, const std::optional<Formula>& formula) const {
        const std::size_t last = has_fifth_element(title) ? 73 : 78;
        const std::vector<std::string_view> loose = words_of(title.field(46, last));
        std::vector<std::string_view> rest = words_of(title.field(66, last));
        Temperatures found{};
        try {
            found.range = {title.number(46, 55, "the lowest temperature", low_),
                           title.number(56, 65, "the highest temperature", high_)};
        } catch (const ParseError&) {
            if (loose.size() < 2 || !parse_number(loose[0]) || !parse_number(loose[1])) {
                throw;
            }
            found.range = {parse_number(loose[0]).value_or(0.0), parse_number(loose[1]).value_or(0.0)};
            rest.assign(loose.begin() + 2, loose.end());
        }
        if (rest.empty()) {
            return found;
        }
        const std::optional<double> value = parse_number(rest.front());
        if (!value) {
            title.fail("the middle temperature in columns 66-73 is " + quote(rest.front()) + ", which is not a number");
        }
        // NASA's and Burcat's files have the molar mass here, in columns 66-78.
        const bool elements = formula && std::ranges::all_of(formula->counts(), [](const auto& entry) {
                                  return find_element(entry.first).has_value();
                              });
        const bool ends_late = rest.front().data() + rest.front().size() - title.text.data() >= 77;
        const bool is_mass = *value != std::round(*value) &&
                             (ends_late || (elements && std::abs(1000 * formula->molar_mass() / *value - 1) < 2e-4));
        found.middle = is_mass || *value == 0 ? std::nullopt : value;
        return found;
    }

    void add_intervals(Record& record, const Card& title, const Set& lower_set, const Set& upper_set) const {
        const auto terms = [](const Set& a) {
            return SeriesTerms<>::from_array({0, 0, a[0], a[1], a[2], a[3], a[4], a[5], a[6]}, gas_constant);
        };
        const SeriesTerms<> lower = terms(lower_set);
        const SeriesTerms<> upper = terms(upper_set);
        const Temperatures given = temperatures(title, record.formula);
        const Range range = given.range;
        const auto inside = [&](double T) { return T > range.min && T < range.max; };
        double middle = given.middle.value_or(middle_);
        if (lower == upper || lower_set == Set{} || upper_set == Set{}) {
            record.intervals = {{range, lower_set == Set{} ? upper : lower}};
            if (lower != upper && given.middle && inside(middle)) {
                record.notes.emplace_back(
                    "one of its two sets of coefficients is zero, so the other serves throughout");
            }
            return;
        }
        if (!range.contains(middle) && inside(middle_) && sets_meet(lower, upper, middle_)) {
            record.notes.push_back("its middle temperature, " + to_text(middle) + " K, is outside its range; " +
                                   to_text(middle_) + " K is used, where its two sets of coefficients meet");
            middle = middle_;
        }
        if (inside(middle)) {
            record.intervals = {{{range.min, middle}, lower}, {{middle, range.max}, upper}};
        } else {
            record.intervals = {{range, middle >= range.max ? lower : upper}};
        }
    }

    [[nodiscard]] static bool sets_meet(const SeriesTerms<>& a, const SeriesTerms<>& b, double T) {
        const double allowed = 0.01 * std::abs(series_heat_capacity(a, T));
        return std::abs(series_heat_capacity(a, T) - series_heat_capacity(b, T)) < allowed &&
               std::abs(series_enthalpy(a, T) - series_enthalpy(b, T)) < allowed * T &&
               std::abs(series_entropy(a, T) - series_entropy(b, T)) < allowed;
    }

    std::span<const Card> cards_;
    double pressure_;
    std::optional<double> low_;
    double middle_ = 1000;
    std::optional<double> high_;
};

enum class ChemkinKeyword { none, thermo, thermo_nasa9, end, other_section };

/// What a line of a mechanism starts or ends. A title that begins "Thermo data of" is no keyword.
[[nodiscard]] inline ChemkinKeyword keyword_of(const Card& card) {
    const std::string_view text = before_comment(card);
    const std::string first = upper_case(text.substr(0, std::min<std::size_t>(text.find_first_of(" \t"), 12)));
    const std::string rest = upper_case(trim(text.substr(first.size(), 40)));
    const auto spells = [&](std::string_view word) { return first.size() >= 4 && word.starts_with(first); };
    if (spells("THERMO") && (rest.empty() || rest == "ALL" || rest.ends_with("NASA9"))) {
        return rest.ends_with("NASA9") ? ChemkinKeyword::thermo_nasa9 : ChemkinKeyword::thermo;
    }
    if ((first == "END" && rest.empty()) || first == "ENDOFDATA") {
        return ChemkinKeyword::end;
    }
    const bool other = spells("ELEMENTS") || spells("SPECIES") || spells("REACTIONS") || spells("TRANSPORT");
    return other ? ChemkinKeyword::other_section : ChemkinKeyword::none;
}

[[nodiscard]] inline std::vector<Record> read_chemkin_records(std::string_view text, std::string_view file) {
    const std::vector<Card> cards = cards_of(text, file);
    const auto is_header = [](const Card& card) {
        const ChemkinKeyword keyword = keyword_of(card);
        return keyword == ChemkinKeyword::thermo || keyword == ChemkinKeyword::thermo_nasa9;
    };
    const auto closes = [&](const Card& card) {
        const ChemkinKeyword keyword = keyword_of(card);
        const bool is_species = &card != &cards.back() && Nasa7Reader::is_data((&card)[1]);
        return keyword != ChemkinKeyword::none && (keyword != ChemkinKeyword::other_section || !is_species);
    };
    std::vector<Record> records;
    const auto read_section = [&](std::span<const Card> section, std::string_view marks) {
        if (std::ranges::any_of(section, is_nasa9_limits)) {
            const std::vector<Record> more = ThermoInpReader({section.begin(), section.end()}, file).read();
            records.insert(records.end(), more.begin(), more.end());
        } else {
            Nasa7Reader(section, has_mark(marks, "1 bar") ? standard_pressure : one_atmosphere).read(records);
        }
    };
    auto header = std::ranges::find_if(cards, is_header);
    if (header == cards.end() && !cards.empty()) {
        read_section(cards, cards.front().marks);
    }
    while (header != cards.end()) {
        const auto end = std::find_if(header + 1, cards.end(), closes);
        read_section({header + 1, end}, header->marks);
        header = std::find_if(end, cards.end(), is_header);
    }
    if (records.empty()) {
        throw ParseError(std::string(file) + ": it has no thermodynamic data; a mechanism without a THERMO section " +
                         "keeps that in a file of its own");
    }
    return records;
}

}  // namespace detail

/// Reads the text of a Chemkin thermo file, or the THERMO sections of a mechanism. Seven-coefficient records are taken
/// with today's R, and their gases from 1 atm to 1 bar; nine-coefficient records are read as in a thermo.inp.
/// A record that cannot be read keeps its `error`, and costs no other; a text with no record throws ParseError.
[[nodiscard]] inline Database parse_chemkin(std::string_view text, const std::string& file = "therm.dat") {
    return {file, detail::read_chemkin_records(text, file)};
}

[[nodiscard]] inline Database read_chemkin(const std::filesystem::path& path) {
    return parse_chemkin(read_text_file(path), path.string());
}

}  // namespace calor
