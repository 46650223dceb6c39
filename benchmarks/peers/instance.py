"""A benchmark problem in the whole numbers that the peers need."""

import json
import math
from dataclasses import dataclass, field
from pathlib import Path

Window = tuple[int, int]
Matrix = list[list[int]]

# Unrounded distances keep three decimals.
FINE_SCALE = 1000
ANY_TIME = (0, 10**9)


@dataclass(frozen=True)
class Instance:
    """One depot and one vehicle type. Lists are by place, and place 0 is the depot."""

    ids: list[str]
    vehicle_id: str
    scale: int  # Of distances, times and costs.
    points: list[tuple[float, float]]
    distances: Matrix
    drives: Matrix
    demands: list[int]
    services: list[int]
    windows: list[list[Window]]
    vehicles: int
    capacity: int
    fixed_cost: int
    window_price: int | None  # For a unit of time outside a window; None if windows are hard.


@dataclass(frozen=True)
class Outcome:
    routes: list[list[int]]  # Of places. Empty if the peer found no plan.
    history: list[tuple[float, float]] = field(default_factory=list)  # Seconds and scaled cost.


def read_instance(file: Path) -> Instance:
    """Reads a benchmark problem as `flexvrp convert` writes it."""
    problem = json.loads(file.read_text())
    (depot,), (vehicle,), stops = problem["depots"], problem["vehicles"], problem["stops"]
    places, travel = [depot, *stops], problem.get("travel", {})
    points = [(place["x"], place["y"]) for place in places]
    if "distance" in travel:
        scale, distances = 1, travel["distance"]
        drives = distances
    elif travel.get("round") == "dimacs":
        scale = 10
        drives = distances = [[int(10 * math.dist(a, b) + 1e-9) for b in points] for a in points]
    elif travel.get("round") == "nearest":
        scale = 1
        drives = distances = [[int(math.dist(a, b) + 0.5) for b in points] for a in points]
    else:
        scale = FINE_SCALE
        distances = [[round(scale * math.dist(a, b)) for b in points] for a in points]
        # Rounded up, so that a plan that is on time for the peer is on time for the referee.
        drives = [[math.ceil(scale * math.dist(a, b)) for b in points] for a in points]
    windows = [[vehicle.get("shift", ANY_TIME)], *(s.get("windows", [ANY_TIME]) for s in stops)]
    return Instance(
        ids=[place["id"] for place in places],
        vehicle_id=vehicle["id"],
        scale=scale,
        points=points,
        distances=distances,
        drives=drives,
        demands=[round(place.get("demand", 0)) for place in places],
        services=[round(scale * place.get("service", 0)) for place in places],
        windows=[[(round(scale * a), round(scale * b)) for a, b in each] for each in windows],
        vehicles=vehicle["count"],
        capacity=round(vehicle["capacity"]),
        fixed_cost=round(scale * vehicle.get("fixed_cost", 0)),
        window_price=vehicle.get("late_cost"),
    )
