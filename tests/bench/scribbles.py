"""Coloring from scribbles, against G'MIC and a watershed: scribbles.py MODULE [FOLDER...]

Each folder has pairs of NAME-lines.png and NAME-colors.png, or the zip of ShadowMagic's examples.
Without one, only speed is measured.
"""

import ctypes
import io
import re
import resource
import subprocess
import sys
import tempfile
import time
import zipfile
from ctypes import c_void_p
from pathlib import Path

import art
import numpy as np
from PIL import Image
from scenes import alpha_of, best_ms, table
from scipy import ndimage
from skimage.measure import label
from skimage.segmentation import watershed

sys.path.append(str(Path(__file__).parents[1] / "gimp"))
import photos  # noqa: E402

SMART_COLORING = "1,95,0,0,1,24,200,0,75,2,60,20,90,1,10,1,0"

library = ctypes.CDLL(sys.argv[1])
library.bench_memory_new.restype = c_void_p


def ours(lines, hints, memory=None, touched=None, flats=None):
    flats = np.empty_like(hints) if flats is None else flats
    library.bench_spread(*(c_void_p(a.ctypes.data) for a in (lines, hints, flats)),
                         *lines.shape[1::-1], lines[0, 0].size, c_void_p(memory),
                         touched and (ctypes.c_int * 4)(*touched))
    return flats


def gray_of(lines):
    """Lines on transparency, as they look on white."""
    if lines.ndim == 2:
        return lines
    picture = Image.fromarray(lines)
    return np.array(Image.alpha_composite(Image.new("RGBA", picture.size, "white"),
                                          picture).convert("L"))


def enlarged(lines, hints):
    large = Image.fromarray(lines).resize((4 * lines.shape[1], 4 * lines.shape[0]),
                                          Image.BICUBIC)
    return ours(np.array(large), hints.repeat(4, 0).repeat(4, 1))[2::4, 2::4]


def scanned(lines, hints):
    return ours(photos.as_photo(lines, np.random.default_rng(0)), hints)


def by_watershed(lines, hints, wall=128):
    codes = np.where(hints[..., 3] > 127, (hints | [0, 0, 0, 255]).astype(np.uint8)
                     .view(np.uint32)[..., 0], 0)
    colors = np.unique(codes[codes > 0])
    markers = np.where(codes > 0, np.searchsorted(colors, codes) + 1, 0).astype(np.int32)
    start = time.perf_counter()
    labels = watershed(-ndimage.distance_transform_edt(
        lines >= 128 if lines.ndim == 2 else lines[..., 3] < wall), markers)
    by_watershed.ms = (time.perf_counter() - start) * 1000
    return colors[labels - 1][..., None].view(np.uint8)


def by_gmic(lines, hints):
    with tempfile.TemporaryDirectory() as folder:
        Image.fromarray(hints).save(f"{folder}/dabs.png")
        Image.fromarray(gray_of(lines)).convert("RGB").save(f"{folder}/lines.png")
        start = time.perf_counter()
        subprocess.run(["gmic", "dabs.png", "lines.png", "fx_colorize_lineart_smart",
                        SMART_COLORING, "o", "out.png"], cwd=folder, check=True,
                       capture_output=True)
        by_gmic.ms = (time.perf_counter() - start) * 1000
        return np.array(Image.open(sorted(Path(folder).glob("out*"))[-1]).convert("RGBA"))


def read_pair(lines_file, colors_file, wall):
    """The lines, the true colors, and each area with its deepest point and depth. An area ends
    where the lines' alpha reaches `wall`."""
    lines, colors = np.array(Image.open(lines_file).convert("RGBA")), Image.open(colors_file)
    truth = np.array(Image.alpha_composite(Image.new("RGBA", colors.size, "white"),
                                           colors.convert("RGBA")))
    labels = label(np.where(lines[..., 3] >= wall, 0, truth.view(np.uint32)[..., 0]),
                   connectivity=1)
    areas = []
    sizes = np.bincount(labels.ravel())
    for number, box in enumerate(ndimage.find_objects(labels), 1):
        if sizes[number] >= 150:
            depth = ndimage.distance_transform_edt(np.pad(labels[box] == number, 1))[1:-1, 1:-1]
            y, x = np.unravel_index(depth.argmax(), depth.shape)
            if depth.max() >= 3:
                areas.append((labels == number, (y + box[0].start, x + box[1].start), depth.max()))
    return lines, truth, areas


def read_set(folder):
    """Returns the pairs, and the alpha at which their areas end."""
    for path in folder.glob("*.zip"):
        with zipfile.ZipFile(path) as panels:
            return [read_pair(io.BytesIO(panels.read(name)),
                              io.BytesIO(panels.read(name.replace("_line", "_flat"))), 32)
                    for name in sorted(panels.namelist())
                    if re.search(r"/\d{4}_line.png", name) and int(name[-13:-9]) % 8 == 0], 32
    return [read_pair(path, str(path).replace("-lines", "-colors"), 128)
            for path in sorted(folder.glob("*-lines.png"))], 128


def dabs(lines, truth, areas, dice):
    hints, (y, x) = np.zeros_like(truth), np.indices(lines.shape[:2], sparse=True)
    for _, at, depth in areas:
        hints[(y - at[0])**2 + (x - at[1])**2 <= min(5, depth - 1)**2] = truth[at]
    return hints


def sloppy_strokes(lines, truth, areas, dice):
    """Soft strokes from each area's middle. One in two runs out of it, and 3 px past its line."""
    whole = np.zeros(truth.shape)
    for area, at, depth in areas:
        reach = int(depth) + 70
        near = tuple(np.s_[max(middle - reach, 0):middle + reach] for middle in at)
        paint, (y, x) = whole[near], (places[near] for places in np.indices(area.shape))
        turn, radius = dice.uniform(0, 2 * np.pi), min(5, depth - 1)
        way, length = np.array([np.sin(turn), np.cos(turn)]), depth / 2
        ray = np.clip(np.rint(at + np.arange(60)[:, None] * way), 0, np.array(area.shape) - 1)
        ray = tuple(ray.astype(int).T)
        beyond = np.flatnonzero(~area[ray] & (lines[ray][:, 3] < 128))
        if dice.random() < 0.5 and len(beyond) and area[ray].sum() > 20:
            length = beyond[0] + 3 - radius
        along = np.clip((y - at[0]) * way[0] + (x - at[1]) * way[1], 0, length)
        off = np.hypot(y - at[0] - along * way[0], x - at[1] - along * way[1])
        alpha = np.clip((radius + 1 - off) / 2.5, 0, 1)[..., None]
        paint[:] = paint * (1 - alpha) + truth[at] * alpha
    whole[..., :3] *= 255 / np.maximum(whole[..., 3:], 1e-9)
    return np.rint(whole).astype(np.uint8)


def score(method, pairs, hints):
    wrong = []
    for (lines, truth, areas), own in zip(pairs, hints):
        off = abs(method(lines, own)[..., :3].astype(int) - truth[..., :3]).max(axis=2) > 8
        wrong += [(off[area].sum(), area.sum()) for area, _, _ in areas]
    bad, sizes = np.transpose(wrong)
    return f"{bad.sum() / sizes.sum():.2%}", f"{(bad <= 0.05 * sizes).sum()} of {len(sizes)}"


def quality_rows(folder):
    """On the half of a set that no constant was chosen on."""
    pairs, wall = read_set(folder)
    pairs = pairs[1::2]
    methods = {"Region Fill": ours, "at four times the size": enlarged, "on scanned paper": scanned,
               "watershed": lambda *both: by_watershed(*both, wall), "G'MIC": by_gmic}
    for title, scribble in ("dabs", dabs), ("sloppy strokes", sloppy_strokes):
        hints = [scribble(*pair, np.random.default_rng(i)) for i, pair in enumerate(pairs)]
        for name, method in methods.items():
            yield title, name, *score(method, pairs, hints)


def page(width, height):
    lines = 255 - alpha_of(art.doodle(width, height, 6, 6))
    hints, dice = np.zeros((height, width, 4), np.uint8), np.random.default_rng(0)
    for _ in range(width * height // 200**2):
        y, x = dice.integers(height - 12), dice.integers(width - 12)
        hints[y:y + 12, x:x + 12] = (*dice.integers(0, 4, 3) * 80, 255)
    return lines, hints


def peak_bytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024


def speed_rows():
    lines, hints = page(4961, 7016)
    hints, flats = hints.copy(), np.ones_like(hints)  # so that their pages are there already
    Path("/proc/self/clear_refs").write_text("5")
    before = peak_bytes()
    ms = best_ms(lambda: ours(lines, hints, flats=flats), runs=3)
    yield "A4 at 600 dpi", ms, f"{(peak_bytes() - before) / lines.size:.1f} bytes a pixel"

    memory, times = library.bench_memory_new(), []
    ours(lines, hints, memory, flats=flats)
    for x, y in np.random.default_rng(1).integers(4900, size=(21, 2)).tolist():
        hints[y:y + 12, x:x + 12] = (9, 9, 200, 255)
        times.append(best_ms(lambda: ours(lines, hints, memory, (x, y, 12, 12), flats), runs=1))
    library.bench_memory_free(c_void_p(memory))
    assert (flats == ours(lines, hints)).all()
    yield "one more scribble", float(np.median(times)), f"1/{ms / np.median(times):.0f} of that"

    tenth = page(1569, 2219)
    small = best_ms(lambda: ours(*tenth))
    yield "a tenth of the pixels", small, f"A4 takes {ms / small:.1f} times as long"
    by_gmic(*tenth)
    yield "G'MIC on that", by_gmic.ms, f"{by_gmic.ms / small:.0f} times ours"
    by_watershed(lines, hints)
    yield "the watershed on A4", by_watershed.ms, f"{by_watershed.ms / ms:.0f} times ours"


if __name__ == "__main__":
    for name in sys.argv[2:]:
        table(f"Colored right: {Path(name).name}",
              ["scribbles", "method", "pixels wrong", "areas right"], quality_rows(Path(name)))
    table("Speed", ["what", "ms", "compared"], speed_rows())
