"""Requests and replies between region-fill-batch and a GIMP. They are files in a private folder,
which is the one way that works on every system and into a Flatpak."""

import json
import os
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any

if sys.platform != "win32":
    import fcntl

LONGEST_PAUSE = 0.03


def send(path: Path, message: Any) -> None:
    draft = path.with_suffix(".draft")
    draft.write_text(json.dumps(message))
    draft.replace(path)


def receive(path: Path, is_sender_alive: Callable[[], bool]) -> Any:
    """Waits for a message. Returns None if the sender has gone without leaving one."""
    pause = 0.001
    while not path.exists() and is_sender_alive():
        time.sleep(pause)
        pause = min(1.2 * pause, LONGEST_PAUSE)
    try:
        message = json.loads(path.read_text())
    except FileNotFoundError:
        return None
    path.unlink()
    return message


def hold(path: Path) -> IO[bytes]:
    """The system lets go of the file when it is closed, or when this process dies in any way."""
    file = open(path, "wb")
    if sys.platform != "win32":
        fcntl.flock(file, fcntl.LOCK_EX)
    return file


def is_held(path: Path) -> bool:
    try:
        if sys.platform == "win32":
            os.unlink(path)
        else:
            with open(path, "rb") as file:
                fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return True
    except FileNotFoundError:
        pass
    return False
