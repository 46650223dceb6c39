"""The cases of tests/cases/files, each a kind of fault in files as people write them."""

import json
from pathlib import Path

import pytest

CASES = sorted((Path(__file__).parent.parent / "cases" / "files").glob("*/expect.json"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.parent.name)
def test_case(flexvrp, case):
    expect = json.loads(case.read_text())
    flags = ["--json", "--iterations", 200, "--threads", 1]
    done = flexvrp("solve", *expect["args"], *flags, cwd=case.parent, status=None)
    if done.returncode == 2:
        assert any(words in done.stderr for words in expect.get("or_says", [])), done.stderr
        return
    assert "warning" not in done.stderr
    assert "cost" in expect or "reads" in expect, "it must be refused"
    if "cost" in expect:
        plan = json.loads(done.stdout)
        assert plan["cost"] == pytest.approx(expect["cost"], abs=1e-3)
        assert len(plan["unserved"]) == expect["unserved"]
    read = json.loads(flexvrp("convert", *expect["args"], cwd=case.parent).stdout)
    stops = {stop["id"]: stop for stop in read["stops"]}
    for stop, values in expect.get("reads", {}).items():
        assert {key: stops[stop][key] for key in values} == values
