"""One number that stays the same for as long as the search makes the same decisions."""

import hashlib
import json

from harness import Report, Settings, markdown_table, output_of
from instances import generated_problem

# Windows, stops, iterations and further flags: each representation, recombining, regions, a ladder
# with polishing, a start by savings, the fleet objective and the paper's search.
RUNS = [
    ("hard", 40, 60_000, ["--threads", "1"]),
    ("soft", 40, 60_000, ["--threads", "2"]),
    ("several", 40, 10_000, ["--threads", "1"]),
    ("hard", 600, 100_000, ["--threads", "2"]),
    ("hard", 410, 1_700_000, ["--threads", "2"]),
    ("hard", 2000, 20_000, ["--threads", "1"]),
    ("hard", 100, 20_000, ["--threads", "1", "--objective", "fleet"]),
    ("soft", 100, 200, ["--threads", "1", "--method", "ils"]),
]


def signature(settings: Settings) -> Report:
    """A digest of the plans of a few repeatable runs, to show that a refactoring changed nothing"""
    digest = hashlib.sha256()
    rows = []
    for kind, stops, iterations, flags in RUNS:
        file = generated_problem(settings, kind, stops, 10)
        command = ["solve", file, "--json", "--iterations", iterations, *flags]
        plan = json.loads(output_of(settings.binary, *command))
        routes = [[visit["stop"] for visit in route["visits"]] for route in plan["routes"]]
        digest.update(json.dumps(routes).encode())
        rows.append([file.stem, f"`{' '.join(flags)}`", f"{plan['cost']:.4f}"])
    table = markdown_table(["Problem", "Flags", "Cost"], rows)
    return Report("Signature", f"{table}\n\nSignature: `{digest.hexdigest()[:16]}`")
