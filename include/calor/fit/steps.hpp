#pragma once

#include <calor/fit/phase_data.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

// Transitions that show in the points although nobody has stated them.
namespace calor::detail::fitting {

/// A jump between `points[below]` and the next point.
struct Step {
    std::size_t below;
    double size;
};

[[nodiscard]] inline double slope_between(const Residual& a, const Residual& b) {
    const double width = b.measured.temperature - a.measured.temperature;
    return width > 0 ? (b.measured.value - a.measured.value) / width : NAN;
}

/// How far each point lies from the line through its two neighbours.
[[nodiscard]] inline std::vector<double> roughness_of(std::span<const Residual> points) {
    std::vector<double> roughness(points.size(), 0.0);
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
        const double run = points[i].measured.temperature - points[i - 1].measured.temperature;
        const double rise = run > 0 ? run * slope_between(points[i - 1], points[i + 1]) : 0;
        roughness[i] = std::abs(points[i].measured.value - points[i - 1].measured.value - rise);
    }
    return roughness;
}

/// The jumps in points of one kind that are over 2 %, and eight times the roughness on either side. A jump in Cp counts
/// only between points within 0.2 % in temperature, since a curve can rise steeply; H can only jump upwards.
[[nodiscard]] inline std::vector<Step> steps_in(std::span<const Residual> points) {
    std::vector<Step> steps;
    if (points.size() < 6) {
        return steps;
    }
    const bool enthalpy = points.front().quantity == Residual::Quantity::enthalpy;
    const std::vector<double> roughness = roughness_of(points);
    for (std::size_t i = 2; i + 3 < points.size(); ++i) {
        const Measurement& low = points[i].measured;
        const Measurement& high = points[i + 1].measured;
        const double width = high.temperature - low.temperature;
        const double left = slope_between(points[i - 2], points[i]);
        const double right = slope_between(points[i + 1], points[i + 3]);
        const double rise = high.value - low.value;
        const double size = rise - width * (enthalpy ? std::max(left, right) : (left + right) / 2);
        const bool possible = enthalpy ? size > 0.5 * rise : width <= 0.002 * low.temperature;
        if (!possible || !(std::abs(size) > 0.02 * std::abs(low.value)) || std::isnan(left + right)) {
            continue;
        }
        // Where points are sparse, those further off say little of the noise, and much of the curve.
        const std::size_t reach = std::clamp<std::size_t>(points.size() / 10, 2, 10);
        double noise = 0;
        for (std::size_t k = 1; k <= reach; ++k) {
            noise = std::max({noise, roughness[i - std::min(i, k)], roughness[std::min(i + 1 + k, points.size() - 1)]});
        }
        if (std::abs(size) > 8 * noise && (steps.empty() || i > steps.back().below + 2)) {
            steps.push_back({i, size});
        }
    }
    return steps;
}

/// The transitions that the sorted points show, each with a sentence in `warnings`. They come from the enthalpies where
/// there are any. With `adopt`, the points at such a transition are marked with their side.
[[nodiscard]] inline std::vector<MeasuredTransition> find_transitions(std::vector<Residual>& points, bool adopt,
                                                                      std::vector<std::string>& warnings) {
    const auto first = std::partition_point(
        points.begin(), points.end(), [&](const Residual& point) { return point.quantity != points.back().quantity; });
    const std::span<Residual> series(first, points.end());
    const bool enthalpy = series.front().quantity == Residual::Quantity::enthalpy;
    // Of two heat capacities at one temperature, the one nearer to the point before goes first.
    for (std::size_t i = 1; !enthalpy && i + 2 < series.size(); ++i) {
        const auto gap = [&](std::size_t a, std::size_t b) {
            return std::abs(series[a].measured.value - series[b].measured.value);
        };
        if (series[i].measured.temperature == series[i + 1].measured.temperature &&
            gap(i - 1, i + 1) + gap(i, i + 2) < gap(i - 1, i) + gap(i + 1, i + 2)) {
            std::swap(series[i], series[i + 1]);
        }
    }
    std::vector<MeasuredTransition> transitions;
    for (const auto [below, size] : steps_in(series)) {
        const double low = series[below].measured.temperature;
        const double high = series[below + 1].measured.temperature;
        std::string text = std::string(enthalpy ? "H" : "Cp") + " jumps by about " + to_text(size, 3) +
                           (enthalpy ? " J/mol " : " J/(mol K) ") +
                           (low == high ? "at " + kelvin(low) : "between " + kelvin(low) + " and " + kelvin(high));
        if (!adopt) {
            warnings.push_back(text + ", and the fit runs through that: if it is a transition, state it");
            continue;
        }
        transitions.push_back({.temperature = (low + high) / 2});
        series[below + 1].measured.above_transition = low == high;
        text += ", which is taken for a transition";
        if (!enthalpy) {
            transitions.back().latent_heat = 0;
            text += ". Heat capacities do not tell its latent heat, so H and S above it leave that out: state it";
        } else if (low < high) {
            text += " half way between: state its temperature if it is known";
        }
        warnings.push_back(text);
    }
    return transitions;
}

}  // namespace calor::detail::fitting
