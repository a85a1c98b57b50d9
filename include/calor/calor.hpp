#pragma once

// Models, substances, batch evaluation and equilibria. File formats (calor/io/), fits (calor/fit.hpp), estimates
// (calor/estimate.hpp) and the built-in substances (calor/database.hpp) are included on their own.
#include <calor/batch.hpp>
#include <calor/batch/property_table.hpp>
#include <calor/equilibrium.hpp>
#include <calor/models.hpp>
#include <calor/papers/catalogue.hpp>
#include <calor/substance.hpp>
