// Nizomov et al. (2021): an alloy of three rare-earth metals by the Neumann–Kopp rule.
#include <calor/papers/catalogue.hpp>
#include <calor/substance/neumann_kopp.hpp>

#include <cstdio>

int main() {
    const calor::NeumannKopp<> mischmetal{{.amount = 0.55, .model = calor::nizomov_molar("Ce")},
                                          {.amount = 0.27, .model = calor::nizomov_molar("La")},
                                          {.amount = 0.18, .model = calor::nizomov_molar("Nd")}};
    for (const double T : {300.0, 600.0, 900.0}) {
        std::printf("%.0f K: Cp = %.2f J/(mol K)\n", T, mischmetal.heat_capacity(T));
    }
}
