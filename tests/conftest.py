"""Fixtures for every test that drives the real program."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from browser import Page
from chromium_rig import start_chromium

ROOT = Path(__file__).resolve().parent.parent


class Program:
    """The flexvrp program, run in a directory of the test's own."""

    def __init__(self, path, directory):
        self.path = path
        self.directory = directory

    def command(self, *args):
        return [str(self.path), *map(str, args)]

    def __call__(self, *args, status=0, **options):
        """Runs to the end and asserts the exit status, unless `status` is None."""
        defaults = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 120}
        options = {"cwd": self.directory, "text": True, **defaults, **options}
        done = subprocess.run(self.command(*args), check=False, **options)
        assert status in (None, done.returncode), f"exit {done.returncode}: {done.stderr}"
        return done

    def json(self, *args, **options):
        """What the command prints with --json."""
        return json.loads(self(*args, "--json", **options).stdout)


@pytest.fixture(scope="session")
def root():
    """The top of the checkout."""
    return ROOT


@pytest.fixture(scope="session")
def binary():
    """The program's path: $FLEXVRP_BINARY, or build/flexvrp."""
    path = Path(os.environ.get("FLEXVRP_BINARY", ROOT / "build" / "flexvrp")).resolve()
    assert path.is_file(), f"{path} is not built; run scripts/test"
    return path


@pytest.fixture
def flexvrp(binary, tmp_path):
    return Program(binary, tmp_path)


@pytest.fixture(scope="session")
def shared():
    """The optional folder of public data: $FLEXVRP_SHARED, or ../shared."""
    path = Path(os.environ.get("FLEXVRP_SHARED", ROOT.parent / "shared")).resolve()
    if not (path / "data").is_dir():
        pytest.skip(f"no public data in {path}; set FLEXVRP_SHARED")
    return path


@pytest.fixture(scope="session")
def referee():
    """referee(problem, plan, *flags) is the cost by an independent judge, if it has no fault."""

    def judge(problem, plan, *flags):
        command = [sys.executable, ROOT / "tests" / "referee" / "referee.py", problem, plan, *flags]
        done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stdout + done.stderr
        return float(done.stdout)

    return judge


@pytest.fixture(scope="session")
def chromium():
    driver = start_chromium()
    yield driver
    driver.quit()


@pytest.fixture
def page(chromium):
    """A desktop's browser window. The test fails if its console shows an error or a warning."""
    window = Page(chromium)
    yield window
    complaints = window.complaints()
    window.open("about:blank")
    assert complaints == []
