"""Batches and summaries from Python."""

import pytest

import flexvrp
from rig import write_problem


@pytest.fixture
def listed(tmp_path):
    write_problem(tmp_path / "a.json", 40)
    (tmp_path / "bad.json").write_text("{")
    rows = "file,name,best_known,capacity,iterations\na.json,x,500,20,70\na.json,,,,\nbad.json,,,,"
    (tmp_path / "list.csv").write_text(rows)
    return tmp_path / "list.csv"


def test_a_list_with_seeds_and_a_bad_file(listed, tmp_path):
    with pytest.raises(flexvrp.InputError, match="line 4: .*bad.json"):
        flexvrp.solve_batch(list=listed)
    plans = flexvrp.solve_batch(list=listed, seeds=2, keep_going=True, iterations=200, threads=1)
    assert list(plans) == ["x.seed-1", "x.seed-2", "a.seed-1", "a.seed-2"]
    alone = flexvrp.solve(tmp_path / "a.json", capacity=20, iterations=70, threads=1, seed=2)
    assert plans["x.seed-2"].routes == alone.routes and "--capacity=20" in alone.search.options

    found = flexvrp.summary(plans, against=[alone])
    assert [(each.name, each.runs) for each in found.problems] == [("x", 2), ("a", 2), ("bad", 1)]
    assert found.problems[0].gap == pytest.approx(100 * (found.problems[0].cost / 500 - 1))
    assert found.problems[1].change < 0 and not found.ok and "bad has no plan" in str(found)
    found.save(tmp_path / "summary.csv")
    assert (tmp_path / "summary.csv").read_text().startswith("name,state,runs")


def test_a_batch_shares_its_time_and_starts_from_another(tmp_path):
    files = [write_problem(tmp_path / f"{stops}.json", stops) for stops in (100, 500)]
    first = flexvrp.solve_batch(files, total_time=1, seconds=9, threads=1)
    small, large = (float(plan.search.options[0].split("=")[1]) for plan in first.values())
    assert 0 < small < large and small + large <= 1.01
    second = flexvrp.solve_batch(files, initial=first, iterations=1)
    assert flexvrp.summary(second, against=first).totals.change <= 1e-9
