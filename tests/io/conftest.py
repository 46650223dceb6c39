"""Fixtures that put a file through the program's readers."""

import json
import os
import re
import subprocess

import pytest


@pytest.fixture(scope="session")
def processor_cap(binary, root):
    """Whole seconds of processor time for reading a large file: those of 150 small searches."""
    flags = ["--iterations", "20000", "--threads", "1"]
    before = os.times()
    subprocess.run(
        [binary, "solve", root / "examples/grocer.json", *flags], capture_output=True, check=True
    )
    return 1 + int(150 * (os.times().children_user - before.children_user))


@pytest.fixture
def save(tmp_path):
    """save(name, content) writes bytes or text as they are, and anything else as JSON."""

    def write(name, content):
        if not isinstance(content, bytes | str):
            content = json.dumps(content)
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    return write


@pytest.fixture
def convert(flexvrp, save):
    """convert(content, *flags) is the problem as the program understood it."""

    def run(content, *flags):
        return json.loads(flexvrp("convert", save("input.txt", content), *flags).stdout)

    return run


@pytest.fixture
def refusal(flexvrp, save):
    """refusal(content, *flags) is the message for a file that must be refused."""

    def run(content, *flags):
        done = flexvrp("convert", save("input.txt", content), *flags, status=2)
        assert done.stdout == ""
        assert "input.txt: " in done.stderr
        return done.stderr

    return run


@pytest.fixture(scope="session")
def rich_cases(root):
    """The problems with known optima that use the working day and goods."""
    folder = root / "tests" / "cases" / "rich"
    lines = (folder / "mixed.jsonl").read_text().splitlines()
    singles = [json.loads(file.read_text()) for file in sorted(folder.glob("*.json"))]
    return singles + [json.loads(line)["problem"] for line in lines]


@pytest.fixture
def said(flexvrp, save):
    """said(content, *flags) is what the program says while it reads a file that it accepts."""

    def run(content, *flags):
        return flexvrp("convert", save("input.txt", content), *flags).stderr

    return run


@pytest.fixture
def doubts(flexvrp, save):
    """doubts(content, *flags) is the doubts that stop the run, a line each; empty if it goes on.

    Accepting them all must let it go on, so no doubt hides behind another.
    """

    def run(content, *flags):
        command = ["convert", save("input.txt", content), *flags]
        done = flexvrp(*command, status=None)
        assert "warning" not in done.stderr
        if done.returncode == 0:
            return ""
        assert (done.returncode, done.stdout) == (2, "")
        assert "to settle before planning" in done.stderr
        names = re.findall(r"--accept (\S+) plans", done.stderr)
        flexvrp(*command, *(f"--accept={name}" for name in names))
        return "\n".join(line for line in done.stderr.splitlines() if line.startswith("  - "))

    return run
