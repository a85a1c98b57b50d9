// From drop-calorimetry enthalpies to a heat capacity, with its uncertainty.
#include <calor/fit.hpp>

#include <cstdio>

int main() {
    // H(T) − H(298.15) of EuCl3·6H2O in J/mol, from Barin. calor::read_measurements reads the same from a file.
    const calor::Measurements data{.enthalpies = {{300, 679}, {400, 37'505}, {500, 74'593}, {600, 111'943}}};
    const calor::Fit fit = calor::fit(data, {.model = calor::FitModel::maier_kelley});

    for (const calor::FitParameter& parameter : fit.parameters) {
        std::printf("%s = %.6g ± %.2g %s%s\n", parameter.name.c_str(), parameter.value, parameter.standard_error,
                    parameter.unit.c_str(), parameter.determined ? "" : ", which the data cannot fix");
    }
    std::printf("largest residual: %.4f %%\n", 100 * fit.max_relative);
    for (const double T : {300.0, 450.0, 600.0}) {
        std::printf("Cp(%g K) = %.2f ± %.2f J/(mol K)\n", T, fit.substance.heat_capacity(T), fit.band(T).heat_capacity);
    }
}
