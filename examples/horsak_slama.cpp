// Horsák and Sláma (1982): the activity of water in a solution that freezes at T, for three forms of ΔCp.
#include <calor/equilibrium/fusion.hpp>

#include <cmath>
#include <cstdio>

int main() {
    const calor::MeltingPoint<> ice{.temperature = 273.15, .enthalpy = 6010};
    const calor::Fusion constant_enthalpy(ice);
    const calor::Fusion constant_cp(ice, calor::ConstantDeltaCp(38.0));
    const calor::Fusion powers(
        ice, calor::PowerDeltaCp<>{{.power = 0, .coefficient = 4.57}, {.power = 1, .coefficient = 0.025}});
    std::puts("T (K)   eq. 3   eq. 6   eq. 11");
    for (const double T : {270.0, 260.0, 250.0, 240.0}) {
        std::printf("%.1f  %.4f  %.4f  %.4f\n", T, std::exp(constant_enthalpy.log_activity(T)),
                    std::exp(constant_cp.log_activity(T)), std::exp(powers.log_activity(T)));
    }
}
