"""Starts GIMP and talks to it. In its own output any plug-in may write into the middle of a line,
so all goes through files of ours."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import messages

HERE = Path(__file__).resolve().parent
# Where it is installed, or else where a clone has it.
EXAMPLES = next(filter(Path.is_dir, [HERE.parent / "examples"]), HERE.parents[1] / "data/examples")
FLATPAK = "org.gimp.GIMP"


class Stopped(Exception):
    """GIMP ended too soon. The message is its output."""


def find_gimp(folder: Path) -> list[str]:
    """The command that starts GIMP 3, and lets it see `folder`."""
    for name in os.environ.get("REGION_FILL_GIMP", ""), "gimp-console-3", "gimp-console":
        if name and (program := shutil.which(name)):
            return [program]

    places = [(Path(os.environ[name]), pattern) for name, pattern in (
        ("ProgramFiles", "GIMP 3*/bin/gimp-console-3*.exe"),
        ("LOCALAPPDATA", "Programs/GIMP 3*/bin/gimp-console-3*.exe")) if name in os.environ]
    places += [(top / "Applications", "GIMP*.app/Contents/MacOS/gimp")
               for top in (Path("/"), Path.home())]
    for top, pattern in places:
        if programs := sorted(top.glob(pattern)):
            return [str(programs[-1])]

    if shutil.which("flatpak") and not subprocess.run(["flatpak", "info", FLATPAK],
                                                      capture_output=True).returncode:
        return ["flatpak", "run", "--command=gimp-console", f"--filesystem={folder}",
                f"--filesystem={HERE}:ro", f"--filesystem={EXAMPLES}:ro", FLATPAK]
    raise Stopped("There is no gimp-console on the PATH. Install GIMP 3, or set REGION_FILL_GIMP "
                  "to its program.")


def start(interpreter: str, code: str, folder: Path) -> "subprocess.Popen[bytes]":
    gimp = find_gimp(folder)
    with open(folder / "log", "wb") as log:
        return subprocess.Popen(
            [*gimp, "--no-interface", "--no-fonts", "--console-messages", "--batch-interpreter",
             interpreter, "-b", code, "--quit"], stdin=subprocess.DEVNULL, stdout=log, stderr=log,
            start_new_session=True)


def stop(process: "subprocess.Popen[bytes]", patience: float) -> None:
    with contextlib.suppress(subprocess.TimeoutExpired):
        process.wait(patience)
    if sys.platform != "win32":
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    elif process.poll() is None:
        subprocess.run(["taskkill", "/f", "/t", "/pid", str(process.pid)], capture_output=True)
    process.wait()


class Gimp:
    """A GIMP that runs worker.py. It starts when first asked, and again after a crash."""

    def __init__(self, scratch: Path) -> None:
        self.folder = Path(tempfile.mkdtemp(dir=scratch))
        self.process: subprocess.Popen[bytes] | None = None
        self.is_busy = self.is_closed = False
        self.alive = messages.hold(self.folder / "alive")

    def ask(self, action: str, **request: Any) -> Any:
        if self.is_closed:
            raise Stopped()
        if not self.process:
            self.process = start("python-fu-eval", "import sys; sys.dont_write_bytecode = True; "
                                 f"sys.path.insert(0, {ascii(str(HERE))}); import worker; "
                                 f"worker.serve({ascii(str(self.folder))})", self.folder)

        process = self.process
        self.is_busy = True
        messages.send(self.folder / "request", [action, request])
        answer = messages.receive(self.folder / "reply", lambda: process.poll() is None)
        if answer is None:
            stop(process, 0)
            self.process = None
            (self.folder / "request").unlink(missing_ok=True)
            raise Stopped(self.is_closed or (self.folder / "log").read_text(errors="replace"))
        self.is_busy = False

        reply, error = answer
        if error:
            raise ValueError(error)
        return reply

    def close(self) -> None:
        self.is_closed = True
        self.alive.close()
        if self.process:
            stop(self.process, 0 if self.is_busy else 20)
