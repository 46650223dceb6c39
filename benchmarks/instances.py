"""The problems that the suites solve, with the costs that they are measured against."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import sets
from data_files import DataSet, family_files
from harness import CLASSES, Case, Run, Settings, best_known, gap, mean_cost

DIMACS = ("--round", "dimacs")
NEAREST = ("--round", "nearest")
UNROUNDED = ("--round", "none")
# Each family's rounding, and how many units of its .sol files make one of ours.
FAMILIES = {
    "MDVRPTW": (UNROUNDED, 1000),
    "SDVRPTW": (UNROUNDED, 1000),
    "HFVRP": (UNROUNDED, 1000),
    "PCVRPTW": (DIMACS, 10),
    "MTVRPTWR": (DIMACS, 10),
    "VRPB": (NEAREST, 1),
    "GVRP": (NEAREST, 1),
}


@dataclass(frozen=True)
class Instance:
    name: str
    file: Path
    best: float
    reading: Sequence[str] = ()
    vehicles: int = 0  # In the record, where that matters.
    dialect: bool = False  # As in Case.
    prove_times: bool = True

    @property
    def group(self) -> str:
        """Solomon's class."""
        return self.name.partition("_")[0] if "_" in self.name else self.name[:-2]

    def case(self, seconds: float, threads: int = 1) -> Case:
        return Case(
            self.file,
            seconds,
            self.reading,
            threads=threads,
            prove_times=self.prove_times,
            dialect=self.dialect,
        )

    def gap(self, runs: Sequence[Run]) -> float:
        return gap(mean_cost(runs), self.best)


def flexible(vehicles: object) -> list[str]:
    return ["--costs", "flexible", "--vehicles", str(vehicles)]


def flexible_set(settings: Settings, source: str) -> list[Instance]:
    files = DataSet(settings, source)
    return [
        Instance(name, files[name], float(row["cost"]), flexible(row["vehicles"]))
        for name, row in best_known(f"{source}-flexible").items()
    ]


def homberger_hard(settings: Settings) -> list[Instance]:
    """Numbers 1 and 4 are for tuning. Every third of these gives one of each class."""
    files = DataSet(settings, "homberger")
    known = best_known("homberger")
    names = [
        f"{group}_10_{(2, 3, 5)[(first + turn) % 3]}"
        for first, group in enumerate(CLASSES)
        for turn in range(3)
    ]
    return settings.sample(
        Instance(name, files[name], float(known[name]["dimacs_distance"]), DIMACS) for name in names
    )


def homberger_fleet(settings: Settings) -> list[Instance]:
    """The same instances, unrounded, against the records for fewest vehicles."""
    known = best_known("homberger")
    return [
        Instance(
            each.name,
            each.file,
            float(known[each.name]["distance"]),
            vehicles=int(known[each.name]["vehicles"]),
        )
        for each in homberger_hard(settings)
    ]


def homberger_flexible(settings: Settings) -> list[Instance]:
    return settings.sample(flexible_set(settings, "homberger"))


def homberger_wide(settings: Settings, is_flexible: bool = False) -> list[Instance]:
    """Of 1,000 stops, with wider windows. Flexible ones are against the hard records."""
    files = DataSet(settings, "homberger-wide")
    return settings.sample(
        Instance(
            name, files[name], float(row["distance"]), [*UNROUNDED, *flexible(row["vehicles"])]
        )
        if is_flexible
        else Instance(name, files[name], float(row["dimacs_distance"]), DIMACS)
        for name, row in best_known("homberger-wide").items()
    )


def solomon_hard(settings: Settings) -> list[Instance]:
    files = DataSet(settings, "solomon")
    return settings.sample(
        Instance(name, files[name], float(row["dimacs_distance"]), DIMACS)
        for name, row in best_known("solomon").items()
    )


def solomon_flexible(settings: Settings) -> list[Instance]:
    return settings.sample(flexible_set(settings, "solomon"))


def solomon_fleet(settings: Settings) -> list[Instance]:
    files = DataSet(settings, "solomon")
    return settings.sample(
        Instance(name, files[name], float(row["distance"]), (), int(row["vehicles"]))
        for name, row in best_known("solomon").items()
    )


def ortec(settings: Settings) -> list[Instance]:
    """Each is named by the end of its file's name, which gives its stops and vehicles."""
    files = DataSet(settings, "ortec")
    return settings.sample(
        Instance("-".join(name.split("-")[-2:]), files[name], float(row["cost"]))
        for name, row in best_known("ortec").items()
    )


def multi_window(settings: Settings) -> list[Instance]:
    files = DataSet(settings, "multi-window")
    return settings.sample(
        Instance(name, files[name], float(row["cost"]))
        for name, row in best_known("multi-window").items()
    )


def published_cost(file: Path) -> str:
    """As the .sol file beside this one writes it."""
    return file.with_suffix(".sol").read_text().rpartition("Cost")[2].lstrip(": \t").split()[0]


def cvrp(settings: Settings, belgian: bool) -> list[Instance]:
    """Uchoa's X instances, or Arnold's Belgian ones, against the cost in each .sol file."""
    files = family_files(settings, "CVRP")
    return settings.sample(
        Instance(file.stem, file, float(published_cost(file)), NEAREST)
        for file in files
        if file.stem.startswith("X-") != belgian
    )


def family(settings: Settings, name: str) -> list[Instance]:
    """One of PyVRP's families, against the cost in each .sol file."""
    reading, scale = FAMILIES[name]

    def best(file: Path) -> float:
        cost = published_cost(file)
        # Costs with decimals are in the prices of Pessoa et al., a hundredth of the file's.
        return float(cost) * 100 if name == "HFVRP" and "." in cost else float(cost) / scale

    files = family_files(settings, name)
    return settings.sample(
        Instance(file.stem, file, best(file), reading, dialect=True) for file in files
    )


def tsp(settings: Settings) -> list[Instance]:
    """TSPLIB's of 1,000 to 6,000 stops, against their optima. Their times have no cost."""
    return settings.sample(
        Instance(
            file.stem, file, float(published_cost(file)), NEAREST, dialect=True, prove_times=False
        )
        for file in family_files(settings, "TSP")
        if 1000 <= int("".join(filter(str.isdigit, file.stem))) <= 6000
    )


def xl(settings: Settings) -> list[Instance]:
    files = DataSet(settings, "xl")
    return settings.sample(
        Instance(name, files[name], float(row["cost"]), NEAREST)
        for name, row in best_known("xl").items()
    )


def sartori(settings: Settings) -> list[Instance]:
    """Those of 1,000 stops, in our JSON."""
    files = DataSet(settings, "sartori")
    records = settings.sample(
        Instance(name, files[name], float(row["minutes"]), (), int(row["vehicles"]))
        for name, row in best_known("sartori").items()
    )
    return [
        replace(each, file=settings.saved(each.name, sets.make("sartori", each.file)))
        for each in records
    ]


def converted(settings: Settings, source: str) -> list[Instance]:
    """A set that sets.py turns into our JSON, against its best known costs."""
    files = DataSet(settings, source)
    records = settings.sample(
        Instance(name, files[name], float(row["cost"])) for name, row in best_known(source).items()
    )
    return [
        replace(each, file=settings.saved(each.name, sets.make(source, each.file)))
        for each in records
    ]


def li_lim(settings: Settings, of_400: bool) -> list[Instance]:
    """Those of 100 stops, or of 400."""
    files = DataSet(settings, "li-lim")
    return settings.sample(
        Instance(
            name,
            files[name],
            float(row["distance"]),
            ("--objective", "fleet"),
            int(row["vehicles"]),
            dialect=True,
        )
        for name, row in best_known("li-lim").items()
        if ("_4_" in name) == of_400
    )


def generated_problem(settings: Settings, kind: str, stops: int, stops_per_route: int) -> Path:
    """Random stops with "hard", "soft" or "several" (soft) windows, and vehicles to spare."""
    rng = random.Random(1)
    horizon = 60 * stops_per_route

    def stop(number: int) -> dict[str, Any]:
        opens = sorted(rng.randrange(100, horizon) for _ in range(3 if kind == "several" else 1))
        x, y = (rng.randrange(10_000) / 100 for _ in range(2))
        prices = {} if kind == "hard" else {"early_cost": 2, "late_cost": 5}
        windows = [[each, each + horizon // 10] for each in opens]
        return {
            "id": number,
            "x": x,
            "y": y,
            "demand": 1,
            "service": 10,
            "windows": windows,
        } | prices

    problem = {
        "depots": [{"id": "depot", "x": 50, "y": 50}],
        "vehicles": [
            {"id": "van", "count": 3 * stops // stops_per_route, "capacity": stops_per_route}
        ],
        "stops": [stop(number) for number in range(stops)],
        "travel": {} if kind == "hard" else {"hurry": [{"share": 0.1, "cost": 3}]},
    }
    return settings.saved(f"{stops}-stops-{kind}-windows-{stops_per_route}-a-route", problem)
