"""What each tuning constant is worth, over all families at once.

A single run is too noisy to judge a setting by, and an optimiser over a hundred constants needs
thousands of settings. So every run moves every constant up or down at random, and least squares
separates their effects: each run then tells about all of them.
"""

import math
import os
import random
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fnmatch import fnmatchcase

import company_days
import instances
from data_files import DataSet
from harness import ROOT, BenchmarkError, Case, Report, Run, Settings, markdown_table, solve
from tight_plans import SHAPES, planted_case

FACTOR = 1.5
SECONDS = 2
# What a stop that is left out, or a vehicle where those come first, counts for against the cost.
FAULT = 0.01
BELOW_ONE = ("*_chance", "*_share", "*_by", "*_heat", "*_fading", "latest_*", "most_donated")


def constants() -> dict[str, float]:
    """Those whose names match a pattern in CONSTANTS."""
    patterns = os.environ.get("CONSTANTS", "*").split(",")
    header = (ROOT / "core" / "search" / "parameters.h").read_text().replace("'", "")
    found = re.findall(r"^  (?:int|double) (\w+) = ([\d.]+);", header, re.MULTILINE)
    return {
        name: float(value)
        for name, value in found
        if any(fnmatchcase(name, each) for each in patterns)
    }


def moved(name: str, value: float, side: int) -> float:
    """A share moves by its odds, and a factor by what it adds, so that both keep their range."""
    factor = FACTOR**side
    if any(fnmatchcase(name, each) for each in BELOW_ONE):
        return factor * value / (1 + (factor - 1) * value)
    return 1 + factor * (value - 1) if name == "ceiling_spare" else factor * value


def tuning_cases(settings: Settings) -> list[Case]:
    """None of them is held out in another suite."""
    everything = replace(settings, only="*", every=1)
    homberger, solomon = DataSet(settings, "homberger"), DataSet(settings, "solomon")
    public = [
        *instances.cvrp(everything, belgian=False)[2::3],
        *(instances.family(everything, name)[2] for name in instances.FAMILIES),
        *instances.li_lim(everything, of_400=True)[4::4],
        *instances.homberger_flexible(everything)[1::6],
    ]
    cases = [each.case(SECONDS) for each in public]
    files = [homberger[f"{group}_10_4"] for group in ("C1", "R1", "R2", "RC1", "RC2")]
    cases += [Case(file, SECONDS, instances.DIMACS) for file in files]
    cases += [Case(solomon[name], SECONDS / 2, instances.DIMACS) for name in ("R112", "RC108")]
    cases += [company_days.day(settings, kind, SECONDS) for kind in company_days.KINDS[2:]]
    cases += [planted_case(settings, shape, "all", 100) for shape in SHAPES[1:5]]
    cases += [planted_case(settings, shape, "half", 100) for shape in SHAPES[1:4:2]]
    cases += [planted_case(settings, (15, 20), "no-slack", seed) for seed in (100, 101)]
    return settings.sample(replace(case, may_leave_out=True) for case in cases)


def badness(run: Run) -> float:
    vehicles = run.total("vehicles") if "fleet" in run.case.reading else 0
    return math.log(run.cost) + FAULT * (run.left_out + 5 * vehicles)


def effects(sides: list[list[int]], results: list[list[float]]) -> list[tuple[float, float]]:
    """For each constant, by how many of a problem's standard deviations raising it makes the plan
    worse, and the error of that. `results` is by problem, and `sides` by run in the same order."""
    import numpy  # Not at the top: --help works before any installing.

    table = numpy.array(results)
    spread = numpy.maximum(table.std(axis=1, keepdims=True), 1e-9)
    scores = ((table - table.mean(axis=1, keepdims=True)) / spread).ravel()
    design = numpy.array(sides, dtype=float)
    freedom = len(scores) - len(results) - design.shape[1]
    if freedom < design.shape[1]:
        raise BenchmarkError(
            f"{len(scores)} runs are too few for {design.shape[1]} constants; add --seeds"
        )
    slopes = numpy.linalg.lstsq(design, scores, rcond=None)[0]
    variance = ((scores - design @ slopes) ** 2).sum() / freedom
    errors = numpy.sqrt(variance * numpy.diag(numpy.linalg.inv(design.T @ design)))
    return list(zip(slopes.tolist(), errors.tolist(), strict=True))


def tune(settings: Settings) -> Report:
    """What each constant is worth, on short runs of all families; needs a tunable --binary"""
    if b"FLEXVRP_TUNING" not in settings.binary.read_bytes():
        raise BenchmarkError(f"{settings.binary} was not built with -DFLEXVRP_TUNABLE=ON")
    usual, cases, rng = constants(), tuning_cases(settings), random.Random(1)
    sides = [[rng.choice((-1, 1)) for _ in usual] for _ in range(len(cases) * settings.seeds)]

    def attempt(number: int) -> float:
        changes = zip(usual.items(), sides[number], strict=True)
        tuning = " ".join(f"{name}={moved(name, value, side):g}" for (name, value), side in changes)
        return badness(
            solve(settings, replace(cases[number // settings.seeds], tuning=tuning), number + 1)
        )

    with ThreadPoolExecutor(settings.jobs) as pool:
        flat = list(pool.map(attempt, range(len(sides))))
    results = [
        flat[first : first + settings.seeds] for first in range(0, len(flat), settings.seeds)
    ]
    found = sorted(
        zip(usual, effects(sides, results), strict=True), key=lambda each: -abs(each[1][0])
    )
    rows = [
        [
            f"`{name}`",
            f"{usual[name]:g}",
            f"{slope:+.2f} ± {error:.2f}",
            f"{moved(name, usual[name], -1 if slope > 0 else 1):.3g}"
            if abs(slope) > 2 * error
            else "",
        ]
        for name, (slope, error) in found
    ]
    header = ["Constant", "Now", "Loss from raising it, in standard deviations", "Towards"]
    return Report(f"Tuning, {len(flat)} runs", markdown_table(header, rows))
