"""Speed and quality on the days that benchmarks/days.py makes, which have no best known costs."""

import sys
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

from harness import (
    ROOT,
    Case,
    Report,
    Settings,
    gap,
    markdown_table,
    mean_cost,
    output_of,
    percent,
    solve_all,
)

ROADS = "ORTEC-VRPTW-ASYM-57977bd6-d1-n281-k17.txt"


class Kind(NamedTuple):
    name: str
    least_speed: float | None = None  # As a share of PLAIN's iterations a second.


PLAIN = Kind("depots")
KINDS = [
    PLAIN,
    Kind("wages", 0.7),
    Kind("drivers", 0.7),
    Kind("overbooked"),
    Kind("soft", 0.4),
    Kind("slots", 0.15),
    Kind("shifts", 0.3),
    Kind("goods", 0.3),
    Kind("regulars", 0.4),
    Kind("bulk", 0.4),
]


def day(settings: Settings, kind: Kind, seconds: float) -> Case:
    file = settings.plans / f"{kind.name}.json"
    maker = ROOT / "benchmarks" / "days.py"
    file.write_text(output_of(sys.executable, maker, kind.name, settings.data / "ortec" / ROADS, 1))
    return Case(file, seconds, prove_times=kind.name != "slots")


def speed(settings: Settings) -> Report:
    """Iterations a second on each kind of company's day, of 281 stops; 5 s each"""
    kinds = list(dict.fromkeys([PLAIN, *settings.sample(KINDS)]))
    results = solve_all(settings, [day(settings, kind, 5) for kind in kinds])
    rates = [fmean(run.iteration_rate for run in runs) for runs in results]
    rows, targets = [], {}
    for kind, rate, runs in zip(kinds, rates, results, strict=True):
        share = rate / rates[0]
        rows.append([kind.name, f"{rate:,.0f}", f"{share:.2f}", f"{mean_cost(runs):,.0f}"])
        if least := kind.least_speed:
            targets[f"{kind.name} at least {least}: {share:.2f}"] = share >= least
    header = ["Kind", "Iterations a second", f"Share of `{PLAIN.name}`", "Cost"]
    return Report("A company's day, speed", markdown_table(header, rows), targets)


def quality(settings: Settings) -> Report:
    """The same days: three seeds or more at 10 s, against the best run of 100 s"""
    kinds = settings.sample(KINDS)
    cases = [day(settings, kind, 10) for kind in kinds]
    short = solve_all(replace(settings, seeds=max(3, settings.seeds)), cases)
    long = solve_all(settings, [replace(case, seconds=100) for case in cases])
    rows, targets = [], {}
    for kind, runs, long_runs in zip(kinds, short, long, strict=True):
        best = min(run.cost for run in long_runs)
        gaps = [gap(run.cost, best) for run in runs]
        mean = fmean(gaps)
        rows.append([kind.name, f"{best:,.0f}", *map(percent, [mean, min(gaps), max(gaps)])])
        targets[f"{kind.name} within 0.4%: {percent(mean)}"] = mean <= 0.4
    times = [f"Cost after {settings.label(100)}", f"Mean after {settings.label(10)}"]
    header = ["Kind", *times, "Best seed", "Worst seed"]
    return Report("A company's day, quality", markdown_table(header, rows), targets)
