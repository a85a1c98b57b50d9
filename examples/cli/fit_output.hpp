#pragma once

#include "command.hpp"

#include <calor/fit/result.hpp>

#include <string>
#include <vector>

namespace cli {

/// The report of `calor fit`, as `--format` and `--show` ask for it, with bands at these temperatures.
[[nodiscard]] std::string render_fit(const calor::Fit& fit, const std::vector<double>& temperatures,
                                     const Arguments& arguments);

}  // namespace cli
