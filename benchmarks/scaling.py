"""What richer costs, more threads and more stops do to the speed of the search."""

import json
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import fmean, geometric_mean

import instances
from contest import Contest, Entrant
from harness import (
    Case,
    Report,
    Run,
    Settings,
    gap,
    markdown_table,
    mean_cost,
    output_of,
    percent,
    solve_all,
)
from instances import Instance


def rate(runs: Sequence[Run]) -> float:
    return fmean(run.iteration_rate for run in runs)


def with_two_windows(settings: Settings, instance: Instance) -> Path:
    """The flexible problem with the middle third of each window closed, which is not convex."""
    flags = ["--costs", "flexible"]
    problem = json.loads(output_of(settings.binary, "convert", instance.file, *flags))
    for stop in problem["stops"]:
        ((opens, closes),) = stop["windows"]
        third = (closes - opens) / 3
        stop["windows"] = [[opens, opens + third], [closes - third, closes]]
    file = settings.plans / f"{instance.name}-two-windows.json"
    file.write_text(json.dumps(problem))
    return file


def generality(settings: Settings) -> Report:
    """Iterations a second with hard, convex and non-convex costs: Homberger 1,000, 4 s each"""
    chosen = instances.homberger_hard(settings)
    cases = []
    for each in chosen:
        cases += [Case(each.file, 4), Case(each.file, 4, ["--costs", "flexible"])]
        cases.append(Case(with_two_windows(settings, each), 4, prove_times=False))
    rates = [rate(runs) for runs in solve_all(settings, cases)]
    figures = {
        each.name: (hard, convex / hard, general / hard)
        for each, hard, convex, general in zip(
            chosen, rates[::3], rates[1::3], rates[2::3], strict=True
        )
    }
    hard, convex, general = map(geometric_mean, zip(*figures.values(), strict=True))
    figures["Geometric mean"] = hard, convex, general
    rows = [[name, f"{a:,.0f}", f"{b:.2f}", f"{c:.2f}"] for name, (a, b, c) in figures.items()]
    header = ["Instance", "Hard, a second", "Convex / hard", "Non-convex / hard"]
    targets = {
        f"convex at least 0.6 of hard: {convex:.2f}": convex >= 0.6,
        f"non-convex at least 0.2 of hard: {general:.2f}": general >= 0.2,
    }
    return Report("The price of generality", markdown_table(header, rows), targets)


def threads(settings: Settings) -> Report:
    """One thread for 10 s against two for 6 s: Homberger 1,000"""
    one, two = Entrant("One thread"), Entrant("Two threads", seconds=6, threads=2)
    contest = Contest(settings, instances.homberger_hard(settings), 10, [one, two])
    alone, together = contest.mean_gap(one), contest.mean_gap(two)
    pairs = zip(contest.runs[one], contest.runs[two], strict=True)
    speedup = geometric_mean(rate(both) / rate(single) for single, both in pairs)
    table = f"{contest.table()}\n\nTwo threads make {speedup:.2f} times the iterations a second."
    found = f"{percent(together)} against {percent(alone)}"
    targets = {f"the gap of one thread in 0.6 of the time: {found}": together <= alone}
    return Report("Two threads", table, targets)


def large(settings: Settings) -> Report:
    """2,000 and 20,000 generated stops with soft windows and hurry, 5 s and 30 s each"""
    sizes = [(stops, seconds) for stops in (2000, 20_000) for seconds in (5, 30)]
    files = {stops: instances.generated_problem(settings, "soft", stops, 20) for stops, _ in sizes}
    cases = [Case(files[stops], seconds) for stops, seconds in sizes]
    # Searches that run side by side would share the cache that this is about.
    results = dict(zip(sizes, solve_all(replace(settings, jobs=1), cases), strict=True))
    rows = []
    for (stops, seconds), runs in results.items():
        wall, peak = (
            max(run.wall_seconds for run in runs),
            max(run.peak_megabytes for run in runs),
        )
        cost = fmean(run.cost for run in runs)
        cells = [f"{wall:.2f}", f"{cost:,.0f}", f"{peak:.0f}", f"{rate(runs):,.0f}"]
        rows.append([f"{stops:,}", f"{settings.budget(seconds):g}", *cells])
    header = ["Stops", "`--time`", "Seconds taken", "Cost", "Peak MB", "Iterations a second"]
    wall = max(run.wall_seconds for run in results[20_000, 5])
    peak = max(run.peak_megabytes for runs in results.values() for run in runs)
    ratio = rate(results[20_000, 30]) / rate(results[2000, 30])
    targets = {
        f"a full plan for `--time 5`, at most 0.5 s over: {wall:.2f} s": wall <= 5.5,
        f"under 400 MB: {peak:.0f} MB": peak < 400,
        f"at least half the iteration rate of 2,000 stops: {ratio:.2f}": ratio >= 0.5,
    }
    return Report("Large problems", markdown_table(header, rows), targets)


def huge(settings: Settings) -> Report:
    """100,000 generated stops with hard windows, 10 s and 120 s"""
    file = instances.generated_problem(settings, "hard", 100_000, 20)
    cases = [Case(file, seconds, prove_times=False) for seconds in (10, 120)]
    short, long = solve_all(replace(settings, jobs=1), cases)
    rows, overshoots, peaks = [], [], []
    for case, runs in zip(cases, (short, long), strict=True):
        budget = settings.budget(case.seconds or 0)
        overshoots.append(max(run.wall_seconds for run in runs) - budget)
        peaks.append(max(run.peak_megabytes for run in runs))
        cells = [f"{overshoots[-1]:+.2f}", f"{mean_cost(runs):,.0f}", f"{peaks[-1]:.0f}"]
        rows.append([f"{budget:g}", *cells])
    dearer = gap(mean_cost(short), mean_cost(long))
    targets = {
        f"the short run's plan at most 3% dearer: {percent(dearer)}": dearer <= 3,
        f"under 500 MB: {max(peaks):.0f} MB": max(peaks) < 500,
        f"at most 1 s over: {max(overshoots):.2f} s": max(overshoots) <= 1,
    }
    table = markdown_table(["`--time`", "Seconds over", "Cost", "Peak MB"], rows)
    return Report("100,000 stops", table, targets)
