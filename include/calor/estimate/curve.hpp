#pragma once

#include <calor/core/constants.hpp>
#include <calor/core/error.hpp>
#include <calor/core/message.hpp>
#include <calor/estimate/parameters.hpp>
#include <calor/models/log_logistic.hpp>

#include <cmath>
#include <limits>
#include <optional>
#include <string>

namespace calor::detail {

/// In J/(mol K), for a formula unit of `atoms` atoms.
struct CurveTargets {
    double atoms;
    double entropy;
    double heat_capacity;
    double hot_heat_capacity;  ///< at `hot_temperature`
};

/// The log-logistic curve that has exactly this S and Cp at 298.15 K, and comes near the hot Cp with a usual ν.
///
/// In units of 3nR, with w = ln(1 + (T/ζ)^ν) and x = (T/ξ)^υ at 298.15 K, the form reads
///
///     Cp = 1 − e⁻ʷ − a ln(1 − x),   S = w/ν + (a/υ) Li₂(x),
///
/// so each w and υ gives a, ν and ζ in closed form. A search over the two, first wide and then close, does the rest.
/// Nothing where no such curve exists.
[[nodiscard]] inline std::optional<LogLogistic<>::Parameters> curve_through(const CurveTargets& targets) {
    constexpr double xi = 5000;
    const double unit = 3 * gas_constant * targets.atoms;
    const double Cp = targets.heat_capacity / unit;
    const double S = targets.entropy / unit;
    // Below 3nR, w has an upper end, at which a is zero.
    const double most_w = Cp < 1 - 1e-6 ? -std::log1p(-Cp) : 14;

    std::optional<LogLogistic<>::Parameters> best;
    double least_cost = std::numeric_limits<double>::infinity();
    double best_w = most_w;
    const auto search = [&](double upsilon, double low, double step, int steps) {
        const double x = std::pow(reference_temperature / xi, upsilon);
        const double cold_term = -std::log1p(-x);
        const double hot_term = -std::log1p(-std::pow(hot_temperature / xi, upsilon));
        const double entropy_term = dilogarithm(x) / upsilon;
        for (int i = 1; i <= steps; ++i) {
            const double w = std::fmin(low + step * i, most_w);
            const double a = std::fmax(Cp + std::expm1(-w), 0.0) / cold_term;
            const double nu = w / (S - a * entropy_term);
            if (!(w > 0 && nu > 0.3 && nu < 8)) {
                continue;
            }
            const double odds = std::expm1(w);
            const double hot =
                1 - 1 / (1 + odds * std::pow(hot_temperature / reference_temperature, nu)) + a * hot_term;
            const double cost = std::pow(std::log(hot * unit / targets.hot_heat_capacity) / 0.02, 2) +
                                std::pow(std::log(nu / 2.2) / 0.3, 2);
            if (cost < least_cost) {
                least_cost = cost;
                best_w = w;
                best = {.zeta = reference_temperature * std::pow(odds, -1 / nu),
                        .nu = nu,
                        .a = a,
                        .xi = xi,
                        .upsilon = upsilon,
                        .atoms = targets.atoms};
            }
        }
    };
    constexpr int steps = 60;
    for (const double upsilon : {1.0}) {
        search(upsilon, 0, most_w / steps, steps);
    }
    if (best) {
        search(best->upsilon, best_w - most_w / steps, 2 * most_w / steps / steps, steps);
    }
    return best;
}

}  // namespace calor::detail
