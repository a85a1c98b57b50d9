#include <calor/calor.hpp>
#include <calor/database.hpp>

#include <cmath>

// Succeeds where NaCl has its enthalpy of formation, -411.26 kJ/mol.
int main() { return std::abs(calor::builtin_database().substance("NaCl").enthalpy(298.15) + 411260) < 1 ? 0 : 1; }
