"""Live Color, painted with GIMP's own brushes."""

import subprocess

import art
import numpy as np
import pytest
from filters import Page
from gi.repository import Gimp, Gio
from PIL import Image
from rig import (add_layer, assert_refused, call, color, new_layer, read, read_as, selection,
                 visible, write)
from samples import BLACK, BLUE, RED, WHITE, from_cairo, over

FLOWER = from_cairo(art.flower())
ARTS = {"clear": FLOWER, "paper": over(FLOWER, WHITE)}
either_art = pytest.mark.parametrize("pixels", ARTS.values(), ids=ARTS)
SKY, SUN, HEART, GROUND = (20, 20), (345, 55), (200, 150), (20, 385)


def shown(page, *points):
    pixels = visible(page.image)
    return [tuple(pixels[y, x, :3]) if pixels[y, x, 3] else None for x, y in points]


def start(pixels, **options):
    return Page(new_layer(pixels, **options))


def test_the_page_is_set_up_in_place():
    lines = new_layer(FLOWER, (7, 9), (420, 420))
    image = lines.get_image()
    below = add_layer(image, ARTS["paper"], position=1)
    above = add_layer(image, FLOWER * 0)
    image.select_ellipse(Gimp.ChannelOps.REPLACE, 100, 100, 200, 200)
    selected = selection(image)
    page = Page(lines)
    assert image.get_layers() == [above, page.group, below] and not image.get_channels()
    assert page.group.get_children() == [lines, page.scribbles]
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
    assert shown(page, SKY, SUN, (345, 35)) == [(255, 0, 255), RED, RED]
    assert {WHITE, BLACK} & set(shown(page, *((x, 55) for x in range(345, 355))))
    call("live-scribbles", page.lines)
    assert set(shown(page, *((x, 55) for x in range(345, 355)))) == {RED}


@pytest.mark.parametrize("on_paper", [False, True])
def test_colored_lines_keep_their_color(on_paper):
    lines = FLOWER.copy()
    lines[..., :3] = (150, 40, 20)
    page = start(over(lines, WHITE) if on_paper else lines)
    page.brush(WHITE, (0, 150), (400, 150), size=30)
    assert (visible(page.image)[lines[..., 3] == 255] == (150, 40, 20, 255)).all()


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
    page = Page(lines)
    for level, point in (255, SKY), (0, SUN), (150, HEART):
        page.brush((level,) * 3, point)
    np.testing.assert_allclose(shown(page, (60, 60), (345, 35), (200, 170)),
                               [[255] * 3, [0] * 3, [150] * 3], atol=2)
    before = visible(page.image)
    assert len(call("live-to-layers", lines).item.get_children()) == 3
    np.testing.assert_allclose(visible(page.image), before, atol=1)


@either_art
@pytest.mark.parametrize("command, arguments", [
    ("live-to-flats", {}), ("live-to-flats", {"layer_per_color": True}), ("live-to-layers", {})])
def test_converting_keeps_the_look(pixels, command, arguments):
    page = Page(new_layer(pixels, (5, 0), (410, 400)), leave_empty=True,
                empty_color="#8fcf6b")
    for x, y, paint in art.FLOWER_SEEDS:
        page.brush(paint, (x + 5, y), size=9)
    live, scribbled = visible(page.image), read(page.scribbles)
    flats = call(command, page.scribbles, **arguments).item
    assert not page.scribbles.get_filters() and not page.lines.get_filters()
    assert not page.scribbles.get_visible()
    np.testing.assert_array_equal(read(page.scribbles), scribbled)
    np.testing.assert_array_equal(read(page.lines), pixels)
    np.testing.assert_array_equal(over(visible(page.image), WHITE), over(live, WHITE))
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
    page = Page(group)
    page.brush(BLUE, SKY)
    page.brush(RED, HEART)
    assert shown(page, (390, 200), (180, 150), (220, 150)) == [BLUE, RED, RED]


PAINTS = [(34, 139, 34), RED, (250, 200, 31), (40, 80, 230), WHITE, (20, 20, 40)]


def flat_colors(page):
    flats = read(call("live-to-flats", page.group).item)
    return set(map(tuple, np.unique(flats[flats[..., 3] > 0][:, :3], axis=0)))


@pytest.mark.parametrize("brush, size, then, away", [
    ("050", 51, 51, 0), ("050", 51, 51, 3.3), ("050", 51, 51, 8), ("025", 30, 30, 2),
    ("050", 51, 16, 4), ("100", 24, 24, 5), ("100", 40, 12, 0), ("075", 20, 40, 3)])
@pytest.mark.parametrize("first, second", [(0, 1), (4, 3), (2, 5)])
def test_a_dab_over_a_dab_recolors_the_area(brush, size, then, away, first, second):
    page = start(FLOWER)
    page.brush(BLUE, SKY)
    page.brush(PAINTS[first], SUN, size=size, brush="2. Hardness " + brush)
    page.brush(PAINTS[second], (SUN[0] + away, SUN[1]), size=then, brush="2. Hardness " + brush)
    assert flat_colors(page) == {BLUE, PAINTS[second]}


@pytest.mark.parametrize("seed", range(6))
def test_crossing_strokes_give_only_painted_colors(seed):
    dice = np.random.default_rng(seed)
    page = start(FLOWER)
    for paint in PAINTS * 2:
        page.brush(paint, *dice.integers(0, 400, (2, 2)), size=float(dice.integers(8, 52)),
                   opacity=60 if seed == 5 else 100)
    assert flat_colors(page) <= set(PAINTS)


@either_art
def test_a_bucket_fill_of_the_scribbles_colors_the_rest(pixels):
    page = start(pixels)
    page.brush(RED, SUN, size=30)
    page.brush(BLUE, HEART)
    Gimp.context_set_foreground(color(PAINTS[2]))
    Gimp.context_set_sample_transparent(True)
    page.scribbles.edit_bucket_fill(Gimp.FillType.FOREGROUND, *SKY)
    assert shown(page, (345, 30), (200, 170), SKY, GROUND) == [RED, BLUE, PAINTS[2], PAINTS[2]]
    page.brush(PAINTS[0], GROUND, (60, 385))
    assert shown(page, SKY, (380, 390)) == [PAINTS[2], PAINTS[0]]
    assert flat_colors(page) == {RED, BLUE, PAINTS[0], PAINTS[2]}


@either_art
def test_a_new_layer_is_ordinary_paint(pixels):
    page = start(pixels)
    page.brush(BLUE, SKY)
    shading = add_layer(page.image, FLOWER * 0, parent=page.group,
                        position=page.image.get_item_position(page.scribbles))
    page.brush(RED, SUN, brush="2. Hardness 100", on=shading)
    assert shown(page, SUN, (345, 35)) == [RED, BLUE]
    live = visible(page.image)
    call("live-to-flats", shading)
    np.testing.assert_array_equal(visible(page.image), live)


@either_art
@pytest.mark.parametrize("command", ["live-to-flats", "live-to-layers"])
def test_starting_again_after_converting(pixels, command):
    page = Page(new_layer(pixels), leave_empty=True, empty_color=BLUE, unmarked="empty")
    page.brush(BLUE, SKY)
    page.brush(RED, SUN)
    live = visible(page.image)
    flats = call(command, page.group).item
    assert call("live-color", flats).item == page.scribbles
    assert page.image.get_layers() == [page.group] and not flats.get_visible()
    np.testing.assert_array_equal(visible(page.image), live)
    page.brush(PAINTS[0], HEART)
    assert shown(page, (200, 170)) == [PAINTS[0]]


@either_art
def test_art_in_multiply_mode_still_blends_with_what_is_below(pixels):
    lines = new_layer(pixels)
    lines.set_mode(Gimp.LayerMode.MULTIPLY)
    add_layer(lines.get_image(), np.full((400, 400, 3), (250, 220, 160), np.uint8), position=1)
    before = visible(lines.get_image())
    page = Page(lines, leave_empty=True, empty_color=BLUE)
    page.brush(BLUE, SKY)
    np.testing.assert_allclose(visible(page.image), before, atol=1)


def test_refusals():
    lines = new_layer(FLOWER)
    assert_refused("Select the group", "live-to-flats", lines)
    assert_refused("Select the group", "live-scribbles", lines)
    lines.add_mask(lines.create_mask(Gimp.AddMaskType.WHITE))
    assert_refused("holds the line art", "live-color", lines.get_mask())
    page = Page(lines)
    assert_refused("already", "live-color", page.scribbles)
    page.image.remove_layer(lines)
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
