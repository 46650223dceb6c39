"""--settings and --save-settings."""

import json
import re
import tomllib

import pytest

from problems import line, save

ORDERS = "Ref,x,y,Alpha,Beta,Gamma\nhub,0,0,,,\na,3,4,{},2,7\nb,6,8,5,1,9\n"
READING = ["--depot", "hub", "--capacity", "10,4", "--shift", "08:00-17:00", "--speed", "0.5"]
READING += ["--open-routes", "--column", "id=Ref", "--column", "demand=Alpha"]
READING += ["--column", "demand=Beta", "--column", "ignore=Gamma"]
SETTINGS = """depot = "hub"
capacity = [10, 4]
shift = "08:00-17:00"
speed = 0.5
open-routes = true
column = ["id=Ref", "demand=Alpha", "demand=Beta", "ignore=Gamma"]
"""
PLAIN = "id,x,y,demand\ndepot,0,0,\na,3,4,5\n"
FLEET = "id,count,capacity\nvan,2,{}\n"


@pytest.fixture
def write(tmp_path):
    def write_file(name, text):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return name

    write_file("today.csv", ORDERS.format(4))
    write_file("tomorrow.csv", ORDERS.format(3))
    write_file("plain.csv", PLAIN)
    save(tmp_path / "p.json", line())
    return write_file


@pytest.fixture
def read(flexvrp):
    return lambda *words, **options: json.loads(flexvrp("convert", *words, **options).stdout)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_means_what_the_flags_do(read, write, encoding):
    file = write("s.toml", SETTINGS.replace("\n", "\r\n").encode(encoding))
    problem = read("today.csv", "--settings", file)
    assert problem == read("today.csv", *READING)
    assert [stop["demand"] for stop in problem["stops"]] == [[4, 2], [5, 1]]


def test_the_command_line_overrides_the_file(read, write):
    flags = ("--capacity", "20,8", "--open-routes=false")
    [vehicle] = read("today.csv", "--settings", write("s.toml", SETTINGS), *flags)["vehicles"]
    assert vehicle["capacity"] == [20, 8]
    assert vehicle.get("end", "hub") == "hub"


@pytest.mark.parametrize(
    ("flags", "first"),
    [
        ("--column demand=Gamma --capacity 9,9,9", {"id": "a", "demand": [4, 2, 7]}),
        ("--column ignore=beta --capacity 9", {"id": "a", "demand": 4}),
        ("--column service=Gamma", {"id": "a", "demand": [4, 2], "service": 7}),
    ],
)
def test_a_typed_column_adds_to_the_files_or_corrects_it(read, write, flags, first):
    problem = read("today.csv", "--settings", write("s.toml", SETTINGS), *flags.split())
    assert problem["stops"][0] == {"x": 3, "y": 4} | first


def test_a_typed_column_takes_over_a_field_that_has_only_one(read, write):
    file = write("s.toml", SETTINGS.replace("ignore=Gamma", "service=Old"))
    problem = read("today.csv", "--settings", file, "--column", "service=Gamma")
    assert [stop["service"] for stop in problem["stops"]] == [7, 9]


def test_paths_start_at_the_file(flexvrp, read, write, tmp_path):
    write("fleet.csv", FLEET.format(99))
    write("town/fleet.csv", FLEET.format(12))
    write("town/s.toml", 'fleet = "fleet.csv"\noutput = "plan.json"\niterations = 5')
    (tmp_path / "link.toml").symlink_to("town/s.toml")
    for file in ("town/s.toml", "link.toml"):
        assert read("plain.csv", "--settings", file)["vehicles"][0]["capacity"] == 12
    flexvrp("solve", "plain.csv", "--settings", "town/s.toml", "-o", "typed.json")
    assert (tmp_path / "town/plan.json").read_text() == (tmp_path / "typed.json").read_text()


def test_one_file_serves_every_command(flexvrp, read, write, tmp_path):
    others = 'iterations = 20\nseed = 7\npriority = 3\nprices = [1]\noutput = "plan.json"\n'
    flags = ("--settings", write("s.toml", SETTINGS + others))
    plan = flexvrp.json("solve", "today.csv", *flags)
    written = (tmp_path / "plan.json").read_text()
    # One van drives 5 to a and 5 on to b, and ends there.
    assert (plan["cost"], plan["search"]["seed"]) == (10, 7)
    assert flexvrp.json("check", "today.csv", "plan.json", *flags)["cost"] == 10
    assert "<html" in flexvrp("report", "today.csv", "plan.json", *flags).stdout
    assert flexvrp.json("tradeoff", "today.csv", *flags)["rows"]
    assert read("today.csv", *flags) == read("today.csv", *READING)
    assert (tmp_path / "plan.json").read_text() == written


def test_every_flag_of_those_commands_is_a_key(flexvrp, write):
    helps = [flexvrp(name, "--help").stdout for name in ("solve", "check", "tradeoff", "submit")]
    own = set(re.findall(r"^  (?:-\w,)?--([a-z-]+)", flexvrp("convert", "--help").stdout, re.M))
    keys = set(re.findall(r"^  (?:-\w,)?--([a-z-]+)", "".join(helps), re.M)) - own
    assert {"time", "wait", "prices", "redis"} <= keys
    flexvrp("convert", "p.json", "--settings", write("s.toml", "".join(f"{k}=1\n" for k in keys)))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("vehicels = 2", 'line 2: the key "vehicels" is unknown; the nearest is "vehicles"'),
        ("time_unit = 's'", 'the nearest is "time-unit"'),
        ("vehicles = 0", "line 2: vehicles: expected a whole number from 1"),
        ("vehicles = 1.5", 'found "1.5"'),
        ("vehicles = true", "line 2: vehicles: expected N"),
        ("speed = nan", "line 2: speed: expected a number"),
        ("fleet = ['a', 'b']", "line 2: fleet: expected FILE, found a list of 2"),
        ("open-routes = 'no'", "line 2: open-routes: expected true or false"),
        ("column = [['a']]", "a list may hold only texts and numbers"),
        ('depot = "a\\u0000"', "zero byte"),
        ("[solve]\ntime = 1", 'line 2: "solve": is a table'),
        ("seed = 1\nseed = 2", "line 3: is not TOML"),
        ("shift = 08:00-17:00", "line 2: is not TOML"),
        ("settings = 's.toml'", "only for the command line"),
        ("save-settings = 't.toml'", "only for the command line"),
        ("fleet = 'http://ann:hunter2@127.0.0.1:1'", "line 2: fleet: a URL with a password"),
        pytest.param("a." * 100_000 + "a = 1", "line 2: bytes", id="deep key"),
        pytest.param("a = " + "[" * 5000, "line 2: is not TOML", id="deep list"),
    ],
)
def test_a_fault_names_file_line_and_cause(flexvrp, write, text, said):
    file = write("s.toml", f"# First line\n{text}\n")
    error = flexvrp("solve", "p.json", "--settings", file, status=2).stderr
    assert error.startswith("error: s.toml: line ")
    assert said in error
    assert "hunter2" not in error


def test_an_emptied_file_does_not_drop_the_flags_unnoticed(flexvrp, write):
    file = write("s.toml", "")
    assert "s.toml: is empty" in flexvrp("solve", "p.json", "--settings", file, status=2).stderr


@pytest.mark.parametrize("command", ["solve", "convert", "tradeoff", "check", "report"])
def test_saved_settings_read_tomorrows_sheet_the_same_way(flexvrp, read, write, command):
    write("plan.json", json.dumps({"routes": []}))
    words = {"solve": ["--iterations", 5], "tradeoff": ["--iterations", 5], "convert": []}
    status = 0 if command in words else 3
    more = words.get(command, ["plan.json"])
    flexvrp(command, "today.csv", *more, *READING, "--save-settings", "s.toml", status=status)
    assert read("tomorrow.csv", "--settings", "s.toml") == read("tomorrow.csv", *READING)


def test_only_the_reading_is_saved(flexvrp, write, tmp_path):
    others = ("--iterations", 5, "--seed", 2, "-o", "plan.json", "--json")
    flexvrp("solve", "today.csv", *READING, *others, "--save-settings", "s.toml")
    saved = tomllib.loads((tmp_path / "s.toml").read_text())
    assert set(tomllib.loads(SETTINGS)["column"]) <= set(saved.pop("column"))
    assert saved == {
        "capacity": "10,4",
        "shift": "08:00-17:00",
        "open-routes": True,
        "depot": "hub",
        "speed": 0.5,
    }


def test_guessed_columns_and_answers_are_saved_but_not_the_day(flexvrp, write, tmp_path):
    write("days.csv", "id,x,y,Weight,Date\ndepot,0,0,,\na,3,4,5,2030-01-07\nb,6,8,5,2030-01-08\n")
    flags = ("--capacity", 9, "--date", "2030-01-07", "--accept", "far-place")
    flexvrp("convert", "days.csv", *flags, "--save-settings", "s.toml")
    saved = tomllib.loads((tmp_path / "s.toml").read_text())
    assert "demand=Weight" in saved["column"]
    assert saved["accept"] == ["far-place"]
    assert "date" not in saved
    done = flexvrp("convert", "days.csv", "--settings", "s.toml", "--date", "2030-01-08")
    assert [stop["id"] for stop in json.loads(done.stdout)["stops"]] == ["b"]


@pytest.mark.parametrize("depot", ["007", "1.50", "1_0", "12", 'a "b" \\ é', "true", "1 # 2"])
def test_saved_text_reads_back_unchanged(flexvrp, read, write, depot):
    write("odd.csv", 'id,x,y\na,1,1\n"{}",0,0\n'.format(depot.replace('"', '""')))
    flexvrp("convert", "odd.csv", "--depot", depot, "--save-settings", "s.toml")
    assert read("odd.csv", "--settings", "s.toml")["depots"][0]["id"] == depot


def test_saved_paths_move_with_their_folder(flexvrp, read, write, tmp_path):
    write("old/data/fleet.csv", FLEET.format(12))
    (tmp_path / "old/kept").mkdir()
    flags = ("--fleet", "old/data/fleet.csv", "--save-settings", "old/kept/s.toml")
    flexvrp("convert", "plain.csv", *flags)
    (tmp_path / "old").rename(tmp_path / "new")
    assert read("plain.csv", "--settings", "new/kept/s.toml")["vehicles"][0]["capacity"] == 12


def test_a_saved_file_takes_further_answers(flexvrp, read, write):
    flexvrp("convert", "today.csv", *READING, "--save-settings", "s.toml")
    both = ("--settings", "s.toml", "--save-settings", "s.toml")
    flexvrp("convert", "today.csv", "--vehicles", 1, *both)
    assert read("today.csv", *both[:2]) == read("today.csv", *READING, "--vehicles", 1)


@pytest.mark.parametrize(
    ("words", "victim"),
    [
        ("plain.csv --save-settings today.csv", "today.csv"),
        ("plain.csv --save-settings plain.toml", "plain.csv"),
        ("plain.csv --fleet fleet.csv --save-settings fleet.toml", "fleet.csv"),
        ("named.json --save-settings matrix.toml", "matrix.toml"),
        ("plain.csv --settings own.toml --save-settings own.toml", "own.toml"),
        ("plain.csv --settings own.json -o own.json", "own.json"),
        ("missing.csv --save-settings own.toml", "own.toml"),
        ("plain.csv --save-settings nowhere/s.toml -o p.json", "p.json"),
    ],
)
def test_no_file_is_lost(flexvrp, write, tmp_path, words, victim):
    write("fleet.csv", FLEET.format(12))
    write("matrix.toml", "0,1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0\n")
    write("named.json", json.dumps(line() | {"travel": {"time": "matrix.toml"}}))
    for name in ("own.toml", "own.json"):
        write(name, "vehicles = 2  # The third is being repaired.\n")
    for name in ("plain", "fleet"):
        (tmp_path / f"{name}.toml").symlink_to(f"{name}.csv")
    before = (tmp_path / victim).read_text()
    flexvrp("solve", *words.split(), "--iterations", 5, status=2)
    assert (tmp_path / victim).read_text() == before


def test_a_typed_id_column_replaces_the_files(read, write):
    file = write("s.toml", SETTINGS.replace("id=Ref", "id=Old"))
    problem = read("today.csv", "--settings", file, "--column", "id=Ref")
    assert [stop["id"] for stop in problem["stops"]] == ["a", "b"]
