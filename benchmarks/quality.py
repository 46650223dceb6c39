"""How good the plans are, against published results."""

from typing import NamedTuple

import instances
from contest import OURS, Contest, Entrant
from harness import Report, Settings, percent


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


def gap_target(contest: Contest, most: float) -> dict[str, bool]:
    mean = contest.mean_gap(OURS)
    return {f"mean gap at most {most}%: {percent(mean, 3)}": mean <= most}


def solomon_flexible(settings: Settings) -> Report:
    """56 Solomon instances, flexible, 10 s each"""
    contest = Contest(settings, instances.solomon_flexible(settings), 10, [OURS])
    worst = max(contest.gaps(OURS))
    targets = gap_target(contest, 0) | {f"none above 0.5%: {percent(worst)}": worst <= 0.5}
    return Report("Solomon, flexible", contest.table_by_class(), targets)


def homberger_flexible(settings: Settings) -> Report:
    """12 Homberger instances of 1,000 stops, flexible, with the record's fleet, 60 s each"""
    contest = Contest(settings, instances.homberger_flexible(settings), 60, [OURS])
    return Report("Homberger 1,000, flexible", contest.table(), gap_target(contest, 0.5))


def belgium(settings: Settings) -> Report:
    """Arnold's Belgian instances of 3,000 stops and more, capacity only, 120 s each"""
    contest = Contest(settings, instances.cvrp(settings, belgian=True), 120, [OURS])
    return Report("Belgium", contest.table(), gap_target(contest, 1.5))


def xl(settings: Settings) -> Report:
    """Eight of CVRPLIB's XL set, of 1,000 to 10,000 stops, capacity only, 120 s each"""
    contest = Contest(settings, instances.xl(settings), 120, [OURS])
    return Report("XL", contest.table(), gap_target(contest, 0.6))


def tsp(settings: Settings) -> Report:
    """One long route: TSPLIB, 1,000 to 6,000 stops, 10 s each"""
    contest = Contest(settings, instances.tsp(settings), 10, [OURS])
    return Report("TSPLIB", contest.table(), gap_target(contest, 0.7))


def wide(settings: Settings) -> Report:
    """12 Homberger instances of 1,000 stops with wider windows, hard, 60 s each"""
    contest = Contest(settings, instances.homberger_wide(settings), 60, [OURS])
    return Report("Homberger 1,000, wider windows", contest.table(), gap_target(contest, 0.5))


def wide_flexible(settings: Settings) -> Report:
    """The same, flexible and with the record's fleet, against the records with hard windows"""
    contest = Contest(settings, instances.homberger_wide(settings, is_flexible=True), 60, [OURS])
    worst = max(contest.gaps(OURS))
    targets = gap_target(contest, 0.6) | {f"none above 3%: {percent(worst)}": worst <= 3}
    return Report("Homberger 1,000, wider windows, flexible", contest.table(), targets)


def ils(settings: Settings) -> Report:
    """--method ils beside the default: Solomon flexible and Homberger 1,000 hard, 10 s each"""
    chosen = instances.solomon_flexible(settings)[::3] + instances.homberger_hard(settings)
    entrants = [OURS, Entrant("`--method ils`", search=["--method", "ils"])]
    return Report("The paper's search alone", Contest(settings, chosen, 10, entrants).table())
