// The SIR year by Boost.odeint's dopri5 with dense output. Prints microseconds for one solve, milliseconds for
// 10,000 with R0 from 2 to 3.26, and the infectious on each day.
#include <algorithm>
#include <array>
#include <boost/numeric/odeint.hpp>
#include <chrono>
#include <cstdio>
#include <vector>

using State = std::array<double, 3>;
enum Compartment { S, I, R };

constexpr int last_day = 365;
constexpr double tolerance = 1e-8;
constexpr int members = 10000;
constexpr int solves_in_batch = 1000;

static std::array<State, last_day + 1> days;

// Volatile, so that the compiler can neither drop a solve nor work it out beforehand.
static volatile double final_recovered;
static volatile double central_r0 = 2.63;

static void solve(double r0) {
    using namespace boost::numeric::odeint;
    const double gamma = 1.0 / 14;
    const double beta = r0 * gamma;
    auto sir = [=](const State &y, State &slope, double) {
        double infection = beta * y[S] * y[I] / (y[S] + y[I] + y[R]);
        double recovery = gamma * y[I];
        slope = {-infection, infection - recovery, recovery};
    };

    size_t day = 0;
    auto record = [&](const State &now, double) {
        days[day] = now;
        day++;
    };

    State y{3302729, 1, 0};
    integrate_const(make_dense_output(tolerance, tolerance, runge_kutta_dopri5<State>()), sir, y,
                    0.0, double{last_day}, 1.0, record);
    final_recovered = days[last_day][R];
}

template <class Work> static double median_seconds(int repeats, Work work) {
    std::vector<double> times;
    for (int i = 0; i < repeats; i++) {
        auto start = std::chrono::steady_clock::now();
        work();
        std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        times.push_back(taken.count());
    }
    std::sort(times.begin(), times.end());
    return times[times.size() / 2];
}

int main() {
    auto solve_ensemble = [] {
        for (int member = 0; member < members; member++)
            solve(2 + 1.26 * (member + 0.5) / members);
    };
    auto solve_batch = [] {
        for (int i = 0; i < solves_in_batch; i++)
            solve(central_r0);
    };

    double ensemble_milliseconds = 1e3 * median_seconds(9, solve_ensemble);
    // The batch comes last, so that the days printed are those of the central R0.
    double solve_microseconds = 1e6 * median_seconds(51, solve_batch) / solves_in_batch;

    std::printf("%g %g", solve_microseconds, ensemble_milliseconds);
    for (const State &day : days)
        std::printf(" %.17g", day[I]);
}
