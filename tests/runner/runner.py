"""Runs a command on an array through libfill, with no GIMP.

REGION_FILL_RUNNER names the program that main.c becomes. Arguments come from the commands' own
tables, so they have the names, defaults and starting values of the real procedures and dialogs.
"""

import io
import os
import subprocess
import tempfile
from contextlib import contextmanager
from types import SimpleNamespace

import numpy as np

SAMPLES = [np.uint8, np.uint16, np.float32, np.float64]
FIGURES = "area", "count", "used_gap", "used_min_area", "warning_code"
GUESSES = ("", "background", "dark", "very-dark", "light", "very-light", "red", "yellow", "green",
           "blue", "tint", "color", "faint")
REFUSED = 3
timeout = 300  # seconds


class Refused(Exception):
    """A command failed; the message is its own."""


def pack(name, array):
    array = np.atleast_3d(array)
    head = " ".join(map(str, (*array.shape, SAMPLES.index(array.dtype), name)))
    return f"{head}\n".encode(), array.tobytes()


def unpack(stream):
    while line := stream.readline():
        *numbers, name = line.decode().strip().split(" ", 4)
        *shape, sample = map(int, numbers)
        array = np.empty(shape if shape[2] > 1 else shape[:2], SAMPLES[sample])
        stream.readinto(array)
        yield name, array


def as_word(name, value):
    if isinstance(value, bool):
        value = str(value).lower()
    elif isinstance(value, tuple):
        value = "#%02x%02x%02x" % value
    return f"{name.replace('_', '-')}={value}"


def run(command, art, dialog=False, steps=False, hints=None, selection=None, paints=None,
        program=None, **arguments):
    """Returns the figures, with `pixels`, or for "measure" with `labels`.

    With `dialog`, the arguments that are left out have the dialog's starting values, and not a
    script's defaults. With `steps`, the result's `steps` lists the name and picture of each.
    """
    given = {"art": art, "hints": hints, "selection": selection, "paints": paints}
    done = subprocess.run(
        [program or os.environ["REGION_FILL_RUNNER"], *["--dialog"] * dialog, *["--steps"] * steps,
         command, *(as_word(*pair) for pair in arguments.items())], capture_output=True,
        input=b"".join(part for name, array in given.items() if array is not None
                       for part in pack(name, array)), timeout=timeout)
    said = done.stderr.decode(errors="replace")
    check(command, done.returncode, said)
    return read_result(io.BytesIO(done.stdout), said)


@contextmanager
def marking(command, art, **arguments):
    """Runs a command as its window does, and gives the result and a function. That takes new marks,
    and gives the result for them, without finding the objects again."""
    def send(*parts):
        process.stdin.write(b"".join(parts) + b"\n")
        process.stdin.flush()
        return read_result(process.stdout, ends_at_figures=True)

    with tempfile.TemporaryFile("w+") as errors:
        try:
            with subprocess.Popen([os.environ["REGION_FILL_RUNNER"], "--dialog", command,
                                   *(as_word(*pair) for pair in arguments.items())], stderr=errors,
                                  stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
                yield send(*pack("art", art)), lambda marks: send(marks.encode())
        finally:
            errors.seek(0)
            check(command, process.returncode, errors.read())


def check(command, status, said):
    if status == REFUSED:
        raise Refused(said)
    if status or "runtime error" in said or "CRITICAL" in said:
        raise ChildProcessError(f"{command} ended with status {status}\n{said}")


def read_result(stream, warning="", ends_at_figures=False):
    result = SimpleNamespace(warning=warning, steps=[])
    for name, array in unpack(stream):
        if name == "figures":
            vars(result).update(zip(FIGURES, map(int, array[0])))
            used, *best = [GUESSES[int(number)] for number in array[0, len(FIGURES):]]
            result.used_guess, result.best_guesses = used, list(filter(None, best))
            if ends_at_figures:
                break
        elif name.startswith("step: "):
            result.steps.append((name.removeprefix("step: "), array))
        else:
            setattr(result, name, array.astype(np.int32) if name == "labels" else array)
    return result
