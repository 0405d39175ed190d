import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture
def python(tmp_path):
    """Run a script in a new interpreter, and return its output. It must end cleanly, and soon."""

    def run(source, *arguments, **variables):
        script = tmp_path / "script.py"
        script.write_text(textwrap.dedent(source))
        path = os.pathsep.join([str(ROOT / "bindings/python"), str(Path(__file__).parent)])
        done = subprocess.run(
            [sys.executable, script, *arguments],
            cwd=tmp_path,
            env={**os.environ, "PYTHONPATH": path, **variables},
            capture_output=True,
            text=True,
            timeout=60,
        )
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.strip()

    return run
