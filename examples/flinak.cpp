// FLiNaK, the LiF–NaF–KF eutectic: what an ideal melt gives, and what the three measured binary eutectics predict.
#include <calor/database.hpp>
#include <calor/equilibrium.hpp>

#include <iomanip>
#include <iostream>
#include <string_view>
#include <vector>

namespace {

void print(std::string_view title, double T, const std::vector<double>& x) {
    std::cout << std::left << std::setw(22) << title << std::fixed << std::setprecision(2) << T << " K, x =";
    for (const double share : x) {
        std::cout << ' ' << std::setprecision(4) << share;
    }
    std::cout << '\n';
}

}  // namespace

int main() try {
    const calor::Database& database = calor::builtin_database();
    const std::vector<calor::Component> salts{database.condensed("LiF"), database.condensed("NaF"),
                                              database.condensed("KF")};

    const calor::Eutectic ideal = calor::eutectic(calor::Mixture(salts));
    print("ideal melt", ideal.temperature, ideal.x);

    const calor::Mixture flinak(
        salts, calor::melt_from_eutectics(salts, {{.first = 0, .second = 1, .temperature = 922, .x_first = 0.61},
                                                  {.first = 0, .second = 2, .temperature = 765, .x_first = 0.50},
                                                  {.first = 1, .second = 2, .temperature = 991, .x_first = 0.40}}));
    const calor::Eutectic predicted = calor::eutectic(flinak);
    print("from the binaries", predicted.temperature, predicted.x);

    const std::vector<double> real{0.465, 0.115, 0.42};
    print("the real salt, about", 735, real);

    std::cout << "\nThe real salt's composition on cooling:\n";
    for (const calor::MixtureState& state : calor::cooling_curve(flinak, real, {820, 780, 760, 720})) {
        std::cout << std::setprecision(2) << state.temperature << " K: liquid fraction " << state.liquid_fraction
                  << ", latent heat " << state.latent_heat / 1000 << " kJ/mol\n";
    }
} catch (const calor::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
