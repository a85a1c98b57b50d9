#pragma once

#include "support/constants.hpp"

#include <calor/database.hpp>
#include <calor/equilibrium.hpp>

#include <cmath>
#include <string>
#include <utility>
#include <vector>

namespace test {

/// A component without ΔCp.
inline calor::Component simple(std::string name, double Tf, double H) {
    return {{.name = std::move(name)}, calor::Fusion({.temperature = Tf, .enthalpy = H})};
}

/// Its ideal solubility, by eq. 3.
inline double schroeder(double Tf, double H, double T) { return std::exp(H / R * (1 / Tf - 1 / T)); }

inline std::vector<calor::Component> components_named(const std::vector<std::string>& names) {
    std::vector<calor::Component> components;
    components.reserve(names.size());
    for (const std::string& name : names) {
        components.emplace_back(calor::builtin_database().substance(name));
    }
    return components;
}

inline calor::RedlichKister regular(double L) { return {2, {{0, 1, {{L}}}}}; }

template <calor::MeltModel Model>
std::vector<double> log_activities(const Model& melt, const std::vector<double>& x, double T) {
    std::vector<double> log_a(x.size());
    melt.log_activities(x, T, log_a);
    return log_a;
}

}  // namespace test
