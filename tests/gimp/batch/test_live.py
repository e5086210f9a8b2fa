"""Live Color, painted with GIMP's own brushes."""

import subprocess

import art
import numpy as np
import pytest
from filters import Page
from gi.repository import Gimp, Gio
from PIL import Image
from rig import (BLACK, BLUE, RED, WHITE, add_layer, assert_refused, call, from_cairo, new_layer,
                 over, read, read_as, selection, visible, write)

FLOWER = from_cairo(art.flower())
ARTS = {"clear": FLOWER, "paper": over(FLOWER, WHITE)}
either_art = pytest.mark.parametrize("pixels", ARTS.values(), ids=ARTS)
SKY, SUN, HEART, GROUND = (20, 20), (345, 55), (200, 150), (20, 385)


def shown(page, *points):
    pixels = visible(page.image)
    return [tuple(pixels[y, x, :3]) if pixels[y, x, 3] else None for x, y in points]


def start(pixels, **options):
    return Page(new_layer(pixels, **options), show_scribbles=False)


def test_the_page_is_set_up_in_place():
    lines = new_layer(FLOWER, (7, 9), (420, 420))
    image = lines.get_image()
    below = add_layer(image, ARTS["paper"], position=1)
    above = add_layer(image, FLOWER * 0)
    image.select_ellipse(Gimp.ChannelOps.REPLACE, 100, 100, 200, 200)
    selected = selection(image)
    page = Page(lines, show_scribbles=False)
    assert image.get_layers() == [above, page.group, below] and not image.get_channels()
    assert page.group.get_children() == [page.scribbles, lines]
    assert image.get_selected_layers() == [page.scribbles]
    assert page.scribbles.get_offsets() == lines.get_offsets() and not read(page.scribbles).any()
    np.testing.assert_array_equal(selection(image), selected)
    np.testing.assert_array_equal(read(lines), FLOWER)
    page.brush(RED, (207, 159))
    assert shown(page, (30, 30)) == [RED]


@either_art
@pytest.mark.parametrize("paint", [WHITE, BLACK, (128, 128, 128), (1, 1, 1), (20, 20, 40), RED])
def test_any_color_is_usable_and_leaves_the_lines(pixels, paint):
    page = start(pixels)
    page.brush(BLUE, (30, 60), (60, 30))
    page.brush(paint, (335, 55), (355, 55))
    assert shown(page, SKY, (345, 35)) == [BLUE, paint]
    assert visible(page.image)[FLOWER[..., 3] == 255][:, :3].max() <= 1


@either_art
def test_a_scribble_across_a_line_does_not_break_it(pixels):
    page = start(pixels)
    page.brush(WHITE, SKY)
    before = visible(page.image)
    page.brush(WHITE, (0, 150), (400, 150), (200, 400), size=40)
    np.testing.assert_array_equal(visible(page.image), before)


@pytest.mark.parametrize("brush", [dict(brush="2. Hardness 025", size=64), dict(opacity=35),
                                   dict(brush="1. Pixel", size=1, tool=Gimp.pencil),
                                   dict(size=3), dict(brush="Chalk 01", size=40)])
def test_any_brush_gives_its_exact_color(brush):
    page = start(ARTS["paper"])
    page.brush(BLUE, SKY)
    page.brush((250, 200, 31), (338.5, 55.5), (352.5, 55.5), **brush)
    assert shown(page, (345, 28), (345, 15), (300, 55)) == [(250, 200, 31), BLUE, BLUE]


@either_art
def test_erasing_and_editing_the_lines(pixels):
    page = start(pixels)
    page.brush(BLUE, SKY)
    page.brush(RED, SUN)
    page.brush(None, SUN, size=40, brush="2. Hardness 100")
    assert shown(page, SUN) == [BLUE]
    page.brush(RED, (20, 200))
    assert shown(page, (40, 70)) == [BLUE]
    page.brush(BLACK, (-5, 40), (40, 40), (40, -5), size=8, brush="2. Hardness 100", on=page.lines)
    assert shown(page, (30, 30), (40, 70), (40, 20)) == [BLUE, RED, BLACK]


@either_art
def test_one_color_leaves_empty_and_scribbles_show(pixels):
    page = start(pixels)
    page.brush((255, 0, 255), SKY)
    page.brush(RED, SUN)
    assert shown(page, (60, 60), SUN) == [(255, 0, 255), RED]
    page.set(leave_empty=True)
    assert shown(page, (60, 60), SUN) == [None if pixels is FLOWER else WHITE, RED]
    call("live-scribbles", page.scribbles)
    marks = shown(page, SKY, SUN, (345, 35))
    assert None not in marks and WHITE not in marks and marks[1] != marks[2] == RED
    call("live-scribbles", page.lines)
    assert shown(page, SUN) == [RED]


@pytest.mark.parametrize("on_paper", [False, True])
def test_colored_lines_keep_their_color(on_paper):
    lines = FLOWER.copy()
    lines[..., :3] = (150, 40, 20)
    page = start(over(lines, WHITE) if on_paper else lines)
    page.brush(WHITE, (0, 150), (400, 150), size=30)
    assert abs(visible(page.image)[lines[..., 3] == 255] - (150, 40, 20, 255)).max() <= 8


@either_art
@pytest.mark.parametrize("kind", ["U8_LINEAR", "U16_NON_LINEAR", "U16_LINEAR", "HALF_LINEAR",
                                  "FLOAT_LINEAR", "gray", "gray float", "adobe"])
def test_other_images(pixels, kind):
    lines = new_layer(pixels)
    if "gray" in kind:
        lines.get_image().convert_grayscale()
    if kind == "adobe":
        lines.get_image().set_color_profile(Gimp.ColorProfile.new_rgb_adobe())
    elif kind != "gray":
        lines.get_image().convert_precision(
            getattr(Gimp.Precision, "FLOAT_LINEAR" if "gray" in kind else kind))
    page = Page(lines, show_scribbles=False)
    for level, point in (255, SKY), (0, SUN), (150, HEART):
        page.brush((level,) * 3, point)
    np.testing.assert_allclose(shown(page, (60, 60), (345, 35), (200, 170)),
                               [[255] * 3, [0] * 3, [150] * 3], atol=2)
    before = visible(page.image)
    assert len(call("live-to-layers", lines).item.get_children()) == 3
    assert np.quantile(abs(visible(page.image).astype(int) - before), 0.97) <= 1


@either_art
@pytest.mark.parametrize("command, arguments", [
    ("live-to-flats", {}), ("live-to-flats", {"layer_per_color": True}), ("live-to-layers", {})])
def test_converting_keeps_the_look(pixels, command, arguments):
    page = Page(new_layer(pixels, (5, 0), (410, 400)), show_scribbles=False, leave_empty=True,
                empty_color="#8fcf6b")
    for x, y, paint in art.FLOWER_SEEDS:
        page.brush(paint, (x + 5, y), size=9)
    live, scribbled = visible(page.image), read(page.scribbles)
    flats = call(command, page.scribbles, **arguments).item
    assert not page.group.get_filters() and not page.lines.get_filters()
    assert not page.scribbles.get_visible()
    np.testing.assert_array_equal(read(page.scribbles), scribbled)
    np.testing.assert_array_equal(read(page.lines)[..., :pixels.shape[2]], pixels)
    np.testing.assert_allclose(over(visible(page.image), WHITE), over(live, WHITE), atol=2)
    if arguments or command == "live-to-layers":
        assert sorted(layer.get_name() for layer in flats.get_children()) == sorted(
            {paint for *_, paint in art.FLOWER_SEEDS} - {"#8fcf6b"})
    else:
        assert set(np.unique(read(flats)[..., 3])) == {0, 255}


def test_it_colors_as_flat_line_art_does():
    lines = from_cairo(art.doodle(500, 400, 8))
    dice = np.random.default_rng(0)
    dabs = np.zeros_like(lines)
    for x, y in dice.integers(0, (15, 12), (40, 2)) * 32 + 8:
        dabs[y:y + 9, x:x + 9] = (*dice.integers(0, 16, 3) * 17, 255)
    page = start(lines)
    write(page.scribbles, dabs)
    plain = new_layer(lines)
    theirs = call("flats", plain, hints=add_layer(plain.get_image(), dabs), objects="adaptive",
                  scribble_mode="spread", unmarked="nearest", ignore_tone=True, auto_gap=True,
                  auto_min_area=True).item
    np.testing.assert_array_equal(read(call("live-to-flats", page.group).item), read(theirs))


@either_art
def test_random_edits_equal_a_fresh_page(pixels, tmp_path):
    dice = np.random.default_rng(1)
    page = Page(new_layer(pixels))
    for step in range(24):
        paint = tuple(dice.integers(0, 256, 3)) if step % 5 else None
        page.brush(paint, *dice.integers(0, 400, (1 + step % 2, 2)),
                   size=float(dice.integers(3, 50)), on=page.lines if step % 7 == 6 else None)
        last = visible(page.image)
    file = Gio.File.new_for_path(str(tmp_path / "page.xcf"))
    page.image.select_rectangle(Gimp.ChannelOps.REPLACE, 50, 60, 100, 100)
    Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, page.image, file)
    np.testing.assert_array_equal(visible(Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file)), last)


def test_several_layers_of_lines_in_a_group():
    image = Gimp.Image.new(400, 400, Gimp.ImageBaseType.RGB)
    group = Gimp.GroupLayer.new(image, "ink")
    image.insert_layer(group, None, 0)
    add_layer(image, FLOWER[:, :200], parent=group)
    add_layer(image, FLOWER[:, 200:], (200, 0), parent=group)
    page = Page(group, show_scribbles=False)
    page.brush(BLUE, SKY)
    page.brush(RED, HEART)
    assert shown(page, (390, 200), (180, 150), (220, 150)) == [BLUE, RED, RED]


def test_refusals():
    lines = new_layer(FLOWER)
    assert_refused("Select the group", "live-to-flats", lines)
    assert_refused("Select the group", "live-scribbles", lines)
    lines.add_mask(lines.create_mask(Gimp.AddMaskType.WHITE))
    assert_refused("holds the line art", "live-color", lines.get_mask())
    page = Page(lines)
    assert_refused("already", "live-color", page.scribbles)
    lines.set_visible(False)
    assert_refused("sees no line art", "live-to-flats", page.group)
    indexed = new_layer(ARTS["paper"])
    indexed.get_image().convert_indexed(Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.MONO,
                                        2, False, False, "")
    assert_refused("indexed", "live-color", indexed)


def test_the_gegl_command(tmp_path):
    dabs = np.zeros_like(FLOWER)
    dabs[10:20, 10:20], dabs[50:60, 340:350] = (*BLUE, 255), (*WHITE, 255)
    Image.fromarray(FLOWER).save(tmp_path / "lines.png")
    Image.fromarray(dabs).save(tmp_path / "dabs.png")
    subprocess.run("gegl lines.png -o out.png -- region-fill:lines svg:src-atop aux=[ load "
                   "path=dabs.png ] region-fill:color show-scribbles=false".split(), cwd=tmp_path,
                   check=True)
    made = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE,
                          Gio.File.new_for_path(str(tmp_path / "out.png")))
    assert read_as(made.get_layers()[0])[[99, 35], [99, 345], :3].tolist() == [[*BLUE], [*WHITE]]
