"""cmake --install into a prefix of the user's choice. scripts/test-package covers the rest."""

import re
import shutil
import subprocess

import pytest


def run(*command):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(binary, tmp_path_factory):
    """Moved after the installation, to a path with a space."""
    first = tmp_path_factory.mktemp("installed") / "first"
    said = run("cmake", "--install", binary.parent, "--prefix", first)
    # Not from the manifest, which another test's installation may overwrite.
    files = re.findall(r"^-- (?:Installing|Up-to-date): (.*)", said, re.MULTILINE)
    assert files and [file for file in files if not file.startswith(str(first))] == []
    return first.rename(first.with_name("my prefix"))


def test_the_installed_program_solves_an_installed_example(prefix):
    example = prefix / "share/flexvrp/examples/wholesaler/day.json"
    assert "Fishmonger" in run(prefix / "bin/flexvrp", "solve", example, "--iterations", 100)


def test_the_manual_lists_what_is_installed(prefix, root):
    table = (root / "docs/installing.md").read_text().split("## What is installed")[1]
    paths = re.findall(r"`((?:bin|include|lib|share)/[^`]*)`", table.split("\n## ")[0])
    assert len(paths) >= 10
    assert [path for path in paths if not list(prefix.glob(path))] == []


def test_only_the_promised_headers_are_public(prefix):
    model = ["cost_function", "index", "input_error", "matrix", "plan", "problem", "routes"]
    headers = {str(file.relative_to(prefix)) for file in prefix.rglob("*.h")}
    assert headers == {"include/flexvrp/flexvrp.h"} | {
        f"include/flexvrp/model/{name}.h" for name in model
    }


def test_the_example_finds_the_library(prefix, binary, tmp_path):
    if "FLEXVRP_SANITIZE:BOOL=ON" in (binary.parent / "CMakeCache.txt").read_text():
        pytest.skip("a sanitized library links only into a sanitized program")
    source = shutil.copytree(prefix / "share/flexvrp/examples/library", tmp_path / "source")
    run("cmake", "-G", "Ninja", "-S", source, "-B", tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path)
    assert run(tmp_path / "first_plan") == "cost 48\ncafe at 9\nschool at 30\n"
