#pragma once

// From measurements to a model, with its uncertainty: calor::fit.
#include <calor/fit/fit.hpp>
