"""Problems from files, dicts and typed classes."""

import copy
import datetime
import json
import math
import pickle
import re
from decimal import Decimal

import numpy as np
import pytest

import flexvrp
from flexvrp import Break, Depot, InputError, Leg, Piece, Problem, Stop, Travel, Vehicle
from small_problems import line

EXAMPLES = ["bakery.json", "courier.json", "tunnel.json", "wholesaler/wholesaler.xlsx"]


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_file_reads_as_the_program_reads_it(name, examples, program):
    converted = json.loads(program("convert", examples / name).stdout)
    problem = flexvrp.read(examples / name)
    assert problem.to_dict() == converted
    assert flexvrp.read(converted).to_dict() == converted
    assert pickle.loads(pickle.dumps(problem)).to_dict() == converted


def test_keywords_are_the_reading_flags(program, tmp_path):
    file = tmp_path / "orders.csv"
    file.write_text("who,x,y,kg,litres,secret\na,1,2,3,4,5\nb,5,6,7,8,9\n")
    flags = ["--depot", "0,1", "--capacity", "10,20.5", "--open-routes", "--round", "nearest"]
    flags += ["--shift", "08:00-17:00", "--column", "id=who", "--column", "ignore=secret"]
    problem = flexvrp.read(
        file,
        depot=(0, 1),
        capacity=np.array([10, 20.5]),
        open_routes=True,
        round="nearest",
        shift=(datetime.time(8), "17:00"),
        column={"id": "who", "ignore": ["secret"]},
        vehicles=None,
    )
    assert problem.to_dict() == json.loads(program("convert", file, *flags).stdout)
    assert any("who" in note for note in problem.notes)


def test_a_code_page_is_read_only_if_it_is_named(tmp_path):
    file = tmp_path / "orders.csv"
    file.write_bytes("id,x,y\ndepot,0,0\nŁódź,3,4\n".encode("cp1250"))
    with pytest.raises(InputError, match=r"line 3: is not UTF-8.*`encoding` windows-1252"):
        flexvrp.read(file)
    assert flexvrp.read(file, encoding="cp1250").to_dict()["stops"][0]["id"] == "Łódź"


def test_typed_classes_say_what_the_file_does():
    typed = Problem(
        depots=[Depot("hub", x=0, y=0)],
        vehicles=[Vehicle("van", end=None, breaks=[Break(30, windows=[(0, 100)])])],
        stops=[Stop("a", x=10, y=0, start_cost=[Piece(from_=5, slope=1)])],
        travel=Travel(legs=[Leg("hub", "a", [Piece(from_=8, cost=2)])]),
    )
    plain = line(
        vehicles=[{"id": "van", "end": None, "breaks": [{"duration": 30, "windows": [[0, 100]]}]}],
        stops=[{"id": "a", "x": 10, "y": 0, "start_cost": [{"from": 5, "slope": 1}]}],
        travel={"legs": [{"from": "hub", "to": "a", "cost": [{"from": 8, "cost": 2}]}]},
    )
    assert typed.to_dict() == flexvrp.read(plain).to_dict()
    assert typed.to_dict()["vehicles"][0]["end"] is None
    assert repr(copy.deepcopy(Stop("a", x=1))) == "Stop(id='a', x=1)"


def test_pythons_own_values_are_understood():
    stop = {
        "id": np.int64(7),
        "x": np.float32(1.5),
        "y": Decimal("2.5"),
        "demand": np.array([1, 2]),
        "service": datetime.timedelta(seconds=90),
        "release": np.timedelta64(2, "h"),
        "windows": np.array([[0, 10], [500, math.inf]]),
        "skills": {"b", "a"},
    }
    van = {"id": "van", "capacity": (5, math.inf), "skills": iter("ab")}
    read = flexvrp.read(line(stops=(each for each in [stop]), vehicles=[van])).to_dict()
    assert read["stops"] == [
        {"id": "7", "x": 1.5, "y": 2.5, "demand": [1, 2], "release": 120, "service": 1.5}
        | {"windows": [[0, 10], [500, None]], "skills": ["a", "b"]}
    ]
    assert read["vehicles"][0]["capacity"] == [5, None]


def test_a_dict_may_name_files_from_the_working_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "stops.csv").write_text("id,x,y\na,3,4\n")
    assert flexvrp.solve(line(stops="stops.csv"), iterations=10).cost == 10


def loop():
    items = []
    items.append(items)
    return items


def with_stop(**fields):
    return line(stops=[{"id": "a", "x": 1, "y": 1} | fields])


@pytest.mark.parametrize(
    ("source", "keywords", "message"),
    [
        (with_stop(demand=-1), {}, 'problem: stops[0] ("a"): demand: -1 is negative'),
        (
            with_stop(demnd=1),
            {},
            'stops[0]: unknown key "demnd"; the nearest known key is "demand"',
        ),
        (with_stop(x=math.nan), {}, "problem: stops[0].x: is NaN"),
        (with_stop(service=math.inf), {}, "service"),
        (with_stop(service=10**5000), {}, "service"),
        (with_stop(x=object()), {}, "stops[0].x: cannot be a value of the type object"),
        (with_stop(id="\ud800"), {}, "stops[0].id: holds half of a surrogate pair"),
        (with_stop(skills=loop()), {}, "is nested deeper than the limit"),
        (with_stop(skills=range(10**12)), {}, "stops[0].skills: is above the limit"),
        ({1: 2}, {}, "top level: expected a text as a key"),
        (42, {}, "expected a Problem, a dict, a file's name or a DataFrame, found int"),
        ("absent.json", {}, "absent.json: cannot be read"),
        ("a\0b", {}, "holds a zero byte"),
        (line(), {"vehicles": 0}, "`vehicles`: expected a whole number from 1"),
        (line(), {"vehicles": True}, "`vehicles`: expected a whole number"),
        (
            line(),
            {"round": "--round"},
            '`round`: expected none, dimacs or nearest, found "--round"',
        ),
        (line(), {"late_cost": 1}, "`late_cost` are only for stops from a spreadsheet"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isprintable() else "",
)
def test_bad_input_names_its_place_and_cause(source, keywords, message):
    with pytest.raises(InputError, match=re.escape(message)) as caught:
        flexvrp.read(source, **keywords)
    assert isinstance(caught.value, ValueError)


def test_an_unknown_keyword_is_answered_with_the_nearest():
    with pytest.raises(TypeError, match="'time'; the nearest is 'seconds'"):
        flexvrp.solve(line(), time=1)


def test_a_probable_mistake_is_refused_unless_accepted():
    heavy = line() | {"stops": [{"id": at, "x": at, "y": 0, "demand": 5000} for at in range(1, 9)]}
    with pytest.raises(flexvrp.InputError, match="(?s)capacity.*`accept` load-unit"):
        flexvrp.solve(heavy, iterations=10)
    problem = pickle.loads(pickle.dumps(flexvrp.read(heavy, accept="load-unit")))
    assert len(flexvrp.solve(problem, iterations=10).unserved) == 8


def test_a_problem_is_saved_but_never_over_its_source(tmp_path):
    flexvrp.read(line()).save(tmp_path / "day.json")
    problem = flexvrp.read(tmp_path / "day.json")
    assert problem.to_dict() == flexvrp.read(line()).to_dict()
    (tmp_path / "link.json").symlink_to("day.json")
    for saved in (problem, flexvrp.solve(problem, iterations=1)):
        with pytest.raises(InputError, match="the problem was read from this file"):
            saved.save(tmp_path / "link.json")


def test_setups_and_kinds_as_classes_and_as_keywords():
    def day(**own):
        kinds = {"a": "food", "b": "food", "c": "paint"}
        stops = [Stop(name, x=10, y=0, kind=kind, **own) for name, kind in kinds.items()]
        fleet = [Vehicle("van", count=3)]
        return {"depots": [Depot("hub", x=0, y=0)], "vehicles": fleet, "stops": stops}

    setup, apart = datetime.timedelta(minutes=8), [["food", "paint"]]
    problem = Problem(**day(setup=setup), apart=apart)
    assert flexvrp.read(day(), setup=setup, apart=apart).to_dict() == problem.to_dict()
    plan = flexvrp.solve(problem, iterations=200, threads=1)
    assert sorted([visit.setup for visit in route.visits] for route in plan.routes) == [[8], [8, 0]]
