"""Runs the Script-Fu example as it is, on the files that it can take."""

import os
import sys
from pathlib import Path

import containers
from gimps import EXAMPLES, Gimp, Stopped, start, stop
from libraries import MissingLibrary


def quote(path: Path) -> str:
    """A string of Scheme, so that a file's name is never taken as code."""
    escapes = {"\\": "\\\\", '"': '\\"', "\r": "\\r", "\n": "\\n"}
    return '"' + "".join(escapes.get(char, char) for char in str(path)) + '"'


def vet(path: str, writes_images: bool) -> None:
    """Raises ValueError for a file of which the example is known to lose something."""
    found = containers.survey(Path(path))
    if found.pages > 1:
        raise ValueError("it has several pages. Leave out --script-fu")
    if writes_images and any(page.is_wide or page.storage.calibration for page in found.entries):
        raise ValueError("its values or its calibration would be lost. Leave out --script-fu")


def fits(path: Path, is_image: bool, job: str, gimp: Gimp) -> bool:
    """Script-Fu cannot hold a name that is not UTF-8."""
    try:
        if os.fsencode(path).decode(errors="replace") != str(path):
            raise ValueError("Script-Fu needs names in UTF-8")
        if is_image and path.is_file():
            try:
                vet(str(path), job != "measure")
            except MissingLibrary:  # as on macOS, where only GIMP's own Python finds them
                gimp.ask("vet", path=str(path), writes_images=job != "measure")
    except (OSError, ValueError) as error:
        print(f"FAILED {path}: {error}")
        return False
    return True


def run(job: str, output: Path, inputs: list[Path], scratch: Path, gimp: Gimp) -> int:
    if not fits(output, False, job, gimp):
        return 1
    fitting = [output, *(path for number, path in enumerate(inputs)
                         if fits(path, job != "color-page" or number == 0, job, gimp))]
    all_fit = fitting[1:] == inputs
    if job == "color-page" and not all_fit:
        return 1
    if job != "measure":
        print("The Script-Fu example does not read back what it writes. To have each file checked, "
              "leave out --script-fu.", file=sys.stderr)

    (scratch / "paths").write_text("\n".join(map(quote, fitting)), encoding="utf-8")
    (scratch / "results").touch()
    process = start("plug-in-script-fu-eval", f"(load {quote(EXAMPLES / 'batch.scm')}) "
                    f"(run-job {quote(scratch)} {job})", scratch)
    try:
        process.wait()
    finally:
        stop(process, 0)
        print(os.fsdecode((scratch / "results").read_bytes()), end="")

    failures = scratch / "failures"
    if not failures.exists() or not failures.read_text():
        raise Stopped((scratch / "log").read_text(errors="replace"))
    return int(failures.read_text() != "0" or not all_fit)
