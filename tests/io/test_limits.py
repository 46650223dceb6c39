"""Each limit refuses clearly, under a cap on memory and on processor time."""

import itertools
import json
import re
import resource
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
CONSTANT = re.compile(r"constexpr \S+ (\w+) = ([\d'e]+);")
LIMITS = {
    name: int(float(value.replace("'", "")))
    for name, value in CONSTANT.findall((ROOT / "core/model/limits.h").read_text())
}


@pytest.fixture(scope="session")
def caps(binary, processor_cap):
    is_sanitized = b"__asan_init" in binary.read_bytes()  # It reserves terabytes, and is slow.

    def apply(megabytes=1000):
        if is_sanitized:
            return
        resource.setrlimit(resource.RLIMIT_AS, (megabytes * 10**6,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (processor_cap, processor_cap))

    return apply


@pytest.fixture
def refused(flexvrp, save, caps, tmp_path):
    """refused(*words) is the one line with which a command ends; an earlier output survives it."""

    def run(*words, **cap):
        earlier = save("earlier.json", "an earlier output")
        done = flexvrp(*words, "-o", earlier, status=2, preexec_fn=lambda: caps(**cap))
        assert (tmp_path / earlier).read_text() == "an earlier output"
        assert done.stdout == ""
        assert done.stderr.count("\n") == 1
        assert len(done.stderr) < 400
        return done.stderr

    return run


def problem(stop=(), vehicle=(), **keys):
    return {
        "depots": [{"id": "hub", "x": 0, "y": 0}],
        "vehicles": [{"id": "van", **dict(vehicle)}],
        "stops": [{"id": "a", "x": 3, "y": 4, **dict(stop)}],
        **keys,
    }


def route(stops):
    return {"vehicle": "van", "visits": [{"stop": each} for each in stops]}


def places(count):
    return [{"id": number, "x": number, "y": 0} for number in range(count)]


def zeros(count):
    return "[" + "0," * (count - 1) + "0]"


def solomon(customers):
    rows = (f"{number} 1 1 0 0 99 0\n" for number in range(1, customers + 1))
    return "0 0 0 0 0 99 0\n" + "".join(rows)


def vrplib(dimension, kind, section):
    return f"NAME: n\nDIMENSION: {dimension}\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: {kind}\n{section}\n"


def orders(stops, demand=0):
    return "id,x,y,demand\ndepot,0,0,0\n" + "".join(f"{i},1,1,{demand}\n" for i in range(stops))


def with_split_visits(count):
    parts = [min(500, left) for left in range(count, 0, -500)]
    stops = [
        at | {"demand": n, "split": n} for at, n in zip(places(len(parts)), parts, strict=True)
    ]
    fleet = [{"id": "lorry", "capacity": 500}, {"id": "bike", "capacity": 1, "count": 500}]
    return problem(stops=stops, vehicles=fleet)


def with_legs(count):
    return json.dumps(problem(travel={"legs": "LEGS"})).replace('"LEGS"', zeros(count))


# The limit, and a problem that has `n` of what it counts.
PROBLEMS = [
    ("line_bytes", lambda n: "id,x,y\n" + "a" * n + "\n"),
    ("line_bytes", lambda n: solomon(2) + "1" * n + "\n"),
    ("table_columns", lambda n: "id,x,y" + "".join(f",c{i}" for i in range(n - 3)) + "\na,1,1\n"),
    ("json_depth", lambda n: '{"name": ' + "[" * (n - 1) + "]" * (n - 1) + "}"),
    ("json_items", lambda n: f'{{"name": {zeros(n)}}}'),
    ("json_values", lambda n: '{"name": [' + ",".join([zeros(n // 20)] * 20) + "]}"),
    ("stops", lambda n: problem(stops=places(n))),
    ("stops", solomon),
    ("stops", orders),
    ("depots", lambda n: problem(depots=places(n))),
    ("vehicle_types", lambda n: problem(vehicles=[{"id": i} for i in range(n)])),
    ("vehicles", lambda n: problem(vehicle={"count": n})),
    ("matrix_rows", lambda n: problem(travel={"time": [[0] * n]})),
    ("matrix_rows", lambda n: problem(travel={"time": [[0]] * n})),
    ("legs", with_legs),
    ("load_dimensions", lambda n: problem({"demand": [1] * n})),
    ("pieces", lambda n: problem({"start_cost": [{"from": i} for i in range(n)]})),
    ("pieces", lambda n: problem({"windows": [[i, i] for i in range(n)]})),
    ("hurry_tiers", lambda n: problem({"hurry": [{"share": 0.001, "cost": 1}] * n})),
    ("skills", lambda n: problem({"skills": [f"s{i}" for i in range(n)]})),
    ("kinds", lambda n: problem(apart=[[f"k{i}" for i in range(n)]])),
    ("id_bytes", lambda n: problem({"id": "a" * n})),
    ("profiles", lambda n: problem(travel={"profiles": {f"p{i}": {} for i in range(n)}})),
    ("breaks", lambda n: problem(vehicle={"breaks": [{"duration": 1}] * n})),
    (
        "break_windows",
        lambda n: problem((), {"breaks": [{"duration": 1, "windows": [[0, 1]] * n}]}),
    ),
    ("priority", lambda n: problem({"priority": n})),
    ("parts", lambda n: problem({"demand": 1, "split": n})),
    ("split_trips", lambda n: problem({"demand": n, "split": n}, {"capacity": 1, "count": n})),
    ("group_stops", lambda n: problem(stops=places(n), relations=[{"stops": list(range(n))}])),
    ("group_stops", lambda n: problem(stops=places(n), alternatives=[{"stops": list(range(n))}])),
    ("split_visits", with_split_visits),
    ("related_stops", lambda n: problem(relations=[{"stops": ["a"]}] * n)),
    ("usual_vehicles", lambda n: problem({"usual": {"vehicles": ["van"] * n, "cost": 1}})),
    ("speed_factor", lambda n: problem(vehicle={"speed_factor": n})),
    ("magnitude", lambda n: problem({"service": n})),
]
FLAGS = {
    "seconds": "--time",
    **{name: f"--{name}" for name in ("iterations", "threads", "starts", "seeds")},
}
PLANS = {
    "routes": lambda n: {"routes": [route("a")] * n},
    "visits": lambda n: {"routes": [route("a" * n)]},
}


def spellings(name):
    value = LIMITS[name]
    return {str(value), f"{value:g}", f"{value / 2**20:g} MiB"}


def names_the_limit(said, name):
    return any(re.search(rf"(of|to) {re.escape(each)}\b", said) for each in spellings(name))


@pytest.mark.parametrize(("name", "make"), PROBLEMS)
def test_a_problem_just_past_a_limit(refused, save, name, make):
    said = refused("solve", save("big.txt", make(LIMITS[name] + 1)))
    assert "big.txt: " in said
    assert names_the_limit(said, name), said


@pytest.mark.parametrize(
    ("name", "make"),
    [case for case in PROBLEMS if not re.match("line|table|json|matrix|legs", case[0])],
)
def test_a_problem_at_a_limit_is_read(flexvrp, save, caps, name, make):
    done = flexvrp("convert", save("big.txt", make(LIMITS[name])), preexec_fn=caps)
    assert json.loads(done.stdout)["stops"]


@pytest.mark.parametrize("name", PLANS)
def test_a_plan_just_past_a_limit(refused, save, name):
    plan = save("plan.json", PLANS[name](LIMITS[name] + 1))
    said = refused("check", save("day.json", problem()), plan)
    assert "plan.json: " in said
    assert names_the_limit(said, name), said


@pytest.mark.parametrize("name", FLAGS)
def test_a_flag_just_past_a_limit(flexvrp, save, name):
    said = flexvrp("solve", save("day.json", problem()), FLAGS[name], LIMITS[name] + 1, status=2)
    assert f"{FLAGS[name]}: " in said.stderr


def test_a_file_past_the_limit_is_not_read(refused, tmp_path):
    with (tmp_path / "big.txt").open("wb") as file:
        file.truncate(LIMITS["file_bytes"] + 1)
    assert "big.txt: is above the limit of 1024 MiB" in refused("solve", "big.txt")


def test_an_endless_file_is_refused(refused):
    assert "/dev/zero: " in refused("solve", "/dev/zero")


def test_tolls_that_multiply_the_pieces(flexvrp, save):
    # Savings that are powers of two give each of the 2^30 choices a time of its own.
    ids = ["hub", *range(30)]
    tolls = [
        {"from": start, "to": end, "cost": [{"from": 1, "cost": 2**at}, {"from": 1 + 2**at}]}
        for at, (start, end) in enumerate(itertools.pairwise(ids))
    ]
    day = problem(stops=places(30), travel={"legs": tolls})
    plan = {"routes": [route(ids[1:])]}
    checked = flexvrp.json("check", save("day.json", day), save("plan.json", plan))
    assert checked["routes"][0]["approximate_times"]
    assert checked["totals"]["travel_time_cost"] == 0  # Nothing calls for a toll.


def test_tolls_that_leave_the_best_duration_in_doubt(flexvrp, save):
    # Each toll saves 2 for 2, and the day must lose 31. No bound shows that this costs 32.
    ids = ["hub", *range(30), "hub"]
    tolls = [
        {"from": start, "to": end, "cost": [{"from": 1, "to": 1, "cost": 2}, {"from": 3}]}
        for start, end in itertools.pairwise(ids)
    ]
    day = problem((), {"max_duration": 3 * 31 - 31}, stops=places(30), travel={"legs": tolls})
    files = save("day.json", day), save("plan.json", {"routes": [route(ids)]})
    checked = flexvrp.json("check", *files)
    assert checked["routes"][0]["approximate_times"]
    assert checked["totals"]["travel_time_cost"] == 32
    assert "other times for this route may be cheaper" in flexvrp("check", *files).stdout


@pytest.mark.parametrize(
    ("stops", "pieces"), [(220, 1000), (1500, 50)], ids=["pieces_at_stop", "pieces_on_route"]
)
def test_a_long_route_of_intricate_windows(flexvrp, save, stops, pieces):
    # Waiting is so dear that every corner of every window cost lives on to the route's end.
    def convex(stop):
        corners = [0, *(2000 * at + stop / 2 for at in range(1, pieces))]
        costs = itertools.accumulate(
            (at * (end - start) for at, (start, end) in enumerate(itertools.pairwise(corners))),
            initial=0,
        )
        ends = [*corners[1:], None]
        return [
            {"from": start, "to": end, "cost": cost, "slope": at}
            for at, (start, end, cost) in enumerate(zip(corners, ends, costs, strict=True))
        ]

    all_stops = [{**stop, "start_cost": convex(stop["id"])} for stop in places(stops)]
    # The best times are so dear that no corner can be dropped as too dear either.
    all_stops[-1]["start_cost"] = [{"slope": 10**7}]
    day = save("day.json", problem(stops=all_stops, travel={"waiting_cost": 10**7}))
    plan = {"routes": [route(range(stops))]}
    (timed,) = flexvrp.json("check", day, save("plan.json", plan))["routes"]
    assert timed["approximate_times"]
    assert timed["totals"]["waiting"] == 0


MATRIX = "EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1\n1 0"


@pytest.mark.parametrize(
    "content",
    [
        # 12,000 rows would take 1.15 GB, which is more than the cap.
        vrplib(12_000, "EXPLICIT", MATRIX),
        vrplib(100_000, "EXPLICIT", MATRIX),
        vrplib(10**11, "EUC_2D", "NODE_COORD_SECTION\n1 0 0\n2 1 1"),
        problem(travel={"time": [[0] * 12_000]}),
        problem(stops=places(11_999), travel={"time": "one-row.csv"}),
        {
            "vehicles": [{"id": 1, "start_index": 11_999}],
            "jobs": [{"id": 1, "location_index": 0}],
            "matrix": [[0]],
        },
    ],
    ids=["vrplib", "vrplib-huge", "vrplib-nodes", "json-row", "csv-row", "vroom-index"],
)
def test_a_declared_size_is_not_trusted(refused, save, content):
    save("one-row.csv", "0," * 11_999 + "0\n")
    said = refused("solve", save("liar.txt", content))
    assert "liar.txt: " in said
    assert "memory" not in said


@pytest.mark.parametrize("number", ["NaN", "nan", "inf", "-Infinity", "1e999", "-1"])
@pytest.mark.parametrize(
    "make",
    [
        lambda number: json.dumps(problem({"demand": "?"})).replace('"?"', number),
        lambda number: solomon(1) + f"2 1 1 {number} 0 99 0\n",
        lambda number: orders(1, number),
        lambda number: vrplib(
            2, "EUC_2D", f"NODE_COORD_SECTION\n1 0 0\n2 1 1\nDEMAND_SECTION\n1 0\n2 {number}"
        ),
    ],
    ids=["json", "solomon", "csv", "vrplib"],
)
def test_a_demand_that_is_no_amount(refused, save, make, number):
    said = refused("solve", save("odd.txt", make(number)))
    assert re.search(r"odd\.txt: .*(line \d|demand)", said), said


def test_every_limit_is_tried_and_documented():
    singly = {"file_bytes", "pieces_after_toll", "pieces_at_stop", "pieces_on_route"}
    singly |= {"passes_on_route", "list_rows"}
    assert set(LIMITS) == {*dict(PROBLEMS), *PLANS, *FLAGS, *singly}

    page = (ROOT / "docs/limits.md").read_text()
    written = {f"{2**30:,}": "1 GiB", f"{2**24:,}": "16 MiB", f"{10**15:,}": "10^15"}
    for name, value in LIMITS.items():
        figure = written.get(f"{value:,}", f"{value:,}")
        assert f"| {figure} | `{name}` |" in page, name
