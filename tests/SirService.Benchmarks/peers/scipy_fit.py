"""The boarding-school fit by SciPy's least_squares over odeint, on the logarithms of the two rates."""

import numpy as np
from scipy.integrate import odeint
from scipy.optimize import brentq, least_squares
from scipy.stats import t as student
from scipy_sir import TOLERANCE, slope

IN_BED = [3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29, 14, 4]
DAYS = np.arange(15.0)
START = (762.0, 1.0, 0.0)
RATE_COUNT = 2

# How far from the estimate, as a logarithm, an end of its interval is looked for.
BRACKET = 0.15
PROFILE_TOLERANCE = 1e-4


def residuals(log_rates):
    rates = tuple(np.exp(log_rates))
    states = odeint(slope, START, DAYS, args=rates, tfirst=True, rtol=TOLERANCE, atol=TOLERANCE)
    infectious_from_day_1 = states[1:, 1]
    return infectious_from_day_1 - IN_BED


def profile_cost(best, held, log_rate):
    """The least cost with one rate held at a value, and the other free."""

    def residuals_of_free(free):
        return residuals(np.insert(free, held, log_rate))

    return least_squares(residuals_of_free, np.delete(best.x, held), ftol=PROFILE_TOLERANCE).cost


def profile_interval(best, held, cost_limit):
    """The logarithms, below and above the estimate, at which the profile's cost reaches the limit."""

    def excess(log_rate):
        return profile_cost(best, held, log_rate) - cost_limit

    estimate = best.x[held]
    lower = brentq(excess, estimate, estimate - BRACKET, xtol=PROFILE_TOLERANCE)
    upper = brentq(excess, estimate, estimate + BRACKET, xtol=PROFILE_TOLERANCE)
    return lower, upper


def fit(starts, with_intervals):
    """A row for each rate: its estimate and, if asked for, its 95% profile interval."""
    searches = (least_squares(residuals, np.log(start)) for start in starts)
    best = min(searches, key=lambda search: search.cost)
    degrees = len(IN_BED) - RATE_COUNT
    cost_limit = best.cost * (1 + student.ppf(0.975, degrees) ** 2 / degrees)

    rows = []
    for rate in range(RATE_COUNT):
        interval = profile_interval(best, rate, cost_limit) if with_intervals else ()
        rows.append([best.x[rate], *interval])
    return np.exp(rows)
