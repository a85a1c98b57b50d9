#include "support/catch.hpp"

#include <calor/batch/evaluate.hpp>
#include <calor/core/grid.hpp>
#include <calor/database.hpp>
#include <calor/papers/catalogue.hpp>

#include <thread>
#include <vector>

// CI runs this file under the thread sanitizer too.
TEST_CASE("Threads share a Substance and the database, and get one thread's results") {
    const calor::Substance iron = calor::builtin_database().substance("Fe");
    const calor::Substance tungsten = calor::paper_substance("W");
    const auto work = [&] {
        const std::vector<double> T = calor::Grid{300, 3000, 27}.temperatures();
        std::vector<double> H(T.size());
        calor::evaluate(iron, T, {.enthalpy = H});
        const calor::Substance salt = calor::builtin_database().substance("NaCl");
        for (std::size_t i = 0; i < T.size(); ++i) {
            H[i] += iron.entropy(T[i]) + tungsten.enthalpy(T[i]) + calor::Substance(salt).heat_capacity(T[i]);
        }
        return H;
    };
    std::vector<std::vector<double>> results(4);
    {
        std::vector<std::jthread> threads;
        threads.reserve(results.size());
        for (std::vector<double>& result : results) {
            threads.emplace_back([&] { result = work(); });
        }
    }
    for (const std::vector<double>& result : results) {
        CHECK(result == work());
    }
}
