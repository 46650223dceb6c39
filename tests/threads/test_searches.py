"""Several searches on one problem. scripts/test --sanitize-threads looks for their races."""

import json

import pytest

from rig import write_problem

# Each kind has a timing of its own.
WINDOW_COSTS = {
    "hard": lambda end: {"windows": [[0, end]]},
    "convex": lambda end: {"windows": [[0, end]], "late_cost": 2},
    "piecewise": lambda end: {"start_cost": [{"to": end}, {"from": end, "cost": 7}]},
}


def with_windows(path, kind, stops):
    problem = json.loads(write_problem(path, stops).read_text())
    for number, stop in enumerate(problem["stops"]):
        stop.update(WINDOW_COSTS[kind](80 + 10 * number))
    path.write_text(json.dumps(problem))
    return path


@pytest.mark.parametrize("kind", WINDOW_COSTS)
def test_five_threads_repeat_their_plan(flexvrp, tmp_path, kind):
    """The iterations are enough for elites to be recombined."""
    file = with_windows(tmp_path / "day.json", kind, stops=8)

    def routes():
        plan = flexvrp.json("solve", file, "--iterations", 8000, "--threads", 5)
        assert plan["feasible"]
        return plan["routes"]

    assert routes() == routes()


def test_regions_are_searched_at_once(flexvrp, tmp_path):
    file = write_problem(tmp_path / "day.json", stops=400)
    plan = flexvrp.json("solve", file, "--iterations", 20_000, "--threads", 3)
    assert plan["feasible"]
    assert sum(len(route["visits"]) for route in plan["routes"]) == 400


def test_a_polished_plan_repeats_on_three_threads(flexvrp, tmp_path):
    """Too many stops to breed, and just enough iterations to polish."""
    file = write_problem(tmp_path / "day.json", stops=401)

    def routes():
        return flexvrp.json("solve", file, "--iterations", 245_000, "--threads", 3)["routes"]

    assert routes() == routes()


def test_tradeoff_repeats_its_rows_on_three_threads(flexvrp, tmp_path):
    file = with_windows(tmp_path / "day.json", "convex", stops=15)

    def costs():
        flags = ("--iterations", 200, "--threads", 3, "--prices", "5,1")
        return [row["cost"] for row in flexvrp.json("tradeoff", file, *flags)["rows"]]

    first = costs()
    assert len(first) == 4
    assert costs() == first
