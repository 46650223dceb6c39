"""Runs the `sh` blocks of the cluster's pages, in order, on a cluster of scripts/cluster."""

import json
import re
import subprocess
from pathlib import Path

import pytest

from rig import free_port, write_problem

# An error or an empty reply fails the page.
PRELUDE = """
set -euo pipefail
trap 'kill $(jobs -p) 2>/dev/null || true; wait' EXIT
redis-cli() { command redis-cli -e -p "$REDIS_PORT" "$@" | grep .; }
"""


@pytest.fixture
def shell(no_redis, root, tmp_path):
    (tmp_path / "scripts").symlink_to(root / "scripts")
    for seed, name in enumerate(["tonight/north.json", "tonight/south.json", "day.json"]):
        write_problem(tmp_path / name, seed=seed)
    environment = no_redis.environment
    environment |= {
        "PATH": f"{no_redis.program.path.parent}:{environment['PATH']}",
        "REDIS_PORT": str(no_redis.port),
        "FLEXVRP_PORT": str(free_port()),
        "FLEXVRP_BINARY": str(no_redis.program.path),
        "FLEXVRP_CLUSTER_DIR": str(tmp_path / "state"),
        "FLEXVRP_WORKER_THREADS": "1",
    }

    def run(script):
        options = {"cwd": tmp_path, "env": environment, "text": True, "timeout": 120}
        done = subprocess.run(["bash", "-c", PRELUDE + script], stdout=subprocess.PIPE, **options)
        assert done.returncode == 0, done.stdout
        return done.stdout

    yield run
    run("scripts/cluster down")


def commands(page):
    """With short searches, and the example's host on loopback."""
    script = "".join(re.findall(r"^```sh\n(.*?)^```", page, re.DOTALL | re.MULTILINE))
    script = script.replace("192.0.2.10:5757", f"127.0.0.1:{free_port()}")
    return re.sub(r"(\btime) \d+", r"\1 0.5", script)


def test_the_page_on_the_cluster(shell, no_redis, root, tmp_path):
    local, remote = (root / "docs/cluster.md").read_text().split("## A worker on another host")
    printed = shell(commands(local) + "scripts/cluster down")
    no_redis.start_redis()
    shell(commands(remote))
    for plan in ("plans/north.json", "plans/south.json", "best.json", "better.json", "far.json"):
        assert json.loads((tmp_path / plan).read_text())["feasible"]
    assert "cancelled" in printed and "worker-2" in printed


@pytest.mark.parametrize(
    ("page", "written"), [("night", "monday.html"), ("experiment", "trial.csv")]
)
def test_a_tutorial(shell, root, tmp_path, page, written):
    (tmp_path / "examples").symlink_to(root / "examples")
    printed = shell(commands((root / "docs" / f"{page}.md").read_text()))
    assert "Planned 3 of 3 problems" in printed and "Change: " in printed
    assert "bakery" in (tmp_path / written).read_text()


def test_the_page_on_redis(shell, root):
    shell("scripts/cluster up 1")
    page = (root / "docs/redis.md").read_text()
    lines = shell(commands(page)).splitlines()
    plan = next(json.loads(line) for line in lines if '"routes"' in line)
    assert plan["feasible"] and "done" in lines and "best" in lines
    assert any(re.fullmatch(r"[\d.]+", line) and float(line) == plan["cost"] for line in lines)

    documented = re.findall(r"^\| `([^`]+)`", page, re.MULTILINE)
    for key in shell("redis-cli KEYS '*'").split():
        pattern = re.sub(r"[0-9a-f]{64}", "HASH", re.sub(r"\d+-\d+", "ID", key))
        assert pattern.removeprefix("flexvrp:v1:") in documented


def test_the_data_survives_down_and_no_process_does(shell, tmp_path):
    shell("scripts/cluster up 2")
    job = shell("flexvrp submit day.json --iterations 10").strip()
    plan = shell(f"flexvrp result {job} --wait --json")
    processes = [file.read_text().split()[0] for file in (tmp_path / "state").glob("*.pid")]
    assert len(processes) == 4

    shell("scripts/cluster down; ! scripts/cluster status")
    for stat in (Path(f"/proc/{process}/stat") for process in processes):
        assert not stat.exists() or ") Z " in stat.read_text()
    shell("scripts/cluster up 0")
    assert shell(f"flexvrp result {job} --json") == plan
