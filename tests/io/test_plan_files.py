"""Plans written in each format and read back, and the schemas."""

import csv
import json
import re
from pathlib import Path

import jsonschema
import pytest

EVERY_FIELD = Path(__file__).with_name("every_field.json")
EVERY_RULE = Path(__file__).with_name("every_rule.json")
AWKWARD = ['=HYPERLINK("x")', "Café, Luna", "\x1b[2J"]
# Leaving at 08:00, the first stop is 10 away: saving 2 for 1 each leaves it 3 late for 2 each.
# The second is reached at 08:23 and opens at 08:30. The third cannot be carried.
PROBLEM = {
    "name": "awkward",
    "depots": [{"id": "hub", "x": 0, "y": 0}],
    "vehicles": [
        {"id": "bike", "capacity": 1},
        {"id": "big van", "capacity": 10, "shift": ["08:00", None]},
    ],
    "stops": [
        {"id": AWKWARD[0], "x": 10, "y": 0, "service": 5, "windows": [[0, 485]], "late_cost": 2},
        {"id": AWKWARD[1], "x": 20, "y": 0, "demand": 4, "windows": [["08:30", "09:00"]]},
        {"id": AWKWARD[2], "x": 0, "y": 5, "demand": 11, "skip_cost": 7},
    ],
    "travel": {"hurry": [{"of": "drive", "share": 0.2, "cost": 1}]},
}


def routes(*stops, vehicle="big van"):
    return {"routes": [{"vehicle": vehicle, "visits": [{"stop": stop} for stop in stops]}]}


@pytest.fixture
def check(flexvrp, save):
    def run(plan, *flags, **options):
        return flexvrp(
            "check", save("problem.json", PROBLEM), save("given", plan), *flags, **options
        )

    return run


@pytest.fixture
def written(check, tmp_path):
    def run(name):
        check(routes(*AWKWARD[:2]), "-o", name)
        return (tmp_path / name).read_text(encoding="utf-8-sig")

    return run


def test_summary_says_what_was_bought(check):
    summary = check(routes(*AWKWARD[:2])).stdout
    assert re.search(
        r"08:08  =HYPERLINK.* hurry the drive from hub by 2 min; late by 3 min", summary
    )
    assert re.search(r"08:30  Café, Luna +wait 7 min", summary)
    assert r"\x1b[2J (optional): " in summary
    assert "\x1b" not in summary
    assert "awkward: cost 55, 1 vehicle, distance 40, 2 of 3 stops served" in summary


def test_summary_says_where_to_pay_a_toll(flexvrp, root, save):
    plan = save("plan.sol", "Route #1: printer court notary archives\n")
    summary = flexvrp("check", root / "examples" / "tunnel.json", plan).stdout
    assert re.findall(r"(\w+) +pay the toll of 9 from (\w+)", summary) == [("court", "printer")]


def test_drivers_sheet_has_clock_times_and_no_formulas(written):
    rows = list(csv.DictReader(written("plan.csv").splitlines()))
    assert [row["stop"] for row in rows] == ["hub", "'" + AWKWARD[0], AWKWARD[1], "hub", AWKWARD[2]]
    assert [rows[1][key] for key in ("start", "leave", "late")] == ["08:08", "08:13", "3"]
    assert rows[4]["remarks"].startswith("unserved: ")


def test_geojson(written):
    features = json.loads(written("plan.geojson"))["features"]
    kinds = [feature["properties"]["kind"] for feature in features]
    assert kinds == ["depot", "route", "stop", "stop", "unserved"]
    assert features[1]["geometry"]["coordinates"] == [[0, 0], [10, 0], [20, 0], [0, 0]]


def test_geojson_needs_coordinates(flexvrp, root):
    problem = root / "tests" / "cases" / "huge-entries.json"
    assert "needs coordinates" in flexvrp("solve", problem, "-o", "plan.geojson", status=2).stderr


@pytest.mark.parametrize("name", ["plan.json", "plan.sol", "plan.csv"])
def test_a_written_plan_reads_back(check, written, name):
    assert check(written(name), "--json").stdout == check(routes(*AWKWARD[:2]), "--json").stdout


@pytest.mark.parametrize(
    "text",
    [
        "Route #1: 2 1\nCost 12\n",
        "Instance name : tiny\nAuthors : nobody\nSolution\nRoute  1 : 002 001\n",
        "route 1:\t0 2 1 0\n".encode("utf-16"),
    ],
)
def test_published_solution_formats(flexvrp, save, text):
    problem = save("tiny.csv", "id,x,y\n0,0,0\n1,3,0\n2,3,4\n")
    plan = flexvrp.json("check", problem, save("tiny.sol", text), "--depot", 0)
    assert [visit["stop"] for visit in plan["routes"][0]["visits"]] == ["2", "1"]
    assert plan["cost"] == 12


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        (routes("Cafe, Luna"), 'routes[0].visits[0]: there is no stop or depot "Cafe, Luna"'),
        (routes(vehicle="van"), 'there is no vehicle "van"'),
        (routes(AWKWARD[0], "hub", AWKWARD[1]), "in the middle of a route"),
        ("Route #1: hub\n", "line 1: names no vehicle"),
        (PROBLEM, "not a plan"),
        ("hello\n", "not a plan"),
    ],
    ids=range(6),
)
def test_check_refuses_what_the_problem_lacks(check, plan, message):
    assert message in check(plan, status=2).stderr


def test_initial_drops_what_the_problem_lacks(flexvrp, save):
    start = save("start.json", routes("gone", AWKWARD[1], vehicle="sold"))
    flags = ["--initial", start, "--iterations", 50, "--threads", 1]
    done = flexvrp("solve", save("problem.json", PROBLEM), *flags)
    assert 'dropped 1 stop that the problem does not have: "gone"' in done.stderr
    assert "2 of 3 stops served" in done.stdout


def schema(root, name):
    read = json.loads((root / "docs" / "schemas" / f"{name}.schema.json").read_text())
    jsonschema.Draft7Validator.check_schema(read)
    return read


def keys_in(value):
    """Every key of every object inside a JSON value."""
    if isinstance(value, dict):
        return set(value).union(*map(keys_in, value.values()))
    return set().union(*map(keys_in, value)) if isinstance(value, list) else set()


def properties_in(value):
    """Every property that a schema names."""
    if isinstance(value, dict):
        return set(value.get("properties", ())).union(*map(properties_in, value.values()))
    return set().union(*map(properties_in, value)) if isinstance(value, list) else set()


def test_problem_schema_accepts_our_files(flexvrp, root):
    files = [EVERY_FIELD, *root.glob("examples/**/*.json"), *root.glob("tests/cases/*.json")]
    for file in files:
        jsonschema.validate(json.loads(file.read_text()), schema(root, "problem"))
        jsonschema.validate(json.loads(flexvrp("convert", file).stdout), schema(root, "problem"))


def test_problem_schema_accepts_the_rich_cases(convert, root, rich_cases):
    validator = jsonschema.Draft7Validator(schema(root, "problem"))
    for case in [*rich_cases, json.loads(EVERY_RULE.read_text())]:
        validator.validate(case)
        validator.validate(convert(case))


def test_problem_schema_has_the_keys_that_the_reader_takes(root):
    keys = keys_in([json.loads(file.read_text()) for file in (EVERY_FIELD, EVERY_RULE)])
    taken = keys - {"bike"} | {"lat", "lon", "round"}  # The bike is a profile's name.
    assert properties_in(schema(root, "problem")) == taken
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(PROBLEM | {"stops": [{"id": 1, "demnad": 1}]}, schema(root, "problem"))


def many_tolls(count):
    """Savings that are powers of two are too many to time exactly."""
    places = [{"id": at, "x": at, "y": 0} for at in range(count + 1)]
    legs = [
        {"from": at, "to": at + 1, "cost": [{"from": 1, "cost": 2**at}, {"from": 1 + 2**at}]}
        for at in range(count)
    ]
    fleet = [{"id": "van"}]
    return {"depots": places[:1], "vehicles": fleet, "stops": places[1:], "travel": {"legs": legs}}


def test_plan_schema_has_the_keys_that_are_written(flexvrp, check, save, root):
    solved = flexvrp.json("solve", EVERY_FIELD, "--iterations", 50, "--threads", 1)
    broken = json.loads(check(routes(AWKWARD[2]), "--json", status=3).stdout)
    trips = save("trips.json", routes("b", "dock", "c", "a", vehicle="van"))
    rich = flexvrp.json("check", EVERY_RULE, trips, status=None)
    in_order = routes(*range(1, 31), vehicle="van")
    rough = flexvrp.json("check", save("tolls.json", many_tolls(30)), save("all.json", in_order))
    for plan in (solved, broken, rich, rough, routes("a")):
        jsonschema.validate(plan, schema(root, "plan"))
    of_batches = {"best_known", "job"}
    assert (
        properties_in(schema(root, "plan")) == keys_in([solved, broken, rich, rough]) | of_batches
    )
