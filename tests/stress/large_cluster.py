"""A real Redis and coordinator on loopback, with simulated workers, and what they use."""

import os
import subprocess
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import redis

from rig import DURABLE, PREFIX, Service, Value, eventually, free_port, output_of, write_problem
from simulated_workers import SimulatedWorkers


def processor_seconds(process: subprocess.Popen[bytes]) -> float:
    """With that of its ended children, in which Redis rewrites its file."""
    fields = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()
    return sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK")


def megabytes(process: subprocess.Popen[bytes], peak: bool = False) -> float:
    """Resident memory."""
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.partition("VmHWM:" if peak else "VmRSS:")[2].split()[0]) * 1024 / 1e6


class LargeCluster:
    def __init__(self, binary: Path, directory: Path, workers: int, slots_each: int) -> None:
        self.binary = binary
        self.directory = directory
        self.slots = workers * slots_each
        port, self.endpoint = free_port(), f"tcp://127.0.0.1:{free_port()}"
        self.url = f"redis://127.0.0.1:{port}"
        self.server = redis.Redis("127.0.0.1", port, decode_responses=True)
        self.services: list[Service] = []
        self.workers = SimulatedWorkers(self.endpoint, workers, slots_each)
        try:
            place = ["--bind", "127.0.0.1", "--port", port, "--dir", directory]
            self.redis = self.start("redis-server", *place, *DURABLE)
            self.redis.await_log("Ready to accept")
            flags = ["--bind", self.endpoint, "--redis", self.url]
            self.coordinator = self.start(binary, "coordinator", *flags)
            self.coordinator.await_log("leading")
            for _ in range(workers):
                self.workers.join()
            eventually(lambda: self.has_workers(workers), what="the workers to join")
        except BaseException:
            self.close()
            raise

    def start(self, *command: object) -> Service:
        self.services.append(Service(command, self.directory / f"{len(self.services)}.log"))
        return self.services[-1]

    def has_workers(self, count: int) -> bool:
        self.work(0.1)
        return bool(self.server.llen(PREFIX + "workers") == count)

    def processor_seconds(self) -> list[float]:
        """Of the coordinator, Redis and the simulated workers."""
        return [*map(processor_seconds, (self.coordinator, self.redis)), time.process_time()]

    def close(self) -> None:
        self.workers.close()
        for service in self.services:
            service.end()

    def work(self, seconds: float) -> None:
        self.workers.work(seconds)
        for service in self.services:
            if service.poll() is not None:
                raise RuntimeError(f"a service has ended: {service.log()[-2000:]}")

    def meanwhile(self, errand: Callable[[], Value]) -> Value:
        """Runs the errand in another thread, while the workers work."""
        thread = ThreadPoolExecutor(1)
        future = thread.submit(errand)
        thread.shutdown(wait=False)
        while not future.done():
            self.work(0.02)
        return future.result()

    def command(self, *words: object) -> str:
        return output_of(self.binary, *words, "--redis", self.url)

    def seconds_for(self, *words: str) -> float:
        """To print JSON to a file: reading a pipe would wait for the workers' thread."""
        with (self.directory / "printed.json").open("w") as file:
            start = time.monotonic()
            command = [str(self.binary), *words, "--json", "--redis", self.url]
            subprocess.run(command, stdout=file, check=True)
            return time.monotonic() - start


def write_problems(directory: Path, count: int, stops: int, first_seed: int = 0) -> list[Path]:
    return [write_problem(directory / f"{i}.json", stops, first_seed + i) for i in range(count)]
