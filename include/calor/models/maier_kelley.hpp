#pragma once

#include <calor/models/power_series.hpp>

namespace calor {

/// A mean heat capacity from T₀ = 298.15 K, in J/(mol K): constant + linear·T + inverse/T. Kozma's eqs. 5 and 6.
template <Scalar Real = double>
struct MeanHeatCapacityEquation {
    Real constant;
    Real linear;
    Real inverse;

    [[nodiscard]] Real operator()(Real T) const {
        detail::require_positive("mean heat capacity", "T", T);
        return constant + linear * T + inverse / T;
    }

    /// Kozma's eq. 1: Cp = mean + (T − T₀)·d(mean)/dT.
    [[nodiscard]] Real true_heat_capacity(Real T) const {
        return (*this)(T) + (T - detail::as<Real>(reference_temperature)) * (linear - inverse / (T * T));
    }
};

/// The enthalpy equation of Maier and Kelley, with the coefficients as Kozma (2020) writes them, in J/mol:
///
///     H(T) − H(298.15) = aT + bT² + c/T + d,   so   Cp = a + 2bT − c/T².
///
/// d is no parameter: it makes the left side zero at 298.15 K. A printed d is rounded, and does not.
template <Scalar Real = double>
class MaierKelley : public PowerSeries<Real> {
public:
    struct Parameters {
        Real a{0};  ///< J/(mol K)
        Real b{0};  ///< J/(mol K²)
        Real c{0};  ///< J K/mol
    };

    /// Throws InvalidArgument unless the coefficients are finite and Cp is positive over the range.
    MaierKelley(const Parameters& p, Range range, const StandardValues<Real>& values = {})
        : PowerSeries<Real>("Maier–Kelley equation", {.inverse_square = -p.c, .constant = p.a, .linear = 2 * p.b},
                            range, values) {
        this->require_positive_heat_capacity();
    }

    [[nodiscard]] Parameters parameters() const {
        return {.a = this->terms().constant, .b = this->terms().linear / 2, .c = -this->terms().inverse_square};
    }

    [[nodiscard]] Real d() const {
        const auto [a, b, c] = parameters();
        const Real T0 = detail::as<Real>(reference_temperature);
        return -(a * T0 + b * T0 * T0 + c / T0);
    }

    /// Eq. 2 with T − T₀ divided out, so that it has no 0/0 at T₀: (a + bT₀) + bT − (c/T₀)/T.
    [[nodiscard]] MeanHeatCapacityEquation<Real> mean_equation() const {
        const auto [a, b, c] = parameters();
        const Real T0 = detail::as<Real>(reference_temperature);
        return {.constant = a + b * T0, .linear = b, .inverse = -c / T0};
    }
};

}  // namespace calor
