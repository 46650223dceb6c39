"""The parts of a plan. Written by scripts/python_types.py; do not edit."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Totals:
    """Quantities before their weights."""

    vehicles: int
    distance: float
    duration: float
    waiting: float
    window_cost: float
    travel_time_cost: float
    excess_load: float
    time_outside_windows: float
    time_saved: float
    overtime: float
    rest: float


@dataclass(frozen=True)
class Costs:
    """The cost by kind, after weights. These sum to the cost."""

    fixed: float
    distance: float
    duration: float
    window: float
    travel_time: float
    excess_load: float
    skipped: float
    overtime: float
    usual: float
    balance: float


@dataclass(frozen=True)
class TimeSaved:
    """Time bought on the leg, by its means."""

    leg: float
    drive: float
    service: float
    toll: float


@dataclass(frozen=True)
class Visit:
    """A stop or a reload, with the leg that leads to it."""

    stop: str
    reload: bool
    parts: int
    start: float
    setup: float
    service: float
    early: float
    late: float
    window_cost: float
    load: list[float]
    loaded: list[float]
    on_board: list[float]
    arrival: float
    waiting: float
    drive: float
    distance: float
    saved: TimeSaved
    pays_toll: bool
    travel_time_cost: float
    rest: float


@dataclass(frozen=True)
class LastLeg:
    """From the last stop to the end of the route."""

    arrival: float
    waiting: float
    drive: float
    distance: float
    saved: TimeSaved
    pays_toll: bool
    travel_time_cost: float
    rest: float
    late: float
    window_cost: float


@dataclass(frozen=True)
class TimedBreak:
    """When a break is taken. Its leg leads to the visit at that position; null is off duty."""

    start: float
    leg: int | None
    duration: float


@dataclass(frozen=True)
class Route:
    """One vehicle's day."""

    vehicle: str
    departure: float
    return_: float
    cost: float
    approximate_times: bool
    loaded: list[float]
    visits: list[Visit]
    last_leg: LastLeg
    breaks: list[TimedBreak]
    totals: Totals
    costs: Costs


@dataclass(frozen=True)
class Unserved:
    """A stop that is left out, and why."""

    stop: str
    reason: str


@dataclass(frozen=True)
class Violation:
    """A hard rule that the routes break."""

    rule: str
    message: str


@dataclass(frozen=True)
class Search:
    """How the plan was made. Its history has pairs of seconds and best cost."""

    seed: int
    iterations: int
    seconds: float
    stopped_by: str
    version: str
    threads: int
    options: list[str]
    repeatable: bool
    finished: str
    job: str
    best_known: float
    history: list[list[float]]
    history_iterations: list[int]


class PlanFields:
    feasible: bool
    cost: float
    round: str
    objective: str
    totals: Totals
    costs: Costs
    routes: list[Route]
    unserved: list[Unserved]
    violations: list[Violation]
    search: Search | None
