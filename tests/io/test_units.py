"""Units in headers and cells, --time-unit, and the ways to write a time of day."""

import pytest

GLOBE = "id,lat,lon\ndepot,40,-75\na,40.1,-75\n"
NAMES = "id\ndepot\na\n"
MILE = 1.609344


def one_stop(headers, cells):
    return f"id;x;y;{headers}\ndepot;0;0\na;3;4;{cells}\n"


def matrix(corner, entry):
    return f"{corner},depot,a\ndepot,0,{entry}\na,{entry},0\n"


@pytest.mark.parametrize(
    ("demand", "header", "cell", "capacity"),
    [
        ("Weight (kg)", "Capacity (t)", "1.1", 1100),
        ("Tonnes", "payload_kg", "3500", 3.5),
        ("weight_lbs", "Max weight [kg]", "453.59237", 1000),
        ("Weight (lb)", "Capacity (tons)", "2", 4000),
        ("Gewicht (g)", "Nutzlast in kg", "2", 2000),
        ("demand_liters", "Capacity (m³)", "2", 2000),
        ("Volume (cu ft)", "capacity_m3", "0.28316846592", 10),
        ("Volume (l)", "Capacity (imp gal)", "100", 454.609),
        ("Volume (l)", "Capacity (US gallons)", "100", 378.5411784),
        ("Weight (kg)", "Capacity", "1.5 t", 1500),
        ("Weight (kg)", "Capacity (t)", "800 kg", 800),
    ],
)
def test_capacities_take_the_unit_of_the_demands(convert, save, demand, header, cell, capacity):
    rows = f"id,{header}\nvan,{cell}\n"
    read = convert(one_stop(demand, 1), "--fleet", save("fleet.csv", rows))
    assert read["vehicles"][0]["capacity"] == pytest.approx(capacity)
    assert read["stops"][0]["demand"] == 1


def test_a_row_of_units_below_the_header(convert, save):
    fleet = save("fleet.csv", "id,capacity\n,t\nvan,2\n")
    read = convert("id,x,y,load,service\n,-,-,kg,s\ndepot,0,0\na,3,4,5,90\n", "--fleet", fleet)
    assert (read["vehicles"][0]["capacity"], read["stops"][0]["service"]) == (2000, 1.5)


def test_each_dimension_has_its_own_unit(convert, save):
    fleet = save("fleet.csv", "id,Capacity (m3),Capacity (t)\nvan,2,3\n")
    read = convert(one_stop("Weight (kg);Litres;Pickup (t)", "5;6;0,5"), "--fleet", fleet)
    assert read["vehicles"][0]["capacity"] == [3000, 2000]
    assert read["stops"][0]["pickup"] == [500, 0]


def test_units_that_are_missing_or_do_not_fit(doubts, refusal, save):
    def fleet(header):
        return "--fleet", save("fleet.csv", f"id,{header}\nvan,2\n")

    assert doubts(one_stop("Load", 1), *fleet("Capacity (t)")) == ""
    for header, load in [("Load", "0,01"), ("Load", 1500), ("Quantity", 1)]:
        assert "unit" in doubts(one_stop(header, load), *fleet("Capacity (t)"))
    assert "two sizes" in doubts(one_stop("Litres", 1), *fleet("Capacity (gal)"))
    assert "does not fit" in refusal(one_stop("demand_liters", 1), *fleet("Capacity (t)"))
    assert '"2 l" has a unit' in refusal(one_stop("Weight (kg)", "2 l"), "--capacity", 9)


@pytest.mark.parametrize(
    ("corner", "header", "field", "value"),
    [
        (None, "Range (miles)", "max_distance", 20 * MILE),
        (None, "max_distance_m", "max_distance", 0.02),
        (None, "Cost per mile", "distance_cost", 20 / MILE),
        ("miles", "Reichweite (km)", "max_distance", 20 / MILE),
        ("Distance (m)", "Cost per km", "distance_cost", 0.02),
        ("", "Range (miles)", "max_distance", 20),
        (None, "Late cost per hour", "late_cost", 1 / 3),
        (None, "Coste por hora", "duration_cost", 1 / 3),
    ],
)
def test_ranges_and_prices(convert, save, corner, header, field, value):
    flags = ["--fleet", save("fleet.csv", f"id,{header}\nvan,20\n"), "--speed", 30]
    flags += ["--accept", "distance-unit", "--accept", "time-unit"]  # The numbers are not lifelike.
    if corner is not None:
        flags += ["--distances", save("roads.csv", matrix(corner, 9))]
    assert convert(GLOBE, *flags)["vehicles"][0][field] == pytest.approx(value)


def test_latitudes_show_that_a_matrix_is_in_kilometres(convert, save):
    flags = ["--fleet", save("fleet.csv", "id,Range (miles)\nvan,20\n"), "--speed", 30]
    flags += ["--distances", save("roads.csv", matrix("", 14))]  # 11.1 km as the crow flies.
    assert convert(GLOBE, *flags)["vehicles"][0]["max_distance"] == pytest.approx(20 * MILE)


@pytest.mark.parametrize(
    ("corner", "header", "speed"),
    [("km", "Speed (mph)", MILE), ("miles", "Speed (mph)", 1), ("metres", "speed_m_s", 3600)],
)
def test_speeds_take_the_unit_of_the_matrix(convert, save, corner, header, speed):
    flags = ["--fleet", save("fleet.csv", f"id,{header}\nvan,60\n")]
    flags += ["--distances", save("roads.csv", matrix(corner, 9))]
    assert convert(NAMES, *flags)["travel"]["speed"] == pytest.approx(speed)


@pytest.mark.parametrize(
    ("travel", "flags", "corner", "speed"),
    [({}, ["--speed", 30], "", 0.5), ({"speed": 30}, [], "", 0.5), ({}, ["--speed", 30], "m", 500)],
)
def test_a_json_problem_keeps_km_an_hour_over_a_matrix(convert, save, travel, flags, corner, speed):
    day = {"depots": [{"id": "depot", "lat": 50, "lon": 8}], "vehicles": [{"id": "van"}]}
    day |= {"stops": [{"id": "a", "lat": 50.1, "lon": 8}], "travel": travel}
    read = convert(
        day, "--distances", save("roads.csv", matrix(corner, 15_000 if corner else 15)), *flags
    )
    assert read["travel"]["speed"] == pytest.approx(speed)


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (matrix("", 1800), ["--time-unit", "s"]),
        (matrix("", 0.5), ["--time-unit", "h"]),
        (matrix("", "0:30"), ["--time-unit", "s"]),
        (matrix("seconds", 1800), []),
        (matrix("", "0.5 h"), []),
        (matrix("min", 30), ["--time-unit", "s"]),
        ("Fahrzeiten in Stunden\n" + matrix("", 0.5), []),
        ("Drives at peak hours\n" + matrix("", 30), []),
    ],
)
def test_a_matrix_of_times_becomes_minutes(convert, save, text, flags):
    read = convert(NAMES, "--times", save("roads.csv", text), "--shift", "8:00-17:00", *flags)
    assert read["travel"]["time"] == [[0, 30], [30, 0]]


@pytest.mark.parametrize(
    ("headers", "cells", "flags"),
    [
        ("service;open;close", "600;30600;46800", ["--time-unit", "s"]),
        ("service (min);open;close", "10;8,5;13", ["--time-unit", "h"]),
        ("service;open;close", "600;8:30;13:00", ["--time-unit", "s"]),
        ("serviceSeconds;tw_start_sec;tw_end_sec", "600;30600;46800", []),
        ("service;Window (s)", "600 sec;30600-46800", []),
        ("service;open;close", "0 h 10 min;0830;1300", []),
        ("service;open;close", "10;08.30;13.00", []),
        ("service;open (hhmm);close (hhmm)", "10;830;1300", []),
        ("service;open;close", "10;0830;13:00", []),
        ("service;open;close", "10;8.30 Uhr;13u00", []),
    ],
)
def test_times_become_minutes(convert, headers, cells, flags):
    stop = convert(one_stop(headers, cells), *flags)["stops"][0]
    assert (stop["service"], stop["windows"]) == (10, [[510, 780]])


@pytest.mark.parametrize(
    ("cell", "hours"),
    [
        ("1:00-3:00 PM", (13, 15)),
        ("1-3pm", (13, 15)),
        ("11:00-1:00 PM", (11, 13)),
        ("12 \u2013 2 p.m.", (12, 14)),
        ("9-11 AM", (9, 11)),
        ("9 AM to 5", (9, 17)),
        ("1 PM-3:00", (13, 15)),
        ("13:00-3 PM", (13, 15)),
        ("10am-noon", (10, 12)),
        ("0800-1200", (8, 12)),
        ("8-12 Uhr", (8, 12)),
        ("de 8h à 12h", (8, 12)),
        ("von 8:00 bis 12:00", (8, 12)),
    ],
)
def test_ranges_in_a_cell_and_in_the_shift_flag(convert, cell, hours):
    read = convert(one_stop("window", cell), "--shift", cell)
    minutes = [60 * hour for hour in hours]
    assert (read["stops"][0]["windows"], read["vehicles"][0]["shift"]) == ([minutes], minutes)


def test_padded_minutes_are_no_clock_times(convert):
    assert convert(one_stop("open;close", "0480;0600"))["stops"][0]["windows"] == [[480, 600]]


@pytest.mark.parametrize(
    ("headers", "cells", "flags", "words"),
    [
        ("Service (h);open;close", "0,5;8;12", [], "--time-unit"),
        ("Service (s);window", "600;28800-32400", [], "--time-unit"),
        ("Service (min);open;close", "5;28800;32400", [], "--time-unit s"),
        ("service;window", "600;8:00-12:00", [], "--time-unit s"),
        ("open;close", "8;12", ["--shift", "7:00-17:00"], "--time-unit h"),
        ("open;close", "830;1200", ["--shift", "7:00-17:00"], "write 9:30 or 0930"),
        ("open;close", "1:00;3:00 PM", [], "add AM or PM"),
    ],
)
def test_plain_numbers_that_could_be_two_things(doubts, headers, cells, flags, words):
    assert words in doubts(one_stop(headers, cells), *flags)


def test_time_unit_is_refused_where_it_changes_nothing(refusal):
    day = {"depots": [{"id": "hub", "x": 0, "y": 0}], "vehicles": [{"id": "van"}], "stops": []}
    assert "--time-unit is only for" in refusal(day, "--time-unit", "s")
