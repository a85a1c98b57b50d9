#pragma once

#include <calor/models/power_series.hpp>

namespace calor {

/// H = ΔfH + Cp (T − 298.15), S = S(298.15) + Cp ln(T / 298.15).
template <Scalar Real = double>
class ConstantCp : public PowerSeries<Real> {
public:
    struct Parameters {
        Real heat_capacity;  ///< J/(mol K)
    };

    /// Throws InvalidArgument unless Cp is positive and finite.
    ConstantCp(const Parameters& parameters, Range range, const StandardValues<Real>& values = {})
        : PowerSeries<Real>("constant Cp", {.constant = parameters.heat_capacity}, range, values) {
        detail::require_positive(this->name(), "the heat capacity", parameters.heat_capacity);
    }
};

}  // namespace calor
