"""How good the plans are, against published results."""

from collections import defaultdict
from statistics import fmean
from typing import NamedTuple

from harness import (
    Case,
    Report,
    Run,
    Settings,
    best_known,
    gap,
    markdown_table,
    mean_cost,
    solve_all,
)


class Published(NamedTuple):
    vehicles: int
    distance: float
    outside_windows: float
    saved: float
    target: float  # Ours: the most that a plan may cost.


# Table 1 of Hashimoto, Yagiura, Imahori and Ibaraki.
TABLE_1 = {
    "R101": Published(19, 1616.54, 0.58, 0.12, 1623.6),
    "R102": Published(17, 1422.78, 1.85, 0.42, 1445.5),
    "R103": Published(13, 1177.00, 3.23, 1.42, 1221.2),
}
PENALTY = 10
SOLOMON_CLASSES = ["C1", "C2", "R1", "R2", "RC1", "RC2"]


def flexible(vehicles: object) -> list[str]:
    return ["--costs", "flexible", "--vehicles", str(vehicles)]


def against_table_1(settings: Settings, title: str, method: str) -> Report:
    solomon = settings.data / "solomon"
    cases = [
        Case(solomon / f"{name}.txt", 10, flexible(paper.vehicles), ["--method", method], None)
        for name, paper in TABLE_1.items()
    ]
    rows, targets = [], {}
    for (name, paper), runs in zip(TABLE_1.items(), solve_all(settings, cases), strict=True):
        worst = max(runs, key=lambda run: run.cost)
        ours = [*map(worst.total, ["distance", "time_outside_windows", "time_saved"]), worst.cost]
        theirs = [paper.distance, paper.outside_windows, paper.saved]
        theirs.append(paper.distance + PENALTY * (paper.outside_windows + paper.saved))
        cells = [f"{a:.2f} ({b:.2f})" for a, b in zip(ours, theirs, strict=True)]
        rows.append([name, f"{worst.total('vehicles'):.0f} ({paper.vehicles})", *cells])
        met = sum(run.cost <= paper.target for run in runs)
        targets[f"{name} at most {paper.target}: {met} of {len(runs)} seeds"] = met == len(runs)
    header = ["Instance", "Vehicles (paper)", "Distance (paper)", "P (paper)", "Q (paper)"]
    return Report(title, markdown_table([*header, "Cost (paper)"], rows), targets)


def table1(settings: Settings) -> Report:
    """The paper's Table 1, 10 s each on every core"""
    return against_table_1(settings, "The paper's Table 1 (worst seed)", "anneal")


def table1_ils(settings: Settings) -> Report:
    """The same with --method ils, for comparison; it has no target"""
    report = against_table_1(settings, "Table 1 by iterated local search (worst seed)", "ils")
    return Report(report.title, report.table)


def solomon(settings: Settings) -> Report:
    """56 Solomon instances, flexible, 10 s each on one thread"""
    folder = settings.data / "solomon"
    known = best_known(folder / "flexible.csv")
    cases = [Case(folder / f"{n}.txt", 10, flexible(row["vehicles"])) for n, row in known.items()]
    gaps = defaultdict(list)
    for name, runs in zip(known, solve_all(settings, cases), strict=True):
        gaps[name[:-2]].append(gap(mean_cost(runs), float(known[name]["cost"])))
    gaps["All"] = [each for group in gaps.values() for each in group]

    rows = [
        [group, len(each), *(f"{figure(each):.2f}%" for figure in (fmean, min, max))]
        for group, each in gaps.items()
    ]
    table = markdown_table(["Class", "Instances", "Mean gap", "Least", "Most"], rows)
    return Report("Solomon, flexible", table, gap_target(fmean(gaps["All"]), 0.3))


def gap_target(mean: float, most: float) -> dict[str, bool]:
    return {f"mean gap at most {most}%: {mean:.3f}%": mean <= most}


def peak_megabytes(runs: list[Run]) -> float:
    return max(run.peak_megabytes for run in runs)


def against_known(
    title: str, results: list[list[Run]], known: dict[str, dict[str, str]], column: str
) -> tuple[Report, float]:
    """A row for each instance, and the mean gap."""
    rows, gaps = [], []
    for runs in results:
        name = runs[0].case.file.stem
        cost, best = mean_cost(runs), float(known[name][column])
        gaps.append(gap(cost, best))
        memory = f"{peak_megabytes(runs):.1f}"
        rows.append([name, f"{cost:.1f}", f"{best:.1f}", f"{gaps[-1]:.2f}%", memory])
    rows.append(["Mean", "", "", f"{fmean(gaps):.2f}%", ""])
    table = markdown_table(["Instance", "Cost", "Best known", "Gap", "Peak MB"], rows)
    return Report(title, table), fmean(gaps)


def homberger(settings: Settings) -> Report:
    """12 Homberger instances of 1,000 stops, hard, 6 s each on one thread"""
    folder = settings.data / "homberger"
    names = [f"{group}_10_{number}" for group in SOLOMON_CLASSES for number in (1, 4)]
    cases = [Case(folder / f"{name}.txt", 6, ["--round", "dimacs"]) for name in names]
    known = best_known(folder / "best-known.csv")
    results = solve_all(settings, cases)
    report, mean = against_known("Homberger 1,000, hard", results, known, "dimacs_distance")
    peak = max(map(peak_megabytes, results))
    report.targets = gap_target(mean, 1.6) | {f"under 60 MB: {peak:.1f} MB": peak < 60}
    return report


def multi_window(settings: Settings) -> Report:
    """12 instances with several windows a stop, 30 s each on one thread"""
    folder = settings.data / "multi-window"
    known = best_known(folder / "best-known.csv")
    results = solve_all(settings, [Case(folder / f"{name}.json", 30) for name in known])
    report, mean = against_known("Several windows a stop", results, known, "cost")
    report.targets = gap_target(mean, 0.5)
    return report


def ortec(settings: Settings) -> Report:
    """6 days of real deliveries, 10 s each on one thread"""
    folder = settings.data / "ortec"
    known = best_known(folder / "best-known.csv")
    results = solve_all(settings, [Case(folder / f"{name}.txt", 10) for name in known])
    return against_known("ORTEC", results, known, "cost")[0]
