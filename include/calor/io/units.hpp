#pragma once

#include <calor/core/constants.hpp>
#include <calor/core/error.hpp>
#include <calor/core/message.hpp>
#include <calor/io/text.hpp>

#include <cmath>
#include <cstddef>
#include <optional>
#include <string_view>

namespace calor {
namespace detail {

struct TypedTemperature {
    double value;
    double zero;   ///< in K
    double scale;  ///< K a degree
};

[[nodiscard]] inline TypedTemperature split_temperature(std::string_view text) {
    const std::size_t end = text.find_last_of("0123456789.") + 1;
    const std::optional<double> value = parse_number(text.substr(0, end));
    std::string_view unit = trim(text.substr(end));
    unit.remove_prefix(unit.starts_with("°") ? std::string_view("°").size() : 0);
    if (value && (unit.empty() || unit == "K" || unit == "k")) {
        return {*value, 0, 1};
    }
    if (value && (unit == "C" || unit == "c")) {
        return {*value, zero_celsius, 1};
    }
    if (value && (unit == "F" || unit == "f")) {
        return {*value, zero_celsius - 32 / 1.8, 1 / 1.8};
    }
    throw ParseError(quote(text) + " is not a temperature: write 298.15, 298.15K, 25C or 77F");
}

}  // namespace detail

/// `298.15`, `298.15K`, `25C`, `25 °C` or `77F`, in K. Throws ParseError.
[[nodiscard]] inline double parse_temperature(std::string_view text) {
    const auto [value, zero, scale] = detail::split_temperature(text);
    // To the nanokelvin, so that 25C is the double 298.15 and lies in a range that starts there.
    return zero == 0 ? value : std::round((zero + value * scale) * 1e9) / 1e9;
}

/// The same for a step: `10C` is 10 K.
[[nodiscard]] inline double parse_temperature_difference(std::string_view text) {
    const auto typed = detail::split_temperature(text);
    return typed.value * typed.scale;
}

}  // namespace calor
