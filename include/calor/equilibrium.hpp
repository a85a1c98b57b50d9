#pragma once

// Melting and reactions.
#include <calor/equilibrium/delta_cp.hpp>
#include <calor/equilibrium/fusion.hpp>
#include <calor/equilibrium/k_coefficient.hpp>
