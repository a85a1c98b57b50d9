#pragma once

#include <calor/core/error.hpp>
#include <calor/core/message.hpp>

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace calor {

/// The most points that one fit takes.
inline constexpr std::size_t max_fit_points = 1'000'000;

enum class FitModel {
    automatic,             ///< the fewest NASA-9 ranges that meet the tolerance, joined smoothly
    automatic_nasa7,       ///< the same with NASA-7 ranges
    maier_kelley,          ///< Cp = a + 2bT − c/T²
    shomate,               ///< Cp = A + Bt + Ct² + Dt³ + E/t², t = T / 1000 K
    polynomial,            ///< in T, of the degree that the F-test chooses
    nasa7,                 ///< one range
    nasa9,                 ///< one range
    powers,                ///< the powers of T in `FitOptions::powers`
    log_logistic,          ///< LogLogistic, in the five-parameter form
    log_logistic_general,  ///< LogLogistic, in the general form
    debye_einstein,        ///< DebyeEinstein
};

namespace detail {

/// In the order of FitModel.
inline constexpr std::array<std::string_view, 11> fit_model_names{
    "auto",   "auto-nasa7",   "maier-kelley",         "shomate",       "polynomial", "nasa7", "nasa9",
    "powers", "log-logistic", "log-logistic-general", "debye-einstein"};

}  // namespace detail

[[nodiscard]] constexpr std::string_view to_string(FitModel model) {
    return detail::fit_model_names.at(static_cast<std::size_t>(model));
}

/// The reverse of `to_string`. Throws LookupError, which lists the names.
[[nodiscard]] inline FitModel fit_model_named(std::string_view name) {
    std::string all;
    for (std::size_t i = 0; i < detail::fit_model_names.size(); ++i) {
        if (detail::fit_model_names.at(i) == name) {
            return static_cast<FitModel>(i);
        }
        all += (i == 0 ? "" : ", ") + std::string(detail::fit_model_names.at(i));
    }
    throw LookupError("there is no model " + detail::quote(name) + " to fit; choose from " + all);
}

/// What a residual is divided by before it is squared.
enum class Weights {
    automatic,  ///< `stated` where every point has an uncertainty, else `relative`
    relative,   ///< the measured value
    equal,      ///< one number for all heat capacities, and one for all enthalpies: the RMS of their values
    stated,     ///< the point's uncertainty
};

/// An option that does not apply to the model is refused.
struct FitOptions {
    FitModel model = FitModel::automatic;
    std::optional<double> from{};  ///< K; points below it are left out
    std::optional<double> to{};    ///< K; points above it are left out
    bool extrapolate = false;      ///< the model covers all of `from` to `to`, and not only the points between them
    Weights weights = Weights::automatic;
    double confidence = 0.95;  ///< of the bands; one less this is the level of the F-test and of the outlier test

    /// The largest relative residual wanted. The automatic models aim for it, and the others only report on it.
    /// Without it, the automatic models add ranges while the Bayesian information criterion falls, down to 0.1 %.
    std::optional<double> tolerance{};
    std::optional<int> max_ranges{};  ///< for each phase of an automatic model: 8 by default, and 2 for NASA-7

    /// Cp in J/(mol K) at the measurements' `enthalpy_reference`, to be met exactly: Shomate's method. Linear and
    /// automatic models only.
    std::optional<double> reference_heat_capacity{};
    std::optional<int> degree{};   ///< of a `polynomial`, 0 to 10; by default the F-test chooses, up to 4
    std::vector<double> powers{};  ///< for `FitModel::powers`
    bool select_terms = false;     ///< keep only the terms of a linear model that pass the F-test

    std::optional<int> debye_terms{};     ///< 1 by default
    std::optional<int> einstein_terms{};  ///< by default the F-test chooses, up to 4
};

}  // namespace calor
