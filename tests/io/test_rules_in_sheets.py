"""The working day and goods in order and fleet sheets."""

import json

import pytest

DEPOTS = "id,type,x,y,open\nhub,depot,0,0,\ndock,depot,9,9,\na,,3,4,8:00\n"
CAPACITY = ["--capacity", 99]


def lunch(duration, first, last):
    return {"duration": duration, "windows": [[first, last]], "due_after": 360}


@pytest.fixture
def fleet(save):
    """fleet(columns) is the flag for a sheet of one vehicle."""

    def write(columns):
        rows = (";".join(["id", *columns]), ";".join(["van", *map(str, columns.values())]))
        return "--fleet", save("fleet.csv", "\n".join(rows) + "\n")

    return write


@pytest.mark.parametrize(
    ("columns", "fields"),
    [
        ({"Max hours": "7,5"}, {"max_duration": 450}),
        ({"MaxHours": 8}, {"max_duration": 480}),
        ({"Max hours": "8:30"}, {"max_duration": 510}),
        ({"max_duration": 480}, {"max_duration": 480}),
        ({"Max duration": "7.5 hours"}, {"max_duration": 450}),
        ({"Max drive (h)": 4, "Max stops": 12}, {"max_drive": 240, "max_stops": 12}),
        (
            {"Overtime after (h)": 8, "Overtime per hour": 30},
            {"overtime": {"after": 480, "cost": 0.5}},
        ),
        (
            {"Overtime after": "8:00", "Overtime cost (EUR/h)": 30},
            {"overtime": {"after": 480, "cost": 0.5}},
        ),
        ({"overtime_after": 480, "overtime_cost": 2}, {"overtime": {"after": 480, "cost": 2}}),
        ({"Overtime cost": 2}, {"late_cost": 2}),
        ({"Break (min)": 30, "Break window": "12:00-13:30"}, {"breaks": [lunch(30, 720, 810)]}),
        (
            {"Break from": "12:00", "Break to": "1 PM", "Break length": "0:45"},
            {"breaks": [lunch(45, 720, 780)]},
        ),
        ({"Lunch": "12:00-12:30"}, {"breaks": [lunch(30, 720, 720)]}),
        ({"Break start": "12:00", "Break end": "12:30"}, {"breaks": [lunch(30, 720, 720)]}),
        (
            {
                "Break 1": 10,
                "Break 1 window": "9:00-10:00",
                "Break 2": 30,
                "Break 2 window": "12:00-13:00",
            },
            {"breaks": [lunch(10, 540, 600), lunch(30, 720, 780)]},
        ),
        ({"Speed factor": "0,8"}, {"speed_factor": 0.8}),
        ({"Reloads": "yes"}, {"reloads": {"at": ["hub"]}}),
        ({"Reloads": 2, "Reload time": 15}, {"reloads": {"at": ["hub"], "service": 15, "max": 2}}),
        (
            {"Reload at": "Dock, hub", "Max trips": 3},
            {"reloads": {"at": ["dock", "hub"], "max": 2}},
        ),
        ({"Reloads": "no", "Reload time": 15}, {}),
        ({"Reloads": 0, "Break": 0, "Max hours": "-", "Overtime after": ""}, {}),
    ],
)
def test_fleet_columns(convert, fleet, columns, fields):
    read = convert(DEPOTS, *fleet(columns))
    assert read["vehicles"] == [{"id": "van", "count": 1, "start": "hub", **fields}]


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"Max stops": "2,5"}, 'column "Max stops": 2.5 is not a whole number'),
        ({"Speed factor": 0}, 'column "Speed factor": must be above 0'),
        ({"Overtime after": 480, "Overtime per hour": ""}, "has overtime, but no price"),
        ({"Overtime after": "", "Overtime per hour": 9}, "but not after how long"),
        ({"Break": "", "Break window": "12:00-13:00"}, "is empty, but the break has a window"),
        ({"Break": "12:00"}, '"12:00" is a time of day'),
        ({"Break start": "12:00"}, "has a break with no length"),
        ({"Reload at": "dokc"}, 'there is no depot "dokc"; the nearest id is "dock"'),
        ({"Max trips": 0}, "must be at least 1"),
    ],
)
def test_fleet_refusals(refusal, fleet, columns, message):
    said = refusal(DEPOTS, *fleet(columns))
    assert "fleet.csv: line 2" in said
    assert message in said


def test_a_new_column_is_named_and_can_be_ignored(flexvrp, save, fleet):
    words = ["convert", save("orders.csv", DEPOTS), *fleet({"Max hours": 8})]
    assert 'max_duration = "Max hours"' in flexvrp(*words).stderr
    assert "max_duration" not in flexvrp(*words, "--column", "fleet.ignore=Max hours").stdout


@pytest.mark.parametrize(
    ("axes", "header", "flags", "speed", "factors"),
    [
        ("lat,lon", "Speed", [], 30, [1, 1.5]),
        ("lat,lon", "Speed", ["--speed", 60], 60, [0.5, 0.75]),
        ("lat,lon", "Speed (mph)", [], 48.28032, [1, 1.5]),
        ("lat,lon", "Speed", ["--distances", "roads.csv"], 0.5, [1, 1.5]),
        ("x,y", "Speed (km/h)", [], 0.5, [1, 1.5]),
        ("x,y", "Speed", [], 30, [1, 1.5]),
        ("x,y", "Speed", ["--times", "roads.csv"], None, [1, 1]),
    ],
)
def test_speeds_of_a_fleet(convert, save, axes, header, flags, speed, factors):
    save("roads.csv", "0,5\n5,0\n")
    vehicles = save("fleet.csv", f"id,{header}\nslow,30\nfast,45\n")
    read = convert(f"id,{axes}\nhub,1,1\na,2,2\n", "--fleet", vehicles, *flags)
    assert read["travel"].get("speed") == pytest.approx(speed)
    assert [each.get("speed_factor", 1) for each in read["vehicles"]] == pytest.approx(factors)


def test_a_fleet_names_the_profiles_of_a_json_problem(convert, refusal, save):
    day = {"depots": [{"id": "hub", "x": 0, "y": 0}], "stops": [], "vehicles": "fleet.csv"}
    day["travel"] = {"profiles": {"bike": {"speed": 2}}}
    save("fleet.csv", "id,profile\nvan,\ncargo,Bike\n")
    assert [each.get("profile") for each in convert(day)["vehicles"]] == [None, "bike"]
    save("fleet.csv", "id,profile\ncargo,bkie\n")
    assert 'line 2, column "profile": there is no profile "bkie"' in refusal(day)


@pytest.mark.parametrize(
    ("headers", "cells", "fields"),
    [
        ("Priority,Release", "3,9:30", {"priority": 3, "release": 570}),
        ("Demand,Returns", "4,2", {"demand": 4, "pickup": 2}),
        ("Demand,Pickup", "4,0", {"demand": 4}),
        ("Pickup (kg)", "2 kg", {"pickup": 2}),
        ("Type,Demand", "Pickup,4", {"pickup": 4}),
        ("Kg,Pallets,Pickup pallets", "9,1,2", {"demand": [9, 1], "pickup": [0, 2]}),
    ],
)
def test_order_columns(convert, headers, cells, fields):
    flags = [] if "priority" in fields else ["--capacity", "9,9" if "Pallets" in headers else 9]
    read = convert(f"id,x,y,{headers}\nhub,0,0\na,3,4,{cells}\n", *flags)
    assert read["stops"] == [{"id": "a", "x": 3, "y": 4, **fields}]


def test_columns_whose_cells_do_not_suit_their_names(convert, doubts, fleet):
    text = "id,x,y,Pickup,Release,Pickup by,Deliver to,Place\nhub,0,0\n"
    text += "a,3,4,8:30,v2 final,9:00,Reception,7\n"
    assert doubts(text).count("is not read") == 3
    assert convert(text, "--accept", "unread-column")["stops"] == [{"id": "a", "x": 3, "y": 4}]
    flags = fleet({"Speed": "fast", "Break": "as agreed", "Profile": "senior", "Paid hours": 8})
    assert doubts(DEPOTS, *flags).count("is not read") == 3
    read = convert(DEPOTS, *flags, "--accept", "unread-column")
    assert read["vehicles"] == [{"id": "van", "count": 1, "start": "hub"}]


def test_the_longest_day_without_a_break(convert, fleet):
    read = convert(DEPOTS, *fleet({"Break": "12:00-12:30", "Break due after (h)": 4}))
    assert read["vehicles"][0]["breaks"][0]["due_after"] == 240


def test_overtime_that_dwarfs_the_wage(doubts, fleet):
    columns = {"Shift": "8:00-18:00", "Cost per hour": 24, "Overtime after (h)": 8}
    assert "is for a minute" in doubts(DEPOTS, *fleet(columns | {"Overtime rate": 12}))
    assert doubts(DEPOTS, *fleet(columns | {"Overtime rate": 0.2})) == ""


def test_orders_share_the_rows_of_a_matrix(convert, save):
    read = convert("id,place\nhub,1\na,0\nb,0\n", "--times", save("roads.csv", "0,5\n7,0\n"))
    assert [each["place"] for each in read["depots"] + read["stops"]] == [1, 0, 0]


def test_shipments_by_coordinates(convert):
    read = convert(
        "Order,From X,From Y,To X,To Y,Kg,Pickup window,Window,Service,Pickup service,Prize\n"
        "both,1,2,3,4,7,8:00-9:00,9:00-10:00,5,2,40\nout,,,5,6,1,,,,,\nback,7,8,,,2,,,,,\n",
        *CAPACITY,
        "--depot=0,0",
    )
    assert read["stops"] == [
        {"id": "both pickup", "x": 1, "y": 2, "service": 2, "windows": [[480, 540]]},
        {"id": "both", "x": 3, "y": 4, "service": 5, "windows": [[540, 600]]},
        {"id": "out", "x": 5, "y": 6, "demand": 1},
        {"id": "back", "x": 7, "y": 8, "pickup": 2},
    ]
    assert read["shipments"] == [
        {"pickup": "both pickup", "delivery": "both", "load": 7, "skip_cost": 40}
    ]


BY_ID = """\
id,type,from,to,load,open,service
hub,depot,,,,,
mill,,,,,8:00,5
shop,,,,,,3
flour,,mill,shop,4,,
bran,,Mill,hub,2,11:00,
"""


def test_shipments_between_rows_share_their_places(convert, save):
    roads = save("roads.csv", ",shop,hub,mill\nshop,0,1,2\nhub,3,0,4\nmill,5,6,0\n")
    read = convert(BY_ID, *CAPACITY, "--times", roads)
    assert read["shipments"] == [
        {"pickup": "mill", "delivery": "shop", "load": 4},
        {"pickup": "bran pickup", "delivery": "bran delivery", "load": 2},
    ]
    assert read["stops"] == [
        {"id": "mill", "demand": 0, "service": 5, "windows": [[480, None]]},
        {"id": "shop", "demand": 0, "service": 3},
        {"id": "bran pickup", "place": 1, "service": 5, "windows": [[480, None]]},
        {"id": "bran delivery", "place": 0, "windows": [[660, None]]},
    ]
    assert read["travel"]["time"] == [[0, 4, 3], [6, 0, 5], [1, 2, 0]]


@pytest.mark.parametrize(
    ("header", "rows", "pickup", "delivery"),
    [
        ("Pickup at", "a,1,1,,\nb,2,2,4,a", "a", "b"),
        ("Deliver to", "a,1,1,4,b\nb,2,2,,", "a", "b"),
        ("Pickup at", "a,1,1,3,\nb,2,2,4,a", "b pickup", "b"),
    ],
)
def test_a_row_is_one_end_of_its_shipment(convert, header, rows, pickup, delivery):
    read = convert(f"id,x,y,load,{header}\nhub,0,0,,\n{rows}\n", *CAPACITY)
    assert read["shipments"] == [{"pickup": pickup, "delivery": delivery, "load": 4}]
    positions = {stop["id"]: stop["x"] for stop in read["stops"]}
    assert (positions[pickup], positions[delivery]) == (1, 2)


def test_numbers_under_from_and_to_are_a_window_unless_the_type_says_shipment(convert):
    sheet = "id,type,x,y,from,to\n0,depot,0,0,,\n1,,1,1,,\n2,,2,2,,\n3,{},1,2\n"
    assert convert(sheet.format(",3,3"))["stops"][2]["windows"] == [[1, 2]]
    assert convert(sheet.format("shipment,,"))["shipments"] == [{"pickup": "1", "delivery": "2"}]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("priority\nhub,0,0,\na,1,1,1\nb,1,1,high", 'line 3, column "priority": "1" is not low,'),
        ("pickup\nhub,0,0,\na,1,1,2", "give one with --capacity"),
        ("kg,m3,pickup\nhub,0,0,,,\na,1,1,1,1,2", 'line 3: the pickup "pickup" fits no single'),
        ("from,to\nhub,0,0,,\na,1,1,,\ns,,,a,hub\nt,,,a,hbu", "line 5: there is no stop or depot"),
        ("from\nhub,0,0,\na,1,1,\ns,,,a", 'line 4: "s" has no coordinates'),
        ("from\nhub,0,0,\nmill,1,1,\ns,2,2,mil", '"mil"; the nearest id is "mill"'),
        ("from x\nhub,0,0,", "has no column for from_y"),
    ],
)
def test_order_refusals(refusal, rows, message):
    assert message in refusal(f"id,x,y,{rows}\n")


def test_the_example_pair(flexvrp, root):
    laundry = root / "examples" / "laundry"
    done = flexvrp("convert", laundry / "orders.csv", "--fleet", laundry / "fleet.csv")
    assert "ignored" not in done.stderr
    assert json.loads(done.stdout)["shipments"] == [
        {"pickup": "Tailor", "delivery": "Uniforms delivery", "load": 2}
    ]
