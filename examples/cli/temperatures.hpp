#pragma once

#include "command.hpp"

#include <calor/core/range.hpp>

#include <vector>

namespace cli {

/// What the `temperature_options` ask for.
struct Temperatures {
    std::vector<double> values;
    bool listed;        ///< they come from `--at`, so each gets one row; else they rise, and transitions may be added
    calor::Range span;  ///< from the lowest to the highest
};

/// What is left out comes from `available`, the range of the data.
[[nodiscard]] Temperatures temperatures_of(const Arguments& arguments, calor::Range available);

}  // namespace cli
