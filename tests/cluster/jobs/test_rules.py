"""The working day and goods on a cluster."""

import csv
import json

import pytest

from cluster_rig import MockWorker


@pytest.fixture
def day(cluster):
    """The van makes seven stops at most, and each delivery fills half of it.

    Two are the shipment's. Of the others, `urgent` and `fair` fit only in place of each other and
    of `near`, since all three must start at 30. So the two of lower priority are left out.
    """

    def stop(name, x, y, **more):
        return {"id": name, "x": x, "y": y, "service": 5, **more}

    def at_30(name, x, priority):
        return stop(name, x, 0, demand=5, windows=[[30, 30]], priority=priority)

    van = {
        "id": "van",
        "capacity": 10,
        "profile": "lanes",
        "max_stops": 7,
        "overtime": {"after": 60, "cost": 2},
        "breaks": [{"duration": 15, "windows": [[50, 70]], "always": True}],
        "reloads": {"at": ["hub"], "service": 10},
    }
    problem = {
        "depots": [{"id": "hub", "x": 0, "y": 0}],
        "vehicles": [van],
        "stops": [
            at_30("near", 1, priority=0),
            at_30("fair", 5, priority=2),
            at_30("urgent", 40, priority=9),
            *(stop(f"shop {n}", 6 * n - 9, 10, demand=5) for n in range(4)),
            stop("from", -10, -5),
            stop("to", 10, -5),
        ],
        "shipments": [{"pickup": "from", "delivery": "to", "load": 4}],
        "travel": {"profiles": {"lanes": {"speed": 2}}},
    }
    file = cluster.directory / "rich.json"
    file.write_text(json.dumps(problem))
    return file


def reloads_of(plan):
    return [visit for route in plan["routes"] for visit in route["visits"] if visit.get("reload")]


def test_every_rule_holds_on_a_cluster(running, day, referee):
    running.worker()
    job = running.submit(day, "--iterations", 2000, "--starts", 2)
    running("result", job, "--wait", "-o", "plan.json", status=3)
    plan = json.loads((running.directory / "plan.json").read_text())
    assert referee(day, running.directory / "plan.json", "--optimal") == pytest.approx(plan["cost"])
    assert {entry["stop"] for entry in plan["unserved"]} == {"near", "fair"}
    assert len(reloads_of(plan)) >= 2 and plan["costs"]["overtime"] > 0
    assert plan["routes"][0]["breaks"][0]["leg"] is not None
    assert (
        json.loads(running.redis("HGET", f":job:{job}:plans", "rich"))["routes"] == plan["routes"]
    )
    (problem,) = running.status(job)["problems"]
    assert (problem["unserved"], problem["unserved_priority"]) == (2, 2)
    assert "dropped" not in running.leader.log()

    # One iteration cannot find that plan, so it must come whole from what is stored.
    for start in (["--resume"], ["--initial", "plan.json"]):
        done = running("submit", day, *start, "--iterations", 1, "--wait", "--json", status=3)
        again = json.loads(done.stdout)
        assert again["cost"] <= plan["cost"] + 1e-6 and len(again["unserved"]) == 2


@pytest.mark.parametrize("case", ["food-and-paint", "park-once"])
def test_kinds_and_setups_reach_the_workers(running, root, referee, case):
    cases = root / "tests/cases/rich"
    expected = csv.DictReader((cases / "expected.csv").read_text().splitlines())
    optimum = next(float(row["cost"]) for row in expected if row["case"] == case)
    running("submit", cases / f"{case}.json", "--iterations", 500, "-o", "plan.json")
    cost = referee(cases / f"{case}.json", running.directory / "plan.json")
    assert cost == pytest.approx(optimum)
    assert "dropped" not in running.leader.log()


def test_everyday_rules_hold_on_a_cluster(running, root, referee):
    cases = root / "tests/cases/everyday"
    running("submit", *sorted(cases.glob("*.json")), "--iterations", 500, "-o", "plans/")
    costs = sorted(
        json.loads(plan.read_text())["cost"]
        for plan in (running.directory / "plans").glob("*.json")
    )
    expected = csv.DictReader((cases / "expected.csv").read_text().splitlines())
    assert costs == pytest.approx(sorted(float(row["cost"]) for row in expected))
    running("submit", cases / "larger-than-a-van.json", "--iterations", 500, "-o", "plan.json")
    assert referee(cases / "larger-than-a-van.json", running.directory / "plan.json") == 60
    assert "dropped" not in running.leader.log()


def test_the_coordinator_survives_reloads_that_cannot_be_driven(cluster, day):
    coordinator = cluster.coordinator()
    job = cluster.submit(day, "--time", 60)
    with MockWorker(cluster.endpoint) as worker:
        worker.join()
        for reloads in ([(1, 10**9)], [(10**9, 0)], [(2, 0), (1, 0)]):
            assignment = worker.expect("assignment")
            calls = [{"after": after, "depot": depot} for after, depot in reloads]
            routes = [{"vehicle": 0, "stops": [3, 4, 5], "reloads": calls}]
            result = {"task": assignment["task"]["id"], "best": routes, "last": routes, "cost": 1}
            worker.send("outcome", ticket=assignment["ticket"], result=result)
        cluster.await_state(job, "failed")
    assert coordinator.log().count("dropped an answer of worker mock") == 3


def test_setups_and_kinds_hold_on_a_cluster(running, root, referee):
    running.worker()
    for name, cost in (("park-once", 52), ("food-and-paint", 60)):
        file = root / f"tests/cases/rich/{name}.json"
        job = running.submit(file, "--iterations", 200)
        running("result", job, "--wait", "-o", "plan.json")
        assert referee(file, running.directory / "plan.json", "--optimal") == pytest.approx(cost)
        plan = json.loads((running.directory / "plan.json").read_text())
        assert plan["cost"] == pytest.approx(cost)
