"""Problems for the tests of the command line, and ways to look at their plans."""

import json
import random

QUICK = ("--iterations", 200, "--threads", 1)

# Made up, in Solomon's layout. Each customer is 10 from the depot, and they are 20 apart.
# Hard: 1 must come first, and 2 is then reached at 30, after its window; so two routes, cost 40.
# Flexible with one vehicle: 2 is one unit late, or one unit is saved; cost 40 + 10.
SOLOMON = """PAIR

VEHICLE
NUMBER     CAPACITY
  2         100

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      20         20          0          0        200          0
    1      30         20         10         10         10          0
    2      10         20         10         29         29          0
"""


def line(name="line", stops=3, **vehicle):
    """Stops s1, s2... at x = 10, 20...: out and back costs 20 a stop."""
    return {
        "name": name,
        "depots": [{"id": "hub", "x": 0, "y": 0}],
        "vehicles": [{"id": "van", **vehicle}],
        "stops": [{"id": f"s{n}", "x": 10 * n, "y": 0, "demand": 1} for n in range(1, stops + 1)],
    }


def scattered(stops=40, name="scattered"):
    """Random stops with soft windows and hurry, all of which can be served."""
    rng = random.Random(stops)
    problem = line(name, stops, count=stops, capacity=10)
    for stop in problem["stops"]:
        opens = rng.randrange(400)
        stop.update(x=rng.randint(-50, 50), y=rng.randint(-50, 50), service=10)
        stop.update(windows=[[opens, opens + 40]], early_cost=1, late_cost=2)
    return problem | {"travel": {"hurry": [{"share": 0.2, "cost": 1.5}]}}


def plan_of(*routes, vehicle="van"):
    visits = [[{"stop": stop} for stop in route] for route in routes]
    return {"routes": [{"vehicle": vehicle, "visits": each} for each in visits]}


def routes_of(plan):
    return [[visit["stop"] for visit in route["visits"]] for route in plan["routes"]]


def served(plan):
    return sorted(stop for route in routes_of(plan) for stop in route)


def save(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(content if isinstance(content, str) else json.dumps(content))
    return path


def load(path):
    return json.loads(path.read_text())


def names_in(directory):
    return sorted(path.name for path in directory.iterdir())
