#pragma once

#include <calor/models/power_series.hpp>

namespace calor {

/// Cp = a + bx + cx² + dx³ with x = (T − origin) / scale.
/// Nizomov et al. (2021) use x = (T − 300)/100; an equation in °C has origin 273.15 and scale 1.
template <Scalar Real = double>
class Cubic : public PowerSeries<Real> {
public:
    struct Parameters {
        Real a{0}, b{0}, c{0}, d{0};  ///< J/(mol K)
        Real origin{0};               ///< K
        Real scale{1};                ///< K
    };

    /// Throws InvalidArgument unless the parameters are finite, and the scale and Cp are positive.
    Cubic(const Parameters& parameters, Range range, const StandardValues<Real>& values = {})
        : PowerSeries<Real>("cubic heat capacity", expand(parameters), range, values) {
        this->require_positive_heat_capacity();
    }

private:
    [[nodiscard]] static SeriesTerms<Real> expand(const Parameters& p) {
        detail::require_positive("cubic heat capacity", "the scale", p.scale);
        const Real x0 = -p.origin / p.scale;  // x at 0 K, about which Taylor's series gives the powers of T
        return {.constant = p.a + x0 * (p.b + x0 * (p.c + x0 * p.d)),
                .linear = (p.b + x0 * (2 * p.c + 3 * x0 * p.d)) / p.scale,
                .square = (p.c + 3 * x0 * p.d) / (p.scale * p.scale),
                .cube = p.d / (p.scale * p.scale * p.scale)};
    }
};

}  // namespace calor
