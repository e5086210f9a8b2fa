"""XCF files with our filters look the same in every later release.

The files in each xcf folder were saved by that release, each beside a PNG of how it looked. They
must never be made again. To add a new release's, run this file as a script with the new folder.
"""

import sys
from pathlib import Path

import art
import numpy as np
import pytest
from filters import Page, append
from gi.repository import Gegl
from PIL import Image
from rig import load, new_layer, save, visible
from samples import WHITE, from_cairo, over

FLOWER = from_cairo(art.flower(gap=5))
SAVED = sorted(Path(__file__).parent.glob("xcf-*/*.xcf"))
# Pixels that a release got wrong. The first two are black ink at levels 119 and 26, whose alpha is
# the rest to 255. The third, at 238, lies in a closed gap, so half of its paper is outside.
CORRECTED = {"xcf-1.1/outside": {(199, 290): (0, 0, 0, 136), (199, 291): (0, 0, 0, 229),
                                 (323, 76): (223, 223, 223, 136)}}


@pytest.mark.parametrize("path", SAVED, ids=[f"{path.parent.name}-{path.stem}" for path in SAVED])
def test_it_looks_as_it_did(path):
    image = load(path)
    top = image.get_layers()[0]
    assert any(layer.get_filters() for layer in [top, *top.get_children()])
    then = np.array(Image.open(path.with_suffix(".png")))
    for (x, y), pixel in CORRECTED.get(f"{path.parent.name}/{path.stem}", {}).items():
        then[y, x] = pixel
    np.testing.assert_allclose(over(visible(image), (0, 99, 0)), over(then, (0, 99, 0)), atol=1)


def test_each_filter_has_a_file():
    def operations(layers):
        return {name for layer in layers for name in (
            *(effect.get_operation_name() for effect in layer.get_filters()),
            *operations(layer.get_children()))}

    assert operations(layer for path in SAVED for layer in load(path).get_layers()) == {
        name for name in Gegl.list_operations() if name.startswith("region-fill:")}


def samples():
    for name, properties in {
        "seed": dict(x=345, y=55, color="#ffcc00", gap=6, more_seeds="200,150=teal", edge="hard",
                     blend="multiply", criterion="value", opacity=80.0),
        "contour": dict(objects="adaptive", which="largest", keep_contour=True, color="#3050c0"),
        "holes": dict(objects="dark", max_area=3000.0, edge="smooth"),
        "outside": dict(paint="erase", objects="adaptive", auto_gap=True, closed_edges="bottom"),
        "contour-effect": dict(paint="color", color="#20a060", keep_contour=True),
        "holes-effect": dict(paint="color", color="#c04080", max_area=3000.0),
        "outside-effect": {},
    }.items():
        layer = new_layer(over(FLOWER, WHITE))
        append(name, layer, **properties)
        yield name, layer.get_image()

    for name, pixels in ("clear", FLOWER), ("paper", over(FLOWER, WHITE)), ("gray", FLOWER):
        lines = new_layer(pixels)
        if name == "gray":
            lines.get_image().convert_grayscale()
        page = Page(lines, leave_empty=True, empty_color="white", show_scribbles=name == "paper")
        for x, y, paint in (*art.FLOWER_SEEDS[2:], (20, 20, "#bfe3ff"), (20, 385, "white")):
            page.brush(paint, (x, y), size=9)
        page.brush("#d04010", (347, 55), size=12)
        yield "scribbles-" + name, page.image


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir()
    for name, image in samples():
        save(image, folder.resolve() / f"{name}.xcf")
        Image.fromarray(visible(image)).save(folder / f"{name}.png", optimize=True)
