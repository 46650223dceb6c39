"""Several problems in one command."""

import json

import pytest

from problems import QUICK, SOLOMON, line, load, names_in, plan_of, save


def costs(done):
    return [json.loads(each)["cost"] for each in done.stdout.splitlines()]


def test_files_are_planned_in_order_with_a_line_each(flexvrp, tmp_path):
    save(tmp_path / "day" / "b.json", line("b", 2))
    save(tmp_path / "day" / "a.json", line("a", 1))
    save(tmp_path / "z.json", line("z", 3))
    flags = ["-o", "out/plans", "--format", "json", "--format", "sol", "--json"]
    assert costs(flexvrp("solve", "z.json", "day", *flags, *QUICK)) == [60, 20, 40]
    plans = tmp_path / "out" / "plans"
    assert names_in(plans) == ["a.json", "a.sol", "b.json", "b.sol", "z.json", "z.sol"]
    assert load(plans / "b.json")["cost"] == 40


def test_a_directory_may_hold_companions(flexvrp, tmp_path):
    day = tmp_path / "day"
    save(day / "a.json", line("a", 1) | {"travel": {"distance": "a-roads.csv"}})
    save(day / "a-roads.csv", "0,4\n3,0\n")
    save(day / "pair.txt", SOLOMON)
    save(day / "pair.sol", "Route #1: 1\nRoute #2: 2\nCost 40\n")
    save(day / "pair-best.txt", "Instance name : pair\nSolution\nRoute 1 : 1\nRoute 2 : 2\n")
    for name in ("README.md", "readme.txt", "LICENSE", "._a.json", "older/broken.json"):
        save(day / name, "not a problem")
    flexvrp("solve", day / "a.json", "-o", day / "a-plan.json", *QUICK)

    done = flexvrp("solve", day, "--json", *QUICK)
    assert costs(done) == [7, 40]
    assert "passed over a-roads.csv" in done.stderr


def test_a_directory_of_spreadsheets_may_hold_the_fleet(flexvrp, tmp_path):
    save(tmp_path / "week" / "monday.csv", "id,x,y\na,3,4\n")
    save(tmp_path / "week" / "tuesday.csv", "id,x,y\na,6,8\n")
    fleet = save(tmp_path / "week" / "fleet.csv", "id,count,fixed_cost\nvan,1,100\n")
    done = flexvrp("solve", "week", "--depot", "0,0", "--fleet", fleet, "--json", *QUICK)
    assert costs(done) == [110, 120]


def test_a_directory_without_problems_is_an_error(flexvrp, tmp_path):
    save(tmp_path / "day" / "README.txt", "soon")
    assert "day: the directory has no problem files" in flexvrp("solve", "day", status=2).stderr


def test_every_file_is_validated_before_the_first_search(flexvrp, tmp_path):
    save(tmp_path / "day" / "a.json", line())
    save(tmp_path / "day" / "z.json", '{"stops": [')
    done = flexvrp("solve", "day", "-o", "plans", "--time", 3600, status=2)
    assert "z.json" in done.stderr
    assert names_in(tmp_path) == ["day"]


def test_several_plans_do_not_fit_one_file(flexvrp, tmp_path):
    files = [save(tmp_path / f"{name}.json", line(name)) for name in "ab"]
    assert "give -o a directory" in flexvrp("solve", *files, "-o", "all.json", status=2).stderr


def test_names_neither_collide_nor_leave_the_directory(flexvrp, tmp_path):
    names = ["day", "day-2", "../up", "/tmp/top", "a\nb", "é" * 120, "v1.5"]
    files = [save(tmp_path / "in" / f"{n}.json", line(name, n + 1)) for n, name in enumerate(names)]
    flexvrp("solve", *files, "-o", "plans", *QUICK)

    safe = ["day", "day-2", "_._up", "_tmp_top", "a_nb", "é" * 100, "v1.5"]
    assert names_in(tmp_path) == ["in", "plans"]
    assert names_in(tmp_path / "plans") == sorted(f"{name}.json" for name in safe)
    for stops, name in enumerate(safe, 1):
        assert load(tmp_path / "plans" / f"{name}.json")["cost"] == 20 * stops

    for twin in ("DAY", "a/nb"):
        file = save(tmp_path / "twin.json", line(twin))
        assert (
            "would have the name" in flexvrp("solve", *files, file, "-o", "plans", status=2).stderr
        )


def test_one_unserved_stop_makes_the_batch_exit_3(flexvrp, tmp_path):
    files = save(tmp_path / "a.json", line(capacity=1)), save(tmp_path / "b.json", line())
    assert costs(flexvrp("solve", *files, "--json", *QUICK, status=3)) == [20, 60]


def test_a_problem_may_come_through_a_pipe(flexvrp, tmp_path):
    file = save(tmp_path / "a.json", line())
    done = flexvrp("solve", file, "/dev/stdin", "--json", *QUICK, input=json.dumps(line(stops=1)))
    assert costs(done) == [60, 20]


@pytest.mark.parametrize("extension", ["csv", "jsonl", "xlsx"])
def test_a_directory_of_plans_in_any_format_is_a_start(flexvrp, tmp_path, extension):
    file = save(tmp_path / "a.json", line("a"))
    flexvrp("solve", file, "-o", "yesterday", "--format", extension, *QUICK)
    assert "no plan" not in flexvrp("solve", file, "--initial", "yesterday", *QUICK).stderr


def test_initial_plans_are_found_by_name(flexvrp, tmp_path):
    files = [save(tmp_path / f"{name}.json", line(name)) for name in "ab"]
    save(tmp_path / "yesterday" / "a.json", plan_of(["s1", "gone", "s2"]))
    done = flexvrp("solve", *files, "--initial", "yesterday", "--json", *QUICK)
    assert costs(done) == [60, 60]
    assert "gone" in done.stderr
    assert "no plan for b" in done.stderr
