"""Orders, fleets and matrices as CSV, and OSRM's table replies."""

import json

import pytest

CLEAN = """\
id,x,y,demand,service,open,close
depot,0,0,0,0,08:00,17:00
10,1.5,2,1250,10,08:30,13:00
b,3,-4,20,5,,
"""
CAPACITY = ["--capacity", 2000]
PLACES = "id,x,y\ndepot,0,0\na,1,1\nb,2,2\n"
MATRIX = [[0, 1.5, 2], [3, 0, 4], [5, 6, 0]]


def test_orders(convert):
    read = convert(CLEAN, *CAPACITY)
    assert read["depots"] == [{"id": "depot", "x": 0, "y": 0}]
    assert read["vehicles"] == [
        {"id": "vehicle", "count": 2, "capacity": 2000, "shift": [480, 1020]}
    ]
    assert read["stops"] == [
        {"id": "10", "x": 1.5, "y": 2, "demand": 1250, "service": 10, "windows": [[510, 780]]},
        {"id": "b", "x": 3, "y": -4, "demand": 20, "service": 5},
    ]
    assert read["clock_times"]


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", ";").replace("1.5", "1,5").replace("1250", "1.250"),
        "sep=|\n" + CLEAN.replace(",", "|"),
        CLEAN.replace("1.5", '"1,5"').replace("1250", '"1 250,00"'),
        CLEAN.replace("1250", '"1,250"').replace("-4", "\u22124"),
        CLEAN.replace("10,", "10.00,").replace(",20,", ",２０,"),
        CLEAN.replace("08:30", "8:30 AM").replace("13:00", "1 p.m.").replace("17:00", "17:00:00"),
        CLEAN.replace("08:30", "2030-01-31T08:30").replace("13:00", "2030-01-31 13:00"),
        CLEAN.replace(",10,08", ",0:10,08").replace(",5,", ",5 min,"),
        CLEAN.replace("service", "Service (s)")
        .replace(",10,08", ",600,08")
        .replace(",5,", ",300,"),
        CLEAN.replace("demand", "Weight (kg)").replace("1250", "1250 kg"),
        CLEAN.replace("open,close", "Window").replace("0,17", "0-17").replace("0,13", "0 to 13"),
        CLEAN.replace("id,x,y", "Order No.,X_COORD,y coord").replace("open,close", "From,Due"),
        'Orders, Monday\n,,\n"printed\nat six"\n' + CLEAN.replace("\n", ",,\n,,,\n"),
        CLEAN + "Total,,,1270,15,,\n",
    ],
    ids=range(16),
)
def test_orders_as_people_type_them(convert, text):
    assert convert(text, *CAPACITY) == convert(CLEAN, *CAPACITY)


def test_mapping_is_reported_and_can_be_overridden(flexvrp, save):
    sheet = save("orders.csv", "Name,Ref,Ost,Nord,Qty,Phone\nAnn,7,1,2,3,555\n")
    flags = ["--column", "x=Ost", "--column", "y=nord", "--column", "ignore=Qty"]
    done = flexvrp("convert", sheet, "--depot", "5,6", "--late-cost", 2, "--service", 4, *flags)
    read = json.loads(done.stdout)
    assert read["stops"] == [{"id": "7", "x": 1, "y": 2, "service": 4, "late_cost": 2}]
    assert read["depots"] == [{"id": "depot", "x": 5, "y": 6}]
    assert 'id = "Ref", x = "Ost", y = "Nord"' in done.stderr
    assert 'ignored columns: "Name", "Qty", "Phone"' in done.stderr


def test_latitude_comes_first_in_the_depot_flag(convert):
    read = convert("name;lon;lat\na;5,125;52,500\n", "--depot", "52.1,5.2", "--speed", 30)
    assert read["depots"] == [{"id": "depot", "lat": 52.1, "lon": 5.2}]
    assert read["stops"] == [{"id": "a", "lat": 52.5, "lon": 5.125}]


def test_speed_stays_in_kilometres_an_hour_over_a_distance_matrix(convert, save):
    flags = ["--speed", 30, "--distances", save("matrix.csv", "0,5\n5,0\n")]
    assert convert("id,lat,lon\ndepot,52,5\na,52,5.06\n", *flags)["travel"]["speed"] == 0.5


def test_several_windows(convert):
    text = "id,x,y,open 1,close 1,open 2,close 2\ndepot,0,0,,,,\na,1,1,1,2,5,\n"
    assert convert(text)["stops"][0]["windows"] == [[1, 2], [5, None]]


def test_fleet_capacities_follow_what_they_measure(convert, save):
    orders = (
        "id,type,x,y,volume,weight,needs\nn,depot,0,0,,,\ns,Depot,9,9,,,\na,,1,1,2,300,FRIDGE\n"
    )
    fleet = (
        "Vehicle,Count,Capacity (kg),Capacity (m3),Depot,End,Shift,Cost per hour,Skills\n"
        "van,2,900,8,S,none,8:00-12:00,30,fridge; lift\n"
    )
    read = convert(orders, "--fleet", save("fleet.csv", fleet))
    van = {"id": "van", "count": 2, "start": "s", "end": None, "capacity": [8, 900]}
    van |= {"shift": [480, 720], "duration_cost": 0.5, "skills": ["fridge", "lift"]}
    assert read["vehicles"] == [van]
    assert read["stops"][0]["skills"] == ["fridge"]


@pytest.mark.parametrize(
    ("fleet", "message"),
    [
        ("id,capacity\nvan,9\nsee you Monday\n", 'line 3: "see you Monday" has no capacity'),
        ("id,count\nvan,2\n", "fleet.capacity=HEADER"),
        ("id,capacity,start\nvan,9,8:00\n", "is a time, not a depot"),
        ("id,weight,volume\nvan,9,9\n", "1 load column"),
    ],
)
def test_fleet_refusals(refusal, save, fleet, message):
    assert message in refusal(CLEAN, "--fleet", save("fleet.csv", fleet))


def test_json_names_files_beside_it(flexvrp, root):
    folder = root / "examples" / "wholesaler"
    named = json.loads(flexvrp("convert", folder / "day.json").stdout)
    flags = ["--fleet", folder / "fleet.csv", "--times", folder / "minutes.csv"]
    flags += ["--distances", folder / "kilometres.csv"]
    flagged = json.loads(flexvrp("convert", folder / "orders.csv", *flags).stdout)
    del named["travel"]["hurry"]
    assert len(named["stops"]) == 10
    assert named | {"name": "orders"} == flagged


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN + "c,1,1,lots,0,,\n", 'line 5, column "demand": "lots" is not a number'),
        (CLEAN + "c,1,1,-1,0,,\n", 'line 5, column "demand": the value -1 is negative'),
        (CLEAN + "c,1,5,1,1,0,9:00,10:00\n", "line 5: has 8 cells, but the header has 7"),
        (CLEAN + "c,1,1,1,0,22:00,2:00\n", 'line 5, column "close": closes at "2:00"'),
        (CLEAN + "c,1,1,1,0,9,10\n", '"9" on line 5 could be hours or minutes'),
        (CLEAN + "b,1,1,1,0,,\n", 'line 5: duplicate id "b", first on line 4'),
        (CLEAN + "c,,,1,0,,\n", 'line 5: "c" has no coordinates'),
        (CLEAN + '"c,1,1\n', "line 5: a quote opens"),
        (CLEAN, "give one with --capacity"),
        ('id,x,y\ndepot,0,0\na,"1,250",1\n', "may mark thousands or decimals"),
        ("id;x;y\ndepot;0;0\na;1.250;1\n", "may mark thousands or decimals"),
        ("id,x,y,open\ndepot,0,0,1/2/30 8:00\na,1,1,2/2/30 8:00\n", "choose a day with --date"),
        ("id,x,y,open,ready\n", 'both "open" and "ready" could be the open'),
        ("id,x,y\na,1,1\n", "give --depot"),
        ("id,lat,lon\ndepot,95,1\n", "outside -90 to 90"),
        ("id,lat,lon\ndepot,1,1\n", "need a speed in km/h (--speed)"),
        ("id,address\na,1 High Street\n", "has no columns for x and y"),
        ("Nr\tOst\tNord\tAb\tBis\tMenge\tDauer\n0\t1\t1\t0\t9\t0\t0\n", "name them with --column"),
        ("Dear all,\nsee you Monday\n", "is not JSON, Solomon or VRPLIB"),
    ],
    ids=range(19),
)
def test_refusals_name_place_and_cause(refusal, content, message):
    assert message in refusal(content)


@pytest.mark.parametrize(
    "matrix",
    [
        "0,1.5,2\n3,0,4\n5,6,0\n",
        "0 1.5  2\n3 0 4\n 5 6 0\n",
        "Minutes by road\n;1,5;2\n3;;4\n5;6;\n",
        "depot,a,b\n0,1.5,2\n3,0,4\n5,6,0\n",
        "depot,0,1.5,2\na,3,0,4\nb,5,6,0\n",
        "depot,a,b\ndepot,0,1.5,2\na,3,0,4\nb,5,6,0\n",
        ",0,1,2\n0,0,1.5,2\n1,3,0,4\n2,5,6,0\n",
        "from/to,b,other,Depot,a\na,4,9,3,0\nb,0,9,5,6\nother,9,0,9,9\ndepot,2,9,0,0:01:30\n",
    ],
    ids=range(8),
)
def test_matrices_with_and_without_labels(convert, save, matrix):
    assert convert(PLACES, "--times", save("matrix.csv", matrix))["travel"] == {"time": MATRIX}


def test_matrix_with_numbers_for_labels(convert, save):
    matrix = save("matrix.csv", "2,1,0\n0,6,5\n4,0,3\n2,1.5,0\n")
    read = convert("id\n0\n1\n2\n", "--depot", 0, "--distances", matrix)
    assert read["travel"]["distance"] == MATRIX


def test_blank_cells_are_a_triangle_or_missing_roads(convert, save):
    triangle = convert(PLACES, "--times", save("matrix.csv", "0\n1,0\n2,3,0\n"))
    assert triangle["travel"]["time"] == [[0, 1, 2], [1, 0, 3], [2, 3, 0]]
    holes = convert(PLACES, "--times", save("matrix.csv", "0,1,\n1,0,inf\n2,3,0\n"))
    assert holes["travel"]["time"] == [[0, 1, None], [1, 0, None], [2, 3, 0]]


@pytest.mark.parametrize(
    ("places", "matrix", "message"),
    [
        (PLACES, "0,1\n1,0\n", "has 2 rows of 2 entries, but there are 3 depots and stops"),
        (PLACES, "0,1,2\n1,0,2\n1,2\n", "line 3: has 2 cells, not 3"),
        (PLACES, "0,1,2\n1,0,-2\n1,2,0\n", "line 2, column 3: the entry -2 is negative"),
        (PLACES, ",depot,a,c\ndepot,0,1,1\na,1,0,1\nc,1,1,0\n", 'no column is labelled "b"'),
        ("id,x,y\na,1,1\ndepot,0,0\n", "0,1\n2,0\n", "the order is in doubt"),
        (PLACES, {"code": "TooBig"}, 'OSRM answered "TooBig"'),
    ],
    ids=range(6),
)
def test_matrix_refusals(refusal, save, places, matrix, message):
    assert message in refusal(places, "--times", save("matrix.csv", matrix))


def test_osrm_reply_becomes_minutes_and_kilometres(convert, refusal, save):
    places = "id,lat,lon\ndepot,52,5\na,52.01,5\n"
    sources = [{"location": [5, 52]}, {"location": [5, 52.0101]}]
    reply = {"code": "Ok", "durations": [[0, 90], [None, 0]], "distances": [[0, 1500], [None, 0]]}
    read = convert(places, "--times", save("table.json", reply | {"sources": sources}))
    assert read["travel"] == {"time": [[0, 1.5], [None, 0]], "distance": [[0, 1.5], [None, 0]]}
    swapped = save("table.json", reply | {"sources": sources[::-1]})
    assert 'sources[0]: is at "a", not at "depot"' in refusal(places, "--times", swapped)
