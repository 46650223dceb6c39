"""The working day and goods in our problem format."""

import json
from pathlib import Path

import pytest

ROADS = [[0, 4, 6], [5, 0, 3], [7, 2, 0]]


def problem(stop=(), vehicle=(), **top):
    stops = [{"id": "a", "x": 3, "y": 4, **dict(stop)}]
    return {
        "depots": [{"id": "hub", "x": 0, "y": 0}],
        "vehicles": [{"id": "van", **dict(vehicle)}],
        "stops": stops + [{"id": name, "x": 1, "y": 1} for name in "bc"],
        **top,
    }


def at_places(*places, **travel):
    return {
        "depots": [{"id": "hub", "place": 0}],
        "vehicles": [{"id": "van"}],
        "stops": [{"id": "abcd"[at], "place": place} for at, place in enumerate(places)],
        "travel": travel,
    }


def shipments(*pairs, **more):
    return [{"pickup": pickup, "delivery": delivery, **more} for pickup, delivery in pairs]


def is_kept(given, written):
    """Whether every value that was given is written, unless it is a default."""
    if isinstance(given, dict):
        return all(is_kept(value, written.get(key)) for key, value in given.items())
    if isinstance(given, list) and isinstance(written, list):
        return len(given) == len(written) and all(map(is_kept, given, written))
    if isinstance(given, str) and ":" in given:
        hours, minutes = given.split(":")
        return written == 60 * int(hours) + int(minutes)
    return given in (written, [written]) or (written is None and not given)


def test_rich_cases_survive_conversion(convert, rich_cases):
    for case in rich_cases:
        read = convert(case)
        assert convert(read) == read
        for key in ("max_duration", "overtime", "breaks", "max_stops", "max_drive", "reloads"):
            for given, written in zip(case["vehicles"], read["vehicles"], strict=True):
                assert is_kept(given.get(key), written.get(key)), (case["name"], key)
        assert is_kept(case.get("shipments"), read.get("shipments"))


def test_every_field_is_written_back_unchanged(convert):
    every_rule = json.loads(Path(__file__).with_name("every_rule.json").read_text())
    assert convert(every_rule) == every_rule


def test_clock_times_in_breaks_and_releases(convert):
    breaks = [{"duration": 30, "windows": [["12:00", "1:30 PM"]]}]
    read = convert(problem({"release": "09:15"}, {"breaks": breaks}))
    (rest,) = read["vehicles"][0]["breaks"]
    assert rest == {"duration": 30, "windows": [[720, 810]], "due_after": 360}
    assert read["stops"][0]["release"] == 555
    assert read["clock_times"]


def test_defaults_are_not_written(convert):
    stop = {"priority": 0, "release": 0, "pickup": None, "place": None}
    vehicle = {"max_duration": 1e30, "breaks": [], "speed_factor": 1, "reloads": {"at": []}}
    spelled_out = problem(stop, vehicle, shipments=[], travel={"profiles": {}})
    assert convert(spelled_out) == convert(problem())


def test_profiles_take_files_and_are_written_once(convert, save):
    save("bike.csv", ",b,hub,a\nb,9,7,2\nhub,6,0,4\na,x,5,0\n")
    day = {
        "depots": [{"id": "hub"}],
        "stops": [{"id": "a"}, {"id": "b"}],
        "vehicles": [{"id": at, "profile": ("bike", "van")[at % 2]} for at in range(50)],
        "travel": {"profiles": {"bike": {"time": "bike.csv"}, "van": {"distance": ROADS}}},
    }
    read = convert(day)
    assert read["travel"]["profiles"] == {
        "bike": {"time": [[0, 4, 6], [5, 0, None], [7, 2, 0]]},
        "van": {"speed": 1, "distance": ROADS},
    }
    assert [each["profile"] for each in read["vehicles"]] == ["bike", "van"] * 25


def test_rounding_stays_for_a_profile_of_straight_lines(convert):
    travel = {"time": [[0] * 4] * 4, "round": "nearest", "profiles": {"air": {}}}
    assert convert(problem((), {"profile": "air"}, travel=travel))["travel"]["round"] == "nearest"
    assert "round" not in convert(problem(travel=travel))["travel"]


def test_flags_for_roads_leave_profiles_alone(convert, refusal):
    day = problem((), {"profile": "bike"}, travel={"profiles": {"bike": {"speed": 2}}})
    assert "are for vehicles without a profile" in refusal(day, "--speed", 5)
    day["vehicles"].append({"id": "car"})
    assert convert(day, "--speed", 5)["travel"] == {"speed": 5, "profiles": {"bike": {"speed": 2}}}


@pytest.mark.parametrize(
    "text",
    [
        "0,4,6\n5,0,3\n7,2,0\n",
        ",4,6\n5,,3\n7,2,\n",
        ",0,1,2\n0,0,4,6\n1,5,0,3\n2,7,2,0\n",
        "from,1,2,3\n1,0,4,6\n2,5,0,3\n3,7,2,0\n",
        "0,1,2\n0,4,6\n5,0,3\n7,2,0\n",
        "0,1,2\n0,0,4,6\n1,5,0,3\n2,7,2,0\n",
        "Mill Lane,0,4,6\nDock Road,5,0,3\nElm Street,7,2,0\n",
        ",hub,b,Elm Street\nhub,0,4,6\nb,5,0,3\nElm Street,7,2,0\n",
        json.dumps({"durations": [[60 * entry for entry in row] for row in ROADS]}),
    ],
    ids=range(9),
)
@pytest.mark.parametrize("last", [1, 2], ids=["spare row", "every row"])
def test_a_matrix_file_has_a_row_for_each_place(convert, save, text, last):
    read = convert(at_places(1, 1, 1, last), "--times", save("roads.csv", text))
    assert read["travel"]["time"] == ROADS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (",a,hub\na,0,1\nhub,1,0\n", 'the column of place 0 is labelled "a", whose place is 1'),
        (",hub,a\na,0,1\nhub,1,0\n", "rows and columns are labelled differently"),
        ("0,4,6,7\n5,0,3,7\n", "is not square"),
        ("0\n", "place: 1 is outside the matrix"),
    ],
)
def test_a_matrix_file_that_does_not_fit_the_places(refusal, save, text, message):
    assert message in refusal(at_places(1, 1, time=save("roads.csv", text)))


BIKE = {"profiles": {"bike": {}, "truck": {}}}
LUNCH, COFFEE = ({"duration": 30, "windows": [[at, at + 60]]} for at in (720, 540))
SPHERE = {"depots": [{"id": "hub", "lat": 52, "lon": 5}], "stops": []}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            problem((), {"profile": "bkie"}, travel=BIKE),
            'vehicles[0].profile: there is no profile "bkie"; the nearest id is "bike"',
        ),
        (problem((), {"profile": "bike"}), 'vehicles[0].profile: there is no profile "bike"'),
        (problem(travel={"profiles": [{}]}), "travel.profiles: expected an object"),
        (problem(travel={"profiles": {"b": {"hurry": []}}}), 'profiles.b: unknown key "hurry"'),
        (problem(travel={"profiles": {"b": {"time": ROADS}}}), 'profile "b": time: has 3 rows'),
        (problem(travel={"profiles": {"b": {"speed": 0}}}), 'profile "b": speed: must be above'),
        (problem(**SPHERE, travel={"speed": 30, **BIKE}), "profiles.bike: latitudes and"),
        (at_places(1, 3, time=ROADS), 'stops[1] ("b"): place: 3 is outside the matrix'),
        (at_places(-1, time=ROADS), "stops[0].place: -1 is not a whole number"),
        (at_places(1, 1, None, time=ROADS), 'stops[2] ("c"): place: is missing'),
        (problem((), {"breaks": [LUNCH, COFFEE]}), '("van"): breaks[1]: must start by 600'),
        (problem((), {"breaks": [{}]}), "vehicles[0].breaks[0].duration: is missing"),
        (problem((), {"breaks": [{"duration": 1, "window": []}]}), 'known key is "windows"'),
        (problem((), {"speed_factor": 0}), '("van"): speed_factor: 0 is outside'),
        (problem((), {"overtime": {"after": 480}}), "vehicles[0].overtime.cost: is missing"),
        (problem((), {"max_stops": 1.5}), "vehicles[0].max_stops: 1.5 is not a whole number"),
        (problem((), {"max_duration": -1}), '("van"): max_duration: -1 is negative'),
        (problem({"priority": -1}), "stops[0].priority: -1 is not a whole number"),
        (problem({"release": "noon"}), 'stops[0].release: "noon" is not a clock time'),
        (problem(shipments=shipments("ab", "cb")), '[1]: delivery: "b" is also in shipments[0]'),
        (problem(shipments=shipments("aa")), 'shipments[0]: "a" is both its pickup and its'),
        (problem(shipments=shipments("az")), 'shipments[0].delivery: there is no stop "z"'),
        (problem(shipments=shipments(("hub", "a"))), '[0].pickup: there is no stop "hub"'),
        (problem({"skip_cost": 1}, shipments=shipments("ab")), "has a skip_cost of its own"),
        (
            problem({"demand": [1, 2]}, shipments=shipments("bc", load=1)),
            "shipments[0]: load: has 1 of the 2 load dimensions",
        ),
        (problem({"pickup": 1}, {"capacity": [5, 5]}), '("a"): pickup: has 1 of the 2 load'),
        (problem((), {"reloads": {"at": ["hbu"]}}), 'reloads.at[0]: there is no depot "hbu"; the'),
        (problem((), {"reloads": {"at": ["a"]}}), 'reloads.at[0]: there is no depot "a"'),
        (problem((), {"reloads": {"service": 5}}), "vehicles[0].reloads.at: is missing"),
    ],
)
def test_refusals_name_place_and_cause(refusal, content, message):
    assert message in refusal(content)
