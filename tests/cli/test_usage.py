"""Help, version, logs, and what bad usage or input is told."""

import json
import re

import pytest

from problems import QUICK, SOLOMON, line, save


def test_version(flexvrp):
    assert re.fullmatch(r"flexvrp \d+\.\d+\.\d+\n", flexvrp("--version").stdout)


def test_help_lists_the_commands_and_exit_statuses(flexvrp):
    done = flexvrp("--help")
    for word in ("solve", "check", "convert", "Exit status"):
        assert word in done.stdout
    assert done.stderr == ""


@pytest.mark.parametrize("command", ["solve", "check", "report", "convert", "tradeoff"])
def test_every_flag_is_in_the_manual(flexvrp, root, command):
    flags = set(re.findall(r"--[a-z-]+", flexvrp(command, "--help").stdout))
    assert "--costs" in flags
    pages = ["commands.md", *(["tradeoff.md"] if command == "tradeoff" else [])]
    manual = "".join((root / "docs" / page).read_text() for page in pages)
    assert flags <= set(re.findall(r"--[a-z-]+", manual))


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("", "a command is needed"),
        ("slove", "slove"),
        ("solve", "FILE is required"),
        ("check p.json", "PLAN is required"),
        ("solve p.json --tme 1", "--tme"),
        ("solve p.json --time", "--time"),
        ("solve p.json --time -1", "--time: expected a number"),
        ("solve p.json --time nan", "--time: expected a number"),
        ("solve p.json --time inf", "--time: expected a number"),
        ("solve p.json --time 5s", 'found "5s"'),
        ("solve p.json --threads 0", "--threads: expected a whole number from 1"),
        ("solve p.json --threads 1.5", "--threads"),
        ("solve p.json --iterations -5", "--iterations"),
        ("solve p.json --seed 99999999999999999999", "out of range"),
        ("solve p.json --vehicles 0", "--vehicles"),
        ("solve p.json --hurry 1.5", "--hurry"),
        ("solve p.json --capacity 10,", "--capacity"),
        ("solve p.json --method tabu", 'expected anneal or ils, found "tabu"'),
        ("solve p.json --costs flexible", "--costs"),
        ("solve p.json --seed 1 --seed=2", "--seed: is given more than once"),
        ("solve p.json --capacity 1 --capacity 2", "--capacity: is given more than once"),
        ("solve p.json --json --json=false", "--json: is given more than once"),
        ("convert p.json -o a.json --output b.json", "--output: is given more than once"),
        ("status --prefix a --prefix b", "--prefix: is given more than once"),
        ("solve missing.json", "missing.json"),
        ("solve p.json --initial missing.json", "missing.json"),
        ("check p.json missing.json", "missing.json"),
    ],
)
def test_bad_usage_exits_2_with_the_cause(flexvrp, tmp_path, arguments, said):
    save(tmp_path / "p.json", line())
    done = flexvrp(*arguments.split(), status=2)
    assert said in done.stderr
    assert done.stdout == ""


def test_bad_input_names_file_place_and_cause(flexvrp, tmp_path):
    problem = line()
    problem["stops"][1]["servise"] = 5
    error = flexvrp("solve", save(tmp_path / "typo.json", problem), status=2).stderr
    for part in ("typo.json", "stops[1]", "servise", "service"):
        assert part in error


def test_a_flag_may_repeat_its_value(flexvrp, tmp_path):
    file = save(tmp_path / "p.json", line())
    assert flexvrp.json("solve", "--seed", 4, file, "--seed=4", *QUICK)["search"]["seed"] == 4


@pytest.mark.parametrize(
    ("flags", "cost", "vehicles"),
    [
        ("", 40, 2),
        ("--costs flexible --vehicles 1", 50, 1),
        ("--costs flexible --vehicles 1 --penalty 3", 43, 1),
        ("--costs flexible --vehicles 1 --hurry 0", 50, 1),
        ("--costs FLEXIBLE --objective fleet", 50, 1),
        ("--costs flexible --objective fleet --capacity 10", 40, 2),
        ("--method ils --starts 3", 40, 2),
        ("--open-routes", 20, 2),
    ],
)
def test_flags_reach_the_problem(flexvrp, tmp_path, flags, cost, vehicles):
    plan = flexvrp.json("solve", save(tmp_path / "pair.txt", SOLOMON), *flags.split(), *QUICK)
    assert (plan["cost"], plan["totals"]["vehicles"]) == (pytest.approx(cost), vehicles)


def test_text_in_an_error_cannot_steer_the_terminal(flexvrp):
    error = flexvrp("solve", "a\x1b[2J\nerror: {}.json", status=2).stderr
    assert r"a\x1b[2J\nerror: {}.json" in error
    assert error.count("\n") == 1


def test_json_logs_carry_their_tags(flexvrp, tmp_path):
    file = save(tmp_path / "p.json", line('say "hi" \\ é'))
    log = flexvrp("solve", file, *QUICK, "--log-level", "debug", "--log-format", "json").stderr
    first = json.loads(log.splitlines()[0])
    assert (first["level"], first["problem"]) == ("debug", 'say "hi" \\ é')
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT[\d:.]+Z", first["time"])
    assert "3 stops" in first["message"]
