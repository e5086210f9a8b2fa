"""The batch command, in seconds of processor time: batch.py [OTHER_COMMAND]

OTHER_COMMAND is the region-fill-batch of another release, to run in turn with ours."""

import contextlib
import ctypes
import os
import resource
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image
from scenes import table

OURS = Path(__file__).parents[2] / "plug-ins" / "batch" / "command.py"
WORK = Path(tempfile.mkdtemp())
SET_CHILD_SUBREAPER = 36
CROPS = "outside", "--output", "object-layers"


def rings(width, height, step):
    y, x = np.mgrid[:height, :width] % step - step // 2
    return (np.hypot(x, y) < step / 3) & (np.hypot(x, y) > step / 10)


def make_inputs():
    dice = np.random.default_rng(0)
    page = np.where(rings(1000, 1500, 250), 30, 235).astype(np.uint8)[..., None]
    scans = [Image.fromarray(page + dice.integers(0, 8, (1500, 1000, 3), np.uint8))
             for _ in range(6)]
    (WORK / "scans").mkdir()
    for number, scan in enumerate(scans):
        scan.save(WORK / "scans" / f"{number}.jpg", quality=90)
    scans[0].save(WORK / "book.tif", save_all=True, append_images=scans[1:])
    scans[0].save(WORK / "book.pdf", save_all=True, append_images=scans[1:], resolution=150)
    fax = Image.fromarray(~rings(1728, 1078, 400))
    fax.save(WORK / "fax.tif", save_all=True, append_images=[fax] * 19, compression="group4")
    fax.save(WORK / "fax.pdf", save_all=True, append_images=[fax] * 19, resolution=200)
    for side in 1, 16, 32:
        sheet = Image.fromarray(~rings(32 * side, 32 * side, 32))
        sheet.convert("RGB").save(WORK / f"{side**2}.png")


def without_check():
    """A copy of our command that does not read back."""
    copy = shutil.copytree(OURS.parent, WORK / "copy" / "batch")
    with open(copy / "read_back.py", "a") as file:
        file.write("check = check_layers = lambda *_: []\n")
    return copy / OURS.name


def seconds(command, name, job, *options):
    def used():
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    before = used()
    subprocess.run([sys.executable, command, job, WORK / "out", WORK / name, *options], check=True,
                   capture_output=True)
    with contextlib.suppress(ChildProcessError):
        while True:
            os.wait()
    shutil.rmtree(WORK / "out")
    return used() - before


def costs(commands, *words):
    ours, *others = (seconds(command, *words) for command in commands)
    return ours, *(ours / other for other in others)


# GIMP does not wait for all its plug-ins. Their time counts only if they then become ours.
ctypes.CDLL(None).prctl(SET_CHILD_SUBREAPER, 1)
make_inputs()
commands = [OURS, without_check(), *map(os.path.abspath, sys.argv[1:])]
seconds(OURS, "1.png", "holes")  # GIMP's first start in a profile is slower
table("Whole runs, with GIMP's start", ["job", "seconds", "times as long as with no check",
                                        *["times as long as the other"] * len(sys.argv[1:])],
      ([title, *costs(commands, *words)] for title, *words in [
          ("six scans to PNG", "scans", "holes"),
          ("six scans to JPEG", "scans", "holes", "--format", "jpg"),
          ("a TIFF of six scans", "book.tif", "holes"),
          ("a PDF of six scans", "book.pdf", "holes")]))

fax, pdf = (seconds(OURS, name, "holes") for name in ("fax.tif", "fax.pdf"))
table("A fax of 20 pages", ["as a TIFF", "as a PDF", "ratio"], [[fax, pdf, fax / pdf]])
table("object-layers", ["format", "1 object", "256", "1,024"],
      ([kind, *(seconds(OURS, f"{count}.png", *CROPS, "--format", kind)
                for count in (1, 256, 1024))]
       for kind in ("png", "xcf")))
shutil.rmtree(WORK)
