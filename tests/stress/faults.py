"""The faults of the campaign. Each is a context: it strikes on entry, and is mended on exit."""

import signal
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass
from functools import partial

import redis

from hosts import COORDINATORS, EVERYONE, SERVERS, WORKERS, Containers, Hosts
from replication import connect
from rig import BrokenPromise, eventually

Action = Callable[[Hosts, list[str], list[str]], AbstractContextManager[None]]


@dataclass(frozen=True)
class Fault:
    name: str
    action: Action
    victim: str  # A role of cast().
    others: str = "nobody"  # Whom the victim is cut from.
    is_ridden_out: bool = False  # The rest of the cluster must work on before it is mended.
    is_failover: bool = False  # It lasts until work has resumed on the other server.


def cast(leader: str, worker: str, master: str) -> dict[str, list[str]]:
    """The hosts that play each role."""
    return {
        "nobody": [],
        "worker": [worker],
        "workers": WORKERS,
        "leader": [leader],
        "standby": [name for name in COORDINATORS if name != leader],
        "coordinators": COORDINATORS,
        "master": [master],
        "redis": SERVERS,
        "redis and workers": [*SERVERS, *WORKERS],
        "everyone": EVERYONE,
    }


@contextmanager
def kill(hosts: Hosts, victims: list[str], _: list[str]) -> Iterator[None]:
    hosts.send(victims, signal.SIGKILL)
    hosts.wait(victims)
    yield
    hosts.start(victims)


def terminate(hosts: Hosts, victims: list[str]) -> None:
    hosts.send(victims, signal.SIGTERM)
    if any(statuses := hosts.wait(victims)):
        raise BrokenPromise(f"{victims} answered SIGTERM with the statuses {statuses}")


@contextmanager
def restart(hosts: Hosts, victims: list[str], _: list[str]) -> Iterator[None]:
    terminate(hosts, victims)
    yield
    hosts.start(victims)


@contextmanager
def freeze(hosts: Hosts, victims: list[str], _: list[str]) -> Iterator[None]:
    hosts.send(victims, signal.SIGSTOP)
    yield
    hosts.send(victims, signal.SIGCONT)


@contextmanager
def fill(hosts: Hosts, *_: list[str]) -> Iterator[None]:
    server = connect(hosts.address(hosts.redis.master), tls=hosts.redis.tls, timeout=30)
    server.config_set("maxmemory", server.info("memory")["used_memory"] + 2**20)
    with suppress(redis.ResponseError):  # Out of memory.
        while True:
            server.rpush("ballast", bytes(4 * 2**20))
    yield
    server.config_set("maxmemory", 0)
    # The replica has it too, and may be the master by now.
    for each in hosts.redis.servers.values():
        with suppress(redis.RedisError):
            each.delete("ballast")


@contextmanager
def switch(hosts: Hosts, *_: list[str]) -> Iterator[None]:
    """The old master goes on taking writes, which are lost, until the fault is mended."""
    eventually(hosts.redis.begin_switch, 60, "a Sentinel to begin the switch", pause=0.2)
    yield


@contextmanager
def cut(
    hosts: Hosts, victims: list[str], others: list[str], still_heard: bool = False
) -> Iterator[None]:
    assert isinstance(hosts, Containers)
    ways = [(others, victims)] if still_heard else [(others, victims), (victims, others)]
    for senders, receivers in ways:
        hosts.set_links(senders, receivers, are_cut=True)
    yield
    for senders, receivers in ways:
        hosts.set_links(senders, receivers, are_cut=False)


deafen = partial(cut, still_heard=True)

PROCESS_FAULTS = [
    Fault("Worker killed", kill, "worker", is_ridden_out=True),
    Fault("Worker restarted", restart, "worker", is_ridden_out=True),
    Fault("Worker frozen", freeze, "worker", is_ridden_out=True),
    Fault("All workers killed", kill, "workers"),
    Fault("Coordinator killed", kill, "leader", is_ridden_out=True),
    Fault("Coordinator restarted", restart, "leader", is_ridden_out=True),
    Fault("Coordinator frozen", freeze, "leader", is_ridden_out=True),
    Fault("Coordinator and standby killed", kill, "coordinators"),
    Fault("Redis killed", kill, "redis"),
    Fault("Redis restarted", restart, "redis"),
    Fault("Redis frozen", freeze, "redis"),
    Fault("Redis full", fill, "redis"),
    Fault("Everything killed", kill, "everyone"),
    Fault("Failover: master killed", kill, "master", is_failover=True),
    Fault("Failover: master frozen", freeze, "master", is_failover=True),
    Fault("Failover: planned switch", switch, "master", is_failover=True),
]
NETWORK_FAULTS = [
    Fault("Worker cut off", cut, "worker", "coordinators", is_ridden_out=True),
    Fault("Worker is heard but hears nothing", deafen, "worker", "coordinators", True),
    Fault("Coordinator cut from Redis alone", cut, "leader", "redis", is_ridden_out=True),
    Fault("Coordinator gets no replies from Redis", deafen, "leader", "redis", True),
    Fault("Coordinator cut from workers alone", cut, "leader", "workers"),
    Fault("Coordinator cut from both", cut, "leader", "redis and workers", is_ridden_out=True),
]
