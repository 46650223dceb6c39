#!/usr/bin/env python3
"""Make a company's day in flexvrp's JSON: the features that planners use together, on real roads.

    days.py KIND ORTEC_FILE SEED > day.json

Places, road times, demands and windows come from an ORTEC instance; the rest is made up from the
seed. Times are seconds and costs are whole numbers, so integer solvers can take the first four
kinds unchanged.

    wages       three vehicle types; the hourly wage outweighs the driving
    drivers     every vehicle is its own type, with its own home, shift and skills
    overbooked  half the fleet, two load dimensions, and every stop optional
    depots      four depots with small fleets, and fixed costs
    soft        wages, with windows that bend at a price and service that can be hurried
    slots       wages, with two or three priced slots a stop (non-convex)
    shifts      wages, with a longest day, overtime, a limit on stops and a lunch break
    goods       small vans that reload, with returns to collect and some shipments between stops
    regulars    drivers, with usual drivers, even workloads, relations and goods kept apart
    bulk        depots, with parking times, orders that may be split, and alternative addresses
"""

import json
import random
import sys
from pathlib import Path
from typing import Any

sys.path.append(str(Path(__file__).resolve().parent.parent / "tests" / "referee"))
import referee

KINDS = ("wages", "drivers", "overbooked", "depots", "soft", "slots", "shifts", "goods")
HOUR = 3600
Json = dict[str, Any]


def whole(value: Any) -> Any:
    if isinstance(value, list):
        return [whole(each) for each in value]
    if isinstance(value, dict):
        return {key: whole(each) for key, each in value.items()}
    return int(value) if isinstance(value, float) else value


def add_depots(day: Json, count: int, r: random.Random) -> None:
    """Puts further depots where stops are."""
    places = [0] + r.sample(range(1, len(day["stops"]) + 1), count)
    for number, place in enumerate(places[1:]):
        stop = day["stops"][place - 1]
        day["depots"].append({"id": f"base{number}", "x": stop["x"], "y": stop["y"]})
    places += range(1, len(day["stops"]) + 1)
    matrix = day["travel"]["distance"]
    day["travel"]["distance"] = [[matrix[a][b] for b in places] for a in places]


def add_goods(day: Json, r: random.Random) -> None:
    """Pairs up to a fifth of the stops as shipments, and gives a third of the others returns."""
    drive, stops = day["travel"]["distance"], r.sample(day["stops"], len(day["stops"]))
    pairs = len(stops) // 10
    day["shipments"] = []
    for one, other in zip(stops[:pairs], stops[pairs:], strict=False):
        a, b = sorted((one, other), key=lambda stop: stop["windows"][0][1])
        ready = max(a["windows"][0][0], drive[0][a["id"]]) + a["service"]
        if ready + drive[a["id"]][b["id"]] <= b["windows"][0][1]:
            day["shipments"].append(
                {"pickup": a["id"], "delivery": b["id"], "load": a.pop("demand")}
            )
            del b["demand"]
    for stop in stops[2 * pairs :: 3]:
        stop["pickup"] = r.randint(1, max(1, stop["demand"]))


def add_regulars(day: Json, r: random.Random) -> None:
    """A stop's usual driver is the one who lives nearest, or else the next nearest."""
    drive, homes = day["travel"]["distance"], len(day["depots"])
    for row, stop in enumerate(day["stops"], homes):
        near = sorted((drive[home][row], home) for home in range(1, homes))
        stop["usual"] = {"vehicles": [f"driver{r.choice(near[:2])[1] - 1}"], "cost": 300}
        stop.update({"kind": r.choice(["food", "paint"])} if r.random() < 0.2 else {})
    plain = [s for s in day["stops"] if "skills" not in s and "kind" not in s]
    plain.sort(key=lambda stop: stop["windows"][0][1])
    pairs = zip(plain[:8], plain[-8:], strict=True)
    day["relations"] = [{"stops": [a["id"], b["id"]], "order": "listed"} for a, b in pairs]
    day["apart"] = [["food", "paint"]]
    day["balance"] = {"of": "work", "cost": 1}


def add_bulk(day: Json, r: random.Random) -> None:
    room, stops = day["vehicles"][0]["capacity"], r.sample(day["stops"], len(day["stops"]))
    for stop in stops:
        stop.update(setup=stop["service"] // 2, service=stop["service"] // 2)
    for stop in stops[:8]:
        stop.update(demand=room * r.randint(3, 8) // 6, split=12)
    pairs = zip(stops[8:28], stops[28:48], strict=True)
    day["alternatives"] = [{"stops": [a["id"], b["id"]]} for a, b in pairs]


KINDS_ON_TOP = {"regulars": ("drivers", add_regulars), "bulk": ("depots", add_bulk)}


def make(kind: str, source: Path, seed: int) -> Json:
    r = random.Random(f"{kind}{seed}")
    if kind in KINDS_ON_TOP:
        base, add_rules = KINDS_ON_TOP[kind]
        below = make(base, source, seed)
        add_rules(below, r)
        return below | {"name": f"{kind}-{len(below['stops'])}-{seed}"}
    lines = [line.strip() for line in source.read_text().splitlines() if line.strip()]
    day: Json = whole(referee.read_vrplib(lines))
    day["name"] = f"{kind}-{len(day['stops'])}-{seed}"
    van, stops = day["vehicles"][0], day["stops"]
    count, room, end = van["count"], van["capacity"], van["shift"][1]
    if kind in ("wages", "soft", "slots", "shifts"):
        sizes = {"small": (0.6, 6000, 2), "van": (1, 9000, 3), "truck": (1.6, 16000, 4)}
        day["vehicles"] = [
            van
            | {"id": name, "count": count * 2 // 3, "capacity": int(room * size)}
            | {"fixed_cost": fixed, "distance_cost": driving, "duration_cost": 3}
            for name, (size, fixed, driving) in sizes.items()
        ]
    if kind == "drivers":
        drivers = count * 3 // 2
        add_depots(day, drivers, r)
        skills = ["gas", "power", "water"]
        for stop in stops:
            stop.update({"skills": [r.choice(skills)]} if r.random() < 0.4 else {})
        day["vehicles"] = [
            {
                "id": f"driver{n}",
                "start": f"base{n}",
                "capacity": room,
                "skills": r.sample(skills, 2),
            }
            | {"shift": [0, end - 2 * HOUR] if n % 3 == 0 else [HOUR * (n % 3 - 1), end + HOUR]}
            | {"fixed_cost": 3000, "duration_cost": 1}
            for n in range(drivers)
        ]
    if kind == "overbooked":
        van.update(count=count // 2, capacity=[room, 60])
        for stop in stops:
            stop.update(demand=[stop["demand"], r.randint(1, 7)], skip_cost=r.randint(1500, 6000))
    if kind == "depots":
        add_depots(day, 3, r)
        day["vehicles"] = [
            van
            | {"id": f"van{n}", "start": depot["id"], "count": count // 3 + 1, "fixed_cost": 8000}
            for n, depot in enumerate(day["depots"])
        ]
    if kind == "soft":
        day["travel"]["hurry"] = [{"of": "service", "share": 0.25, "cost": 8}]
        for stop in stops:
            stop.update(early_cost=r.choice([1, 2]), late_cost=r.choice([2, 5, 20]))
    if kind == "slots":
        for stop in stops:
            starts = r.sample(range(2, end // HOUR - 3, 2), r.randint(2, 3))
            del stop["windows"]
            stop["start_cost"] = [
                {"from": at * HOUR, "to": at * HOUR + 5400, "cost": 600 * rank}
                for rank, at in enumerate(starts)
            ]
    if kind == "shifts":
        lunch = {"duration": HOUR // 2, "windows": [[end // 2 - HOUR, end // 2 + HOUR]]}
        for vehicle in day["vehicles"]:
            vehicle.update(
                max_duration=7 * HOUR,
                overtime={"after": 6 * HOUR, "cost": 2},
                max_stops=22,
                breaks=[lunch],
            )
    if kind == "goods":
        largest = max(stop["demand"] for stop in stops)
        van.update(count=2 * count, capacity=max(room // 2, largest), fixed_cost=9000)
        van["reloads"] = {"at": [0], "service": HOUR // 4}
        add_goods(day, r)
    return day


if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[1] not in (*KINDS, *KINDS_ON_TOP):
        sys.exit(__doc__)
    json.dump(
        make(sys.argv[1], Path(sys.argv[2]), int(sys.argv[3])), sys.stdout, separators=(",", ":")
    )
