"""Finding objects, against textbook recipes: finding.py JOBS-MODULE [FOLDER [SHEETS]]

FOLDER has the sets of truth.py. Without one, only speed is measured. A sheet of each set's worst
pictures is written to the folder SHEETS.
"""

import ctypes
import sys
from pathlib import Path

import cv2
import numpy as np
import truth
from PIL import Image, ImageDraw
from scenes import best_ms, make, table
from scipy import ndimage
from skimage.feature import peak_local_max
from skimage.filters import threshold_otsu, threshold_sauvola
from skimage.segmentation import find_boundaries, watershed

JOBS = ["count", "cut out", "ink"]


class Request(ctypes.Structure):
    _fields_ = [("pixels", ctypes.c_void_p),
                *((name, ctypes.c_int) for name in ("width", "height", "channels", "job")),
                ("out", ctypes.c_void_p), ("count", ctypes.c_int), ("doubt", ctypes.c_int),
                ("object_seeds", ctypes.c_char_p), ("background_seeds", ctypes.c_char_p)]


def ours(pixels, job, wants_pixels=True, marks=("", "")):
    """Returns labels or alpha, and the request with the count and the doubt."""
    out = np.zeros(pixels.shape[:2], np.int32) if wants_pixels else None
    request = Request(pixels.ctypes.data, *pixels.shape[1::-1], pixels[0, 0].size, JOBS.index(job),
                      out.ctypes.data if wants_pixels else None)
    request.object_seeds, request.background_seeds = (text.encode() for text in marks)
    ctypes.CDLL(sys.argv[1]).bench_find(ctypes.byref(request))
    return out, request


def gray_of(pixels):
    return pixels if pixels.ndim == 2 else cv2.cvtColor(pixels, cv2.COLOR_RGB2GRAY)


def textbook(pixels):
    """Otsu's level, holes filled, specks dropped, and a watershed on the distance."""
    gray = gray_of(pixels)
    marks = gray > threshold_otsu(gray)
    pieces = ndimage.label(ndimage.binary_fill_holes(marks if marks.mean() < 0.5 else ~marks))[0]
    solids = (np.bincount(pieces.ravel()) >= 20)[pieces] & (pieces > 0)
    distance = ndimage.distance_transform_edt(solids)
    peaks = np.zeros(gray.shape, np.int32)
    places = peak_local_max(distance, min_distance=7, exclude_border=False)
    peaks[tuple(places.T)] = np.arange(1, len(places) + 1)
    return watershed(-distance, peaks, mask=solids)


def sauvola(pixels):
    return (gray_of(pixels) < threshold_sauvola(gray_of(pixels), 51)) * 255


def grab_cut(pixels):
    mask = np.zeros(pixels.shape[:2], np.uint8)
    cv2.setRNGSeed(0)
    cv2.grabCut(pixels, mask, (4, 4, pixels.shape[1] - 8, pixels.shape[0] - 8), None, None, 3,
                cv2.GC_INIT_WITH_RECT)
    return (mask & 1) * 255


RIVALS = {"count": textbook, "ink": sauvola, "cut out": grab_cut}


def draw(case, job, result):
    """Ours in red and the truth in green, so that yellow is where they agree."""
    shown = np.array(Image.fromarray(case.pixels).convert("RGB"), np.float32)
    shown *= 255 / max(np.quantile(shown, 0.999), 1)
    has_map = isinstance(case.truth, np.ndarray)
    if job == "count":
        ours_at = find_boundaries(result, mode="inner")
        theirs_at = find_boundaries(case.truth, mode="inner") if has_map else ours_at & False
    else:
        ours_at, theirs_at = (result > 127) & ~case.truth, (result <= 127) & case.truth
    marked = ours_at | theirs_at
    shown[marked] = np.dstack([ours_at, theirs_at, marked & False])[marked] * 255
    return Image.fromarray(np.clip(shown, 0, 255).astype(np.uint8))


def write_sheet(path, job, worst):
    sheet = Image.new("RGB", (2000, 1000))
    for i, (score, case, result) in enumerate(worst[:8]):
        picture = draw(case, job, result)
        zoom = 496 / max(picture.size)
        sheet.paste(picture.resize([int(side * zoom) for side in picture.size]),
                    (i % 4 * 500, i // 4 * 500))
        ImageDraw.Draw(sheet).text((i % 4 * 500 + 4, i // 4 * 500 + 4), f"{case.name} {score:.2f}",
                                   "cyan", font_size=20)
    sheet.save(path)


def score_set(name, folder, sheets):
    kind = truth.SETS[name]
    cases = list(kind.read(folder / name))
    results, requests = zip(*(ours(case.pixels, kind.job) for case in cases))
    scores = [kind.score(result, case.truth) for result, case in zip(results, cases)]
    rival = [kind.score(RIVALS[kind.job](case.pixels), case.truth) for case in cases]
    if sheets:
        write_sheet(sheets / f"{name}.png", kind.job,
                    sorted(zip(scores, cases, results), key=lambda row: -kind.error(row[0])))

    is_bad = np.array([kind.error(score) > kind.error(kind.bad) for score in scores])
    warns = np.array([request.doubt > 0 for request in requests])
    return (name, len(cases), *(f"{kind.sum_up(part):.3f}" for part in (
        scores[::2], scores[1::2], rival[1::2], scores, rival)), RIVALS[kind.job].__name__,
        *(f"{warns[part].sum()} of {part.sum()}" for part in (is_bad, ~is_bad)))


def deepest(mask):
    y, x = np.unravel_index(ndimage.distance_transform_edt(np.pad(mask, 1))[1:-1, 1:-1].argmax(),
                            mask.shape)
    return f"{x},{y} "


def next_click(result, truth_map, job):
    """Where a user would click: in the largest error. Returns the object and background seeds."""
    if job != "count":
        missed, extra = (result <= 127) & truth_map, (result > 127) & ~truth_map
        depths = [ndimage.distance_transform_edt(mask).max() for mask in (missed, extra)]
        return (deepest(missed), "") if depths[0] > depths[1] else ("", deepest(extra))

    shared = np.zeros((truth_map.max() + 1, result.max() + 1), int)
    np.add.at(shared, (truth_map, result), 1)
    theirs, own = shared.sum(axis=1), shared.sum(axis=0)
    matches = 3 * shared > theirs[:, None] + own
    matches[0] = matches[:, 0] = False
    missed = theirs * ~matches.any(axis=1)
    extra = own * (2 * shared[0] > own) * ~matches.any(axis=0)
    missed[0] = extra[0] = 0
    if extra.max() > missed.max():
        return "", deepest(result == extra.argmax())
    if missed.max() == 0:
        return "", ""
    wanted = missed.argmax()
    found = shared[wanted].argmax()
    others = np.argsort(-shared[1:, found]) + 1
    other = next((n for n in others if n != wanted and 2 * shared[n, found] > theirs[n] > 0), 0)
    clicks = deepest(truth_map == wanted)
    return clicks + deepest(truth_map == other) * bool(found and other), ""


def score_clicks(name, folder):
    """Parting an object takes two clicks, which count as two."""
    kind = truth.SETS[name]
    scores = []
    for case in list(kind.read(folder / name))[1::2]:
        marks, row = ("", ""), []
        while len(row) < 6:
            result = ours(case.pixels, kind.job, marks=marks)[0]
            click = next_click(result, case.truth, kind.job)
            row += [kind.score(result, case.truth)] * max("".join(click).count(" "), 1)
            marks = tuple(old + new for old, new in zip(marks, click))
        scores.append([row[clicks] for clicks in (0, 1, 3, 5)])
    return name, *(f"{mean:.3f}" for mean in np.mean(scores, axis=0))


def photo_of(side):
    """Blurred blobs in uneven light, with grain."""
    light = np.linspace(1, 0.7, side, dtype=np.float32)
    gray = cv2.GaussianBlur(40 + make("blobs", side) * np.float32(0.75), (0, 0), 1) * light
    gray += np.random.default_rng(0).standard_normal(gray.shape, np.float32) * 2
    return np.dstack([np.clip(gray * tint, 0, 255).astype(np.uint8) for tint in (1, 0.96, 0.9)])


def speeds():
    for job, side in ("count", 4096), ("ink", 4096), ("cut out", 1024):
        pixels = photo_of(side)
        ms = best_ms(lambda: ours(pixels, job, False))
        theirs = best_ms(lambda: RIVALS[job](pixels), runs=1)
        yield job, side, ms, RIVALS[job].__name__, theirs / ms


def growth():
    for job in JOBS:
        small, large = (best_ms(lambda: ours(pixels, job, False), runs=2)
                        for pixels in (np.tile(photo_of(1024), (*tiles, 1))
                                       for tiles in ((2, 2), (5, 8))))
        yield job, small, large, large / small


if __name__ == "__main__":
    if len(sys.argv) > 2:
        folder, sheets = Path(sys.argv[2]), Path(sys.argv[3]) if sys.argv[3:] else None
        table("Scores, with nothing set by hand",
              ["set", "pictures", "half for choosing", "other half", "rival on that", "all",
               "rival on all", "rival", "bad ones warned of", "good ones"],
              (score_set(name, folder, sheets) for name in truth.SETS if (folder / name).is_dir()))
        table("Scores of the other half after clicks", ["set", "none", "1", "3", "5"],
              (score_clicks(name, folder) for name in truth.SETS
               if name != "plates" and (folder / name).is_dir()))
    table("Speed", ["job", "side", "ms", "rival", "times as fast"], speeds())
    table("Ten times the pixels", ["job", "ms for 4 MP", "ms for 42 MP", "times as long"], growth())
