"""Problems on which a search can miss an obvious plan. Iterations pace them, so none is timed."""

import json
import math
import random
import subprocess
import sys
from pathlib import Path

import pytest

from problems import load, save

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests" / "cases" / "search"
DEPOTS = [{"id": "hub", "x": 50, "y": 50}]


@pytest.fixture
def solve(flexvrp, tmp_path):
    def run(problem, *flags, status=0):
        file = problem if isinstance(problem, Path) else save(tmp_path / "p.json", problem)
        flexvrp("solve", file, "--threads", 1, *flags, "-o", "plan.json", status=status)
        return load(tmp_path / "plan.json")

    return run


def planted(*arguments):
    command = [sys.executable, ROOT / "benchmarks" / "planted.py", *map(str, arguments)]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def scatter(count, **fields):
    rng = random.Random(1)
    places = ((rng.uniform(0, 100), rng.uniform(0, 100)) for _ in range(count))
    return [{"id": n, "x": x, "y": y} | fields for n, (x, y) in enumerate(places)]


@pytest.mark.parametrize("rules", ["all", "half", "no-slack"])
@pytest.mark.parametrize("seed", range(3))
def test_a_planted_plan_keeps_every_rule(flexvrp, tmp_path, rules, seed):
    made = planted(6, 7 + 5 * seed, rules, seed)
    files = [save(tmp_path / f"{name}.json", made[name]) for name in ("problem", "plan")]
    flexvrp("check", *files, "-o", "checked.json")
    assert load(tmp_path / "checked.json")["unserved"] == []


@pytest.mark.parametrize("line", [1, 10, 21])
def test_a_mix_of_rules_gets_a_complete_plan(solve, line):
    case = json.loads((CASES / "planted.jsonl").read_text().splitlines()[line - 1])
    assert solve(case["problem"], "--iterations", 40_000)["feasible"]


def test_polishing_brings_in_both_stops_of_an_unserved_shipment(flexvrp):
    flags = ["--iterations", 6000, "--threads", 2]
    assert flexvrp.json("solve", CASES / "half-a-pair.json", *flags)["feasible"]


def test_a_stop_that_must_be_very_late_is_served_beside_breaks(solve):
    stops = scatter(40, windows=[[0, 900]], late_cost=1, service=5)
    stops[0] |= {"x": 100, "y": 100, "windows": [[0, 1]], "late_cost": 500}
    van = {"id": "van", "count": 3, "breaks": [{"duration": 30, "windows": [[100, 200]]}]}
    assert solve({"depots": DEPOTS, "vehicles": [van], "stops": stops}, "--iterations", 300)[
        "feasible"
    ]


def test_a_long_route_with_soft_windows_is_complete_at_once(solve):
    stops = [
        stop | {"windows": [[20 * stop["id"], 20 * stop["id"] + 300]]}
        for stop in scatter(2000, service=5, late_cost=1, early_cost=1)
    ]
    assert solve(
        {"depots": DEPOTS, "vehicles": [{"id": "van"}], "stops": stops}, "--iterations", 10
    )["feasible"]


def test_one_long_route_round_a_grid_is_nearly_the_shortest(solve):
    depot, *stops = [{"id": n, "x": n % 40, "y": n // 40} for n in range(1600)]
    plan = solve(
        {"depots": [depot], "vehicles": [{"id": "van"}], "stops": stops}, "--iterations", 3000
    )
    assert 1600 - 1e-6 <= plan["cost"] <= 1600 * 1.003
    assert plan["search"]["iterations"] == 3000


@pytest.mark.parametrize("by_matrix", [False, True])
def test_orders_at_one_place_fill_their_vehicles(solve, by_matrix):
    where = {"place": 1} if by_matrix else {"x": 0, "y": 0}
    stops = [{"id": n, "demand": 1 + n * 7 % 10} | where for n in range(2000)]
    van = {"id": "van", "count": 2000, "capacity": 150}
    travel = {"distance": [[0, 9], [9, 0]]} if by_matrix else {}
    plan = solve(
        {"depots": DEPOTS, "vehicles": [van], "stops": stops, "travel": travel}, "--iterations", 1
    )
    assert len(plan["routes"]) <= 1.05 * math.ceil(sum(stop["demand"] for stop in stops) / 150)


def test_a_search_without_a_budget_ends_when_it_is_done(solve):
    problem = {"depots": DEPOTS, "vehicles": [{"id": "van"}], "stops": scatter(5)}
    early, timed = solve(problem), solve(problem, "--time", 0.5)
    assert (early["search"]["stopped_by"], timed["search"]["stopped_by"]) == ("converged", "time")
    assert early["cost"] == pytest.approx(timed["cost"])


def test_it_does_not_end_before_the_optimum(solve):
    assert solve(CASES / "twelve-of-fifteen.json", status=3)["cost"] == pytest.approx(690)
