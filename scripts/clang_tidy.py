"""Runs clang-tidy on the given sources, with the commands in build/compile_commands.json.

Usage, from the top of the checkout: python3 scripts/clang_tidy.py FILE...

Most of clang-tidy's time goes into headers, so sources that are compiled as one are checked as one.
They are joined into one text, since some checks pass over whatever is merely included.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

# Any change of a macro makes readability-duplicate-include forget what it has seen.
SEPARATOR = "#define FLEXVRP_NEXT_SOURCE\n#undef FLEXVRP_NEXT_SOURCE\n"


@dataclass
class Unit:
    sources: list[Path]
    flags: list[str]
    directory: str

    def size(self) -> int:
        return sum(source.stat().st_size for source in self.sources)


def sources_of(file: Path) -> list[Path]:
    if file.parent.name != "Unity":
        return [file.resolve()]
    return [Path(name).resolve() for name in re.findall(r'#include "(.*)"', file.read_text())]


def for_clang(flags: list[str]) -> list[str]:
    """Without GCC's precompiled headers, which would also hide a missing include."""
    kept = [flag for flag in flags if flag != "-include" and not flag.endswith("cmake_pch.hxx")]
    return [*kept, "-Qunused-arguments", "-Wno-unknown-warning-option"]


def units_of(wanted: set[Path]) -> list[Unit]:
    units = []
    left = set(wanted)
    for entry in json.loads(Path("build/compile_commands.json").read_text()):
        sources = [source for source in sources_of(Path(entry["file"])) if source in left]
        if sources:
            words = shlex.split(entry["command"])
            flags = for_clang(words[1 : words.index("-o")])
            units.append(Unit(sources, flags, entry["directory"]))
            left -= set(sources)
    if left:
        sys.exit(f"No target compiles {', '.join(map(str, sorted(left)))}")
    return units


def check(unit: Unit) -> bool:
    """Prints the findings, each at its place in its own source."""
    texts = [source.read_text() + SEPARATOR for source in unit.sources]
    places = [
        f"{source}:{line + 1}"
        for source, text in zip(unit.sources, texts, strict=True)
        for line in range(text.count("\n"))
    ]
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
        joined.write("".join(texts))
        joined.flush()
        main = joined.name if len(unit.sources) > 1 else str(unit.sources[0])
        settings = f"--config-file={Path('.clang-tidy').resolve()}"
        done = subprocess.run(
            ["clang-tidy-22", "--quiet", settings, main, "--", *unit.flags],
            cwd=unit.directory,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )
    findings = re.sub(r"(?m)^\d+ warnings? generated\.\n", "", done.stdout)
    place = re.escape(joined.name) + r":(\d+)"
    print(re.sub(place, lambda at: places[int(at[1]) - 1], findings), end="", flush=True)
    return done.returncode == 0


def main() -> None:
    units = units_of({Path(name).resolve() for name in sys.argv[1:]})
    units.sort(key=Unit.size, reverse=True)  # No core is left with a long one at the end.
    cores = int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or len(os.sched_getaffinity(0)))
    with ThreadPoolExecutor(cores) as pool:
        verdicts = list(pool.map(check, units))
    sys.exit(0 if all(verdicts) else 1)


if __name__ == "__main__":
    main()
