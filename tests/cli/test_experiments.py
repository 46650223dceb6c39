"""Seeds, lists, one time for a batch, going on past bad files, and a plan's search record."""

import json
import os
import subprocess

import openpyxl
import pytest

from rig import write_problem

QUICK = ["--iterations", 300, "--threads", 1]


def plans_in(directory):
    return {file.stem: json.loads(file.read_text()) for file in sorted(directory.glob("*.json"))}


def test_each_seed_is_a_run_of_its_own(flexvrp, tmp_path):
    write_problem(tmp_path / "day.json", 60)
    said = flexvrp("solve", "day.json", *QUICK, "--seed", 7, "--seeds", 3, "-o", "plans").stdout
    plans = plans_in(tmp_path / "plans")
    assert list(plans) == ["day.seed-7", "day.seed-8", "day.seed-9"]
    alone = flexvrp.json("solve", "day.json", *QUICK, "--seed", 8)
    assert plans["day.seed-8"]["routes"] == alone["routes"] != plans["day.seed-7"]["routes"]
    total = sum(plan["cost"] for plan in plans.values())
    assert said.splitlines()[-1].startswith(f"In all: 3 plans, cost {total:.2f}")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--seeds", 1001], "from 1 to 1000"),
        (["--seeds", 2, "--seed", 2**64 - 1], "would pass the largest"),
        (["--seeds", 1000, *["day.json"] * 50], "more than the 50000 runs"),
    ],
)
def test_too_many_seeds_are_refused(flexvrp, tmp_path, flags, cause):
    write_problem(tmp_path / "day.json")
    assert cause in flexvrp("solve", "day.json", *flags, status=2).stderr


def test_a_plan_is_made_again_from_its_search_alone(flexvrp, tmp_path):
    write_problem(tmp_path / "day.json", 80)
    flexvrp("solve", "day.json", *QUICK, "-o", "start.json")
    flags = ["--capacity", 35, "--open-routes", "--initial", "start.json", "--starts", 2]
    first = flexvrp.json("solve", "day.json", *flags, "--iterations", 3000, "--threads", 3)
    search = first["search"]
    assert search["repeatable"] and search["threads"] == 3 and "job" not in search
    assert flexvrp("--version").stdout.split()[1] == search["version"]
    assert flexvrp.json("solve", "day.json", *search["options"])["routes"] == first["routes"]
    assert not flexvrp.json("solve", "day.json", "--time", 0.05)["search"]["repeatable"]


def test_the_history_has_20_to_50_points_that_never_rise(flexvrp, tmp_path):
    write_problem(tmp_path / "day.json", 150)
    plan = flexvrp.json("solve", "day.json", "--iterations", 20000, "--threads", 2)
    seconds, costs = map(list, zip(*plan["search"]["history"], strict=True))
    counts = plan["search"]["history_iterations"]
    assert 20 <= len(costs) == len(counts) <= 50 and len(set(costs)) > 5
    assert (seconds, costs, counts) == (sorted(seconds), sorted(costs)[::-1], sorted(counts))
    assert (costs[-1], counts[-1]) == (pytest.approx(plan["cost"]), 20000)


LIST = [
    ["File", "Name", "Best known", "capacity", "iterations", "Open routes"],
    ["north one.json", "small vans", 1234.5, 20, 200, "yes"],
    ["north one.json", "", "", "", "", ""],
]


@pytest.mark.parametrize("form", ["commas", "semicolons", "workbook"])
def test_a_list_gives_each_problem_its_own_flags(flexvrp, tmp_path, form):
    write_problem(tmp_path / "set" / "north one.json")
    file = tmp_path / "set" / ("list.xlsx" if form == "workbook" else "list.csv")
    text = "\r\n".join(",".join(map(str, row)) for row in LIST)
    if form == "workbook":
        book = openpyxl.Workbook()
        for row in [["Tonight"], *LIST]:
            book.active.append(row)
        book.save(file)
    else:
        text = text.replace(",", ";").replace("4.5", "4,5") if form == "semicolons" else text
        file.write_text(text, encoding="utf-8-sig")
    flexvrp("solve", "--list", file, *QUICK, "--capacity", 60, "-o", "plans")
    plain, small = plans_in(tmp_path / "plans").values()
    assert (small["problem"], small["search"]["best_known"]) == ("small vans", 1234.5)
    assert (small["search"]["iterations"], plain["search"]["iterations"]) == (200, 300)
    assert {"--capacity=20", "--open-routes"} <= set(small["search"]["options"])
    assert "--capacity=60" in plain["search"]["options"] and "best_known" not in plain["search"]
    assert small["totals"]["vehicles"] > 2 * plain["totals"]["vehicles"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("problem\nday.json", 'line 1: there is no header with the column "file"'),
        (
            "file,vehicels\nday.json,3",
            'line 1, column "vehicels": is no reading or search flag; the nearest is "vehicles"',
        ),
        ("file,time,time\nday.json,1,2", 'line 1, column "time": comes twice'),
        ("file,time\nday.json,1\nday.json,soon\nday.json,-1", 'line 4, column "time"'),
        ("file,vehicles\nday.json,2.5", 'line 2, column "vehicles": expected a whole number'),
        ("file,name\nday.json,a\nday.json,A", 'line 3: has the name "A", as line 2 does'),
        ("file,name\n,a", "line 2: names no file"),
        ("file,time\nday.json,1,5", "line 2: has 3 cells"),
        ("file\nday.json\nlost file.json", "line 3: lost file.json"),
        ("file\n", "lists no problem"),
        pytest.param("file\n" + "day.json\n" * 50_001, "above the limit of 50000 rows", id="long"),
    ],
)
def test_a_bad_list_is_refused_with_its_line(flexvrp, tmp_path, text, cause):
    write_problem(tmp_path / "day.json")
    (tmp_path / "list.csv").write_text(text)
    done = flexvrp("solve", "--list", "list.csv", *QUICK, status=2)
    assert "list.csv: " in done.stderr and cause in done.stderr and done.stdout == ""


def test_a_larger_problem_gets_more_of_the_total_time(flexvrp, tmp_path):
    for stops in (100, 200, 800):
        write_problem(tmp_path / "days" / f"{stops}.json", stops)
    flexvrp("solve", "days", "--total-time", 2, "--time", 100, "--threads", 1, "-o", "plans")
    small, medium, large = (
        float(plan["search"]["options"][0].removeprefix("--time="))
        for plan in plans_in(tmp_path / "plans").values()
    )
    assert 0 < small < medium < large and small + medium + large <= 2.01


def test_going_on_records_a_bad_file_until_it_is_mended(flexvrp, tmp_path):
    for name in "abc":
        write_problem(tmp_path / "days" / f"{name}.json")
    flexvrp("solve", "days", *QUICK, "-o", "plans")
    for name in "ac":
        (tmp_path / "days" / f"{name}.json").write_text("{")
    said = flexvrp("solve", "days", *QUICK, status=2)
    assert "a.json: line 1" in said.stderr and "c.json: line 1" in said.stderr and not said.stdout

    said = flexvrp("solve", "days", *QUICK, "--keep-going", "-o", "plans", status=2)
    assert "plans/a.json: is left from an earlier run" in said.stderr
    found = {each["name"]: each for each in flexvrp.json("summary", "plans", status=1)["problems"]}
    assert found["b"]["state"] == "done" and found["a"]["cost"] is None
    assert found["c"]["state"] == "failed" and "c.json: line 1" in found["c"]["reason"]

    for name in "ac":
        write_problem(tmp_path / "days" / f"{name}.json")
    flexvrp("solve", "days", *QUICK, "--keep-going", "-o", "plans")
    assert flexvrp.json("summary", "plans")["totals"]["planned"] == 3


def test_a_directory_with_initial_plans_holds_one_problem_at_a_time(flexvrp, tmp_path):
    def peak_megabytes(*arguments):
        command = flexvrp.command("solve", *arguments, "--iterations", 1, "--threads", 1)
        measured = ["/usr/bin/time", "--format=%M", *command]
        done = subprocess.run(measured, cwd=tmp_path, capture_output=True, text=True, check=True)
        return int(done.stderr.split()[-1]) / 1000

    first = write_problem(tmp_path / "days" / "0.json", 700, with_matrix=True)
    for number in range(1, 16):
        os.link(first, first.with_stem(str(number)))
    alone = peak_megabytes("days", "-o", "plans")
    assert peak_megabytes("days", "--initial", "plans") < alone + 20  # Each matrix has 4.
