// Kozub et al. (2023): a rough H, Cp and S of a solid from its formula and its density.
#include <calor/models/kozub_volume.hpp>

#include <cstdio>

int main() {
    const calor::KozubVolume<> gypsum(calor::Formula("CaSO4·2H2O"), {.density = 2320.0});  // kg/m³
    std::printf("H = %.0f kJ/mol, Cp = %.0f J/(mol K), S = %.0f J/(mol K) at 298.15 K\n",
                gypsum.enthalpy(298.15) / 1000, gypsum.heat_capacity(298.15), gypsum.entropy(298.15));
}
