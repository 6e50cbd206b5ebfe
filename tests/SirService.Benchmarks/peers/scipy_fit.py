"""The boarding-school fit by SciPy's least_squares over odeint, on the logarithms of the two rates."""
import numpy as np
from scipy.integrate import odeint
from scipy.optimize import brentq, least_squares
from scipy.stats import t as student
from scipy_sir import slope

IN_BED = [3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29, 14, 4]
DAYS = np.arange(15.0)


def residuals(logs):
    return odeint(slope, (762.0, 1.0, 0.0), DAYS, args=tuple(np.exp(logs)), tfirst=True, rtol=1e-8, atol=1e-8)[1:, 1] - IN_BED


def fit(starts, with_intervals):
    """A row for each rate: its estimate and, if asked for, its 95% profile interval."""
    best = min((least_squares(residuals, np.log(start)) for start in starts), key=lambda end: end.cost)
    degrees = len(IN_BED) - 2
    limit = best.cost * (1 + student.ppf(0.975, degrees) ** 2 / degrees)

    def end(held, side):
        def excess(value):
            return least_squares(lambda free: residuals(np.insert(free, held, value)), np.delete(best.x, held), ftol=1e-4).cost - limit
        return brentq(excess, best.x[held], best.x[held] + 0.15 * side, xtol=1e-4)

    return np.exp([[best.x[held], *(end(held, side) for side in (-1, 1) if with_intervals)] for held in (0, 1)])
