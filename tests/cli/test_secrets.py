"""No message repeats a password or a key, wherever it was put by mistake."""

import os

import pytest

from problems import line, save

# Port 1 of loopback, so that nothing answers if one of these is ever tried.
URLS = [
    "redis://:hunter2@127.0.0.1:1",
    "valkey://ann:hunter2@127.0.0.1:1/0",
    "valkey+sentinel://:hunter2@127.0.0.1:1/main",
    "unix://:hunter2@/nowhere/redis.sock",
    "redis://127.0.0.1:1?password=hunter2",
    "redis://:a b/c@d?hunter2 e@127.0.0.1:1",
    "redis:/:hunter2@127.0.0.1:1",
    "HTTPS://hunter2@127.0.0.1:1",
    "http://127.0.0.1:1/?key=hunter2",
    "http://ann:hunter2" + "x" * 80 + "@127.0.0.1:1",
    "ann:hunter2@127.0.0.1:1",
    "127.0.0.1:1?key=hunter2",
]
SLIPS = [
    "{}",
    "--redis {} status",
    "solve {}",
    "solve p.json {}",
    "solve p.json --osmr {}",
    "solve p.json --osmr={}",
    "solve p.json --fleet {}",
    "solve p.json --time {}",
    "solve p.json --method {}",
    "solve p.json --json={}",
    "solve p.json --settings {}",
    "solve p.json --osrm-key-file {}",
    "solve p.json --initial {} --log-format json",
    "check p.json {}",
    "convert p.json {}",
    "convert p.json -o {}",
    "priority 1 {}",
    "worker --coordinator {}",
]


@pytest.mark.parametrize("slip", SLIPS)
def test_a_misplaced_url_is_refused_and_not_repeated(flexvrp, tmp_path, slip):
    save(tmp_path / "p.json", line())
    for url in URLS:
        done = flexvrp(*(word.format(url) for word in slip.split()), status=2)
        assert done.stderr.startswith(("error: ", "{"))
        assert "hunter2" not in done.stdout + done.stderr, url


@pytest.mark.parametrize("slip", ["status {}", "result {}", "cancel {}", "submit p.json --key {}"])
def test_a_url_never_becomes_a_job_or_its_key(flexvrp, tmp_path, slip):
    save(tmp_path / "p.json", line())
    for url in URLS[:-2]:
        words = [word.format(url) for word in slip.split()]
        said = flexvrp(*words, "--redis", "redis://127.0.0.1:1", status=2).stderr
        assert "belongs after --redis or --osrm" in said
        assert "hunter2" not in said


@pytest.mark.parametrize(
    ("slip", "said"),
    [
        ("status --redis-password hunter2", "the nearest is --redis-password-file"),
        ("status --redis-password=hunter2", "--redis-password is unknown"),
        ("priority 1 --password hunter2", "--password is unknown"),
        ("status -ahunter2", "-a is unknown"),
        ("solve p.json --osrm-key hunter2", "the nearest is --osrm-key-file"),
        ("status --redis redis://127.0.0.1?password=hunter2", "unknown option"),
        ("status --redis http://ann:hunter2@127.0.0.1:1", "unknown scheme"),
        ("solve p.json --osrm redis://:hunter2@127.0.0.1:1", "must be http or https"),
        ("solve p.json --osrm http://127.0.0.1:1/hunter2@127.0.0.1", "%2F"),
    ],
)
def test_a_mistyped_flag_is_named_without_its_value(flexvrp, slip, said):
    error = flexvrp(*slip.split(), status=2).stderr
    assert said in error
    assert "hunter2" not in error


def test_a_url_in_the_wrong_variable_or_in_a_file_is_not_repeated(flexvrp, tmp_path):
    environment = os.environ | {"FLEXVRP_REDIS_PASSWORD_FILE": URLS[0]}
    said = flexvrp("status", "--redis", "redis://127.0.0.1:1", env=environment, status=2).stderr
    for url in (URLS[0], URLS[8], URLS[9]):
        problem = save(tmp_path / "p.json", line() | {"travel": {"time": url}})
        said += flexvrp("solve", problem, status=2).stderr
        problem = save(tmp_path / "p.json", line() | {"travel": {"speed": url}})
        said += flexvrp("solve", problem, status=2).stderr
    assert "FLEXVRP_REDIS_PASSWORD_FILE: a URL" in said
    assert "redis://***@127.0.0.1:1" in said
    assert "hunter2" not in said


@pytest.mark.parametrize("name", ["ann@example.org.json", "what?.json", "Fragile?1=yes", "08:00"])
def test_other_text_stays_whole(flexvrp, name):
    assert f"error: {name}: cannot be read" in flexvrp("solve", name, status=2).stderr
