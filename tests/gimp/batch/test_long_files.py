"""A file of 200 pages needs no more memory than one of 20."""

import contextlib
import re
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, PdfParser
from shapes import discs
from test_examples import BATCH

SIDE = 400


def family(pid):
    with contextlib.suppress(OSError):
        yield pid
        for task in Path(f"/proc/{pid}/task").iterdir():
            for child in (task / "children").read_text().split():
                yield from family(child)


def peaks_of(process):
    """The most bytes that the command, GIMP and the worker in it each held, once all three ran.
    GIMP needs more while it starts, which would hide a growth."""
    peaks = {}
    while process.poll() is None:
        now = {}
        for pid in family(process.pid):
            with contextlib.suppress(OSError, TypeError):
                words = Path(f"/proc/{pid}/cmdline").read_text().split("\0")
                name = re.search("region-fill-batch|gimp-console|python-eval", str(words[:2]))[0]
                size = re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[1]
                now[name] = 1024 * int(size)
        if len(now) == 3:
            peaks = {name: max(size, peaks.get(name, 0)) for name, size in now.items()}
        time.sleep(0.1)
    return peaks


@pytest.mark.parametrize("ending", ["tif", "pdf"])
def test_memory_does_not_grow_with_the_pages(tmp_path, monkeypatch, ending):
    # GEGL takes its tiles in blocks of many megabytes, and one more block may come at any page.
    monkeypatch.setenv("GEGL_TILE_ALLOC", "0")

    def peaks(count):
        # Grain, so that a page would not shrink to nothing if it were held compressed.
        dice, path = np.random.default_rng(count), tmp_path / f"{count}.{ending}"
        ring = discs((200, 200, 90), shape=(SIDE, SIDE)) & ~discs((200, 200, 9), shape=(SIDE, SIDE))
        first, *rest = (Image.fromarray(dice.integers(0, 60, (SIDE, SIDE, 3), np.uint8)
                                        + ~ring[..., None] * np.uint8(190)) for _ in range(count))
        first.save(path, save_all=True, append_images=rest)
        with subprocess.Popen([BATCH, "--quiet", "holes", "out", path], cwd=tmp_path,
                              stdout=subprocess.PIPE, text=True) as process:
            found = peaks_of(process)
            assert process.stdout.read() == f"done {path}\n"
        made = tmp_path / "out" / path.name
        assert count == (Image.open(made).n_frames if ending == "tif"
                         else len(PdfParser.PdfParser(str(made)).pages))
        return found

    few, many = peaks(20), peaks(200)
    assert len(many) == 3
    for name in many:
        assert many[name] - few[name] < 180 * 3 * SIDE * SIDE / 8, (few, many)
