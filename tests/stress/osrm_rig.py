"""A real osrm-routed on loopback, over a made-up town. scripts/install-osrm brings the programs."""

import re
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

from rig import free_port

OSRM = Path(__file__).resolve().parents[2] / ".osrm"
WEST, SOUTH = 8.0, 50.0
BLOCK = 0.005  # Degrees between two streets: 556 m northwards, and 357 m eastwards.
Street = Sequence[tuple[float, float]]


def corner(east: float, north: float) -> tuple[float, float]:
    """The longitude and latitude that lie so many blocks from the town's south-western corner."""
    return round(WEST + east * BLOCK, 6), round(SOUTH + north * BLOCK, 6)


def town(streets: int, islands: Sequence[Street] = ()) -> str:
    """A square grid in OpenStreetMap's XML. The southernmost street is one-way, eastwards.

    The `islands` are further streets, which meet no other.
    """
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6">']
    points = [corner(node % streets, node // streets) for node in range(streets * streets)]
    cut_off = []
    for island in islands:
        cut_off.append(range(len(points), len(points) + len(island)))
        points += island
    for node, (lon, lat) in enumerate(points):
        lines.append(f'<node id="{node + 1}" version="1" lon="{lon}" lat="{lat}"/>')
    eastwards = [range(row * streets, (row + 1) * streets) for row in range(streets)]
    northwards = [range(column, streets * streets, streets) for column in range(streets)]
    for way, nodes in enumerate(eastwards + northwards + cut_off):
        lines.append(f'<way id="{way + 1}" version="1">')
        lines += [f'<nd ref="{node + 1}"/>' for node in nodes]
        lines.append(f'<tag k="highway" v="residential"/><tag k="name" v="Street {way}"/>')
        lines.append('<tag k="oneway" v="yes"/></way>' if way == 0 else "</way>")
    return "\n".join([*lines, "</osm>"])


def prepare(
    directory: Path, profile: str = "car", streets: int = 12, islands: Sequence[Street] = ()
) -> Path:
    """Makes the town's data for one of OSRM's profiles, and returns what osrm-routed takes."""
    if not OSRM.is_dir():
        raise FileNotFoundError(f"{OSRM} is missing; run scripts/install-osrm")
    source = directory / f"{profile}.osm"
    source.write_text(town(streets, islands))
    data = source.with_suffix(".osrm")
    rules = OSRM / "share" / "profiles" / f"{profile}.lua"
    # By default, OSRM would take a town as small as this for a piece that is cut off.
    extract = ["osrm-extract", "-p", str(rules), "--small-component-size", "20", str(source)]
    for command in (extract, ["osrm-contract", str(data)]):
        program = OSRM / "bin" / command[0]
        subprocess.run([program, "-t", "1", *command[1:]], check=True, capture_output=True)
    return data


class Osrm:
    """A running server. Use it in a `with`."""

    def __init__(self, data: Path, *flags: str) -> None:
        port = free_port()
        self.url = f"http://127.0.0.1:{port}"
        self.log = data.with_name(f"{port}.log")
        command = [str(OSRM / "bin" / "osrm-routed"), "-i", "127.0.0.1", "-p", str(port), *flags]
        with self.log.open("w") as log:
            self.process = subprocess.Popen([*command, data], stdout=log, stderr=log)
        deadline = time.monotonic() + 60
        while "waiting for requests" not in self.log.read_text():
            if self.process.poll() is not None or time.monotonic() > deadline:
                self.end()
                raise RuntimeError(f"osrm-routed did not start: {self.log.read_text()}")
            time.sleep(0.02)

    def requests(self) -> list[tuple[float, int, str]]:
        """The seconds, the status and the path of each request so far, by the server's own log."""
        found = re.findall(r" ([\d.e+]+)ms .* (\d{3}) (/\S+)", self.log.read_text())
        return [(float(taken) / 1000, int(status), path) for taken, status, path in found]

    def end(self) -> None:
        self.process.kill()
        self.process.wait()

    def __enter__(self) -> "Osrm":
        return self

    def __exit__(self, *_: object) -> None:
        self.end()
