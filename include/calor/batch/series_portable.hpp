#pragma once

// Power series on any processor: a plain loop, with one division and one logarithm for all three properties.

#include <calor/batch/outputs.hpp>
#include <calor/batch/pack.hpp>
#include <calor/substance/series_table.hpp>

#include <cmath>
#include <cstddef>
#include <span>

namespace calor::detail {

/// What the terms of a series are multiplied by at one temperature.
class SharedPowers {
public:
    /// At 0 K, which no power series reaches, it serves for a series of zeros.
    explicit SharedPowers(double T) : T_(T), log_(T > 0 ? std::log(T) : 0), r_(T > 0 ? 1 / T : 0) {}

    [[nodiscard, gnu::always_inline]] PointValues operator()(const SeriesTerms<>& c) const {
        constexpr double third = 1.0 / 3;
        const double T = T_;
        const double a = c.inverse_square * r_;
        const double cube = c.cube * T;
        const double fourth = c.fourth * T * T;
        return {(a + c.inverse) * r_ + c.constant + T * (c.linear + T * (c.square + cube + fourth)),
                c.enthalpy_offset - a + c.inverse * log_ +
                    T * (c.constant + T * (c.linear / 2 + T * (c.square * third + cube / 4 + fourth * 0.2))),
                c.entropy_offset - (a / 2 + c.inverse) * r_ + c.constant * log_ +
                    T * (c.linear + T * (c.square / 2 + cube * third + fourth / 4))};
    }

private:
    double T_;
    double log_;
    double r_;
};

/// Goes from `begin` on, and returns where it stopped: at the end, or at a temperature outside `range`.
template <Packable Real>
[[nodiscard]] static std::size_t portable_series(std::span<const SeriesRow> rows, Range range,
                                                 std::span<const Real> temperatures, const Destinations<Real> out,
                                                 std::size_t begin) {
    for (; begin < temperatures.size() && range.contains(temperatures[begin]); ++begin) {
        const double T = temperatures[begin];
        const SeriesRow& row = rows[row_at(rows, T)];
        out.store(begin, SharedPowers(T)(row.terms()));
    }
    return begin;
}

}  // namespace calor::detail
