"""What the parts of `measure` share: running programs and servers, calling them, and printing rows."""

import contextlib
import itertools
import json
import os
import statistics
import subprocess
import tempfile
import time
import timeit
import urllib.request
from pathlib import Path

import numpy as np
import scipy_sir

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
SERVICE = ["dotnet", ROOT / "src/SirService.Api/bin/Release/net10.0/SirService.Api.dll"]
BENCHMARKS = ["dotnet", HERE.parent / "bin/Release/net10.0/SirService.Benchmarks.dll"]

KEEPS_TO_AVX2 = os.environ.get("DOTNET_EnableAVX512") == "0"

PORT = 58081
PEER_PORT = 58082
URL = f"http://127.0.0.1:{PORT}"
PEER_URL = f"http://127.0.0.1:{PEER_PORT}"

YEAR = {"model": "sir", "parameters": {"r0": 2.63, "infectiousPeriod": 14}, "population": 3302730, "initial": {"I": 1}}

# At nearly the tightest tolerance that SciPy accepts.
REFERENCE_INFECTIOUS = scipy_sir.by_solve_ivp(method="DOP853", tolerance=3e-14)[1]

OPENER_WITHOUT_PROXY = urllib.request.build_opener(urllib.request.ProxyHandler({}))
SEEDS = itertools.count()


def row(work, by, measured, error="", ratio=""):
    print(f"| {work} | {by} | {measured} | {error} | {ratio} |", flush=True)


def largest_relative_error(values, reference):
    return np.max(np.abs(np.array(values, float) / reference - 1))


def error_of(infectious):
    """The table's cell for a solution of the SIR year."""
    return f"{largest_relative_error(infectious, REFERENCE_INFECTIOUS):.1e}"


def output(*command, given=None):
    return subprocess.run(command, input=given, check=True, capture_output=True, text=True).stdout


def numbers(text):
    return [float(word) for word in text.split()]


def post(route, body, url=URL):
    request = urllib.request.Request(url + route, json.dumps(body).encode(), {"Content-Type": "application/json"})
    return OPENER_WITHOUT_PROXY.open(request).read()


def wait_until_it_answers(probe):
    for _ in range(600):
        try:
            return probe()
        except OSError:
            time.sleep(0.05)
    raise TimeoutError("The server did not start.")


@contextlib.contextmanager
def running(command, probe):
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(command, cwd=HERE, stdout=log, stderr=log)
        try:
            wait_until_it_answers(probe)
            yield process
        finally:
            process.terminate()
            process.wait()


def serving(command, url):
    return running(command, probe=lambda: post("/simulate", YEAR, url))


@contextlib.contextmanager
def sir_service(*settings):
    """From the moment that it says it is ready."""
    with tempfile.TemporaryDirectory() as jobs:
        command = [*SERVICE, "--urls", URL, "--Jobs:Folder", jobs, *settings]
        with running(command, probe=lambda: OPENER_WITHOUT_PROXY.open(f"{URL}/health/ready")) as process:
            yield process


def status_megabytes(process, field):
    lines = Path(f"/proc/{process.pid}/status").read_text().splitlines()
    line = next(line for line in lines if line.startswith(field))
    kilobytes = int(line.split()[1])
    return kilobytes / 1000


def peak_megabytes(process):
    return status_megabytes(process, "VmHWM")


def resident_megabytes(process):
    return status_megabytes(process, "VmRSS")


def median_milliseconds(route, body_for, repeats):
    """Times requests after as many again to warm up. `body_for` gets a new seed for each, to pass the cache."""

    def call():
        post(route, body_for(next(SEEDS)))

    seconds = timeit.repeat(call, number=1, repeat=2 * repeats)
    return 1e3 * statistics.median(seconds[repeats:])
