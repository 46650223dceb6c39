"""Reaching Redis: addresses, logins, and which refusals are worth another try."""

import re

import pytest
import redis

from cluster_rig import Dashboard
from replication import connect
from rig import DURABLE, eventually, free_port


def start_server(cluster, *settings):
    port = free_port()
    place = ["--bind", "127.0.0.1", "--port", port, *DURABLE, "--appenddirname", port]
    cluster.spawn("redis-server", *settings, *place).await_log("Running mode")
    eventually(lambda: answers(port))
    return port


def answers(port):
    try:
        return connect(("127.0.0.1", port)).ping()
    except redis.ConnectionError:
        return False


def refusal(cluster, url):
    """What retrying cannot mend also stops a coordinator."""
    said = cluster("status", "--redis", url, status=1).stderr
    coordinator = cluster.coordinator("--redis", url)
    assert coordinator.wait(30) == 1 and said.split(": ")[-1].strip() in coordinator.log()
    return said


def test_valkey_and_unix_addresses(no_redis, tmp_path_factory):
    socket = tmp_path_factory.mktemp("s") / "r.sock"
    port = start_server(no_redis, "--unixsocket", socket)
    job = no_redis.submit(no_redis.problem(), "--redis", f"unix://{socket}?db=2")
    no_redis("status", job, "--redis", f"valkey://127.0.0.1:{port}/2")
    no_redis("status", job, "--redis", f"unix://{socket}", status=2)
    said = no_redis("status", "--redis", f"unix://{socket}x", status=1).stderr
    assert f"Redis at {socket}x: No such file" in said


def test_one_word_before_the_host_is_the_user(cluster, tmp_path):
    cluster.redis("ACL", "SETUSER", "ann", "on", ">hers", "~*", "+@all")
    cluster.redis("ACL", "SETUSER", "guest", "on", "nopass", "~*", "+@all")
    cluster.redis("CONFIG", "SET", "requirepass", "general")
    (tmp_path / "hers").write_text("hers\n")
    place = f"127.0.0.1:{cluster.port}"
    cluster("status", "--redis", f"redis://guest@{place}")
    cluster("status", "--redis", f"redis://:general@{place}")
    said = refusal(cluster, f"redis://general@{place}")
    assert "put a colon before it" in said and "general" not in said
    cluster("status", "--redis", f"redis://ann@{place}", "--redis-password-file", "hers")
    cluster.environment["FLEXVRP_REDIS_PASSWORD"] = "hers"
    cluster("status", "--redis", f"redis://ann@{place}")
    cluster.environment["FLEXVRP_REDIS_PASSWORD"] = "general"
    for user in ("ann", "general"):
        assert "user name or password" in refusal(cluster, f"redis://{user}@{place}")


def test_the_wrong_kind_of_server_is_named(cluster, tmp_path):
    (tmp_path / "sentinel.conf").touch()
    sentinel = start_server(cluster, "sentinel.conf", "--sentinel")
    node = start_server(cluster, "--cluster-enabled", "yes", "--cluster-port", free_port())
    for database in ("", "/1"):
        assert "it is a Sentinel" in refusal(cluster, f"redis://127.0.0.1:{sentinel}{database}")
        assert "Redis Cluster" in refusal(cluster, f"redis://127.0.0.1:{node}{database}")
    assert "not a Sentinel" in refusal(cluster, f"redis+sentinel://127.0.0.1:{cluster.port}/hub")
    assert "no master of that" in refusal(cluster, f"redis+sentinel://127.0.0.1:{sentinel}/hub")
    assert "no such database" in refusal(cluster, f"redis://127.0.0.1:{cluster.port}/99")


@pytest.mark.parametrize("rules", [["~other:*", "+@all"], ["~*", "+@all", "-zrange"]])
def test_an_access_list_that_denies_is_a_lasting_refusal(cluster, rules):
    cluster.redis("ACL", "SETUSER", "ann", "on", ">hers", *rules)
    assert "access list denies" in refusal(cluster, f"redis://ann:hers@127.0.0.1:{cluster.port}")


def test_a_server_without_auth_does_not_get_the_password_into_a_message(no_redis):
    port = start_server(no_redis, "--rename-command", "AUTH", "")
    assert "hunter2" not in refusal(no_redis, f"redis://:hunter2@127.0.0.1:{port}")


def test_too_many_clients_at_the_login_is_waited_out(cluster):
    admin = connect(("127.0.0.1", cluster.port))
    admin.execute_command("CONFIG", "SET", "requirepass", "word", "maxclients", 1)
    coordinator = cluster.coordinator("--redis", f"redis://:word@127.0.0.1:{cluster.port}")
    coordinator.await_log("too many clients")
    admin.config_set("maxclients", 100)
    coordinator.await_log("leading")


def test_a_busy_server_at_the_login_is_waited_out(cluster):
    cluster.redis("CONFIG", "SET", "busy-reply-threshold", 1)
    cluster.spawn("redis-cli", "-p", cluster.port, "EVAL", "while true do end", 0)
    cluster.server.await_log("Slow script")
    coordinator = cluster.coordinator("--redis", f"redis://127.0.0.1:{cluster.port}/1")
    coordinator.await_log("busy with a long script")
    cluster.redis("SCRIPT", "KILL")
    coordinator.await_log("leading")


def documented_user(root):
    [line] = re.findall(r"^ACL SETUSER .*", (root / "docs/redis.md").read_text(), re.MULTILINE)
    return line.split()


def test_the_documented_user_can_do_everything_and_is_never_denied(cluster, root):
    cluster.redis(*documented_user(root))
    url = f"redis://flexvrp:PASSWORD@127.0.0.1:{cluster.port}/1"
    cluster.environment["FLEXVRP_REDIS"] = url
    coordinator = cluster.coordinator()
    cluster.worker()
    day = cluster.problem()
    cluster("submit", day, "--iterations", 10, "--key", "a", "--keep", 0, "--wait")
    for text in ("nonsense", day.read_text()):
        entry = cluster.redis("-n", 1, "XADD", ":queue", "*", "problem", text, "iterations", 10)
    cluster("result", entry, "--wait")
    job = cluster.submit(day, "--time", 600, "--resume")
    cluster.await_plan(job)
    dashboard = Dashboard(cluster)
    for path in ("/healthz", "/metrics", f"/live/jobs/{job}", f"/jobs/{job}/plans/day.json"):
        assert dashboard.ask(path)[0] == 200
    for command in (["priority", job, 2], ["cancel", job], ["delete", job]):
        cluster(*command)
    coordinator.terminate()
    assert coordinator.wait(20) == 0
    assert cluster.redis("ACL", "LOG") == ""


def test_the_documented_user_has_just_the_commands_that_the_code_sends(root):
    store = root / "common/store"
    scripts = "".join(file.read_text() for file in store.glob("lua/*.lua"))
    program = "".join(file.read_text() for file in store.glob("*.[ch]*"))
    sent = re.findall(r"redis\.p?call\(\s*'(\w+)'", scripts)
    sent += re.findall(r'\{"([A-Z]+)"(?:\}|,(?! Cause))', program)
    granted = {word[1:].split("|")[0] for word in documented_user(root) if word.startswith("+")}
    # Anyone may say HELLO and AUTH, SENTINEL is not for a server, and CONFIG stands in for INFO.
    assert granted == {command.lower() for command in sent} - {
        "hello",
        "config",
        "auth",
        "sentinel",
    }
