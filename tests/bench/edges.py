"""The soft edge, where the truth is known: edges.py FOLDER...

Each folder has transparent line layers named NAME-lines.png. They are laid on paper in several
inks, and then filled or cut out. The result is compared with the same lines laid on the new color.
"""

import sys
from pathlib import Path

import numpy as np
from gi.repository import Gimp
from PIL import Image
from scenes import table
from scipy import ndimage

sys.path.append(str(Path(__file__).parents[1] / "gimp"))
import photos  # noqa: E402
from filters import set_properties  # noqa: E402
from rig import WHITE, call, color, new_layer, over, read  # noqa: E402

PAINT, NAVY = (240, 120, 60), (20, 30, 110)
INKS_AND_PAPERS = [((0, 0, 0), WHITE), ((30, 60, 170), WHITE), ((70, 40, 20), (240, 228, 195)),
                   ((110, 110, 110), (245, 245, 240))]
SCANS = {"clean": lambda page, dice: page,
         "grain": lambda page, dice: np.uint8(np.clip(page + dice.normal(0.5, 2.5, page.shape),
                                                      0, 255)),
         "JPEG": lambda page, dice: photos.as_jpeg(page)}


def seed_fill(layer, seeds, paper):
    call("seed", layer, x=seeds[0][0], y=seeds[0][1], color=PAINT,
         more_seeds=" ".join("%d,%d" % seed for seed in seeds[1:]))


def bucket_fill(layer, seeds, paper):
    Gimp.context_set_foreground(color(PAINT))
    for seed in seeds:
        layer.edit_bucket_fill(Gimp.FillType.FOREGROUND, *seed)


def cut_out(layer, seeds, paper):
    call("outside", layer, paint="erase", keep_inside=False, **photos.AUTOMATIC)


def color_to_alpha(layer, seeds, paper):
    layer.merge_filter(set_properties(Gimp.DrawableFilter.new(layer, "gegl:color-to-alpha", ""),
                                      color=paper))


METHODS = {"Seed Fill": (seed_fill, PAINT), "bucket fill": (bucket_fill, PAINT),
           "Cut Out": (cut_out, NAVY), "Color to Alpha": (color_to_alpha, NAVY)}


def errors(alpha, ink, paper, scan, dice):
    """Each method's mean error in levels, over the pixels within 2 px of a line."""
    lines = np.dstack([np.full((*alpha.shape, 3), ink, np.uint8), alpha])
    page = np.dstack([scan(over(lines, paper), dice), np.full_like(alpha, 255)])
    areas, count = ndimage.label(alpha == 0)
    depth = ndimage.distance_transform_edt(alpha == 0)
    seeds = [(int(x), int(y))
             for y, x in ndimage.maximum_position(depth, areas, range(1, count + 1))]

    for method, ground in METHODS.values():
        layer = new_layer(page)
        method(layer, seeds, paper)
        off = abs(over(read(layer), ground).astype(int) - over(lines, ground)).max(axis=2)
        layer.get_image().delete()
        yield off[depth <= 2].mean()


def rows(paths):
    alphas = [np.array(Image.open(path).convert("RGBA"))[..., 3] for path in paths]
    for name, scan in SCANS.items():
        dice = np.random.default_rng(0)
        yield name, *np.mean([list(errors(alpha, *INKS_AND_PAPERS[i % 4], scan, dice))
                              for i, alpha in enumerate(alphas)], axis=0)


for folder in sys.argv[1:]:
    table(f"Levels off near the lines: {Path(folder).name}", ["scan", *METHODS],
          rows(sorted(Path(folder).glob("*-lines.png"))[1::2][:8]))
if len(sys.argv) == 1:
    print("Give folders of drawings: tools/bench edges --test-args 'FOLDER...'")
