// Kozma (2020): from an enthalpy equation to the mean and the true heat capacity of EuCl3·6H2O.
#include <calor/core/properties.hpp>
#include <calor/models/maier_kelley.hpp>

#include <cstdio>

int main() {
    const calor::MaierKelley<> hydrate({.a = 366.909, .b = 0.007, .c = 0.037e7}, {298.15, 600});
    const auto mean = hydrate.mean_equation();
    std::printf("d = %.3f J/mol\n", hydrate.d());
    std::printf("mean Cp = %.3f %+.3f T %+.3f/T\n", mean.constant, mean.linear, mean.inverse);
    for (const double T : {300.0, 400.0, 500.0, 600.0}) {
        std::printf("%.0f K: H - H(298.15) = %6.0f J/mol, mean Cp = %.2f, Cp = %.2f J/(mol K)\n", T,
                    calor::enthalpy_increment(hydrate, T), mean(T), mean.true_heat_capacity(T));
    }
}
