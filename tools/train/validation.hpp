#pragma once

#include "data.hpp"

#include <calor/estimate/result.hpp>
#include <calor/io/chart.hpp>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace train {

/// A compound as estimated by the fold that left it out. Values are per mole of atoms.
struct LeftOut {
    const Solid* solid;
    ByQuantity<calor::Uncertain> estimate{};
    ByQuantity<calor::Uncertain> kozub{};                 ///< on additive volumes
    ByQuantity<calor::Uncertain> kozub_measured{};        ///< on the measured volume, where there is one
    std::optional<calor::AnyModel> model{};               ///< per formula unit; nothing where the estimator refuses
    std::optional<calor::AnyModel> model_given_values{};  ///< the same, given S and Cp at 298.15 K
    bool warned = false;
};

/// Ten-fold cross-validation of the whole of `fit_estimator`. The elements are in every training set and never scored.
[[nodiscard]] std::vector<LeftOut> cross_validate(std::span<const Solid> solids, std::uint32_t seed);

/// The errors as Markdown tables.
[[nodiscard]] std::string report(std::span<const LeftOut> results);

[[nodiscard]] calor::Chart parity_chart(std::span<const LeftOut> results);

}  // namespace train
