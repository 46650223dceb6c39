"""Writes the package's typed classes from docs/schemas/, and its keywords from the program's flags.

Run it after changing either: scripts/build --python && python3 scripts/python_types.py
"""

import json
import keyword
import re
import sys
import textwrap
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
NOTICE = "Written by scripts/python_types.py; do not edit."
Schema = dict[str, Any]

SCALARS = {"string": "str", "number": "float", "integer": "int", "boolean": "bool", "null": "None"}
# Where Python has more ways to say a thing than JSON has. They are in flexvrp/_kinds.py.
KINDS = {"id": "Id", "time": "Time", "window": "Window", "matrix": "Matrix", "file": "Table"}
DURATIONS = {"setup", "service", "duration", "after", "max_duration", "max_drive", "max_ride"}
# A plan's classes must not take the names of a problem's.
PLAN_CLASSES = {"break": "TimedBreak", "saved": "TimeSaved"}
PLAN_KINDS = {"id": "str", "quantity": "float"}

FLAG_TYPES = {
    "": "bool",
    "N": "int",
    "FILE": "Table",
    "SECONDS": "Duration",
    "PRICE": "float",
    "SHARE": "float",
    "SPEED": "float",
    "LOAD[,LOAD...]": "float | Sequence[float]",
    "FROM-TO": "str | Window",
    "ID|X,Y|LAT,LON": "Id | Sequence[float]",
    "DURATION": "str | datetime.timedelta",
}
KEYWORD_TYPES = {
    "service": "Duration",
    "setup": "Duration",
    "apart": "str | Sequence[Sequence[str]]",
    "deadline": "str | datetime.time | datetime.datetime",
    "distances": "Matrix",
    "times": "Matrix",
    "osrm_key_file": "File",
    "settings": "File",
    "list": "File",
}


def docstring(text: str) -> str:
    quoted = f'"""{text}"""'
    if len(quoted) <= 96:
        return f"    {quoted}\n"
    return textwrap.indent(textwrap.fill(f'"""{text}', 96) + '\n"""\n', "    ")


def attribute(key: str) -> str:
    return f"{key}_" if keyword.iskeyword(key) else key


class Classes:
    """The classes of one schema, each after those that it uses."""

    def __init__(self, name: str) -> None:
        self.schema: Schema = json.loads(
            (ROOT / "docs" / "schemas" / f"{name}.schema.json").read_text()
        )
        self.is_input = name == "problem"
        self.sources: dict[str, str] = {}

    def annotation(self, schema: Schema, name: str) -> str:
        if "$ref" in schema:
            name = schema["$ref"].rpartition("/")[2]
            kinds = KINDS if self.is_input else PLAN_KINDS
            return kinds.get(name) or self.annotation(self.schema["definitions"][name], name)
        if "anyOf" in schema:
            return " | ".join(self.annotation(each, name) for each in schema["anyOf"])
        if "enum" in schema:
            return f"Literal{json.dumps(schema['enum'])}" if self.is_input else "str"
        types = schema["type"] if isinstance(schema["type"], list) else [schema["type"]]
        return " | ".join(self.of_type(each, schema, name) for each in types)

    def of_type(self, kind: str, schema: Schema, name: str) -> str:
        if kind == "array":
            item = self.annotation(schema["items"], name)
            return f"Sequence[{item}]" if self.is_input else f"list[{item}]"
        if kind != "object":
            return SCALARS[kind]
        if "properties" not in schema:
            return f"Mapping[str, {self.annotation(schema['additionalProperties'], name)}]"
        title = name.title().replace("_", "")
        title = title if self.is_input else PLAN_CLASSES.get(name, title)
        self.sources[title] = self.dataclass(title, schema)
        return title

    def field(self, key: str, schema: Schema) -> str:
        annotation = self.annotation(schema, key)
        if self.is_input and key in DURATIONS:
            annotation = annotation.replace("float", "Duration")
        return f"    {attribute(key)}: {annotation}"

    def dataclass(self, title: str, schema: Schema) -> str:
        fields = {key: self.field(key, each) for key, each in schema["properties"].items()}
        lines = list(fields.values())
        if self.is_input:
            lines = [fields.pop(key) for key in schema.get("required", [])]
            if fields:
                lines += ["    _: KW_ONLY", *(f"{line} = UNSET" for line in fields.values())]
        decorator = "@dataclass(repr=False)" if self.is_input else "@dataclass(frozen=True)"
        head = f"{decorator}\nclass {title}{'(Part)' if self.is_input else ''}:\n"
        return head + docstring(schema["description"]) + "\n" + "\n".join(lines) + "\n"

    def top_fields(self, *left_out: str) -> dict[str, str]:
        properties = self.schema["properties"].items()
        return {key: self.field(key, each) for key, each in properties if key not in left_out}


def module(summary: str, imports: str, classes: list[str]) -> str:
    return f'"""{summary} {NOTICE}"""\n\n{imports}\n\n\n' + "\n\n".join(classes)


def problem_types() -> str:
    classes = Classes("problem")
    fields = classes.top_fields("$schema", "version")
    # A problem takes dicts wherever it takes these classes.
    names = "|".join(classes.sources)
    lines = [re.sub(rf"\b({names})\b", r"\1 | Mapping[str, Any]", each) for each in fields.values()]
    top = "class ProblemFields(TypedDict, total=False):\n" + "\n".join(lines) + "\n"
    imports = (
        "from collections.abc import Mapping, Sequence\n"
        "from dataclasses import KW_ONLY, dataclass\n"
        "from typing import Any, Literal, TypedDict\n\n"
        "from flexvrp._kinds import UNSET, Duration, Id, Matrix, Part, Table, Time, Window"
    )
    return module("The parts of a problem.", imports, [*classes.sources.values(), top])


def plan_types() -> str:
    classes = Classes("plan")
    fields = classes.top_fields("version", "problem")
    fields["search"] += " | None"
    top = "class PlanFields:\n" + "\n".join(fields.values()) + "\n"
    imports = "from dataclasses import dataclass"
    return module("The parts of a plan.", imports, [*classes.sources.values(), top])


def keyword_types() -> str:
    from flexvrp._errors import with_keywords
    from flexvrp._flags import GROUPS

    def annotation(group: str, name: str) -> str:
        flag = GROUPS[group][name]
        if flag.is_repeatable and name not in KEYWORD_TYPES:
            return "str | Sequence[str] | Mapping[str, str | Sequence[str]]"
        if re.fullmatch(r"[a-z]+(\|[a-z]+)+", flag.value_name):
            return f"Literal{json.dumps(flag.value_name.split('|'))}"
        if group == "redis" and flag.value_name == "FILE":
            return "File"
        return KEYWORD_TYPES.get(name) or FLAG_TYPES.get(flag.value_name, "str")

    def keywords(title: str, base: str, group: str, *inherited: str) -> str:
        left_out = {"initial", "redis"}.union(*(GROUPS[each] for each in inherited))
        return f"class {title}({base}, total=False):\n" + "".join(
            f"    {name}: {annotation(group, name)} | None\n{docstring(with_keywords(flag.help))}"
            for name, flag in GROUPS[group].items()
            if name not in left_out
        )

    imports = (
        "import datetime\n"
        "from collections.abc import Mapping, Sequence\n"
        "from typing import Literal, TypedDict\n\n"
        "from flexvrp._kinds import Duration, File, Id, Matrix, Table, Window"
    )
    classes = [
        keywords("ReadKeywords", "TypedDict", "read"),
        keywords("SolveKeywords", "ReadKeywords", "search"),
        keywords("BatchKeywords", "SolveKeywords", "batch"),
        keywords("SubmitKeywords", "BatchKeywords", "job", "read", "search", "batch"),
        keywords("RedisKeywords", "TypedDict", "redis"),
    ]
    return module("The program's flags as keywords.", imports, classes)


# The package cannot be imported without the first two.
MODULES = {
    "_problem_types.py": problem_types,
    "_plan_types.py": plan_types,
    "_keyword_types.py": keyword_types,
}

if __name__ == "__main__":
    sys.path.insert(0, str(Path(sys.argv[1] if sys.argv[1:] else ROOT / "build") / "python"))
    for name, source in MODULES.items():
        (ROOT / "python" / "flexvrp" / name).write_text(source())
