"""`flexvrp check` on random routes with every rule, against the referee's linear programs.

For a longer hunt, FLEXVRP_TEST_ROUTES sets their number and FLEXVRP_TEST_SEED picks others.
"""

import importlib
import json
import math
import os
from collections import Counter
from pathlib import Path
from random import Random
from types import ModuleType
from typing import Any

import pytest

Json = dict[str, Any]
ROUTES = int(os.environ.get("FLEXVRP_TEST_ROUTES", "60"))
FIRST_SEED = int(os.environ.get("FLEXVRP_TEST_SEED", "0")) * ROUTES


class Dice(Random):
    def amount(self, low: float, high: float) -> float:
        return round(self.uniform(low, high), 2)

    def some(self, chance: float, **fields: Any) -> Json:
        """Each of the fields, with that chance."""
        return {name: value for name, value in fields.items() if self.random() < chance}

    def windows(self, around: float, most: int) -> list[list[float]]:
        opens = [
            self.amount(max(0, around - 40), around + 40) for _ in range(self.randint(1, most))
        ]
        return [[start, start + self.amount(0, 30)] for start in opens]

    def function(self, spans: list[list[float]]) -> list[Json]:
        slopes = [self.choice([0, self.amount(-1, 1)]) for _ in spans]
        return [
            {
                "from": a,
                "to": b,
                "slope": slope,
                "cost": self.amount(0, 30) - min(slope, 0) * (b - a),
            }
            for (a, b), slope in zip(spans, slopes, strict=True)
        ]

    def matrix(self, size: int) -> list[list[float]]:
        return [[self.amount(2, 15) for _ in range(size)] for _ in range(size)]


def random_stop(dice: Dice, name: str, around: float) -> Json:
    stop = {"id": name, "service": dice.amount(0, 8), "demand": dice.randint(1, 4)}
    stop |= dice.some(
        0.25,
        pickup=dice.randint(0, 5),
        release=dice.amount(0, around),
        hurry=[{"share": 0.5, "cost": dice.amount(0, 2)}],
    )
    if dice.random() < 0.4:
        return stop | {"start_cost": dice.function(dice.windows(around, 3) + [[0, 300]])}
    prices = dice.some(0.7, early_cost=dice.amount(0, 3), late_cost=dice.amount(0, 3))
    return stop | {"windows": dice.windows(around, 2)} | prices


def random_vehicle(dice: Dice, length: float) -> Json:
    breaks = [
        {"duration": dice.choice([0, 5, 12.5]), "windows": dice.windows(around, 2)}
        | dice.some(0.3, always=True)
        | dice.some(0.7, due_after=dice.amount(0.6 * length, 2 * length))
        for around in [45, 140][: dice.randint(0, 2)]
    ]
    return (
        {"id": "van", "capacity": 12, "shift": [dice.amount(0, 20), 260], "breaks": breaks}
        | {"reloads": {"at": ["hub", "yard"], "service": dice.amount(0, 6)}}
        | dice.some(
            0.6,
            max_duration=dice.amount(0.7 * length, 1.3 * length),
            overtime={"after": dice.amount(0.4 * length, length), "cost": dice.amount(0, 4)},
            duration_cost=dice.amount(0, 1),
        )
        | dice.some(0.3, profile="slow", speed_factor=dice.amount(0.7, 1.5), late_cost=1)
        | dice.some(0.15, latest_departure=20, max_drive=50, max_stops=3, end=None)
    )


def random_case(seed: int) -> tuple[Json, list[str]]:
    """A problem, and the visits of one route through all its stops."""
    dice = Dice(seed)
    names = [f"s{number}" for number in range(dice.randint(1, 4))]
    stops = [random_stop(dice, name, 40 + 30 * at) for at, name in enumerate(names)]
    if dice.random() < 0.2:
        stops[-1]["place"] = len(stops)
    visits = list(names)
    if len(names) > 1 and dice.random() < 0.4:
        visits.insert(dice.randrange(1, len(names)), dice.choice(["hub", "yard"]))
    size = 2 + len(stops)
    tolls = {
        leg: [{"from": dice.amount(0, 8), "cost": dice.amount(0, 20)}, {"from": dice.amount(8, 25)}]
        for leg in zip(["hub", *visits], [*visits, "hub"], strict=True)
        if dice.random() < 0.2
    }
    tier = {"of": dice.choice(["leg", "drive", "service"]), "share": 0.3, "cost": dice.amount(0, 3)}
    problem = {
        "depots": [{"id": "hub"}, {"id": "yard"}],
        "stops": stops,
        "vehicles": [random_vehicle(dice, 25 + 22 * len(visits))],
        "travel": {
            "distance": dice.matrix(size),
            "profiles": {"slow": {"distance": dice.matrix(size), "time": dice.matrix(size)}},
            "legs": [{"from": a, "to": b, "cost": cost} for (a, b), cost in tolls.items()],
        }
        | dice.some(0.5, hurry=[tier], waiting_cost=dice.amount(0, 1)),
        "weights": dice.some(0.3, window=2, travel_time=0.5, excess_load=3),
    }
    if len(names) > 1 and dice.random() < 0.4:
        pair = sorted(dice.sample(names, 2), reverse=dice.random() < 0.1)
        problem["shipments"] = [{"pickup": pair[0], "delivery": pair[1], "load": 5}]
    return problem, visits


@pytest.fixture(scope="module")
def judge(root: Path) -> ModuleType:
    """The referee in this process: starting it for each route would take most of the time."""
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(root / "tests" / "referee")
        return importlib.import_module("referee")


def disagreement(judge: ModuleType, problem: Json, visits: list[str], plan: Json) -> str | None:
    rules = judge.Problem(problem)
    try:
        if plan["feasible"]:
            judge.judge(rules, plan, optimal=True)
            return None
        cost = judge.least_cost(judge.Route(rules, "van", visits))
    except judge.Fault as fault:
        return str(fault) if plan["feasible"] else None
    return None if cost == math.inf else f"{plan['violations']}, but the route costs {cost}"


def test_check_agrees_with_the_referee(flexvrp: Any, judge: ModuleType, tmp_path: Path) -> None:
    feasible: Counter[bool] = Counter()
    for seed in range(FIRST_SEED, FIRST_SEED + ROUTES):
        problem, visits = random_case(seed)
        calls = [{"stop": v} | ({"reload": True} if v in ("hub", "yard") else {}) for v in visits]
        given = {"routes": [{"vehicle": "van", "visits": calls}]}
        (tmp_path / "problem.json").write_text(json.dumps(problem))
        (tmp_path / "given.json").write_text(json.dumps(given))
        done = flexvrp("check", "problem.json", "given.json", "--json", status=None)
        assert done.returncode in (0, 3), f"seed {seed}: {done.stderr}"
        plan = json.loads(done.stdout)
        assert disagreement(judge, problem, visits, plan) is None, f"seed {seed}"
        feasible[plan["feasible"]] += 1
    assert feasible[True] > ROUTES / 3
    assert feasible[False] > ROUTES / 10
