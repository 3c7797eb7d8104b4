"""Installed outside the checkout, from a wheel or a git URL, the command prints the same book."""

import os
import shutil
import subprocess
import sys
import tomllib
import venv
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[2]
SOURCES = ("pipeline", "templates", "fonts", "workers")
BUILD = ("build", "1762", "--place", "江南", "--book", "all")


def run(*command, **keywords):
    subprocess.run([str(part) for part in command], check=True, capture_output=True, **keywords)


def pip(verb, *arguments):
    """Offline: the dependencies and the build backend are those of the test environment."""
    run(
        sys.executable,
        "-m",
        "pip",
        verb,
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        *arguments,
    )


def from_wheel(source, tmp_path):
    pip("wheel", "--wheel-dir", tmp_path, source)
    return next(tmp_path.glob("shixian-*.whl"))


def from_git(source, tmp_path):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    author = ("-c", "user.name=shixian", "-c", "user.email=shixian@example.invalid")
    # Neither compressed nor compared, here or when pip clones it: the fonts are large.
    plain = ["config", "core.compression", "0"], ["config", "pack.window", "0"]
    commit = [*author, "commit", "--no-gpg-sign", "-m", "Copy"]
    for command in (["init"], *plain, ["add", "."], commit):
        run("git", *command, cwd=source)
    return f"git+{source.as_uri()}"


def books_in(folder):
    return {path.name: path.read_bytes() for path in folder.glob("*.pdf")}


def brought_in(requirements, extras=()):
    """The installed distributions that these requirements bring in."""
    for wanted in map(Requirement, requirements):
        if not wanted.marker or any(wanted.marker.evaluate({"extra": e}) for e in ("", *extras)):
            distribution = metadata.distribution(wanted.name)
            yield distribution
            yield from brought_in(distribution.requires or (), wanted.extras)


def bare_environment(folder):
    """With the declared dependencies alone, so that one which only the tests bring in is missed."""
    venv.create(folder, symlinks=True)
    site = next(folder.glob("lib/*/site-packages"))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    for distribution in {d.name: d for d in brought_in(project["dependencies"])}.values():
        for top in {file.parts[0] for file in distribution.files} - {"..", "__pycache__"}:
            if not (site / top).exists():
                (site / top).symlink_to(distribution.locate_file(top))
    return folder / "bin" / "python", site


def install(package, folder):
    """From a copy of the source, which is then removed. Returns its Python and its site folder."""
    source = folder / "source"
    for name in SOURCES:
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, source)
    python, site = bare_environment(folder / "environment")
    pip("install", "--no-compile", "--target", site, package(source, folder))
    shutil.rmtree(source)
    return python, site


def installed_files(site):
    """Each with its checksum, but for the note of where it came from."""
    [record] = site.glob("shixian-*/RECORD")
    return {line for line in record.read_text("utf-8").split() if "direct_url.json" not in line}


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    return install(from_wheel, tmp_path_factory.mktemp("wheel"))


def test_the_installed_command_prints_the_same_books(installed, cli, tmp_path):
    python, site = installed
    environment = os.environ | {"SHIXIAN_HOME": str(tmp_path / "home"), "PYTHONPATH": ""}
    run(python, site / "bin" / "shixian", *BUILD, "--jobs", 1, cwd=tmp_path, env=environment)
    run(python, "-c", "import shixian_workers.web.server", env=environment)

    assert cli(*BUILD, "--out", tmp_path / "checkout").status == 0
    assert len(books_in(tmp_path)) == 4
    assert books_in(tmp_path) == books_in(tmp_path / "checkout")


def test_a_git_url_installs_the_very_files_of_the_wheel(installed, tmp_path):
    _, site = install(from_git, tmp_path)
    assert installed_files(site) == installed_files(installed[1])
    assert len(installed_files(site)) > 300
