"""rediss://, against a real server that speaks nothing else."""

import json

import pytest

from certificates import Authority
from replication import MASTER, sentinel_settings, server_settings, write_settings
from rig import free_port


@pytest.fixture
def tls(no_redis, tmp_path):
    authority = Authority(tmp_path / "tls", "127.0.0.1", "redis.example.org")
    lines = [*authority.settings(no_redis.port), *server_settings(None), "requirepass secret"]
    file = write_settings(tmp_path / "redis", ("127.0.0.1", no_redis.port), lines)
    no_redis.server = no_redis.spawn("redis-server", file)
    no_redis.server.await_log("Ready to accept")
    no_redis.environment["FLEXVRP_REDIS"] = f"rediss://:secret@127.0.0.1:{no_redis.port}"
    return authority


@pytest.mark.parametrize("through_sentinel", [False, True])
def test_a_large_problem_is_planned(no_redis, tls, tmp_path, through_sentinel):
    if through_sentinel:
        port, master = free_port(), ("127.0.0.1", no_redis.port)
        watching = sentinel_settings(master, master, quorum=1, patience=60)[:-1]
        lines = [*tls.settings(port), *watching, f"sentinel auth-pass {MASTER} secret"]
        file = write_settings(tmp_path / "sentinel", ("127.0.0.1", port), lines)
        no_redis.spawn("redis-server", file, "--sentinel").await_log("+monitor")
        no_redis.environment["FLEXVRP_REDIS"] = (
            f"rediss+sentinel://:secret@127.0.0.1:{port}/{MASTER}"
        )
    no_redis.coordinator(*tls.flags())
    no_redis.worker()
    problem = no_redis.problem(stops=600, with_matrix=True)
    done = no_redis("submit", problem, "--iterations", 50, "--wait", "--json", *tls.flags())
    assert json.loads(done.stdout)["feasible"]


def test_only_a_trusted_server_of_the_right_name_gets_the_password(no_redis, tls, tmp_path):
    def refusal(*flags):
        return no_redis("status", *flags, status=1).stderr

    own = tls.flags()[2:]
    assert "its certificate is refused" in refusal(*own)
    assert "its certificate is refused" in refusal(
        *own, "--redis-ca", Authority(tmp_path / "other", "127.0.0.1").trusted
    )
    by_name = ["--redis", f"rediss://:secret@localhost:{no_redis.port}", *tls.flags()]
    assert "hostname mismatch" in refusal(*by_name)
    no_redis("status", *by_name, "--redis-tls-name", "redis.example.org")
    assert "it may need --redis-cert" in refusal(*tls.flags()[:2])
    assert no_redis.coordinator(*own).wait(30) == 1

    no_redis.environment["SSL_CERT_FILE"] = str(tls.trusted)
    no_redis("status", *own)


def test_flags_that_cannot_work_are_refused(no_redis, tls):
    plain = ["--redis", f"redis://127.0.0.1:{no_redis.port}"]
    assert "does not start with rediss" in no_redis("status", *plain, *tls.flags(), status=2).stderr
    assert (
        "own.key: cannot read certificates"
        in no_redis("status", "--redis-ca", tls.key, status=2).stderr
    )
    said = no_redis("status", "--redis-cert", tls.certificate, status=2).stderr
    assert "own.pem: cannot read the certificate's key" in said
