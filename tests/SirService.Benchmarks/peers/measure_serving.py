"""The service under wrk: its rate beside FastAPI and bare Kestrel, and its memory."""

import json
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
from harness import (
    BENCHMARKS,
    HERE,
    PEER_PORT,
    PEER_URL,
    URL,
    YEAR,
    error_of,
    numbers,
    output,
    peak_megabytes,
    post,
    resident_megabytes,
    row,
    serving,
    sir_service,
)

FASTAPI = [sys.executable, "-m", "uvicorn", "scipy_sir:app", "--port", str(PEER_PORT), "--workers", "2"]
SIMULATE = f"{URL}/simulate"
PEER_SIMULATE = f"{PEER_URL}/simulate"
PEER_SIMULATE_DIRECT = f"{PEER_URL}/simulate-direct"

WARM_UP_SECONDS = 12
TURNS = 7
TURN_SECONDS = 3
STARTS = 5


class Throughput(NamedTuple):
    rate: float
    p99: float

    def __str__(self):
        return f"{self.rate:,.0f} a second, p99 {self.p99:.1f} ms"


def wrk(address, kind, seconds):
    """The kind says whether the requests are "different", the "same", or the same as a "browser" sends them."""
    printed = output("wrk", "-t1", "-c16", f"-d{seconds}s", "-s", HERE / "load.lua", address, "--", kind)
    rate, p99, errors = numbers(printed.splitlines()[-1])
    assert errors == 0, f"{errors} requests failed"
    return Throughput(rate, p99)


def in_turns(*loads):
    """The median rate and p99 of each address and kind, over several turns after a warm-up."""

    def turn(seconds):
        return [wrk(address, kind, seconds) for address, kind in loads]

    turn(WARM_UP_SECONDS)
    turns = [turn(TURN_SECONDS) for _ in range(TURNS)]
    return [Throughput(*np.median(of_one_address, axis=0)) for of_one_address in zip(*turns)]


def error_of_reply(reply):
    return error_of(json.loads(reply)["series"]["I"])


def load():
    with sir_service(), tempfile.NamedTemporaryFile() as reply_file:
        reply = post("/simulate", YEAR)
        Path(reply_file.name).write_bytes(reply)
        with serving(FASTAPI, PEER_URL):
            addresses = [SIMULATE, PEER_SIMULATE, PEER_SIMULATE_DIRECT]
            own, fastapi, direct = in_turns(*[(address, "different") for address in addresses])
            peer_reply = post("/simulate", YEAR, PEER_URL)
        with serving([*BENCHMARKS, "bare", PEER_URL, reply_file.name], PEER_URL):
            cached, compressed, bare = in_turns((SIMULATE, "same"), (SIMULATE, "browser"), (PEER_SIMULATE, "same"))

    row("different requests", "SirService", str(own), error_of_reply(reply))
    peers = {"FastAPI + SciPy": fastapi, "the same, past its encoder": direct}
    for name, peer in peers.items():
        ratio = f"SirService: {own.rate / peer.rate:.1f} times the rate, {own.p99 / peer.p99:.2f} of the p99"
        row("different requests", name, str(peer), error_of_reply(peer_reply), ratio)

    row("the same request", "bare Kestrel", f"{bare.rate:,.0f} a second")
    ratio = f"{cached.rate / bare.rate:.0%} of Kestrel"
    row("the same request", "SirService, cached", f"{cached.rate:,.0f} a second", ratio=ratio)
    ratio = f"{compressed.rate / cached.rate:.0%} of the plain rate"
    row("the same request", "SirService, cached, with Brotli", f"{compressed.rate:,.0f} a second", ratio=ratio)


def start():
    seconds = []
    p99s = []
    for _ in range(STARTS):
        started = time.perf_counter()
        with sir_service():
            seconds.append(time.perf_counter() - started)
            p99s.append(wrk(SIMULATE, "different", seconds=5).p99)

    measured = f"p99 {min(p99s):.0f} to {max(p99s):.0f} ms; ready after {np.median(seconds):.1f} s"
    row("different requests, the first 5 s", f"SirService, {STARTS} starts", measured)


def memory():
    samples = []
    with sir_service() as process:
        for _ in range(6):
            wrk(SIMULATE, "different", seconds=10)
            samples.append(resident_megabytes(process))
        peak = peak_megabytes(process)

    listed = ", ".join(f"{sample:.0f}" for sample in samples)
    row("a minute of different requests", "SirService, every 10 s", f"{listed} MB", ratio=f"{peak:.0f} MB at most")
