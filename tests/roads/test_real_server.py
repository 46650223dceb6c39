"""--osrm against a real osrm-routed."""

import json
import math
import random
import re
from http.client import HTTPConnection
from itertools import pairwise

import pytest

from osrm_rig import Osrm, corner, prepare

# The first two lie on the one-way street.
FOUR = [corner(1.5, 0), corner(4.5, 0), corner(7, 3.5), corner(2.5, 6)]
QUICK = ("--iterations", 50)


def table(server, places):
    """The server's own answer, in one request."""
    path = ";".join(f"{lon},{lat}" for lon, lat in places)
    connection = HTTPConnection(server.url.removeprefix("http://"))
    connection.request("GET", f"/table/v1/driving/{path}?annotations=duration,distance")
    reply = json.load(connection.getresponse())
    connection.close()
    return reply


def divided(matrix, unit):
    return [[max(0, entry) / unit for entry in row] for row in matrix]


def scattered(count):
    draw = random.Random(count).uniform
    return [corner(draw(0, 11), draw(0, 11)) for _ in range(count)]


def converted(flexvrp, *arguments):
    return json.loads(flexvrp("convert", *arguments).stdout)


def kilometres(line):
    def step(a, b):
        return math.hypot((a[0] - b[0]) * math.cos(math.radians(a[1])), a[1] - b[1]) * 111.2

    return sum(step(a, b) for a, b in pairwise(line))


def two_profiles(**travel):
    depot, *stops = ({"id": n, "lon": lon, "lat": lat} for n, (lon, lat) in enumerate(FOUR))
    vehicles = [{"id": "van"}, {"id": "walker", "profile": "foot"}]
    travel = {"profiles": {"foot": {"speed": 5}}} | travel
    return {"depots": [depot], "stops": stops, "vehicles": vehicles, "travel": travel}


def test_the_matrices_are_the_servers_in_minutes_and_kilometres(flexvrp, orders, car):
    travel = converted(flexvrp, orders(FOUR), "--osrm", car.url)["travel"]
    reply = table(car, FOUR)
    assert travel["time"] == divided(reply["durations"], 60)
    assert travel["distance"] == divided(reply["distances"], 1000)
    # Three blocks of 357 m along the one-way street; the way back leads round the blocks.
    assert travel["distance"][0][1] == pytest.approx(1.07, abs=0.01)
    assert travel["distance"][1][0] > 2.5


@pytest.mark.parametrize(("count", "limit", "requests"), [(203, 100, 9), (23, 7, 25), (5, 3, 9)])
def test_blocks_fit_the_limit_and_join_up(flexvrp, orders, car_data, count, limit, requests):
    places = scattered(count)
    with Osrm(car_data, "--max-table-size", "1000") as unlimited:
        reply = table(unlimited, places)
    with Osrm(car_data, "--max-table-size", str(limit)) as server:
        travel = converted(flexvrp, orders(places), "--osrm", server.url)["travel"]
        statuses = [status for _, status, _ in server.requests()]
    assert travel["time"] == divided(reply["durations"], 60)
    assert travel["distance"] == divided(reply["distances"], 1000)
    assert statuses.count(200) == requests
    assert (400 in statuses) == (limit < 100)


@pytest.fixture(scope="module")
def island_data(tmp_path_factory):
    """Two streets that meet no other: 111 m north of a street of the town, and 1.1 km south."""
    islands = [[corner(2.2, 4.2), corner(2.8, 4.2)], [corner(2.2, -2), corner(2.8, -2)]]
    return prepare(tmp_path_factory.mktemp("osrm"), islands=islands)


def along(north, count):
    return [corner(2.4 + 0.2 * n / count, north) for n in range(count)]


@pytest.mark.parametrize(
    ("places", "limit"),
    [
        (along(4.2, 100) + scattered(100), 100),
        (scattered(6) + along(4.2, 12), 7),
        (along(4.2, 11) + scattered(1), 3),
        (along(4.2, 12), 3),
    ],
    ids=["first block", "last blocks", "all but one", "all"],
)
def test_places_by_a_road_that_is_cut_off_get_what_one_request_would(
    flexvrp, orders, island_data, places, limit
):
    with Osrm(island_data, "--max-table-size", "1000") as unlimited:
        reply = table(unlimited, places)
    with Osrm(island_data, "--max-table-size", str(limit)) as server:
        travel = converted(flexvrp, orders(places), "--osrm", server.url)["travel"]
    assert travel["time"] == divided(reply["durations"], 60)
    assert travel["distance"] == divided(reply["distances"], 1000)


def test_the_way_from_a_road_that_is_cut_off_is_doubted(flexvrp, orders, island_data):
    # In their own block, the first three lie right on a road.
    with Osrm(island_data, "--max-table-size", "3") as server:
        file = orders(along(-2, 3) + FOUR[:3])
        said = flexvrp("convert", file, "--osrm", server.url, status=2).stderr
    assert said.count("waypoint lies 1.1 km") == 3


def test_each_distinct_place_is_asked_for_once(flexvrp, orders, car):
    before = len(car.requests())
    problem = converted(flexvrp, orders(FOUR * 60), "--osrm", car.url)
    [(_, _, path)] = car.requests()[before:]
    assert path.count(";") == 3
    assert len(problem["travel"]["time"]) == 4
    assert [stop["place"] for stop in problem["stops"]] == [n % 4 for n in range(1, 240)]


def test_a_converted_problem_needs_no_server(flexvrp, orders, car):
    live = flexvrp.json("solve", orders(FOUR * 2), "--osrm", car.url, *QUICK, "-o", "plan.json")
    flexvrp("convert", "orders.csv", "--osrm", car.url, "-o", "kept.json")
    assert (
        flexvrp.json("check", "orders.csv", "plan.json", "--osrm", car.url)["cost"] == live["cost"]
    )
    before = len(car.requests())
    assert flexvrp.json("check", "kept.json", "plan.json")["cost"] == live["cost"]
    flexvrp("check", "kept.json", "plan.json", "--osrm", car.url, "-o", "map.geojson")
    assert {path.split("/")[1] for _, _, path in car.requests()[before:]} == {"route"}


def test_a_batch_and_a_tradeoff_fetch_once(flexvrp, orders, car):
    before = len(car.requests())
    flexvrp("solve", orders(FOUR), orders(FOUR[:3], "b.csv"), "--osrm", car.url, *QUICK)
    flexvrp("tradeoff", "orders.csv", "--osrm", car.url, *QUICK)
    assert len(car.requests()) == before + 3


def test_each_profile_has_its_server(flexvrp, saved, car, foot):
    file = saved(two_profiles(profiles={"foot": {}}))
    done = flexvrp("convert", file, "--osrm", car.url, "--osrm", f"foot={foot.url}")
    travel = json.loads(done.stdout)["travel"]
    assert travel["time"] == divided(table(car, FOUR)["durations"], 60)
    assert travel["profiles"]["foot"]["time"] == divided(table(foot, FOUR)["durations"], 60)


def test_a_fleet_sheet_names_profiles(flexvrp, orders, tmp_path, car, foot):
    (tmp_path / "fleet.csv").write_text("id,count,profile\nvan,1,car\nwalker,1,foot\n")
    servers = ("--osrm", f"car={car.url}", "--osrm", f"foot={foot.url}")
    problem = converted(flexvrp, orders(FOUR), "--fleet", "fleet.csv", *servers)
    assert [vehicle["profile"] for vehicle in problem["vehicles"]] == ["car", "foot"]
    walks = problem["travel"]["profiles"]["foot"]["time"]
    assert walks == divided(table(foot, FOUR)["durations"], 60)


def test_profiles_and_servers_that_do_not_match_are_named(flexvrp, saved, car):
    file = saved(two_profiles())
    said = flexvrp("convert", file, "--osrm", car.url, "--osrm", f"fot={car.url}", status=2).stderr
    assert 'the profile "foot" got the same roads' in said
    assert 'no vehicle needs the roads of the profile "fot"' in said
    said = flexvrp("convert", file, "--osrm", f"car={car.url}", status=2).stderr
    assert "add --osrm foot=URL" in said


def test_a_given_matrix_is_kept_with_its_rows(flexvrp, saved, car):
    own = [[abs(row - column) for column in range(5)] for row in range(5)]
    problem = two_profiles(profiles={"foot": {"time": own}})
    for place, row in zip(problem["depots"] + problem["stops"], [4, 0, 2, 1], strict=True):
        place["place"] = row
    travel = converted(flexvrp, saved(problem), "--osrm", car.url)["travel"]
    assert travel["profiles"]["foot"]["time"] == own
    assert travel["time"][4][0] == table(car, FOUR)["durations"][0][1] / 60


def test_vroom_input_gets_what_vroom_would_fetch(flexvrp, saved, car, foot):
    def whole(reply):
        keys = ("durations", "distances")
        return {key: [[int(entry + 0.5) for entry in row] for row in reply[key]] for key in keys}

    def problem(located):
        def at(key, n):
            return {key: FOUR[n]} if located else {f"{key}_index": n}

        vehicles = [
            {"id": 1, "profile": "foot", "skills": [1], **at("end", 0)},
            {"id": 2, "costs": {"per_km": 100}, **at("start", 0), **at("end", 0)},
        ]
        jobs = [{"id": n, **at("location", row)} for n, row in enumerate([1, 2, 3, 3])]
        jobs[0]["skills"] = [1]
        return {"vehicles": vehicles, "jobs": jobs}

    def solved(*arguments):
        return json.loads(flexvrp("solve", *arguments, "--vroom-output", *QUICK).stdout)

    live = solved(saved(problem(True)), "--osrm", car.url, "--osrm", f"foot={foot.url}")
    matrices = {"car": whole(table(car, FOUR)), "foot": whole(table(foot, FOUR))}
    given = solved(saved(problem(False) | {"matrices": matrices}))
    assert len(live["routes"]) == 2
    for key in ("cost", "duration", "distance"):
        assert live["summary"][key] == given["summary"][key]
    assert "location_index" not in json.dumps(live)


def test_each_place_far_from_a_road_stops_the_run_until_it_is_accepted(flexvrp, orders, car):
    # Two and three blocks of 556 m south of the town.
    words = ("convert", orders([*FOUR, corner(3, -2), corner(3, -3)]), "--osrm", car.url)
    said = flexvrp(*words, status=2).stderr
    assert '\n  - OSRM\'s waypoint lies 1.1 km from "s4";' in said
    assert "\n    --accept far-from-road-s4 " in said
    said = flexvrp(*words, "--accept", "far-from-road-s4", status=2).stderr
    assert '1.7 km from "s5"' in said
    assert '"s4"' not in said
    flexvrp(*words, "--accept", "far-from-road")


def test_places_off_the_map_are_refused_before_most_requests(flexvrp, orders, car):
    before = len(car.requests())
    file = orders([*scattered(299), corner(3, -200)])
    assert '111.2 km from "s299"' in flexvrp("convert", file, "--osrm", car.url, status=2).stderr
    assert len(car.requests()) - before <= 4  # The diagonal and one more, of 9.


def test_real_replies_show_their_order_among_close_places(flexvrp, orders, saved, car):
    # Houses 18 m apart along a street, and 55 m back from it.
    places = [corner(2.3 + house / 20, 4.1) for house in range(8)]
    file = orders(places)
    flexvrp("convert", file, "--times", saved(table(car, places)), status=0)
    places[3], places[4] = places[4], places[3]
    said = flexvrp("convert", file, "--times", saved(table(car, places)), status=2).stderr
    assert re.search(r'is at "s[34]", not at "s[34]"', said)


def test_a_reply_for_rounded_coordinates_is_no_other_order(flexvrp, orders, saved, car):
    draw = random.Random(1).uniform
    places = [corner(draw(2, 2.4), draw(2, 2.4)) for _ in range(100)]
    reply = table(car, [(round(lon, 4), round(lat, 4)) for lon, lat in places])
    flexvrp("convert", orders(places), "--times", saved(reply), status=0)


def test_geojson_follows_the_roads(flexvrp, orders, lines, car_data):
    places = FOUR + FOUR[1:2] + [corner(n + 0.5, 8) for n in range(8)]
    with Osrm(car_data, "--max-viaroute-size", "5") as server:
        flags = ("--osrm", server.url, "--vehicles", 1, "-o", "map.geojson")
        plan = flexvrp.json("solve", orders(places), *flags, *QUICK)
    [line] = [each["coordinates"] for each in lines()]
    assert line[0] == line[-1] == list(FOUR[0])
    assert all(list(place) in line for place in places)
    assert all(min(abs(a[0] - b[0]), abs(a[1] - b[1])) < 1e-5 for a, b in pairwise(line))
    assert kilometres(line) == pytest.approx(plan["totals"]["distance"], rel=0.01)


def test_the_page_follows_the_roads(flexvrp, orders, car, page, tmp_path):
    flexvrp("solve", orders(FOUR), "--osrm", car.url, "--vehicles", 1, *QUICK, "-o", "plan.json")
    flexvrp("report", "orders.csv", "plan.json", "--osrm", car.url, "-o", "plan.html")
    page.open(tmp_path / "plan.html")
    [path] = page.each("#map .route .line", "node.getAttribute('d')")
    pixels = [tuple(map(float, each.split())) for each in re.split("[ML]", path)[1:]]
    assert len(pixels) > 10
    assert all(min(abs(a[0] - b[0]), abs(a[1] - b[1])) < 0.5 for a, b in pairwise(pixels))
    assert page.each("#map .arrows", "node.getAttribute('d').split('z').length - 1") == [4]
    assert not page.has_bad_numbers()
