#pragma once

#include <calor/core/constants.hpp>
#include <calor/io/escape.hpp>
#include <calor/io/exchange.hpp>
#include <calor/io/record/fields.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>

// What other programs' formats have no field for. calor puts it in a comment, `calor: estimate; Hf unknown`, and reads
// it back from there.
namespace calor::detail {

/// `more` is a format's own mark. Empty where there is nothing to say.
[[nodiscard]] inline std::string marks_of(const Record& record, std::string_view more = {}) {
    std::string marks;
    for (const std::string_view mark : {std::string_view(record.estimated ? "estimate" : ""),
                                        std::string_view(record.known.enthalpy_of_formation ? "" : "Hf unknown"),
                                        std::string_view(record.known.entropy ? "" : "S unknown"), more}) {
        marks += mark.empty() ? "" : (marks.empty() ? "calor: " : "; ") + std::string(mark);
    }
    return marks;
}

[[nodiscard]] inline bool has_mark(std::string_view comment, std::string_view mark) {
    const std::size_t start = comment.find("calor:");
    if (start == std::string_view::npos) {
        return false;
    }
    comment.remove_prefix(start);
    return comment.substr(0, comment.find_first_of("|\n")).find(mark) != std::string_view::npos;
}

inline void read_marks(std::string_view comment, Record& record) {
    record.estimated = has_mark(comment, "estimate");
    record.known = {!has_mark(comment, "Hf unknown"), !has_mark(comment, "S unknown")};
    if (!record.known.enthalpy_of_formation) {
        record.enthalpy_of_formation.reset();
    }
}

/// A user's text for a comment: ASCII on one line, and never taken for marks.
[[nodiscard]] inline std::string comment_text(std::string_view text) {
    std::string plain;
    for (const char c : printable(text)) {
        if (!is_utf8_continuation(c)) {
            plain += static_cast<unsigned char>(c) < 0x80 && !(c == ':' && plain.ends_with("calor")) ? c : '.';
        }
    }
    return plain;
}

/// How much more entropy the record has at 1 bar than at its file's pressure: R ln(p / 1 bar) for an ideal gas, and
/// nothing worth counting for a condensed phase.
[[nodiscard]] inline double entropy_above_file(const Record& record) {
    return record.state == State::gas ? gas_constant * std::log(record.file_pressure / standard_pressure) : 0.0;
}

/// Takes intervals that were read at `pressure` to 1 bar.
inline void move_to_one_bar(Record& record, double pressure) {
    record.file_pressure = pressure;
    const double shift = entropy_above_file(record);
    for (Interval& interval : record.intervals) {
        interval.terms.entropy_offset += shift;
    }
    if (shift != 0) {
        record.notes.push_back("S is moved by " + to_text(shift, 4) + " J/(mol K), from the file's " +
                               (pressure == one_atmosphere ? "1 atm" : to_text(pressure, 7) + " Pa") + " to 1 bar");
    }
}

/// NASA's nine coefficients of an interval, for the gas constant R and the record's `file_pressure`.
[[nodiscard]] inline std::array<double, 9> file_coefficients(const Record& record, const Interval& interval, double R) {
    std::array<double, 9> a = interval.terms.to_array();
    a[8] -= entropy_above_file(record);
    for (double& term : a) {
        term /= R;
    }
    return a;
}

}  // namespace calor::detail
