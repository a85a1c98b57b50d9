#pragma once

#include <calor/fit/corridor.hpp>
#include <calor/fit/spline.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

// The fewest ranges that keep every point within the tolerance, and the curve within its corridor.
namespace calor::detail::fitting {

struct Reweighted {
    VectorXd x{};
    bool met = false;         ///< every row is within its allowance
    double worst = HUGE_VAL;  ///< the largest residual of x, in allowances
    /// A lower bound on the `worst` of any x. Over 1, it proves that this curve cannot meet the tolerance.
    double bound = HUGE_VAL;
    int steps = 0;
};

/// Lawson's iteration from least squares towards the least largest residual. It stops as soon as every row is within
/// its allowance, so it stays as near to least squares as it can, or as soon as that is shown to be impossible.
[[nodiscard]] inline Reweighted reweigh(const Curve& curve, const PhaseData& data, int steps) {
    const MatrixXd system = linear_system(curve, data);
    VectorXd weights = VectorXd::Ones(system.rows());
    Reweighted result;
    while (result.steps < steps) {
        MatrixXd weighted = system;
        for (Index j = 0; j < system.cols(); ++j) {
            weighted.col(j).array() *= weights.array();
        }
        const LeastSquares solved(std::move(weighted));
        if (solved.singular()) {
            break;
        }
        result = {.x = solved.solution(), .worst = 0, .steps = result.steps + 1};
        const VectorXd residuals = residuals_of(system, result.x);
        double allowed = 0;
        Index i = 0;
        for (const Observation& row : data.rows) {
            const double allowance = row.allowance / row.scale;
            const double excess = std::abs(residuals[i]) / allowance;
            allowed += weights[i] * allowance * (weights[i] * allowance);
            result.worst = std::max(result.worst, excess);
            weights[i] = std::max(weights[i] * std::sqrt(excess), 1e-3);
            ++i;
        }
        result.bound = std::sqrt(solved.sum_of_squares() / allowed);
        result.met = result.worst < 1 - 1e-4;  // the margin covers the rounding of the coefficients
        if (result.met || result.bound > 1) {
            break;
        }
    }
    return result;
}

/// Where a join may go: at the points and half way between them, at round temperatures.
[[nodiscard]] inline std::vector<double> possible_joins(const PhaseData& data) {
    const double ratio = std::exp(node_spacing(data.range));
    std::vector<double> temperatures;
    for (const Observation& row : data.rows) {
        temperatures.push_back(row.T);
    }
    std::sort(temperatures.begin(), temperatures.end());
    std::vector<double> places{data.range.min};
    const auto add = [&](double T) {
        const double digits = std::pow(10.0, std::max(2 - std::floor(std::log10(T)), 0.0));
        T = std::round(T * digits) / digits;
        if (T > 1.009 * places.back() && 1.009 * T < data.range.max) {
            places.push_back(T);
        }
    };
    double last = temperatures.front();
    for (const double T : temperatures) {
        if (T > ratio * last) {
            if (T > ratio * ratio * last) {
                add(std::sqrt(last * T));
            }
            add(T);
            last = T;
        }
    }
    places.erase(places.begin());
    return places;
}

/// Rising indices into the possible joins.
using Placement = std::vector<std::ptrdiff_t>;

/// Lowers `score` by moving one join at a time, in ever smaller strides. It stops early at a score of zero.
inline void improve(Placement& joins, std::ptrdiff_t places, const std::function<double(const Placement&)>& score) {
    double best = score(joins);
    for (std::ptrdiff_t stride = std::max<std::ptrdiff_t>(places / 8, 2); stride > 0 && best > 0;) {
        bool moved = false;
        for (std::size_t j = 0; j < joins.size() && best > 0; ++j) {
            for (const std::ptrdiff_t move : {-stride, stride}) {
                Placement tried = joins;
                tried[j] += move;
                if (tried[j] <= (j == 0 ? -1 : joins[j - 1]) ||
                    tried[j] >= (j + 1 == joins.size() ? places : joins[j + 1])) {
                    continue;
                }
                if (const double value = score(tried); value < 0.999 * best) {
                    best = value;
                    joins = tried;
                    moved = true;
                    break;
                }
            }
        }
        stride = moved ? stride : stride / 2;
    }
}

/// The search for one phase. Joins are placed on a sample of the rows, and judged on all of them.
class RangeSearch {
public:
    RangeSearch(const PhaseData& data, const FitOptions& options)
        : terms_(nasa_terms(options.model == FitModel::automatic ? -2 : 0)),
          guides_(corridor(data, options.tolerance.value_or(1e-3))),
          all_(with_guides(data, guides_)),
          sample_(with_guides(thinned(data, 300), guides_)),
          places_(possible_joins(data)),
          points_(data.rows.size()),
          room_(room_for_terms(data)),
          steps_(options.tolerance ? 100 : 1) {
        // A range for every three points at most: more would follow any noise.
        const int usual = options.model == FitModel::automatic ? 8 : 2;
        most_ = std::min(static_cast<std::size_t>(options.max_ranges.value_or(usual)), room_ / 3);
    }

    /// The first curve that meets the tolerance; else the least-squares fit with the best information criterion.
    [[nodiscard]] PhaseFit run() {
        // One range leaves two points over for the errors where it can, and takes more terms only where it must.
        const std::size_t widest = std::min({terms_.size(), terms_for_width(all_.range), room_ + guides_.size()});
        const std::vector<std::size_t> order = by_importance(terms_);
        for (std::size_t count = std::min(widest, std::max<std::size_t>(room_, 3) - 2); count <= widest; ++count) {
            const std::vector<std::size_t> used(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(count));
            if (count > 0 && meets(LinearCurve::of(terms_, used, all_))) {
                return best_;
            }
        }
        Placement joins;
        for (std::size_t ranges = 2; ranges <= most_ && (idle_ < 2 || bound_ < 1) && add_join(joins); ++ranges) {
            if (meets(curve_of(joins))) {
                return best_;
            }
            if (const auto closer = placed_for_the_worst_row(joins); closer && meets(curve_of(*closer))) {
                return best_;
            }
        }
        if (!best_.curve) {
            throw NoSolution(all_.place + ": the design is singular: the points cannot fix a heat capacity");
        }
        return best_;
    }

private:
    [[nodiscard]] std::ptrdiff_t places() const { return static_cast<std::ptrdiff_t>(places_.size()); }

    [[nodiscard]] LinearCurve curve_of(const Placement& placement) const {
        std::vector<double> joins;
        for (const std::ptrdiff_t index : placement) {
            joins.push_back(places_[static_cast<std::size_t>(index)]);
        }
        return smooth_ranges(terms_, joins, sample_);
    }

    /// Judges a curve on all rows, and keeps it if it is the best so far.
    bool meets(const LinearCurve& curve) {
        const Reweighted plain = reweigh(curve, all_, 1);
        if (plain.steps == 0) {
            return false;
        }
        const Reweighted last = plain.met || plain.bound > 1 || steps_ == 1 ? plain : reweigh(curve, all_, steps_);
        const auto n = static_cast<double>(points_);
        const double criterion = 2 * n * std::log(plain.bound) + static_cast<double>(curve.size()) * std::log(n);
        bound_ = plain.bound;
        idle_ = criterion < criterion_ || curve.joins().empty() ? 0 : idle_ + 1;
        if (last.met || criterion < criterion_) {
            criterion_ = criterion;
            best_ = {.curve = std::make_shared<const LinearCurve>(curve),
                     .x = last.met ? last.x : plain.x,
                     .guides = guides_};
        }
        return last.met;
    }

    /// Adds the join that lowers the sum of squares most, then lets all of them move. False where none fits in.
    bool add_join(Placement& joins) const {
        const auto score = [&](const Placement& tried) { return reweigh(curve_of(tried), sample_, 1).bound; };
        const Placement before = joins;
        double best = HUGE_VAL;
        for (std::ptrdiff_t index = 0; index < places(); index += 1 + index / 12) {
            Placement tried = before;
            const auto after = std::lower_bound(tried.begin(), tried.end(), index);
            if (after == tried.end() || *after != index) {
                tried.insert(after, index);
                if (const double value = score(tried); value < best) {
                    best = value;
                    joins = tried;
                }
            }
        }
        if (best < HUGE_VAL) {
            improve(joins, places(), score);
        }
        return best < HUGE_VAL;
    }

    /// The joins that are best for least squares need not be best for the worst row. Gives others that meet the
    /// tolerance on the sample, if it finds any.
    [[nodiscard]] std::optional<Placement> placed_for_the_worst_row(Placement joins) const {
        if (steps_ == 1 || bound_ > 1) {
            return std::nullopt;
        }
        // The longer that Lawson's iteration takes to rule a placement out, the nearer it is.
        const auto score = [&](const Placement& tried) {
            const Reweighted result = reweigh(curve_of(tried), sample_, steps_);
            return result.met ? 0 : result.steps == 0 ? HUGE_VAL : result.bound * (1 + 1.0 / result.steps);
        };
        improve(joins, places(), score);
        return score(joins) == 0 ? std::optional(joins) : std::nullopt;
    }

    std::vector<PowerTerm> terms_;
    std::vector<Observation> guides_;
    PhaseData all_;
    PhaseData sample_;
    std::vector<double> places_;
    std::size_t points_;
    std::size_t room_;
    int steps_;
    std::size_t most_ = 1;

    PhaseFit best_{};
    double criterion_ = HUGE_VAL;
    double bound_ = 0;  ///< of the last curve that was judged
    int idle_ = 0;      ///< how many curves in a row were no better
};

[[nodiscard]] inline PhaseFit fit_automatic(const PhaseData& data, const FitOptions& options) {
    require_points(data, options.model, data.alone ? 3 : data.offset_unit ? 2 : 1);
    return RangeSearch(data, options).run();
}

}  // namespace calor::detail::fitting
