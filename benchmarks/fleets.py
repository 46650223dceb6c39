"""Fewest vehicles first, against the published records."""

import math
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

import instances
from contest import OURS, PYVRP, VROOM, Contest
from harness import Case, Report, Run, Settings, gap, markdown_table, mean_cost, percent, solve_all
from instances import Instance


class Sums(NamedTuple):
    vehicles: float
    record_vehicles: float
    distance: float
    record_distance: float

    def row(self, label: str) -> list[str]:
        return [
            label,
            f"{self.vehicles:g} ({self.record_vehicles:g})",
            f"{self.distance:.0f} ({self.record_distance:.0f})",
            percent(gap(self.distance, self.record_distance)),
        ]

    def vehicles_target(self, share_above: float = 0) -> dict[str, bool]:
        most = self.record_vehicles * (1 + share_above)
        return {f"at most {most:g} vehicles in all: {self.vehicles:g}": self.vehicles <= most}

    def distance_target(self, most: float) -> dict[str, bool]:
        above = gap(self.distance, self.record_distance)
        return {f"distance within {most}%: {percent(above, 3)}": above <= most}


def sums_of(record: Instance, runs: list[Run]) -> Sums:
    vehicles, distance = (fmean(run.total(n) for run in runs) for n in ("vehicles", "distance"))
    return Sums(vehicles, record.vehicles, distance, record.best)


def against_records(
    settings: Settings, records: list[Instance], cases: list[Case]
) -> tuple[str, Sums]:
    """A table by class, and the sums over all classes."""
    cases = [replace(case, search=["--objective", "fleet"]) for case in cases]
    classes: dict[str, list[Sums]] = {}
    for record, runs in zip(records, solve_all(settings, cases), strict=True):
        classes.setdefault(record.group, []).append(sums_of(record, runs))
    classes["All"] = [each for members in classes.values() for each in members]
    sums = {name: Sums(*map(sum, zip(*members, strict=True))) for name, members in classes.items()}
    header = ["Class", "Vehicles (record)", "Distance (record)", "Gap"]
    return markdown_table(header, [each.row(name) for name, each in sums.items()]), sums["All"]


def solomon(settings: Settings) -> Report:
    """56 Solomon instances, fewest vehicles first, 30 s each on two threads"""
    records = instances.solomon_fleet(settings)
    # The clustered instances are solved at once, and less time can only count against us.
    cases = [each.case(2 if each.group[0] == "C" else 30, threads=2) for each in records]
    table, sums = against_records(settings, records, cases)
    targets = sums.vehicles_target() | sums.distance_target(0.2)
    return Report("Solomon, fewest vehicles first", table, targets)


def homberger(settings: Settings) -> Report:
    """18 Homberger instances of 1,000 stops, fewest vehicles first, 60 s each"""
    records = instances.homberger_fleet(settings)
    table, sums = against_records(settings, records, [each.case(60) for each in records])
    one_in_six = len(records) / 6 / sums.record_vehicles
    return Report("Homberger 1,000, fewest vehicles first", table, sums.vehicles_target(one_in_six))


def li_lim(settings: Settings) -> Report:
    """Li and Lim's 56 instances of 100 stops in shipments, fewest vehicles first, 10 s each"""
    records = instances.li_lim(settings, of_400=False)
    table, sums = against_records(settings, records, [each.case(10) for each in records])
    return Report(
        "Li and Lim, 100 stops", table, sums.vehicles_target() | sums.distance_target(0.1)
    )


def li_lim_peers(settings: Settings) -> Report:
    """Li and Lim's instances of 100 stops again, 10 s each, beside PyVRP and VROOM"""
    records = instances.li_lim(settings, of_400=False)
    contest = Contest(settings, records, 10, [OURS, PYVRP, VROOM])
    rows, cells = [], dict.fromkeys([OURS, PYVRP, VROOM], "")
    for entrant in contest.entrants:
        pairs = zip(records, contest.runs[entrant], strict=True)
        solved = [sums_of(record, runs) for record, runs in pairs if math.isfinite(mean_cost(runs))]
        cells[entrant] = "no plan"
        if solved:
            sums = Sums(*map(sum, zip(*solved, strict=True)))
            rows.append([*sums.row(entrant.label), len(solved)])
            share = "" if len(solved) == len(records) else f" on {len(solved)} of {len(records)}"
            extra = round(sums.vehicles - sums.record_vehicles, 1)
            above = percent(gap(sums.distance, sums.record_distance))
            cells[entrant] = f"{above} with {extra:g} more vehicles{share}"
    header = ["Solver", "Vehicles (record)", "Distance (record)", "Gap", "Instances with a plan"]
    overview = ["Shipments", str(len(records)), f"{contest.seconds:g}", *cells.values(), ""]
    return Report("Li and Lim, beside the peers", markdown_table(header, rows), {}, overview)


def li_lim_400(settings: Settings) -> Report:
    """12 of their instances of 400 stops, fewest vehicles first, 60 s each"""
    records = instances.li_lim(settings, of_400=True)
    table, sums = against_records(settings, records, [each.case(60) for each in records])
    targets = sums.vehicles_target(0.02) | sums.distance_target(2)
    return Report("Li and Lim, 400 stops", table, targets)


def sartori(settings: Settings) -> Report:
    """Four days of 1,000 stops in shipments on real roads, fewest vehicles first, 60 s each"""
    records = instances.sartori(settings)
    table, sums = against_records(settings, records, [each.case(60) for each in records])
    half_each = len(records) / 2 / sums.record_vehicles
    return Report(
        "Sartori and Buriol", table, sums.vehicles_target(half_each) | sums.distance_target(2)
    )
