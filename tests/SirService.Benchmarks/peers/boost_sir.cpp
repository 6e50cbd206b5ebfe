// The SIR year by Boost.odeint's dopri5 with dense output. Prints microseconds for one solve, milliseconds for
// 10,000 with R0 from 2 to 3.26, and the infectious on each day.
#include <algorithm>
#include <array>
#include <boost/numeric/odeint.hpp>
#include <chrono>
#include <cstdio>
#include <vector>

using State = std::array<double, 3>;
static std::array<State, 366> days;
static volatile double kept;

static void solve(double r0) {
    using namespace boost::numeric::odeint;
    const double gamma = 1.0 / 14, beta = r0 * gamma;
    auto sir = [=](const State &y, State &slope, double) {
        double infection = beta * y[0] * y[1] / (y[0] + y[1] + y[2]), recovery = gamma * y[1];
        slope = {-infection, infection - recovery, recovery};
    };
    State y{3302729, 1, 0};
    size_t day = 0;
    integrate_const(make_dense_output(1e-8, 1e-8, runge_kutta_dopri5<State>()), sir, y, 0.0, 365.0, 1.0,
                    [&](const State &now, double) { days[day++] = now; });
    kept = days[365][2];
}

template <class Work> static double median_seconds(int repeats, Work work) {
    std::vector<double> times;
    for (int i = 0; i < repeats; i++) {
        auto start = std::chrono::steady_clock::now();
        work();
        times.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    std::sort(times.begin(), times.end());
    return times[times.size() / 2];
}

int main() {
    static volatile double r0 = 2.63;
    double many = median_seconds(9, [] { for (int i = 0; i < 10000; i++) solve(2 + 1.26 * (i + 0.5) / 10000); });
    double one = median_seconds(51, [] { for (int i = 0; i < 1000; i++) solve(r0); });
    std::printf("%g %g", one * 1e3, many * 1e3);
    for (auto &day : days) std::printf(" %.17g", day[1]);
}
