"""The work of `make test`, against the first release's own tests."""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import psutil

from benchmarks.speed._measure import Row
from benchmarks.speed._release import RELEASE, checkouts, root_of

GOAL = 0.5
#: It sets its own PYTHONPATH, and so would not find the release's code. Both runs leave it out.
_LEFT_OUT = "-k", "not test_bytes_depend_on_nothing"


def rows() -> Iterator[Row]:
    counts: dict[Path, int] = {}

    def work(environment: dict[str, str]) -> float:
        root = root_of(environment)
        [options] = re.findall(r"/pytest (.*)", (root / "Makefile").read_text("utf-8"))
        command, before = [sys.executable, "-m", "pytest", *options.split(), *_LEFT_OUT], _busy()
        run = subprocess.run(command, cwd=root, env=environment, capture_output=True, text=True)
        assert run.returncode == 0, run.stdout
        counts[root] = int(re.findall(r"(\d+) passed", run.stdout)[-1])
        return _busy() - before

    with checkouts(whole=True) as environments:
        now, then = map(work, environments)
    ours, theirs = counts.values()
    yield Row(
        "`make test`",
        f"{ours:,} tests in {now:.0f} s of CPU; {RELEASE} {theirs:,} in {then:.0f} s: "
        f"**{now / then:.2f}×**, or {now / ours / (then / theirs):.2f}× for each test",
        f"at most {GOAL}×",
        now <= then * GOAL,
    )


def _busy() -> float:
    """Of the whole machine: the tests kill many processes, whose time no parent is told."""
    times = psutil.cpu_times()
    return times.user + times.nice + times.system
