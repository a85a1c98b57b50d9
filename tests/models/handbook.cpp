#include "support/consistency.hpp"

#include <calor/models.hpp>

#include <array>
#include <cmath>

namespace {

struct Expected {
    double T, Cp, H, S;
};

void check_values(const calor::AnyModel& model, const Expected& row, double tolerance) {
    CAPTURE(row.T);
    CHECK_THAT(model.heat_capacity(row.T), WithinRel(row.Cp, tolerance));
    CHECK_THAT(model.enthalpy(row.T), WithinRel(row.H, tolerance));
    CHECK_THAT(model.entropy(row.T), WithinRel(row.S, tolerance));
}

// Solid copper, as the NIST Chemistry WebBook prints it.
calor::Shomate<> shomate_copper() {
    return {{.A = 17.72891,
             .B = 28.09870,
             .C = -31.25289,
             .D = 13.97243,
             .E = 0.068611,
             .F = -6.056591,
             .G = 47.89592,
             .H = 0},
            {298, 1358}};
}

// Nitrogen below 1000 K, from NASA TP-2002-211556.
calor::Nasa9<> nasa_nitrogen() {
    return {{2.210371497e4, -381.846182, 6.08273836, -8.53091441e-3, 1.384646189e-5, -9.62579362e-9, 2.519705809e-12,
             710.846086, -10.76003744},
            {200, 1000},
            calor::nasa_gas_constant};
}

}  // namespace

TEST_CASE("Every model is consistent, and refuses what is outside its range") {
    using calor::LogLogisticForm;
    const calor::Range range{250, 900};
    const std::vector<calor::AnyModel> models{
        shomate_copper(),
        nasa_nitrogen(),
        calor::Nasa7<>({3.5, 1e-3, -2e-7, 3e-10, -1e-13, -1e3, 4}, range),
        calor::ConstantCp<>({.heat_capacity = 75.3}, range),
        calor::MaierKelley<>({.a = 40, .b = 0.01, .c = 3e5}, range),
        calor::Cubic<>({27, 0.6, -0.01, 0.03, 300, 100}, range),
        calor::PowerSeries<>({1e4, -20, -5, 0.01, 1e-5, 1e-9, 1e-12, 5, 6}, range),
        calor::Einstein<>({.atoms = 2, .theta = 240}),
        calor::Debye<>({.atoms = 2, .theta = 320}),
        calor::LogLogistic<>({80.8, 2.52, 0.601, 4017, 1.38}, {0, 3695}),
        calor::LogLogistic<>({80.8, 2.52, 0.601, 4017, 1.38, 3, LogLogisticForm::general}, {0, 3695}),
        calor::KozubVolume<>(calor::Formula("Al2O3"), {.density = 3987.0})};
    for (std::size_t i = 0; i < models.size(); ++i) {
        CAPTURE(i);
        test::check_consistency(models[i]);
    }
}

TEST_CASE("Shomate's equation for copper gives NIST-JANAF's table, to the accuracy of that fit") {
    check_values(shomate_copper(), {500, 25.912, 5105, 46.206}, 3e-3);
    check_values(shomate_copper(), {1000, 28.662, 18733, 64.994}, 3e-3);
}

TEST_CASE("Shomate's H is the enthalpy of formation, which the enthalpy includes") {
    // Carbon dioxide, from the WebBook.
    const calor::Shomate<> gas({24.99735, 55.18696, -33.69137, 7.948387, -0.136638, -403.6075, 228.2431, -393.5224},
                               {298, 1200});
    CHECK_THAT(gas.enthalpy(298.15), WithinAbs(-393522, 10));
    CHECK_THAT(gas.enthalpy(1000) - gas.enthalpy_of_formation(), WithinAbs(33397, 10));
    CHECK_THAT(gas.entropy(298.15), WithinAbs(213.795, 0.02));
}

TEST_CASE("NASA's polynomials give CODATA's key values") {
    CHECK_THAT(nasa_nitrogen().entropy(298.15), WithinAbs(191.609, 0.004));
    CHECK_THAT(nasa_nitrogen().enthalpy(298.15), WithinAbs(0, 1e-3));
    const calor::Nasa7<> argon({2.5, 0, 0, 0, 0, -745.375, 4.37967491}, {200, 6000});
    CHECK_THAT(argon.entropy(298.15), WithinAbs(154.846, 0.003));
    CHECK_THAT(argon.enthalpy(1298.15), WithinRel(2500 * 8.314462618, 1e-9));
}

TEST_CASE("A constant Cp passes through its standard values, and says which are unknown") {
    const calor::ConstantCp<> water({.heat_capacity = 75.0}, {273, 373},
                                    {.enthalpy_of_formation = -285830, .entropy = 69.95});
    check_values(water, {308.15, 75, -285080, 69.95 + 75 * std::log(308.15 / 298.15)}, 1e-14);
    CHECK_THAT(calor::gibbs_energy(water, 298.15), WithinRel(-285830 - 298.15 * 69.95, 1e-14));

    const calor::ConstantCp<> bare({.heat_capacity = 75.0}, {273, 373}, {.entropy = 69.95});
    CHECK(calor::known(bare) == calor::Known{.enthalpy_of_formation = false, .entropy = true});
    CHECK_THAT(calor::enthalpy_increment(bare, 308.15), WithinRel(750.0, 1e-12));
    CHECK_THROWS_WITH(calor::gibbs_energy(bare, 300), Says("enthalpy of formation"));
}

TEST_CASE("The Einstein and Debye models match 40-digit quadrature of their definitions") {
    for (const Expected& row : std::vector<Expected>{
             {10, 5.4238835605151382e-7, 2.2599514834626581e-7, 2.3541161286051581e-8},
             {240, 22.964718547684424, 3483.9529732086771, 25.957382772293506},
             {5000, 24.938599275649056, 121747.6774626411, 100.68773313146617},
         }) {
        check_values(calor::Einstein<>({.atoms = 1, .theta = 240}), row, 1e-13);
    }
    for (const Expected& row : std::vector<Expected>{
             {3, 0.0019437701905691981, 0.0014578276429268986, 0.00064792339685639936},
             {30, 1.891232686118677, 14.439053026891928, 0.64286814384757175},
             {149, 20.5374947758932, 1629.9227380896937, 18.160543262947425},
             {151, 20.638617360100556, 1671.0994059265403, 18.43505695065912},
             {300, 23.739423794400191, 5046.6626969631491, 33.87052403709357},
             {5000, 24.938898621843045, 121933.25622570293, 103.43608993525434},
         }) {
        check_values(calor::Debye<>({.atoms = 1, .theta = 300}), row, 1e-13);
    }
}

TEST_CASE("Models that start at 0 K are zero there, and finite just above") {
    for (const calor::AnyModel& model :
         std::vector<calor::AnyModel>{calor::Einstein<>({1, 240}), calor::Debye<>({1, 300}),
                                      calor::LogLogistic<>({80, 2.5, 0.6, 4000, 1.4}, {0, 3000})}) {
        check_values(model, {0, 0, 0, 0}, 0);
        for (const double T : {5e-324, 1e-300, 1e-20}) {
            CHECK_THAT(model.heat_capacity(T) + model.enthalpy(T) + model.entropy(T), WithinAbs(0, 1e-20));
        }
    }
}

TEST_CASE("Both log-logistic forms match 40-digit quadrature to 1e-12, from near 0 K to near ξ") {
    constexpr auto five = calor::LogLogisticForm::five_parameter;
    constexpr auto general = calor::LogLogisticForm::general;
    struct Case {
        calor::LogLogistic<>::Parameters parameters;
        double T, Cp, H, S;
    };
    for (const Case& c : std::vector<Case>{
             {{80.8, 2.52, 0.601, 4017, 1.38, 1, five},
              0.001,
              1.1557089786220112e-8,
              4.8544610481639031e-12,
              8.3711879143718984e-9},
             {{80.8, 2.52, 0.601, 4017, 1.38, 1, general},
              0.001,
              1.0722074261299089e-11,
              3.0460438238361335e-15,
              4.2547913728353791e-12},
             {{80.8, 2.52, 0.601, 4017, 1.38, 1, five},
              10.0,
              0.13206876373235354,
              0.38118188940681315,
              0.053792843907064082},
             {{80.8, 2.52, 0.601, 4017, 1.38, 1, general},
              10.0,
              0.12826457448747659,
              0.36515623937410113,
              0.051027166368943019},
             {{80.8, 2.52, 0.601, 4017, 1.38, 1, five},
              3500.0,
              51.230081263085906,
              111897.74698759631,
              106.2788065320848},
             {{80.8, 2.52, 0.601, 4017, 1.38, 1, general},
              3500.0,
              51.228107207177784,
              111879.7663243789,
              106.19229826952322},
             {{80.8, 2.52, 0.601, 4017, 1.38, 1, five},
              4016.99,
              213.54919801006963,
              146031.89091831139,
              115.30561506483229},
             {{80.8, 2.52, 0.601, 4017, 1.38, 1, general},
              4016.99,
              213.53918921480197,
              146012.60907862449,
              115.21876289304671},
             {{14.2, 2.43, 7.64, 538, 2.36, 1, five},
              161.0,
              36.262624021652124,
              4086.3127054652801,
              65.348211318605299},
             {{14.2, 2.43, 7.64, 538, 2.36, 1, general},
              161.0,
              36.231527707030602,
              4081.726287712675,
              65.266982764566555},
             {{131.7, 1.39, 1.87, 561, 5.62, 1, five},
              500.0,
              56.158333761094114,
              9895.6311772121218,
              40.993865842584861},
             {{131.7, 1.39, 1.87, 561, 5.62, 1, general},
              500.0,
              51.476048516421071,
              9540.9700430563565,
              40.141947696187529},
             {{50, 0.4, 0.3, 900, 0.3, 1, five}, 700.0, 38.128419280632449, 18901.76976677493, 118.70048493034099},
             {{50, 0.4, 0.3, 900, 0.3, 1, general}, 700.0, 33.062523808339395, 16576.311398983029, 102.45869999675859},
             {{300, 12, 0.1, 2000, 9, 1, five}, 1500.0, 25.138078622943217, 29874.565098359413, 40.166047948228984},
             {{300, 12, 0.1, 2000, 9, 1, general}, 1500.0, 25.138078622145763, 29874.565083865961, 40.166047912977174},
         }) {
        check_values(calor::LogLogistic<>(c.parameters, {0, c.T}), {c.T, c.Cp, c.H, c.S}, 1e-12);
    }
}

TEST_CASE("Constructors refuse unphysical parameters, by name") {
    const calor::Range range{300, 900};
    CHECK_THROWS_WITH(calor::Einstein<>({.atoms = 1, .theta = -5}), Says("theta is -5"));
    CHECK_THROWS_WITH(calor::Debye<>({.atoms = 0, .theta = 300}), Says("atoms is 0"));
    CHECK_THROWS_WITH(calor::ConstantCp<>({.heat_capacity = -1}, range), Says("positive"));
    CHECK_THROWS_WITH(calor::ConstantCp<>({.heat_capacity = 1}, {900, 300}), Says("900 to 300 K"));
    CHECK_THROWS_WITH(calor::ConstantCp<>({.heat_capacity = 1}, {0, 300}), Says("start of the range"));
    CHECK_THROWS_WITH(calor::ConstantCp<>({1}, range, {.entropy = NAN}), Says("entropy"));
    CHECK_THROWS_WITH(calor::Shomate<>({.A = 20, .B = -30}, range), Says("Cp at"));
    CHECK_THROWS_WITH(calor::Nasa7<>({3, NAN, 0, 0, 0, 0, 0}, range), Says("finite"));
    CHECK_THROWS_WITH(calor::LogLogistic<>({80, 2.5, 0.6, 800, 1.4}, range), Says("xi is 800"));
    CHECK_THROWS_WITH(calor::LogLogistic<>({80, 2.5, -0.6, 4000, 1.4}, range), Says("a is -0.6"));
    const calor::Formula salt("NaCl");
    CHECK_THROWS_WITH(calor::KozubVolume<>(salt, {.molar_volume = 27}), Says("m³/mol"));
    CHECK_THROWS_WITH(calor::KozubVolume<>(salt, {.density = 2.165}), Says("kg/m³"));
    CHECK_THROWS_WITH(calor::KozubVolume<>(salt, {}), Says("either"));
    CHECK_THROWS_WITH(calor::KozubVolume<>(calor::Formula("Na+"), {.molar_volume = 9e-6}), Says("ions"));
}

TEST_CASE("An error of range names the model, the value and the range") {
    CHECK_THROWS_WITH(shomate_copper().enthalpy(1400),
                      "Shomate equation: T = 1400 K is outside the range, 298 to 1358 K");
    CHECK_THROWS_WITH(shomate_copper().enthalpy(1358.0000000001), Says("1358.0000000001"));
}
