#pragma once

#include <calor/estimate/kernel.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace calor::detail {

/// What the error of a prediction is judged by. ln σ is linear in these.
using ErrorSigns = std::array<double, 5>;

/// A trained Gaussian process, less the solids that it rests on.
struct ProcessParameters {
    std::vector<Kernel> kernels{};
    double mean = 0;
    double noise = 0;               ///< the variance of a measurement
    double far = 0;                 ///< the distance to the nearest other solid that few training solids exceed
    ErrorSigns error_slopes{};      ///< of ln σ
    std::vector<double> weights{};  ///< K⁻¹(y − mean), for each solid
    std::vector<double> misses{};   ///< the size of its leave-one-out error
};

/// A Gaussian process's mean. Its exact variance would need the n × n inverse, some megabytes and a millisecond, and
/// would take no notice of where the data is rough: σ comes from the nearest solids' distances and errors instead.
class Process {
public:
    struct Prediction {
        double value;
        double sigma;
        double distance;  ///< to the nearest solid: the prior standard deviation of their difference
        ErrorSigns signs;
    };

    Process(ProcessParameters parameters, std::span<const Parts> solids)
        : p_(std::move(parameters)), variances_(std::ssize(solids)) {
        for (const Kernel& kernel : p_.kernels) {
            tables_.emplace_back(solids, kernel.term);
        }
        for (Eigen::Index i = 0; i < variances_.size(); ++i) {
            variances_[i] = prior_variance(p_.kernels, solids[static_cast<std::size_t>(i)]);
        }
    }

    /// The training solid with the index `ignored` does not count as a neighbour.
    [[nodiscard]] Prediction predict(const Parts& solid, Eigen::Index ignored = -1) const {
        Eigen::ArrayXd k = Eigen::ArrayXd::Zero(variances_.size());
        for (std::size_t i = 0; i < tables_.size(); ++i) {
            add_covariances(p_.kernels[i], tables_[i], solid, k);
        }
        double value = p_.mean;
        const double variance = prior_variance(p_.kernels, solid);
        std::vector<std::pair<double, double>> neighbours;  // squared distance, and miss
        neighbours.reserve(p_.weights.size());
        for (Eigen::Index i = 0; i < k.size(); ++i) {
            const auto index = static_cast<std::size_t>(i);
            value += k[i] * p_.weights[index];
            if (i != ignored) {
                neighbours.emplace_back(std::max(variance + variances_[i] - 2 * k[i], 0.0), p_.misses[index]);
            }
        }
        const auto count = std::min<std::ptrdiff_t>(20, std::ssize(neighbours));
        std::ranges::partial_sort(neighbours, neighbours.begin() + count);
        neighbours.resize(static_cast<std::size_t>(count));

        double closeness = 0;
        double miss = 0;
        for (const auto& [square, own_miss] : neighbours) {
            closeness += 1 / (square + p_.noise);
            miss += own_miss / (square + p_.noise);
        }
        const ErrorSigns signs{1, std::log(neighbours.front().first + p_.noise), std::log(closeness),
                               std::log(miss / closeness), value - p_.mean};
        double log_sigma = 0;
        for (std::size_t i = 0; i < signs.size(); ++i) {
            log_sigma += p_.error_slopes.at(i) * signs.at(i);
        }
        return {value, std::exp(log_sigma), std::sqrt(neighbours.front().first), signs};
    }

private:
    ProcessParameters p_;
    std::vector<PartTable> tables_;
    Eigen::ArrayXd variances_;
};

}  // namespace calor::detail
