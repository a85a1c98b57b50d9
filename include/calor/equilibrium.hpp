#pragma once

// Melting and reactions.
#include <calor/equilibrium/balance.hpp>
#include <calor/equilibrium/component.hpp>
#include <calor/equilibrium/cooling.hpp>
#include <calor/equilibrium/delta_cp.hpp>
#include <calor/equilibrium/equation.hpp>
#include <calor/equilibrium/eutectic.hpp>
#include <calor/equilibrium/formation.hpp>
#include <calor/equilibrium/fusion.hpp>
#include <calor/equilibrium/fusion_fit.hpp>
#include <calor/equilibrium/k_coefficient.hpp>
#include <calor/equilibrium/liquidus.hpp>
#include <calor/equilibrium/melt.hpp>
#include <calor/equilibrium/mixture.hpp>
#include <calor/equilibrium/nrtl.hpp>
#include <calor/equilibrium/reaction.hpp>
#include <calor/equilibrium/reaction_table.hpp>
#include <calor/equilibrium/redlich_kister.hpp>
#include <calor/equilibrium/temkin.hpp>
