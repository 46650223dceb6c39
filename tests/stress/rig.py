"""What the fault campaign, the scale runs and the cluster's tests share."""

import json
import math
import random
import signal
import socket
import subprocess
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any, TypeVar

ROOT = Path(__file__).resolve().parents[2]
PREFIX = "flexvrp:v1:"
SHARED_KEYS = [
    "active",
    "coordinator",
    "events",
    "fence",
    "holder",
    "queue",
    "revision",
    "totals",
    "workers",
]
PROTOCOL = 2  # Of the messages between a worker and the coordinator.
ENDED = ("done", "failed", "cancelled")
DURABLE = ["--appendonly", "yes", "--appendfsync", "always", "--save", ""]

Value = TypeVar("Value")

# Below the ports that Linux gives to outgoing connections, one of which could else take ours.
PORT_BLOCKS = [range(first, first + 50) for first in range(10_000, 26_000, 50)]


class BrokenPromise(AssertionError):
    """The cluster did not do what docs/guarantees.md says."""


def own_ports() -> Iterator[int]:
    """Ports that no other rig on this machine gives out, for as long as this process lives."""
    with ExitStack() as claims:
        for block in PORT_BLOCKS:
            claim = claims.enter_context(socket.socket(socket.AF_UNIX))
            try:
                claim.bind(f"\0flexvrp-test-ports-{block.start}")
            except OSError:
                claim.close()
            else:
                yield from block


ports = own_ports()
ports_lock = threading.Lock()


def free_port() -> int:
    """Never the same twice, since whoever got it may not be listening just now."""
    with ports_lock:
        for port in ports:
            with socket.socket() as probe, suppress(OSError):
                probe.bind(("127.0.0.1", port))
                return port
    raise RuntimeError("no port is left")


def eventually(
    condition: Callable[[], Value | None],
    seconds: float = 30,
    what: str = "the condition",
    pause: float = 0.03,
) -> Value:
    """The condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise BrokenPromise(f"waited {seconds:g} s in vain for {what}")
        time.sleep(pause)
    return value


def write_problem(
    path: Path, stops: int = 30, seed: int = 1, with_matrix: bool = False, **more: object
) -> Path:
    """Random stops around one depot, with vehicles to spare."""
    draw = random.Random(seed).randint
    depot: dict[str, Any] = {"id": "hub", "x": 50, "y": 50}
    places: list[dict[str, Any]] = [
        {"id": f"s{i}", "x": draw(0, 100), "y": draw(0, 100), "demand": draw(1, 12)}
        for i in range(stops)
    ]
    problem: dict[str, object] = {
        "depots": [depot],
        "vehicles": [{"id": "van", "count": stops, "capacity": 50}],
        "stops": places,
    }
    if with_matrix:
        points = [(place["x"], place["y"]) for place in [depot, *places]]
        rows = [[round(math.dist(start, end), 3) for end in points] for start in points]
        problem["travel"] = {"distance": rows}
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps(problem | more))
    return path


class Service(subprocess.Popen[bytes]):
    """A process that logs to a file."""

    def __init__(self, command: Sequence[object], log_file: Path, **options: Any) -> None:
        self.log_file = log_file
        with log_file.open("a") as log:
            super().__init__(list(map(str, command)), stdout=log, stderr=log, **options)

    def log(self) -> str:
        return self.log_file.read_text(errors="replace")

    def await_log(self, text: str) -> None:
        eventually(lambda: text in self.log(), what=f'"{text}" in {self.log_file}')

    def end(self) -> None:
        self.kill()
        self.wait()


def run(*command: object, **options: Any) -> subprocess.CompletedProcess[str]:
    words = list(map(str, command))
    return subprocess.run(words, capture_output=True, text=True, check=False, **options)


def output_of(*command: object, **options: Any) -> str:
    """Raises RuntimeError unless the command exits with 0."""
    done = run(*command, **options)
    if done.returncode != 0:
        start = " ".join(done.args[:8])
        raise RuntimeError(f"{start} exited with {done.returncode}: {done.stderr.strip()}")
    return done.stdout.strip()


def unwind_on_termination() -> None:
    """SIGTERM then ends what was started, as Ctrl-C does."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for row in [header, ["---", *["--:"] * (len(header) - 1)], *rows]:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
