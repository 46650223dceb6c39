"""What is valid but probably a mistake stops the run, and nothing does where all is well."""

import os
import re
import subprocess

import pytest

TOWN = "id,lat,lon\ndepot,52.0,5.0\na,52.1,5.1\nb,52.05,4.9\nc,51.9,5.05\n"
SPEED = ["--speed", 40]


def day(stop, vehicle, count=1, **more):
    stops = [{"id": name, "x": 3, "y": 4, **stop} for name in "ab"[:count]]
    depots = [{"id": "hub", "x": 0, "y": 0}]
    return {"depots": depots, "vehicles": [{"id": "van", **vehicle}], "stops": stops, **more}


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("d,0,0", "is at 0, 0"),
        ("d,5.1,52.1", "latitude and longitude swapped"),
        ("d,-52.1,5.1", "is far from all others"),
        ("d,25.1,5.1", "is far from all others"),
    ],
)
def test_a_place_in_doubt_is_named_with_its_line(doubts, row, words):
    text = doubts(TOWN + row, *SPEED)
    assert text.count("\n") == 0
    assert 'stop "d" (line 6)' in text
    assert words in text


def test_many_failed_look_ups_are_cut_short(doubts):
    text = doubts(TOWN + "".join(f"z{at},0,0\n" for at in range(20)), *SPEED)
    assert text.count("is at 0, 0") == 5
    assert "15 more of one kind; --accept far-place" in text


def test_a_slip_on_the_plane(doubts):
    text = "id,x,y\ndepot,5000,7000\na,5010,7000\nb,5000,7020\nc,4990,7010\nd,50100,7000\n"
    assert 'stop "d" (line 6) is far from all others' in doubts(text)


@pytest.mark.parametrize(
    "text",
    [
        TOWN + "d,53.2,6.5\n",
        TOWN + "".join(f"e{at},52.0{at},5\n" for at in range(9)) + "p,48,2\nq,48,2.1\nr,48.1,2\n",
        "id,lat,lon\ndepot,-16.8,179.9\na,-16.7,-179.9\nb,-16.9,179.8\nc,-16.8,-179.8\n",
        "id,x,y\ndepot,50,50\na,49,50\nb,70,99\n",
    ],
    ids=["a long drive", "a second town", "the antimeridian", "too few to judge"],
)
def test_places_that_are_only_spread_out(doubts, text):
    assert doubts(text, *SPEED) == ""


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (day({"demand": 400}, {"capacity": 1.2}, 2), 'the load of stop "a" is 400'),
        (day({}, {"max_distance": 0.01}, 2), "such as metres and kilometres"),
        (day({"service": 1800}, {"shift": ["08:00", "16:00"]}, 2), "such as seconds and minutes"),
        (
            day({}, {}, travel={"time": [[0, 0, 0], [1, 0, 0], [2, 3, 0]]})
            | {"stops": [{"id": "a"}, {"id": "b"}]},
            "only zeros above its diagonal",
        ),
        (
            {
                "vehicles": [{"id": 1, "start": [5, 52]}],
                "jobs": [{"id": 1, "location": [5.1, 52]}, {"id": 2, "location": [52, 5.1]}],
            },
            "swapped",
        ),
    ],
)
def test_doubts_in_other_formats(doubts, problem, words):
    assert words in doubts(problem)


def test_loads_are_called_by_their_columns(doubts, save):
    text = "id,x,y,Pallets,Weight,Zzz\ndepot,0,0,,,\na,1,1,1,400,\nb,2,2,1,900,\n"
    assert 'the "Weight" of stop "b" (line 4) is 900' in doubts(text, "--capacity", "9,1.2")
    assert doubts(text, "--capacity", "9,800") == ""
    fleet = save("fleet.csv", "id,count,pallets,weight\nvan,2,9,1200000\n")
    assert 'all stops\' "Weight" adds up to 1300' in doubts(text, "--fleet", fleet)


def test_a_matrix_in_seconds(doubts, save):
    flags = ["--times", save("roads.csv", "0,900\n900,0\n"), "--shift", "8:00-17:00"]
    for text in ["id\ndepot\na\n", "id,lat,lon\ndepot,52,5\na,52.1,5\n"]:
        assert "--time-unit" in doubts(text, *flags)
        assert doubts(text, *flags, "--time-unit", "s") == ""


def test_a_depot_may_be_the_origin_of_a_plane(doubts):
    assert doubts("id,x,y\ndepot,0,0\na,100,0\nb,100,1\nc,101,0\nd,101,1\n") == ""


def test_the_pages_doubts_are_settled_as_it_says(binary, root, tmp_path):
    (block,) = re.findall(r"```sh\n(.*?)```", (root / "docs/doubts.md").read_text(), re.DOTALL)
    script = block.replace("--time 1", "--iterations 50")
    environment = os.environ | {"PATH": f"{binary.parent}:{os.environ['PATH']}"}
    subprocess.run(["bash", "-euc", script], cwd=tmp_path, env=environment, check=True)
    assert "close=Shuts" in (tmp_path / "day.toml").read_text()


def test_the_examples_raise_no_doubt(flexvrp, root):
    examples = root / "examples"
    runs = [[file] for file in examples.rglob("*.json")]
    runs.append([examples / "laundry/orders.csv", "--fleet", examples / "laundry/fleet.csv"])
    for words in runs:
        flexvrp("convert", *words, status=0)


@pytest.mark.parametrize(
    "problem",
    [
        day({}, {"capacity": 9}),
        day({"demand": 400}, {"capacity": 1.2}),
        day({}, {"max_distance": 0.01}),
    ],
)
def test_one_stop_of_a_json_problem_is_just_unserved(doubts, problem):
    assert doubts(problem) == ""


def test_coordinates_beside_a_matrix_only_draw_the_map(doubts, save):
    rows = "\n".join(",".join("0" if a == b else "30" for b in range(5)) for a in range(5))
    assert doubts(TOWN + "d,0,0", "--times", save("roads.csv", rows)) == ""


@pytest.mark.parametrize(
    ("rows", "is_doubted"),
    [
        ("depot,8.68,50.11\na,8.24,49.99\nb,8.65,49.87", True),
        ("depot,35.68,139.76\na,35.65,139.70\nb,35.71,139.79", True),
        ("depot,0.51,0.42\na,0.13,0.88\nb,0.95,0.27", False),
        ("depot,40,50\na,41,52\nb,42,49", False),
        ("depot,40.5,50.2\na,12.25,80.75\nb,71.5,9.5", False),
    ],
)
def test_degrees_under_x_and_y(doubts, rows, is_doubted):
    assert ("degrees" in doubts("id,x,y\n" + rows)) == is_doubted


def test_one_message_has_every_doubt_and_a_name_accepts_just_one(doubts, refusal):
    text = "id,type,lat,lon,Shuts,Lift\ndepot,,52,5,,\na,swap,52.1,5,9:00,yes\nb,,52,5.1,,no\n"
    text += "c,,0,0,,\nd,,52.1,5.1,,\n"
    assert doubts(text, *SPEED).count("  - ") == 4
    left = doubts(text, *SPEED, "--accept", "unread-column-lift", "--accept", "far-place")
    assert left.count("  - ") == 2
    assert '"Shuts" ("9:00")' in left
    assert '"swap"' in left
    assert "is at 0, 0" in doubts(text, *SPEED, "--accept", "far-place-b")
    assert '"Lift"' in refusal(text), "an error that ends the reading lists the doubts so far"


def test_an_unknown_name_is_refused(flexvrp, save):
    done = flexvrp("convert", save("a.csv", TOWN), "--accept", "far-palce", status=2)
    assert 'the nearest is "far-place"' in done.stderr
