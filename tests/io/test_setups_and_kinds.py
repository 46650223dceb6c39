"""A stop's setup and kind, and `apart`: each way in, and each form of a plan."""

import csv
import json

import openpyxl
import pytest

SEARCH = ["--iterations", 200, "--threads", 1]
APART = ["--apart", "food,paint"]
SOLOMON = "T\nVEHICLE\nNUMBER CAPACITY\n2 30\n0 1 1 0 0 99 0\n1 3 4 5 2 40 1\n"


def problem(*stops, **top):
    """The stops a, b... are all at one place, 10 from the depot."""
    return {
        "depots": [{"id": "hub", "x": 0, "y": 0}],
        "vehicles": [{"id": "van", "count": 2, "duration_cost": 1}],
        "stops": [{"id": "abcd"[at], "x": 10, "y": 0, **stop} for at, stop in enumerate(stops)],
        **top,
    }


def sheet(header, *cells):
    rows = [f'{"abcd"[at]},10,0,"{cell}"' for at, cell in enumerate(cells)]
    return "\n".join([f"id,x,y,{header}", "depot,0,0,", *rows, ""])


def values(read, key):
    return [stop.get(key) for stop in read["stops"]]


@pytest.mark.parametrize(
    ("header", "cell", "minutes"),
    [
        ("Setup", 8, 8),
        ("Set-up time (min)", "0:08", 8),
        ("Parking time (s)", 480, 8),
        ("Rüstzeit", "8 min", 8),
    ],
)
def test_a_column_of_setups(convert, header, cell, minutes):
    assert values(convert(sheet(header, cell, "")), "setup") == [minutes, None]


def test_a_setup_that_is_no_time_is_a_doubt(doubts):
    assert '"Setup" ("yes", "no") is not read' in doubts(sheet("Setup", "yes", "no"))


@pytest.mark.parametrize(
    "content",
    [
        sheet("Setup", 3, 0, ""),
        problem({"setup": 3}, {"setup": 0}, {}),
        {
            "vehicles": [{"id": 1, "start": [5, 52]}],
            "jobs": [
                {"id": at, "location": [5, 52.1], **own}
                for at, own in enumerate([{"setup": 3}, {"setup": 0}, {}])
            ],
        },
    ],
    ids=["sheet", "JSON", "VROOM"],
)
def test_the_flag_is_for_stops_that_give_no_setup(convert, content):
    assert values(convert(content, "--setup", 7), "setup") == [3, None, 7]


def test_the_flag_in_a_benchmark_file_and_in_another_unit(convert):
    assert values(convert(SOLOMON, "--setup", 7), "setup") == [7]
    assert values(convert(sheet("Note", "a b"), "--setup", 90, "--time-unit", "s"), "setup") == [
        1.5
    ]


@pytest.mark.parametrize("header", ["Goods", "Kind", "Type", "Warengruppe"])
def test_the_column_of_kinds_is_found_by_its_cells(convert, header):
    read = convert(sheet(header, "Food", "PAINT", "paper", "-"), *APART)
    assert values(read, "kind") == ["food", "paint", "paper", None]
    assert read["apart"] == [["food", "paint"]]


def test_a_column_of_types_that_has_kinds_still_marks_depots_and_pickups(convert):
    text = "id,x,y,Type,Demand\na,1,1,food,2\nb,2,2,pickup,3\nyard,0,0,depot,\n"
    read = convert(text, *APART, "--capacity", 9)
    assert [depot["id"] for depot in read["depots"]] == ["yard"]
    assert (values(read, "kind")[0], values(read, "pickup")) == ("food", [None, 3])


def test_a_json_problem_keeps_the_kinds_of_its_sheet_apart(convert, save):
    day = problem(apart=[["food", "paint"]]) | {"stops": save("o.csv", sheet("Goods", "paint"))}
    day["depots"][0]["id"] = "depot"
    assert values(convert(day), "kind") == ["paint"]


def test_the_flag_adds_to_a_files_lists(convert):
    day = problem({"kind": "food"}, apart=[["food", "soap"]])
    read = convert(day, *APART, "--apart", "hot, cold")
    assert sorted(read["apart"]) == [["food", "paint"], ["food", "soap"], ["hot", "cold"]]


@pytest.mark.parametrize(
    ("content", "flags", "message"),
    [
        (sheet("Goods", "bread"), APART, "no column has the kinds to keep apart"),
        ("id,x,y,A,B\ndepot,0,0,,\na,1,1,food,paint\n", APART, "several columns have the kinds"),
        (problem({}), APART, "--apart is only for stops that have a kind"),
        (SOLOMON, APART, "--apart is only for stops that have a kind"),
        (problem({"kind": "food"}, apart=["food", "paint"]), [], "apart[0]: expected a list"),
        (problem({"setup": -1}), [], "setup: -1 is negative"),
    ],
    ids=range(6),
)
def test_a_rule_that_could_not_hold_is_refused(refusal, content, flags, message):
    assert message in refusal(content, *flags)


def test_one_kind_cannot_be_kept_apart(flexvrp, save):
    done = flexvrp("convert", save("o.csv", sheet("Goods", "food")), "--apart", "food", status=2)
    assert "--apart: expected two or more kinds" in done.stderr


def test_a_kind_that_nearly_is_in_a_list_is_a_doubt(doubts):
    assert '"food, frozen" is like "food"' in doubts(
        sheet("Goods", "paint", "food, frozen"), *APART
    )
    assert '"Food" is like "food"' in doubts(problem({"kind": "Food"}), *APART)
    assert '"1.0" is like "1"' in doubts(problem({"kind": 1.0}, apart=[[1, 2]]))
    assert doubts(problem({"kind": "seafood"}), *APART) == ""


def test_saved_settings_serve_a_day_that_has_no_such_kind(flexvrp, save, convert):
    today = save("today.csv", sheet("Goods", "food", "paint"))
    flexvrp("convert", today, *APART, "--setup", 4, "--save-settings", "s.toml")
    read = convert(sheet("Goods", "paper"), "--settings", "s.toml")
    assert read["apart"] == [["food", "paint"]]
    assert (values(read, "kind"), values(read, "setup")) == (["paper"], [4])


def test_both_ends_of_a_shipment_get_its_kind_and_a_setup(convert):
    text = "id,x,y,From,To,Setup,Goods\ndepot,0,0,,,,\nmill,4,1,,,6,\nshop,9,3,,,0,\n"
    text += "flour,,,mill,shop,,food\nwhitewash,,,mill,shop,2,paint\n"
    read = convert(text, *APART, "--setup", 5)
    assert values(read, "kind") == ["food", "food", "paint", "paint"]
    assert values(read, "setup") == [6, None, 2, 2]


def test_a_sheet_is_planned_with_both_rules(flexvrp, save):
    orders = save("o.csv", sheet("Goods", "food", "paint", "food"))
    plan = flexvrp.json("solve", orders, *APART, "--setup", 8, *SEARCH)
    assert sorted(len(route["visits"]) for route in plan["routes"]) == [1, 2]
    assert plan["totals"]["duration"] == 2 * (10 + 8 + 10)


def test_check_names_the_kinds_that_share_a_route(flexvrp, save):
    day = save("day.json", problem({"kind": "food"}, {"kind": "paint"}, apart=[["food", "paint"]]))
    given = save("plan.json", {"routes": [{"vehicle": "van", "visits": ["a", "b"]}]})
    (broken,) = flexvrp.json("check", day, given, status=3)["violations"]
    assert broken["rule"] == "apart"
    assert "food" in broken["message"] and "paint" in broken["message"]


def test_every_form_of_a_plan_shows_the_setup(flexvrp, save, tmp_path):
    day = save("day.json", problem(*[{"setup": 8, "service": 2}] * 2))
    given = save("given.json", {"routes": [{"vehicle": "van", "visits": ["a", "b"]}]})
    plan = flexvrp.json("check", day, given, "-o", "plan.csv", "-o", "plan.xlsx")
    visits = plan["routes"][0]["visits"]
    assert [(v["start"], v["setup"], v["service"]) for v in visits] == [(10, 8, 2), (20, 0, 2)]

    header, _, *rows, _ = csv.reader((tmp_path / "plan.csv").read_text().splitlines())
    cells = [[row[header.index(key)] for key in ("start", "leave", "remarks")] for row in rows]
    assert cells == [["10", "20", "setup 8"], ["20", "22", ""]]
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    (row,) = [row for tab in book for row in tab.values if "setup 8" in row]
    assert "a" in row and 20 in row
    for file in ("plan.csv", "plan.xlsx"):
        assert flexvrp.json("check", day, file)["cost"] == plan["cost"]


def vroom_steps(flexvrp, save, content):
    done = flexvrp("solve", save("input.json", content), *SEARCH, "--vroom-output")
    output = json.loads(done.stdout)
    (route,) = output["routes"]
    assert output["summary"]["setup"] == route["setup"] == sum(s["setup"] for s in route["steps"])
    return route["steps"]


def at_one_index(diagonal=0):
    jobs = [{"id": at, "location_index": 1, "setup": 120, "service": 60} for at in (1, 2)]
    return {
        "vehicles": [{"id": 1, "start_index": 0, "end_index": 0}],
        "jobs": jobs,
        "matrices": {"car": {"durations": [[0, 600], [500, diagonal]]}},
    }


def test_vrooms_setup_is_paid_once_at_a_location(flexvrp, save):
    steps = vroom_steps(flexvrp, save, at_one_index())
    times = [[step[key] for key in ("arrival", "setup", "service", "duration")] for step in steps]
    assert times == [[0, 0, 0, 0], [600, 120, 60, 600], [780, 0, 60, 600], [1340, 0, 0, 1100]]


@pytest.mark.parametrize("ends", [{"start": [5, 52]}, {"end": [5, 52]}], ids=["start", "no start"])
def test_vrooms_equal_coordinates_are_one_location(flexvrp, save, ends):
    jobs = [{"id": at, "location": [5, 52.1], "setup": 120} for at in (1, 2)]
    steps = vroom_steps(flexvrp, save, {"vehicles": [{"id": 1, **ends}], "jobs": jobs})
    assert [step["setup"] for step in steps] == [0, 120, 0, 0]


def test_vrooms_setup_is_refused_where_a_location_is_not_one_place(refusal):
    assert "setup at a shared location is not supported" in refusal(at_one_index(diagonal=5))
