"""Given testdata/cases.jsonl, checks `intplane batch` on it and prints it for the C and C++ tests.

A printed line has tabs between: the status, the value, the sense, the cutoff, the JSON, the
objective and each constraint. A field that is absent is "-".
"""

import json
import subprocess
import sys
from pathlib import Path

command, path = sys.argv[1:]
lines = Path(path).read_text(encoding="utf-8").splitlines()
answers = subprocess.run([command, "batch", path], capture_output=True, check=False).stdout
for line, text in zip(lines, answers.splitlines(), strict=True):
    case, answer = json.loads(line), json.loads(text)
    expect = case["expect"]
    assert {key: answer.get(key) for key in expect} == expect, answer
    fields = [expect["status"], expect.get("value", "-"), case["sense"], case.get("cutoff", "-")]
    row = "\t".join([*fields, line, case["objective"], *case["constraints"]])
    sys.stdout.buffer.write(row.encode() + b"\n")
