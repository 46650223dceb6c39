"""How long --osrm takes beside the server's own time for the same requests.

Usage, after scripts/build and scripts/install-osrm:
PYTHONPATH=tests/stress python3 benchmarks/roads.py
"""

import argparse
import random
import resource
import subprocess
import tempfile
import time
from pathlib import Path

from osrm_rig import Osrm, corner, prepare

ROOT = Path(__file__).resolve().parent.parent


def write_orders(file: Path, places: int, streets: int) -> None:
    draw = random.Random(1).uniform
    rows = ["id,lon,lat"]
    for number in range(places):
        lon, lat = corner(draw(0, streets - 1), draw(0, streets - 1))
        rows.append(f"{number or 'depot'},{lon},{lat}")
    file.write_text("\n".join(rows))


def processor_seconds() -> float:
    """Of the children that have ended, so not the server's."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(binary: Path, orders: Path, server: Osrm) -> str:
    """The whole of `convert` is timed, with its writing of the matrices."""
    earlier = len(server.requests())
    start, used = time.perf_counter(), processor_seconds()
    command = [str(binary), "convert", str(orders), "--osrm", server.url, "--log-level", "error"]
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    wall, used = time.perf_counter() - start, processor_seconds() - used
    requests = server.requests()[earlier:]
    own = sum(seconds for seconds, _, _ in requests)
    return f"| {len(requests)} | {own:.2f} | {wall:.2f} | {wall / own:.2f} | {used:.2f} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=ROOT / "build" / "flexvrp")
    parser.add_argument("--places", type=int, default=1000)
    parser.add_argument("--streets", type=int, default=30, help="of the made-up town, each way")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        orders = Path(scratch) / "orders.csv"
        write_orders(orders, options.places, options.streets)
        with Osrm(prepare(Path(scratch), streets=options.streets)) as server:
            print("| Requests | Server, s | `convert`, s | Ratio | Its processor time, s |")
            print("|---|---|---|---|---|")
            for _ in range(options.runs):
                print(measure(options.binary, orders, server), flush=True)


if __name__ == "__main__":
    main()
