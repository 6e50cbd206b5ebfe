"""One solve and an ensemble of the SIR year beside their peers, and how the cost grows with the size."""

import contextlib
import json
import statistics
import tempfile
import timeit
from functools import partial
from typing import NamedTuple

import scipy_sir
from harness import (
    BENCHMARKS,
    HERE,
    KEEPS_TO_AVX2,
    YEAR,
    error_of,
    median_milliseconds,
    numbers,
    output,
    peak_megabytes,
    post,
    row,
    sir_service,
)

TURNS = 7

HALVED = {"parameter": "transmissionRate", "multiply": 0.5}
BED_TRIGGERS = {
    "no trigger": [],
    "a trigger that stays on": [{**HALVED, "when": "H > 1000"}],
    "a trigger with about 2 periods": [{**HALVED, "when": "H > 1000", "until": "H < 500"}],
    "a trigger with about 5 periods": [{"parameter": "r0", "set": 0.7, "when": "H > 300", "until": "H < 150"}],
}


class Solve(NamedTuple):
    microseconds: float
    infectious: list[float]


class Cost(NamedTuple):
    milliseconds: float
    megabytes: float


@contextlib.contextmanager
def compiled_boost():
    """Yields the command that runs it."""
    with tempfile.TemporaryDirectory() as folder:
        program = f"{folder}/sir"
        processor = "x86-64-v3" if KEEPS_TO_AVX2 else "native"
        output("g++", "-O3", f"-march={processor}", "-o", program, HERE / "boost_sir.cpp")
        yield [program]


def fastest_of_five(*commands):
    """For each command, the numbers printed by the run whose first number, a time, was least.

    Runs the commands in turn, so that a busy spell of the host falls on all of them.
    """
    rounds = []
    for _ in range(5):
        rounds.append([numbers(output(*command)) for command in commands])
    return [min(runs) for runs in zip(*rounds)]


def time_scipy(solver):
    solves_in_batch = 20
    batch_seconds = statistics.median(timeit.repeat(solver, number=solves_in_batch, repeat=9))
    _, infectious, _ = solver()
    return Solve(1e6 * batch_seconds / solves_in_batch, infectious)


def solve():
    with compiled_boost() as boost:
        by_boost, by_service = fastest_of_five(boost, [*BENCHMARKS, "solve"])
    boost_microseconds, _, *boost_infectious = by_boost
    by_r = numbers(output("Rscript", HERE / "desolve_sir.R"))
    solves = {
        "Boost.odeint dopri5": Solve(boost_microseconds, boost_infectious),
        "SirService": Solve(by_service[0], by_service[1:]),
        "R deSolve lsoda": Solve(by_r[0], by_r[1:]),
        "SciPy odeint": time_scipy(scipy_sir.by_odeint),
        "SciPy solve_ivp": time_scipy(scipy_sir.by_solve_ivp),
    }
    for name, (microseconds, infectious) in solves.items():
        ratio = f"{microseconds / boost_microseconds:.2f} of Boost's time"
        row("one solve", name, f"{microseconds:,.1f} µs", error_of(infectious), ratio)


def ensemble_request(members, seed, series=("I",), r0_from=2, r0_to=3.26):
    return {
        "simulation": {**YEAR, "output": {"series": series}},
        "members": members,
        "seed": seed,
        "uncertain": [{"parameter": "r0", "distribution": "uniform", "min": r0_from, "max": r0_to}],
    }


def points_request(points, seed):
    return {**YEAR, "population": YEAR["population"] + seed, "time": {"step": 365 / points}}


def ensemble():
    def service_milliseconds():
        return median_milliseconds("/ensemble", partial(ensemble_request, 10_000), repeats=20)

    with compiled_boost() as boost, sir_service():
        turns = [(numbers(output(*boost)), service_milliseconds()) for _ in range(TURNS)]
        # A Latin hypercube's median lies within one slice of R0 2.63, so check members that are exactly there.
        alike = json.loads(post("/ensemble", ensemble_request(members=1000, seed=0, r0_from=2.63, r0_to=2.63)))

    _, _, *boost_infectious = turns[0][0]
    boost_milliseconds = statistics.median(by_boost[1] for by_boost, _ in turns)
    row("10,000 members", "Boost loop, one thread", f"{boost_milliseconds:.0f} ms", error_of(boost_infectious))

    milliseconds = statistics.median(own for _, own in turns)
    error = error_of(alike["bands"]["I"]["0.5"])
    ratio = f"{boost_milliseconds / milliseconds:.1f} times as fast"
    row("10,000 members", "SirService over HTTP", f"{milliseconds:.0f} ms", error, ratio)


def hospital_request(interventions, seed):
    """With bands for every series, as by default."""
    simulation = {"model": "seihrd", "parameters": {"r0": 2.5}, "population": 1_750_000, "initial": {"I": 20}}
    return {
        "simulation": {**simulation, "interventions": interventions},
        "members": 10_000,
        "seed": seed,
        "uncertain": [{"parameter": "r0", "distribution": "uniform", "min": 2, "max": 3}],
    }


def triggers():
    def turn():
        requests = [partial(hospital_request, interventions) for interventions in BED_TRIGGERS.values()]
        return [median_milliseconds("/ensemble", request, repeats=1) for request in requests]

    with sir_service():
        turns = [turn() for _ in range(TURNS)]

    medians = [statistics.median(of_one_request) for of_one_request in zip(*turns)]
    for name, milliseconds in zip(BED_TRIGGERS, medians):
        ratio = f"{milliseconds / medians[0]:.1f} times as long"
        row("10,000 `seihrd` members", name, f"{milliseconds:,.0f} ms", ratio=ratio)


def cost_in_new_process(route, body_for, repeats):
    with sir_service() as process:
        milliseconds = median_milliseconds(route, body_for, repeats)
        return Cost(milliseconds, peak_megabytes(process))


def compare_tenfold(name, route, request_of_size, size):
    def cost_at(count):
        # The smaller request is repeated more often, so that both take about as long.
        return cost_in_new_process(route, partial(request_of_size, count), repeats=400_000 // count + 3)

    small = cost_at(size)
    large = cost_at(10 * size)
    times = f"{small.milliseconds:.0f} to {large.milliseconds:.0f} ms"
    memories = f"{small.megabytes:.0f} to {large.megabytes:.0f} MB"
    time_ratio = large.milliseconds / small.milliseconds
    memory_ratio = large.megabytes / small.megabytes
    ratio = f"{time_ratio:.1f} times the time, {memory_ratio:.1f} times the memory"
    row(f"ten times the {name}", f"SirService, from {size:,}", f"{times}, {memories}", ratio=ratio)


def scaling():
    compare_tenfold("members", "/ensemble", ensemble_request, size=10_000)
    # Ten times this is just within the limit of 200,000 points.
    compare_tenfold("points", "/simulate", points_request, size=19_999)

    cost = cost_in_new_process("/ensemble", partial(ensemble_request, 100_000, series=None), repeats=2)
    row("100,000 members, all bands", "SirService", f"{cost.milliseconds:,.0f} ms, {cost.megabytes:.0f} MB at most")
