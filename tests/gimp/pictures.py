"""Makes the manual's pictures in real GIMP, from generated art:

    tools/with-gimp --test tools/run-in-gimp --gui build tests/gimp/pictures.py
"""

import shutil
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import art
import numpy as np
from desk import Desk, drag, extents, screenshot, xdotool
from gi.repository import Gimp
from PIL import Image, ImageDraw, ImageFont
from photos import SPREADING, photograph, tablets
from rig import add_layer, call, color, new_layer, read, visible
from samples import WHITE, from_cairo, over
from scipy import ndimage

FOLDER = Path(__file__).parents[2] / "docs" / "images"
FLOWER = over(from_cairo(art.flower()), WHITE)
GAPPED = over(from_cairo(art.flower(gap=5)), WHITE)
WASHERS = over(from_cairo(art.washers()), WHITE)


def strip(name, panels):
    """Pictures side by side, each over its caption."""
    height, width = next(iter(panels.values())).shape[:2]
    sheet = Image.new("RGB", (len(panels) * (width + 10) - 10, height + 28), "white")
    pen, font = ImageDraw.Draw(sheet), ImageFont.truetype("DejaVuSans.ttf", 15)
    for i, (caption, pixels) in enumerate(panels.items()):
        left = i * (width + 10)
        sheet.paste(Image.fromarray(pixels), (left, 0))
        pen.rectangle((left, 0, left + width - 1, height - 1), outline="#bbb")
        pen.text((left + width / 2, height + 14), caption, "#222", font, anchor="mm")
    sheet.save(FOLDER / f"{name}.png", optimize=True)


def after(name, pixels, **arguments):
    layer = new_layer(pixels)
    call(name, layer, **arguments)
    shown = visible(layer.get_image())
    y, x = np.indices(shown.shape[:2])
    return over(shown, np.where((x // 10 + y // 10) % 2, 150, 200)[..., None])


def enlarged(pixels):
    return pixels[128:178, 262:312].repeat(8, axis=0).repeat(8, axis=1)


def results():
    Gimp.context_set_foreground(color("#283c8c"))
    bucket = new_layer(FLOWER)
    for x, y in (20, 20), (270, 150):
        bucket.edit_bucket_fill(Gimp.FillType.FOREGROUND, x, y)
    strip("halo", {"GIMP's bucket fill, enlarged": enlarged(read(bucket)),
                   "Seed Fill": enlarged(after("seed", FLOWER, more_seeds="270,150"))})
    strip("holes", {"Before": WASHERS, "Holes up to 400 px filled":
                    after("holes", WASHERS, max_area=400, edge="smooth")})
    page = over(from_cairo(art.flower(ground=False)), WHITE)
    strip("outside", {"Before": page, "Outside erased": after("outside", page, paint="erase")})

    layer = new_layer(GAPPED)
    scribbles = np.zeros((400, 400, 4), np.uint8)
    for x, y, code in art.FLOWER_SEEDS:
        scribbles[y - 3:y + 3, x - 10:x + 10] = (*bytes.fromhex(code[1:]), 255)
    hints = add_layer(layer.get_image(), scribbles)
    scribbled = visible(layer.get_image())[..., :3]
    hints.set_visible(False)
    call("flats", layer, hints=hints, **SPREADING)
    strip("flats", {"Flatted": after("flats", GAPPED, **SPREADING), "Scribbles": scribbled,
                    "Flatted by the scribbles": visible(layer.get_image())[..., :3]})


@contextmanager
def dialog_picture(name, command, layer):
    shutil.rmtree(Path(Gimp.directory(), "plug-in-settings"), ignore_errors=True)
    desk = Desk(layer)
    dialog = desk.open(command)
    yield dialog
    xdotool("mousemove", 1365, 767)
    time.sleep(1.5)
    screenshot(extents(dialog.node)).save(FOLDER / f"{name}.png", optimize=True)
    dialog.close("Cancel")
    desk.close()


def dialogs():
    Gimp.context_set_foreground(color("#f0506e"))
    with dialog_picture("seed-dialog", "Seed Fill", new_layer(FLOWER)) as dialog:
        for x, y, _ in art.FLOWER_SEEDS[7:]:
            dialog.click_at(x, y)
    with dialog_picture("leak-dialog", "Seed Fill", new_layer(GAPPED)) as dialog:
        dialog.click_at(345, 55)
        dialog.press("Show leaks")
    with dialog_picture("measure-dialog", "Count and Measure", new_layer(tablets())) as dialog:
        dialog.says("16 objects")
        dialog.click_at(255, 80)
    Gimp.context_set_foreground(color("#2860d0"))
    with dialog_picture("contour-dialog", "Contour Fill", new_layer(tablets())) as dialog:
        dialog.press("Darker", "toggle button")
    Gimp.context_set_foreground(color("#f0506e"))
    with dialog_picture("holes-dialog", "Fill Holes", new_layer(WASHERS)) as dialog:
        dialog.choose("Foreground")
    page = over(from_cairo(art.flower(ground=False)), WHITE)
    photo = photograph(page * (0.96, 0.93, 0.85), np.random.default_rng(0))
    with dialog_picture("outside-dialog", "Cut Out", new_layer(photo)):
        pass
    with dialog_picture("flats-dialog", "Flat Line Art", new_layer(from_cairo(art.flower()))):
        pass

    walls = WASHERS[..., 1] < 128
    lid = ndimage.binary_fill_holes(walls)
    lid[:, 240:] = walls[:, 240:]
    bottom, *cuts = (np.dstack([cut * np.uint8(230)] * 3) for cut in (lid, *[walls] * 5, lid))
    image = new_layer(bottom).get_image()
    layers = [add_layer(image, cut) for cut in cuts]
    with dialog_picture("cavities-dialog", "Fill Cavities", layers[0]) as dialog:
        dialog.choose("Foreground")


def animation():
    desk = Desk(new_layer(GAPPED))
    frames = []

    def film(ms):
        time.sleep(0.5)
        frames.append((screenshot(extents(desk.window.node)).convert("RGB"), ms))

    desk.locate()
    film(900)
    desk.menu("Filters", "Region Fill", "Start Live Color")
    time.sleep(2)
    place = desk.locate()
    xdotool("mousemove", *place(200, 390), "key", "p")
    Gimp.context_set_brush_size(12)
    for x, y, paint in (art.FLOWER_SEEDS[i] for i in (0, 1, 5, 2, 3, 4, *range(7, 14))):
        Gimp.context_set_foreground(color(paint))
        drag([place(x - 6, y + 2), place(x, y), place(x + 6, y - 2)])
        film(300 if paint == "#f0506e" else 550)
    film(2500)

    seen = np.unique(np.vstack([np.asarray(frame).reshape(-1, 3) for frame, _ in frames[-2:]]),
                     axis=0, return_counts=True)
    palette = Image.new("P", (1, 1))
    palette.putpalette(seen[0][np.argsort(-seen[1])[:256]].tobytes())
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE)
                    for frame, _ in frames)
    first.save(FOLDER / "live-color.gif", save_all=True, append_images=rest, loop=0,
               duration=[ms for _, ms in frames])
    desk.close()


for part in sys.argv[1:] or ("results", "dialogs", "animation"):
    globals()[part]()
