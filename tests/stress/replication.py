"""Redis servers that replicate, and the Sentinels that watch them: settings and state."""

from contextlib import suppress
from pathlib import Path

import redis

from certificates import Authority

Address = tuple[str, int]

MASTER = "flexvrp"  # The name by which the Sentinels know it.


def connect(
    address: Address, password: str | None = None, tls: Authority | None = None, timeout: float = 2
) -> redis.Redis:
    more = tls.keywords() if tls else {}
    return redis.Redis(
        *address, password=password, socket_timeout=timeout, decode_responses=True, **more
    )


def write_settings(directory: Path, address: Address, lines: list[str]) -> Path:
    """Sentinel has each server rewrite its file, which is how a role outlasts a restart."""
    directory.mkdir()
    place = [f"bind {address[0]}", f"port {address[1]}", "protected-mode no", f'dir "{directory}"']
    file = directory / "redis.conf"
    file.write_text("\n".join([*place, *lines, ""]))
    return file


def server_settings(master: Address | None) -> list[str]:
    lines = ["appendonly yes", "appendfsync always", 'save ""', "auto-aof-rewrite-min-size 16mb"]
    lines += ["repl-diskless-sync-delay 0"]
    return [*lines, "replicaof {} {}".format(*master)] if master else lines


def sentinel_settings(master: Address, replica: Address, quorum: int, patience: float) -> list[str]:
    """A master that is silent for `patience` seconds is replaced."""
    return [
        "sentinel monitor {} {} {} {}".format(MASTER, *master, quorum),
        f"sentinel down-after-milliseconds {MASTER} {patience * 1000:.0f}",
        f"sentinel failover-timeout {MASTER} 3000",
        # Or else it could take 10 s to hear of it.
        "sentinel known-replica {} {} {}".format(MASTER, *replica),
    ]


def sentinel_url(sentinels: list[Address]) -> str:
    places = (f"[{host}]:{port}" if ":" in host else f"{host}:{port}" for host, port in sentinels)
    return f"redis+sentinel://{','.join(places)}/{MASTER}"


class Replication:
    """Two servers and their Sentinels. Any thread may use server(); one calls the rest."""

    def __init__(
        self, servers: dict[str, Address], sentinels: list[Address], tls: Authority | None = None
    ) -> None:
        self.tls = tls
        self.addresses = servers
        self.servers = {name: connect(address, tls=tls) for name, address in servers.items()}
        self.sentinels = [connect(address, tls=tls) for address in sentinels]
        self.url = sentinel_url(sentinels).replace("redis+", "rediss+" if tls else "redis+")
        self.flags: list[object] = ["--redis", self.url, *(tls.flags() if tls else [])]
        self.master = next(iter(servers))

    def server(self) -> redis.Redis:
        return self.servers[self.master]

    def look(self) -> bool:
        """Finds `master` anew. True if all Sentinels agree on it, and none thinks of a failover."""
        views = []
        for sentinel in self.sentinels:
            with sentinel.pipeline(transaction=False) as together:
                together.sentinel_master(MASTER).sentinel_get_master_addr_by_name(MASTER)
                state, address = together.execute()
            views.append((state["config-epoch"], address, state["flags"]))
        self.master = next(name for name, at in self.addresses.items() if at == max(views)[1])
        return len({view[1:] for view in views}) == 1 and views[0][2] == "master"

    def is_whole(self) -> bool:
        """Whether the replica could take over. It demotes an old master before Sentinel would."""
        # Read before the Sentinels are asked, so that a master they have just made is left alone.
        states = {name: each.info() for name, each in self.servers.items()}
        if not self.look():
            return False
        [replica] = set(self.servers) - {self.master}
        state = states[replica]
        if state["role"] == "master":
            self.servers[replica].slaveof(*self.addresses[self.master])
            self.servers[replica].config_rewrite()
            return False
        is_on_disk = not state["aof_rewrite_in_progress"] and not state["aof_rewrite_scheduled"]
        return bool(state["master_link_status"] == "up" and is_on_disk)

    def begin_switch(self) -> bool:
        """False while no Sentinel knows the replica to be fit."""
        for sentinel in self.sentinels:
            with suppress(redis.ResponseError):
                sentinel.execute_command("SENTINEL", "FAILOVER", MASTER)
                return True
        return False
