"""What others make of a picture. Only the real sets need these, so they import OpenCV late."""

import functools
import os
import subprocess
import tempfile
from multiprocessing.connection import Listener
from pathlib import Path

import numpy as np
from edges import over
from PIL import Image
from scenery import as_bytes
from scipy import ndimage
from skimage.feature import peak_local_max
from skimage.filters import threshold_otsu, threshold_sauvola
from skimage.segmentation import watershed

HERE = Path(__file__).resolve().parent
SMART_COLORING = "1,95,0,0,1,24,200,0,75,2,60,20,90,1,10,1,0"


def gray_of(pixels):
    if pixels.ndim == 3 and pixels.shape[2] == 4:
        pixels = as_bytes(over(pixels, (255, 255, 255)))
    return np.asarray(Image.fromarray(pixels).convert("L"))


def at_most(side):
    """The rival works on a copy whose longer side is at most `side`."""
    def decorate(rival):
        def on_small_copy(case):
            picture = Image.fromarray(case.pixels)
            picture.thumbnail((side, side))
            answer = rival(np.array(picture))
            return answer[np.ix_(*(np.arange(large) * small // large
                                   for large, small in zip(case.pixels.shape, answer.shape)))]
        on_small_copy.at_full_size = rival
        return on_small_copy
    return decorate


@at_most(1280)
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


@at_most(512)
def grab_cut(pixels):
    import cv2
    mask = np.zeros(pixels.shape[:2], np.uint8)
    cv2.setRNGSeed(0)
    cv2.grabCut(pixels, mask, (4, 4, pixels.shape[1] - 8, pixels.shape[0] - 8), None, None, 3,
                cv2.GC_INIT_WITH_RECT)
    return mask & 1 > 0


def grab_cut_with_clicks(case, first, clicks):
    """It starts from our `first` answer, since the clicks are on the errors of that."""
    import cv2
    zoom = min(512 / max(first.shape), 1)
    pixels = cv2.resize(case.pixels, None, fx=zoom, fy=zoom, interpolation=cv2.INTER_AREA)
    mask = cv2.GC_PR_BGD + cv2.resize(first.view(np.uint8), pixels.shape[1::-1])
    mask[0, 0], mask[-1, -1] = cv2.GC_PR_BGD, cv2.GC_PR_FGD  # it needs some of each
    for kind, (point,) in clicks:
        cv2.circle(mask, (point * zoom).astype(int).tolist(), 3, int(kind == "object"), -1)
    cv2.setRNGSeed(0)
    cv2.grabCut(pixels, mask, None, None, None, 2, cv2.GC_INIT_WITH_MASK)
    return cv2.resize(mask & 1, first.shape[::-1]) > 0


def sauvola(case):
    return gray_of(case.pixels) < threshold_sauvola(gray_of(case.pixels), 51)


def by_watershed(case):
    """From the scribbles, on the distance to the lines."""
    opaque = case.hints | np.array([0, 0, 0, 255], np.uint8)
    codes = np.where(case.hints[..., 3] > 127, opaque.view(np.uint32)[..., 0], 0)
    colors = np.unique(codes[codes > 0])
    markers = np.where(codes > 0, np.searchsorted(colors, codes) + 1, 0).astype(np.int32)
    is_open = (case.pixels >= 128 if case.pixels.ndim == 2 else case.pixels[..., 3] < case.wall)
    labels = watershed(-ndimage.distance_transform_edt(is_open), markers)
    return colors[labels - 1][..., None].view(np.uint8)


def by_gmic(case):
    with tempfile.TemporaryDirectory() as folder:
        Image.fromarray(case.hints).save(f"{folder}/dabs.png", compress_level=1)
        Image.fromarray(gray_of(case.pixels)).convert("RGB").save(f"{folder}/lines.png",
                                                                  compress_level=1)
        subprocess.run(["gmic", "dabs.png", "lines.png", "fx_colorize_lineart_smart",
                        SMART_COLORING, "o", "out.png"], cwd=folder, check=True,
                       capture_output=True)
        return np.array(Image.open(sorted(Path(folder).glob("out*"))[-1]).convert("RGBA"))


@functools.cache
def connect_to_gimp():
    """That GIMP ends when this process does."""
    with Listener() as listener:
        subprocess.Popen([HERE.parents[1] / "tools/run-in-gimp", os.environ["REGION_FILL_BUILD"],
                          HERE / "rivals_in_gimp.py", listener.address])
        return listener.accept()


def ask_gimp(name, case, color):
    connect_to_gimp().send((name, case.pixels, np.argwhere(case.seeds).tolist(), color))
    return connect_to_gimp().recv()
