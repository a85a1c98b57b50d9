#pragma once

// The formulas of cell.hpp, four at a time. The cells are found by the integer units, which would otherwise be idle.

#include <calor/batch/cell.hpp>
#include <calor/batch/outputs.hpp>
#include <calor/batch/pack.hpp>
#include <calor/batch/tabulated.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#ifdef CALOR_HAS_AVX2_KERNELS
namespace calor::detail::avx2 {

/// A block of temperatures or keys, and the row of the cell that holds each.
struct Located {
    alignas(32) std::array<double, block_size> keys;
    std::array<Rows, block_size / lanes> rows;
};

/// Finds the cells of `values` less `origin`, which are whole packs. False if one of those lies outside `limits`.
template <Packable Real, class Row>
CALOR_AVX2_INLINE bool locate(std::span<const Real> values, double origin, Range limits, const CellIndex& index,
                              const Row* cells, Located& located) {
    const Interval inside = interval(limits.min, limits.max);
    Mask beyond{};
    for (std::size_t i = 0; i < values.size(); i += lanes) {
        const Pack key = load(values.data() + i) - origin;
        beyond |= outside(inside, key);
        store(located.keys.data() + i, key);
    }
    if (signs(beyond) != 0) {
        return false;
    }
    for (std::size_t i = 0; i < values.size(); i += lanes) {
#pragma GCC unroll 4
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            located.rows[i / lanes][lane] = cells[index.find(located.keys[i + lane])].row.data();
        }
    }
    return true;
}

/// Goes from `begin` on in whole packs, and returns where it stopped: near the end, or at a block that is out of range.
template <Packable Real>
CALOR_AVX2_KERNEL std::size_t tabulated(const CellTable& table, std::span<const Real> temperatures,
                                        const Destinations<Real> out, std::size_t begin) {
    Located located;
    for (std::size_t count = 0; temperatures.size() - begin >= lanes; begin += count) {
        count = std::min(block_size, (temperatures.size() - begin) / lanes * lanes);
        if (!locate(temperatures.subspan(begin, count), 0.0, table.range, table.index, table.fitted.cells.data(),
                    located)) {
            break;
        }
        for (std::size_t i = 0; i < count; i += lanes) {
            const Rows& rows = located.rows[i / lanes];
            const Pack T = load(located.keys.data() + i);
            const auto [upper, enthalpy] = columns(rows, ForwardCell::upper);
            const auto [w4, w5] = columns(rows, ForwardCell::w0 + 4);
            const auto [w2, w3] = columns(rows, ForwardCell::w0 + 2);
            const auto [w0, w1] = columns(rows, ForwardCell::w0);
            const auto [entropy, least_enthalpy] = columns(rows, ForwardCell::entropy_at_upper);
            // The steps of ForwardCell::change.
            const Pack x = T - upper;
            const Pack a4 = fma(w5, x, w4);
            const Pack a3 = fma(a4, x, w3);
            const Pack a2 = fma(a3, x, w2);
            const Pack a1 = fma(a2, x, w1);
            const Pack a0 = fma(a1, x, w0);
            const Pack b4 = fma(w5, x, a4);
            const Pack b3 = fma(b4, x, a3);
            const Pack b2 = fma(b3, x, a2);
            const Pack b1 = fma(b2, x, a1);
            const Pack b0 = fma(b1, x, a0);
            const Pack slope = (b0 + a0) * x;
            if (out.heat_capacity != nullptr) [[likely]] {
                const Pack half_curvature = fma(fma(fma(fma(fma(w5, x, b4), x, b3), x, b2), x, b1), x, b0);
                store(out.heat_capacity + begin + i, (T + T) * half_curvature);
            }
            if (out.enthalpy != nullptr) [[likely]] {
                store(out.enthalpy + begin + i, max(enthalpy + fma(T, slope, -(x * x * a0)), least_enthalpy));
            }
            if (out.entropy != nullptr) [[likely]] {
                store(out.entropy + begin + i, entropy + slope);
            }
        }
    }
    return begin;
}

/// The same from H or S to T.
template <Packable Real>
CALOR_AVX2_KERNEL std::size_t inverted(const InverseTable& table, std::span<const Real> values,
                                       const StateDestinations<Real> out, std::size_t begin) {
    const Range limits{table.key(table.first().value), table.key(table.last().value)};
    Located located;
    for (std::size_t count = 0; values.size() - begin >= lanes; begin += count) {
        count = std::min(block_size, (values.size() - begin) / lanes * lanes);
        if (!locate(values.subspan(begin, count), table.origin(), limits, table.index(), table.cells().data(),
                    located)) {
            break;
        }
        for (std::size_t i = 0; i < count; i += lanes) {
            const Rows& rows = located.rows[i / lanes];
            const auto [upper, least_temperature] = columns(rows, InverseCell::upper);
            const Pack y = load(located.keys.data() + i) - upper;
            if (out.temperature != nullptr) [[likely]] {
                const auto [t4, t5] = columns(rows, InverseCell::t0 + 4);
                const auto [t2, t3] = columns(rows, InverseCell::t0 + 2);
                const auto [t0, t1] = columns(rows, InverseCell::t0);
                const Pack T = fma(fma(fma(fma(fma(t5, y, t4), y, t3), y, t2), y, t1), y, t0);
                store(out.temperature + begin + i, max(T, least_temperature));
            }
            if (out.fraction_transformed != nullptr) {
                const Pack per_latent_heat = columns(rows, InverseCell::phase).second;
                const Pack fraction = max(fma(y, per_latent_heat, all(1)), all(0));
                store(out.fraction_transformed + begin + i, per_latent_heat > 0 ? fraction : all(0));
            }
            for (std::size_t lane = 0; out.phase != nullptr && lane < lanes; ++lane) {
                out.phase[begin + i + lane] = static_cast<unsigned>(rows[lane][InverseCell::phase]);
            }
        }
    }
    return begin;
}

}  // namespace calor::detail::avx2
#endif
