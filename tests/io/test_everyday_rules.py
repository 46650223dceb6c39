"""Split orders, alternatives, usual drivers, balance, relations and rides: in, out and refused."""

import csv
import json

import pytest

SEARCH = ["--iterations", 300, "--threads", 1]
FLEET = "vehicle,capacity,share\nNorth,10,1\nSouth,10,0.5\n"
ORDERS = """Order,X,Y,Demand,Split,Usual driver,Locked to,One of,Same route,After stop,First or last
Depot,0,0,,,,,,,,
site,10,0,12,4,"north, South",,,,,
home,0,9,1,,,,Parcel 1,,,
locker,5,0,1,,,,parcel 1,,,
key,4,4,1,,,south,,A,,First
door,6,6,1,,,,,a,key,
"""


def problem(*stops, **top):
    return {
        "depots": [{"id": "hub", "x": 0, "y": 0}],
        "vehicles": [{"id": "van", "count": 2, "capacity": 10}, {"id": "bike", "capacity": 1}],
        "stops": [
            {"id": "abcd"[at], "x": 10 * (at + 1), "y": 0, **stop} for at, stop in enumerate(stops)
        ],
        **top,
    }


def test_a_sheet_states_each_rule(convert, save):
    flags = ["--fleet", save("fleet.csv", FLEET), "--usual-cost", 7, "--balance", "stops"]
    read = convert(ORDERS, *flags)
    site = read["stops"][0]
    assert (site["split"], site["usual"]) == (4, {"vehicles": ["North", "South"], "cost": 7})
    assert read["alternatives"] == [{"stops": ["home", "locker"]}]
    assert read["relations"] == [
        {"stops": ["key"], "vehicle": "South", "at": "first"},
        {"stops": ["key", "door"]},
        {"stops": ["key", "door"], "order": "listed"},
    ]
    assert read["balance"] == {"of": "stops", "cost": 1}
    assert [vehicle.get("share") for vehicle in read["vehicles"]] == [None, 0.5]


def test_a_shipments_row_has_its_ride_and_its_end(convert):
    rows = "id,from x,from y,to x,to y,Max ride,First or last\nr,1,1,5,5,0:20,last\n"
    read = convert(rows, "--depot", "0,0")
    assert read["shipments"][0]["max_ride"] == 20
    assert read["relations"] == [{"stops": [read["shipments"][0]["delivery"]], "at": "last"}]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (",south,", ",west,", 'line 6: there is no vehicle "west"'),
        (",key,\n", ",lock,\n", 'line 7: there is no stop "lock"'),
        ("First\n", "early\n", "neither first nor last"),
    ],
)
def test_a_sheets_fault_has_its_line(flexvrp, save, old, new, said):
    files = [save("orders.csv", ORDERS.replace(old, new)), "--fleet", save("fleet.csv", FLEET)]
    assert said in flexvrp("convert", *files, "--usual-cost", 7, status=2).stderr


@pytest.mark.parametrize(("flag", "parts"), [("--split", [25, None]), ("--split-all", [25, 4])])
def test_the_flag_splits_orders_in_whole_units(flexvrp, convert, save, flag, parts):
    rows = "id,x,y,pallets\ndepot,0,0,\nsite,10,0,25\nshop,10,0,4\n"
    assert [stop.get("split") for stop in convert(rows, "--capacity", 10, flag)["stops"]] == parts
    plan = flexvrp.json("solve", save("orders.csv", rows), "--capacity", 10, flag, *SEARCH)
    assert plan["cost"] == pytest.approx(60)


def test_groups_of_a_vrplib_file_are_alternatives(convert):
    nodes = "NODE_COORD_SECTION\n1 0 0\n2 1 0\n3 2 0\n4 3 0\n"
    groups = "MUTUALLY_EXCLUSIVE_GROUP_SECTION\n1 4 2\n2 3\n"
    read = convert(f"TYPE: GVRP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\n{nodes}{groups}")
    assert read["alternatives"] == [{"stops": ["3", "1"]}]


@pytest.mark.parametrize("sheet", ["plan.csv", "plan.xlsx"])
def test_a_drivers_sheet_keeps_the_parts(flexvrp, save, sheet):
    day = save("day.json", problem({"demand": 15, "split": 3}, {"demand": 5}))
    solved = flexvrp("solve", day, *SEARCH, "-o", sheet).stdout
    assert "2 of 3 parts" in solved and "2 of 2 stops served" in solved
    assert flexvrp.json("check", day, sheet)["cost"] == pytest.approx(60)


def test_a_drivers_sheet_says_who_brings_how_much(flexvrp, save, tmp_path):
    day = save("day.json", problem({"demand": 15, "split": 3}, {"demand": 5}))
    flexvrp("solve", day, *SEARCH, "-o", "plan.csv")
    rows = csv.DictReader((tmp_path / "plan.csv").read_text().splitlines())
    brought = sorted((row["parts"], row["demand"]) for row in rows if row["stop"] == "a")
    assert brought == [("1", "5"), ("2", "10")]
    assert "cannot hold the parts" in flexvrp("solve", day, "-o", "plan.sol", status=2).stderr


def relations(*each):
    return problem({}, {}, {}, relations=list(each))


RIDE = [{"pickup": "a", "delivery": "b", "max_ride": 15}]


@pytest.mark.parametrize(
    ("day", "said"),
    [
        (
            relations({"stops": ["a"], "vehicle": "van"}, {"stops": ["a"], "vehicle": "bike"}),
            'relations[0] locks stop "a" to "van", but relations[1] locks it to "bike"',
        ),
        (
            relations({"stops": ["a", "b"], "vehicle": "van"}, {"stops": ["b"], "vehicle": "bike"}),
            'relations[0] locks stop "a" to "van", but relations[1] locks stop "b"',
        ),
        (
            relations(
                {"stops": list("abc"), "at": "last"}, {"stops": list("ca"), "order": "listed"}
            ),
            'relations[1] puts stop "c" before stop "a", but with relations[0] it comes after',
        ),
        (
            relations({"stops": ["b", "a"], "order": "listed"}) | {"shipments": RIDE},
            "but with shipments[0] it comes after",
        ),
        (
            relations({"stops": ["a", "b"], "at": "first"}, {"stops": ["b"], "at": "first"}),
            'relations[0] puts stop "a" first in its route, but relations[1] puts stop "b"',
        ),
        (relations({"stops": ["a"], "vehicle": "bus"}), 'there is no vehicle "bus"'),
        (problem({"usual": {"vehicles": ["bus"], "cost": 1}}), 'there is no vehicle "bus"'),
        (problem({"split": 0}), "split: is 0"),
        (problem({"split": 2}, {}, shipments=RIDE), 'shipments[0]: "a" has a split'),
        (
            problem({}, {}, shipments=RIDE, alternatives=[{"stops": ["a"]}]),
            'alternatives[0]: stops: "a" is also in shipments[0]',
        ),
    ],
)
def test_rules_that_contradict_each_other_are_named(flexvrp, save, day, said):
    assert said in flexvrp("solve", save("day.json", day), status=2).stderr


@pytest.mark.parametrize(
    ("day", "routes", "said"),
    [
        (
            problem({"demand": 4, "split": 2}),
            ["a", "a"],
            "split: the visits to stop a have 4 parts",
        ),
        (problem({"split": 2}), ["aa"], "split: route 1 (van) visits stop a twice in one trip"),
        (problem({}, {}, alternatives=[{"stops": ["a", "b"]}]), ["ab"], "are both served"),
        (relations({"stops": ["a", "b"]}), ["ac", "b"], "must share a route"),
        (relations({"stops": ["a", "b"], "order": "direct"}), ["acb"], "b right after stop a"),
        (relations({"stops": ["a"], "at": "last"}), ["abc"], "does not end with stop a"),
        (relations({"stops": ["a"], "vehicle": "bike"}), ["abc"], "which is locked to bike"),
        (problem({}, {}, {}, shipments=RIDE), ["acb"], "within 15: it takes at least 30"),
    ],
)
def test_check_names_the_broken_rule(flexvrp, save, day, routes, said):
    plan = {"routes": [{"vehicle": "van", "visits": list(each)} for each in routes]}
    assert said in flexvrp("check", save("day.json", day), save("plan.json", plan), status=3).stdout


@pytest.mark.parametrize(
    ("day", "said"),
    [
        (problem({"demand": 30, "split": 2}), "even in one of its 2 parts, demand 15 is above"),
        (problem({"demand": 30, "split": 30}), "hold fewer than its 30 parts"),
        (problem({}, {"x": 40}, shipments=RIDE), "the shortest ride is 30, above the max_ride"),
        (
            problem({"demand": 5}, relations=[{"stops": ["a"], "vehicle": "bike"}]),
            "it is locked to bike, which cannot take it",
        ),
    ],
)
def test_an_unserved_stop_has_its_reason(flexvrp, save, day, said):
    plan = flexvrp.json("solve", save("day.json", day), *SEARCH, status=3)
    assert said in plan["unserved"][0]["reason"]


def test_alternatives_that_are_left_out_count_as_one(flexvrp, save):
    day = problem({"skills": "x"}, {"skills": "x"}, alternatives=[{"stops": ["a", "b"]}])
    plan = json.loads(flexvrp("solve", save("day.json", day), *SEARCH, "--json", status=3).stdout)
    assert (len(plan["unserved"]), len(plan["violations"])) == (2, 1)
