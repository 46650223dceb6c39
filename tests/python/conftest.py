"""These tests import the package that the build laid out beside the program."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from cluster_rig import Cluster

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("FLEXVRP_BINARY", ROOT / "build" / "flexvrp")).resolve().parent
sys.path[:0] = [str(BUILD / "python"), str(ROOT / "scripts")]
os.environ["MPLBACKEND"] = "agg"
if BUILD.name in ("build-sanitize", "build-threads"):
    collect_ignore_glob = ["test_*"]  # A sanitizer must be loaded before Python is.


@pytest.fixture
def program(flexvrp):
    """The name flexvrp is the package's here."""
    return flexvrp


@pytest.fixture
def examples(root):
    return root / "examples"


@pytest.fixture
def package_environment():
    return os.environ | {"PYTHONPATH": str(BUILD / "python")}


@pytest.fixture
def python(package_environment, tmp_path):
    """Runs a script in an interpreter of its own, which must end well, and returns its output."""

    def run(script, *arguments):
        (tmp_path / "script.py").write_text(script)
        done = subprocess.run(
            [sys.executable, "script.py", *map(str, arguments)],
            env=package_environment,
            cwd=tmp_path,
            capture_output=True,
            text=True,
            timeout=240,
            check=False,
        )
        assert done.returncode == 0, done.stderr[-6000:]
        return done.stdout

    return run


@pytest.fixture
def servers(program):
    """Redis alone, to which a test adds coordinators and workers."""
    rig = Cluster(program)
    rig.start_redis()
    rig.url = rig.environment["FLEXVRP_REDIS"]
    yield rig
    for service in rig.services:
        service.end()
