"""The half of tools/run-in-gimp that runs inside GIMP."""

import os
import runpy
import sys
import traceback
from pathlib import Path


def run_script() -> int:
    try:
        runpy.run_path(sys.argv[0], run_name="__main__")
    except SystemExit as stop:
        if isinstance(stop.code, str):
            print(stop.code)
        return stop.code if isinstance(stop.code, int) else int(stop.code is not None)
    except Exception:
        traceback.print_exc()
        return 1
    return 0


profile = Path(os.environ["GIMP3_DIRECTORY"])
sys.argv = [os.fsdecode(word) for word in (profile / "arguments").read_bytes().split(b"\0")[:-1]]
tools = Path(os.environ["REGION_FILL_TOOLS"])
sys.path[:0] = map(str, [Path(sys.argv[0]).resolve().parent, tools, tools.parent / "tests/common"])

output = os.open(profile / "output", os.O_WRONLY)
os.dup2(output, 1)
os.dup2(output, 2)

status = run_script()
sys.stdout.flush()
(profile / "status").write_text(str(status))

# What GIMP says as it quits is not the script's output.
quiet = os.open(os.devnull, os.O_WRONLY)
os.dup2(quiet, 1)
os.dup2(quiet, 2)
