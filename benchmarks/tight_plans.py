"""Problems that are known to have a complete plan, and on which a search may not find one."""

import math
import random
from dataclasses import replace
from statistics import fmean

import company_days
import planted
from harness import ROOT, Case, Report, Settings, gap, markdown_table, mean_cost, percent, solve_all

CASES = ROOT / "tests" / "cases" / "search"
# Routes, and stops on each.
SHAPES = [(5, 20), (10, 22), (20, 11), (15, 22), (30, 11), (10, 11)]


def planted_case(settings: Settings, shape: tuple[int, int], rules: str, seed: int) -> Case:
    name = f"{rules}-{shape[0]}x{shape[1]}-{seed}"
    file = settings.saved(name, planted.make(*shape, rules, seed)["problem"])
    return Case(file, 2, prove_times=False, may_leave_out=True)


def mixes(settings: Settings) -> Report:
    """12 planted problems of 100 to 330 stops, with half or all of the rules: 2 s against 20 s"""
    cases = [
        planted_case(settings, shape, rules, 1) for rules in ("half", "all") for shape in SHAPES
    ]
    cases = settings.sample(cases)
    plain, *short = solve_all(settings, [company_days.day(settings, company_days.PLAIN, 2), *cases])
    long = solve_all(replace(settings, seeds=1), [replace(case, seconds=20) for case in cases])
    rows, gaps, speeds, incomplete = [], [], [], 0
    for case, runs, (longer,) in zip(cases, short, long, strict=True):
        complete = [run for run in runs if run.left_out == 0]
        incomplete += len(runs) - len(complete)
        above = "-"
        if complete and longer.left_out == 0:
            gaps.append(gap(mean_cost(complete), longer.cost))
            above = percent(gaps[-1])
        speeds.append(
            fmean(run.iteration_rate for run in runs) / fmean(run.iteration_rate for run in plain)
        )
        left_out = " ".join(str(run.left_out) for run in runs)
        rows.append([case.name, left_out, longer.left_out, above, f"{speeds[-1]:.2f}"])
    mean = fmean(gaps) if gaps else math.inf
    targets = {
        f"every short run is complete: {incomplete} are not": incomplete == 0,
        f"those that are, within 1.5% of the long one: {percent(mean)}": mean <= 1.5,
        f"at least 1/30 of the plain speed: 1/{1 / min(speeds):.0f}": min(speeds) >= 1 / 30,
    }
    left = [f"Left out after {settings.label(seconds)}" for seconds in (2, 20)]
    header = ["Problem", *left, "Short against long", "Share of the speed of `depots`"]
    return Report("Planted mixes of rules", markdown_table(header, rows), targets)


def no_slack(settings: Settings) -> Report:
    """Fleets with no slack, of 300 stops, and all-rules.json, under default settings"""
    fleets = [
        planted_case(settings, shape, "no-slack", seed)
        for shape in ((15, 20), (20, 15))
        for seed in (11, 12)
    ]
    given = [replace(fleets[0], file=CASES / f"{name}.json") for name in ("no-slack", "all-rules")]
    cases = [replace(case, seconds=None, threads=None) for case in (*fleets, *given)]
    results = solve_all(settings, cases)
    means = [fmean(run.left_out for run in runs) for runs in results]
    rows = [
        [case.name, " ".join(str(run.left_out) for run in runs)]
        for case, runs in zip(cases, results, strict=True)
    ]
    mean = fmean(means[: len(fleets)])
    targets = {f"at most one stop left out in two fleets: {2 * mean:.1f}": mean <= 0.5}
    for case, left_out in zip(given, means[len(fleets) :], strict=True):
        targets[f"{case.name} is complete: {left_out:.1f} left out"] = left_out == 0
    return Report("No slack", markdown_table(["Problem", "Stops left out"], rows), targets)


def odd_shapes(settings: Settings) -> Report:
    """5,000 orders at one place for 1 s, and one route of 3,000 stops with soft windows for 2 s"""
    rng = random.Random(1)
    depots, capacity = [{"id": "depot", "x": 50, "y": 50}], 150
    demands = [rng.randint(1, 10) for _ in range(5000)]
    heap = {
        "depots": depots,
        "vehicles": [{"id": "van", "count": len(demands), "capacity": capacity}],
        "stops": [{"id": n, "x": 0, "y": 0, "demand": each} for n, each in enumerate(demands)],
    }
    tour = {
        "depots": depots,
        "vehicles": [{"id": "van"}],
        "stops": [
            {"id": n, "x": rng.uniform(0, 100), "y": rng.uniform(0, 100), "service": 5}
            | {"windows": [[20 * n, 20 * n + 1200]], "early_cost": 0.5, "late_cost": 1}
            for n in range(3000)
        ],
    }
    cases = [
        Case(settings.saved(name, problem), seconds, prove_times=False, may_leave_out=True)
        for name, problem, seconds in (("one-place", heap, 1), ("soft-route", tour, 2))
    ]
    heaps, tours = results = solve_all(settings, cases)
    rows = [
        [case.name, f"{mean_cost(runs):,.0f}", f"{max(run.wall_seconds for run in runs):.1f}"]
        for case, runs in zip(cases, results, strict=True)
    ]
    least, used = math.ceil(sum(demands) / capacity), fmean(run.total("vehicles") for run in heaps)
    left_out = sum(run.left_out for run in (*heaps, *tours))
    targets = {
        f"within 2% of {least} vehicles at one place: {used:.1f}": used <= 1.02 * least,
        f"both are complete: {left_out} left out": left_out == 0,
    }
    return Report("Odd shapes", markdown_table(["Problem", "Cost", "Seconds taken"], rows), targets)
