"""PyVRP's dialect of VRPLIB with its .sol files, and TSPLIB's distances."""

import random

import pytest


def vrplib(kind, nodes, **parts):
    """A part that is a list becomes a section of numbered rows, and any other a key."""
    text = f"NAME: tiny\nTYPE: {kind}\nDIMENSION: {len(nodes)}\n"
    for name, part in ({"edge_weight_type": "EUC_2D", "node_coord": nodes} | parts).items():
        if name == "depot":
            text += f"DEPOT_SECTION\n{part}\n"
        elif isinstance(part, list):
            rows = "".join(f"{number} {row}\n" for number, row in enumerate(part, 1))
            text += f"{name.upper()}_SECTION\n{rows}"
        else:
            text += f"{name.upper()}: {part}\n"
    return text + "EOF\n"


LINE = ["0 0", "10 0", "20 0", "30 0"]
DEPOTS = vrplib(
    "MDVRPTW",
    LINE,
    vehicles=3,
    capacity=9,
    vehicles_max_duration=70,
    demand=[0, 4, 5, 0],
    time_window=["0 100", "0 90", "0 90", "5 200"],
    vehicles_depot=[1, 1, 4],
    depot="1\n4",
)
MIXED = vrplib(
    "HFVRP",
    LINE,
    vehicles=4,
    demand=[0, 4, 5, 6],
    capacity=[5, 20, 5, 5],
    vehicles_fixed_cost=[1, 100, 1, 1],
    vehicles_unit_distance_cost=[2, 3, 2, 2],
)
TRIPS = vrplib(
    "MTVRPTWR",
    LINE,
    vehicles=1,
    capacity=6,
    vehicles_max_reloads=2,
    demand=[0, 4, 5, 6],
    time_window=["0 500"] * 4,
    release_time=[0, 0, 50, 0],
    vehicles_reload_depot=[1],
)
BACKHAULS = vrplib(
    "VRPB", ["0 0", "1 1", "3 0", "3 4"], capacity=9, demand=[0, 4, 0, 0], backhaul=[0, 0, 5, 3]
)


@pytest.fixture
def check(flexvrp, save):
    def run(problem, solution, *flags, **options):
        return flexvrp.json(
            "check", save("p.vrp", problem), save("p.sol", solution), *flags, **options
        )

    return run


def test_each_vehicle_has_its_depot_and_that_depots_hours(convert):
    read = convert(DEPOTS)
    assert [each["id"] for each in read["depots"] + read["stops"]] == ["0", "3", "1", "2"]
    limits = {"capacity": 9, "max_duration": 70}
    assert read["vehicles"] == [
        {"id": "vehicle#1-2", "count": 2, "start": "0", "shift": [0, 100], **limits},
        {"id": "vehicle#3", "count": 1, "start": "3", "shift": [5, 200], **limits},
    ]


def test_a_matrix_follows_the_depots_to_the_front(convert):
    keys = "DIMENSION: 4\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3 4 5 6\n"
    read = convert(keys + "DEPOT_SECTION\n4 2 -1\n")
    assert read["travel"]["distance"] == [[0, 5, 3, 6], [5, 0, 1, 4], [3, 1, 0, 2], [6, 4, 2, 0]]


def test_equal_vehicles_are_one_type_wherever_they_stand(convert):
    assert convert(MIXED)["vehicles"] == [
        {"id": "vehicle#1+3-4", "count": 3, "capacity": 5, "fixed_cost": 1, "distance_cost": 2},
        {"id": "vehicle#2", "count": 1, "capacity": 20, "fixed_cost": 100, "distance_cost": 3},
    ]


def test_route_k_belongs_to_vehicle_k(flexvrp, check, tmp_path):
    # The large one drives 60 for 100 + 3 * 60, and a small one 20 for 1 + 2 * 20.
    assert check(MIXED, "Route #1:\nRoute #2: 2 3\nRoute #4: 1\n")["cost"] == 321
    assert (
        check(MIXED, "Route #1: 2 3\nRoute #2: 1\n", status=3)["violations"][0]["rule"]
        == "capacity"
    )
    check(MIXED, "Route #2: 1 2 3\n", "-o", "out.sol")
    assert (tmp_path / "out.sol").read_text() == "Route #1:\nRoute #2: 1 2 3\nCost 280\n"
    flexvrp("convert", "p.vrp", "-o", "p.json")
    assert flexvrp.json("check", "p.json", "out.sol")["cost"] == 280


def test_a_route_without_a_vehicle_is_refused(flexvrp, save):
    done = flexvrp("check", save("p.vrp", MIXED), save("p.sol", "Route #5: 1 2 3\n"), status=2)
    assert 'line 1: route k belongs to vehicle k, but "5" is not one of 1 to 4' in done.stderr


def test_more_routes_than_a_type_has_vehicles_are_written_with_its_id(check, tmp_path):
    solution = "Route #2: 2\nRoute #1 (vehicle#2): 3\nRoute #3: 1\n"
    plan = check(MIXED, solution, "-o", "out.sol", status=3)
    assert check(MIXED, (tmp_path / "out.sol").read_text(), status=3)["cost"] == plan["cost"]


def test_a_long_list_of_alternating_vehicles_keeps_its_numbers(check):
    problem = vrplib("HFVRP", LINE[:2], vehicles_unit_distance_cost=[1, 2] * 1000)
    assert [check(problem, f"Route #{k}: 1\n")["cost"] for k in (1999, 2000)] == [20, 40]


@pytest.mark.parametrize(("size", "counts"), [(1, [1]), (2, [1, 1]), (4, [3, 1]), (8, [6, 2])])
def test_the_flag_for_vehicles_keeps_the_shares_of_a_mixed_fleet(convert, size, counts):
    assert [each["count"] for each in convert(MIXED, "--vehicles", size)["vehicles"]] == counts


@pytest.mark.parametrize("seed", range(12))
def test_skills_admit_exactly_the_allowed_clients(convert, seed):
    rng = random.Random(seed)
    clients = range(2, rng.choice([4, 30]))
    lists = [{c for c in clients if rng.random() < 0.6} for _ in range(rng.randint(1, 6))]
    allowed = [" ".join(map(str, each)) for each in lists]
    # Fixed costs tell the vehicles apart.
    parts = {"vehicles_allowed_clients": allowed, "vehicles_fixed_cost": list(range(len(lists)))}
    read = convert(vrplib("VRP", ["0 0"] * (len(clients) + 1), **parts))
    for vehicle, wanted in zip(read["vehicles"], lists, strict=True):
        has = set(vehicle.get("skills", []))
        admitted = [stop for stop in read["stops"] if set(stop.get("skills", [])) <= has]
        assert {int(stop["id"]) + 1 for stop in admitted} == wanted
    skills = {skill for stop in read["stops"] for skill in stop.get("skills", [])}
    assert len(skills) <= min(len(lists), len(clients))


def test_a_depot_inside_a_route_is_a_reload(convert, check, tmp_path):
    assert convert(TRIPS)["vehicles"][0]["reloads"] == {"at": ["0"], "max": 2}
    solution = "Route #1: 1 0 2 0 3\nCost 120\n"
    plan = check(TRIPS, solution, "-o", "out.sol")
    assert (tmp_path / "out.sol").read_text() == solution
    # Stop 2 is released at 50, and 20 away.
    assert plan["routes"][0]["visits"][2]["start"] == 70


def test_backhauls_come_after_at_least_one_delivery(convert, check):
    read = convert(BACKHAULS)
    assert [stop.get("pickup") for stop in read["stops"]] == [None, 5, 3]
    roads = [[0, 1, None, None], [1, 0, 2, 4], [3, None, 0, 4], [5, None, 4, 0]]
    assert (read["travel"]["distance"], read["travel"]["round"]) == (roads, "nearest")
    assert convert(read) == read
    assert convert(BACKHAULS, "--round", "dimacs")["travel"]["distance"][0][1] == 1.4
    assert check(BACKHAULS, "Route #1: 1 2 3\n")["cost"] == 12
    for routes in "Route #1: 2 1 3\n", "Route #1: 1 2\nRoute #2: 3\n":
        assert check(BACKHAULS, routes, status=3)["violations"][0]["rule"] == "road"


def test_backhauls_stay_last_on_another_matrix(convert, save):
    read = convert(BACKHAULS, "--distances", save("m.csv", "7,7,7,7\n" * 4))
    assert read["travel"]["distance"][0] == [0, 7, None, None]


def test_other_types_mix_pickups_and_deliveries_in_several_dimensions(convert):
    parts = {"linehaul": ["0 0", "1 2"], "backhaul": ["0 0", "3 0"], "capacity": ["5 6"]}
    read = convert(vrplib("VRPSPD", LINE[:2], **parts))
    assert read["stops"] == [{"id": "1", "x": 10, "y": 0, "demand": [1, 2], "pickup": [3, 0]}]
    assert "distance" not in read["travel"]


def test_shipments(convert):
    rows = ["0 0 99 0 0 0", "-4 5 60 2 3 0", "4 0 50 1 0 2"]
    read = convert(vrplib("PDPTW", LINE[:3], capacity=5, pickup_and_delivery=rows))
    assert read["shipments"] == [{"pickup": "2", "delivery": "1", "load": 4}]
    assert read["stops"][0] == {"id": "1", "x": 10, "y": 0, "service": 2, "windows": [[5, 60]]}
    assert read["vehicles"][0]["shift"] == [0, 99]


@pytest.mark.parametrize(
    ("kind", "nodes", "flags", "distance"),
    [
        ("CEIL_2D", ["0 0", "1 1"], [], 2),
        ("CEIL_2D", ["0 0", "3 4"], [], 5),
        ("CEIL_2D", ["0 0", "1 1"], ["--round", "dimacs"], 1.4),
        ("ATT", ["0 0", "10 30"], [], 10),  # The root of 1000 / 10.
        ("ATT", ["0 0", "10 31"], [], 11),  # 10.3 goes up.
        ("ATT", ["0 0", "10 31"], ["--round", "nearest"], 10),
        # A degree is 6378.388 * 3.141592 / 180 = 111.32, and the result is cut after adding 1.
        ("GEO", ["0 0", "0 1"], [], 112),
        ("GEO", ["0 0", "0.30 0"], [], 56),  # Half a degree.
        ("GEO", ["-0.45 0", "1.45 0"], [], 279),  # 2.5 degrees, if degrees are cut and not rounded.
        ("GEO", ["60 0", "60 180"], [], 6680),  # 60 degrees, over the pole.
        ("GEO", ["0 0", "0 1"], ["--round", "dimacs"], 111.3),
    ],
)
def test_tsplib_distances(check, kind, nodes, flags, distance):
    plan = check(vrplib("TSP", nodes, edge_weight_type=kind), "Route #1: 1\n", *flags)
    assert plan["cost"] == pytest.approx(2 * distance)


def test_geo_is_latitude_then_longitude_in_degrees_and_minutes(convert):
    depot = convert(vrplib("TSP", ["48.30 -2.15", "0 0"], edge_weight_type="GEO"))["depots"][0]
    assert (depot["lat"], depot["lon"]) == pytest.approx((48.5, -2.25))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            DEPOTS.replace("\n3 4\n", "\n3 2\n"),
            "line 26, VEHICLES_DEPOT_SECTION: node 2 is not a depot",
        ),
        (DEPOTS.replace("\n3 4\n", "\n3 9\n"), "node 9 is outside 1 to 4"),
        (DEPOTS.replace("\n3 4\n", "\n2 4\n"), "vehicle 2 is given twice"),
        (DEPOTS.replace("1\n4\nEOF", "1\n1\n"), "line 29, DEPOT_SECTION: node 1 is given twice"),
        (DEPOTS.partition("\nDEPOT_SECTION")[0], "DEPOT_SECTION is missing"),
        (
            MIXED.replace("VEHICLES: 4", "VEHICLES: 999999"),
            "has 4 rows, but the number of VEHICLES",
        ),
        (MIXED.replace("VEHICLES: 4", "VEHICLES: 1e12"), "above the limit"),
        (MIXED.replace("VEHICLES: 4", "CAPACITY: 4"), "there is a CAPACITY_SECTION too"),
        (MIXED.replace("2 100", "2 -100"), "VEHICLES_FIXED_COST_SECTION: value -100 is negative"),
        (MIXED.replace("3 5\n4 6", "3 5 1\n4 6"), "DEMAND_SECTION: expected 2 numbers, found 3"),
        (TRIPS.partition("VEHICLES_RELOAD")[0], "VEHICLES_RELOAD_DEPOT_SECTION is missing"),
        (BACKHAULS.partition("BACKHAUL_")[0], "BACKHAUL_SECTION is missing"),
        (BACKHAULS.replace("2 0\n3 5", "2 1\n3 5"), "node 2 has a demand too"),
        (vrplib("VRP", LINE, mutually_exclusive_group=["1 3"]), "node 1 is a depot"),
        (vrplib("TSP", ["0 0"] * 12_001, edge_weight_type="ATT"), "above the limit of 12000"),
        (vrplib("TSP", ["0 0", "1e300 0"], edge_weight_type="ATT"), "beyond the limit"),
    ],
    ids=range(16),
)
def test_refusals_name_place_and_cause(refusal, content, message):
    assert message in refusal(content)


@pytest.mark.parametrize(
    ("stated", "flags", "remark"),
    [
        # There and back over a distance of 1.414.
        ("2", [], None),
        ("2.83", ["--round", "none"], None),
        ("2.83", [], "states the cost 2.83, which is what --round none gives: 2.828427125"),
        ("2.8", ["--round", "none"], "which is what --round dimacs gives: 2.8"),
        ("2", ["--round", "none"], "which is what --round nearest gives: 2"),
        ("28", [], "which is in tenths what --round dimacs gives: 2.8"),
        ("28", ["--round", "dimacs"], "which is this cost in tenths"),
        ("2828", [], "which is in thousandths what --round none gives"),
        ("0.02828", [], "which is in hundreds what --round none gives"),
        ("7", [], "states the cost 7, but its routes cost 2 here"),
    ],
)
@pytest.mark.parametrize("kind", ["VRP", "VRPB"])
def test_check_explains_a_stated_cost(flexvrp, save, kind, stated, flags, remark):
    problem = save("p.vrp", vrplib(kind, ["0 0", "1 1"], backhaul=[0, 0]))
    said = flexvrp("check", problem, save("p.sol", f"Route #1: 1\nCost: {stated}\n"), *flags).stderr
    assert remark in said if remark else said == ""
