"""The seed, contour, holes and outside filters give the procedures' pixels."""

import subprocess
from pathlib import Path

import art
import numpy as np
import pytest
from filters import append, merge, set_properties
from gi.repository import Gimp, Gio
from PIL import Image
from rig import (TYPES, add_layer, call, load, new_layer, painted, read, read_as, save, script_fu,
                 select, visible, write)
from samples import BLUE, RED, WHITE, from_cairo, over

LINES = from_cairo(art.doodle(330, 310, 3))
PAGE = over(LINES, WHITE)
PAINT = (200, 90, 30)
CALLS = {"seed": dict(x=3, y=4, color=PAINT), "contour": dict(color=PAINT, edge="smooth"),
         "holes": {}, "outside": dict(color=PAINT)}


def assert_alike(name, make, within=0, **arguments):
    ours, theirs = make(), make()
    before = read(ours)
    merge(name, ours, **arguments)
    call(name, theirs, **arguments)
    np.testing.assert_allclose(read(ours).astype(float), read(theirs), rtol=0, atol=within)
    assert (read(ours) != before).any()


@pytest.mark.parametrize("linear", [False, True])
@pytest.mark.parametrize("channels", [1, 2, 3, 4])
@pytest.mark.parametrize("dtype", TYPES)
def test_precisions(dtype, channels, linear):
    levels = np.dstack([PAGE[:150, :140, :1 + 2 * (channels > 2)] / 255,
                        *[np.ones((150, 140))] * (channels % 2 == 0)])
    top = np.iinfo(dtype).max if np.issubdtype(dtype, np.integer) else 1
    pixels = np.squeeze((levels * top).astype(dtype))
    name = ["seed", "outside"][(channels + list(TYPES).index(dtype)) % 2]
    # Each process picks babl's way to and from linear light by timing, and they round differently.
    within = max(top * 2e-5, 1 if top > 1 else np.finfo(dtype).eps) if linear else 0
    if channels > 1 or not linear:
        assert_alike(name, lambda: new_layer(pixels, linear=linear), within, **CALLS[name])
        return

    # A filter takes such a layer for a mask.
    layer = new_layer(pixels, linear=True)
    layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))
    write(layer.get_mask(), pixels)
    merge(name, layer, **CALLS[name])
    call(name, layer.get_mask(), **CALLS[name])
    np.testing.assert_allclose(read(layer).astype(float), read(layer.get_mask()), atol=within)


@pytest.mark.parametrize("pixels", [LINES, PAGE], ids=["clear", "paper"])
@pytest.mark.parametrize("name, arguments", [
    *CALLS.items(),
    ("seed", dict(color=RED, more_seeds="100,100=rgb(0,99,0) 200,200=teal", gap=4, opacity=60.0)),
    ("seed", dict(color=RED, mode="border", tolerance=90.0, grow=2, feather=3.0, method="span")),
    ("seed", dict(color=RED, re_border=True, re_border_color=BLUE, blend="multiply")),
    ("contour", dict(color=RED, objects="adaptive", which="largest", keep_contour=True)),
    ("holes", dict(paint="color", color=RED, max_area=3000.0)),
    ("outside", dict(color=RED, objects="adaptive", auto_gap=True, closed_edges="left top")),
    ("outside", dict(marks="30,30=object 200,150=background 202,151=background")),
    ("contour", dict(color=RED, marks="30,30=object 200,150=background")),
])
def test_arguments(name, arguments, pixels):
    assert_alike(name, lambda: new_layer(pixels), **arguments)


@pytest.mark.parametrize("name", CALLS)
def test_masks_channels_and_indexed_layers(name):
    def mask():
        layer = new_layer(PAGE)
        layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))
        write(layer.get_mask(), PAGE[..., 0])
        return layer.get_mask()

    def indexed():
        layer = new_layer(np.where(np.arange(330)[:, None] > 320, np.uint8(PAINT), PAGE))
        layer.get_image().convert_indexed(Gimp.ConvertDitherType.NONE,
                                          Gimp.ConvertPaletteType.GENERATE, 32, False, False, "")
        return layer

    assert_alike(name, mask, **CALLS[name])
    assert_alike(name, indexed, **CALLS[name])
    if name == "contour":
        assert_alike(name, mask, paint="erase")


def test_a_color_profile():
    def make():
        layer = new_layer(PAGE)
        layer.get_image().set_color_profile(Gimp.ColorProfile.new_rgb_adobe())
        return layer

    assert_alike("seed", make, **CALLS["seed"])


def test_points_are_from_the_layers_corner():
    ours, theirs = (new_layer(PAGE, (-30, 45), (400, 400)) for _ in range(2))
    merge("seed", ours, x=150, y=160, color=RED)
    call("seed", theirs, x=120, y=205, color=RED)
    np.testing.assert_array_equal(read(ours), read(theirs))


@pytest.mark.parametrize("name", CALLS)
@pytest.mark.parametrize("apply", [merge, append])
def test_under_a_selection_the_region_is_the_whole_layers(name, apply):
    y, x = np.mgrid[:400, :400]
    ours, theirs = (new_layer(PAGE, (20, 10), (400, 400)) for _ in range(2))
    for layer in ours, theirs:
        select(layer.get_image(), (abs(x - 170) + abs(y - 150) <= 140))
    arguments = {**CALLS[name], **({"x": 23, "y": 14} if name == "seed" else {})}
    call(name, theirs, **arguments)
    if name == "seed":
        arguments.update(x=23 - 30, y=14 - 10)
    apply(name, ours, **arguments)
    np.testing.assert_allclose(visible(ours.get_image()), visible(theirs.get_image()), atol=0)
    assert (read(theirs) != PAGE).any()


def room(door):
    pixels = np.full((300, 300, 3), 255, np.uint8)
    pixels[:, 150:153] = 0
    pixels[5:5 + door, 150:153] = 255
    return pixels


@pytest.mark.parametrize("selected", [False, True])
def test_the_fill_follows_lines_and_properties(selected):
    layer = new_layer(room(0))
    image = layer.get_image()
    if selected:
        image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 200, 300, 100)
    effect = append("seed", layer, color=RED)
    Gimp.Selection.none(image)
    assert tuple(visible(image)[250, 290, :3]) == WHITE
    write(layer, room(9))
    assert tuple(visible(image)[250, 290, :3]) == RED
    set_properties(effect, gap=12, color=BLUE)
    assert visible(image)[250, [10, 290], :3].tolist() == [list(BLUE), list(WHITE)]
    np.testing.assert_array_equal(read(layer), room(9))


@pytest.mark.parametrize("name", CALLS)
def test_on_a_group(name):
    image = Gimp.Image.new(400, 400, Gimp.ImageBaseType.RGB)
    group = Gimp.GroupLayer.new(image, "group")
    image.insert_layer(group, None, 0)
    add_layer(image, np.full_like(PAGE, 255), (13, 21), group)
    add_layer(image, LINES, (13, 21), group)
    flat = new_layer(read_as(group), (13, 21), (400, 400))
    append(name, group, **CALLS[name])
    call(name, flat, **{**CALLS[name], **({"x": 16, "y": 25} if name == "seed" else {})})
    np.testing.assert_array_equal(visible(image), visible(flat.get_image()))


def test_erasing_a_layer_that_has_no_alpha():
    ours, theirs = new_layer(PAGE), new_layer(PAGE)
    append("outside", ours, paint="erase")
    call("outside", theirs, paint="erase")
    np.testing.assert_array_equal(visible(ours.get_image()), visible(theirs.get_image()))


@pytest.mark.parametrize("name, properties", [
    ("seed", dict(x=-1)), ("seed", dict(y=10**9)), ("seed", dict(more_seeds="1,2=nocolor")),
    ("contour", dict(which="chain-code", chain_code="9")), ("outside", dict(closed_edges="up")),
])
def test_bad_input_passes_through(name, properties):
    layer = new_layer(PAGE)
    merge(name, layer, paint="color", color=RED, **properties)
    np.testing.assert_array_equal(read(layer), PAGE)
    merge(name, layer, paint="color", color=RED)
    assert painted(layer).any()


def test_the_old_live_color_passes_plain_pixels_through():
    layer = new_layer(PAGE)
    merge("color", layer)
    np.testing.assert_array_equal(read(layer), PAGE)


def test_script_fu():
    layer = new_layer(room(0))
    script_fu(f'(gimp-drawable-merge-new-filter {layer.get_id()} "region-fill:seed" 0'
              ' LAYER-MODE-REPLACE 1.0 #:x 200 #:y 9 #:edge "hard" #:color "red")')
    np.testing.assert_array_equal(painted(layer), np.indices((300, 300))[1] > 152)


def test_the_gegl_command(tmp_path):
    Image.fromarray(PAGE).save(tmp_path / "page.png")
    subprocess.run(["gegl", "page.png", "-o", "out.png", "--", "region-fill:seed", "x=3", "y=4",
                    "color=#c85a1e", "edge=smooth", "more-seeds=100,100=teal"], cwd=tmp_path,
                   check=True)
    layer = new_layer(PAGE)
    call("seed", layer, **CALLS["seed"], more_seeds="100,100=teal")
    made = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE,
                          Gio.File.new_for_path(str(tmp_path / "out.png")))
    np.testing.assert_array_equal(read_as(made.get_layers()[0]), read_as(layer))


def test_only_the_entry_points_are_exported():
    module = next(Path(Gimp.directory()).glob("share/**/region-fill.so"))
    listed = subprocess.check_output(["nm", "-DP", module], text=True).splitlines()
    assert [line.split()[0] for line in listed if line.split()[1] not in "Uw"] == [
        "gegl_module_query", "gegl_module_register", "gimp_module_query", "gimp_module_register"]
    assert not any(line.startswith("gimp_") and line.split()[1] in "Uw" for line in listed)


@pytest.mark.parametrize("ending", ["png", "xcf"])
def test_a_seed_under_a_selection_stays_in_copies_and_exports(ending, tmp_path):
    layer = new_layer(over(from_cairo(art.flower()), WHITE))
    image = layer.get_image()
    image.select_rectangle(Gimp.ChannelOps.REPLACE, 300, 10, 90, 60)
    append("seed", layer, x=45, y=45, color=RED)
    Gimp.Selection.none(image)
    shown = visible(image)
    assert [tuple(shown[y, x, :3]) for x, y in ((345, 55), (345, 75), (305, 15))] == [
        RED, WHITE, WHITE]
    for copy in image.duplicate(), load(save(image.duplicate(), tmp_path / f"page.{ending}")):
        np.testing.assert_array_equal(visible(copy), shown)
