"""Small problems with many rules and known optima, judged by the referee."""

import csv
import json
from pathlib import Path

import pytest

FOLDERS = [Path(__file__).resolve().parent.parent / "cases" / each for each in ("rich", "everyday")]
EXPECTED = {
    folder / f"{row['case']}.json": row
    for folder in FOLDERS
    for row in csv.DictReader((folder / "expected.csv").read_text().splitlines())
}
MIXED = [
    json.loads(line)
    for folder in FOLDERS
    for line in (folder / "mixed.jsonl").read_text().splitlines()
]


def left_out(problem, plan):
    """The priorities and the number of the required stops that the plan does not serve."""
    optional = {stop["id"] for stop in problem["stops"] if "skip_cost" in stop}
    for shipment in problem.get("shipments", []):
        if "skip_cost" in shipment:
            optional |= {shipment["pickup"], shipment["delivery"]}
    missing = {entry["stop"] for entry in plan["unserved"]} - optional
    priorities = {s["id"]: s.get("priority", 0) for s in problem["stops"] if s["id"] in missing}
    for choice in problem.get("alternatives", []):
        each = [priorities.pop(name) for name in choice["stops"] if name in priorities]
        if each and "skip_cost" not in choice:
            priorities[choice["stops"][0]] = max(each)
    return sum(priorities.values()), len(priorities)


def test_every_case_has_its_optimum():
    assert {file for folder in FOLDERS for file in folder.glob("*.json")} == set(EXPECTED)


@pytest.mark.parametrize("method", ["anneal", "ils"])
@pytest.mark.parametrize("file", sorted(EXPECTED), ids=lambda file: file.stem)
def test_a_case_is_solved_to_its_optimum(flexvrp, referee, tmp_path, file, method):
    unserved = int(EXPECTED[file]["required_unserved"])
    flags = ["--iterations", 500, "--threads", 1, "--method", method, "-o", "plan.json"]
    plan = flexvrp.json("solve", file, *flags, status=3 if unserved else 0)
    assert plan["cost"] == pytest.approx(float(EXPECTED[file]["cost"]))
    assert left_out(json.loads(file.read_text()), plan)[1] == unserved
    assert referee(file, tmp_path / "plan.json") == pytest.approx(plan["cost"])


@pytest.mark.parametrize("case", MIXED, ids=lambda case: case["problem"]["name"])
def test_a_mix_of_rules_is_solved_to_its_optimum(flexvrp, referee, tmp_path, case):
    file = tmp_path / "problem.json"
    file.write_text(json.dumps(case["problem"]))
    flags = ["--iterations", 3000, "--threads", 1, "-o", "plan.json"]
    plan = flexvrp.json("solve", file, *flags, status=3 if case["unserved"] else 0)
    assert left_out(case["problem"], plan) == (case["priority"], case["unserved"])
    assert plan["cost"] == pytest.approx(case["cost"], abs=1e-4)
    assert referee(file, tmp_path / "plan.json") == pytest.approx(plan["cost"])
