"""The promises of docs/failover.md, against real servers and Sentinels."""

import signal
import socket
import socketserver
import threading
from contextlib import suppress

import pytest
import redis

from cluster_rig import Dashboard
from replication import (
    MASTER,
    connect,
    sentinel_settings,
    sentinel_url,
    server_settings,
    write_settings,
)
from rig import PREFIX, SHARED_KEYS, eventually, free_port


class Server:
    def __init__(self, cluster, lines, *flags, host="127.0.0.1", password=None):
        self.address = host, free_port()
        self.url = "redis://{}:{}".format(*self.address)
        lines = [*lines, f"requirepass {password}"] if password else lines
        file = write_settings(cluster.directory / str(self.address[1]), self.address, lines)
        self.process = cluster.spawn("redis-server", file, *flags)
        self.process.await_log("Sentinel ID" if flags else "Ready to accept")
        self.client = connect(self.address, password)

    def await_copy(self):
        eventually(lambda: self.client.info("replication")["master_link_status"] == "up")

    def state(self, job):
        return self.client.hget(f"{PREFIX}job:{job}", "state")


def pair(cluster, **options):
    master = Server(cluster, server_settings(None), **options)
    login = [f"masterauth {options['password']}"] if "password" in options else []
    replica = Server(cluster, [*server_settings(master.address), *login], **options)
    replica.await_copy()
    return master, replica


def sentinel(cluster, master, replica, *lines, patience=600, **options):
    settings = sentinel_settings(master.address, replica.address, 1, patience)
    return Server(cluster, [*settings, *lines], "--sentinel", **options)


def use(cluster, *sentinels):
    cluster.environment["FLEXVRP_REDIS"] = sentinel_url([each.address for each in sentinels])


def switch(watcher):
    def begins():
        with suppress(redis.ResponseError):  # It has not heard from the replica yet.
            return watcher.client.execute_command("SENTINEL", "FAILOVER", MASTER)

    eventually(begins)
    watcher.process.await_log("+promoted-slave")


class Name(socketserver.ThreadingTCPServer):
    """Stands for a host name: a connection stays with the server that it led to when it opened."""

    daemon_threads = True

    def __init__(self, server):
        super().__init__(("127.0.0.1", 0), None)
        self.leads_to = server
        self.url = "redis://{}:{}".format(*self.server_address)
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def finish_request(self, near, _):
        def pump(source, sink):
            with suppress(OSError):
                while data := source.recv(2**16):
                    sink.sendall(data)
            with suppress(OSError):
                sink.shutdown(socket.SHUT_RDWR)

        with suppress(OSError), socket.create_connection(self.leads_to.address) as far:
            threading.Thread(target=pump, args=(near, far), daemon=True).start()
            pump(far, near)

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


@pytest.mark.parametrize(
    "setting", ["replica-read-only yes", "replica-read-only no", "replica-serve-stale-data no"]
)
def test_a_demoted_master_is_left_for_where_its_name_now_leads(no_redis, setting):
    old, new = pair(no_redis)
    old.client.config_set(*setting.split())
    with Name(old) as name:
        no_redis.environment["FLEXVRP_REDIS"] = name.url
        coordinator = no_redis.coordinator()
        coordinator.await_log("leading")
        job = no_redis.submit(no_redis.problem(), "--iterations", 10, "--replicas", 1)
        new.client.slaveof()
        name.leads_to = new
        old.client.slaveof("127.0.0.1", free_port())
        no_redis.worker()
        eventually(lambda: new.state(job) == "done")


@pytest.mark.parametrize("fault", [signal.SIGKILL, signal.SIGSTOP])
def test_everything_follows_the_sentinels_to_a_new_master(no_redis, fault):
    old, new = pair(no_redis)
    watcher = sentinel(no_redis, old, new)
    use(no_redis, watcher)
    # It would wait 20 minutes for a silent server.
    no_redis.coordinator(lease=3600).await_log("leading")
    dashboard = Dashboard(no_redis)
    job = no_redis.submit(no_redis.problem(), "--iterations", 10, "--replicas", 1)
    waiting = no_redis.start("result", job, "--wait")
    eventually(lambda: watcher.client.sentinel_slaves(MASTER)[0]["master-link-status"] == "ok")
    old.process.send_signal(fault)
    watcher.client.sentinel_set(MASTER, "down-after-milliseconds", 1000)
    watcher.process.await_log("+switch-master")
    no_redis.worker()
    assert waiting.wait(30) == 0 and new.state(job) == "done"
    assert '"done"' in dashboard.ask(f"/live/jobs/{job}")[1]


def test_a_planned_switch_is_noticed_while_the_old_master_still_takes_writes(no_redis):
    old, new = pair(no_redis)
    # This one may not look at the replica or hear the other Sentinel, and so stays behind.
    old.client.execute_command("ACL", "SETUSER", "deaf", "on", ">deaf", "+ping")
    new.client.execute_command("ACL", "SETUSER", "deaf", "on", ">deaf", "+ping")
    login = f"sentinel auth-user {MASTER} deaf", f"sentinel auth-pass {MASTER} deaf"
    behind, watcher = sentinel(no_redis, old, new, *login), sentinel(no_redis, old, new)
    use(no_redis, behind, watcher)
    old.client.execute_command("ACL", "SETUSER", "default", "-slaveof", "-replicaof")
    no_redis.coordinator()
    no_redis.worker()
    no_redis.await_workers(1)
    switch(watcher)
    entry = {"problem": no_redis.problem().read_text(), "iterations": 10}
    job = new.client.xadd(PREFIX + "queue", entry)
    eventually(lambda: new.state(job) == "done")
    assert old.client.role()[0] == "master"
    assert behind.client.sentinel_get_master_addr_by_name(MASTER) == old.address


def test_dead_sentinels_are_passed_over_and_work_goes_on_without_any(no_redis):
    master, replica = pair(no_redis)
    killed, frozen, alive = (sentinel(no_redis, master, replica) for _ in range(3))
    use(no_redis, killed, frozen, alive)
    killed.process.end()
    frozen.process.send_signal(signal.SIGSTOP)
    no_redis.coordinator(lease=3600)
    no_redis.worker()
    no_redis("submit", no_redis.problem(), "--iterations", 10, "--wait")

    frozen.process.end()
    alive.process.end()
    said = no_redis("status", status=1).stderr
    assert all(f"Sentinel at 127.0.0.1:{each.address[1]}" in said for each in (killed, alive))
    no_redis("submit", no_redis.problem(), "--iterations", 10, "--wait", "--redis", master.url)


def test_a_replica_that_the_sentinels_call_the_master_is_not_used(no_redis):
    master, replica = pair(no_redis)
    use(no_redis, sentinel(no_redis, replica, master))
    assert "but it is a replica" in no_redis("status", status=1).stderr


def has_ipv6():
    with suppress(OSError), socket.socket(socket.AF_INET6) as probe:
        probe.bind(("::1", 0))
        return True
    return False


@pytest.mark.skipif(not has_ipv6(), reason="there is no IPv6 loopback")
def test_sentinels_and_master_at_ipv6_addresses(no_redis):
    master, replica = pair(no_redis, host="::1")
    use(no_redis, sentinel(no_redis, master, replica, host="::1"))
    assert master.state(no_redis.submit(no_redis.problem())) == "queued"


def test_the_sentinels_have_a_login_of_their_own(no_redis, tmp_path):
    master, replica = pair(no_redis, password="for-data")
    user = "user asker on >for-asking +sentinel|master +sentinel|get-master-addr-by-name"
    lines = f"sentinel auth-pass {MASTER} for-data", user
    use(no_redis, sentinel(no_redis, master, replica, *lines, password="for-watching"))
    no_redis.environment["FLEXVRP_REDIS_PASSWORD"] = "for-data"
    coordinator = no_redis.coordinator()
    assert coordinator.wait(30) == 1
    assert "Sentinel at" in coordinator.log() and "needs a password" in coordinator.log()

    (tmp_path / "word").write_text("for-watching\n")
    no_redis("status", "--sentinel-password-file", "word")
    no_redis.environment["FLEXVRP_SENTINEL_PASSWORD"] = "for-asking"
    no_redis("status", "--sentinel-user", "asker")
    said = no_redis("status", status=1).stderr
    assert "user name or password" in said and "for-" not in said


def test_submit_waits_for_replicas_even_if_its_key_finds_an_earlier_job(no_redis):
    master, replica = pair(no_redis)
    no_redis.environment["FLEXVRP_REDIS"] = master.url
    command = "submit", no_redis.problem(), "--key", "night"
    # Connected, and up to date until the job comes.
    assert replica.state(no_redis.submit(no_redis.problem(), "--replicas", 1)) == "queued"
    replica.process.send_signal(signal.SIGSTOP)
    job = no_redis(*command).stdout.strip()
    failed = no_redis(*command, "--replicas", 1, status=1)
    assert "only 0 of 1 replicas" in failed.stderr and job in failed.stderr and not failed.stdout
    replica.process.send_signal(signal.SIGCONT)
    assert no_redis(*command, "--replicas", 1).stdout.strip() == job
    assert replica.state(job) == "queued"


@pytest.mark.parametrize("rule", ["+info", "-info"])
def test_a_coordinator_forgets_what_the_new_master_never_had(no_redis, rule):
    """The new master has the coordinator's fence, but gives the id of a lost job to another."""
    old, new = pair(no_redis)
    for server in (old, new):
        server.client.execute_command("ACL", "SETUSER", "ann", "on", ">a", "~*", "+@all", rule)
    with Name(old) as name:
        no_redis.environment["FLEXVRP_REDIS"] = name.url.replace("//", "//ann:a@")
        no_redis.coordinator(lease=3600)
        no_redis.worker()
        # As after a clock was set back: from here on, both servers count from the same id.
        old.client.xadd(PREFIX + "queue", {"problem": ""}, "9999999999999-0")
        eventually(lambda: new.state("9999999999999-0") == "failed")
        new.client.slaveof()
        lost = no_redis.submit(no_redis.problem("lost"), "--time", 600)
        no_redis.await_plan(lost)
        kept = no_redis.submit(
            no_redis.problem("kept", stops=5), "--iterations", 10, "--redis", new.url
        )
        assert kept == lost
        name.leads_to = new
        old.process.end()
        eventually(lambda: new.state(kept) == "done")
        assert list(new.client.hgetall(f"{PREFIX}job:{kept}:plans")) == ["kept"]


def test_of_two_coordinators_with_one_fencing_number_only_one_can_write(no_redis, root):
    def run(server, script, *arguments):
        flags, body = (root / f"common/store/lua/{script}.lua").read_text().split("\n", 1)
        source = "\n".join([flags, (root / "common/store/lua/prelude.lua").read_text(), body])
        keys = [PREFIX + name for name in SHARED_KEYS]
        return server.client.eval(source, len(keys), *keys, PREFIX.rstrip(":"), *arguments)

    old, new = pair(no_redis)
    old.client.set(PREFIX + "fence", 9_999_999_999_999)  # Ahead of the clock.
    eventually(lambda: new.client.get(PREFIX + "fence"))
    new.client.slaveof()
    first, second = run(old, "acquire", "a", "a", 60_000), run(new, "acquire", "b", "b", 60_000)
    assert first[0] == second[0]
    for fence in (first, first[:2]):  # The shorter is that of a user who may not ask for INFO.
        with pytest.raises(redis.ResponseError, match="FENCED"):
            run(new, "renew", "a", "a", 60_000, " ".join(fence))
    run(new, "renew", "b", "b", 60_000, " ".join(second))


def test_after_flushall_the_coordinator_says_so_and_goes_on(running):
    running.await_plan(running.submit(running.problem(), "--time", 600))
    running.redis("FLUSHALL")
    running.leader.await_log("its data is gone")
    running("submit", running.problem(), "--iterations", 10, "--wait")
    assert "another coordinator" not in running.leader.log()
