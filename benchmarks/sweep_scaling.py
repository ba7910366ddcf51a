"""The speed of a finite element sweep on two workers against one. Run it on a quiet machine.

Each time covers the whole call, with the start of the workers. The exit status is 1 below the target.
"""

import argparse
import os
import platform
import sys
from statistics import median
from time import perf_counter

import numpy as np
from figure import Figure

from biotfem.comparisons import sweep
from biotfem.problems import Beam, BeamProblem, PointLoad, Soil, Wall

TARGET, POINTS, REPEATS = 1.6, 64, 3
PROBLEM = BeamProblem(
    Beam(EI=1.1e9, width=1.2), Wall(Soil(45e6, 0.3, depth=8.0, base="rough")), [PointLoad(8e5)]
)


def timed_sweep(points, workers):
    start = perf_counter()
    result = sweep(PROBLEM, {"beam.EI": np.geomspace(1e8, 1e10, points)}, method="fem", workers=workers)
    seconds = perf_counter() - start
    if not result.passed:
        sys.exit("some points failed, so the time means nothing")
    return seconds, result.table().to_csv()


def median_ratio(points, repeats):
    ratios = []
    for _ in range(repeats):  # in turns, so that a drift in the machine's speed hits both
        (one, table), (two, same_table) = (timed_sweep(points, workers) for workers in (1, 2))
        if table != same_table:
            sys.exit("one worker and two gave different tables")
        ratios.append(one / two)
        print(f"one worker {one:.1f} s, two workers {two:.1f} s, ratio {one / two:.2f}", file=sys.stderr)
    return median(ratios)


def measure():
    ratio = median_ratio(POINTS, REPEATS)
    yield Figure("Speed-up of two workers over one", f"{POINTS} points, wall time", ratio, at_least=TARGET)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--points", type=int, default=POINTS)
    parser.add_argument("--repeats", type=int, default=REPEATS)
    options = parser.parse_args()

    print(f"{options.points} points; {platform.platform()}, {os.cpu_count()} cores", flush=True)
    ratio = median_ratio(options.points, options.repeats)
    print(f"median ratio {ratio:.2f}, target {TARGET}: {'met' if ratio >= TARGET else 'missed'}")
    return int(ratio < TARGET)


if __name__ == "__main__":
    sys.exit(main())
