"""Each way to install gives a package that works outside the checkout."""

import os
import shutil
import subprocess
import sys
import tarfile
import venv
import zipfile

import pytest

CHECK = """
import importlib.resources, sys, intplane
assert intplane._library.path().startswith(sys.prefix), intplane._library.path()
assert (importlib.resources.files(intplane) / "py.typed").is_file()
print(intplane.minimize("x^3 - 30xy + 2y^2", ["0 <= x <= 1000", "-200 <= y <= 200", "2x + 3y <= 700"]).value)
"""


def run(*command, cwd, **variables):
    hidden = ("PYTHONPATH", "INTPLANE_LIBRARY")
    env = {name: value for name, value in os.environ.items() if name not in hidden} | variables
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def clone(root, tmp_path_factory):
    """A repository of the checkout's files as they are now, with nothing built."""
    copy = tmp_path_factory.mktemp("a clone")
    shutil.copytree(root, copy, ignore=shutil.ignore_patterns(".git", "build", "dist", ".*_cache"), dirs_exist_ok=True)
    run("git", "init", cwd=copy)
    run("git", "add", ".", cwd=copy)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    run("git", *identity, "commit", "--no-verify", "--message", "Copy", cwd=copy)
    return copy


@pytest.fixture(scope="module")
def dist(clone, tmp_path_factory):
    """The sdist, and the wheel that is built from it."""
    out = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", out, cwd=clone)
    return next(out.glob("*.tar.gz")), next(out.glob("*.whl"))


def install_and_solve(target, home, cwd, **variables):
    venv.create(home / "env")
    python = home / "env/bin/python"
    run(
        sys.executable,
        "-m",
        "pip",
        "--python",
        python,
        "install",
        "--no-cache-dir",
        target,
        cwd=cwd,
        **variables,
    )
    assert run(python, "-I", "-c", CHECK, cwd=home) == "-98875\n"


def test_a_clone(clone, tmp_path):
    install_and_solve(".", tmp_path, clone)
    assert run("git", "status", "--porcelain", cwd=clone) == ""


def test_a_git_url(clone, tmp_path):
    install_and_solve(f"git+{clone.as_uri()}", tmp_path, tmp_path)


def test_the_sdist(dist, tmp_path):
    with tarfile.open(dist[0]) as sdist:
        assert not [name for name in sdist.getnames() if name.endswith(".so")]
    install_and_solve(dist[0], tmp_path, tmp_path)


def test_the_wheel_needs_no_go(dist, tmp_path):
    assert not dist[1].name.endswith("-any.whl")
    with zipfile.ZipFile(dist[1]) as wheel:
        assert {"intplane/libintplane.so", "intplane/libintplane-scip-runtime.so"} <= set(wheel.namelist())
    install_and_solve(dist[1], tmp_path, tmp_path, PATH="")
