"""`result` neither replaces a job's inputs, nor passes off some of its plans as all."""

import json
import resource
import shutil

import pytest

QUICK = ("--iterations", 10)
OLD_PLAN = '{"routes": []}'


@pytest.mark.parametrize("output", ["orders.csv", "fleet.csv", "start.sol"])
def test_no_input_of_a_job_is_replaced(cluster, root, tmp_path, output):
    shutil.copytree(root / "tests/cases/traps/result", tmp_path, dirs_exist_ok=True)
    (tmp_path / "start.sol").write_text("Route #1: A B\n")
    before = (tmp_path / output).read_bytes()
    job = cluster.submit("orders.csv", "--fleet", "fleet.csv", "--initial", "start.sol", *QUICK)
    # Nothing serves the queue, so the refusal has to come before the wait.
    assert "is an input" in cluster("result", job, "--wait", "-o", output, status=2).stderr
    assert (tmp_path / output).read_bytes() == before


def test_plans_that_are_fetched_later_need_names_of_their_own(cluster, root, tmp_path):
    shutil.copytree(root / "tests/cases/traps/names", tmp_path, dirs_exist_ok=True)
    assert "north/orders.csv" in cluster("submit", "north", "south", status=2).stderr
    assert cluster.status()["jobs"] == []
    # Both problems are called "tuesday", and neither plan may pass for that of the other alone.
    problems = cluster.status(cluster.submit("monday.json", "tuesday.json"))["problems"]
    assert [each["name"] for each in problems] == ["tuesday-monday", "tuesday-tuesday"]


def test_some_of_the_plans_are_not_a_success(running, tmp_path):
    job = running.submit(running.problem("a"), running.problem("b"), "--time", 600)
    running.await_plan(job)
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "b.json").write_text(OLD_PLAN)
    said = running("result", job, "-o", "out", status=1).stderr
    assert "b: has no plan" in said
    assert "out/b.json: is left from an earlier run" in said
    assert json.loads((tmp_path / "out" / "a.json").read_text())["routes"]


def test_a_failed_write_costs_neither_the_other_plans_nor_the_job(running, tmp_path):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (8192, 8192))

    files = running.problem("a", stops=100), running.problem("b", stops=2)
    words = ["submit", *files, *QUICK, "--keep", 0, "-o", "out"]
    done = running(*words, preexec_fn=limit_file_size, status=1)
    assert "out/a.json: cannot write" in done.stderr
    assert [plan.name for plan in (tmp_path / "out").iterdir()] == ["b.json"]
    assert len(running.plans(done.stdout.split()[0])) == 2


def test_a_late_job_says_so(cluster):
    job = cluster.submit(cluster.problem(), *QUICK, "--deadline", "2100-01-01T00:00")
    cluster.redis("HSET", f":job:{job}", "deadline", 1)
    cluster.coordinator()
    cluster.worker()
    assert f"job {job} is late" in cluster("result", job, "--wait").stderr
