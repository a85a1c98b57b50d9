#pragma once

#include <calor/core/range.hpp>
#include <calor/core/scalar.hpp>

#include <concepts>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace calor {

/// Cp in J/(mol K), H in J/mol and S in J/(mol K) at a temperature in K, with dH/dT = Cp and dS/dT = Cp/T.
/// H is the enthalpy of formation at 298.15 K plus the increment from there, and S is absolute.
///
/// Two more members are optional: see `known` and `joins`.
template <class Model>
concept ThermoModel = requires(const Model& model, double T) {
    requires Scalar<std::remove_cvref_t<decltype(model.heat_capacity(T))>>;
    requires Scalar<std::remove_cvref_t<decltype(model.enthalpy(T))>>;
    requires Scalar<std::remove_cvref_t<decltype(model.entropy(T))>>;
    { model.range() } -> std::convertible_to<Range>;
};

/// The type of number that a model computes in.
template <ThermoModel Model>
using ScalarOf = std::remove_cvref_t<decltype(std::declval<const Model&>().heat_capacity(1.0))>;

/// Which of a model's two integration constants are known. Where one is not, only differences of H (or S) mean
/// anything.
struct Known {
    bool enthalpy_of_formation = true;
    bool entropy = true;

    friend constexpr bool operator==(const Known&, const Known&) = default;

    /// What is known of both.
    [[nodiscard]] friend constexpr Known operator&(Known a, Known b) {
        return {a.enthalpy_of_formation && b.enthalpy_of_formation, a.entropy && b.entropy};
    }
};

/// The values at 298.15 K that fix those constants. Leave out what is not known.
template <Scalar Real = double>
struct StandardValues {
    std::optional<Real> enthalpy_of_formation{};  ///< J/mol
    std::optional<Real> entropy{};                ///< J/(mol K)
};

/// The model's own `known()`. A model without that member is taken to follow the ThermoModel convention in full.
template <ThermoModel Model>
[[nodiscard]] Known known(const Model& model) {
    if constexpr (requires { Known{model.known()}; }) {
        return model.known();
    } else {
        return {};
    }
}

/// The model's own `joins()`, or none: the rising temperatures inside its range at which Cp, H or S may jump or bend.
/// A temperature exactly at a join belongs to the range below it.
template <ThermoModel Model>
[[nodiscard]] std::vector<double> joins(const Model& model) {
    if constexpr (requires { std::vector<double>(model.joins()); }) {
        return model.joins();
    } else {
        return {};
    }
}

namespace detail {

template <Scalar Real>
[[nodiscard]] Known checked_known(std::string_view owner, const StandardValues<Real>& values) {
    if (values.enthalpy_of_formation) {
        require_finite(owner, "the enthalpy of formation", *values.enthalpy_of_formation);
    }
    if (values.entropy) {
        require_finite(owner, "the entropy", *values.entropy);
    }
    return {values.enthalpy_of_formation.has_value(), values.entropy.has_value()};
}

}  // namespace detail
}  // namespace calor
