"""Lists libfill's tuned constants, and builds a runner in which some of them are changed."""

import json
import os
import re
import shlex
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

LIBFILL = Path(__file__).resolve().parents[2] / "libfill"
DEFINE = re.compile(r"^#define (\w+) +(\(?[0-9][^\n]*?) *(?=/\*|$)", re.M)

# The files that guess, and the groups of rows that each can affect, the most first. A file's first
# match counts.
GUESSING = {
    "background/tuning.h": ["finding", "marks", "soft edge", "scribbles"],
    "marks/tuning.h": ["marks"],
    "run/objects.c": ["finding", "soft edge", "scribbles"],
    "find/suggest.c": ["finding"],
    "measure/split.c": ["finding"],
    "find/passage.c": ["finding", "scribbles"],
    "basins/*": ["scribbles", "finding"],
    "refine/*": ["soft edge"],
    "match/rule.h": ["soft edge"],
    "spread/*": ["scribbles"],
    "run/flats.c": ["scribbles"],
    "live/dabs.c": ["scribbles"],
}
# Numbers in those files that were not tuned on pictures: sizes of storage, codes, units of work,
# the reach of rounding, and the meaning of a setting.
NOT_TUNED = """
    AT_PEAK BAND EQUAL_COLOR FAR FEATHER_PER_SIGMA FILL_MAX_BASINS FILL_MIDDLE_LEVEL FILL_OPEN
    FILL_RIM_FULL FILL_RIM_UNIT FILL_RIM_WHOLE HALO MAX_COLORS MAX_DABS MAX_INKS MAX_LEVELS
    MAX_WINNERS NOTHING N_BANDS N_BINS N_HUES N_LEVELS N_PROBED PIXELS_PER_CACHE_BYTE SAME
    SENSITIVITY_PER_HALF SHORE SQUARE TIE WINDOW_BLOCKS
""".split()


@dataclass(frozen=True)
class Constant:
    file: str
    name: str
    value: str
    groups: tuple


def list_constants():
    groups = {}
    for pattern, affected in GUESSING.items():
        for path in sorted(LIBFILL.glob(pattern)):
            groups.setdefault(path, tuple(affected))
    return [Constant(str(path.relative_to(LIBFILL)), name, value, affected)
            for path, affected in groups.items()
            for name, value in DEFINE.findall(path.read_text()) if name not in NOT_TUNED]


def includes(path, header):
    return path == header or any(
        includes(found, header) for name in re.findall(r'#include "(.*)"', path.read_text())
        for found in [path.parent / name, LIBFILL / name] if found.exists())


def build_mutant(file, values, folder):
    """`values` are C for constants of `file`, by name. Returns the runner, which is in `folder`."""
    build, copy = Path(os.environ["REGION_FILL_BUILD"]), folder / "libfill"
    shutil.copytree(LIBFILL, copy)
    (copy / file).write_text(DEFINE.sub(
        lambda found: f"#define {found[1]} {values.get(found[1], found[2])} ",
        (LIBFILL / file).read_text()))

    # The files that are compiled again come first, and so take the place of the library's own.
    commands = json.loads((build / "compile_commands.json").read_text())
    model = next(entry for entry in commands if entry["output"].startswith("libfill/libfill.a.p"))
    compiler, *flags = shlex.split(model["command"].split(" -MD ")[0])
    changed = [copy / path.relative_to(LIBFILL) for path in LIBFILL.glob("*/*.c")
               if includes(path, LIBFILL / file)]
    glib = subprocess.check_output(["pkg-config", "--libs", "glib-2.0"], text=True).split()
    subprocess.run(
        [compiler, f"-I{copy}", *flags, "-O1", "-w", *changed,
         *build.glob("tests/runner/runner.p/*.o"), "plug-ins/libcommands.a", "libfill/libfill.a",
         *glib, "-lm", "-o", folder / "runner"], cwd=build, check=True)
    return folder / "runner"
