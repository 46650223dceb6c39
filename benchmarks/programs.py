"""Suites that are programs of their own, and print their own tables."""

import subprocess
import sys

from harness import ROOT, BenchmarkError, Report, Settings, output_of


def dp_reuse(settings: Settings) -> Report:
    """Time per evaluated move, with the DP reused and recomputed"""
    program = settings.binary.with_name("dp_reuse_benchmark")
    if program.parent == ROOT / "build":
        output_of(ROOT / "scripts" / "build", "--tests")
    printed = output_of(program, f"--benchmark_min_time={0.5 * settings.time_scale}")
    return Report("Reuse of the DP", f"```\n{printed}```")


def cluster(settings: Settings) -> Report:
    """A coordinator and workers on this machine"""
    command = [sys.executable, ROOT / "benchmarks" / "cluster.py", settings.data]
    command += ["--binary", settings.binary, "--referee", settings.referee]
    command += ["--seeds", str(settings.seeds), "--time-scale", str(settings.time_scale)]
    done = subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, text=True, check=False)
    if not done.stdout:
        raise BenchmarkError(f"benchmarks/cluster.py exited with {done.returncode}")
    return Report("The cluster", done.stdout.strip(), {"all of these": done.returncode == 0})
