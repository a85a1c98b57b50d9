#include "support/catch.hpp"

#include <calor/equilibrium/fusion.hpp>
#include <calor/models.hpp>
#include <calor/substance.hpp>

#include <boost/math/differentiation/autodiff.hpp>
#include <boost/multiprecision/cpp_bin_float.hpp>

#include <functional>

namespace {

using Wide = boost::multiprecision::cpp_bin_float_50;

// Calls visit(model) for each kind of model, built in Real.
template <class Real, class Visit>
void for_each_model(const Visit& visit) {
    const auto r = [](double x) { return static_cast<Real>(x); };
    const calor::Range range{250, 900};
    const calor::Shomate<Real> shomate({r(17.7), r(28.1), r(-31.3), r(14), r(0.07), r(-6), r(47.9)}, range);
    const calor::Einstein<Real> einstein({r(2), r(240)});
    visit(shomate);
    visit(calor::Nasa7<Real>({r(3.5), r(1e-3), r(0), r(0), r(0), r(-1e3), r(4)}, range));
    visit(calor::Nasa9<Real>({r(2e4), r(-380), r(6), r(1e-3), r(0), r(0), r(0), r(700), r(-10)}, range));
    visit(calor::MaierKelley<Real>({r(40), r(0.01), r(3e5)}, range));
    visit(calor::Cubic<Real>({r(27), r(0.6), r(0), r(0.03), r(300), r(100)}, range));
    visit(calor::Debye<Real>({r(1), r(300)}));
    visit(calor::Debye<Real>({r(1), r(2000)}));
    visit(calor::LogLogistic<Real>({r(80), r(2.5), r(0.6), r(600), r(1.4)}, {0, 550}));
    visit(calor::LogLogistic<Real>({r(80), r(2.5), r(0.6), r(4000), r(1.4), r(1), calor::LogLogisticForm::general},
                                   range));
    visit(calor::KozubVolume<Real>(calor::Formula("NaCl"), {.molar_volume = r(27e-6)}));
    visit(calor::Anchored(einstein, {.enthalpy_of_formation = r(-1e5)}));
    visit(calor::extrapolate(calor::Piecewise<calor::ConstantCp<Real>>{{{r(30)}, {200, 300}}, {{r(40)}, {300, 400}}},
                             range));
    visit(calor::NeumannKopp<Real>{{r(0.3), shomate}, {r(0.7), einstein}});
    visit(calor::Fusion({r(600), r(9000)}, calor::PowerDeltaCp<Real>{{0, r(2)}, {3, r(1e-7)}}));
    visit(calor::Fusion({r(600), r(9000)}, calor::KelleyDeltaCp<Real>({r(10), r(-0.01), r(1e5)})));
    visit(calor::Fusion({r(600), r(9000)}, calor::TabulatedDeltaCp<Real>({{400, r(9)}, {550, r(7)}, {600, r(4)}})));
}

}  // namespace

TEMPLATE_TEST_CASE("Every model gives double's values in another scalar", "", float, long double,
                   boost::multiprecision::cpp_bin_float_50) {
    std::vector<double> expected;
    for_each_model<double>([&](const calor::AnyModel& model) {
        expected.insert(expected.end(), {model.heat_capacity(500), model.enthalpy(500), model.entropy(500)});
    });
    std::size_t i = 0;
    for_each_model<TestType>([&](const calor::BasicAnyModel<TestType>& model) {
        const TestType T(500);
        for (const TestType& value : {model.heat_capacity(T), model.enthalpy(T), model.entropy(T)}) {
            CAPTURE(i);
            CHECK_THAT(static_cast<double>(value),
                       WithinRel(expected.at(i++), std::same_as<TestType, float> ? 2e-5 : 1e-13));
        }
    });
}

TEST_CASE("Automatic differentiation finds dH/dT = Cp and dS/dT = Cp/T in every model") {
    using Dual = boost::math::differentiation::autodiff_fvar<double, 1>;
    for_each_model<Dual>([&](const calor::BasicAnyModel<Dual>& model) {
        const Dual T = boost::math::differentiation::make_fvar<double, 1>(500);
        const double Cp = model.heat_capacity(T).derivative(0);
        CHECK_THAT(model.enthalpy(T).derivative(1), WithinRel(Cp, 1e-12));
        CHECK_THAT(model.entropy(T).derivative(1), WithinRel(Cp / 500, 1e-12));
    });
}

TEST_CASE("A wide scalar gets its digits, from a quadrature too") {
    const Wide exact("23.739423794400190609766077639808517922");  // by 40-digit quadrature
    CHECK(static_cast<double>(abs(calor::Debye<Wide>({1, 300}).heat_capacity(300) / exact - 1)) < 1e-35);
}

TEST_CASE("A float at the end of a range is in it") {
    const calor::MaierKelley<float> model({.a = 40, .b = 0.01F}, {298.15, 600});
    CHECK_THAT(calor::mean_heat_capacity(model, 298.15F), WithinRel(45.963F, 1e-6F));
    CHECK_THAT(calor::mean_heat_capacity(model, 300.0F), WithinRel(45.9815F, 1e-6F));
}
