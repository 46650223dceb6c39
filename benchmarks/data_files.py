"""Finds instances in DATA_DIR: a checkout of PyVRP/Instances, or folders named after the sets."""

import csv
from pathlib import Path

from harness import ROOT, BenchmarkError, Settings

# Where a set may be. Each folder is searched with all below it.
FOLDERS = {
    "solomon": ["solomon", "VRPTW"],
    "homberger": ["homberger", "VRPTW"],
    "homberger-wide": ["homberger-wide", "VRPTW"],
    "CVRP": ["families/CVRP", "CVRP", "XXL"],
}
SUFFIXES = (".txt", ".vrp", ".json", ".sd", ".cri")


def folders_of(name: str) -> list[str]:
    return FOLDERS.get(name, [f"families/{name}", name] if name.isupper() else [name])


def files_of(settings: Settings, name: str) -> dict[str, Path]:
    """By instance. Of two files for one, that in the earlier folder counts."""
    found: dict[str, Path] = {}
    for folder in folders_of(name):
        for file in sorted((settings.data / folder).rglob("*")):
            if file.suffix in SUFFIXES:
                found.setdefault(file.stem, file)
    if not found:
        raise BenchmarkError(f"{settings.data} has no instances in {' or '.join(folders_of(name))}")
    return found


class DataSet:
    def __init__(self, settings: Settings, name: str) -> None:
        self.folder = settings.data / folders_of(name)[0]
        self.files = files_of(settings, name)

    def __getitem__(self, instance: str) -> Path:
        """A missing file is an error only once a suite comes to run it."""
        return self.files.get(instance, self.folder / f"{instance}.txt")


def family_files(settings: Settings, name: str) -> list[Path]:
    """The sample that the manual's figures are for. With --whole-sets, or without it, all."""
    files = files_of(settings, name)
    with (ROOT / "benchmarks" / "reference" / "samples.csv").open(encoding="utf-8") as table:
        sample = {row["instance"] for row in csv.DictReader(table) if row["family"] == name}
    # PyVRP/Instances may keep the Belgian instances elsewhere, so those are not needed.
    has_sample = all(each in files for each in sample if each[:2] == "X-" or name != "CVRP")
    takes_all = settings.whole_sets or not has_sample
    return sorted(
        (
            file
            for stem, file in files.items()
            if (takes_all or stem in sample) and file.with_suffix(".sol").is_file()
        ),
        key=lambda file: file.name,
    )
