#pragma once

#include <calor/estimate/parts.hpp>

#include <Eigen/Core>

#include <cmath>
#include <cstddef>
#include <map>
#include <span>
#include <vector>

// The covariance of two solids: Σ over terms, and over both solids' parts, of weight × weight × k(point, point).
namespace calor::detail {

/// k for points x and y, each coordinate already divided by its length scale.
enum class Shape {
    linear,      ///< x·y
    smooth,      ///< (1 + r) e⁻ʳ with r = ‖x − y‖₂: Matérn 3/2
    rough,       ///< e⁻ʳ
    city_block,  ///< exp(−‖x − y‖₁)
};

struct Kernel {
    Term term;
    Shape shape;
    double variance = 1;
    std::vector<double> scales{};  ///< 1 / length, for each coordinate
};

/// The parts that a set of solids has for one term. A point that several solids share stands once.
struct PartTable {
    struct Link {
        Eigen::Index solid;
        Eigen::Index point;
        double weight;
    };

    Eigen::MatrixXd points;  ///< one to a row
    std::vector<Link> links;

    PartTable(std::span<const Parts> solids, Term term) {
        std::map<std::vector<double>, Eigen::Index> rows;
        for (std::size_t solid = 0; solid < solids.size(); ++solid) {
            for (const Part& part : solids[solid][term]) {
                std::vector<double> key = part.point;
                for (double& x : key) {
                    x = std::round(x * 1e9) / 1e9;
                }
                const auto row = rows.try_emplace(std::move(key), static_cast<Eigen::Index>(rows.size())).first;
                links.push_back({static_cast<Eigen::Index>(solid), row->second, part.weight});
            }
        }
        points.resize(std::ssize(rows), rows.empty() ? 0 : std::ssize(rows.begin()->first));
        for (const auto& [point, row] : rows) {
            for (Eigen::Index d = 0; d < points.cols(); ++d) {
                points(row, d) = point[static_cast<std::size_t>(d)];
            }
        }
    }
};

/// x·y, ‖x − y‖₂ or ‖x − y‖₁, as the shape needs, from `point` to each row of `points`.
[[nodiscard]] inline Eigen::ArrayXd separations(const Kernel& kernel, const Eigen::Ref<const Eigen::MatrixXd>& points,
                                                std::span<const double> point) {
    Eigen::ArrayXd sum = Eigen::ArrayXd::Zero(points.rows());
    for (Eigen::Index d = 0; d < points.cols(); ++d) {
        const double x = point[static_cast<std::size_t>(d)];
        const double scale = kernel.scales[static_cast<std::size_t>(d)];
        const auto column = points.col(d).array();
        if (kernel.shape == Shape::linear) {
            sum += column * (x * scale * scale);
        } else if (kernel.shape == Shape::city_block) {
            sum += (column - x).abs() * scale;
        } else {
            sum += (column - x).square() * (scale * scale);
        }
    }
    if (kernel.shape == Shape::smooth || kernel.shape == Shape::rough) {
        sum = sum.sqrt();
    }
    return sum;
}

[[nodiscard]] inline Eigen::ArrayXd covariances(const Kernel& kernel, const Eigen::ArrayXd& r) {
    if (kernel.shape == Shape::linear) {
        return kernel.variance * r;
    }
    Eigen::ArrayXd k = kernel.variance * (-r).exp();
    if (kernel.shape == Shape::smooth) {
        k *= 1 + r;
    }
    return k;
}

/// Adds to `result` one term's covariance between a solid and each solid of the table.
inline void add_covariances(const Kernel& kernel, const PartTable& table, const Parts& solid, Eigen::ArrayXd& result) {
    Eigen::ArrayXd by_point = Eigen::ArrayXd::Zero(table.points.rows());
    for (const Part& part : solid[kernel.term]) {
        by_point += part.weight * covariances(kernel, separations(kernel, table.points, part.point));
    }
    for (const PartTable::Link& link : table.links) {
        result[link.solid] += link.weight * by_point[link.point];
    }
}

/// A solid's covariance with itself.
[[nodiscard]] inline double prior_variance(std::span<const Kernel> kernels, const Parts& solid) {
    double sum = 0;
    for (const Kernel& kernel : kernels) {
        const std::vector<Part>& parts = solid[kernel.term];
        Eigen::MatrixXd points(std::ssize(parts), std::ssize(kernel.scales));
        Eigen::ArrayXd weights(points.rows());
        for (Eigen::Index i = 0; i < points.rows(); ++i) {
            const Part& part = parts[static_cast<std::size_t>(i)];
            points.row(i) = Eigen::Map<const Eigen::RowVectorXd>(part.point.data(), points.cols());
            weights[i] = part.weight;
        }
        for (const Part& part : parts) {
            sum += part.weight * (weights * covariances(kernel, separations(kernel, points, part.point))).sum();
        }
    }
    return sum;
}

}  // namespace calor::detail
