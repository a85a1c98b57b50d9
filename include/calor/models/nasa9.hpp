#pragma once

#include <calor/models/power_series.hpp>

#include <array>

namespace calor {

/// The R, in J/(mol K), that NASA Glenn's coefficients were fitted with: 5.7e-6 above today's.
inline constexpr double nasa_gas_constant = 8.314510;

/// One range of NASA's nine-coefficient polynomial (McBride, Zehe and Gordon, NASA TP-2002-211556):
///
///     Cp/R = a₁/T² + a₂/T + a₃ + a₄T + a₅T² + a₆T³ + a₇T⁴,  with b₁ the constant of H/R and b₂ that of S/R.
template <Scalar Real = double>
class Nasa9 : public PowerSeries<Real> {
public:
    /// a₁ to a₇, b₁ and b₂ in their printed order. `R` is the gas constant that they were fitted with: pass
    /// `nasa_gas_constant` for NASA's own. Throws InvalidArgument unless they are finite and Cp is positive.
    Nasa9(const std::array<Real, 9>& coefficients, Range range, const Real& R = detail::gas_constant_as<Real>())
        : PowerSeries<Real>("NASA-9 polynomial", SeriesTerms<Real>::from_array(coefficients, R), range, Known{}) {
        this->require_positive_heat_capacity();
    }
};

}  // namespace calor
