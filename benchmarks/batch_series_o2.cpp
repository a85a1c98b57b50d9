// The headline case as most users build it: -O2, and no -march.
#include "workload.hpp"

#include <calor/batch/evaluate.hpp>

namespace calor::bench {
namespace {

void evaluate_salt_o2(benchmark::State& state) {
    const Substance salt = builtin("NaCl");
    Arrays a(random_values(solid_salt));
    keep(a.Cp, a.H, a.S);
    measure(state, points, [&] { evaluate(salt, a.T, {.heat_capacity = a.Cp, .enthalpy = a.H, .entropy = a.S}); });
}
BENCHMARK(evaluate_salt_o2);

void evaluate_salt_portable(benchmark::State& state) {
    const Substance salt = builtin("NaCl");
    Arrays a(random_values(solid_salt));
    keep(a.Cp, a.H, a.S);
    measure(state, points, [&] {
        detail::evaluate_with<Substance, double>(detail::Instructions::portable, salt, a.T,
                                                 {.heat_capacity = a.Cp, .enthalpy = a.H, .entropy = a.S});
    });
}
BENCHMARK(evaluate_salt_portable);

}  // namespace
}  // namespace calor::bench
