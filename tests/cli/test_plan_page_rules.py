"""The working day and goods on the plan's page, in a real browser."""

import pytest
from selenium.webdriver import Keys

from browser import HOSTILE
from problems import line, save

ROUTE = ["s1", "s2", "hub", "s3", "s4"]


def day(**vehicle):
    """The van leaves at 0, drives 10 between neighbours, and serves each stop for 5.

    s1 10-15, s2 25-30, a break at 40-55 on the way back, reload 65-75, s3 105-110, s4 120-125,
    back at 165. It drives 120. A shipment of 2 rides from s2 through the reload to s4.
    """
    rules = {
        "capacity": 6,
        "latest_departure": 0,
        "breaks": [{"duration": 15, "windows": [[40, 40]]}],
        "overtime": {"after": 150, "cost": 2},
        "reloads": {"at": ["hub"], "service": 10, "max": 2},
    }
    problem = line(stops=4, **rules | vehicle)
    for stop in problem["stops"]:
        stop["service"] = 5
    problem["stops"][0]["pickup"] = 3
    return problem | {"shipments": [{"pickup": "s2", "delivery": "s4", "load": 2}]}


@pytest.fixture
def show(flexvrp, page, tmp_path):
    def run(problem, route=ROUTE, status=0):
        depot = problem["depots"][0]["id"]
        visits = [{"stop": name, "reload": name == depot} for name in route]
        plan = save(tmp_path / "given.json", {"routes": [{"vehicle": "van", "visits": visits}]})
        flexvrp("check", save(tmp_path / "day.json", problem), plan, "-o", "a.html", status=status)
        page.open(tmp_path / "a.html")
        page.click("#timeline [data-route='1'] button")
        assert not page.has_bad_numbers()

    return run


def facts(page):
    return dict(zip(page.texts("#details dt"), page.texts("#details dd"), strict=True))


def test_breaks_and_reloads_are_on_the_timeline_to_scale(show, page):
    show(day())

    def ends(kind):
        (box,) = page.each(f"#timeline [data-route='1'] .{kind}", "node.getBBox()")
        return box["x"], box["x"] + box["width"]

    left, right = ends("driving")
    for kind, times in [("break", (40, 55)), ("reloading", (65, 75))]:
        drawn = [165 * (x - left) / (right - left) for x in ends(kind)]
        assert drawn == pytest.approx(times, abs=0.2)
    labels = page.texts("#timeline .visit button > span")
    assert labels == ["1. s1", "2. s2", "Trip 2 from hub", "3. s3", "4. s4"]
    assert "Break" in page.text("#timeline-legend") and "Reload" in page.text("#timeline-legend")


def test_overtime_and_limits_are_shown_against_their_use(show, page):
    show(day(max_duration=200, max_drive=130, max_stops=3, max_distance=500), status=3)
    assert {row[0]: row[1] for row in page.rows("#costs")} == {"Distance": "120", "Overtime": "30"}
    expected = {
        "Distance": "120 of 500",
        "Duration": "165 of 200",
        "Driving": "120 of 130",
        "Stops": "4 of 3",
        "Reloads": "1 of 2",
        "Highest load": "5 of 6",
        "Overtime": "15, costs 30",
        "Breaks": "40–55",
    }
    assert facts(page).items() >= expected.items()
    assert page.texts("#details .facts .bad") == ["4 of 3"]


def test_the_sheet_and_the_chart_follow_the_load(show, page):
    show(day())
    names = page.texts("#sheet th")
    columns = [names.index(name) for name in ("Stop", "Time", "On board")]
    assert [[row[at] for at in columns] for row in page.rows("#sheet")] == [
        ["hub", "0", "2"],
        ["s1", "10", "4"],  # 1 off, 3 on.
        ["s2", "25", "5"],  # 1 off, and the shipment on.
        ["Break", "40", ""],
        ["hub", "65", "4"],  # The 3 off, and 2 on.
        ["s3", "105", "3"],
        ["s4", "120", "0"],
        ["hub", "165", ""],
    ]
    notes = [row[names.index("Notes")].split(";")[0] for row in page.rows("#sheet")]
    assert notes[:-1:2] == ["Loads 2", "Collects 2 for s4", "Loads 2", "Delivers 2 from s2"]
    assert page.each("#details .loads svg", "node.ariaLabel")[0].endswith("2 / 4 / 5 / 4 / 3 / 0")


def test_trips_and_shipments_are_on_the_map_and_their_ends_lead_to_each_other(show, page):
    show(day())
    dashes = page.each("#map .route .line", "node.getAttribute('stroke-dasharray')")
    assert len(set(dashes)) == len(dashes) == 2
    assert page.centre("#map .reload") == pytest.approx(page.centre("#map .depot"), abs=1)
    (arc,) = page.each("#map .shipment", "node.getBBox()")
    (dots,) = page.each("#map .dots", "node.getBBox()")
    assert arc["width"] == pytest.approx(dots["width"] * 20 / 30, abs=1)

    page.press(Keys.RIGHT, Keys.RIGHT)
    assert facts(page)["Collects 2 for"] == "s4"
    assert "s4" in page.text("#timeline .partner")
    page.click("#partner")
    assert (facts(page)["Delivers 2 from"], facts(page)["Trip"]) == ("s2", "2 of 2")
    assert "s4" in page.text("#timeline .visit[aria-current]")
    assert page.rows("#sheet")[6] == page.texts("#sheet [aria-current] td")


@pytest.mark.parametrize("route", [["hub", "s1"], ["s1", "hub", "hub", "s3", "hub"], ["s4", "s2"]])
def test_routes_that_break_the_rules_of_goods_can_be_walked(show, page, route):
    show(
        day(breaks=[{"duration": 5, "windows": [[1000, 1000]], "always": True}], max_duration=500),
        route,
        status=3,
    )
    for _ in route:
        page.press(Keys.RIGHT)
        assert not page.has_bad_numbers()
    assert page.rows("#violations")


def test_a_skipped_shipment_is_optional_and_hostile_ids_stay_text(show, page):
    problem = day(reloads={"at": [HOSTILE[0]]})
    problem["depots"][0]["id"], problem["stops"][3]["id"] = HOSTILE[:2]
    problem["shipments"][0].update(delivery=HOSTILE[1], skip_cost=7)
    show(problem, ["s1", HOSTILE[0], "s3"])
    assert "2 optional stops skipped" in page.text("#verdict")
    page.click("#unserved button")
    assert facts(page)["Collects 2 for"] == HOSTILE[1]
    assert facts(page)["Cost if both are skipped"] == "7"
    assert page.is_unharmed() and not page.has_bad_numbers()


def test_a_setup_comes_before_the_service(show, page):
    problem = line(stops=2, latest_departure=0)
    problem["stops"][0].update(setup=8, service=2, kind="food")
    show(problem, ["s1", "s2"])
    page.click("#timeline .visit button")
    shown = facts(page)
    assert (shown["Setup"], shown["Service"], shown["Kind"]) == ("10–18", "18–20", "food")


def test_a_stop_shows_what_binds_it(flexvrp, page, tmp_path):
    problem = line(stops=4, count=2, capacity=2)
    problem["stops"][0] |= {"demand": 3, "split": 3, "usual": {"vehicles": "van", "cost": 1}}
    problem["alternatives"] = [{"stops": ["s2", "s3"]}]
    problem["relations"] = [{"stops": ["s4"], "vehicle": "van", "at": "last"}]
    for stop in problem["stops"][1:]:
        stop["demand"] = 0
    first = [{"stop": "s1", "parts": 2}, {"stop": "s2"}, {"stop": "s4"}]
    routes = [{"visits": first}, {"visits": [{"stop": "s1", "parts": 1}]}]
    plan = save(tmp_path / "given.json", {"routes": routes})
    flexvrp("check", save(tmp_path / "day.json", problem), plan, "-o", "a.html")
    page.open(tmp_path / "a.html")
    assert "3 of 3" in " ".join(page.texts("#totals")[0].split())
    page.click("#timeline [data-route='1'] button")
    page.click("#details .leg-list button")
    assert (facts(page)["Demand"], facts(page)["Usual driver"]) == ("2", "van")
    assert page.texts("#details dd button") == ["Route 1: 2", "Route 2: 1"]
    page.click("#next")
    page.click("#details dd button:last-child")
    assert "An alternative is served" in page.texts("#details")[0]
