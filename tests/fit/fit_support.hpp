#pragma once

#include "support/catch.hpp"

#include <calor/fit/measurements.hpp>

#include <cmath>
#include <cstdint>
#include <functional>
#include <numbers>
#include <random>
#include <string>
#include <vector>

namespace test {

/// Factors 1 + σz. The standard's normal distribution differs between libraries, and Box and Muller's does not.
class Noise {
public:
    Noise(double sigma, std::uint32_t seed) : sigma_(sigma), engine_(seed) {}

    double operator()() {
        const double radius = std::sqrt(-2 * std::log(uniform()));
        return 1 + sigma_ * radius * std::cos(2 * std::numbers::pi * uniform());
    }

private:
    double uniform() { return (static_cast<double>(engine_()) + 0.5) / 4294967296.0; }

    double sigma_;
    std::mt19937 engine_;
};

/// `count` evenly spaced points of a function.
inline std::vector<calor::Measurement> sampled(const std::function<double(double)>& f, calor::Range range, int count) {
    std::vector<calor::Measurement> points;
    for (int i = 0; i < count; ++i) {
        const double T = range.min + (range.max - range.min) * i / (count - 1);
        points.push_back({T, f(T)});
    }
    return points;
}

// An oxide of the form of Maier and Kelley, with H and S from 298.15 K.
inline double oxide_cp(double T) { return 110 + 0.02 * T - 3.2e6 / (T * T); }

inline double oxide_enthalpy(double T) {
    return 110 * (T - 298.15) + 0.01 * (T * T - 298.15 * 298.15) + 3.2e6 * (1 / T - 1 / 298.15);
}

inline double oxide_entropy(double T) {
    return 110 * std::log(T / 298.15) + 0.02 * (T - 298.15) + 1.6e6 * (1 / (T * T) - 1 / (298.15 * 298.15));
}

/// Cp of n Einstein atoms.
inline double einstein_cp(double n, double theta, double T) {
    return 3 * calor::gas_constant * n * std::pow(theta / (2 * T) / std::sinh(theta / (2 * T)), 2);
}

inline std::string joined(const std::vector<std::string>& lines) {
    std::string text;
    for (const std::string& line : lines) {
        text += line + '\n';
    }
    return text;
}

}  // namespace test
