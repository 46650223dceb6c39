"""Everyday rules among all the others, on seeded random problems that the referee judges."""

import json
import math
import random
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
sys.path.append(str(ROOT / "tests" / "referee"))
from judging.problem import Problem  # noqa: E402
from judging.route import Route  # noqa: E402
from judging.timing import least_cost  # noqa: E402

DEPOTS = [{"id": "hub", "x": 0, "y": 0}]
EVERYDAY = "shipments,max_ride,usual,balance,relations,alternatives,split"


def saved(path, content):
    path.write_text(json.dumps(content))
    return path


def rides_in_order(rng):
    """Six stops on one route, with windows near the times that it could have."""
    stops, time = [], 0
    for number in range(6):
        time += rng.randint(8, 22)
        opens = max(0, time - rng.randint(0, 25))
        stop = {"id": f"s{number}", "x": rng.randint(0, 8), "y": 0, "service": rng.randint(0, 4)}
        stop["windows"] = [[opens, opens + rng.randint(5, 40)]]
        extras = [
            {"setup": 2},
            {"late_cost": rng.randint(1, 3)},
            {"early_cost": rng.randint(1, 3)},
            {"windows": [[opens, opens + 4], [opens + 25, opens + 35]]},
        ]
        stops.append(
            stop | {k: v for each in extras if rng.random() < 0.4 for k, v in each.items()}
        )
    order = rng.sample(range(6), 6)
    shipments = [
        {"pickup": f"s{min(pair)}", "delivery": f"s{max(pair)}"}
        | {"max_ride": (max(pair) - min(pair)) * rng.randint(8, 16)}
        for pair in zip(order[::2], order[1::2], strict=True)
    ]
    extras = [
        {"duration_cost": 1},
        {"overtime": {"after": 50, "cost": 2}},
        {"max_duration": 110},
        {"breaks": [{"duration": 6, "windows": [[20, 70]], "due_after": rng.choice([0, 80])}]},
    ]
    van = {"id": "van"} | {k: v for each in extras if rng.random() < 0.4 for k, v in each.items()}
    travel = {"hurry": [{"share": 0.3, "cost": 2}], "waiting_cost": 0.5}
    return {"depots": DEPOTS, "vehicles": [van], "stops": stops, "shipments": shipments} | {
        "travel": {key: value for key, value in travel.items() if rng.random() < 0.4}
    }


@pytest.mark.parametrize("seed", range(40))
def test_rides_get_the_cheapest_times_or_are_refused(flexvrp, referee, tmp_path, seed):
    problem = rides_in_order(random.Random(seed))
    visits = [stop["id"] for stop in problem["stops"]]
    least = least_cost(Route(Problem(problem), "van", visits))
    file = saved(tmp_path / "problem.json", problem)
    routes = saved(tmp_path / "routes.json", {"routes": [{"visits": visits}]})
    flexvrp("check", file, routes, "-o", "plan.json", status=0 if least < math.inf else 3)
    if least < math.inf:
        assert referee(file, tmp_path / "plan.json") == pytest.approx(least, abs=1e-4)


@pytest.mark.parametrize(
    ("routes", "stops", "rules", "flags"),
    [
        (3, 6, "all", ["--threads", 1]),
        (3, 6, "all", ["--threads", 1, "--method", "ils"]),
        (6, 10, "all", ["--threads", 3]),
        (6, 10, f"{EVERYDAY},several_windows,reloads,pickups,setup", ["--threads", 2]),
        (40, 12, f"{EVERYDAY},optional", ["--threads", 4]),
    ],
)
def test_a_planted_mix_keeps_every_rule(flexvrp, referee, tmp_path, routes, stops, rules, flags):
    command = [sys.executable, ROOT / "benchmarks" / "planted.py", routes, stops, rules, 1]
    made = json.loads(subprocess.run(map(str, command), capture_output=True, check=True).stdout)
    file = saved(tmp_path / "problem.json", made["problem"])
    start = saved(tmp_path / "start.json", made["plan"])
    planted = flexvrp.json("check", file, start)["cost"]
    iterations = 300 if "ils" in flags else 600 * routes
    flags = [*flags, "--iterations", iterations, "--initial", start, "-o", "plan.json"]
    flexvrp("solve", file, *flags)
    assert referee(file, tmp_path / "plan.json") <= planted + 1e-6


@pytest.mark.parametrize("seed", range(8))
def test_split_orders_share_small_trips_with_any_load(flexvrp, referee, tmp_path, seed):
    rng = random.Random(seed)
    stops = [
        {"id": number, "x": rng.randint(-30, 30), "y": rng.randint(-30, 30), "service": 5}
        | {"demand": [rng.randint(1, 25), rng.randint(0, 9)], "pickup": [rng.randint(0, 12), 0]}
        | {"split": rng.choice([4, 7, 1_000_000])}
        | ({"skip_cost": rng.randint(20, 200)} if rng.random() < 0.3 else {})
        for number in range(rng.choice([4, 30]))
    ]
    van = {"id": "van", "count": 2, "capacity": [10, 6], "reloads": {"at": ["hub"]}}
    problem = {"depots": DEPOTS, "vehicles": [van], "stops": stops}
    problem |= {"balance": {"of": "load", "cost": 1}} if seed % 2 else {}
    problem |= {"weights": {"excess_load": 9}} if seed % 4 > 1 else {}
    file = saved(tmp_path / "problem.json", problem)
    plan = flexvrp.json("solve", file, "--iterations", 2000, "--threads", 2, "-o", "plan.json")
    assert referee(file, tmp_path / "plan.json") == pytest.approx(plan["cost"])


@pytest.mark.parametrize("far_lorries", [0, 200])
def test_an_order_may_need_every_van_to_be_full(flexvrp, tmp_path, far_lorries):
    """The far ones cannot come in time."""
    vans = [
        {"id": "near", "count": 200, "capacity": 10},
        {"id": "far", "count": far_lorries, "capacity": 2000, "shift": [100, 200]},
    ]
    site = {"id": "site", "x": 5, "y": 0, "demand": 2000, "split": 2000, "windows": [[0, 50]]}
    file = saved(tmp_path / "problem.json", {"depots": DEPOTS, "vehicles": vans, "stops": [site]})
    assert flexvrp.json("solve", file, "--iterations", 20)["cost"] == pytest.approx(2000)


def with_everyday_rules(problem, rng):
    """Each stop gets at most one of the rules that exclude each other."""
    vehicles = [vehicle["id"] for vehicle in problem["vehicles"]]
    paired = set()
    for shipment in problem.get("shipments", []):
        shipment["max_ride"] = rng.randint(20, 90)
        paired |= {shipment["pickup"], shipment["delivery"]}
    for stop in problem["stops"]:
        stop["usual"] = {"vehicles": [rng.choice(vehicles)], "cost": rng.randint(0, 20)}
    free = [stop for stop in problem["stops"] if stop["id"] not in paired]
    rng.shuffle(free)
    if free and rng.random() < 0.7:
        free.pop()["split"] = rng.randint(1, 5)
    related = [*sorted(paired)[:1], *(stop["id"] for stop in free)]
    relation = rng.choice([{"order": "listed"}, {"at": "first"}, {"vehicle": vehicles[-1]}, {}])
    problem["relations"] = [{"stops": related[:2]} | relation] if related else []
    if len(free) > 1 and rng.random() < 0.7:
        costs = [stop.pop("skip_cost", None) for stop in free[-2:]]
        choice = {"stops": [stop["id"] for stop in free[-2:]]}
        problem["alternatives"] = [choice | ({"skip_cost": costs[0]} if costs[0] else {})]
    amount = rng.choice(["work", "stops", "distance", "load"])
    return problem | {"balance": {"of": amount, "cost": 0.5, "over": rng.choice(["used", "all"])}}


RICH = (ROOT / "tests/cases/rich/mixed.jsonl").read_text().splitlines()


@pytest.mark.parametrize("line", range(0, len(RICH), 2))
def test_they_hold_beside_the_rules_of_the_day_and_of_goods(flexvrp, referee, tmp_path, line):
    problem = with_everyday_rules(json.loads(RICH[line])["problem"], random.Random(line))
    file = saved(tmp_path / "problem.json", problem)
    flags = ["--iterations", 1500, "--threads", 1 + line % 3, "-o", "plan.json"]
    done = flexvrp("solve", file, *flags, status=None)
    assert done.returncode in (0, 3), done.stderr
    referee(file, tmp_path / "plan.json", "--optimal")
