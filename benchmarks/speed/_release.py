"""This checkout beside one of the first release, against which speeds are held."""

import io
import os
import subprocess
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

RELEASE = "e59972f"
_ROOT = Path(__file__).parents[2]
_SOURCES = ("pipeline", "templates", "fonts", "workers")


@contextmanager
def checkouts(whole: bool = False) -> Iterator[tuple[dict[str, str], dict[str, str]]]:
    """The environments in which a Python process runs today's code, and the release's.

    The `whole` release has its tests and documents too.
    """
    parts = () if whole else _SOURCES
    archive = subprocess.check_output(["git", "archive", RELEASE, *parts], cwd=_ROOT)
    with tempfile.TemporaryDirectory(prefix="shixian-release-") as folder:
        with tarfile.open(fileobj=io.BytesIO(archive)) as sources:
            sources.extractall(folder, filter="data")
        yield _environment(_ROOT), _environment(Path(folder))


def root_of(environment: dict[str, str]) -> Path:
    return Path(environment["PYTHONPATH"].partition(os.pathsep)[0]).parent


def _environment(root: Path) -> dict[str, str]:
    """Both may keep their bytecode, so run each once before timing it."""
    paths = os.pathsep.join(str(root / source) for source in _SOURCES)
    return os.environ | {"PYTHONPATH": paths, "PYTHONDONTWRITEBYTECODE": ""}
