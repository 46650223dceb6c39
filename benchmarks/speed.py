"""How quick the program is outside the search, and how well it keeps to its time."""

import time
from pathlib import Path
from statistics import median

from harness import Case, Report, Settings, markdown_table, output_of, solve_all
from instances import generated_problem


def loading(settings: Settings) -> Report:
    """The time to load each ORTEC file"""
    files = sorted((settings.data / "ortec").glob("*.txt"), key=lambda file: file.stat().st_size)

    def seconds_to_check(file: Path) -> float:
        """An upper bound on loading: it also starts the process, times the routes and prints."""
        start = time.monotonic()
        output_of(settings.binary, "check", file, file.with_suffix(".sol"))
        return time.monotonic() - start

    seconds = {file: median(seconds_to_check(file) for _ in range(5)) for file in files}
    rows = [
        [file.stem, f"{file.stat().st_size / 1e6:.1f}", f"{seconds[file]:.3f}"] for file in files
    ]
    table = markdown_table(["Instance", "MB", "Seconds for `check` (median of 5)"], rows)
    largest = seconds[files[-1]]
    return Report("Loading", table, {f"largest under 0.2 s: {largest:.3f} s": largest < 0.2})


def overshoot(settings: Settings) -> Report:
    """How far solve runs past --time on 2,000 generated stops, on every core"""
    cases = []
    for kind, length in [("hard", 20), ("soft", 20), ("soft", 100), ("several", 20)]:
        file = generated_problem(settings, kind, 2000, length)
        for method, seconds in [("anneal", 1), ("anneal", 5), ("ils", 1)]:
            cases.append(Case(file, seconds, (), ["--method", method], None, kind != "several"))

    rows, overshoots = [], []
    for case, runs in zip(cases, solve_all(settings, cases), strict=True):
        budget = settings.budget(case.seconds or 0)
        overshoots.append(max(run.wall_seconds for run in runs) - budget)
        rows.append([case.file.stem, case.search[-1], f"{budget:g}", f"{overshoots[-1]:.2f}"])
    table = markdown_table(["Problem", "Method", "`--time`", "Seconds over"], rows)
    worst = max(overshoots)
    return Report(
        "Keeping to `--time`", table, {f"at most 0.5 s over: {worst:.2f} s": worst <= 0.5}
    )
