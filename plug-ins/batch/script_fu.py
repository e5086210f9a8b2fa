"""Runs the Script-Fu example on the files that it can take, and checks what it writes."""

import itertools
import os
import shutil
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Optional

import containers
from gimps import EXAMPLES, Gimp, Stopped, start, stop
from libraries import MissingLibrary
from outputs import publish

SEVERAL_PAGES = "it has several pages. Leave out --script-fu"


def quote(path: Path) -> str:
    """A string of Scheme, so that a file's name is never taken as code."""
    escapes = {"\\": "\\\\", '"': '\\"', "\r": "\\r", "\n": "\\n"}
    return '"' + "".join(escapes.get(char, char) for char in str(path)) + '"'


def vet(path: str, writes_images: bool) -> None:
    """Raises ValueError for a file of which the example is known to lose something."""
    found = containers.survey(Path(path))
    if found.pages > 1:
        raise ValueError(SEVERAL_PAGES)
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


def has_python(gimp: Gimp) -> bool:
    """Script-Fu runs in a GIMP without Python too, but then nothing can be read back."""
    try:
        gimp.ask("describe", procedure="seed")
    except Stopped:
        return False
    return True


def finished_folders(scratch: Path, process: "subprocess.Popen[bytes]") -> Iterator[Path]:
    """One for each file, as soon as the example has finished it."""
    for number in itertools.count(1):
        following = scratch / str(number + 1)
        while process.poll() is None and not following.exists():
            time.sleep(0.02)
        if (scratch / str(number) / "end").exists():
            return
        if not following.exists():
            raise Stopped((scratch / "log").read_text(errors="replace"))
        yield scratch / str(number)


def settle(folder: Path, checker: Optional[Gimp]) -> str:
    """Checks a draft and puts it in its place. Returns the file's line."""
    line = (folder / "line").read_bytes().decode(errors="replace")
    if not line.startswith("done ") or not (folder / "target").exists():
        return line
    source, target = line.removeprefix("done "), Path((folder / "target").read_bytes().decode())
    draft = folder / "draft" / target.name
    try:
        notes = checker.ask("check-draft", path=source, draft=str(draft),
                            result=str(folder / "result.xcf")) if checker else [
            "not checked, since this GIMP has no Python"]
        with open(draft, "rb") as file:
            publish(file, target)
    except (OSError, ValueError) as error:
        return f"FAILED {source}: {error}"
    except Stopped:
        return f"FAILED {source}: GIMP stopped while it read this file back"
    return line + ": " * bool(notes) + "; ".join(notes)


def run(job: str, output: Path, inputs: list[Path], scratch: Path, gimp: Gimp) -> int:
    if not fits(output, False, job, gimp):
        return 1
    fitting = [output, *(path for number, path in enumerate(inputs)
                         if fits(path, job != "color-page" or number == 0, job, gimp))]
    has_failed = fitting[1:] != inputs
    if job == "color-page" and has_failed:
        return 1

    (scratch / "paths").write_text("\n".join(map(quote, fitting)), encoding="utf-8")
    process = start("plug-in-script-fu-eval", f"(load {quote(EXAMPLES / 'batch.scm')}) "
                    f"(run-job {quote(scratch)} {job})", scratch)
    try:
        checker = gimp if job != "measure" and has_python(gimp) else None
        for folder in finished_folders(scratch, process):
            line = settle(folder, checker)
            has_failed |= line.startswith("FAILED")
            print(line, flush=True)
            shutil.rmtree(folder, ignore_errors=True)
    finally:
        stop(process, 0)
    return int(has_failed)
