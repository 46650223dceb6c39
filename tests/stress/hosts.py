"""Where the fault campaign's cluster runs: as processes on loopback, or in containers."""

import ipaddress
import os
import signal
from abc import ABC, abstractmethod
from contextlib import suppress
from pathlib import Path

from certificates import Authority
from replication import Replication, sentinel_settings, server_settings, write_settings
from rig import Service, free_port, output_of, run

SERVERS = ["redis-1", "redis-2"]
SENTINELS = ["sentinel-1", "sentinel-2", "sentinel-3"]
COORDINATORS = ["coordinator-1", "coordinator-2"]
WORKERS = ["worker-1", "worker-2", "worker-3"]
VISITOR = "visitor"  # A worker that leaves when it is idle, and is started again.
EVERYONE = [*SERVERS, *SENTINELS, *COORDINATORS, *WORKERS]
DOWN_AFTER = 1  # Seconds of silence, after which the Sentinels replace a master.


class Hosts(ABC):
    """Redis with a replica, Sentinels and TLS, two coordinators and workers with keys, by name."""

    def __init__(self, binary: Path, directory: Path, lease: float) -> None:
        self.binary = binary
        self.directory = directory
        self.lease = lease
        directory.mkdir()
        for name in ("hub", "worker"):
            output_of(binary, "keygen", directory / name)
        master, replica = map(self.address, SERVERS)
        watching = sentinel_settings(master, replica, quorum=2, patience=DOWN_AFTER)
        settings = {SERVERS[0]: server_settings(None), SERVERS[1]: server_settings(master)}
        settings |= dict.fromkeys(SENTINELS, watching)
        tls = Authority(directory / "tls", *{self.address(name)[0] for name in settings})
        for name, lines in settings.items():
            address = self.address(name)
            write_settings(directory / name, address, [*tls.settings(address[1]), *lines])
        servers = {name: self.address(name) for name in SERVERS}
        self.redis = Replication(servers, [self.address(name) for name in SENTINELS], tls)

    def endpoint(self, coordinator: str) -> str:
        return "tcp://{}:{}".format(*self.address(coordinator))

    def command(self, name: str) -> list[object]:
        keys = self.directory
        if name in SERVERS:
            return ["redis-server", keys / name / "redis.conf"]
        if name in SENTINELS:
            return ["redis-server", keys / name / "redis.conf", "--sentinel"]
        if name in COORDINATORS:
            flags = ["--bind", self.endpoint(name), *self.redis.flags, "--lease", self.lease]
            flags += ["--key", keys / "hub.key", "--allow", keys / "worker.pub"]
            return [self.binary, "coordinator", *flags]
        flags = ["--name", name, "--threads", 2 if name == WORKERS[1] else 1]
        flags += ["--exit-when-idle", 0.2] if name == VISITOR else []
        flags += ["--key", keys / "worker.key", "--coordinator-key", keys / "hub.pub"]
        flags += [f"--coordinator={self.endpoint(each)}" for each in COORDINATORS]
        return [self.binary, "worker", *flags]

    @abstractmethod
    def address(self, name: str) -> tuple[str, int]: ...

    @abstractmethod
    def start(self, names: list[str]) -> None: ...

    @abstractmethod
    def restrain_searches(self) -> None:
        """Keeps them from starving the services on a small machine."""

    @abstractmethod
    def send(self, names: list[str], number: signal.Signals) -> None: ...

    @abstractmethod
    def wait(self, names: list[str]) -> list[int]:
        """Their exit statuses, once they have ended."""

    @abstractmethod
    def not_running(self) -> list[str]: ...

    @abstractmethod
    def close(self) -> None:
        """Ends everything, and leaves NAME.log in the directory."""


class Processes(Hosts):
    def __init__(self, binary: Path, directory: Path, lease: float) -> None:
        self.ports = {name: free_port() for name in EVERYONE if name not in WORKERS}
        self.services: dict[str, Service] = {}
        super().__init__(binary, directory, lease)

    def address(self, name: str) -> tuple[str, int]:
        return "127.0.0.1", self.ports[name]

    def start(self, names: list[str]) -> None:
        for name in names:
            self.services[name] = Service(self.command(name), self.directory / f"{name}.log")

    def restrain_searches(self) -> None:
        # Thread by thread: `nice` would starve a worker's heartbeats too.
        for worker in (self.services[name].pid for name in WORKERS):
            with suppress(OSError):  # It, or one of its threads, has ended.
                for thread in Path(f"/proc/{worker}/task").iterdir():
                    is_network = (thread / "comm").read_text().startswith("ZMQ")
                    if int(thread.name) != worker and not is_network:
                        os.setpriority(os.PRIO_PROCESS, int(thread.name), 15)

    def send(self, names: list[str], number: signal.Signals) -> None:
        for name in names:
            self.services[name].send_signal(number)

    def wait(self, names: list[str]) -> list[int]:
        return [self.services[name].wait(60) for name in names]

    def not_running(self) -> list[str]:
        return [name for name, service in self.services.items() if service.poll() is not None]

    def close(self) -> None:
        for service in self.services.values():
            service.end()


class Containers(Hosts):
    """One container each, on a network of their own, which can be cut between any two."""

    NOWHERE = "02:00:00:00:00:ff"  # A hardware address that no container has.

    def __init__(self, binary: Path, directory: Path, lease: float, image: str) -> None:
        self.image = image
        self.network = f"flexvrp-chaos-{os.getpid()}-{directory.name}"
        self.created: list[str] = []
        # Fixed addresses need a subnet that was asked for, so Docker first shows a free one.
        output_of("docker", "network", "create", self.network)
        form = "{{(index .IPAM.Config 0).Subnet}}"
        subnet = output_of("docker", "network", "inspect", "--format", form, self.network)
        output_of("docker", "network", "rm", self.network)
        output_of("docker", "network", "create", "--subnet", subnet, self.network)
        first = ipaddress.ip_network(subnet)[10]
        self.ips = {name: str(first + number) for number, name in enumerate(EVERYONE)}
        super().__init__(binary, directory, lease)

    def docker(self, *words: object, on: list[str]) -> str:
        return output_of("docker", *words, *(f"{self.network}-{name}" for name in on), timeout=120)

    def address(self, name: str) -> tuple[str, int]:
        return self.ips[name], 5757 if name in COORDINATORS else 6379

    def create(self, name: str) -> None:
        flags = ["--name", f"{self.network}-{name}", "--hostname", name, "--network", self.network]
        flags += ["--ip", self.ips[name]]
        flags += ["--cap-add", "NET_ADMIN", "--user", str(os.getuid())]
        flags += [f"--volume={self.directory}:{self.directory}"]
        flags += [f"--volume={self.binary}:{self.binary}:ro"]
        if name in WORKERS:
            flags += ["--cpus", "0.05"]  # The campaign needs plans, but no good ones.
        output_of("docker", "create", *flags, self.image, *self.command(name))
        self.created.append(name)

    def start(self, names: list[str]) -> None:
        for name in names:
            if name not in self.created:
                self.create(name)
        self.docker("start", on=names)

    def restrain_searches(self) -> None:
        """Their containers' quota does."""

    def send(self, names: list[str], number: signal.Signals) -> None:
        # SIGSTOP too, since `docker pause` sometimes fails on a container that is throttled.
        self.docker("kill", "--signal", number.name, on=names)

    def wait(self, names: list[str]) -> list[int]:
        return [int(status) for status in self.docker("wait", on=names).split()]

    def not_running(self) -> list[str]:
        flags = ["--filter", f"network={self.network}", "--format", "{{.Names}}"]
        running = output_of("docker", "ps", *flags).split()
        return [name for name in EVERYONE if f"{self.network}-{name}" not in running]

    def set_links(self, senders: list[str], receivers: list[str], are_cut: bool) -> None:
        """Packets on a cut link vanish, and neither end is told."""
        change = f"replace {{}} lladdr {self.NOWHERE} nud permanent" if are_cut else "del {}"
        lines = "".join(f"neigh {change.format(self.ips[each])} dev eth0\n" for each in receivers)
        for sender in senders:
            inside = ["docker", "exec", "--interactive", "--user=0", f"{self.network}-{sender}"]
            output_of(*inside, "ip", "-batch", "-", input=lines)

    def close(self) -> None:
        for name in self.created:
            logs = run("docker", "logs", f"{self.network}-{name}", errors="replace")
            (self.directory / f"{name}.log").write_text(logs.stdout + logs.stderr)
        if self.created:
            self.docker("rm", "--force", on=self.created)
        output_of("docker", "network", "rm", self.network)
