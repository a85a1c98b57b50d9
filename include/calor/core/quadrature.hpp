#pragma once

#include <calor/core/error.hpp>
#include <calor/core/scalar.hpp>

#include <boost/math/quadrature/gauss.hpp>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <limits>
#include <vector>

// Boost's Gauss–Legendre rule under an adaptive driver of our own: Boost's drivers do not accept autodiff integrands.
namespace calor::detail {

template <Scalar Real>
struct PlainScalar {
    using Type = Real;
};

template <Scalar Real>
    requires requires { typename Real::root_type; }
struct PlainScalar<Real> {
    using Type = typename Real::root_type;
};

/// ∫ f from a to b by one Gauss–Legendre panel.
template <Scalar Real, std::invocable<Real> Function>
[[nodiscard]] Real gauss_panel(const Function& f, const Real& a, const Real& b) {
    using Node = typename PlainScalar<Real>::Type;
    using Rule = boost::math::quadrature::gauss<Node, (std::numeric_limits<Node>::digits > 64 ? 30 : 10)>;
    const Real middle = (a + b) / 2;
    const Real half = (b - a) / 2;
    Real sum(0);
    for (std::size_t i = 0; i < Rule::abscissa().size(); ++i) {
        const Real offset = half * Rule::abscissa()[i];
        sum = sum + Rule::weights()[i] * (f(Real(middle - offset)) + f(Real(middle + offset)));
    }
    return sum * half;
}

/// ∫ f from a to b, close to the precision of Real. f is never called at an end, and may have kinks, steps and
/// integrable singularities. Throws NoSolution where f is too rough to converge.
template <Scalar Real, std::invocable<Real> Function>
[[nodiscard]] Real integrate(const Function& f, const Real& a, const Real& b) {
    struct Panel {
        Real from, to, value;
    };
    const auto size_of = [](const Real& x) { return std::abs(to_double(x)); };
    const double tolerance = 16 * epsilon_of<Real>();
    const Real centre = (a + b) / 2;
    std::vector<Panel> open{{a, centre, gauss_panel(f, a, centre)}, {centre, b, gauss_panel(f, centre, b)}};
    double scale = size_of(open[0].value) + size_of(open[1].value);
    Real sum(0);
    for (int splits = 0; !open.empty(); ++splits) {
        if (splits > 100'000) {
            throw NoSolution("an integral does not converge: its integrand is noisy or singular");
        }
        const Panel whole = open.back();
        open.pop_back();
        const Real middle = (whole.from + whole.to) / 2;
        const Real left = gauss_panel(f, whole.from, middle);
        const Real right = gauss_panel(f, middle, whole.to);
        scale = std::fmax(scale, size_of(left) + size_of(right));
        const bool divisible = size_of(Real(whole.to - whole.from)) > 64 * tolerance * size_of(middle);
        if (divisible && size_of(Real(left + right - whole.value)) > tolerance * scale) {
            open.push_back({whole.from, middle, left});
            open.push_back({middle, whole.to, right});
        } else {
            sum = sum + left + right;
        }
    }
    return sum;
}

}  // namespace calor::detail
