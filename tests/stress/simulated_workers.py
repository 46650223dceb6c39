"""Many workers in one thread. They speak the real protocol, and sleep where real ones search.

Their plans are real: built by a sweep, improved by a 2-opt move a task, and priced truly. They know
only the problems of rig.write_problem.
"""

import gc
import heapq
import itertools
import json
import math
import resource
import select
import time
from collections import deque
from dataclasses import dataclass, field
from enum import IntEnum
from pathlib import Path
from random import random
from typing import Any

import msgpack
import zmq

from rig import PROTOCOL

Message = dict[str, Any]
Route = dict[str, Any]

ITERATIONS_A_SECOND = 200_000
RECOMBINE = 3  # The only kind of task that returns several plans.
EVENTS, POLLIN = int(zmq.EVENTS), int(zmq.POLLIN)  # Plain numbers are far quicker.


class Step(IntEnum):
    HEARTBEAT = 0
    SEARCH = 1
    HAND_IN = 2


class Map:
    """A problem, as far as a simulated search needs it."""

    def __init__(self, text: bytes) -> None:
        problem = json.loads(text)
        depot, stops = problem["depots"][0], problem["stops"]
        self.places = [(stop["x"] - depot["x"], stop["y"] - depot["y"]) for stop in stops]
        self.demands = [stop["demand"] for stop in stops]
        self.capacity = problem["vehicles"][0]["capacity"]
        self.start = self.sweep()

    def place(self, stops: list[int], position: int) -> tuple[float, float]:
        return self.places[stops[position]] if 0 <= position < len(stops) else (0, 0)

    def cost(self, routes: list[Route]) -> float:
        path = [(0, 0)]
        for route in routes:
            path += [*map(self.places.__getitem__, route["stops"]), (0, 0)]
        return sum(map(math.dist, path, path[1:]))

    def sweep(self) -> list[Route]:
        routes: list[Route] = []
        load = math.inf
        for stop in sorted(range(len(self.places)), key=lambda i: math.atan2(*self.places[i])):
            load += self.demands[stop]
            if load > self.capacity:
                load = self.demands[stop]
                routes.append({"vehicle": 0, "stops": []})
            routes[-1]["stops"].append(stop)
        return routes

    def improved(self, routes: list[Route]) -> list[Route]:
        """By the first of some random 2-opt moves that helps."""
        for _ in range(10):
            number = int(random() * len(routes))
            stops = routes[number]["stops"]
            first = int(random() * len(stops))
            last = first + int(random() * (len(stops) - first))
            before, after = self.place(stops, first - 1), self.place(stops, last + 1)
            head, tail = self.places[stops[first]], self.places[stops[last]]
            dropped = math.dist(before, head) + math.dist(tail, after)
            if math.dist(before, tail) + math.dist(head, after) < dropped - 1e-9:
                turned = stops[:first] + stops[first : last + 1][::-1] + stops[last + 1 :]
                return [*routes[:number], {"vehicle": 0, "stops": turned}, *routes[number + 1 :]]
        return routes

    def result(self, task: Message) -> Message:
        plans = task["plans"] or [task["start"] or self.start]
        best, *others = map(self.improved, plans if task["kind"] == RECOMBINE else plans[:1])
        return {
            "task": task["id"],
            "best": best,
            "last": [] if task["plans"] else best,
            "plans": others,
            "cost": self.cost(best),
            "memory": [0, 0, 1, 0],
        }


@dataclass
class Search:
    task: Message
    problem: Map
    began: float
    found: Message | None = None

    def find(self) -> Message:
        self.found = self.found or self.problem.result(self.task)
        return self.found


@dataclass
class Worker:
    socket: Any
    last_ends: deque[float]  # Of as many tasks as it has slots.
    first_starts: list[float] = field(default_factory=list)
    texts: dict[str, bytes] = field(default_factory=dict)
    maps: dict[str, Map] = field(default_factory=dict)
    searches: dict[int, Search] = field(default_factory=dict)  # By ticket.


class SimulatedWorkers:
    def __init__(self, endpoint: str, most_workers: int, slots_each: int) -> None:
        _, most_files = resource.getrlimit(resource.RLIMIT_NOFILE)
        resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
        gc.disable()  # It would walk the plans of every task, over and over. They hold no cycle.
        self.endpoint = endpoint
        self.slots_each = slots_each
        self.context = zmq.Context()
        self.context.set(zmq.MAX_SOCKETS, 2 * most_workers + 100)
        self.poller = select.epoll()
        self.workers: dict[int, Worker] = {}  # By their sockets' descriptors.
        self.unread: set[int] = set()
        self.numbers = itertools.count(1)
        self.agenda: list[tuple[float, int, Step, int]] = []  # When, whose, what, and a ticket.
        self.studied: dict[str, Map] = {}  # By the problems' names.
        self.busy_seconds = 0.0
        self.tasks = 0

    def close(self) -> None:
        self.context.destroy(linger=0)
        self.poller.close()
        gc.enable()

    def study(self, files: list[Path]) -> None:
        """Real workers read their problems side by side. This one thread would keep all waiting."""
        for file in files:
            self.studied[file.stem] = Map(file.read_bytes())
            self.work(0.0001)  # The heartbeats go on.

    def idle_at_the_edges(self, start: float, end: float) -> tuple[float, float]:
        """The seconds of all slots before their first tasks, and after their last."""
        before = after = 0.0
        for worker in self.workers.values():
            before += sum(first - start for first in worker.first_starts)
            before += (self.slots_each - len(worker.first_starts)) * (end - start)
            after += sum(end - last for last in worker.last_ends)
        return before, after

    def join(self) -> None:
        socket = self.context.socket(zmq.DEALER)
        socket.connect(self.endpoint)
        self.workers[socket.FD] = Worker(socket, deque(maxlen=self.slots_each))
        self.poller.register(socket.FD, select.EPOLLIN)
        name = f"simulated-{next(self.numbers)}"
        self.send(socket.FD, "hello", id=name, name=name, slots=self.slots_each)

    def replace_oldest(self) -> None:
        """One worker leaves, and a new one joins."""
        oldest = next(iter(self.workers))
        self.send(oldest, "goodbye")
        self.poller.unregister(oldest)
        self.workers.pop(oldest).socket.close(linger=1000)
        self.unread.discard(oldest)
        self.agenda = sorted(entry for entry in self.agenda if entry[1] != oldest)
        self.join()

    def send(self, who: int, kind: str, **fields: object) -> None:
        self.workers[who].socket.send(msgpack.packb({"protocol": PROTOCOL, "type": kind, **fields}))
        self.unread.add(who)  # Sending can swallow the descriptor's signal.

    def work(self, seconds: float) -> None:
        until = time.monotonic() + seconds
        while (now := time.monotonic()) < until:
            while self.agenda and self.agenda[0][0] <= now:
                _, who, step, ticket = heapq.heappop(self.agenda)
                if step is Step.HAND_IN:
                    self.hand_in(who, ticket)
                elif step is Step.HEARTBEAT:
                    self.send(who, "heartbeat")
                    heapq.heappush(self.agenda, (now + 1, who, step, 0))
                elif search := self.workers[who].searches.get(ticket):
                    search.find()
            self.unread.update(who for who, _ in self.poller.poll(0.002))
            while self.unread:
                who = self.unread.pop()
                socket = self.workers[who].socket
                while socket.get(EVENTS) & POLLIN:
                    self.obey(who, msgpack.unpackb(socket.recv()))

    def obey(self, who: int, message: Message) -> None:
        worker, now = self.workers[who], time.monotonic()
        match message["type"]:
            case "welcome":
                heapq.heappush(self.agenda, (now + random(), who, Step.HEARTBEAT, 0))
            case "problem_chunk":
                name = message["hash"]
                worker.texts[name] = worker.texts.get(name, b"") + message["bytes"]
            case "assignment":
                name, task, ticket = message["hash"], message["task"], message["ticket"]
                if text := worker.texts.pop(name, None):
                    worker.maps[name] = self.studied.get(message["problem"]) or Map(text)
                if len(worker.first_starts) < self.slots_each:
                    worker.first_starts.append(now)
                worker.searches[ticket] = Search(task, worker.maps[name], now)
                # Tasks end in waves, and this thread could not make all their plans just then.
                for share, step in (0.2 + 0.5 * random(), Step.SEARCH), (1, Step.HAND_IN):
                    heapq.heappush(self.agenda, (now + share * task["seconds"], who, step, ticket))
            case "recall":
                self.hand_in(who, message["ticket"])
            case "forget":
                del worker.maps[message["hash"]]
            case "refusal" | "rejoin":
                raise RuntimeError(f"the coordinator dropped a worker: {message}")

    def hand_in(self, who: int, ticket: int) -> None:
        if search := self.workers[who].searches.pop(ticket, None):
            # Time for which this thread is late is no search.
            seconds = min(time.monotonic() - search.began, search.task["seconds"])
            self.busy_seconds += seconds
            self.tasks += 1
            self.workers[who].last_ends.append(search.began + seconds)
            spent = {"seconds": seconds, "iterations": max(1, int(seconds * ITERATIONS_A_SECOND))}
            self.send(who, "outcome", ticket=ticket, result=search.find() | spent)
