"""The manual's commands work as written, and its links lead somewhere."""

import re
import shlex
import shutil

import pytest


def commands_in(page):
    """The arguments of each line of a shell block that runs the program."""
    blocks = "".join(re.findall(r"```sh\n(.*?)```", page.read_text(), re.DOTALL))
    lines = re.findall(r"^(?:scripts/run|flexvrp) (.*)", blocks, re.MULTILINE)
    return [shlex.split(line, comments=True) for line in lines]


def prose_of(page):
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)


@pytest.mark.parametrize("page", ["README.md", "docs/commands.md"])
def test_the_commands_of_a_page_run(flexvrp, root, tmp_path, page):
    shutil.copytree(root / "examples", tmp_path / "examples")
    commands = commands_in(root / page)
    assert len(commands) >= 4
    for arguments in commands:
        flexvrp(*arguments, *(["--iterations", 500] if arguments[0] == "solve" else []))


def test_the_first_example_buys_flexibility(flexvrp, root):
    plan = flexvrp.json("solve", root / "examples" / "bakery.json", "--iterations", 2000)
    assert plan["totals"]["time_outside_windows"] > 0
    assert plan["totals"]["time_saved"] > 0


def test_links_lead_to_files(root):
    links = [
        page.parent / target
        for page in [root / "README.md", *(root / "docs").glob("*.md")]
        for target in re.findall(r"\]\((?!https?:)([^)#]+)[^)]*\)", prose_of(page))
    ]
    assert links
    assert [link for link in links if not link.exists()] == []


def test_each_guarantee_names_a_test_that_exists(root):
    sources = [*(root / "tests/cluster").glob("*.py"), *(root / "tests/coordinator").glob("*.cpp")]
    tests = re.findall(r"(?:def |TEST_F\(\w+, )(\w+)", "".join(s.read_text() for s in sources))
    named = re.findall(
        r"`(test_\w+|(?:[A-Z][a-z]*){5,})`", (root / "docs/guarantees.md").read_text()
    )
    assert len(named) > 30
    assert set(named) <= set(tests)
