#pragma once

#include <calor/models/power_series.hpp>

#include <array>

namespace calor {

/// One range of NASA's seven-coefficient polynomial (McBride, Gordon and Reno, NASA TM-4513), as Chemkin uses it:
///
///     Cp/R = a₁ + a₂T + a₃T² + a₄T³ + a₅T⁴,  with a₆ the constant of H/R and a₇ that of S/R.
template <Scalar Real = double>
class Nasa7 : public PowerSeries<Real> {
public:
    /// a₁ to a₇ in their printed order. `R` is the gas constant that they were fitted with.
    /// Throws InvalidArgument unless they are finite and Cp is positive over the range.
    Nasa7(const std::array<Real, 7>& a, Range range, const Real& R = detail::gas_constant_as<Real>())
        : PowerSeries<Real>(
              "NASA-7 polynomial",
              SeriesTerms<Real>::from_array({Real(0), Real(0), a[0], a[1], a[2], a[3], a[4], a[5], a[6]}, R), range,
              Known{}) {
        this->require_positive_heat_capacity();
    }
};

}  // namespace calor
