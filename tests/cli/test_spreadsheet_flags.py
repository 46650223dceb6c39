"""The flags that turn a spreadsheet into a problem, and convert."""

import json

import pytest

from problems import QUICK, SOLOMON, load, save

ORDERS = "Order,X,Y,Demand,Ready,Due,Colour\na,10,0,4,0,8,red\nb,20,0,6,0,100,blue\n"


@pytest.fixture
def convert(flexvrp, tmp_path):
    def convert(*flags, orders=ORDERS):
        return json.loads(flexvrp("convert", save(tmp_path / "orders.csv", orders), *flags).stdout)

    return convert


def test_a_spreadsheet_is_planned_and_its_mapping_is_told(flexvrp, tmp_path):
    flags = ["--depot", "0,0", "--vehicles", 1, "--capacity", 10, "--late-cost", 3]
    done = flexvrp("solve", save(tmp_path / "orders.csv", ORDERS), *flags, "--json", *QUICK)
    assert json.loads(done.stdout)["cost"] == pytest.approx(40 + 2 * 3)
    assert "Due" in done.stderr
    assert "Colour" in done.stderr


def test_a_missing_capacity_is_asked_for(flexvrp, tmp_path):
    file = save(tmp_path / "orders.csv", ORDERS)
    assert "--capacity" in flexvrp("solve", file, "--depot", "0,0", status=2).stderr


def test_flags_describe_depot_fleet_and_stops(convert):
    flags = "--depot -3,-4 --vehicles 2 --capacity 9 --shift 0-480 --open-routes --speed 2"
    problem = convert(*flags.split(), "--service", 7, "--early-cost", 1, "--late-cost", 5)
    [depot], [vehicle], stop = problem["depots"], problem["vehicles"], problem["stops"][0]
    assert (depot["x"], depot["y"], problem["travel"]["speed"]) == (-3, -4, 2)
    assert (vehicle["count"], vehicle["shift"], vehicle["end"]) == (2, [0, 480], None)
    assert vehicle["capacity"] in (9, [9])
    assert (stop["service"], stop["early_cost"], stop["late_cost"]) == (7, 1, 5)


def test_columns_can_be_named_and_ignored(convert):
    columns = ["--column", "id=Colour", "--column", "ignore=Order", "--column", "ignore=Demand"]
    problem = convert("--depot", "blue", *columns)
    assert [place["id"] for place in problem["depots"] + problem["stops"]] == ["blue", "red"]


def test_matrices_come_from_files(convert, tmp_path):
    flags = ["--distances", save(tmp_path / "km.csv", "0,1\n2,0\n")]
    flags += ["--times", save(tmp_path / "minutes.csv", "0,3\n4,0\n")]
    travel = convert("--depot", "hub", *flags, orders="id,service\nhub,0\na,5\n")["travel"]
    assert (travel["distance"], travel["time"]) == ([[0, 1], [2, 0]], [[0, 3], [4, 0]])


def test_an_encoding_can_be_named(flexvrp, tmp_path):
    (tmp_path / "orders.csv").write_bytes("id,x,y\nŁódź,3,4\n".encode("cp1250"))
    plan = flexvrp.json(
        "solve", "orders.csv", "--depot", "0,0", "--encoding", "windows-1250", *QUICK
    )
    assert plan["routes"][0]["visits"][0]["stop"] == "Łódź"


def test_a_converted_problem_needs_no_flags(flexvrp, tmp_path):
    file = save(tmp_path / "pair.txt", SOLOMON)
    flags = ["--costs", "flexible", "--vehicles", 1]
    assert flexvrp("convert", file, *flags, "-o", "pair.json").stdout == ""
    assert load(tmp_path / "pair.json")["name"] == "PAIR"
    assert flexvrp.json("solve", "pair.json", *QUICK)["cost"] == pytest.approx(50)
    assert ".json" in flexvrp("convert", file, "-o", "pair.vrp", status=2).stderr
