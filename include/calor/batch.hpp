#pragma once

// Many temperatures, or many species, in one call.
#include <calor/batch/evaluate.hpp>
