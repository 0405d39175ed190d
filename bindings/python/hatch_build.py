"""Builds the Go library into the wheel."""

import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]
    """Bundles the shared library and the SCIP plugin. An editable install uses the checkout's own."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if not shutil.which("go"):
            sys.exit("Building intplane needs Go and a C compiler. To get Go: see https://go.dev/dl")
        self.stage = tempfile.TemporaryDirectory()
        editable = version == "editable"
        folder = Path(self.root, "build") if editable else Path(self.stage.name)
        library, plugin = folder / "libintplane.so", folder / "libintplane-scip-runtime.so"
        subprocess.run(["bash", "build.sh", "build", "shared", library], cwd=self.root, check=True)
        subprocess.run(["bash", "plugins/scip/runtime/build.sh", plugin], cwd=self.root, check=True)
        if not editable:
            for file in (library, plugin):
                build_data["force_include"][str(file)] = f"intplane/{file.name}"
            build_data["pure_python"] = False
            # ctypes uses none of Python's binary interface, so one wheel serves every version.
            build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.stage.cleanup()
