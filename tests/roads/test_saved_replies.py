"""A saved table reply is checked against the problem's places."""

import json
from itertools import permutations

import pytest

METRE = 1 / 111_195  # In degrees of latitude.


def north(*metres):
    return [(8, round(50 + each * METRE, 6)) for each in metres]


def reply(waypoints, **stated):
    seconds = [[300 * (a is not b) for a in waypoints] for b in waypoints]
    located = [{"location": each, **stated} for each in waypoints]
    return {"code": "Ok", "durations": seconds, "sources": located, "destinations": located}


@pytest.fixture
def said(flexvrp, orders, saved):
    def run(places, content, status=0):
        return flexvrp("convert", orders(places), "--times", saved(content), status=status).stderr

    return run


@pytest.mark.parametrize("stated", [{}, {"distance": 0}, {"distance": 5}], ids=range(3))
def test_every_other_order_of_close_places_is_refused(said, stated):
    places = north(0, 20, 45)
    right, *others = permutations(places)
    said(places, reply(right, **stated), status=0)
    for order in others:
        assert ", not at " in said(places, reply(order, **stated), status=2)


def test_destinations_in_another_order_are_refused(said):
    places = north(0, 50, 100)
    content = reply(places) | {"destinations": reply(places[::-1])["sources"]}
    assert "destinations[" in said(places, content, status=2)


def test_a_waypoint_at_a_neighbour_is_no_other_order(said):
    # s1 lies up a track, 600 m from the road. Its nearest road is at s2's door.
    content = reply(north(0, 1000, 1000), distance=0)
    content["sources"][1]["distance"] = 600
    message = said(north(0, 1600, 1000), content, status=2)
    assert 'input.json: OSRM\'s waypoint lies 600 m from "s1";' in message
    assert "not at" not in message


def test_a_place_that_moved_since_the_request(said):
    message = said(north(0, 1300, 2000), reply(north(0, 1000, 2000), distance=4), status=2)
    assert '300 m from "s1"; the reply was made for other coordinates' in message


def test_one_place_off_the_map(said):
    content = reply(north(0, 1000, 2000), distance=0)
    content["sources"][2]["distance"] = 48_000
    message = said(north(0, 1000, 50_000), content, status=2)
    assert '48.0 km from "s2"; is that outside the server\'s map' in message


def test_without_latitudes_the_stated_distance_counts(flexvrp, saved, tmp_path):
    (tmp_path / "plane.csv").write_text("id,x,y\ndepot,0,0\na,1,1\n")
    table = saved(reply(north(0, 0), distance=700_000))
    done = flexvrp("convert", "plane.csv", "--times", table, status=2)
    assert '700.0 km from "depot"' in done.stderr


def test_only_a_tiny_negative_entry_is_zero(flexvrp, orders, saved, said):
    content = {"code": "Ok", "durations": [[-0.1, -0.4], [60, 0]]}
    done = flexvrp("convert", orders(north(0, 1)), "--times", saved(content))
    assert json.loads(done.stdout)["travel"]["time"] == [[0, 0], [1, 0]]
    content["durations"][1][0] = -60
    assert "durations[1][0]: -60 is negative" in said(north(0, 1), content, status=2)


@pytest.mark.parametrize("code", [{}, {"code": "TooBig"}])
def test_the_servers_error_is_passed_on(said, code):
    content = code | {"message": "Too many table coordinates"}
    assert "Too many table coordinates" in said(north(0, 1), content, status=2)


def test_vroom_input_takes_no_reply_in_minutes(flexvrp, saved):
    problem = {
        "vehicles": [{"id": 1, "start_index": 0}],
        "jobs": [{"id": 1, "location_index": 1}],
        "matrix": [[0, 1], [1, 0]],
    }
    table = saved(reply(north(0, 1)), "table.json")
    assert "in seconds" in flexvrp("convert", saved(problem), "--times", table, status=2).stderr
