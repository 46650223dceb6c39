"""A real Redis, real coordinators and real workers on free loopback ports."""

import http.client
import json
import os
import random
import subprocess
import time
from pathlib import Path

import msgpack
import pytest
import zmq
from prometheus_client.parser import text_string_to_metric_families

from rig import DURABLE, PROTOCOL, Service, eventually, free_port, write_problem

LEASE = 120  # Seconds. None lapses during a test, however slow the machine.
# For a test that waits for a lapse or a heartbeat. It must hold even if a stall adds another lapse.
short_lease = pytest.mark.parametrize("lease", [2], ids=["short lease"])


class Cluster:
    """Calling it runs a command of the program against its Redis."""

    def __init__(self, program, lease=LEASE):
        self.program = program
        self.lease = lease
        self.directory = Path(program.directory)
        self.port = free_port()
        self.endpoint = f"tcp://127.0.0.1:{free_port()}"
        self.services = []
        self.environment = {k: v for k, v in os.environ.items() if not k.startswith("FLEXVRP_")}
        self.environment["FLEXVRP_REDIS"] = f"redis://127.0.0.1:{self.port}"

    def __call__(self, *args, **options):
        return self.program(*args, env=self.environment, **options)

    def spawn(self, *command):
        log_file = self.directory / f"service-{len(self.services)}.log"
        self.services.append(Service(command, log_file, cwd=self.directory, env=self.environment))
        return self.services[-1]

    def start(self, *args):
        return self.spawn(self.program.path, *args)

    def start_redis(self, *settings):
        self.server = self.spawn(
            "redis-server", "--bind", "127.0.0.1", "--port", self.port, *DURABLE, *settings
        )
        self.server.await_log("Ready to accept")

    def coordinator(self, *flags, endpoint=None, lease=None):
        bind = endpoint or self.endpoint
        return self.start("coordinator", "--bind", bind, "--lease", lease or self.lease, *flags)

    def worker(self, *flags):
        threads = [] if "--threads" in flags else ["--threads", 1]
        return self.start("worker", "--coordinator", self.endpoint, *threads, *flags)

    def redis(self, *words):
        """A word that starts with a colon is one of our keys."""
        words = [f"flexvrp:v1{word}" if str(word).startswith(":") else str(word) for word in words]
        command = ["redis-cli", "-e", "-p", str(self.port), *words]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def problem(self, name="day", **settings):
        return write_problem(self.directory / f"{name}.json", **settings)

    def submit(self, *args):
        return self("submit", *args).stdout.strip()

    def status(self, *job):
        return json.loads(self("status", *job, "--json").stdout)

    def await_state(self, job, state):
        return eventually(lambda: (status := self.status(job))["state"] == state and status)

    def await_plan(self, job):
        return eventually(lambda: (first := self.status(job)["problems"][0])["cost"] and first)

    def set_budget(self, job, seconds):
        """Only while no coordinator runs. A test can so choose when a job's time is up."""
        self.redis("HSET", f":job:{job}", "time", seconds)

    def await_workers(self, count):
        eventually(lambda: len(self.status()["workers"]) == count)

    def plans(self, job, *flags):
        lines = self("result", job, "--json", *flags).stdout.splitlines()
        return [json.loads(line) for line in lines]


class MockWorker:
    """Speaks the protocol by hand."""

    def __init__(self, endpoint):
        self.socket = zmq.Context.instance().socket(zmq.DEALER)
        self.socket.setsockopt(zmq.RCVTIMEO, 20_000)
        self.socket.setsockopt(zmq.LINGER, 0)
        self.socket.connect(endpoint)
        self.heard = []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.socket.close()

    def send(self, kind, **fields):
        self.socket.send(msgpack.packb({"protocol": PROTOCOL, "type": kind, **fields}))

    def join(self):
        self.send("hello", id=str(random.random()), name="mock", slots=1)
        self.expect("welcome")

    def receive(self):
        self.heard.append(msgpack.unpackb(self.socket.recv()))
        return self.heard[-1]

    def expect(self, kind):
        deadline = time.monotonic() + 20
        while (message := self.receive())["type"] != kind:
            assert time.monotonic() < deadline, f"no {kind} came"
            if message["type"] == "heartbeat":
                self.send("heartbeat")
        return message


class Dashboard:
    def __init__(self, cluster, *flags):
        self.address = f"127.0.0.1:{free_port()}"
        self.url = f"http://{self.address}/"
        self.service = cluster.start("dashboard", "--bind", self.address, *flags)
        self.service.await_log(self.url)

    def ask(self, path, method="GET", **headers):
        connection = http.client.HTTPConnection(self.address, timeout=30)
        connection.request(method, path, headers=headers)
        with connection.getresponse() as reply:
            return reply.status, reply.read().decode()

    def metrics(self):
        """As Prometheus's own parser reads them: {(name, *label values): value}."""
        status, text = self.ask("/metrics")
        assert status == 200
        return {
            (sample.name.removeprefix("flexvrp_"), *sample.labels.values()): sample.value
            for family in text_string_to_metric_families(text)
            for sample in family.samples
        }
