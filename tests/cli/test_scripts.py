"""scripts/install and scripts/run, with stand-ins for the package manager and the build."""

import os
import shutil
import subprocess

import pytest

from problems import QUICK, line, load, save


def script(path, body):
    save(path, f"#!/bin/sh\n{body}\n").chmod(0o755)


def run(*command, **options):
    words = list(map(str, command))
    return subprocess.run(words, capture_output=True, text=True, check=False, **options)


@pytest.fixture
def install(root, tmp_path):
    """Runs scripts/install where all but one package is installed. Returns the calls of apt-get."""

    def install(missing, *groups):
        tools = tmp_path / "tools"
        status = f'[ "$p" = "{missing}" ] && echo "config-files $p" || echo "installed $p"'
        script(tools / "dpkg-query", f"shift 3; for p; do {status}; done")
        script(tools / "apt-get", f'echo "$@" | tee -a "{tmp_path}/calls"')
        script(tools / "sudo", 'exec "$@"')
        calls = save(tmp_path / "calls", "")
        environment = os.environ | {"PATH": f"{tools}:{os.environ['PATH']}"}
        done = run(root / "scripts" / "install", *groups, env=environment)
        assert (done.returncode, done.stdout) == (0, ""), done.stderr
        return [call.split() for call in calls.read_text().splitlines()]

    return install


def test_only_missing_packages_are_installed(install):
    update, installation = install("libtbb-dev", "build", "test")
    assert (update[0], installation[0], installation[-1]) == ("update", "install", "libtbb-dev")
    assert "cmake" not in installation


def test_apt_is_left_alone_when_nothing_is_missing(install):
    assert install("shellcheck", "build", "test") == []


@pytest.fixture
def checkout(root, binary, tmp_path):
    """scripts/run and the built program, under a path with a space."""
    checkout = tmp_path / "a checkout"
    script(checkout / "scripts" / "build", "true")
    shutil.copy(root / "scripts" / "run", checkout / "scripts")
    (checkout / "build").mkdir()
    (checkout / "build" / "flexvrp").symlink_to(binary)
    return checkout


def test_run_keeps_the_directory_and_the_exit_status(checkout, tmp_path):
    save(tmp_path / "my day.json", line(capacity=2))
    (tmp_path / "link").symlink_to(checkout / "scripts" / "run")
    done = run("./link", "solve", "my day.json", "-o", "plan.json", *QUICK, cwd=tmp_path)
    assert done.returncode == 3
    assert load(tmp_path / "plan.json")["cost"] == 40


def test_run_does_not_start_a_stale_program_when_the_build_fails(checkout):
    script(checkout / "scripts" / "build", "exit 2")
    done = run(checkout / "scripts" / "run", "--version")
    assert (done.returncode, done.stdout) == (1, "")
