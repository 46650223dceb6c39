#!/usr/bin/env python3
"""Make a problem around a plan: routes first, and then each rule set so that they just keep it.

    planted.py ROUTES STOPS_A_ROUTE RULES SEED > planted.json

It prints `{"problem": ..., "plan": ...}`, whose plan serves every stop. RULES is `all`, `half`,
`no-slack`, or some of these with commas between them:

"""

import json
import math
import random
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import Any

Json = dict[str, Any]
SIDE = 100
RELOAD_TIME = 10
BREAK_TIME = 30


def distance(one: Json, other: Json) -> float:
    return math.dist((one["x"], one["y"]), (other["x"], other["y"]))


@dataclass
class Day:
    """A vehicle and its planted route. Its times follow from what the rules have set so far."""

    vehicle: Json
    depot: Json
    stops: list[Json]
    departure: int
    speed: float = 1
    reload_before: int | None = None
    break_before: int | None = None
    shipments: list[tuple[int, int, int]] = field(default_factory=list)  # Two positions and a load.

    def calls(self) -> list[Json]:
        """Without the departure and the return."""
        if self.reload_before is None:
            return self.stops
        reload = self.depot | {"service": RELOAD_TIME}
        return [*self.stops[: self.reload_before], reload, *self.stops[self.reload_before :]]

    def length(self) -> float:
        return sum(distance(*leg) for leg in pairwise([self.depot, *self.calls(), self.depot]))

    def starts(self) -> list[float]:
        """Of each call, and last the return."""
        paused = None if self.break_before is None else self.stops[self.break_before]
        gaps = (
            one.get("setup", 0)
            + one.get("service", 0)
            + distance(one, other) / self.speed
            + BREAK_TIME * (other is paused)
            for one, other in pairwise([self.depot, *self.calls(), self.depot])
        )
        return [self.departure + time for time in accumulate(gaps)]

    def timed_stops(self) -> list[tuple[Json, float]]:
        timed = zip(self.calls(), self.starts(), strict=False)
        return [(call, start) for call, start in timed if call["id"] != self.depot["id"]]

    def duration(self) -> float:
        return self.starts()[-1] - self.departure

    def trips(self) -> list[range]:
        cuts = [0, *([] if self.reload_before is None else [self.reload_before]), len(self.stops)]
        return [range(*ends) for ends in pairwise(cuts)]

    def highest_load(self) -> int:
        return max(
            sum(self.stops[at].get("pickup" if at < leg else "demand", 0) for at in trip)
            + sum(load for first, second, load in self.shipments if first < leg <= second)
            for trip in self.trips()
            for leg in range(trip.start, trip.stop + 1)
        )


@dataclass
class Planting:
    rng: random.Random
    problem: Json
    days: list[Day]
    slack: float  # The share by which a limit exceeds what the planted route needs.

    def some(self, share: float) -> list[Json]:
        return [stop for day in self.days for stop in day.stops if self.rng.random() < share]

    def limit(self, needed: float) -> int:
        return math.ceil(needed * (1 + self.slack))


def profiles(planting: Planting) -> None:
    planting.problem["travel"]["profiles"] = {"express": {"speed": 1.4}}
    for day in planting.days[::2]:
        day.vehicle["profile"], day.speed = "express", 1.4


def setup(planting: Planting) -> None:
    for stop in planting.some(0.2):
        stop["setup"] = planting.rng.randint(2, 8)


def reloads(planting: Planting) -> None:
    for day in planting.days:
        day.reload_before = len(day.stops) // 2
        day.vehicle["reloads"] = {"at": [day.depot["id"]], "service": RELOAD_TIME, "max": 1}


def breaks(planting: Planting) -> None:
    for day in planting.days:
        day.break_before = planting.rng.randint(1, len(day.stops) - 1)
        start = round(day.timed_stops()[day.break_before][1]) - BREAK_TIME
        window = [max(0, start - planting.rng.randint(1, 30)), start + planting.rng.randint(1, 30)]
        day.vehicle["breaks"] = [{"duration": BREAK_TIME, "windows": [window], "always": True}]


def shipments(planting: Planting) -> None:
    for day in planting.days:
        chosen = planting.rng.sample(range(len(day.stops)), len(day.stops) // 5 * 2)
        for one, other in zip(chosen[::2], chosen[1::2], strict=True):
            first, second = sorted((one, other))
            load = day.stops[first].pop("demand")
            del day.stops[second]["demand"]
            day.shipments.append((first, second, load))
            pair = {"pickup": day.stops[first]["id"], "delivery": day.stops[second]["id"]}
            planting.problem.setdefault("shipments", []).append(pair | {"load": load})


def pickups(planting: Planting) -> None:
    for stop in planting.some(0.3):
        if "demand" in stop:
            stop["pickup"] = planting.rng.randint(1, 20)


def release(planting: Planting) -> None:
    for day in planting.days:
        for trip in day.trips():
            leaves = day.starts()[trip.start] if trip.start > 0 else day.departure
            for at in trip:
                if "demand" in day.stops[at] and planting.rng.random() < 0.2:
                    day.stops[at]["release"] = max(0, int(leaves) - planting.rng.randint(0, 20))


def several_windows(planting: Planting) -> None:
    for stop in planting.some(0.25):
        opens = stop["windows"][0][0] + planting.rng.choice([-130, 130])
        stop["windows"] = sorted([*stop["windows"], [max(0, opens), max(0, opens) + 40]])


def soft_windows(planting: Planting) -> None:
    for stop in planting.some(0.4):
        stop["late_cost"] = planting.rng.choice([0.5, 1, 4])
        stop.update({"early_cost": 1} if planting.rng.random() < 0.5 else {})


def hurry(planting: Planting) -> None:
    planting.problem["travel"]["hurry"] = [
        {"of": "service", "share": 0.25, "cost": 1.2},
        {"of": "drive", "share": 0.1, "cost": 2.5},
    ]


def tolls(planting: Planting) -> None:
    legs = planting.problem["travel"]["legs"] = []
    for day in planting.days:
        for one, other in pairwise(day.stops):
            gap = one["service"] + distance(one, other) / day.speed
            if planting.rng.random() < 0.07:
                cost = [{"from": 0.7 * gap, "cost": 4}, {"from": gap}]
                legs.append({"from": one["id"], "to": other["id"], "cost": cost})


def skills(planting: Planting) -> None:
    for number, day in enumerate(planting.days):
        day.vehicle["skills"] = [f"skill{number % 3}"]
        for stop in day.stops:
            stop.update({"skills": day.vehicle["skills"]} if planting.rng.random() < 0.3 else {})


def apart(planting: Planting) -> None:
    planting.problem["apart"] = [["food", "paint"]]
    for number, day in enumerate(planting.days):
        for stop in planting.rng.sample(day.stops, max(1, len(day.stops) // 8)):
            stop["kind"] = ("food", "paint")[number % 2]


def optional(planting: Planting) -> None:
    for stop in planting.some(0.1):
        if "demand" in stop:
            stop["skip_cost"] = planting.rng.randint(15, 120)


def priorities(planting: Planting) -> None:
    for stop in planting.some(0.2):
        if "skip_cost" not in stop:
            stop["priority"] = planting.rng.randint(1, 5)


def max_ride(planting: Planting) -> None:
    timed = {
        stop["id"]: (stop, start) for day in planting.days for stop, start in day.timed_stops()
    }
    for shipment in planting.problem.get("shipments", []):
        (pickup, begins), (_, ends) = timed[shipment["pickup"]], timed[shipment["delivery"]]
        if planting.rng.random() < 0.5:
            on_site = pickup.get("setup", 0) + pickup["service"]
            shipment["max_ride"] = planting.limit(ends - begins - on_site)


def usual(planting: Planting) -> None:
    for day in planting.days:
        for stop in day.stops:
            if planting.rng.random() < 0.3:
                stop["usual"] = {"vehicles": [day.vehicle["id"]], "cost": 10}


def balance(planting: Planting) -> None:
    planting.problem["balance"] = {"of": planting.rng.choice(["work", "load"]), "cost": 0.3}


def relations(planting: Planting) -> None:
    planting.problem["relations"] = []
    for day in planting.days:
        first, second = sorted(planting.rng.sample(range(len(day.stops)), 2))
        pair = [day.stops[first]["id"], day.stops[second]["id"]]
        kinds: list[Json] = [
            {"stops": pair},
            {"stops": pair, "order": "listed"},
            {"stops": pair[:1], "vehicle": day.vehicle["id"]},
            {"stops": [call["id"] for call in day.stops[:2]], "order": "direct"},
            {"stops": [day.stops[-1]["id"]], "at": "last"},
        ]
        planting.problem["relations"].append(planting.rng.choice(kinds))


def alternatives(planting: Planting) -> None:
    stops = planting.problem["stops"]
    for stop in planting.some(0.05):
        if "demand" in stop and "skip_cost" not in stop:
            place = {axis: planting.rng.randint(0, SIDE) + 0.5 for axis in "xy"}
            stops.append(stop | place | {"id": f"{stop['id']} locker"})
            choice = {"stops": [stop["id"], stops[-1]["id"]]}
            planting.problem.setdefault("alternatives", []).append(choice)


def split(planting: Planting) -> None:
    groups = [*planting.problem.get("relations", []), *planting.problem.get("alternatives", [])]
    bound = {name for group in groups for name in group["stops"]}
    for stop in planting.some(0.05):
        if "demand" in stop and stop["id"] not in bound:
            stop["split"] = stop["demand"]


def wages(planting: Planting) -> None:
    for day in planting.days:
        day.vehicle.update(duration_cost=0.4, fixed_cost=60)


def overtime(planting: Planting) -> None:
    for day in planting.days:
        day.vehicle["overtime"] = {"after": round(0.8 * day.duration()), "cost": 0.5}


def max_duration(planting: Planting) -> None:
    for day in planting.days:
        day.vehicle["max_duration"] = planting.limit(day.duration())


def limits(planting: Planting) -> None:
    for day in planting.days:
        day.vehicle["max_distance"] = planting.limit(day.length())
        day.vehicle["max_drive"] = planting.limit(day.length() / day.speed)
        day.vehicle["max_stops"] = planting.limit(len(day.stops))


def windows(planting: Planting) -> None:
    width = planting.rng.choice([30, 60]) if planting.slack > 0 else 30
    for day in planting.days:
        for stop, start in day.timed_stops():
            opens = max(0, int(start) - planting.rng.randint(0, width - 1))
            stop["windows"] = [[opens, opens + width]]


def fleet(planting: Planting) -> None:
    for day in planting.days:
        day.vehicle["capacity"] = planting.limit(day.highest_load())
        day.vehicle["shift"] = [day.departure, day.departure + planting.limit(day.duration())]


# In the order in which they are applied: whatever moves times or loads comes before the rules that
# are fitted to those.
STEPS: list[Callable[[Planting], None]] = [
    *(profiles, setup, reloads, breaks, shipments, pickups, windows, release, several_windows),
    *(soft_windows, hurry, tolls, skills, apart, optional, priorities, wages, overtime),
    *(max_ride, usual, balance, relations, alternatives, split, max_duration, limits, fleet),
]
RULES = [step.__name__ for step in STEPS if step not in (windows, fleet)]


def wander(rng: random.Random, depot: Json, count: int, taken: set[tuple[int, int]]) -> list[Json]:
    """Stops along a path that drifts away from the depot, each at a place of its own."""
    x, y, heading = depot["x"], depot["y"], rng.uniform(0, math.tau)
    stops: list[Json] = []
    while len(stops) < count:
        heading += rng.gauss(0, 0.8)
        step = rng.uniform(2, 12)
        x = min(max(x + step * math.cos(heading), 0), SIDE)
        y = min(max(y + step * math.sin(heading), 0), SIDE)
        if (place := (round(x), round(y))) not in taken:
            taken.add(place)
            work = {"service": rng.choice([5, 10]), "demand": rng.randint(1, 20)}
            stops.append({"x": place[0], "y": place[1]} | work)
    return stops


def chosen_rules(name: str, rng: random.Random) -> list[str]:
    if name == "half":
        return rng.sample(RULES, len(RULES) // 2)
    return {"all": RULES, "no-slack": ["skills"]}.get(name, name.split(","))


def make(routes: int, stops_a_route: int, rules: str, seed: int) -> Json:
    rng = random.Random(f"{routes} {stops_a_route} {rules} {seed}")
    places = rng.sample([(x, y) for x in range(20, 81) for y in range(20, 81)], 3)
    depots = [{"id": f"depot{n}", "x": x, "y": y} for n, (x, y) in enumerate(places)]
    taken, days = set(places), []
    for number in range(routes):
        depot = rng.choice(depots)
        path = wander(rng, depot, stops_a_route, taken)
        days.append(
            Day({"id": f"van{number}", "start": depot["id"]}, depot, path, 60 * (number % 3))
        )
    stops = rng.sample([stop for day in days for stop in day.stops], routes * stops_a_route)
    for number, stop in enumerate(stops):
        stop["id"] = f"stop{number}"
    vehicles = [day.vehicle for day in days]
    problem = {"depots": depots, "vehicles": vehicles, "stops": stops, "travel": {}}
    planting = Planting(rng, problem, days, 0 if rules == "no-slack" else 0.1)
    chosen = chosen_rules(rules, rng)
    for step in STEPS:
        if step.__name__ in chosen or step.__name__ not in RULES:
            step(planting)
    plan = [
        {"vehicle": day.vehicle["id"], "visits": [{"stop": call["id"]} for call in day.calls()]}
        for day in days
    ]
    return {"problem": problem, "plan": {"routes": plan}}


def main(words: list[str]) -> None:
    usage = f"{__doc__}    {', '.join(RULES)}"
    if len(words) != 4 or not all(word.isdigit() for word in (*words[:2], words[3])):
        sys.exit(usage)
    routes, stops_a_route, rules, seed = int(words[0]), int(words[1]), words[2], int(words[3])
    if not set(chosen_rules(rules, random.Random())) <= set(RULES):
        sys.exit(usage)
    if routes < 1 or stops_a_route < 2 or routes * stops_a_route > SIDE * SIDE // 2:
        sys.exit(f"It takes a route of 2 stops, and at most {SIDE * SIDE // 2} stops in all.")
    print(json.dumps(make(routes, stops_a_route, rules, seed)))


if __name__ == "__main__":
    main(sys.argv[1:])
