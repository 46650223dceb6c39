"""A search under way: its budget, threads, progress line and signals."""

import fcntl
import os
import pty
import re
import signal
import struct
import subprocess
import termios
import time
from contextlib import contextmanager, suppress

import pytest

from problems import line, load, names_in, routes_of, save, scattered, served
from rig import eventually


@pytest.fixture
def problem(tmp_path):
    return save(tmp_path / "p.json", scattered())


@contextmanager
def searching(flexvrp, *arguments):
    """A search of an hour that has just begun."""
    command = flexvrp.command("solve", *arguments, "--time", 3600, "--log-level", "debug")
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=flexvrp.directory, text=True, **pipes) as process:
        try:
            assert "read 40 stops" in process.stderr.readline()
            yield process
        finally:
            process.kill()


def on_terminal(flexvrp, *arguments, columns=80, kind="xterm"):
    """What solve draws when its standard error is a terminal."""
    screen, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
    done = flexvrp("solve", *arguments, stderr=terminal, env=os.environ | {"TERM": kind})
    assert "\x1b" not in done.stdout
    os.close(terminal)
    drawn = b""
    with suppress(OSError), open(screen, "rb", buffering=0) as reader:  # It ends with EIO.
        while chunk := reader.read(4096):
            drawn += chunk
    return drawn.decode()


@pytest.mark.parametrize("method", ["anneal", "ils"])
@pytest.mark.parametrize("threads", [1, 3])
def test_the_same_seed_threads_and_iterations_give_the_same_plan(flexvrp, problem, method, threads):
    def solve(seed):
        iterations = 300 if method == "anneal" else 6
        flags = ["--iterations", iterations, "--threads", threads, "--method", method]
        plan = flexvrp.json("solve", problem, *flags, "--seed", seed)
        search = plan.pop("search")
        assert (search["seed"], search["stopped_by"]) == (seed, "iterations")
        return plan

    first = solve(7)
    assert solve(7) == first
    assert any(routes_of(solve(seed)) != routes_of(first) for seed in range(8, 12))


@pytest.mark.parametrize("flags", ["--time 0", "--time 0.2", "--time 0.2 --iterations 9999999999"])
def test_time_ends_the_search_with_a_whole_plan(flexvrp, problem, flags):
    plan = flexvrp.json("solve", problem, *flags.split())
    assert plan["search"]["stopped_by"] == "time"
    assert len(served(plan)) == 40


def test_reading_counts_against_the_time(flexvrp, problem, tmp_path):
    """Reading takes 2 s or more, and the search is left with the rest."""
    os.mkfifo(tmp_path / "slow")
    with subprocess.Popen(["sh", "-c", 'exec >slow; sleep 2; cat "$0"', problem], cwd=tmp_path):
        drawn = on_terminal(flexvrp, "slow", "--time", 3600, "--iterations", 10)
    assert max(map(int, re.findall(r"(\d+) s left", drawn))) <= 3598


def test_threads_default_to_the_cores_that_the_process_may_use(flexvrp, problem):
    def one_core():
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])

    done = flexvrp("solve", problem, "--time", 0, "--log-level", "debug", preexec_fn=one_core)
    assert "threads: 1\n" in done.stderr


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
@pytest.mark.parametrize("delay", [0, 0.3])
def test_a_signal_writes_the_best_plan(flexvrp, problem, tmp_path, number, delay):
    with searching(flexvrp, problem, "-o", "plan.json") as process:
        time.sleep(delay)
        process.send_signal(number)
        process.send_signal(number)  # As timeout(1) does: to the process, and then to its group.
        summary, _ = process.communicate(timeout=20)
    assert process.returncode == 0
    assert "scattered" in summary
    plan = load(tmp_path / "plan.json")
    assert plan["search"]["stopped_by"] == "signal"
    assert flexvrp.json("check", problem, "plan.json")["cost"] == pytest.approx(plan["cost"])


def test_a_signal_ends_a_batch_and_says_what_is_left(flexvrp, problem, tmp_path):
    with searching(flexvrp, problem, save(tmp_path / "q.json", line()), "-o", "plans") as process:
        process.terminate()
        _, log = process.communicate(timeout=20)
    assert process.returncode == 1
    assert "1 of the problems not planned" in log
    assert names_in(tmp_path / "plans") == ["scattered.json"]


def test_a_later_signal_ends_a_process_that_is_stuck(flexvrp, tmp_path):
    os.mkfifo(tmp_path / "silent")
    command = flexvrp.command("solve", tmp_path / "silent")
    with subprocess.Popen(command) as process, open(tmp_path / "silent", "w"):
        eventually(lambda: process.terminate() or process.poll())
    assert process.returncode == -signal.SIGTERM


def test_a_terminal_shows_progress_and_is_left_clean(flexvrp, problem):
    drawn = on_terminal(flexvrp, problem, "--time", 1.5)
    assert re.search(r"\r[012] s left, best cost \d+\.\d\d, \d+ vehicles\x1b\[K", drawn)
    assert drawn.endswith("\r\x1b[K")
    assert "\n" not in drawn


def test_the_progress_line_never_wraps(flexvrp, problem):
    drawn = on_terminal(flexvrp, problem, "--time", 1, columns=20)
    assert max(map(len, drawn.replace("\x1b[K", "").split("\r"))) == 19


def test_a_dumb_or_silenced_terminal_shows_nothing(flexvrp, problem):
    assert on_terminal(flexvrp, problem, "--time", 0.6, kind="dumb") == ""
    assert on_terminal(flexvrp, problem, "--time", 0.6, "--log-level", "warning") == ""


def test_a_pipe_shows_nothing(flexvrp, problem):
    assert flexvrp("solve", problem, "--time", 0.6).stderr == ""
