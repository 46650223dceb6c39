"""Who gets in, and that secrets stay secret."""

import shutil
import stat

from cluster_rig import free_port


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
    cluster.worker().await_log("no handshake")
    cluster.worker(*keys, "newcomer.pub").await_log("no handshake")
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
