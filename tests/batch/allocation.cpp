#include "batch_support.hpp"

#include <cstdlib>
#include <new>

namespace {
thread_local std::size_t allocations = 0;
}  // namespace

// The whole test program counts its allocations.
[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    ++allocations;
    return std::malloc(std::max<std::size_t>(size, 1));
}

[[gnu::noinline]] void* operator new(std::size_t size) {
    if (void* const memory = operator new(size, std::nothrow)) {
        return memory;
    }
    throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

TEST_CASE("no batch call allocates") {
    const std::size_t at_start = allocations;
    const calor::Substance iron = test::builtin("Fe");
    const calor::Tabulated fast = calor::tabulate(iron, 1e-6);
    const auto piecewise = test::mismatched(0);
    const calor::SpeciesSet set({iron, test::builtin("O2")});
    const calor::Fusion fusion({.temperature = 1000, .enthalpy = 28000}, calor::PowerDeltaCp<>{{1, 1e-3}});
    const std::vector<double> T = test::random_values({300, 900}, 1001);
    test::Results results(T.size());
    std::array<double, 2> two{};
    const std::size_t before = allocations;
    REQUIRE(before > at_start);

    const std::size_t counted = allocations;
    calor::evaluate(piecewise, T, results.outputs());
    calor::evaluate(fast, T, results.outputs());
    calor::evaluate(iron, T, results.outputs());
    calor::temperature_from_enthalpy(fast, results.H, {.temperature = results.Cp});
    calor::temperature_from_entropy(iron, results.S, {.temperature = results.Cp});
    calor::log_activity(fusion, T, results.Cp);
    calor::evaluate(set, 500, {.heat_capacity = two});
    results.Cp[0] = calor::mixture_sums(set, 500, two).enthalpy;
    const std::size_t after = allocations;
    CHECK(after == counted);
}
