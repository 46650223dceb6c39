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


def test_numbers_and_booleans_in_quotes(convert):
    quoted = json.loads(json.dumps(EVERY_FIELD), parse_int=str, parse_float=str)
    assert convert(quoted) == convert(EVERY_FIELD)
    assert convert(problem(clock_times="True"))["clock_times"] is True


def test_a_comma_after_the_last_item(convert):
    text = """{"name": "a,} \\",]", // ",
      "depots": [{"id": "hub", "x": 0, "y": 0,}, /* the last, */ ],
      "vehicles": [{"id": "van", "skills": ["cool",],},],
      "stops": [{"id": "a", "x": 3, "y": 4}], "travel": {"time": [[0, 1], [2, 0],]},
    }"""
    clean = problem((), {"skills": ["cool"]}, name='a,} ",]', travel={"time": [[0, 1], [2, 0]]})
    assert convert(text) == convert(clean)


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
        (problem({"demand": "3,5"}), 'stops[0].demand: expected a number, found the text "3,5"'),
        (problem({"late_cost": "n/a"}), 'expected a number, found the text "n/a"'),
        (problem({"windows": [["8.30", None]]}), '"8.30" is not a clock time'),
        (problem({"windows": [["0830", None]]}), '"0830" is not a clock time'),
        ('{"time": [[00, 5], [5, 0]]}', "line 1, column 13: not valid JSON"),
        ('{"time": [[0, 5,], [5, 0]]}', "line 1, column 17: not valid JSON"),
        ('{"stops": [{"demand": [1,]}]}', "not valid JSON"),
        ('{"stops": [,]}', "not valid JSON"),
        ('{"stops": [{},,]}', "not valid JSON"),
        ('{"stops": [{},],\n "name": ?}', "line 2, column 10: not valid JSON"),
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
        ('{"name": 1e999}', "line 1, column 10: not valid JSON: number too big"),
        ('{"time": [[0, 1,\n 2, NaN]]}', "line 2, column 5: not valid JSON"),
        pytest.param('{"stops": ' + "[" * 100_000, "nested deeper", id="deep"),
        ("\n \n", "is empty"),
        (b"PK\x03\x04", "damaged or cut short"),
    ],
)
def test_refusals_name_place_and_cause(refusal, content, message):
    assert message in refusal(content)


@pytest.mark.parametrize("flags", [["--costs", "flexible"], ["--penalty", 3], ["--depot", "a"]])
def test_a_flag_that_cannot_apply_is_refused(refusal, flags):
    assert flags[0] in refusal(problem(), *flags)
