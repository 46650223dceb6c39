"""VROOM's input with VROOM's meaning, and --vroom-output.

vroom/day-by-vroom.json is what pyvroom 1.15.2 printed for vroom/day.json.
"""

import json
from pathlib import Path

import pytest

FILES = Path(__file__).resolve().parent / "vroom"
DAY = FILES / "day.json"
SEARCH = ["--iterations", 300, "--threads", 1]
DURATIONS = [[0, 100, 200], [300, 0, 400], [500, 600, 0]]
DISTANCES = [[0, 1000, 9000], [3000, 0, 2000], [4000, 7000, 0]]


def vroom(job=(), vehicle=(), **top):
    return {
        "vehicles": [{"id": 1, "start_index": 2, "capacity": [4], **dict(vehicle)}],
        "jobs": [
            {"id": 7, "location_index": 0, "service": 30, "delivery": [1]},
            {"id": 8, "location_index": 1, **dict(job)},
        ],
        "matrices": {"car": {"durations": DURATIONS, "distances": DISTANCES}},
        **top,
    }


def shipment(**pickup):
    ends = {"pickup": {"id": 7, "location_index": 1, **pickup}}
    return ends | {"delivery": {"id": 7, "location_index": 0}, "amount": [2], "priority": 5}


def plan_of(*routes):
    """Each route is a vehicle and then its stops."""
    return {"routes": [{"vehicle": r[0], "visits": [{"stop": s} for s in r[1:]]} for r in routes]}


@pytest.fixture
def check(flexvrp, save):
    """Vehicle 1 drives 500 + 100 seconds and 4 + 1 km, from row 2 over 0 to 1."""

    def run(content, *flags, route=(1, 7, 8), status=0):
        files = save("input.json", content), save("plan.json", plan_of(route))
        return json.loads(flexvrp("check", *files, *(flags or ["--json"]), status=status).stdout)

    return run


def test_places_share_the_rows_of_the_matrix(convert):
    read = convert(vroom({"skills": [5], "time_windows": [[100, 400]]}, {"costs": {"fixed": 9}}))
    assert read["travel"] == {"time": DURATIONS}
    assert read["depots"] == [{"id": "depot-2", "place": 2}]
    assert read["vehicles"] == [
        {"id": "1", "count": 1, "end": None, "capacity": 4, "fixed_cost": 9}
    ]
    assert read["stops"] == [
        {"id": "7", "place": 0, "demand": 1, "service": 30},
        {"id": "8", "place": 1, "windows": [[100, 400]], "skills": ["5"]},
    ]


def test_a_drive_from_a_row_to_itself_is_kept(check):
    content = vroom({"location_index": 0}, matrices={"car": {"durations": [[7, 1, 2]] * 3}})
    assert check(content)["cost"] == 7 + 7


def test_a_vehicle_without_a_start_begins_at_its_first_job(check):
    content = vroom(vehicle={"start_index": None, "end_index": 2})
    assert check(content)["cost"] == 100 + 400
    steps = check(content, "--vroom-output")["routes"][0]["steps"]
    assert [step["location_index"] for step in steps] == [0, 0, 1, 2]


@pytest.mark.parametrize(
    ("vehicle", "cost"),
    [
        ({}, 600),
        ({"profile": ""}, 600),
        ({"costs": {"fixed": 9, "per_hour": 7200}}, 9 + 1200),
        ({"costs": {"per_hour": 0, "per_km": 3}}, 15),
        ({"costs": {"per_hour": 1800, "per_km": 4}}, 300 + 20),
        ({"costs": {"per_hour": 1800, "per_km": 4}, "speed_factor": 0.5}, 600 + 20),
        ({"costs": {"per_hour": 3600, "per_km": 8}}, 600 + 40),
        # VROOM prices the pace of 0.67 if there is a window, and otherwise two thirds.
        ({"speed_factor": 1.5, "time_window": [0, 999]}, 402),
        ({"speed_factor": 1.5}, 400),
        ({"profile": "walk"}, 2 * 900),
        ({"profile": "walk", "costs": {"per_hour": 0}}, 0),
        ({"profile": "toll", "speed_factor": 2}, 2 * 11),
    ],
)
def test_each_vehicle_of_a_mixed_fleet_is_priced_as_by_vroom(check, vehicle, cost):
    content = vroom(vehicle=vehicle)
    other = {"id": 0, "start_index": 0, "capacity": [4], "costs": {"per_hour": 900, "per_km": 2}}
    content["vehicles"].insert(0, other)
    slow, tolls = ([[each * (a != b) for a in range(3)] for b in range(3)] for each in (900, 11))
    content["matrices"] |= {
        "walk": {"durations": slow},
        "toll": {"durations": slow, "costs": tolls},
    }
    assert check(content)["cost"] == pytest.approx(cost)
    assert check(content, "--vroom-output")["summary"]["cost"] == cost


@pytest.mark.parametrize(
    ("limit", "most"),
    [("max_tasks", 2), ("max_travel_time", 402), ("max_distance", 5000)],
)
def test_limits_hold_to_the_last_unit(check, limit, most):
    # At a speed factor of 1.5, 600 seconds become 402.
    assert check(vroom(vehicle={limit: most, "speed_factor": 1.5}))["feasible"]
    broken = check(
        vroom(vehicle={limit: most - 1, "speed_factor": 1.5}), "--vroom-output", status=3
    )
    assert [each["cause"] for each in broken["summary"]["violations"]] == [limit]


def test_a_max_distance_leaves_the_price_on_the_driving_time(check):
    assert check(vroom(vehicle={"max_distance": 5000}))["cost"] == pytest.approx(600)
    assert check(vroom(vehicle={"max_distance": 5000}), "--vroom-output")["summary"]["cost"] == 600


@pytest.mark.parametrize(
    ("job", "loads"),
    [
        ({"amount": [2]}, (2, None)),
        ({"amount": [2], "pickup": [1]}, (None, 1)),
        ({"amount": [2], "delivery": [3]}, (3, None)),
        ({"delivery": [3], "pickup": [1]}, (3, 1)),
    ],
)
def test_amount_is_a_delivery_only_on_its_own(convert, job, loads):
    stop = convert(vroom(job))["stops"][1]
    assert (stop.get("demand"), stop.get("pickup")) == loads


def test_the_ends_of_a_shipment_have_ids_of_their_own_and_both_its_priority(convert):
    read = convert(vroom(shipments=[shipment() | {"skills": [3]}]))
    assert read["shipments"] == [{"pickup": "pickup-7", "delivery": "delivery-7", "load": 2}]
    assert [(stop["priority"], stop["skills"]) for stop in read["stops"][2:]] == [(5, ["3"])] * 2


def test_breaks_are_always_taken_in_the_order_of_their_windows(convert):
    late = {"id": 1, "service": 9, "time_windows": [[500, 600]]}
    early = {"id": 2, "service": 4, "time_windows": [[700, 800], [100, 200]]}
    breaks = convert(vroom(vehicle={"breaks": [late, early]}))["vehicles"][0]["breaks"]
    assert [(each["duration"], each["always"]) for each in breaks] == [(4, True), (9, True)]


def test_a_location_beside_a_matrix_may_be_planar(convert):
    assert convert(vroom({"location": [500, 900]}))["stops"][1]["x"] == 500
    assert convert(vroom({"location": [5, 52]}))["stops"][1]["lat"] == 52


@pytest.mark.parametrize("start", [{"start": [0, 0]}, {"end": [0, 0]}])
def test_without_matrices_drives_are_great_circles(flexvrp, check, save, start):
    vehicle = {"id": 1, "costs": {"per_km": 10}, "max_distance": 111_200, **start}
    content = {"vehicles": [vehicle], "jobs": [{"id": 7, "location": [1, 0]}]}
    assert "great circles at 40 km/h" in flexvrp("convert", save("in.json", content)).stderr
    # A degree is 111.195 km, which takes 4,003 s at 100 km/h.
    assert check(content, "--json", "--speed", 100, route=(1, 7))["cost"] == pytest.approx(
        5115, 1e-4
    )
    summary = check(content, "--vroom-output", "--speed", 100, route=(1, 7))["summary"]
    assert (summary["duration"], summary["distance"], summary["cost"]) == (4003, 111_195, 5114)


def test_unknown_keys_are_passed_over_with_a_note(flexvrp, save):
    said = flexvrp("convert", save("in.json", vroom({"time_window": [0, 1]}))).stderr
    assert 'jobs[1]: the key "time_window" is passed over' in said
    assert '"time_windows"' in said


def test_a_max_distance_without_distances_limits_nothing_and_says_so(flexvrp, save):
    content = vroom((), {"max_distance": 5}, matrices=None, matrix=DURATIONS)
    done = flexvrp("convert", save("in.json", content))
    assert "max_distance" not in done.stdout
    assert "vehicles[0].max_distance: limits nothing" in done.stderr


def test_times_for_a_type_that_no_vehicle_has_change_nothing(convert):
    assert convert(vroom({"service_per_type": {"crane": 5}, "setup": 0})) == convert(vroom())


@pytest.mark.parametrize("name", ["extras", "speed-factor"])
def test_cases(flexvrp, name):
    expected = json.loads((FILES / name / "expect.json").read_text())
    plan = flexvrp.json("solve", FILES / name / "input.json", *SEARCH, status=None)
    assert (plan["cost"], len(plan["unserved"])) == (expected["cost"], expected["unserved"])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (vroom({"setup": -5}), "jobs[1].setup: -5 is negative"),
        (vroom({"service_per_type": {"a": 5}}, {"type": "a"}), "jobs[1].service_per_type: is not"),
        (vroom({"setup_per_type": {"a": 5}}, {"type": "a"}), "jobs[1].setup_per_type: is not"),
        (vroom(shipments=[shipment(setup=-5)]), "shipments[0].pickup.setup: -5 is negative"),
        (vroom((), {"breaks": [{"id": 1, "max_load": [0]}]}), "breaks[0].max_load: is not"),
        (vroom((), {"steps": [{"type": "start"}]}), "vehicles[0].steps: is not supported"),
        (vroom((), {"costs": {"per_task_hour": 1}}), "costs.per_task_hour: is not supported"),
        (vroom(shipments=[{}]), "shipments[0].pickup: is missing"),
        (vroom(shipments=[shipment(), shipment()]), "shipments[1].pickup.id: is a duplicate"),
        (vroom(matrices=None), "vehicles[0].start: is missing, and so is matrices.car.durations"),
        (vroom((), {"profile": "bike"}), 'vehicles[0]: has no durations for its profile, "bike"'),
        (vroom({"location_index": 3}), "jobs[1].location_index: is outside the matrix"),
        (vroom({"pickup": [1, 1]}), "jobs[1].pickup: has 2 numbers, but the first vehicle's"),
        (vroom({"time_windows": [[9, 5]]}), "jobs[1].time_windows[0]: expected [open, close]"),
        (vroom((), {"speed_factor": 0}), "vehicles[0].speed_factor: is outside"),
        (vroom((), {"costs": {"per_km": 1}}, matrices=None, matrix=DURATIONS), "needs distances"),
    ],
    ids=range(16),
)
def test_refusals_name_place_and_cause(refusal, content, message):
    assert message in refusal(content)


def without_timings(output):
    assert set(output["summary"].pop("computing_times")) == {"loading", "solving", "routing"}
    return json.dumps(output)  # As text, 1.0 is not 1, and the keys have an order.


@pytest.mark.parametrize("command", ["solve", "check"])
def test_the_output_is_vrooms_own(flexvrp, save, command):
    routes = save("plan.json", plan_of((2, 2), (1, 1, "pickup-1", "delivery-1")))
    rest = SEARCH if command == "solve" else [routes]
    ours = json.loads(flexvrp(command, DAY, *rest, "--vroom-output", status=3).stdout)
    theirs = json.loads((FILES / "day-by-vroom.json").read_text())
    assert without_timings(ours) == without_timings(theirs)


def test_ids_and_descriptions_come_back_as_given(check):
    longest = 2**64 - 1
    content = vroom({"id": longest, "description": 'a "b"\n'}, {"id": "van"})
    route = check(content, "--vroom-output", route=("van", 7, longest))["routes"][0]
    step = route["steps"][2]
    assert (route["vehicle"], step["id"], step["description"]) == ("van", longest, 'a "b"\n')


@pytest.mark.parametrize(
    ("content", "flags", "message"),
    [
        (vroom({"setup": -5}), [], "jobs[1].setup"),
        (vroom(), ["--json"], "give one of them"),
        ("DIMENSION: 1\nNODE_COORD_SECTION\n1 0 0\n", [], "needs VROOM's input"),
    ],
)
def test_a_refusal_is_printed_as_vroom_does(flexvrp, save, content, flags, message):
    done = flexvrp("solve", save("in.txt", content), "--vroom-output", *flags, status=2)
    printed = json.loads(done.stdout)
    assert printed["code"] == 2
    assert message in printed["error"]
    assert message in done.stderr
