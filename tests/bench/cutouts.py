"""Cuts out photos and pencil outlines made from a folder's drawings: cutouts.py [FOLDER]

The folder has pairs of NAME-lines.png and NAME-colors.png, both transparent. Without one
there is nothing to measure.
"""

import sys
from pathlib import Path

import numpy as np
from PIL import Image
from scenes import table
from scipy import ndimage

sys.path.append(str(Path(__file__).parents[1] / "gimp"))
import photos  # noqa: E402
from rig import call, new_layer, selection  # noqa: E402

SETTINGS = {"automatic": photos.AUTOMATIC, "a script's defaults": {}}


def score(pixels, silhouette, arguments):
    layer = new_layer(pixels)
    call("outside", layer, output="selection", **arguments)
    kept = selection(layer.get_image()) < 128
    layer.get_image().delete()
    return photos.overlap(kept, silhouette)


def rows(folder):
    pictures = {"photo": [], "pencil": []}
    for i, path in enumerate(sorted(folder.glob("*-lines.png"))):
        colors = Image.open(str(path).replace("-lines", "-colors")).convert("RGBA")
        drawing = np.array(Image.alpha_composite(colors, Image.open(path).convert("RGBA")))
        silhouette = ndimage.binary_fill_holes(drawing[..., 3] > 127)
        dice = np.random.default_rng(i)
        pictures["photo"].append((path.stem, photos.as_photo(drawing, dice), silhouette))
        pictures["pencil"].append((path.stem, photos.as_pencil(silhouette, dice), silhouette))

    for kind, cases in pictures.items():
        for title, arguments in SETTINGS.items():
            scores = {name: score(*case, arguments) for name, *case in cases}
            worst = sorted(scores, key=scores.get)[:4]
            yield (kind, title, f"{sum(s >= 0.95 for s in scores.values())} of {len(cases)}",
                   ", ".join(f"{name} {scores[name]:.2f}" for name in worst))


if len(sys.argv) > 1:
    table("Cut out right", ["set", "settings", "right", "worst"], rows(Path(sys.argv[1])))
else:
    print("Give a folder of drawings: tools/bench cutouts --test-args FOLDER")
