"""There is always a plan: with tolls that are too many to time exactly, and with large numbers."""

from pathlib import Path

import pytest

from problems import QUICK, load, routes_of, served

CASES = Path(__file__).resolve().parent.parent / "cases" / "search"
TOLLS = ["tolls-and-soft-windows", "tolls-past-the-limit", "tolls-past-the-time"]


@pytest.mark.parametrize("budget", [("--time", 0.5), QUICK], ids=["time", "iterations"])
@pytest.mark.parametrize("case", TOLLS)
def test_many_tolls_end_with_a_whole_plan(flexvrp, case, budget):
    file = CASES / f"{case}.json"
    plan = flexvrp.json("solve", file, *budget, "-o", "plan.json")
    assert plan["search"]["stopped_by"] == budget[0].removeprefix("--")
    assert served(plan) == sorted(stop["id"] for stop in load(file)["stops"])
    checked = flexvrp.json("check", file, "plan.json")
    assert checked["violations"] == []
    assert checked["cost"] <= plan["cost"] + 1e-6  # It has more time than a search has.


@pytest.mark.parametrize("method", ["anneal", "ils"])
@pytest.mark.parametrize("case", ["large-loads", "milliseconds"])
def test_a_limit_that_large_numbers_just_meet_is_kept(flexvrp, case, method):
    file = CASES / f"{case}.json"
    plan = flexvrp.json("solve", file, *QUICK, "--method", method, "-o", "plan.json")
    assert [len(route) for route in routes_of(plan)] == [3]
    assert flexvrp.json("check", file, "plan.json")["cost"] == pytest.approx(plan["cost"])
