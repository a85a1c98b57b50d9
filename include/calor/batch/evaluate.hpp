#pragma once

#include <calor/core/error.hpp>
#include <calor/core/thermo_model.hpp>

#include <cstddef>
#include <span>

namespace calor {

/// Where `evaluate` writes. Each is as long as the temperatures, or left out.
struct Outputs {
    std::span<double> heat_capacity{};
    std::span<double> enthalpy{};
    std::span<double> entropy{};
};

/// Cp, H and S at every temperature.
template <ThermoModel Model>
void evaluate(const Model& model, std::span<const double> temperatures, const Outputs& out) {
    for (const std::span<double> output : {out.heat_capacity, out.enthalpy, out.entropy}) {
        if (!output.empty() && output.size() != temperatures.size()) {
            throw InvalidArgument("evaluate: each output must be as long as the temperatures");
        }
    }
    for (std::size_t i = 0; i < temperatures.size(); ++i) {
        if (!out.heat_capacity.empty()) {
            out.heat_capacity[i] = model.heat_capacity(temperatures[i]);
        }
        if (!out.enthalpy.empty()) {
            out.enthalpy[i] = model.enthalpy(temperatures[i]);
        }
        if (!out.entropy.empty()) {
            out.entropy[i] = model.entropy(temperatures[i]);
        }
    }
}

}  // namespace calor
