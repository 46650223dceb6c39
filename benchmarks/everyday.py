"""Public sets for split orders, alternatives and ride times."""

import instances
from contest import OURS, PYVRP, Contest
from harness import Report, Settings, percent
from rivals import share_of_pyvrp


def within(contest: Contest, most: float) -> dict[str, bool]:
    mean = contest.mean_gap(OURS)
    return {f"within {most}%: {percent(mean, 3)}": mean <= most}


def split(settings: Settings) -> Report:
    """20 instances of split deliveries from the DIMACS challenge, 30 s each"""
    contest = Contest(settings, instances.converted(settings, "split"), 30, [OURS])
    return Report("Split deliveries", contest.table(), within(contest, 0.5))


def rides(settings: Settings) -> Report:
    """21 of Cordeau's dial-a-ride instances, 10 s each"""
    contest = Contest(settings, instances.converted(settings, "rides"), 10, [OURS])
    return Report("Dial-a-ride", contest.table(), within(contest, 0.1))


def alternatives(settings: Settings) -> Report:
    """One stop of each group, 15 s each, beside PyVRP"""
    contest = Contest(settings, instances.family(settings, "GVRP"), 15, [OURS, PYVRP])
    targets = within(contest, 0.5) | share_of_pyvrp(contest, OURS, 1)
    return Report("GVRP: alternatives", contest.table(), targets, contest.overview("Alternatives"))
