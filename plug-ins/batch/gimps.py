"""Starts GIMP and talks to it. In its own output any plug-in may write into the middle of a line,
so all goes through files and pipes of ours."""

import contextlib
import json
import os
import select
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import containers

HERE = Path(__file__).resolve().parent


class Stopped(Exception):
    """GIMP ended too soon. The message is its output."""


def start(interpreter: str, code: str, folder: Path) -> "subprocess.Popen[bytes]":
    program = shutil.which("gimp-console-3") or shutil.which("gimp-console")
    if not program:
        raise Stopped("There is no gimp-console on the PATH. Install GIMP 3.")
    with open(folder / "log", "wb") as log:
        return subprocess.Popen(
            [program, "--no-interface", "--no-fonts", "--console-messages", "--batch-interpreter",
             interpreter, "-b", code, "--quit"], stdin=subprocess.DEVNULL, stdout=log, stderr=log,
            start_new_session=True)


def stop(process: "subprocess.Popen[bytes]", patience: float) -> None:
    with contextlib.suppress(subprocess.TimeoutExpired):
        process.wait(patience)
    with contextlib.suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()


class Gimp:
    """A GIMP that runs worker.py. It starts when first asked, and again after a crash."""

    def __init__(self, scratch: Path) -> None:
        self.folder = Path(tempfile.mkdtemp(dir=scratch))
        self.process: subprocess.Popen[bytes] | None = None
        self.is_busy = self.is_closed = False
        # A byte in one pipe says that the file `message` holds a request, and in the other a reply.
        for name in "asked", "answered":
            os.mkfifo(self.folder / name)
        self.asked = os.open(self.folder / "asked", os.O_RDWR)
        self.answered = os.open(self.folder / "answered", os.O_RDWR)

    def ask(self, action: str, **request: Any) -> Any:
        if self.is_closed:
            raise Stopped()
        if not self.process:
            self.process = start("python-fu-eval", "import sys; sys.dont_write_bytecode = True; "
                                 f"sys.path.insert(0, {ascii(str(HERE))}); import worker; "
                                 f"worker.serve({ascii(str(self.folder))})", self.folder)

        self.is_busy = True
        (self.folder / "message").write_text(json.dumps([action, request]))
        os.write(self.asked, b"?")
        while not select.select([self.answered], [], [], 0.2)[0]:
            if self.process.poll() is not None:
                stop(self.process, 0)
                self.process = None
                raise Stopped(self.is_closed or (self.folder / "log").read_text(errors="replace"))
        os.read(self.answered, 1)
        self.is_busy = False

        reply, error = json.loads((self.folder / "message").read_text())
        if error:
            raise ValueError(error)
        return reply

    def close(self) -> None:
        self.is_closed = True
        os.close(self.asked)
        if self.process:
            stop(self.process, 0 if self.is_busy else 20)


def quote(path: Path) -> str:
    """A string of Scheme, so that a file's name is never taken as code."""
    escapes = {"\\": "\\\\", '"': '\\"', "\r": "\\r", "\n": "\\n"}
    return '"' + "".join(escapes.get(char, char) for char in str(path)) + '"'


def fits_script_fu(path: Path, is_image: bool) -> bool:
    """The example takes one page, and Script-Fu cannot hold a name that is not UTF-8."""
    try:
        if os.fsencode(path).decode(errors="replace") != str(path):
            raise ValueError("Script-Fu needs names in UTF-8")
        if is_image and path.is_file() and containers.survey(path).pages > 1:
            raise ValueError("it has several pages. Leave out --script-fu")
    except (OSError, ValueError) as error:
        print(f"FAILED {path}: {error}")
        return False
    return True


def run_script_fu(job: str, output: Path, inputs: list[Path], scratch: Path) -> int:
    if not fits_script_fu(output, False):
        return 1
    fitting = [output, *(path for number, path in enumerate(inputs)
                         if fits_script_fu(path, job != "color-page" or number == 0))]
    all_fit = fitting[1:] == inputs
    if job == "color-page" and not all_fit:
        return 1

    (scratch / "paths").write_text("\n".join(map(quote, fitting)), encoding="utf-8")
    (scratch / "results").touch()
    process = start("plug-in-script-fu-eval", f"(load {quote(HERE.parent / 'examples/batch.scm')}) "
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
