"""A Redis that could lose jobs is refused, and a fault that needs a person ends a service."""

import signal
import socket

import pytest

from cluster_rig import Dashboard
from rig import eventually

ACCEPT = ("--accept", "volatile-redis")
VOLATILE = [
    (("--appendonly", "no"), "appendonly yes"),
    (("--maxmemory", "50mb", "--maxmemory-policy", "allkeys-lru"), "maxmemory-policy noeviction"),
    (("--maxmemory-policy", "volatile-ttl"), "maxmemory-policy noeviction"),
]


def last_words(service):
    assert service.wait(60) == 1
    return service.log().splitlines()[-1]


@pytest.mark.parametrize("closed", ["CONFIG", "INFO"])
@pytest.mark.parametrize(("settings", "cure"), VOLATILE)
def test_a_redis_that_could_lose_jobs_is_refused(no_redis, settings, cure, closed):
    no_redis.start_redis(*settings, "--rename-command", closed, "")
    refused = no_redis("submit", no_redis.problem(), status=1)
    for said in (refused.stderr, last_words(no_redis.coordinator())):
        assert cure in said and "--accept volatile-redis" in said
    assert not refused.stdout and no_redis.redis("DBSIZE") == "0"


def test_the_cure_that_is_named_works(no_redis):
    no_redis.start_redis("--appendonly", "no", "--maxmemory-policy", "allkeys-lru")
    command = no_redis("submit", no_redis.problem(), status=1).stderr.split("`")[1]
    no_redis.redis(*command.removeprefix("redis-cli ").split())
    assert no_redis.submit(no_redis.problem())


def test_a_volatile_redis_can_be_accepted(no_redis):
    no_redis.start_redis("--appendonly", "no", "--maxmemory-policy", "allkeys-lru")
    no_redis.coordinator(*ACCEPT)
    no_redis.worker()
    no_redis("submit", no_redis.problem(), "--iterations", 10, "--wait", *ACCEPT)
    assert "volatile-redis" in no_redis("coordinator", "--accept", "all", status=2).stderr


def test_a_redis_that_hides_its_settings_is_refused(no_redis):
    no_redis.start_redis("--rename-command", "INFO", "", "--rename-command", "CONFIG", "")
    assert "Allow this user INFO" in no_redis("submit", no_redis.problem(), status=1).stderr
    assert no_redis.submit(no_redis.problem(), *ACCEPT)


def test_a_redis_that_is_loading_is_not_taken_for_a_volatile_one(no_redis):
    """INFO says that there is no append-only file for as long as Redis reads it."""
    no_redis.start_redis()
    no_redis.redis("EVAL", "for i = 1, 200000 do redis.call('SET', i, i) end", 0)
    no_redis.server.end()
    slowly = ("--key-load-delay", 500)  # Microseconds, which makes 100 s.
    loading = no_redis.spawn(*no_redis.server.args, *slowly)
    loading.await_log("Server initialized")
    coordinator = no_redis.coordinator()
    coordinator.await_log("still loading")
    loading.end()
    no_redis.start_redis()
    coordinator.await_log("leading")


@pytest.mark.parametrize("drops_clients", [False, True])
def test_a_changed_password_ends_the_services(cluster, drops_clients):
    cluster.redis("ACL", "SETUSER", "ann", "on", ">old-secret", "~*", "+@all")
    url = ("--redis", f"redis://ann:old-secret@127.0.0.1:{cluster.port}")
    leader = cluster.coordinator(*url)
    cluster.worker()
    cluster.await_workers(1)
    services = [leader, Dashboard(cluster, *url).service]
    if drops_clients:
        services.append(cluster.coordinator(*url))
        services[-1].await_log("standing by")

    cluster.redis("ACL", "SETUSER", "ann", "resetpass", ">new-secret")
    if drops_clients:
        cluster.redis("CLIENT", "KILL", "USER", "ann")
    job = cluster.submit(cluster.problem(), "--iterations", 10)  # Saving needs a new connection.
    for service in services:
        assert "refused the user name or password" in last_words(service)
        assert "-secret" not in service.log()

    cluster.redis("DEL", ":coordinator")  # As the lease would lapse.
    cluster.coordinator()
    cluster.await_state(job, "done")


@pytest.mark.parametrize("command", ["SCRIPT", "EVALSHA", "XREADGROUP"])
def test_a_server_that_refuses_our_scripts_ends_the_coordinator(no_redis, command):
    no_redis.start_redis("--rename-command", command, "")
    no_redis.redis("XADD", ":queue", "*", "problem", "{")
    assert "refuses our scripts" in last_words(no_redis.coordinator())
    if command != "XREADGROUP":
        assert "refuses our scripts" in no_redis("submit", no_redis.problem(), status=1).stderr


def test_a_right_that_is_taken_away_ends_the_coordinator(running):
    running.redis("ACL", "SETUSER", "default", "-xreadgroup")
    running.redis("XADD", ":queue", "*", "problem", "{")
    assert "access list denies" in last_words(running.leader)


def test_a_worker_with_keys_leaves_a_coordinator_without(cluster):
    cluster("keygen", "a")
    cluster.coordinator()
    worker = cluster.worker("--key", "a.key", "--coordinator-key", "a.pub")
    assert "runs without keys" in last_words(worker)


def test_a_worker_outwaits_a_proxy_with_no_coordinator_behind_it(cluster):
    cluster("keygen", "a")
    worker = cluster.worker("--key", "a.key", "--coordinator-key", "a.pub")
    with socket.create_server(("127.0.0.1", int(cluster.endpoint.rpartition(":")[2]))) as proxy:
        proxy.settimeout(30)
        worker.await_log("trying again")
        # Each try ends with a probe, which makes a few connections. Ten refusals would end it.
        for _ in range(120):
            proxy.accept()[0].close()
    cluster.coordinator("--key", "a.key", "--allow", "a.pub")
    eventually(lambda: cluster.status()["workers"])
    worker.send_signal(signal.SIGTERM)
    assert worker.wait(30) == 0
