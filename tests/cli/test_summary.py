"""`summary` of directories, in each of its forms."""

import csv
import json

import openpyxl
import pytest

from browser import HOSTILE
from rig import write_problem


def write_plan(directory, name, cost, unserved=0, vehicles=2, **more):
    plan = {"problem": name, "feasible": not unserved, "cost": cost, "objective": "cost"}
    plan |= {"totals": {"vehicles": vehicles, "distance": cost / 2}, "routes": [], "unserved": []}
    plan["violations"] = [{"rule": "unserved", "message": ""}] * unserved
    plan["search"] = {"seed": 1, "iterations": 100, "seconds": 2, "stopped_by": "time"}
    plan["search"]["history"] = [[0.1, 2 * cost], [2, cost]]
    directory.mkdir(exist_ok=True)
    (directory / f"{name}.json").write_text(json.dumps(plan | more))


@pytest.fixture
def nights(tmp_path):
    for seed, cost in enumerate([110, 104, 122], start=1):
        write_plan(tmp_path / "new", f"north.seed-{seed}", cost)
    write_plan(tmp_path / "new", "south", 50, vehicles=3)
    write_plan(tmp_path / "old", "north", 100)
    write_plan(tmp_path / "old", "west", 7)
    (tmp_path / "best.csv").write_text("Name;Cost\nNORTH;80,0\nsouth.json;50\n")
    return ["summary", "new", "--against", "old", "--best-known", "best.csv"]


def test_best_mean_gap_and_change(flexvrp, nights):
    summary = flexvrp.json(*nights)
    north, south = summary["problems"]
    assert north == pytest.approx(
        {"name": "north", "state": "done", "reason": None, "runs": 3, "cost": 104, "vehicles": 2}
        | {"distance": 52, "unserved": 0, "mean": 112, "worst": 122, "seconds": 2}
        | {"iterations": 100, "best_known": 80, "gap": 30, "mean_gap": 40, "change": 4}
    )
    assert (south["gap"], south["change"]) == (0, None)
    totals = summary["totals"]
    assert (totals["cost"], totals["vehicles"], totals["seconds"]) == (154, 5, 8)
    assert (totals["gap"], totals["change"], totals["missing"]) == (pytest.approx(15), 4, ["west"])
    text = flexvrp(*nights).stdout
    assert "Change: +4.00 (+4.00%)" in text and "west is missing" in text


def test_the_best_run_is_chosen_as_a_search_would(flexvrp, tmp_path):
    write_plan(tmp_path / "plans", "a.seed-1", 10, unserved=1)
    write_plan(tmp_path / "plans", "a.seed-2", 20)
    write_plan(tmp_path / "plans", "b.seed-1", 10, vehicles=3, objective="fleet")
    write_plan(tmp_path / "plans", "b.seed-2", 30, vehicles=2, objective="fleet")
    assert [each["cost"] for each in flexvrp.json("summary", "plans")["problems"]] == [20, 30]


def test_neither_kind_of_fault_hides_the_other(flexvrp, tmp_path):
    for number in range(40):
        write_plan(tmp_path / "plans", f"short-{number}", 10, unserved=number)
    assert "short-39 leaves 39 required stops" in flexvrp("summary", "plans", status=3).stdout
    for number in range(40):
        (tmp_path / "plans" / f"cut-{number}.json").write_text('{"feasible": true, "rou')
    top = "\n".join(flexvrp("summary", "plans", status=1).stdout.splitlines()[:12])
    assert "cut-0 has no plan" in top and "short-39 leaves" in top and "and 37 more" in top


def test_a_plan_that_another_program_rewrote_counts_the_same(flexvrp, tmp_path):
    write_problem(tmp_path / "plans" / "problem.json", name='"routes": "unserved":')
    plan = flexvrp.json("solve", "plans/problem.json", "--iterations", 99, "-o", "plans/a.json")
    (tmp_path / "plans" / "b.json").write_text(json.dumps(plan, sort_keys=True), "utf-8-sig")
    (tmp_path / "plans" / "c.json").write_text(json.dumps(plan, indent=1), "utf-16")
    found = flexvrp.json("summary", "plans")["problems"]
    assert [(each["cost"], each["iterations"]) for each in found] == [(plan["cost"], 99)] * 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,price\nnorth,1", 'line 1: there is no column "cost"'),
        ("name,cost\nnorth,1\nsouth,low", 'line 3, column "cost"'),
        ("name,cost\nnorth,1\nNorth,2", 'line 3: "North" has another cost'),
    ],
)
def test_a_bad_table_of_costs_is_refused_with_its_line(flexvrp, tmp_path, nights, text, cause):
    (tmp_path / "best.csv").write_text(text)
    assert f"best.csv: {cause}" in flexvrp(*nights, status=2).stderr


def test_it_replaces_no_input_and_is_no_problem(flexvrp, tmp_path, nights):
    for file in ("best.csv", "new/south.json"):
        assert "is an input" in flexvrp(*nights, "-o", file, status=2).stderr
    write_problem(tmp_path / "days" / "day.json")
    flexvrp(*nights, *(f"-odays/summary.{kind}" for kind in ("csv", "xlsx", "json", "txt")))
    assert flexvrp.json("solve", "days", "--iterations", 1)["problem"] == "day"


def test_names_stay_text_in_sheets_and_on_the_page(flexvrp, tmp_path, page):
    names = [name.replace("/", "") for name in HOSTILE]
    for name in names:
        write_plan(tmp_path / "plans", name, 10)
    (tmp_path / "plans" / "bad.failed").write_text(HOSTILE[0])
    flexvrp("summary", "plans", "-o", "s.csv", "-o", "s.xlsx", "-o", "s.html", status=1)
    with (tmp_path / "s.csv").open(encoding="utf-8-sig") as file:
        assert "'=1+1" in [row["name"] for row in csv.DictReader(file)]
    cells = openpyxl.load_workbook(tmp_path / "s.xlsx").active["A"][1:]
    assert {(cell.value, cell.data_type) for cell in cells} == {(n, "s") for n in [*names, "bad"]}
    page.open(tmp_path / "s.html")
    assert set(page.texts("#problems b")) == {*names, "bad"} and HOSTILE[0] in page.text("#faults")
    assert page.is_unharmed() and not page.has_bad_numbers()


def test_the_page_draws_each_run(flexvrp, tmp_path, nights, page):
    flexvrp(*nights, "-o", "s.html")
    page.open(tmp_path / "s.html")
    assert (page.count("#curves .curve"), page.count("#curves .known")) == (4, 2)
    assert "40.00%" in page.rows("#problems")[0]
    page.find("#filter").send_keys("SOU")
    assert page.texts("#curves h2") == page.texts("#problems b") == ["south"]
