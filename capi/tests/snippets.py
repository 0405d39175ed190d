"""Runs the code of docs/c.md against an installed intplane, in the current directory.

A block whose first line is a comment that names a file is saved as that file. A `sh` block is
run, and must print the `text` block after it, or else nothing that is checked.
"""

import re
import subprocess
import sys
from pathlib import Path

page = Path(sys.argv[1]).read_text(encoding="utf-8")
blocks = re.findall(r"^```(\w+)\n(.*?)^```$", page, re.MULTILINE | re.DOTALL)
checked = 0
for (language, code), (next_language, next_code) in zip(blocks, [*blocks[1:], ("", "")], strict=True):
    if language == "sh":
        run = subprocess.run(["bash", "-euc", code], stdout=subprocess.PIPE, text=True, check=True)
        if next_language == "text":
            assert run.stdout.endswith(next_code), f"{code}printed:\n{run.stdout}"
            checked += 1
    elif language != "text":
        Path(code.split()[1]).write_text(code, encoding="utf-8")
assert checked > 0
