"""The SIR year by SciPy, as a function and as a FastAPI service."""
import numpy as np
from fastapi import FastAPI
from fastapi.responses import JSONResponse
from pydantic import BaseModel
from scipy.integrate import odeint, solve_ivp

DAYS = np.arange(366.0)
app = FastAPI()


def slope(_, y, beta, gamma):
    infection = beta * y[0] * y[1] / (y[0] + y[1] + y[2])
    return -infection, infection - gamma * y[1], gamma * y[1]


def by_odeint(r0=2.63, period=14.0, start=(3302729.0, 1.0, 0.0)):
    return odeint(slope, start, DAYS, args=(r0 / period, 1 / period), tfirst=True, rtol=1e-8, atol=1e-8).T


def by_solve_ivp(r0=2.63, method="RK45", tolerance=1e-8):
    return solve_ivp(slope, (0, 365), (3302729.0, 1.0, 0.0), method, DAYS, args=(r0 / 14, 1 / 14), rtol=tolerance, atol=tolerance).y


class Request(BaseModel):
    model: str
    parameters: dict[str, float]
    population: float
    initial: dict[str, float]


@app.post("/simulate")
async def simulate(request: Request):
    r0, cases, people = request.parameters["r0"], request.initial["I"], request.population
    s, i, r = by_odeint(r0, request.parameters["infectiousPeriod"], (people - cases, cases, 0.0))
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
