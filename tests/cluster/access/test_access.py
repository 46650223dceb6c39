"""Who gets in, and that secrets stay secret."""

import re
import shutil
import stat

import msgpack

from cluster_rig import Dashboard, MockWorker, short_lease
from rig import PROTOCOL, free_port


def test_keygen_guards_the_secret_and_replaces_nothing(flexvrp, tmp_path):
    printed = flexvrp("keygen", "a").stdout
    secret = (tmp_path / "a.key").read_text()
    assert stat.S_IMODE((tmp_path / "a.key").stat().st_mode) == 0o600
    assert secret.split()[1] not in printed
    flexvrp("keygen", "a", status=2)
    assert (tmp_path / "a.key").read_text() == secret


def test_mixed_up_key_files_are_named(no_redis, tmp_path):
    no_redis("keygen", "a")
    said = no_redis("coordinator", "--key", "a.key", "--allow", "a.key", status=2).stderr
    assert "a.key: line 1: expected a public key" in said
    assert (tmp_path / "a.key").read_text().split()[1] not in said
    no_redis("coordinator", "--key", "a.pub", "--allow", "a.pub", status=2)
    no_redis("coordinator", "--key", "a.key", status=2)


def test_beyond_loopback_needs_keys_or_insecure(no_redis):
    # With no Redis there is no lease, so neither of these ever binds.
    anywhere = f"tcp://0.0.0.0:{free_port()}"
    assert "--insecure" in no_redis("coordinator", "--bind", anywhere, status=2).stderr
    no_redis.coordinator("--insecure", endpoint=anywhere).await_log("Connection refused")


def test_a_port_in_use_is_an_error(cluster):
    taken = f"tcp://127.0.0.1:{cluster.port}"
    assert "cannot listen" in cluster("coordinator", "--bind", taken, status=1).stderr
    assert cluster.status()["coordinator"] is None


def test_only_workers_on_the_allow_list_get_in(cluster, tmp_path):
    for name in ("hub", "newcomer"):
        cluster("keygen", name)
    (tmp_path / "allowed").mkdir()
    coordinator = cluster.coordinator("--key", "hub.key", "--allow", "allowed")
    job = cluster.submit(cluster.problem(), "--iterations", 10)
    keys = ("--key", "newcomer.key", "--coordinator-key")

    denied = cluster.worker(*keys, "hub.pub")
    assert denied.wait(20) == 1 and "does not allow this worker's key" in denied.log()
    coordinator.await_log("denied a worker")
    keyless, misled = cluster.worker(), cluster.worker(*keys, "newcomer.pub")
    assert keyless.wait(60) == 1 and "the coordinator needs keys" in keyless.log()
    assert misled.wait(60) == 1 and "--coordinator-key is not this coordinator's" in misled.log()
    coordinator.await_log("refused a connection: it has no key")
    assert cluster.status(job)["state"] == "queued"

    shutil.copy(tmp_path / "newcomer.pub", tmp_path / "allowed")
    cluster.worker(*keys, "hub.pub")
    cluster.await_state(job, "done")
    assert len(cluster.status()["workers"]) == 1


def test_the_redis_password_has_three_sources_and_reaches_no_log(cluster, tmp_path):
    password = "p@ss word"
    cluster.redis("CONFIG", "SET", "requirepass", password)
    (tmp_path / "password").write_text(password + "\r\n")
    assert "needs a password" in cluster("status", status=1).stderr
    wrong = f"redis://:hunter2@127.0.0.1:{cluster.port}"
    said = cluster("coordinator", "--redis", wrong, "--bind", cluster.endpoint, status=1).stderr
    assert "password" in said and "hunter2" not in said

    cluster("status", "--redis", f"redis://:p%40ss%20word@127.0.0.1:{cluster.port}/1")
    coordinator = cluster.coordinator("--redis-password-file", "password", "--log-level", "debug")
    coordinator.await_log("leading")
    cluster.environment["FLEXVRP_REDIS_PASSWORD"] = password
    assert password not in cluster("status").stdout + coordinator.log()


def test_a_damaged_file_in_the_allow_list_shuts_nobody_out_for_good(cluster, tmp_path):
    (tmp_path / "allowed").mkdir()
    for name in ("hub", "allowed/old", "new"):
        cluster("keygen", name)
    coordinator = cluster.coordinator("--key", "hub.key", "--allow", "allowed")
    coordinator.await_log("leading")
    (tmp_path / "allowed/new.pub").write_text("public half-cop")
    for name in ("allowed/old", "new"):
        cluster.worker("--key", f"{name}.key", "--coordinator-key", "hub.pub")
    coordinator.await_log("new.pub: line 1")
    cluster.services[-1].await_log("no coordinator answers")  # Unlike a refusal, that may pass.
    cluster.await_workers(1)
    shutil.copy(tmp_path / "new.pub", tmp_path / "allowed")
    cluster.await_workers(2)


def test_an_endless_or_unreadable_secret_file_is_refused(no_redis):
    for file, cause in [("/dev/zero", "larger than"), (".", "directory"), ("none", "No such")]:
        assert cause in no_redis("status", "--redis-password-file", file, status=2).stderr
        flags = ("--key", file, "--coordinator-key", "a.pub")
        no_redis("keygen", "a", status=None)
        assert cause in no_redis("worker", *flags, status=2).stderr


BAD_MESSAGES = {
    "wrong type": [b"\xc3"],
    "insufficient bytes": [b"two", b"frames"],
    "declares more than it holds": [b"\xdd\xff\xff\xff\xff"],
    "unknown message type": [msgpack.packb({"protocol": PROTOCOL, "type": "x\nerror: forged"})],
    "1 to 4096 slots": [
        msgpack.packb({"protocol": PROTOCOL, "type": "hello", "id": "a", "slots": 5000})
    ],
    "larger than 16 MiB": [bytes(16 * 2**20 + 1)],
}


def test_malformed_and_oversized_messages_are_refused_and_logged(running):
    for cause, frames in BAD_MESSAGES.items():
        with MockWorker(running.endpoint) as worker:
            worker.socket.send_multipart(frames)
            assert cause in worker.expect("refusal")["reason"]
            assert cause in running.leader.log()
    assert "\nerror: forged" not in running.leader.log()
    running("submit", running.problem(), "--iterations", 10, "--wait")


def test_a_message_too_large_to_read_ends_its_connection(running):
    running.first_worker.terminate()
    running.leader.await_log(" left")
    running.worker()
    running("submit", running.problem(), "--time", 0.2, "--wait")
    assert "without a goodbye" not in running.leader.log()
    with MockWorker(running.endpoint) as worker:
        worker.join()
        worker.socket.send(bytes(32 * 2**20 + 1))
        running.leader.await_log("a message above 32 MiB")
    running("submit", running.problem(), "--iterations", 10, "--wait")


def test_a_flood_of_bad_messages_neither_fills_the_log_nor_stops_the_work(running):
    with MockWorker(running.endpoint) as worker:
        for _ in range(20_000):
            worker.socket.send(b"\xc3")
        running("submit", running.problem(), "--iterations", 10, "--wait")
    assert 1 <= running.leader.log().count("refused") <= 30


@short_lease
def test_no_secret_shows_in_a_log_in_status_or_on_the_dashboard(cluster, tmp_path):
    password = "correct-horse"
    cluster.redis("CONFIG", "SET", "requirepass", password)
    url = f"redis://:{password}@127.0.0.1:{cluster.port}"
    cluster.environment["FLEXVRP_REDIS"] = url
    secrets = [password]
    for name in ("hub", "worker", "stranger"):
        cluster("keygen", name)
        secrets.append((tmp_path / f"{name}.key").read_text().split()[1])
    loud = ("--log-level", "debug")
    coordinator = cluster.coordinator("--key", "hub.key", "--allow", "worker.pub", *loud)
    for name in ("worker", "stranger"):
        cluster.worker("--key", f"{name}.key", "--coordinator-key", "hub.pub", *loud)
    dashboard = Dashboard(cluster, "--redis", url, *loud)
    job = cluster.submit(cluster.problem(), "--iterations", 10)
    cluster.await_state(job, "done")
    coordinator.await_log("denied")

    paths = ["/", "/healthz", "/metrics", "/live/cluster", f"/live/jobs/{job}"]
    paths.append(f"/jobs/{job}/plans/day.html")
    commands = [["status"], ["status", "--json"], ["status", job], ["status", "--help"]]
    slips = [["status", url], ["status", "--reddis", url], ["status", f"--reddis={url}"]]
    slips += [["submit", url], ["worker", "--coordinator", url], ["worker", "--redis", url], [url]]

    def everything_shown():
        runs = [cluster(*words, status=None) for words in commands + slips]
        pages = [dashboard.ask(path)[1] for path in paths]
        return pages + [run.stdout + run.stderr for run in runs]

    shown = everything_shown()
    cluster.server.end()
    coordinator.await_log("stepped down")
    shown += everything_shown() + [service.log() for service in cluster.services]
    assert [text for text in shown if any(secret in text for secret in secrets)] == []


def test_scripts_declare_every_key_that_they_touch(cluster):
    monitor = cluster.spawn("redis-cli", "-p", cluster.port, "MONITOR")
    monitor.await_log("OK")
    file = cluster.problem()
    unread = cluster.redis("XADD", ":queue", "*", "problem", file.read_text(), "key", "a")
    cluster("cancel", unread)
    entry = cluster.redis("XADD", ":queue", "*", "problem", file.read_text(), "key", "a", "time", 0)
    coordinator = cluster.coordinator()
    cluster.worker()
    cluster("submit", file, "--iterations", 9, "--keep", 0, "--key", "b", "--wait")
    cluster.await_state(entry, "done")
    cluster("delete", "--state", "done", "--state", "cancelled")
    coordinator.terminate()
    coordinator.wait()
    monitor.await_log('"DEL" "flexvrp:v1:coordinator"')

    declared, touched = set(), set()
    for line in monitor.log().splitlines():
        keys = set(re.findall(r'"(flexvrp:v1:[^"]+)"', line))
        if '"EVALSHA"' in line:
            declared = keys
        elif " lua] " in line:
            assert keys <= declared, line
            touched |= keys
    assert len(touched) > 40
