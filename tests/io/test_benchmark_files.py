"""Solomon and VRPLIB files, and the ways any text file is saved."""

import re

import pytest

ROWS = """\
    0   10   10    0    0   200    0
    1   13   14    5   20    40   10
    2   7.5  10    6    0    90   10
"""
SOLOMON = f"""\
Tiné

VEHICLE
NUMBER     CAPACITY
  2          30

CUSTOMER
CUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE DATE  SERVICE TIME

{ROWS}"""
KEYS = "NAME : Tiné\nTYPE : CVRP\nDIMENSION : 3\nCAPACITY : 30\n"
COORDINATES = "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 1 1\n"
DEMANDS = "DEMAND_SECTION\n1 0\n2 5\n3 6\n"
WINDOWS = "TIME_WINDOW_SECTION\n1 0 99\n2 5 9\n3 0 50\n"
VRPLIB = KEYS + COORDINATES + DEMANDS
SHEET = "id,x,y\ndepot,0,0\nTiné,3,4\n"
JSON = '{"depots": [{"id": "Tiné", "x": 0, "y": 0}],\n"vehicles": [{"id": 1}],\n"stops": []}\n'

SAVED = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-32": lambda text: text.encode("utf-32"),
    "old mac line ends": lambda text: text.replace("\n", "\r"),
    "dos": lambda text: text.replace("\n", "\r\n") + "\x1a",
    "blank lines": lambda text: "\n" + text.replace("\n", " \n\n"),
    "no last line end": str.rstrip,
    "markdown fences": lambda text: f"```text\n{text}```\n",
}


@pytest.mark.parametrize("form", SAVED)
@pytest.mark.parametrize("text", [SOLOMON, VRPLIB, SHEET, JSON], ids=range(4))
def test_files_read_the_same_however_they_were_saved(convert, text, form):
    assert convert(SAVED[form](text)) == convert(text)


def test_solomon(convert):
    read = convert(SOLOMON)
    assert read["name"] == "Tiné"
    assert read["depots"] == [{"id": "0", "x": 10, "y": 10}]
    assert read["vehicles"] == [{"id": "vehicle", "count": 2, "capacity": 30, "shift": [0, 200]}]
    first = {"id": "1", "x": 13, "y": 14, "demand": 5, "service": 10, "windows": [[20, 40]]}
    assert read["stops"][0] == first


@pytest.mark.parametrize(
    "text",
    [
        re.sub(" +", "\t", SOLOMON),
        re.sub(" +", "\u00a0", SOLOMON),
        re.sub(r"(?m)(?<=\S)  +", ",", SOLOMON),
        re.sub(r"(?m)(?<=\S)  +", ";", SOLOMON).replace("7.5", "7,5"),
        re.sub(r"(?<= )(\d+)(?=\s)", r"\1.00", SOLOMON),
        SOLOMON.replace("7.5", "7,5"),
        SOLOMON.replace("NUMBER     CAPACITY\n  2          30", "capacity number\n30 2"),
        SOLOMON.replace("VEHICLE\nNUMBER     CAPACITY\n  2 ", "VEHICLE NUMBER 2\nCAPACITY"),
        "Saved on Monday\n" + SOLOMON,
        f"Tiné\n30\n2\n{ROWS}",
    ],
    ids=range(10),
)
def test_solomon_as_retyped(convert, text):
    assert convert(text) == convert(SOLOMON)


def test_flexible_costs(convert):
    read = convert(SOLOMON, "--costs", "flexible", "--penalty", 4, "--hurry", 0.25)
    assert (read["stops"][1]["early_cost"], read["stops"][1]["late_cost"]) == (4, 4)
    assert read["vehicles"][0]["late_cost"] == 4
    assert read["travel"]["hurry"] == [{"of": "leg", "share": 0.25, "cost": 4}]


def test_vrplib_in_any_order(convert):
    read = convert(VRPLIB + "DEPOT_SECTION\n1\n-1\nEOF\n")
    assert read["stops"][0] == {"id": "1", "x": 3, "y": 4, "demand": 5}
    assert read["travel"]["round"] == "nearest"
    assert convert("demand_section\n3 6\n1 0\n2 5\n" + COORDINATES + KEYS) == read


def test_vrplib_windows_and_prizes(convert):
    read = convert(VRPLIB + WINDOWS + "PRIZE_SECTION\n1 0\n2 8\n3 0\nVEHICLES: 1\n")
    assert "round" not in read["travel"]
    assert read["vehicles"] == [{"id": "vehicle", "count": 1, "capacity": 30, "shift": [0, 99]}]
    assert [stop["skip_cost"] for stop in read["stops"]] == [8, 0]


def test_vrplib_route_length_includes_service_if_there_is_any(convert):
    assert convert(VRPLIB + "DISTANCE: 50\n")["vehicles"][0]["max_distance"] == 50
    assert convert(VRPLIB + "DISTANCE: 50\nSERVICE_TIME: 2\n")["vehicles"][0]["shift"] == [0, 50]


@pytest.mark.parametrize(
    ("layout", "numbers"),
    [
        ("FULL_MATRIX", "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0"),
        ("UPPER_ROW", "1 2 3 4 5 6"),
        ("LOWER_COL", "1 2 3\n4 5\n6"),
        ("LOWER_ROW", "1 2 4 3 5 6"),
        ("UPPER_COL", "1 2 4 3 5 6"),
        ("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"),
        ("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"),
    ],
)
def test_vrplib_matrix_layouts_with_the_third_node_as_depot(convert, layout, numbers):
    keys = f"DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n"
    read = convert(f"{keys}EDGE_WEIGHT_SECTION\n{numbers}\nDEPOT_SECTION\n3\n")
    assert [stop["id"] for stop in read["stops"]] == ["0", "1", "3"]
    assert read["travel"]["distance"] == [[0, 2, 4, 6], [2, 0, 1, 3], [4, 1, 0, 5], [6, 3, 5, 0]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (ROWS, "give one with --capacity"),
        (SOLOMON + "3 1 1 1 0 9\n", "line 13: has 6 values"),
        (SOLOMON + "3 1 1 1 9 5 0\n", "line 13: the window closes at 5"),
        (SOLOMON + "3 1 nan 1 0 9 0\n", 'line 13: "nan" is not a number'),
        (SOLOMON + "3 1 1 1 0 1,236 0\n", "thousands or decimals"),
        (SOLOMON.replace("DEMAND  READY TIME", "READY TIME  DEMAND"), "not in Solomon's order"),
        (VRPLIB.replace("CAPACITY : 30", ""), "give one with --capacity"),
        (VRPLIB + "FIXED_EDGES_SECTION\n1 2\n", '"FIXED_EDGES_SECTION" is not supported'),
        (VRPLIB + "SCALE : 10\n", '"SCALE" is not supported'),
        (VRPLIB + "CAPACITY : 9\n", "CAPACITY is given twice"),
        (VRPLIB + "DEPOT_SECTION\n1\n2\n", "the depot has one, at node 2"),
        (VRPLIB.replace("EUC_2D", "MAN_2D"), 'EDGE_WEIGHT_TYPE: "MAN_2D" is not supported'),
        (VRPLIB.replace("CVRP", "VRPTW"), "TIME_WINDOW_SECTION is missing"),
        (VRPLIB.replace(": 3\n", ": 99999999999\n"), "above the limit"),
        (VRPLIB.removesuffix("3 6\n"), "DEMAND_SECTION: has 2 rows, but the DIMENSION is 3"),
        (VRPLIB.replace("3 6", "2 6"), "node 2 is given twice"),
        (KEYS + COORDINATES, "DEMAND_SECTION is missing"),
    ],
    ids=range(17),
)
def test_refusals_name_place_and_cause(refusal, content, message):
    assert message in refusal(content)
