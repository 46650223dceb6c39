"""Plans as input: check, and solve --initial."""

import json

import pytest

from problems import QUICK, line, load, plan_of, save, scattered, served


@pytest.fixture
def run(flexvrp, tmp_path):
    """run(command, problem, plan, flags...) saves the two as p.json and plan.json."""

    def run(command, problem, plan, *flags, status=0):
        files = [save(tmp_path / "p.json", problem), save(tmp_path / "plan.json", plan)]
        if command == "solve":
            files.insert(1, "--initial")
        return flexvrp(command, *files, *flags, "-o", "out.json", status=status)

    return run


@pytest.fixture
def yesterday(flexvrp, tmp_path):
    return flexvrp.json("solve", save(tmp_path / "p.json", scattered()), "--iterations", 3000)


def test_check_finds_the_best_times_whatever_the_plan_says(run, tmp_path):
    # Lateness at 5 a unit is dearer than hurry at 1, so all 2 units that can be saved are bought,
    # and one unit of lateness is left: 20 + 2 + 5.
    problem = line(stops=1) | {"travel": {"hurry": [{"share": 0.2, "cost": 1}]}}
    problem["stops"][0].update(windows=[[0, 7]], late_cost=5)
    plan = plan_of(["s1"]) | {"cost": 1}
    plan["routes"][0]["visits"][0]["start"] = 99
    run("check", problem, plan)
    checked = load(tmp_path / "out.json")
    assert checked["cost"] == pytest.approx(27)
    assert checked["routes"][0]["visits"][0]["start"] == pytest.approx(8)


@pytest.mark.parametrize(
    ("vehicle", "routes", "rules"),
    [
        ({}, [["s1", "s2"]], {"unserved"}),
        ({}, [["s1", "s2", "s3", "s1"]], {"duplicate"}),
        ({}, [["s1"], ["s2", "s3"]], {"fleet"}),
        ({"capacity": 2}, [["s1", "s2", "s3"]], {"capacity"}),
        ({"shift": [0, 59]}, [["s1", "s2", "s3"]], {"time"}),
        (
            {"capacity": 1, "max_distance": 9},
            [["s2", "s3"]],
            {"capacity", "max_distance", "unserved"},
        ),
    ],
)
def test_check_lists_each_broken_rule(run, tmp_path, vehicle, routes, rules):
    summary = run("check", line(**vehicle), plan_of(*routes), status=3).stdout
    checked = load(tmp_path / "out.json")
    assert not checked["feasible"]
    assert {violation["rule"] for violation in checked["violations"]} == rules
    for violation in checked["violations"]:
        assert violation["rule"] == "unserved" or violation["message"] in summary


@pytest.mark.parametrize("plan", [plan_of(["s1", "ghost"]), plan_of(["s1"], vehicle="ghost")])
def test_check_refuses_an_unknown_id(run, plan):
    error = run("check", line(), plan, status=2).stderr
    assert "plan.json" in error
    assert "ghost" in error


@pytest.mark.parametrize("budget", ["--time 0", "--iterations 1", "--iterations 3 --method ils"])
def test_solve_never_ends_worse_than_a_valid_start(run, tmp_path, yesterday, budget):
    run("solve", scattered(), yesterday, *budget.split())
    assert load(tmp_path / "out.json")["cost"] <= yesterday["cost"] + 1e-9


def test_added_and_removed_stops_are_repaired(run, tmp_path, yesterday):
    today = scattered()
    today["stops"][4] = {"id": "new", "x": 1, "y": 1, "demand": 1}
    assert "s5" in run("solve", today, yesterday, *QUICK).stderr
    assert served(load(tmp_path / "out.json")) == sorted(stop["id"] for stop in today["stops"])


def test_a_start_that_now_breaks_rules_is_repaired(flexvrp, run, tmp_path, yesterday):
    today = scattered()
    today["vehicles"][0]["capacity"] = 4
    today["stops"][0]["demand"] = 5
    for stop in today["stops"][1:9]:
        stop["windows"] = [[80, 90]]
        del stop["early_cost"], stop["late_cost"]
    run("solve", today, yesterday, *QUICK, status=3)

    checked = flexvrp.json("check", "p.json", "out.json", status=3)
    assert {violation["rule"] for violation in checked["violations"]} == {"unserved"}
    assert [entry["stop"] for entry in checked["unserved"]] == ["s1"]


def test_repeated_stops_and_surplus_routes_are_repaired(run, tmp_path):
    run("solve", line(), plan_of(["s2", "s2"], ["s1", "s2"], []), *QUICK)
    plan = load(tmp_path / "out.json")
    assert (served(plan), plan["cost"]) == (["s1", "s2", "s3"], 60)


def test_encoding_applies_to_plan_files_too(flexvrp, tmp_path):
    problem = {
        "depots": [{"id": "hub", "x": 0, "y": 0}],
        "vehicles": [{"id": "van"}],
        "stops": [{"id": "Łódź", "x": 3, "y": 4}],
    }
    plan = {"routes": [{"vehicle": "van", "visits": [{"stop": "Łódź"}]}]}
    for name, content in (("problem.json", problem), ("plan.json", plan)):
        (tmp_path / name).write_text(json.dumps(content, ensure_ascii=False), encoding="cp1250")

    checked = flexvrp.json("check", "problem.json", "plan.json", "--encoding", "windows-1250")

    assert checked["cost"] == 10
