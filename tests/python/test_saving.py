"""A saved plan is whole, whatever the process's locale and limits."""

import locale
import resource
import subprocess

import openpyxl
import pytest

from flexvrp import check

DECIMAL_COMMA = 'LC_NUMERIC\ndecimal_point ","\nthousands_sep ""\ngrouping -1\nEND LC_NUMERIC\n'


@pytest.fixture
def plan():
    """Out to 200.25 and back."""
    stops = [{"id": f"s{n}", "x": n + 0.25, "y": 0} for n in range(1, 201)]
    problem = {"depots": [{"id": "hub", "x": 0, "y": 0}], "vehicles": [{"id": "v"}], "stops": stops}
    return check(problem, [[stop["id"] for stop in stops]])


@pytest.fixture
def decimal_comma(tmp_path, monkeypatch):
    # It complains of the missing categories, and still writes the one that it has.
    command = ["localedef", "--force", tmp_path / "comma"]
    subprocess.run(command, input=DECIMAL_COMMA, text=True, capture_output=True, check=False)
    monkeypatch.setenv("LOCPATH", str(tmp_path))
    before = locale.setlocale(locale.LC_NUMERIC)
    locale.setlocale(locale.LC_NUMERIC, "comma")
    yield
    locale.setlocale(locale.LC_NUMERIC, before)


@pytest.mark.usefixtures("decimal_comma")
def test_a_decimal_comma_stays_out_of_the_files(plan, tmp_path):
    for extension in ("xlsx", "csv", "json", "sol"):
        plan.save(tmp_path / f"plan.{extension}")
        assert check(plan.problem, tmp_path / f"plan.{extension}").cost == 400.5
    assert openpyxl.load_workbook(tmp_path / "plan.xlsx")["Summary"]["B3"].value == 400.5
    assert locale.str(0.5) == "0,5"


@pytest.mark.parametrize("extension", ["xlsx", "json", "html"])
def test_a_limit_on_file_size_keeps_the_old_file(plan, tmp_path, extension):
    file = tmp_path / f"plan.{extension}"
    plan.save(file)
    good = file.read_bytes()
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (32 * 1024, before[1]))
    try:
        with pytest.raises(OSError, match="cannot write"):
            plan.save(file)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert file.read_bytes() == good
