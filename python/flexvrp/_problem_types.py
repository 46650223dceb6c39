"""The parts of a problem. Written by scripts/python_types.py; do not edit."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypedDict

from flexvrp._kinds import UNSET, Duration, Id, Matrix, Part, Table, Time, Window


@dataclass(repr=False)
class Depot(Part):
    """Where routes start, reload and end."""

    id: Id
    _: KW_ONLY
    x: float = UNSET
    y: float = UNSET
    lat: float = UNSET
    lon: float = UNSET
    place: int | None = UNSET


@dataclass(repr=False)
class Piece(Part):
    """One straight piece of a cost function."""

    _: KW_ONLY
    from_: Time = UNSET
    to: Time = UNSET
    cost: float = UNSET
    slope: float = UNSET


@dataclass(repr=False)
class Overtime(Part):
    """An extra cost for each time unit that a route lasts beyond `after`."""

    after: Duration
    cost: float


@dataclass(repr=False)
class Break(Part):
    """A rest that starts in one of its windows."""

    duration: Duration
    _: KW_ONLY
    windows: Sequence[Window] = UNSET
    always: bool = UNSET
    due_after: float | None = UNSET


@dataclass(repr=False)
class Reloads(Part):
    """The depots where a vehicle may load again between trips."""

    at: Sequence[Id]
    _: KW_ONLY
    service: Duration = UNSET
    max: int | None = UNSET


@dataclass(repr=False)
class Vehicle(Part):
    """A type of vehicle, of which there are `count`."""

    id: Id
    _: KW_ONLY
    count: int = UNSET
    start: Id = UNSET
    end: Id | None = UNSET
    capacity: float | None | Sequence[float | None] = UNSET
    shift: Window = UNSET
    latest_departure: Time = UNSET
    late_cost: float | None = UNSET
    return_cost: Sequence[Piece] = UNSET
    fixed_cost: float = UNSET
    distance_cost: float = UNSET
    duration_cost: float = UNSET
    max_distance: float | None = UNSET
    skills: Id | Sequence[Id] = UNSET
    max_duration: Duration | None = UNSET
    overtime: Overtime | None = UNSET
    max_stops: int | None = UNSET
    max_drive: Duration | None = UNSET
    profile: Id | None = UNSET
    odometer: Id | None = UNSET
    speed_factor: float = UNSET
    breaks: Sequence[Break] = UNSET
    reloads: Reloads | None = UNSET
    share: float = UNSET


@dataclass(repr=False)
class Tier(Part):
    """A share of a leg's time that can be saved, at a cost for each time unit."""

    share: float
    cost: float
    _: KW_ONLY
    of: Literal["leg", "drive", "service"] = UNSET


@dataclass(repr=False)
class Usual(Part):
    """The vehicle types that know a stop, and the price of sending another."""

    vehicles: Id | Sequence[Id]
    cost: float


@dataclass(repr=False)
class Stop(Part):
    """A place to serve. Without early_cost or late_cost, that side of its windows is hard."""

    id: Id
    _: KW_ONLY
    x: float = UNSET
    y: float = UNSET
    lat: float = UNSET
    lon: float = UNSET
    place: int | None = UNSET
    demand: float | Sequence[float] = UNSET
    pickup: float | Sequence[float] = UNSET
    split: int | None = UNSET
    release: Time = UNSET
    setup: Duration = UNSET
    service: Duration = UNSET
    windows: Sequence[Window] = UNSET
    early_cost: float | None = UNSET
    late_cost: float | None = UNSET
    start_cost: Sequence[Piece] = UNSET
    hurry: Sequence[Tier] = UNSET
    skills: Id | Sequence[Id] = UNSET
    kind: Id = UNSET
    usual: Usual | None = UNSET
    skip_cost: float | None = UNSET
    priority: int | None = UNSET


@dataclass(repr=False)
class Shipment(Part):
    """Goods that one vehicle takes from one stop to another."""

    pickup: Id
    delivery: Id
    _: KW_ONLY
    load: float | Sequence[float] = UNSET
    skip_cost: float | None = UNSET
    max_ride: Duration | None = UNSET


@dataclass(repr=False)
class Leg(Part):
    """The cost of the time between starting service at two places, such as a toll road's."""

    from_: Id
    to: Id
    cost: Sequence[Piece]


@dataclass(repr=False)
class Profile(Part):
    """The roads of the vehicles that name this profile."""

    _: KW_ONLY
    speed: float = UNSET
    distance: Matrix = UNSET
    time: Matrix = UNSET


@dataclass(repr=False)
class Travel(Part):
    """Distances and driving times, and the price of hurry and of waiting."""

    _: KW_ONLY
    speed: float = UNSET
    round: Literal["none", "dimacs", "nearest"] = UNSET
    hurry: Sequence[Tier] = UNSET
    waiting_cost: float = UNSET
    legs: Sequence[Leg] = UNSET
    distance: Matrix = UNSET
    time: Matrix = UNSET
    profiles: Mapping[str, Profile] = UNSET


@dataclass(repr=False)
class Alternatives(Part):
    """Stops of which one is served."""

    stops: Sequence[Id]
    _: KW_ONLY
    skip_cost: float | None = UNSET


@dataclass(repr=False)
class Relation(Part):
    """Those of its stops that are served share one route."""

    stops: Sequence[Id]
    _: KW_ONLY
    order: Literal["any", "listed", "direct"] = UNSET
    vehicle: Id = UNSET
    at: Literal["first", "last"] = UNSET


@dataclass(repr=False)
class Balance(Part):
    """What each route pays for a unit above its fair share."""

    cost: float
    _: KW_ONLY
    of: Literal["work", "stops", "distance", "load"] = UNSET
    over: Literal["used", "all"] = UNSET


@dataclass(repr=False)
class Weights(Part):
    """What each kind of cost counts in the plan's."""

    _: KW_ONLY
    distance: float = UNSET
    window: float = UNSET
    travel_time: float = UNSET
    excess_load: float | None = UNSET


class ProblemFields(TypedDict, total=False):
    name: str | float
    objective: Literal["cost", "fleet"]
    clock_times: bool
    apart: Sequence[Sequence[Id]]
    depots: Sequence[Depot | Mapping[str, Any]]
    vehicles: Sequence[Vehicle | Mapping[str, Any]] | Table
    stops: Sequence[Stop | Mapping[str, Any]] | Table
    shipments: Sequence[Shipment | Mapping[str, Any]]
    travel: Travel | Mapping[str, Any]
    alternatives: Sequence[Alternatives | Mapping[str, Any]]
    relations: Sequence[Relation | Mapping[str, Any]]
    balance: Balance | Mapping[str, Any] | None
    weights: Weights | Mapping[str, Any]
