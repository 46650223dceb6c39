"""No run replaces what is not a plan, passes over a problem, or hides an output that failed."""

import json
import os
import resource
import shutil

import openpyxl
import pytest

from problems import QUICK, line, load, names_in, plan_of, routes_of, save

FORMATS = ["json", "jsonl", "sol", "csv", "xlsx", "geojson", "txt", "html"]
ALL_FORMATS = [word for each in FORMATS for word in ("--format", each)]


@pytest.fixture
def trap(root, tmp_path):
    return lambda name: shutil.copytree(
        root / "tests/cases/traps" / name, tmp_path, dirs_exist_ok=True
    )


def costs(done):
    return [json.loads(each)["cost"] for each in done.stdout.splitlines()]


def orders(distance):
    """One stop, which costs twice its distance."""
    return [["Order", "X", "Y"], ["Depot", 0, 0], ["a", distance, 0]]


def save_sheet(path, rows):
    return save(path, "".join(",".join(map(str, row)) + "\n" for row in rows))


def save_book(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)


def size_limit(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def test_a_problems_name_does_not_replace_another_problem(flexvrp, trap, tmp_path):
    trap("names")
    before = (tmp_path / "tuesday.json").read_bytes()
    said = flexvrp("solve", "monday.json", "-o", ".", *QUICK, status=2).stderr
    assert "tuesday.json: is not a plan" in said
    assert (tmp_path / "tuesday.json").read_bytes() == before


@pytest.mark.parametrize("command", ["solve", "check"])
@pytest.mark.parametrize(
    ("extension", "content"),
    [
        *((each, "Ring the bakery about Monday.\n") for each in FORMATS),
        ("json", '{"routes": [{"src": "/", "dest": "/index"}]}'),
        ("csv", "Route #,Vehicle,Sequence,Stop,X,Y\n1,van,1,a,3,4\n"),
        ("geojson", '{"type": "FeatureCollection", "features": []}'),
        ("html", "<!doctype html><title>Plan</title>"),
    ],
)
def test_a_chosen_name_spares_any_other_file(flexvrp, tmp_path, command, extension, content):
    kept = save(tmp_path / "out" / f"line.{extension}", content)
    rest = QUICK if command == "solve" else [save(tmp_path / "given.json", plan_of(["s1"]))]
    words = [command, save(tmp_path / "p.json", line()), *rest, "-o", "out", "--format", extension]
    assert "is not a plan" in flexvrp(*words, status=2).stderr
    assert kept.read_text() == content


@pytest.mark.parametrize(("skip_cost", "cost"), [(1, 1), (99, 20)], ids=["no route", "a route"])
def test_a_rerun_replaces_its_plans_and_does_not_read_them(flexvrp, tmp_path, skip_cost, cost):
    problem = line(stops=1)
    problem["stops"][0]["skip_cost"] = skip_cost
    file = save(tmp_path / "day" / "p.json", problem)
    words = ["solve", "day", "-o", "day", *ALL_FORMATS, "--json", *QUICK]
    assert costs(flexvrp(*words)) == [cost]
    outputs = [word for each in ("json", "csv", "txt") for word in ("-o", f"day/worth.{each}")]
    flexvrp("tradeoff", file, "--prices", 1, *outputs, *QUICK)
    assert costs(flexvrp(*words)) == [cost]


def test_a_drivers_sheet_is_not_read_as_orders(flexvrp, tmp_path):
    save_sheet(tmp_path / "day" / "orders.csv", orders(5))
    flexvrp("solve", "day", "-o", "day/drivers.csv", "-o", "day/drivers.xlsx", *QUICK)
    sheet = tmp_path / "day" / "drivers.csv"
    sheet.write_text(sheet.read_text().replace(",", "\t"), encoding="utf-16")
    assert costs(flexvrp("solve", "day", "--json", *QUICK)) == [10]


@pytest.mark.parametrize("flags", ["-o plans", "--initial north"])
def test_a_plans_name_does_not_depend_on_its_batch(flexvrp, trap, tmp_path, flags):
    trap("names")
    (tmp_path / "north").rename(tmp_path / "east")
    (tmp_path / "north").mkdir()
    said = flexvrp("solve", "east", "south", *flags.split(), *QUICK, status=2).stderr
    assert "south/orders.csv" in said and "east/orders.csv" in said
    assert not (tmp_path / "plans").exists()
    assert len(costs(flexvrp("solve", "east", "south", "--json", *QUICK))) == 2


def test_every_kind_of_problem_in_a_directory_is_planned(flexvrp, tmp_path):
    day = tmp_path / "day"
    save(day / "a.json", line("a", 1))
    save_book(day / "b.xlsx", Orders=orders(1))
    save_sheet(day / "c.csv", orders(2))
    save_book(day / "c.xlsx", Orders=orders(3))  # Not the same orders as in c.csv.
    save_sheet(day / "d.csv", orders(4))
    save_book(day / "d.xlsx", Orders=orders(4))
    save_sheet(day / "notes.csv", orders(5))
    save(day / "scan.pdf", "%PDF")
    done = flexvrp("solve", day, "--json", *QUICK)
    assert costs(done) == [20, 2, 4, 6, 8, 10]
    assert "passed over d.xlsx (the same problem" in done.stderr
    assert "passed over scan.pdf" in done.stderr


def test_a_workbook_that_gives_the_fleet_keeps_its_orders(flexvrp, tmp_path):
    week = tmp_path / "week"
    save_sheet(week / "tuesday.csv", orders(2))
    fleet = [["Vehicle", "Count", "Fixed cost"], ["van", 1, 100]]
    save_book(week / "monday.xlsx", Orders=orders(1), Fleet=fleet)
    done = flexvrp("solve", week, "--fleet", week / "monday.xlsx#Fleet", "--json", *QUICK)
    assert costs(done) == [102, 104]


def test_every_bad_file_is_reported_in_one_run(flexvrp, tmp_path):
    day = tmp_path / "day"
    save(day / "a.json", '{"stops": [')
    save(day / "b.json", line())
    save(day / "c.csv", "Order,X,Y\nDepot,0,0\na,north,0\n")
    (day / "d.xls").write_bytes(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(512))
    done = flexvrp("solve", day, *QUICK, status=2)
    assert [name for name in names_in(day) if name in done.stderr] == ["a.json", "c.csv", "d.xls"]
    assert done.stdout == ""


def test_a_failed_output_does_not_end_the_batch(flexvrp, tmp_path):
    for name, stops in {"a": 1, "b": 100, "c": 2}.items():
        save(tmp_path / "day" / f"{name}.json", line(name, stops))
    old = save(tmp_path / "plans" / "b.json", plan_of(["s1"]))
    done = flexvrp("solve", "day", "-o", "plans", *QUICK, preexec_fn=size_limit(8192), status=1)
    assert "plans/b.json: is left from an earlier run" in done.stderr
    assert "2 of the 3 plans are written" in done.stderr
    assert load(old) == plan_of(["s1"])
    assert load(tmp_path / "plans" / "c.json")["cost"] == 40


def test_a_closed_pipe_ends_a_batch_that_has_no_files(flexvrp, tmp_path):
    files = [save(tmp_path / f"{name}.json", line(name)) for name in "ab"]
    reader, writer = os.pipe()
    os.close(reader)
    done = flexvrp("solve", *files, *QUICK, stdout=writer, status=1)
    os.close(writer)
    assert "b: has no plan: standard output" in done.stderr


@pytest.mark.parametrize("extension", FORMATS)
@pytest.mark.parametrize("size", [0, 512, 16 * 1024, 32 * 1024])
def test_a_limit_on_file_size_leaves_the_file_whole(flexvrp, tmp_path, extension, size):
    stops = [f"s{n}" for n in range(1, 201)]
    files = save(tmp_path / "p.json", line(stops=200)), save(tmp_path / "in.json", plan_of(stops))
    plan = tmp_path / f"plan.{extension}"
    flexvrp("check", *files, "-o", plan)
    good = plan.read_bytes()
    done = flexvrp("check", *files, "-o", plan, preexec_fn=size_limit(size), status=None)
    # Unpacked, the workbook's sheet is above every one of these limits.
    fits = len(good) <= size and extension != "xlsx"
    assert done.returncode == (0 if fits else 1)
    assert fits or f"{plan.name}: cannot write" in done.stderr
    assert plan.read_bytes() == good
    assert names_in(tmp_path) == sorted(["p.json", "in.json", plan.name])


def test_a_row_of_tradeoff_keeps_its_reloads(flexvrp, trap, tmp_path):
    # Two trips: 2 * 10 and 2 * sqrt(125).
    trap("tradeoff")
    for row in flexvrp.json("tradeoff", "day.json", "--prices", 1, *QUICK)["rows"]:
        checked = flexvrp.json("check", "day.json", save(tmp_path / "row.json", row))
        assert checked["cost"] == pytest.approx(42.36, abs=0.005)
        assert routes_of(checked)[0][1] == "hub"


def test_report_shows_an_edited_plan_but_not_one_for_other_flags(flexvrp, tmp_path):
    file = save(tmp_path / "p.json", line())
    flexvrp("solve", file, "--open-routes", "-o", "plan.json", *QUICK)
    said = flexvrp("report", file, "plan.json", "-o", "plan.html", status=2).stderr
    assert "says that it costs 30, but its routes cost 60" in said
    assert not (tmp_path / "plan.html").exists()

    plan = load(tmp_path / "plan.json")
    plan["routes"][0]["visits"].reverse()
    edited = save(tmp_path / "edited.json", plan)
    assert "routes cost 50" in flexvrp("report", file, edited, "--open-routes").stderr
