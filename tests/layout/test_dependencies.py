"""What the architecture promises about the sources, and the compiler does not enforce."""

import re
from collections import defaultdict
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
RULES = ROOT / "core" / "rules"
# The model's fields that belong to one rule.
RULE_FIELDS = (
    "skills|max_stops|max_distance|max_drive|max_duration|odometer|overtime|breaks|due_after"
    "|release|setup|apart|usual|balance|relations|alternatives|max_ride"
)


def sources(*folders, suffixes=(".h", ".cpp")):
    found = [
        file for each in folders for file in (ROOT / each).rglob("*") if file.suffix in suffixes
    ]
    assert found
    return found


def includes(*folders):
    return {
        path
        for file in sources(*folders)
        for path in re.findall(r'^#include "(.+)"', file.read_text(), re.MULTILINE)
    }


def from_rules(*folders):
    return {path for path in includes(*folders) if path.startswith("core/rules/")}


def test_the_search_sees_only_the_seams():
    seen = from_rules("core/search", "core/strategy")
    assert "core/rules/rule_set.h" in seen
    assert seen <= {"core/rules/rule.h", "core/rules/rule_set.h"}


def test_the_schedule_sees_no_rule():
    assert from_rules("core/schedule") == set()


LAYERS = ["text", "model", "schedule", "rules", "check", "search", "strategy"]


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_includes_none_above_it(layer):
    used = {path.split("/")[1] for path in includes(f"core/{layer}")}
    assert used <= set(LAYERS[: LAYERS.index(layer) + 1])


def test_only_a_rule_reads_its_fields():
    readers = {
        f"{file.relative_to(ROOT)}: {field}"
        for file in sources("core/schedule", "core/search", "core/strategy")
        for field in re.findall(rf"(?:\.|->)({RULE_FIELDS})\b", file.read_text())
    }
    assert readers == set()


def test_every_rule_is_in_the_book():
    folders = {each.name for each in RULES.iterdir() if each.is_dir()} - {"shared"}
    book = (RULES / "rule_book.cpp").read_text()
    assert {name.lower() for name in re.findall(r"\b([A-Z][a-z]+)Rule\b", book)} == folders


def test_no_two_types_of_a_namespace_share_a_name():
    """That is undefined behaviour, and no error unless one source sees both."""
    homes = defaultdict(list)
    for file in sources(
        "core", "common", "coordinator", "worker", "service", "cli", suffixes=[".h"]
    ):
        text = file.read_text()
        space = re.search(r"^namespace (\S+)", text, re.MULTILINE)
        for name in set(
            re.findall(r"^(?:struct|class|enum class) (\w+)[^;<\n]*\{", text, re.MULTILINE)
        ):
            homes[space[1], name].append(file.name)
    assert {name: files for name, files in homes.items() if len(files) > 1} == {}
