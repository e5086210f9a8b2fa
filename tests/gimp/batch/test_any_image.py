"""Every procedure on every kind of image and drawable."""

import art
import numpy as np
import pytest
from gi.repository import Gimp, Gio
from PIL import Image
from rig import (TYPES, add_layer, assert_refused, call, color, new_layer, painted, read, read_as,
                 select, selection, write)
from samples import BOX, RED, WHITE, from_cairo, over, picture, rgb
from scipy import ndimage

WALL = picture(BOX) == 0
SOLID = ndimage.binary_fill_holes(WALL)
REGIONS = {"seed": ~SOLID, "contour": SOLID, "holes": SOLID & ~WALL, "outside": ~SOLID}


def grainy_box(dtype, channels):
    """Dark and light, with grain in the lowest bits that any conversion would disturb."""
    grain = np.random.default_rng(0).random((9, 9, channels)) * 0.002
    levels = np.where(WALL[..., None], 0.00123456789, 0.99 - grain)
    if channels % 2 == 0:
        levels[..., -1] = 1
    top = np.iinfo(dtype).max if np.issubdtype(dtype, np.integer) else 1
    return (levels * top).astype(dtype).reshape((9, 9, channels)[:2 + (channels > 1)]), top


def check_all(make, get=read, offset=(0, 0)):
    """Each command changes just its region, and `make` gives a fresh drawable that shows BOX."""
    for name, region in REGIONS.items():
        drawable = make()
        before = get(drawable)
        point = {"x": offset[0], "y": offset[1]} if name == "seed" else {}
        assert call(name, drawable, color="#808080", **point).area == region.sum()
        changed = get(drawable).view(np.uint8) != before.view(np.uint8)
        np.testing.assert_array_equal(changed.reshape(9, 9, -1).any(axis=2), region)


@pytest.mark.parametrize("dtype", TYPES)
@pytest.mark.parametrize("channels", [1, 2, 3, 4])
@pytest.mark.parametrize("linear", [False, True])
def test_precisions(dtype, channels, linear):
    pixels, top = grainy_box(dtype, channels)

    def make():
        layer = new_layer(pixels, linear=linear)
        if channels > 2:
            layer.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 9, 9)
        return layer

    check_all(make)

    layer = make()
    call("seed", layer, color="#808080")
    assert read(layer).flat[0] / top == pytest.approx(0.2159 if linear else 128 / 255, abs=0.002)
    flats = call("flats", layer, objects="dark", threshold=50)
    assert flats.count == 2 and (read(flats.item)[0, 0] != read(flats.item)[4, 4]).any()

    image = layer.get_image()
    lid = np.broadcast_to(pixels[1, 1], pixels.shape)
    slices = [add_layer(image, cut) for cut in (lid, pixels, lid)]
    assert call("cavities", slices, objects="dark").area == 25
    assert (read(slices[1])[SOLID].reshape(49, -1)[:, 0] < 0.01 * top).all()


@pytest.mark.parametrize("dtype", ["uint32", "float64"])
def test_the_lowest_bit_counts(dtype):
    low = np.array([[2**31]], dtype) if dtype == "uint32" else np.array([[0.5]])
    step = 1 if dtype == "uint32" else 1e-15
    layer = new_layer(np.hstack([low, low, low + step]).astype(dtype))
    assert call("seed", layer, tolerance=0, output="none").area == 2


def test_a_border_color_matches_exactly_at_any_precision():
    for dtype in TYPES:
        for linear in False, True:
            layer = new_layer(np.zeros((1, 3, 3), dtype), linear=linear)
            layer.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 1, 0, 1, 1)
            call("seed", layer, color="#357a9c")
            Gimp.Selection.none(layer.get_image())
            # babl's curves do not survive a round trip in 32 bits or more.
            tolerance = 1e-4 if linear and dtype in ("uint32", "float32", "float64") else 0
            assert call("seed", layer, mode="border", border_color="#357a9c", tolerance=tolerance,
                        output="none").area == 1, (dtype, linear)


@pytest.mark.parametrize("alpha", [False, True])
def test_indexed(alpha):
    def make():
        layer = new_layer(rgb(picture(BOX)))
        if alpha:
            layer.add_alpha()
        image = layer.get_image()
        image.convert_indexed(Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.GENERATE, 2,
                              False, False, "")
        for entry in "#707070", "#000000", "#ffffff":
            image.get_palette().add_entry(entry, color(entry))
        indices = read(layer)
        plane = indices[..., 0] if alpha else indices
        plane[::2] = np.where(WALL, 3, 4)[::2]
        write(layer, indices)
        return layer

    check_all(make)
    layer = make()
    call("seed", layer, color="#808080")
    assert read_as(layer)[0, 0].tolist() == [112, 112, 112, 255]
    flats = call("flats", layer, objects="dark", threshold=50).item
    assert read(flats)[0, 0, 0] != read(flats)[4, 4, 0]
    call("seed", layer, paint="erase")
    assert read(layer)[0, 0, 1] == 0 and layer.get_image().get_palette().get_color_count() == 5


def test_another_color_profile():
    def make():
        layer = new_layer(rgb(picture(BOX)))
        layer.get_image().set_color_profile(Gimp.ColorProfile.new_rgb_adobe())
        return layer

    check_all(make)
    ours, gimps = make(), make()
    Gimp.context_set_foreground(color("#20c040"))
    call("seed", ours)
    gimps.edit_fill(Gimp.FillType.FOREGROUND)
    np.testing.assert_allclose(read(ours)[0, 0], read(gimps)[0, 0], atol=1)
    assert read(ours)[0, 0, 0] > 100


def test_hdr_nan_and_infinity():
    pixels = rgb(np.where(WALL, -0.5, 7.0).astype(np.float32))
    pixels[1, 1], pixels[1, 7, 0] = -np.inf, -np.inf
    check_all(lambda: new_layer(pixels))
    layer = new_layer(np.array([[np.inf, np.inf, 3, np.nan, 3.01]], np.float32))
    assert call("seed", layer, color="white").area == 2
    assert call("seed", layer, x=2, output="none").area == 1
    assert call("outside", layer, objects="dark", color="white").area == 5
    assert read(layer).tolist() == [[1] * 5]


@pytest.mark.parametrize("shape", [(1, 1), (1, 300), (300, 1)])
def test_thin_images(shape):
    size = shape[0] * shape[1]
    for name, area in [("seed", size), ("outside", size), ("contour", 0), ("holes", 0),
                       ("cavities", 0), ("flats", size)]:
        layer = new_layer(np.full((*shape, 3), 255, np.uint8))
        extra = {"gap": 3} if name in ("seed", "outside", "flats") else {}
        assert call(name, layer, **extra).area == area


def test_layers_off_the_canvas_in_groups_and_with_masks():
    def make():
        image = Gimp.Image.new(6, 6, Gimp.ImageBaseType.RGB)
        group = Gimp.GroupLayer.new(image, "group")
        image.insert_layer(group, None, 0)
        layer = add_layer(image, rgb(picture(BOX)), (-50, -3), group)
        layer.add_mask(layer.create_mask(Gimp.AddMaskType.BLACK))
        return layer

    check_all(make, offset=(-50, -3))


@pytest.mark.parametrize("kind", ["mask", "channel", "quick mask"])
def test_masks_and_channels(kind):
    def make():
        layer = new_layer(rgb(picture(BOX)))
        image = layer.get_image()
        if kind == "mask":
            drawable = layer.create_mask(Gimp.AddMaskType.WHITE)
            layer.add_mask(drawable)
        else:
            # The quick mask is the channel of this name.
            name = "Qmask" if kind == "quick mask" else kind
            drawable = Gimp.Channel.new(image, name, 9, 9, 50, color("red"))
            image.insert_channel(drawable, None, 0)
        write(drawable, picture(BOX))
        return drawable

    check_all(make)
    drawable = make()
    call("seed", drawable, paint="erase")
    assert not read(drawable)[~SOLID].any()
    assert painted(call("holes", make(), color=RED, output="new-layer").item).sum() == 25
    assert call("flats", make()).count == 2


def test_floating_selection():
    def make():
        layer = new_layer(rgb(picture(BOX)))
        Gimp.Selection.all(layer.get_image())
        return Gimp.Selection.float(layer.get_image(), [layer], 0, 0)

    check_all(make)
    floating = make()
    call("seed", floating, x=4, y=4)
    assert floating.is_floating_sel()


def test_layer_with_a_live_filter():
    def make():
        layer = new_layer(rgb(picture(BOX)))
        layer.append_filter(Gimp.DrawableFilter.new(layer, "gegl:invert-gamma", "invert"))
        return layer

    check_all(make)
    layer = make()
    call("seed", layer)
    assert [f.get_name() for f in layer.get_filters()] == ["invert"]


def test_text_layer():
    image = Gimp.Image.new(200, 200, Gimp.ImageBaseType.RGB)
    text = Gimp.TextLayer.new(image, "B", Gimp.context_get_font(), 90, Gimp.Unit.pixel())
    image.insert_layer(text, None, 0)
    before = read(text)
    result = call("holes", text, color=RED)
    assert result.count == 2 and result.area == painted(text).sum()
    np.testing.assert_array_equal(read(text)[~painted(text)], before[~painted(text)])


def test_reference_and_source_of_another_kind():
    other = new_layer(picture(BOX).astype(np.uint16) * 257, (3, 2), (40, 40), linear=True)
    for name in "seed", "holes":
        layer = new_layer(np.full((20, 30, 4), 255, np.uint8))
        assert call(name, layer, x=7, y=6, reference=other, color=RED, edge="hard").area == 25
        assert painted(layer)[4:9, 5:10].all()
    assert call("flats", layer, reference=other).count == 2
    call("seed", layer, tolerance=255, paint="image", source=other)
    np.testing.assert_array_equal(read(layer)[2:11, 3:12, 1], picture(BOX))


def test_a_deep_feathered_selection_is_left_as_it_was():
    mask = np.random.default_rng(0).integers(1, 2**32, (9, 9), np.uint32)

    def make():
        layer = new_layer(grainy_box("uint32", 3)[0])
        select(layer.get_image(), mask)
        return layer

    check_all(make)
    layer = make()
    call("outside", layer, objects="selection", threshold=250, color=RED)
    np.testing.assert_array_equal(selection(layer.get_image()), mask)


def test_a_drawable_that_is_not_in_the_image():
    image = new_layer(picture(BOX)).get_image()
    loose = Gimp.Layer.new(image, "loose", 9, 9, Gimp.ImageType.GRAY_IMAGE, 100,
                           Gimp.LayerMode.NORMAL)
    assert_refused("not been added", "seed", loose, color="white")
    loose.delete()


def test_file_formats_give_the_same_region(tmp_path):
    ink = over(from_cairo(art.flower()), WHITE)[..., 0] < 128
    gray = Image.fromarray(np.where(ink, 0, 255).astype(np.uint8))
    gray.save(tmp_path / "gray.png")
    gray.convert("P").save(tmp_path / "palette.png")
    gray.convert("1").save(tmp_path / "bits.tif")
    gray.convert("RGB").save(tmp_path / "lossy.jpg", quality=90)
    Image.fromarray(np.where(ink, 0, 65535).astype(np.uint16)).save(tmp_path / "deep.png")
    export = Gimp.get_pdb().lookup_procedure("file-png-export")
    config = export.create_config()
    config.set_property("image", new_layer(np.asarray(gray)).get_image())
    config.set_property("file", Gio.File.new_for_path(str(tmp_path / "interlaced.png")))
    config.set_property("interlaced", True)
    export.run(config)
    labels, _ = ndimage.label(~ink)

    assert len(list(tmp_path.iterdir())) == 6
    for path in tmp_path.iterdir():
        image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(str(path)))
        for name, region in ("seed", labels == 1), ("contour", ndimage.binary_fill_holes(ink)):
            call(name, image.get_layers()[0], output="selection", edge="hard")
            wrong = ((selection(image) > 0) != region).sum()
            assert wrong <= (region.sum() // 500 if path.suffix == ".jpg" else 0), (path, name)
