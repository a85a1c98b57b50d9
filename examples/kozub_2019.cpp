// Kozub and Kozub (2019): tungsten from 0 K to its melting point, with five parameters.
#include <calor/models/log_logistic.hpp>

#include <cstdio>

int main() {
    const calor::LogLogistic<> tungsten({.zeta = 80.8, .nu = 2.52, .a = 0.601, .xi = 4017, .upsilon = 1.38}, {0, 3695});
    for (const double T : {20.0, 100.0, 298.15, 1000.0, 3500.0}) {
        std::printf("%7.2f K: Cp = %6.3f J/(mol K), H - H(0) = %6.0f J/mol, S = %7.3f J/(mol K)\n", T,
                    tungsten.heat_capacity(T), tungsten.enthalpy(T), tungsten.entropy(T));
    }
}
