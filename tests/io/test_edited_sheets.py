"""A drivers' sheet after a person's edit gives the routes that were meant, or names the line."""

import csv
import io
import json

import openpyxl
import pytest

PLACES = {"a": (10, 0), "b": (10, 7), "c": (25, 7), "d": (-10, 0), "e": (-10, -12), "f": (0, 30)}
DAY = {
    "depots": [{"id": "hub", "x": 0, "y": 0}, {"id": "yard", "x": 1, "y": 1}],
    "vehicles": [
        {"id": "van", "count": 2, "reloads": {"at": ["hub"]}},
        {"id": "truck", "count": 2},
    ],
    "stops": [{"id": name, "x": x, "y": y, "skip_cost": 99} for name, (x, y) in PLACES.items()],
}
ROUTES = [("van", "c a b"), ("truck", "e d")]


def plan_of(routes):
    return {"routes": [{"vehicle": each, "visits": stops.split()} for each, stops in routes]}


def routes_of(done):
    return [
        (route["vehicle"], " ".join(visit["stop"] for visit in route["visits"]))
        for route in json.loads(done.stdout)["routes"]
    ]


class Sheet:
    """Line 1 is the header; then come hub c a b hub, hub e d hub, and the unserved f."""

    def __init__(self, flexvrp, save, problem=DAY, plan=None):
        self.flexvrp, self.save = flexvrp, save
        files = save("day.json", problem), save("plan.json", plan or plan_of(ROUTES))
        flexvrp("check", *files, "-o", "plan.csv")
        with (flexvrp.directory / "plan.csv").open(newline="") as file:
            self.rows = list(csv.DictReader(file))

    def __getitem__(self, stop):
        return next(row for row in self.rows if row["stop"] == stop)

    def move(self, stop, line):
        self.rows.insert(line - 2, self.rows.pop(self.rows.index(self[stop])))

    def check(self, status=0, columns=None):
        text = io.StringIO()
        writer = csv.DictWriter(text, columns or list(self.rows[0]), extrasaction="ignore")
        writer.writeheader()
        writer.writerows(self.rows)
        edited = self.save("edited.csv", text.getvalue())
        done = self.flexvrp("check", "day.json", edited, "--json", status=status)
        return routes_of(done) if status == 0 else done.stderr


@pytest.fixture
def sheet(flexvrp, save):
    return Sheet(flexvrp, save)


def test_the_traps(flexvrp, root):
    folder = root / "tests/cases/traps/edited-sheet"
    done = flexvrp("check", folder / "day.json", folder / "moved.csv", "--json")
    assert routes_of(done) == [("truck", "c b a")]
    # 3 * (10 + sqrt(425) + 5 + 10)
    assert json.loads(done.stdout)["cost"] == pytest.approx(136.85, abs=0.005)
    for words in (["check"], ["solve", "--initial"]):
        files = [folder / "day.json", *words[1:], folder / "vehicle.csv"]
        assert 'line 6: names the vehicle "van"' in flexvrp(words[0], *files, status=2).stderr


@pytest.mark.parametrize("columns", [None, ["route", "vehicle", "stop"]])
@pytest.mark.parametrize(
    ("stop", "route", "expected"),
    [
        ("a", 2, [("van", "c b"), ("truck", "a e d")]),
        ("d", 1, [("van", "c a b d"), ("truck", "e")]),
        ("f", 1, [("van", "c a b f"), ("truck", "e d")]),
        ("a", 3, [("van", "c b"), ("van", "a"), ("truck", "e d")]),
    ],
)
def test_a_stop_is_given_another_route(sheet, columns, stop, route, expected):
    sheet[stop]["route"] = route
    assert sheet.check(columns=columns) == expected


def test_a_row_is_moved_within_its_route(sheet):
    sheet.move("b", 3)
    assert sheet.check() == [("van", "b c a"), ("truck", "e d")]


def test_a_row_is_moved_to_another_route(sheet):
    sheet["b"]["route"] = 2
    sheet.move("b", 8)
    assert sheet.check() == [("van", "c a"), ("truck", "e b d")]


def test_rows_are_typed_in_and_a_route_is_cleared(sheet):
    sheet.rows.insert(2, {"route": 1, "stop": "hub"})
    sheet.rows.insert(3, {"route": 1, "stop": "f", "sequence": 2})
    sheet["d"]["route"] = ""
    assert sheet.check() == [("van", "c hub f a b"), ("truck", "e")]


def test_two_routes_become_two_trips(sheet):
    for row in sheet.rows[5:9]:
        row.update(route=1, vehicle="van")
    assert sheet.check() == [("van", "c a b hub e d")]


def test_a_whole_route_changes_its_vehicle_and_name(sheet):
    for row in sheet.rows[:5]:
        row.update(route="Route 7", vehicle="truck")
    assert sheet.check() == [("truck", "c a b"), ("truck", "e d")]


@pytest.mark.parametrize(
    ("line", "cells", "said"),
    [
        (2, {"vehicle": "truck"}, 'line 3: names the vehicle "van"'),
        (4, {"vehicle": "truck"}, 'line 4: names the vehicle "truck"'),
        (6, {"vehicle": "truck"}, 'line 6: names the vehicle "truck"'),
        (5, {"sequence": 0.5}, 'line 5: "b" has the sequence 0.5'),
        (5, {"sequence": 2}, 'line 5: "b" has the sequence 2'),
        (3, {"route": 2, "sequence": 2}, 'line 3: "c" stands above the departure'),
        (11, {"route": 1, "sequence": 2}, 'line 11: "f" stands below the return'),
        (11, {"vehicle": "van"}, 'line 11: "f" has no route'),
        (2, {"stop": "yard"}, 'line 2: has the depot "yard"'),
        (6, {"stop": "yard"}, 'line 6: has the depot "yard"'),
    ],
)
def test_an_edit_that_the_rest_contradicts_is_refused(sheet, line, cells, said):
    sheet.rows[line - 2].update(cells)
    assert said in sheet.check(status=2)


def test_a_route_that_is_named_only_once_is_refused(sheet):
    for row in sheet.rows[1:5]:
        row["route"] = ""
    assert 'line 3: "c" has no route' in sheet.check(status=2)


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("column", ["stop", "sequence", "arrival", "leave", "distance", "vehicle"])
@pytest.mark.parametrize("is_open", [False, True])
def test_a_sorted_sheet_never_gives_other_routes(flexvrp, save, column, reverse, is_open):
    ends = {"end": None} if is_open else {}
    problem = DAY | {"vehicles": [each | ends for each in DAY["vehicles"]]}
    # This depot's name comes before those of the stops.
    sheet = Sheet(flexvrp, save, json.loads(json.dumps(problem).replace("hub", "Depot")))
    kind = str if column in ("stop", "vehicle") else float
    filled = [row for row in sheet.rows if row[column]]
    filled.sort(key=lambda row: kind(row[column]), reverse=reverse)
    sheet.rows = filled + [row for row in sheet.rows if not row[column]]
    is_in_order = column == "vehicle" or (column == "sequence" and not reverse)
    if is_in_order or (column == "leave" and not reverse):
        assert sorted(sheet.check()) == sorted(ROUTES)
    else:
        assert "edited.csv: line " in sheet.check(status=2)


@pytest.mark.parametrize("example", ["bakery.json", "courier.json", "working-day.json"])
def test_a_changed_sequence_is_noticed_beside_breaks_and_hurry(flexvrp, save, root, example):
    problem = json.loads((root / "examples" / example).read_text())
    solved = flexvrp("solve", save("p.json", problem), "--iterations", 50, "--json")
    sheet = Sheet(flexvrp, save, problem, json.loads(solved.stdout))
    assert sheet.check() == routes_of(solved)
    assert sheet.check(columns=[each for each in sheet.rows[0] if each != "remarks"]) == routes_of(
        solved
    )
    for row in sheet.rows:
        if row["sequence"] and row["arrival"] and row["leave"]:
            number, row["sequence"] = row["sequence"], -1
            assert "has the sequence -1" in sheet.check(status=2)
            row["sequence"] = number


def test_a_row_is_pasted_below_another_sheet_of_the_workbook(flexvrp, save, tmp_path):
    flexvrp("check", save("day.json", DAY), save("plan.json", plan_of(ROUTES)), "-o", "plan.xlsx")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    book["Route 1"].append([cell.value for cell in book["Route 2"][3]])
    book["Route 2"].delete_rows(3)
    book.save(tmp_path / "edited.xlsx")
    done = flexvrp("check", "day.json", "edited.xlsx", "--json")
    assert routes_of(done) == [("van", "c a b e"), ("truck", "d")]

    book["Route 1"]["A4"] = "truck"
    book.save(tmp_path / "edited.xlsx")
    said = flexvrp("check", "day.json", "edited.xlsx", status=2).stderr
    assert 'sheet "Route 1": row 4: names the vehicle "truck"' in said


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx", "out.sol"])
def test_spaces_at_the_ends_of_ids_survive(flexvrp, save, name):
    ids = ["a ", "a", " a", "a\t", "\ta", "a\u00a0", " ", "7 ", "7", "=b ", "=b", "a\u3000"]
    problem = {
        "depots": [{"id": "hub ", "x": 0, "y": 0}],
        "vehicles": [{"id": "van"}, {"id": "van ", "distance_cost": 2}],
        "stops": [{"id": each, "x": at, "y": 1} for at, each in enumerate(["hub", *ids])],
    }
    plan = {"routes": [{"vehicle": "van ", "visits": ["hub", *ids]}]}
    given = flexvrp.json("check", save("day.json", problem), save("plan.json", plan), "-o", name)
    assert flexvrp.json("check", "day.json", name) == given


@pytest.mark.parametrize("line", ["a b", "b", "Tour 2: a b", "Route B: hub a hub"])
def test_a_solution_loses_no_line_of_stops(flexvrp, save, line):
    plan = save("plan.sol", f"Route #1 (van): c d\n{line}\nUnserved: e f\n")
    said = flexvrp("check", save("day.json", DAY), plan, status=2).stderr
    assert f'line 2: "{line}" belongs to no route' in said


def test_a_start_may_spell_a_sold_vehicle_in_two_ways(flexvrp, save):
    start = save("start.csv", "route,vehicle,stop\n1,Lorry,a\n1,lorry,b\n")
    done = flexvrp("solve", save("day.json", DAY), "--initial", start, "--iterations", 1)
    assert "1 route with no known vehicle got another" in done.stderr
