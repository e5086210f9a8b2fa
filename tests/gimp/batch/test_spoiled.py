"""Kinds of picture that a careless fill spoils."""

import art
import numpy as np
import pytest
from gi.repository import Gimp, Gio
from rig import assert_refused, call, new_layer, painted, read, script_fu, select, selection
from samples import BOX, RED, WHITE, from_cairo, over, picture, rgb
from scipy import ndimage

Y, X = np.indices((240, 240))
R = np.hypot(X - 119.5, Y - 119.5)
RING = np.clip(7.5 - abs(R - 83), 0, 1)


def levels(values):
    return np.rint(255 * values).astype(np.uint8)


@pytest.mark.parametrize("blur", [0, 2])
@pytest.mark.parametrize("edge", ["hard", "smooth"])
@pytest.mark.parametrize("ink, ground", [(WHITE, (0, 0, 0)), ((10, 60, 120), WHITE), (RED, None)])
def test_a_soft_wall_gives_its_own_color(blur, edge, ink, ground):
    lines = np.dstack([np.full((240, 240, 3), ink, np.uint8),
                       levels(ndimage.gaussian_filter(RING, blur))])
    before = lines if ground is None else over(lines, ground)
    layer = new_layer(before)
    assert call("holes", layer, edge=edge).count == 1
    assert (read(layer)[R < 83] == before[120, 203]).all()
    np.testing.assert_array_equal(read(layer)[R > 84], before[R > 84])


@pytest.mark.parametrize("line", [1.5, 3])
def test_a_drawing_becomes_its_silhouette(line):
    lines = from_cairo(art.doodle(400, 300, 3, line))
    layer = new_layer(over(lines, WHITE))
    call("holes", layer)
    solid = ndimage.binary_fill_holes(lines[..., 3] > 127)
    assert (read(layer)[ndimage.binary_erosion(solid, iterations=3)] == 0).all()
    np.testing.assert_array_equal(read(layer)[~solid], over(lines, WHITE)[~solid])


def test_soft_walls_of_two_colors_keep_them():
    inks = np.where((X < 120)[..., None], (200, 0, 0), (0, 0, 90))
    layer = new_layer(over(np.dstack([inks, levels(RING)]), WHITE))
    call("holes", layer)
    clear = (R < 83) & (abs(X - 120) > 16)
    np.testing.assert_array_equal(read(layer)[clear], inks[clear])


@pytest.mark.parametrize("case", range(4))
def test_labels_are_not_taken_for_soft_walls(case):
    dice = np.random.default_rng(case)
    cells = dice.integers(1, 60000, (80, 80)).repeat(case + 1, 0).repeat(case + 1, 1)[:80, :80]
    holes = ndimage.gaussian_filter(dice.random((80, 80)), 2) > 0.53
    labels = np.where(holes, 0, cells).astype(np.uint16)
    layer = new_layer(labels)
    call("holes", layer, objects="not-color", tolerance=0)
    np.testing.assert_array_equal(read(layer)[~holes], labels[~holes])
    assert (read(layer)[ndimage.binary_fill_holes(~holes)] > 0).all()


def test_half_selected_specks_are_filled_with_the_holes():
    grain = ndimage.gaussian_filter(np.random.default_rng(0).normal(size=(240, 240)), 1.5)
    soft = levels(np.clip(90 - R, 0, 1) * np.where(R < 80, np.clip(1.1 + 2.5 * grain, 0, 1), 1))
    layer = new_layer(rgb(soft))
    select(layer.get_image(), soft)
    assert call("holes-in-selection", layer).count > 1
    np.testing.assert_array_equal(selection(layer.get_image()), levels(np.clip(90 - R, 0, 1)))


def test_a_speech_bubble_is_emptied():
    pen = art.sheet(240, 240, 1)
    for size, y in (17, 105), (11, 130), (8, 150):
        pen.set_font_size(size)
        pen.move_to(55.3, y)
        pen.show_text("Will it fill, i.e. all?")
    dots = np.where((X % 6 < 3) & (Y % 6 < 3), 0, 0.3)
    bubble = np.clip(100 - R, 0, 1)
    before = over(from_cairo(pen.get_target()), rgb(levels(bubble + dots * (1 - bubble))))
    layer = new_layer(before)
    call("holes", layer, objects="light", which="at-point", x=120, y=40)
    assert (read(layer)[R < 98] == 255).all()
    np.testing.assert_array_equal(read(layer)[R > 99], before[R > 99])


@pytest.mark.parametrize("dtype, linear", [("float32", True), ("uint16", False)])
def test_a_linear_profile_is_compared_as_gimp_does(dtype, linear):
    ramp = np.tile(np.linspace(0, 0.1, 256), (4, 1)) * (1 if linear else 65535)
    layer = new_layer(rgb(ramp.astype(dtype)), linear=linear)
    image = layer.get_image()
    image.set_color_profile(Gimp.ColorProfile.new_rgb_adobe().new_linear_from_color_profile())
    Gimp.context_set_antialias(False)
    Gimp.context_set_sample_threshold_int(15)
    area = call("seed", layer, output="none").area
    image.select_contiguous_color(Gimp.ChannelOps.REPLACE, layer, 0, 0)
    assert area == (selection(image) > 0).sum() < 100


@pytest.mark.parametrize("component", ["GRAY", "INDEXED"])
def test_a_component_that_is_switched_off_is_kept(component):
    layer = new_layer(picture(BOX))
    if component == "INDEXED":
        layer.get_image().convert_indexed(0, Gimp.ConvertPaletteType.MONO, 2, False, False, "")
    before = read(layer)
    layer.get_image().set_component_active(getattr(Gimp.ChannelType, component), False)
    call("seed", layer, color="black")
    np.testing.assert_array_equal(read(layer), before)


def test_an_empty_name_means_no_report():
    layer = new_layer(rgb(picture(BOX)))
    call("contour", layer, color=RED, report=Gio.File.new_for_path(""))
    assert painted(layer).sum() == 49
    script_fu(f"""(plug-in-region-fill-contour #:run-mode RUN-NONINTERACTIVE #:report ""
        #:image {layer.get_image().get_id()} #:drawables (vector {layer.get_id()}))""")
    assert not painted(layer).any()


def drawn_layers(image, folder):
    """A layer of each kind that this GIMP draws from a source. 3.0 has only text."""
    yield Gimp.TextLayer.new(image, "B", Gimp.context_get_font(), 90, Gimp.Unit.pixel())
    if hasattr(Gimp, "VectorLayer"):
        path = Gimp.Path.new(image, "disc")
        path.bezier_stroke_new_ellipse(50, 50, 30, 30, 0)
        image.insert_path(path, None, 0)
        yield Gimp.VectorLayer.new(image, path)
        art.washers().write_to_png(str(folder / "link.png"))
        yield Gimp.LinkLayer.new(image, Gio.File.new_for_path(str(folder / "link.png")))


def test_drawn_layers_take_paint_once_rasterized(tmp_path):
    image = Gimp.Image.new(200, 200, Gimp.ImageBaseType.RGB)
    for layer in drawn_layers(image, tmp_path):
        image.insert_layer(layer, None, 0)
        if not layer.is_text_layer():
            assert_refused("Rasterize it", "contour", layer)
            layer.rasterize()
        assert call("contour", layer, objects="opaque", color=RED).area == painted(layer).sum() > 0
