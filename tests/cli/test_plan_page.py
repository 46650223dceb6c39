"""The plan's page, in a real browser."""

import math

import pytest
from selenium.webdriver import Keys

from browser import HOSTILE
from problems import QUICK, line, load, plan_of, routes_of, save, scattered

VIEWS = ("#map .route[aria-current]", "#timeline .row[aria-current][data-route]", "#sheet .sheet")


@pytest.fixture
def show(flexvrp, page, tmp_path):
    """Opens the page of a problem's plan, or of the given routes, and returns the plan."""

    def run(problem, *routes, flags=()):
        file = save(tmp_path / "problem.json", problem) if isinstance(problem, dict) else problem
        given = [save(tmp_path / "given.json", plan_of(*routes))] if routes else QUICK
        command = "check" if routes else "solve"
        plan = flexvrp.json(command, file, *given, *flags, "-o", "plan.html", status=None)
        page.open(tmp_path / "plan.html")
        assert not page.has_bad_numbers()
        return plan

    return run


def marked(page):
    """The route that each view marks."""
    return [page.each(view, "Number(node.dataset.route)") for view in VIEWS]


def cross():
    """Four routes of two stops each, to the east, north, west and south."""
    ways = {"e": (1, 0), "n": (0, 1), "w": (-1, 0), "s": (0, -1)}
    stops = [
        {"id": f"{way}{n}", "x": 10 * n * x, "y": 10 * n * y, "service": 5}
        for way, (x, y) in ways.items()
        for n in (1, 2)
    ]
    return line(count=4) | {"stops": stops}, *([f"{way}1", f"{way}2"] for way in ways)


def test_it_shows_the_plans_figures_and_loads_nothing(show, page, root):
    plan = show(root / "examples/grocer.json")
    assert page.driver.title == "Grocer's morning round: plan"
    assert float(page.texts("#totals dd")[0]) == round(plan["cost"], 2)
    costs = {row[0]: float(row[1]) for row in page.rows("#costs")}
    assert costs["Vehicles"] == 30 * len(plan["routes"])
    assert sum(costs.values()) == pytest.approx(plan["cost"], abs=0.03)
    assert page.count("#map .route") == page.count("#timeline .row") == len(plan["routes"])
    assert page.count("#search .curve") == 1
    assert len(page.printed()) == 1 + len(plan["routes"])
    assert page.run("return performance.getEntriesByType('resource')") == []


def test_a_choice_in_one_view_is_marked_in_the_others(show, page):
    show(*cross())
    assert marked(page) == [[], [], [1]]
    page.click("#timeline [data-route='2'] button")
    assert marked(page) == [[2], [2], [2]]

    page.mouse(page.centre("#map [data-route='3'] .dots"))  # On the leg between w1 and w2.
    assert marked(page) == [[3], [3], [3]]
    assert page.text("#details h2") == "van"

    x, y = page.centre("#map .depot")
    page.mouse((x + (page.centre("#map [data-route='1'] .dots")[0] - x) * 20 / 15, y))
    assert marked(page) == [[1], [1], [1]]
    assert page.text("#details h2") == "e2"
    assert "e2" in page.text("#timeline .visit[aria-current]")
    assert "e2" in page.text("#sheet [aria-current]")

    page.click("#sheet-route option:nth-child(4)")
    assert marked(page) == [[4], [4], [4]]


def test_the_map_zooms_and_moves(show, page):
    show(*cross())

    def arm():
        return math.dist(page.centre("#map .depot"), page.centre("#map [data-route='1'] .dots"))

    (x, y), length = page.centre("#map .depot"), arm()
    page.click("#map-in")
    assert arm() == pytest.approx(1.5 * length, abs=1)
    page.mouse((x, y), (x - 20, y), (x - 40, y + 10))
    assert page.centre("#map .depot") == pytest.approx((x - 40, y + 10), abs=1)
    assert marked(page)[0] == []  # A drag is no click.
    page.click("#map-fit")
    assert (*page.centre("#map .depot"), arm()) == pytest.approx((x, y, length), abs=1)


def test_the_timeline_is_to_scale_and_the_curve_has_the_chosen_time(show, page):
    # It leaves at 0 and drives 10, of which it saves 2; so s1 starts at 8, 3 late, for 3 * 4.
    # Service ends at 18, it reaches s2 at 28, and waits 22.
    problem = line(stops=2, latest_departure=0) | {"travel": {"hurry": [{"share": 0.2, "cost": 1}]}}
    problem["stops"][0].update(windows=[[0, 5]], late_cost=4, service=10)
    problem["stops"][1].update(windows=[[50, 60]])
    show(problem, ["s1", "s2"])
    page.click("#details .leg-list button")
    assert page.texts("#details .callout") == ["8 costs 12", "8 costs 2"]
    assert "late by 3" in page.text("#details .remark")
    assert page.run(
        "const curve = document.querySelector('#details .curve');"
        "const dot = document.querySelector('#details .point');"
        "return curve.isPointInStroke(new DOMPoint(dot.cx.baseVal.value, dot.cy.baseVal.value))"
    )

    def widths(kind):
        return page.each(f"#timeline .visit .{kind}", "node.getBBox().width")

    unit = widths("service")[0] / 10
    for kind, times in {
        "driving": [8, 10],
        "waiting": [22],
        "window": [5, 10],
        "bought": [2],
    }.items():
        assert widths(kind) == pytest.approx([unit * time for time in times], abs=0.5), kind
    assert widths("late") == pytest.approx([3 * unit + 5], abs=0.5)  # And half of its sign.
    page.click("#timeline-in")
    assert widths("service")[0] == pytest.approx(20 * unit, abs=0.5)


def test_the_keyboard_reaches_everything(show, page):
    show(*cross())
    page.press(Keys.TAB, "W2", Keys.ENTER)
    assert page.text("#details h2") == "w2"
    page.press(Keys.ESCAPE)
    assert marked(page)[0] == []

    def tab_into(selector):
        for _ in range(12):
            page.press(Keys.TAB)
            if page.count(f"{selector}:focus-within"):
                return
        pytest.fail(f"Tab does not reach {selector}")

    tab_into("#map")
    x, y = page.centre("#map .depot")
    page.press(Keys.LEFT, "+")
    assert page.centre("#map .depot") == pytest.approx((x + 60 * 1.5, y), abs=1)
    tab_into("#timeline")
    page.press(Keys.HOME, Keys.DOWN, Keys.RIGHT, Keys.RIGHT)
    assert marked(page) == [[2], [2], [2]]
    assert page.text("#announcer") == "Route 2, n2, 25"
    assert "n2" in page.text("#timeline :focus")


def test_on_a_phone(show, page):
    page.resize(360, 740, phone=True)
    problem, *routes = cross()
    show(problem | {"name": "long" * 40}, *routes)
    page.touch([page.centre("#map [data-route='3'] .dots")])
    page.until(lambda: marked(page) == [[3], [3], [3]])
    assert page.width() == 360

    x, y = page.centre("#map .depot")
    before = page.centre("#map [data-route='3'] .dots")[0]
    page.touch(*([(x - gap, y), (x + gap, y)] for gap in (50, 55, 60)))
    after = page.centre("#map [data-route='3'] .dots")[0]
    assert x - after == pytest.approx(1.2 * (x - before), abs=3)


def test_colour_is_never_the_only_sign(show, page):
    show(*cross())
    assert sorted(page.texts("#map .route-number")) == ["1", "2", "3", "4"]
    assert page.texts("#timeline .chip") == ["1", "2", "3", "4"]
    shapes = page.each("#timeline-legend path", "node.getAttribute('d')")
    assert len(set(shapes)) == len(shapes) == 7


def test_each_driver_gets_a_sheet_of_paper(show, page):
    problem, *routes = cross()
    show(problem, *routes)
    overview, *sheets = page.printed()
    assert "Costs by kind" in overview
    stops = [stop for route in routes for stop in route]
    assert [[stop for stop in stops if stop in sheet] for sheet in sheets] == routes

    page.run("window.print = () => {}")  # Its dialog would wait for a person.
    page.click("#timeline [data-route='3'] button")
    page.click("#print-one")
    (sheet,) = page.printed()
    assert "Route 3" in sheet and "w2" in sheet
    page.click("#print-all")
    assert len(page.printed()) == 4


def test_hostile_ids_stay_text(show, page):
    problem = line(HOSTILE[0], len(HOSTILE) + 1, id=HOSTILE[1])
    for stop, name in zip(problem["stops"], HOSTILE, strict=False):
        stop["id"] = name
    problem["stops"][-1].update(id="<b>far</b>", skills=[HOSTILE[0]])
    plan = show(problem)
    assert page.text("h1") == HOSTILE[0]
    assert page.rows("#unserved") == [["<b>far</b>", "any time", plan["unserved"][0]["reason"]]]
    assert [row[1] for row in page.rows("#sheet")[1:-1]] == routes_of(plan)[0]
    page.click("#timeline button")
    for name in routes_of(plan)[0]:
        page.press(Keys.RIGHT)
        assert page.text("#details h2") == name
    assert page.is_unharmed()


def test_5000_stops_make_a_small_document(show, page):
    problem = scattered(5000)
    names = [stop["id"] for stop in problem["stops"]]
    show(problem, *(names[at : at + 10] for at in range(0, 5000, 10)))
    assert page.count("#timeline .row") == 500
    assert page.count("#timeline .row svg") < 30
    page.find("#find").send_keys("s4995")
    page.until(lambda: marked(page) == [[500], [500], [500]])
    page.until(lambda: page.count("#timeline .visit[aria-current] svg"))
    assert page.count("*") < 7500


def test_a_long_route_is_listed_in_parts_and_printed_whole(show, page):
    show(line(stops=250), [f"s{n}" for n in range(1, 251)])
    page.find("#find").send_keys("s200")
    assert page.count("#timeline .visit") == 200
    page.click("#next")
    assert page.count("#timeline .visit") == 50
    assert "s201" in page.text("#timeline .visit[aria-current]")
    assert "s201" in page.text("#sheet [aria-current]")
    assert {f"s{n}" for n in range(1, 251)} <= set("".join(page.printed()[1:]).split())


def test_without_coordinates_there_is_no_map(show, page):
    problem = line(stops=1) | {"depots": [{"id": "hub"}], "stops": [{"id": "s1"}]}
    show(problem | {"travel": {"time": [[0, 4], [6, 0]]}})
    assert page.count("#map") == 0
    assert page.rows("#sheet")[-1][1:3] == ["hub", "10"]


def test_latitudes_and_longitudes_keep_their_shape_across_the_date_line(show, page):
    # At 60 degrees north, 0.2 degrees east are as far as 0.1 north.
    places = {"hub": (60, 179.9), "east": (60, -179.9), "north": (60.1, 179.9)}
    hub, *stops = ({"id": name, "lat": lat, "lon": lon} for name, (lat, lon) in places.items())
    problem = line(count=2) | {"depots": [hub], "stops": stops, "travel": {"speed": 50}}
    show(problem, ["east"], ["north"])
    x, y = page.centre("#map .depot")
    east, north = (page.centre(f"#map [data-route='{n}'] .dots") for n in (1, 2))
    assert east[0] - x == pytest.approx(y - north[1], rel=0.01) and east[0] > x + 100
    assert " km" in page.text("#map")


def test_open_routes_from_several_depots_by_the_clock(show, page):
    problem = line(stops=1, start="yard", end=None, shift=["08:00", "12:00"])
    problem["depots"].append({"id": "yard", "x": 40, "y": 0})
    show(problem)
    rows = page.rows("#sheet")
    assert [row[1] for row in rows] == ["yard", "s1", "End of the route"]
    assert rows[1][2] == "08:30"
    assert page.each("#map .line", "node.getAttribute('d').split('L').length") == [2]


def test_unserved_stops_and_broken_rules_come_with_reasons(show, page):
    problem = line(stops=4, capacity=1)
    problem["stops"][0].update(windows=[[0, 5]])
    problem["stops"][2].update(skip_cost=7)
    plan = show(problem, ["s1", "s2"])
    assert page.texts("#verdict .badge") == [
        "1 stop unserved",
        "1 optional stop skipped",
        "2 rules broken",
    ]
    reasons = {entry["stop"]: entry["reason"] for entry in plan["unserved"]}
    assert [row[2] for row in page.rows("#unserved")] == [reasons["s4"], reasons["s3"]]
    assert [row[0] for row in page.rows("#violations")] == ["capacity", "time"]
    page.click("#unserved button")
    assert reasons["s4"] in page.text("#details")
    page.find("#find").send_keys("s1")
    assert page.text("#details .callout") == "10 is not allowed"


@pytest.mark.parametrize("stops", [0, 2])
def test_a_plan_without_routes(show, page, stops):
    show(line(stops=stops, capacity=0.5), flags=["--accept", "load-unit"])
    assert "no routes" in page.text("#details")
    assert len(page.rows("#unserved")) == stops


def test_a_toll(show, page, root, tmp_path):
    show(root / "examples/tunnel.json")
    page.open((tmp_path / "plan.html").as_uri() + "#stop=court")
    assert "pay the toll of 9" in page.text("#details .remark")
    assert page.texts("#details .callout")[1].endswith("min costs 9")


def test_every_stop_of_every_case_and_example_can_be_chosen(show, page, root):
    files = [
        *root.glob("tests/cases/*.json"),
        *root.glob("examples/*/day.json"),
        root / "tests/io/every_field.json",
    ]
    assert len(files) > 15
    for file in files:
        plan = show(file)
        for stop in sum(routes_of(plan), [entry["stop"] for entry in plan["unserved"]]):
            page.run("location.hash = new URLSearchParams({stop: arguments[0]})", stop)
            page.settle()
            assert page.text("#details h2") == stop, file
            assert page.count("#details .curve") and not page.has_bad_numbers(), file


def test_report_keeps_the_search_of_a_plan_that_has_one(flexvrp, page, tmp_path):
    file = save(tmp_path / "p.json", scattered())
    flexvrp("solve", file, *QUICK, "-o", "plan.json", "-o", "plan.sol", "-o", "solved.html")
    assert flexvrp("report", file, "plan.json").stdout == (tmp_path / "solved.html").read_text()

    flexvrp("report", file, "plan.sol", "-o", "bare.html")
    page.open(tmp_path / "bare.html")
    assert "without a record" in page.text("#search")

    edited = save(tmp_path / "edited.json", load(tmp_path / "plan.json") | {"cost": 1})
    done = flexvrp("report", file, edited)
    assert "says that it costs 1," in done.stderr and '"history"' not in done.stdout


def test_report_refuses_bad_outputs_and_shows_bad_plans(flexvrp, tmp_path):
    file = save(tmp_path / "p.json", line())
    given = save(tmp_path / "given.html", plan_of(["s1"]) | {"search": "not ours"})
    assert ".html" in flexvrp("report", file, given, "-o", "plan.pdf", status=2).stderr
    flexvrp("report", file, given, "-o", given, status=2)
    assert "s2 is not served" in flexvrp("report", file, given, "-o", "x.HTML", status=3).stderr
    assert (tmp_path / "x.HTML").read_text().startswith("<!doctype html>")


def test_a_directory_takes_pages(flexvrp, tmp_path):
    files = [save(tmp_path / f"{name}.json", line(name)) for name in "ab"]
    flexvrp("solve", *files, *QUICK, "-o", "plans", "--format", "html")
    assert '"problem": "b"' in (tmp_path / "plans/b.html").read_text()
    assert ".html" in flexvrp("solve", files[0], "-o", "plan.pdf", status=2).stderr


@pytest.mark.parametrize(
    ("change", "route"),
    [
        ({"travel": {"time": [[0, None, 1], [1, 0, 1], [1, 1, 0]]}}, ["s1", "s2"]),
        ({}, ["s1", "s2", "s1"]),
        ({"stops": [{"id": name, "x": 0, "y": 0} for name in ("s1", "s2")]}, ["s1", "s2"]),
        ({"stops": [{"id": "s1", "x": 1e14, "y": 1e-9, "windows": [[0, 1e15]]}]}, ["s1"]),
        (
            {
                "stops": [{"id": "s1", "x": 1, "y": 1}, {"id": "s2"}],
                "travel": {"time": [[1] * 3] * 3},
            },
            ["s2", "s1"],
        ),
    ],
    ids=["no road", "visited twice", "all in one place", "huge numbers", "some coordinates"],
)
def test_odd_routes_can_be_walked(show, page, change, route):
    show(line(stops=2) | change, route)
    page.click("#timeline button")
    for stop in route:
        page.press(Keys.RIGHT)
        assert page.text("#details h2") == stop
        assert not page.has_bad_numbers()
    page.click("#map-fit")
    assert page.count("#map .route[aria-current]") == 1 and not page.has_bad_numbers()
