"""The systemd units' commands, run as systemd would, and what their settings make of each end."""

import re
import shutil
import socket
import subprocess

import pytest

from rig import free_port

ROLES = ("coordinator", "worker", "dashboard")


class Units:
    def __init__(self, cluster, root, inbox):
        self.cluster = cluster
        self.directory = root / "packaging/systemd"
        self.inbox = inbox

    def settings(self, role):
        text = (self.directory / f"flexvrp-{role}.service").read_text()
        return dict(re.findall(r"^(\w+)=(.*)", text, re.MULTILINE))

    def start(self, role, *flags):
        _program, *words, variable = self.settings(role)["ExecStart"].split()
        assert variable == f"${role.upper()}_FLAGS"
        return self.cluster.start(*words, *flags)

    def end_of(self, role, service):
        """Its exit status, whether systemd starts it again, and its line in systemctl status."""
        settings = self.settings(role)
        assert (settings["Restart"], settings["NotifyAccess"]) == ("on-failure", "main")
        status = service.wait(30)
        restarts = status != 0 and str(status) not in settings["RestartPreventExitStatus"].split()
        message = self.inbox.recv(4096).decode()
        assert message.startswith("STATUS=") and "\n" not in message
        return status, restarts, message

    def run(self, role, *flags):
        return self.end_of(role, self.start(role, *flags))


@pytest.fixture
def units(no_redis, root):
    name = f"flexvrp-test-{free_port()}"
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as inbox:
        inbox.bind("\0" + name)
        inbox.setblocking(False)
        no_redis.environment["NOTIFY_SOCKET"] = "@" + name
        yield Units(no_redis, root, inbox)
    # The rig takes any status but 0 and 1 for a crash.
    no_redis.services = [each for each in no_redis.services if each.poll() not in (2, 75)]


@pytest.mark.parametrize("role", ["coordinator", "dashboard"])
def test_a_wrong_password_stops_the_unit_even_if_redis_comes_up_later(units, no_redis, role):
    no_redis.environment["FLEXVRP_REDIS_PASSWORD"] = "hunter2"
    service = units.start(role, "--bind", no_redis.endpoint)
    service.await_log("refused" if role == "coordinator" else "the dashboard is at")
    server = ("redis-server", "--bind", "127.0.0.1", "--port", no_redis.port, "--save", "")
    no_redis.spawn(*server, "--requirepass", "another")
    status, restarts, shown = units.end_of(role, service)
    assert (status, restarts) == (1, False)
    assert "password" in shown and "hunter2" not in shown


def test_a_denied_key_stops_the_unit(units, cluster):
    for name in ("hub", "stranger"):
        cluster("keygen", name)
    cluster.coordinator("--key", "hub.key", "--allow", "hub.pub")
    keys = ("--key", "stranger.key", "--coordinator-key", "hub.pub")
    status, restarts, shown = units.run("worker", "--coordinator", cluster.endpoint, *keys)
    assert (status, restarts) == (1, False)
    assert "does not allow this worker's key" in shown


@pytest.mark.parametrize("role", ROLES)
def test_a_bad_flag_stops_the_unit_and_stays_one_short_line(units, role):
    status, restarts, shown = units.run(role, "--log-level", "loud\nREADY=1" + "\x01é" * 3000)
    assert (status, restarts) == (2, False)
    assert "--log-level" in shown and len(shown.encode()) < 4096


@pytest.mark.parametrize("role", ["coordinator", "dashboard"])
def test_a_port_in_use_is_tried_again(units, cluster, role):
    taken = ("--bind", f"tcp://127.0.0.1:{cluster.port}")
    _, restarts, shown = units.run(role, *taken)
    assert restarts and "in use" in shown
    cluster(role, *taken, status=1)


def test_a_socket_may_be_a_file_or_gone_and_only_services_use_it(no_redis, tmp_path):
    no_redis.environment["NOTIFY_SOCKET"] = str(tmp_path / "notify")
    no_redis("worker", "--threads", 0, status=2)
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as inbox:
        inbox.bind(str(tmp_path / "notify"))
        inbox.setblocking(False)
        no_redis("status", status=1)
        no_redis("worker", "--threads", 0, status=2)
        assert inbox.recv(4096).startswith(b"STATUS=--threads")


@pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="systemd is not installed")
def test_systemd_has_no_remark_on_the_units(root, binary, tmp_path):
    for unit in (root / "packaging/systemd").glob("*.service"):
        (tmp_path / unit.name).write_text(
            unit.read_text().replace("Start=flexvrp", f"Start={binary}")
        )
    command = ["systemd-analyze", "verify", "--man=no", *tmp_path.glob("*.service")]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert len(command) == 3 + len(ROLES)
    assert done.returncode == 0 and "flexvrp" not in done.stderr, done.stderr
