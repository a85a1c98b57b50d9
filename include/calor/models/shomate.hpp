#pragma once

#include <calor/models/power_series.hpp>

#include <cmath>

namespace calor {

/// Shomate's equation as the NIST Chemistry WebBook prints it, with t = T / 1000 K:
///
///     Cp           = A + Bt + Ct² + Dt³ + E/t²                        J/(mol K)
///     H − H(298.15) = At + Bt²/2 + Ct³/3 + Dt⁴/4 − E/t + F − H         kJ/mol
///     S            = A ln t + Bt + Ct²/2 + Dt³/3 − E/(2t²) + G        J/(mol K)
///
/// The constant H is the phase's enthalpy of formation, so it cancels from `enthalpy`, which is in J/mol.
template <Scalar Real = double>
class Shomate : public PowerSeries<Real> {
public:
    struct Parameters {
        Real A{0}, B{0}, C{0}, D{0}, E{0}, F{0}, G{0}, H{0};
    };

    /// Throws InvalidArgument unless the coefficients are finite and Cp is positive over the range.
    Shomate(const Parameters& parameters, Range range)
        : PowerSeries<Real>("Shomate equation", terms_of(parameters), range, Known{}), H_(parameters.H) {
        detail::require_finite(this->name(), "H", H_);
        this->require_positive_heat_capacity();
    }

    /// The constant H, in J/mol. `enthalpy(T)` less this is the WebBook's H° − H°(298.15), for a liquid too.
    [[nodiscard]] Real enthalpy_of_formation() const { return 1000 * H_; }

private:
    [[nodiscard]] static SeriesTerms<Real> terms_of(const Parameters& p) {
        using std::log;
        const Real k(1000);
        return {.inverse_square = p.E * k * k,
                .constant = p.A,
                .linear = p.B / k,
                .square = p.C / (k * k),
                .cube = p.D / (k * k * k),
                .enthalpy_offset = p.F * k,
                .entropy_offset = p.G - p.A * log(k)};
    }

    Real H_;
};

}  // namespace calor
