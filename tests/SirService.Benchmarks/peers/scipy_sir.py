"""The SIR year by SciPy, as a function and as a FastAPI service."""

import numpy as np
from fastapi import FastAPI
from fastapi.responses import JSONResponse
from pydantic import BaseModel
from scipy.integrate import odeint, solve_ivp

DAYS = np.arange(366.0)
R0 = 2.63
INFECTIOUS_PERIOD = 14.0
START = (3302729.0, 1.0, 0.0)
TOLERANCE = 1e-8

app = FastAPI()


def slope(_, y, beta, gamma):
    """y holds S, I and R. It is indexed, since unpacking an array is slower."""
    infection = beta * y[0] * y[1] / (y[0] + y[1] + y[2])
    recovery = gamma * y[1]
    return -infection, infection - recovery, recovery


def by_odeint(r0=R0, period=INFECTIOUS_PERIOD, start=START):
    """A row each for S, I and R."""
    rates = (r0 / period, 1 / period)
    return odeint(slope, start, DAYS, args=rates, tfirst=True, rtol=TOLERANCE, atol=TOLERANCE).T


def by_solve_ivp(method="RK45", tolerance=TOLERANCE):
    """A row each for S, I and R."""
    rates = (R0 / INFECTIOUS_PERIOD, 1 / INFECTIOUS_PERIOD)
    return solve_ivp(slope, (0, 365), START, method, DAYS, args=rates, rtol=tolerance, atol=tolerance).y


class Request(BaseModel):
    model: str
    parameters: dict[str, float]
    population: float
    initial: dict[str, float]


@app.post("/simulate")
async def simulate(request: Request):
    r0 = request.parameters["r0"]
    cases = request.initial["I"]
    people = request.population
    start = (people - cases, cases, 0.0)
    s, i, r = by_odeint(r0, request.parameters["infectiousPeriod"], start)
    return {
        "time": DAYS.tolist(),
        "series": {"S": s.tolist(), "I": i.tolist(), "R": r.tolist()},
        "incidence": (-np.diff(s, prepend=s[0])).tolist(),
        "rt": (r0 * s / people).tolist(),
    }


@app.post("/simulate-direct")
async def simulate_direct(request: Request):
    """The same, past FastAPI's own encoder."""
    return JSONResponse(await simulate(request))
