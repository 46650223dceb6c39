"""Our own problem format, and VROOM's."""

import json
from pathlib import Path

import pytest

EVERY_FIELD = json.loads(Path(__file__).with_name("every_field.json").read_text())


def problem(stop=(), vehicle=(), **top):
    return {
        "depots": [{"id": "hub", "x": 0, "y": 0}],
        "vehicles": [{"id": "van", **dict(vehicle)}],
        "stops": [{"id": "a", "x": 3, "y": 4, **dict(stop)}],
        **top,
    }


def test_every_field_is_written_back_unchanged(convert):
    assert convert(EVERY_FIELD) | {"$schema": EVERY_FIELD["$schema"]} == EVERY_FIELD


def test_flags_are_kept_in_the_converted_file(convert):
    flags = ["--round", "dimacs", "--objective", "fleet", "--vehicles", 3, "--shift", "8:00-17:00"]
    read = convert(problem(), *flags, "--open-routes", "--capacity", 7)
    assert read["vehicles"] == [
        {"id": "van", "count": 3, "end": None, "capacity": 7, "shift": [480, 1020]}
    ]
    assert (read["travel"]["round"], read["objective"]) == ("dimacs", "fleet")
    assert read["clock_times"]
    assert convert(read) == read


def test_clock_times_numeric_ids_and_the_default_name(convert):
    read = convert(problem({"id": 9007199254740993, "windows": [["08:30", "1:15 PM"]]}))
    assert read["stops"] == [{"id": "9007199254740993", "x": 3, "y": 4, "windows": [[510, 795]]}]
    assert read["name"] == "input"


def test_huge_bounds_mean_none_and_the_diagonal_is_unused(convert):
    matrix = [[None, 2**63], [2147483647, 999]]
    read = convert(problem({"windows": [[1, 1e30]]}, travel={"distance": matrix}))
    assert read["travel"]["distance"] == [[0, None], [2147483647, 0]]
    assert read["stops"][0]["windows"] == [[1, None]]


LEG = {"from": "hub", "to": "a", "cost": [{}]}
SPHERE = {"depots": [{"id": "hub", "lat": 52, "lon": 5}], "stops": []}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            problem({"demnad": 1}),
            'stops[0]: unknown key "demnad"; the nearest known key is "demand"',
        ),
        (problem({"time_windows": []}), 'the nearest known key is "windows"'),
        (problem({"\x1b[2J": 1}), r'unknown key "\x1b[2J"'),
        (problem({"demand": "3"}), 'stops[0].demand: expected a number, found the text "3"'),
        (problem({"demand": -3}), 'stops[0] ("a"): demand: -3 is negative'),
        (problem({"service": 1e300}), "service: 1e+300 is beyond the limit"),
        (problem({"id": "hub"}), "duplicate id"),
        (problem({"y": None}), "stops[0].y: expected a number"),
        (problem({"x": None, "y": None}), "needs x and y"),
        (problem({"lat": 1, "lon": 2}), "cannot be mixed"),
        (problem({"windows": [5, 9]}), "stops[0].windows[0]: expected a pair"),
        (problem({"windows": [[9, 5]]}), "ends at 5, before it starts at 9"),
        (problem({"windows": [["8:75", None]]}), '"8:75" is not a clock time'),
        (problem({"start_cost": [{"cost": 4, "slope": -2}]}), "negative after 2"),
        (problem({"start_cost": [{}], "late_cost": 1}), "start_cost takes the place of"),
        (problem({"start_cost": [{}] * 1001}), "above the limit of 1000"),
        (problem({"hurry": [{"share": 20, "cost": 1}]}), "share: 20 is above 1"),
        (problem({"demand": [1, 2]}, {"capacity": 5}), "capacity: has 1 of the 2 load dimensions"),
        (problem((), {"count": 1.5}), "vehicles[0].count: 1.5 is not a whole number"),
        (problem((), {"count": 1e12}), "above the limit"),
        (problem((), {"count": 0}), "at least one is needed"),
        (problem((), {"start": "hbu"}), 'no depot "hbu"; the nearest id is "hub"'),
        (problem((), {"shift": [9, 20], "latest_departure": 5}), "before the shift starts"),
        (problem(travel={"time": [[0]]}), "has 1 rows, but there are 2 depots and stops"),
        (problem(travel={"time": [[0, 1], [1]]}), "travel.time[1]: has 1 entries"),
        (problem(travel={"time": [[0, 1]]}), "travel.time: is not square"),
        (problem(travel={"time": [[0, -1], [1, 0]]}), "time[0][1]: -1 is negative"),
        (problem(travel={"time": [[0, [1]], [1, 0]]}), "travel.time[0][1]: expected a number"),
        (problem(travel={"time": "gone.csv"}), "gone.csv: cannot be read"),
        (problem(travel={"speed": 0}), "speed: must be above 0"),
        (problem(travel={"legs": [LEG, LEG]}), "is given twice"),
        (problem(**SPHERE), "need a speed in km/h"),
        (problem(version=2), "reads version 1"),
        ({"routes": []}, "is a plan, not a problem"),
        ('{"name": "a",\n "name": "b"}', 'duplicate key "name"'),
        ('{"name": "a",\n "stops": NaN}', "line 2, column 11: not valid JSON"),
        ('{"name": 1e999}', "overflow"),
        ('{"time": [[0, 1,\n 2, NaN]]}', "line 2, column 5: not valid JSON"),
        pytest.param('{"stops": ' + "[" * 100_000, "nested deeper", id="deep"),
        ("\n \n", "is empty"),
        (b"PK\x03\x04", "save the sheet as CSV"),
    ],
)
def test_refusals_name_place_and_cause(refusal, content, message):
    assert message in refusal(content)


@pytest.mark.parametrize("flags", [["--costs", "flexible"], ["--penalty", 3], ["--depot", "a"]])
def test_a_flag_that_cannot_apply_is_refused(refusal, flags):
    assert flags[0] in refusal(problem(), *flags)


def vroom(job=(), vehicle=(), **top):
    return {
        "vehicles": [{"id": 1, "start_index": 2, "capacity": [4], **dict(vehicle)}],
        "jobs": [
            {"id": 7, "location_index": 0, "service": 30, "delivery": [1], "skills": [5]},
            {"id": 8, "location_index": 1, "time_windows": [[100, 400]], **dict(job)},
        ],
        "matrices": {
            "car": {
                "durations": [[0, 1, 2], [3, 0, 4], [5, 6, 0]],
                "distances": [[0, 1000, 2000], [3000, 0, 4000], [5000, 6000, 0]],
            }
        },
        **top,
    }


def test_vroom_places_are_reordered_and_no_end_is_an_open_route(convert):
    read = convert(vroom(vehicle={"costs": {"fixed": 9, "per_hour": 7200}}, shipments=[]))
    assert read["travel"] == {"time": [[0, 5, 6], [2, 0, 1], [4, 3, 0]]}
    assert read["vehicles"] == [
        {"id": "1", "count": 1, "end": None, "capacity": 4, "fixed_cost": 9, "distance_cost": 2}
    ]
    assert read["stops"] == [
        {"id": "7", "demand": 1, "service": 30, "skills": ["5"]},
        {"id": "8", "windows": [[100, 400]]},
    ]


def test_vroom_prices_time_and_distance_together(convert):
    # At half speed the first legs take 10 and 12 seconds, and their 5 and 6 km cost 2 each.
    read = convert(vroom(vehicle={"speed_factor": 0.5, "costs": {"per_km": 2}}))
    assert read["travel"]["time"][0] == [0, 10, 12]
    assert read["travel"]["distance"][0] == [0, 20, 24]


def test_vroom_vehicle_without_a_start_begins_at_its_first_job(convert):
    read = convert(vroom(vehicle={"start_index": None, "end_index": 2}))
    assert [depot["id"] for depot in read["depots"]] == ["anywhere", "depot-2"]
    assert read["travel"]["time"][0] == [0, 0, 0, 0]


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (vroom(shipments=[{}]), "shipments"),
        (vroom(matrices=None), "matrices.car.durations"),
        (vroom({"setup": 5}), "jobs[1].setup"),
        (vroom({"priority": 5}), "jobs[1].priority"),
        (vroom({"pickup": [1]}), "pickup and delivery"),
        (vroom({"location_index": 3}), "jobs[1].location_index"),
        (vroom((), {"breaks": [{"id": 1}]}), "vehicles[0].breaks"),
        (vroom((), {"max_tasks": 0}), "vehicles[0].max_tasks"),
        (vroom((), {"max_distance": 5}), "max_distance"),
    ],
)
def test_vroom_features_beyond_our_model_are_refused_by_name(refusal, content, name):
    assert name in refusal(content)
