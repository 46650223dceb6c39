"""Host names, IPv6, and addresses that a coordinator cannot have."""

import socket
import subprocess

import pytest

from rig import DURABLE, free_port

QUICK = ("--iterations", 10)
OWN_NAMES = 'mount --bind hosts /etc/hosts && mount --bind nss /etc/nsswitch.conf && exec "$@"'


@pytest.fixture
def named(no_redis, tmp_path):
    """Starts a command that knows only the names in the file `hosts`, and asks no name server."""
    (tmp_path / "hosts").write_text("::1 six\n127.0.0.1 both\n::1 both\n")
    (tmp_path / "nss").write_text("hosts: files\n")
    wrapper = ["unshare", "--map-root-user", "--mount", "sh", "-c", OWN_NAMES, "sh"]
    if subprocess.run([*wrapper, "true"], cwd=tmp_path, check=False).returncode != 0:
        pytest.skip("this user cannot make a mount namespace")
    no_redis.environment["RESOLV_MULTI"] = "on"
    return lambda *args: no_redis.spawn(*wrapper, no_redis.program.path, *args)


@pytest.fixture
def ipv6():
    try:
        socket.create_server(("::1", 0), family=socket.AF_INET6).close()
    except OSError:
        pytest.skip("this machine has no IPv6")


@pytest.mark.usefixtures("ipv6")
def test_a_whole_cluster_runs_on_a_name_with_only_an_ipv6_address(no_redis, named):
    port, page_port = free_port(), free_port()
    redis = no_redis.spawn("redis-server", "--bind", "::1", "--port", no_redis.port, *DURABLE)
    redis.await_log("Ready to accept")
    no_redis.environment["FLEXVRP_REDIS"] = f"redis://six:{no_redis.port}"
    named("coordinator", "--bind", f"tcp://six:{port}").await_log(f"join at tcp://[::1]:{port}")
    named("worker", "--coordinator", f"tcp://six:{port}", "--threads", 1)
    assert named("submit", no_redis.problem(), *QUICK, "--wait").wait(60) == 0
    named("dashboard", "--bind", f"six:{page_port}").await_log("the dashboard is at")

    def status_of(path, host):
        with socket.create_connection(("::1", page_port)) as connection:
            connection.sendall(f"GET {path} HTTP/1.0\r\nHost: {host}\r\n\r\n".encode())
            with connection.makefile() as reply:
                return int(reply.readline().split()[1])

    assert status_of("/live/cluster", "six") == 200
    assert status_of("/live/cluster", "another.example") == 403  # The name means loopback.


@pytest.mark.usefixtures("ipv6")
@pytest.mark.parametrize("address", ["127.0.0.1", "[::1]"])
def test_a_worker_tries_every_address_of_a_name(cluster, named, address):
    port = free_port()
    cluster.coordinator(endpoint=f"tcp://{address}:{port}")
    named("worker", "--coordinator", f"tcp://both:{port}", "--threads", 1).await_log("joined")


def test_a_worker_reports_an_unknown_name_once_and_joins_when_it_resolves(cluster, named, tmp_path):
    cluster.coordinator()
    worker = named("worker", "--coordinator", cluster.endpoint.replace("127.0.0.1", "late"))
    worker.await_log("cannot resolve late")
    with (tmp_path / "hosts").open("a") as hosts:
        hosts.write("127.0.0.1 late\n")
    worker.await_log("joined")
    assert worker.log().count("cannot resolve") == 1


def test_a_coordinator_waits_for_the_name_of_redis(cluster, named, tmp_path):
    url = f"redis://late:{cluster.port}"
    coordinator = named("coordinator", "--bind", cluster.endpoint, "--redis", url)
    coordinator.await_log("late")
    with (tmp_path / "hosts").open("a") as hosts:
        hosts.write("127.0.0.1 late\n")
    coordinator.await_log("leading")


@pytest.mark.parametrize("command", [("coordinator", "--insecure"), ("dashboard",)])
def test_an_unknown_name_cannot_be_listened_on(named, command):
    service = named(*command, "--bind", f"tcp://nowhere:{free_port()}")
    assert service.wait(30) == 1
    assert "cannot resolve nowhere" in service.log()


def test_an_interface_stands_for_its_address(cluster):
    coordinator = cluster.coordinator(endpoint=cluster.endpoint.replace("127.0.0.1", "lo"))
    coordinator.await_log(f"join at {cluster.endpoint}")


def test_a_standby_refuses_a_bad_bind_at_its_start(running):
    for bind, cause in [
        (f"tcp://192.0.2.10:{free_port()}", "no such address"),
        (f"tcp://127.0.0.1:{running.port}", "in use"),
    ]:
        said = running("coordinator", "--insecure", "--bind", bind, status=1).stderr
        assert "cannot listen" in said and cause in said


def test_a_standby_may_share_the_leaders_port(running):
    standby = running.coordinator()
    standby.await_log("standing by")
    assert "in use" not in standby.log()
    running.leader.terminate()
    standby.await_log("leading")
    running("submit", running.problem(), *QUICK, "--wait")


def test_a_port_in_use_is_warned_of_if_the_leader_is_on_another_host(cluster):
    with socket.create_server(("127.0.0.1", 0)) as other_program:
        port = other_program.getsockname()[1]
        cluster.redis("SET", ":coordinator", f"far-away-7 at tcp://0.0.0.0:{port}")
        standby = cluster.coordinator(endpoint=f"tcp://127.0.0.1:{port}")
        standby.await_log("standing by")
    assert "cannot take over" in standby.log()


def test_an_ipv6_address_without_brackets_gets_a_hint(no_redis):
    assert "brackets" in no_redis("worker", "--coordinator", "tcp://::1:5757", status=2).stderr
