"""What more time and more slots buy, and what a long run does to memory."""

import subprocess
import time
from dataclasses import replace
from pathlib import Path
from statistics import fmean

import instances
from contest import OURS, Contest, Entrant
from harness import (
    BenchmarkError,
    Report,
    Settings,
    gap,
    markdown_table,
    mean_cost,
    percent,
    solve_all,
    verify,
)
from instances import Instance
from quality import gap_target

# Iterations end these runs long before.
A_DAY = 86_400


def seconds(settings: Settings) -> Report:
    """18 Homberger instances of 1,000 stops, hard, 1 s and 6 s each"""
    entrants = [Entrant(settings.label(budget), seconds=budget) for budget in (1, 6)]
    contest = Contest(settings, instances.homberger_hard(settings), 6, entrants)
    return Report("Homberger 1,000, seconds", contest.table())


def minute(settings: Settings) -> Report:
    """The same, 60 s each"""
    contest = Contest(settings, instances.homberger_hard(settings), 60, [OURS])
    title = f"Homberger 1,000, {contest.seconds:g} s"
    return Report(title, contest.table(), gap_target(contest, 0.55))


def long(settings: Settings) -> Report:
    """The same, 600 s each"""
    contest = Contest(settings, instances.homberger_hard(settings), 600, [OURS])
    worst = max(contest.gaps(OURS))
    targets = gap_target(contest, 0.3) | {f"none above 0.6%: {percent(worst)}": worst <= 0.6}
    return Report(f"Homberger 1,000, {contest.seconds:g} s", contest.table(), targets)


def long_flexible(settings: Settings) -> Report:
    """The instances of homberger-flexible, 600 s each"""
    contest = Contest(settings, instances.homberger_flexible(settings), 600, [OURS])
    title = f"Homberger 1,000, flexible, {contest.seconds:g} s"
    return Report(title, contest.table(), gap_target(contest, 0))


def slots(settings: Settings) -> Report:
    """12 million iterations on 1, 8 and 64 slots, which share this machine: wider windows"""
    work = ["--iterations", str(round(settings.budget(12e6)))]
    one, *many = (Entrant(f"Slots: {count}", threads=count, search=work) for count in (1, 8, 64))
    contest = Contest(settings, instances.homberger_wide(settings), A_DAY, [one, *many])
    targets = {}
    for entrant in many:
        behind = contest.mean_gap(entrant) - contest.mean_gap(one)
        targets[f"{entrant.threads} slots within 0.1 points of one: {behind:+.2f}"] = behind <= 0.1
    return Report("The same work on many slots", contest.table(), targets)


def converged(settings: Settings) -> Report:
    """Solomon's instances without a budget, beside the whole 10 s"""
    chosen = instances.solomon_hard(settings)
    whole = solve_all(settings, [each.case(10) for each in chosen])
    early = solve_all(settings, [replace(each.case(10), seconds=None) for each in chosen])
    rows = [
        [
            label,
            percent(fmean(map(Instance.gap, chosen, results)), 3),
            f"{fmean(run.wall_seconds for runs in results for run in runs):.1f}",
        ]
        for label, results in (("`--time 10`", whole), ("None", early))
    ]
    loss = fmean(
        gap(mean_cost(one), mean_cost(other)) for one, other in zip(early, whole, strict=True)
    )
    target = {f"ending early costs at most 0.05%: {percent(loss, 3)}": loss <= 0.05}
    return Report("Ending early", markdown_table(["Budget", "Gap", "Seconds taken"], rows), target)


def resident_megabytes(process: int) -> float | None:
    """None once the process has ended."""
    for line in Path(f"/proc/{process}/status").read_text().splitlines():
        if line.startswith("VmRSS:"):
            return int(line.split()[1]) * 1024 / 1e6
    return None


def endurance(settings: Settings) -> Report:
    """Memory in each quarter of an hour's run, on 1,000 generated stops with soft windows"""
    file = instances.generated_problem(settings, "soft", 1000, 20)
    plan = settings.plans / "endurance.json"
    budget = settings.budget(3600)
    command = [settings.binary, "solve", file, "--time", budget, "--threads", 1, "-o", plan]
    peaks = [0.0] * 4
    start = time.monotonic()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL) as process:
        while (megabytes := resident_megabytes(process.pid)) is not None:
            quarter = min(3, int(4 * (time.monotonic() - start) / budget))
            peaks[quarter] = max(peaks[quarter], megabytes)
            time.sleep(min(1, budget / 40))
    if process.returncode != 0:
        raise BenchmarkError(f"solve exited with {process.returncode}")
    verify(settings.referee, file, plan)
    rows = [[quarter + 1, f"{peak:.1f}"] for quarter, peak in enumerate(peaks)]
    growth = peaks[3] / max(peaks[:2]) - 1
    target = f"the last quarter at most 5% above the first half: {growth:+.1%}"
    table = markdown_table(["Quarter", "Peak MB"], rows)
    return Report(f"Memory over {budget:g} s", table, {target: growth <= 0.05})
