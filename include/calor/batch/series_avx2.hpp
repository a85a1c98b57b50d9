#pragma once

// The formulas of models/power_series.hpp, four temperatures at a time. Both kernels do the same arithmetic, so a
// result does not depend on its neighbours, or on how an array is shared out among threads.

#include <calor/batch/outputs.hpp>
#include <calor/batch/pack.hpp>
#include <calor/substance/series_table.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>

#ifdef CALOR_HAS_AVX2_KERNELS
namespace calor::detail::avx2 {

/// Each lane's terms, and the multiples that the two integrals need once halves of T carry their other divisors.
struct alignas(32) LaneTerms {
    Pack inverse_square, inverse, constant, linear, square, cube, fourth, enthalpy_offset, entropy_offset;
    Pack half_inverse_square, four_thirds_square, four_thirds_cube, four_fifths_fourth;
};

CALOR_AVX2_INLINE LaneTerms lane_terms(const Rows& rows) {
    const auto [inverse_square, inverse] = columns(rows, 0);
    const auto [constant, linear] = columns(rows, 2);
    const auto [square, cube] = columns(rows, 4);
    const auto [fourth, enthalpy_offset] = columns(rows, 6);
    const Pack entropy_offset = columns(rows, 8).first;
    return {inverse_square,
            inverse,
            constant,
            linear,
            square,
            cube,
            fourth,
            enthalpy_offset,
            entropy_offset,
            inverse_square * 0.5,
            square * (4.0 / 3),
            cube * (4.0 / 3),
            fourth * 0.8};
}

struct Powers {
    Pack T;
    Pack reciprocal;
    Pack log;
};

template <Packable Real>
CALOR_AVX2_INLINE void store_series(const LaneTerms& c, const Powers& powers, const Destinations<Real>& out,
                                    std::size_t at) {
    const auto [T, r, log] = powers;
    const Pack half = T * 0.5;
    if (out.heat_capacity != nullptr) [[likely]] {
        const Pack rising = fma(fma(fma(c.fourth, T, c.cube), T, c.square), T, c.linear);
        store(out.heat_capacity + at, fma(rising, T, fma(fma(c.inverse_square, r, c.inverse), r, c.constant)));
    }
    if (out.enthalpy != nullptr) [[likely]] {
        const Pack rising = fma(fma(fma(c.four_fifths_fourth, T, c.cube), T, c.four_thirds_square), half, c.linear);
        const Pack rest = fma(-c.inverse_square, r, c.enthalpy_offset);
        store(out.enthalpy + at, fma(c.inverse, log, fma(fma(rising, half, c.constant), T, rest)));
    }
    if (out.entropy != nullptr) [[likely]] {
        const Pack rising = fma(fma(fma(c.fourth, T, c.four_thirds_cube), half, c.square), half, c.linear);
        const Pack rest = fma(-fma(c.half_inverse_square, r, c.inverse), r, c.entropy_offset);
        store(out.entropy + at, fma(c.constant, log, fma(rising, T, rest)));
    }
}

/// Two neighbouring rows, from `begin` until `end` or nearly until a temperature that is in neither: returns how far
/// it came. Four lanes can fall into two rows in 16 ways, so a table of them all leaves nothing to shuffle.
/// The first two packs must be inside `range`.
template <Packable Real>
CALOR_AVX2_KERNEL std::size_t two_rows(const SeriesRow& low, const SeriesRow& high, Range range, const Real* T,
                                       const Destinations<Real> out, std::size_t begin, std::size_t end) {
    std::array<LaneTerms, 16> table;
    for (std::size_t way = 0; way < table.size(); ++way) {
        const std::array<const double*, 2> row{low.values.data(), high.values.data()};
        table[way] = lane_terms({row[way & 1U], row[(way >> 1U) & 1U], row[(way >> 2U) & 1U], row[way >> 3U]});
    }
    const Pack join = all(low.upper());
    const Interval limits = interval(range.min, range.max);

    // Three packs are under way at once, which hides the wait for the divisions and the logarithm.
    Pack log = finish_log(reduce_log(load(T + begin)));
    Pack reciprocal = 1.0 / load(T + begin);
    ReducedLog next = reduce_log(load(T + begin + lanes));
    std::size_t i = begin;
    for (; i + 2 * lanes < end; i += lanes) {
        const Pack ahead = load(T + i + 2 * lanes);
        if (signs(outside(limits, ahead)) != 0) [[unlikely]] {
            break;
        }
        const Powers powers{load(T + i), reciprocal, log};
        log = finish_log(next);
        next = reduce_log(ahead);
        reciprocal = 1.0 / load(T + i + lanes);
        store_series(table[signs(powers.T > join)], powers, out, i);
    }
    for (const std::size_t last = i + 2 * lanes; i < last; i += lanes) {
        const Pack t = load(T + i);
        store_series(table[signs(t > join)], {t, 1.0 / t, finish_log(reduce_log(t))}, out, i);
    }
    return i;
}

/// Any number of rows, for at most a block of temperatures that all lie in them. Three short loops run faster than one
/// long one, as the processor can then overlap their iterations.
template <Packable Real>
CALOR_AVX2_KERNEL void many_rows(std::span<const SeriesRow> rows, const Real* T, const Destinations<Real> out,
                                 std::size_t begin, std::size_t end) {
    struct alignas(32) Stage {
        Pack log;
        Mask row;
    };
    std::array<Stage, block_size / lanes> stages;
    const std::size_t packs = (end - begin) / lanes;
    const Real* const block = T + begin;
    for (std::size_t k = 0; k < packs; k += 4) {
        const Pack a = load(block + k * lanes);
        const Pack b = load(block + std::min(k + 1, packs - 1) * lanes);
        const Pack c = load(block + std::min(k + 2, packs - 1) * lanes);
        const Pack d = load(block + std::min(k + 3, packs - 1) * lanes);
        Mask row_a{};
        Mask row_b{};
        Mask row_c{};
        Mask row_d{};
        for (const SeriesRow& row : rows.first(rows.size() - 1)) {
            const Pack join = all(row.upper());
            row_a -= a > join;
            row_b -= b > join;
            row_c -= c > join;
            row_d -= d > join;
        }
        stages[k].row = row_a;
        stages[k + 1].row = row_b;
        stages[k + 2].row = row_c;
        stages[k + 3].row = row_d;
    }
    ReducedLog next = reduce_log(load(block));
    for (std::size_t k = 0; k < packs; ++k) {
        const ReducedLog reduced = next;
        next = reduce_log(load(block + std::min(k + 1, packs - 1) * lanes));
        stages[k].log = finish_log(reduced);
    }
    Pack r = 1.0 / load(block);
    for (std::size_t k = 0; k < packs; ++k) {
        const Stage& stage = stages[k];
        const SeriesRow* const first = rows.data();
        const Pack r2 = 1.0 / load(block + std::min(k + 1, packs - 1) * lanes);
        const LaneTerms terms = lane_terms({first[stage.row[0]].values.data(), first[stage.row[1]].values.data(),
                                            first[stage.row[2]].values.data(), first[stage.row[3]].values.data()});
        store_series(terms, {load(block + k * lanes), r, stage.log}, out, begin + k * lanes);
        r = r2;
    }
}
/// The least and the greatest of some whole packs, or NaNs if there is a NaN among them.
template <Packable Real>
CALOR_AVX2_KERNEL Range extent(const Real* T, std::size_t count) {
    Pack least = load(T);
    Pack greatest = least;
    Mask unordered{};
    for (std::size_t i = 0; i < count; i += lanes) {
        const Pack t = load(T + i);
        least = min(least, t);
        greatest = max(greatest, t);
        unordered |= t != t;  // NOLINT(misc-redundant-expression): true of a NaN
    }
    if (signs(unordered) != 0) {
        return {NAN, NAN};
    }
    return {std::min({least[0], least[1], least[2], least[3]}),
            std::max({greatest[0], greatest[1], greatest[2], greatest[3]})};
}

/// Evaluates whole packs from `begin` on, and returns how far it came: to `end`, or to the start of a block that holds
/// a temperature outside `range` or below 1 K.
template <Packable Real>
[[nodiscard]] static std::size_t series_packs(std::span<const SeriesRow> rows, Range range, const Real* T,
                                              const Destinations<Real>& out, std::size_t begin, std::size_t end) {
    range.min = std::max(range.min, least_log_argument);
    while (begin < end) {
        const std::size_t count = std::min(block_size, end - begin);
        const Range block = extent(T + begin, count);
        if (!range.contains(block.min) || !range.contains(block.max)) {
            break;
        }
        const std::size_t first = row_at(rows, block.min);
        const std::size_t last = row_at(rows, block.max);
        if (last - first < 2 && end - begin >= 2 * block_size) {
            const double above_join = first == 0 ? 0 : std::nextafter(rows[first - 1].upper(), range.max);
            const Range both{std::max(range.min, above_join), std::min(range.max, rows[last].upper())};
            begin = two_rows(rows[first], rows[last], both, T, out, begin, end);
        } else {
            many_rows(rows.subspan(first, last - first + 1), T, out, begin, begin + count);
            begin += count;
        }
    }
    return begin;
}

/// Room for the results of a pack of which only the first lanes count.
template <Packable Real>
class LastPack {
public:
    [[nodiscard]] Destinations<Real> destinations() { return {Cp_.data(), H_.data(), S_.data()}; }

    void copy_to(const Destinations<Real>& out, std::size_t at, std::size_t count) const {
        copy(Cp_, out.heat_capacity, at, count);
        copy(H_, out.enthalpy, at, count);
        copy(S_, out.entropy, at, count);
    }

private:
    /// For a count of 1 to 3. A loop would become a call of memcpy, which takes longer than the pack did.
    static void copy(const std::array<Real, lanes>& from, Real* to, std::size_t at, std::size_t count) {
        if (to != nullptr) {
            to[at] = from[0];
            to[at + count / 2] = from[count / 2];
            to[at + count - 1] = from[count - 1];
        }
    }

    std::array<Real, lanes> Cp_, H_, S_;
};

/// `series_packs` for any length: the last few temperatures go through a padded pack.
template <Packable Real>
[[nodiscard]] static std::size_t series(std::span<const SeriesRow> rows, Range range, std::span<const Real> T,
                                        const Destinations<Real>& out, std::size_t begin) {
    const std::size_t rest = (T.size() - begin) % lanes;
    const std::size_t done = series_packs(rows, range, T.data(), out, begin, T.size() - rest);
    if (rest == 0 || done + rest < T.size()) {
        return done;
    }
    std::array<Real, lanes> padded{};
    padded.fill(T.back());
    std::ranges::copy(T.last(rest), padded.begin());
    LastPack<Real> last;
    if (series_packs(rows, range, padded.data(), last.destinations(), 0, lanes) == 0) {
        return done;
    }
    last.copy_to(out, done, rest);
    return T.size();
}

}  // namespace calor::detail::avx2
#endif
