"""Solving the steps of one refinement, and judging their errors."""

from contextlib import suppress
from dataclasses import replace
from functools import cache
from time import perf_counter
from typing import Any

import numpy as np

from ...problems import AccuracyError, BiotfemError, InputError, Problem
from ...problems.progress import Progress
from ..verdict import Verdict
from .judging import STILL_FALLING, judge, judge_in_norm, observed_order
from .refinement import Gauge, Level, Reading, Refinement, Step
from .series import Series


def run_series(problem: Problem, gauge: Gauge, refinement: Refinement, progress: Progress | None) -> Series:
    if len(refinement.steps) < 2:
        raise InputError("levels", len(refinement.steps), "an order needs at least two levels")

    def measure(step: Step) -> tuple[Level, Reading, Any]:
        start = perf_counter()
        trial = step(problem, gauge.x)
        reading = gauge.read(trial)
        seconds = perf_counter() - start if trial.seconds is None else trial.seconds
        level = Level(trial.size, trial.mesh_size, trial.unknowns, seconds, reading.error, reading.max_error)
        return level, reading, trial.result

    @cache
    def control_error() -> float:
        with suppress(BiotfemError):  # a control that cannot be solved explains nothing
            if refinement.control:
                return measure(refinement.control)[0].error
        return np.inf

    levels: list[Level] = []
    readings: list[Reading] = []
    result = None

    def add_level(step: Step) -> None:
        nonlocal result
        if progress:
            progress(f"{refinement.name}: level {len(levels) + 1}")
        level, reading, result = measure(step)
        levels.append(replace(level, order=observed_order(refinement.kind, [*levels[-1:], level])))
        readings.append(reading)

    def verdict() -> Verdict:
        expected, may_level_off = refinement.expectation, refinement.may_level_off
        if refinement.norm:
            return judge_in_norm(levels, readings, expected)
        change, floor = gauge.change(*readings[-2:]), readings[-1].floor
        return judge(refinement.kind, levels, expected, change, control_error, floor, may_level_off)

    notes = list(refinement.notes)
    for step in refinement.steps:
        try:
            add_level(step)
        except AccuracyError as error:
            # In a domain that is far too small, the edge of a contact can chase the boundary for ever.
            is_needed = step is refinement.steps[-1] or (step is refinement.steps[-2] and not levels)
            if refinement.kind != "domain" or is_needed or isinstance(error, InputError):
                raise
            notes.append(f"{refinement.name}: a domain that is too small to solve is left out ({error})")
    with suppress(BiotfemError):  # if a spare level is too large to solve, the verdict so far stands
        for step in refinement.reserve:
            if verdict().diagnosis not in STILL_FALLING:
                break
            add_level(step)
    last = readings[-1]
    return Series(
        refinement.name,
        refinement.kind,
        refinement.expectation,
        tuple(levels),
        verdict(),
        *(last.x, last.exact, last.values, result),
        notes=tuple(notes),
        norm=refinement.norm,
    )
