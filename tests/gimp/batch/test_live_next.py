"""What an artist does next with a page of Live Color: export, merge, copy, move and reopen it."""

import time
from pathlib import Path

import art
import numpy as np
import pytest
from filters import Page
from gi.repository import Gimp
from rig import add_layer, call, load, new_layer, read, save, visible
from samples import BLACK, BLUE, RED, WHITE, from_cairo, over

FLOWER = from_cairo(art.flower())[:, :390].copy()
FLOWER[..., :3] = (61, 19, 7)
KINDS = ["clear", "paper", "group"]
any_page = pytest.mark.parametrize("kind", KINDS)
SKY, SUN = (60, 70), (345, 35)
MERGE = Gimp.MergeType.EXPAND_AS_NECESSARY


def colored_page(kind, offset=(0, 0)):
    size = (390 + offset[0], 400 + offset[1])
    lines = new_layer(over(FLOWER, WHITE) if kind == "paper" else FLOWER, offset, size)
    pen = lines
    if kind == "group":
        image = lines.get_image()
        image.remove_layer(lines)
        lines = Gimp.GroupLayer.new(image, "ink")
        image.insert_layer(lines, None, 0)
        pen = add_layer(image, FLOWER[:, :200], offset, lines)
        add_layer(image, FLOWER * (np.arange(390) >= 200)[:, None], offset, lines)
    page = Page(lines)
    page.pen = pen
    for x, y, paint in (*art.FLOWER_SEEDS[2:5], (20, 20, BLUE), (345, 55, RED), (20, 385, WHITE)):
        page.brush(paint, (x + offset[0], y + offset[1]), size=9)
    return page


def look(image):
    return over(visible(image), WHITE)


def at(image, *points):
    pixels = look(image)
    return [tuple(pixels[y, x]) for x, y in points]


def assert_alike(one, other, within=1):
    np.testing.assert_allclose(one, other, atol=within)


def wall_off_the_corner(page, on=None):
    """The blue dab is in the corner, so the rest of the sky goes to another color."""
    page.brush(BLACK, (-5, 40), (40, 40), (40, -5), size=8, brush="2. Hardness 100",
               on=on or page.pen)


def add_layer_above(layer):
    image = layer.get_image()
    return add_layer(image, FLOWER * 0, parent=layer.get_parent(),
                     position=image.get_item_position(layer))


def layers_of(parent):
    items = parent.get_layers() if isinstance(parent, Gimp.Image) else parent.get_children()
    return [layer for item in items for layer in (layers_of(item) if item.is_group() else [item])]


def filtered(parent, operation):
    items = parent.get_layers() if isinstance(parent, Gimp.Image) else parent.get_children()
    found = [item for item in items if any(
        effect.get_operation_name() == "region-fill:" + operation for effect in item.get_filters())]
    return found + [layer for item in items if item.is_group()
                    for layer in filtered(item, operation)]


def mix_in_linear_light(layers):
    """As GIMP's own modes do. Other formats have no way to say so."""
    for layer in layers:
        if layer.get_mode() in (Gimp.LayerMode.MULTIPLY, Gimp.LayerMode.MULTIPLY_LEGACY):
            layer.set_mode(Gimp.LayerMode.MULTIPLY)
            layer.set_composite_mode(Gimp.LayerCompositeMode.UNION)
        elif layer.get_mode() != Gimp.LayerMode.PASS_THROUGH:
            layer.set_mode(Gimp.LayerMode.NORMAL)
        layer.set_composite_space(Gimp.LayerColorSpace.AUTO)
        layer.set_blend_space(Gimp.LayerColorSpace.AUTO)
        mix_in_linear_light(layer.get_children())


def assert_exports_as_shown(image, path):
    shown, made = look(image), load(save(image, path))
    if path.suffix == ".tif":
        made.remove_layer(made.get_layer_by_name("Page 1"))  # the thumbnail
    if path.suffix in (".psd", ".ora"):
        mix_in_linear_light(made.get_layers())
    assert_alike(look(made), shown)
    return made


@any_page
@pytest.mark.parametrize("ending", ["png", "xcf", "tif", "ora", "psd"])
def test_an_export_is_the_canvas(kind, ending, tmp_path):
    # GIMP 3.0 moves any layer twice as far in an ORA file.
    page = colored_page(kind, (0, 0) if ending == "ora" else (7, 12))
    before = look(page.image)
    made = assert_exports_as_shown(page.image, tmp_path / f"page.{ending}")
    np.testing.assert_array_equal(look(page.image), before)
    if ending in ("ora", "psd"):
        layers = [read(layer) for layer in layers_of(made)]
        assert any(pixels.shape[2] == 4 and (pixels[..., 3] == 255).all()
                   and tuple(pixels[35, 345, :3]) == RED for pixels in layers)
        assert any(np.array_equal(pixels[..., :3], read(page.pen)[..., :3]) for pixels in layers)


@any_page
def test_a_pdf_has_the_colors_and_the_lines(kind, tmp_path):
    page = colored_page(kind)
    colors = at(page.image, SKY, SUN)
    # GIMP's PDF export ignores layer modes, so the manual says to merge a page on paper first.
    if kind == "paper":
        page.group.merge()
    made = load(save(page.image, tmp_path / "page.pdf"))
    made.scale(390, 400)
    assert_alike(at(made, SKY, SUN), colors, 3)
    assert_alike(np.median(look(made)[FLOWER[..., 3] == 255], axis=0), 0, 100)


STEPS = {
    "flatten": lambda page: page.image.flatten(),
    "merge visible": lambda page: page.image.merge_visible_layers(MERGE),
    "merge the group": lambda page: page.group.merge(),
    "merge down": lambda page: page.image.merge_down(page.group.get_children()[0], MERGE),
    "merge the art's filter": lambda page: page.lines.merge_filters(),
    "merge the scribbles' filter": lambda page: page.scribbles.merge_filters(),
    "assign a profile": lambda page: page.image.set_color_profile(
        Gimp.ColorProfile.new_rgb_srgb()),
    "convert the profile": lambda page: page.image.convert_color_profile(
        Gimp.ColorProfile.new_rgb_adobe(), Gimp.ColorRenderingIntent.RELATIVE_COLORIMETRIC, False),
    "16 bits": lambda page: page.image.convert_precision(Gimp.Precision.U16_NON_LINEAR),
    "another filter": lambda page: page.lines.append_filter(
        Gimp.DrawableFilter.new(page.lines, "gegl:exposure", "")),
}


@any_page
@pytest.mark.parametrize("step", STEPS)
@pytest.mark.parametrize("was_shown", [False, True])
def test_the_picture_stays(kind, step, was_shown, tmp_path):
    page, twin = colored_page(kind), colored_page(kind)
    before = look((page if was_shown else twin).image)
    STEPS[step](page)
    if step == "convert the profile":
        assert_alike(at(page.image, SKY, SUN), [before[y, x] for x, y in (SKY, SUN)], 8)
        assert np.quantile(abs(look(page.image).astype(int) - before), 0.99) <= 8
    else:
        assert_alike(look(page.image), before)
        assert_exports_as_shown(page.image, tmp_path / "page.png")
    if "filter" in step:
        np.testing.assert_array_equal(read(page.pen), read(twin.pen))


@any_page
def test_a_copy_of_the_image_goes_its_own_way(kind):
    page = colored_page(kind)
    copy = page.image.duplicate()
    pen = layers_of(copy)[layers_of(page.image).index(page.pen)]
    assert at(copy, SKY) == at(page.image, SKY) == [BLUE]
    wall_off_the_corner(page, pen)
    assert at(copy, SKY) != [BLUE] and at(page.image, SKY) == [BLUE]


@any_page
@pytest.mark.parametrize("is_copy", [False, True])
def test_two_pages_in_one_image(kind, is_copy, tmp_path):
    page = colored_page(kind)
    page.image.resize(780, 400, 0, 0)
    if is_copy:
        second = page.group.copy()
        page.image.insert_layer(second, None, 0)
        second.transform_translate(390, 0)
    else:
        other = Page(add_layer(page.image, FLOWER, (390, 0)))
        other.brush(BLUE, (410, 20))
        other.brush(WHITE, (410, 385))
    wall_off_the_corner(page)
    assert at(page.image, SKY) != at(page.image, (390 + SKY[0], SKY[1])) == [BLUE]
    for ending in "xcf", "psd":
        assert_exports_as_shown(page.image, tmp_path / f"pages.{ending}")


@any_page
def test_hidden_art_still_holds_the_colors(kind, tmp_path):
    page = colored_page(kind, (7, 12))
    page.lines.set_visible(False)
    assert at(page.image, (67, 82), (352, 47)) == [BLUE, RED]
    for ending in "xcf", "png", "psd":
        assert_exports_as_shown(page.image, tmp_path / f"page.{ending}")


@any_page
def test_the_colors_follow_art_that_is_moved_or_cropped(kind):
    page = colored_page(kind)
    assert at(page.image, (345, 92)) != [RED]
    page.lines.transform_translate(0, 14)
    assert at(page.image, (345, 92), (345, 28)) == [RED, at(page.image, (345, 8))[0]]
    if kind != "group":
        page.lines.resize(300, 380, -90, -3)
        assert at(page.image, (345, 92)) == [RED]


def test_a_group_of_lines_that_passes_through():
    page = colored_page("group")
    before = look(page.image)
    page.lines.set_mode(Gimp.LayerMode.PASS_THROUGH)
    assert_alike(look(page.image), before)
    wall_off_the_corner(page)
    # GIMP draws such a group only when it is idle.
    assert any(time.sleep(0.1) or at(page.image, SKY) != [BLUE] for _ in range(50))


@pytest.mark.parametrize("kind", ["clear", "paper"])
@pytest.mark.parametrize("loss", ["merged into", "art's filter", "both filters"])
@pytest.mark.parametrize("reopens", [False, True])
def test_starting_mends_a_lost_link(kind, loss, reopens, tmp_path):
    page = colored_page(kind)
    image, before = page.image, look(page.image)
    add_layer(image, FLOWER * 0, parent=page.group, name="shading")
    if loss == "merged into":
        image.merge_down(add_layer_above(page.lines), MERGE)
    else:
        for layer in [page.lines] + [page.scribbles] * (loss == "both filters"):
            layer.get_filters()[0].delete()
    assert_exports_as_shown(image, tmp_path / "page.png")
    if loss != "both filters":
        assert_alike(look(image), before)
    if reopens:
        save(image, tmp_path / "page.xcf")
        image.delete()
        image = load(tmp_path / "page.xcf")

    call("live-color", image.get_layer_by_name("shading"))
    assert len(image.get_layers()) == 1 and len(layers_of(image)) == 3
    assert_alike(look(image), before)
    wall_off_the_corner(page, *filtered(image, "line-art"))
    assert at(image, SKY) != [BLUE]


def test_without_the_module_the_file_shows_the_art_and_the_dabs():
    page = colored_page("clear")
    for layer in page.lines, page.scribbles:
        layer.get_filters()[0].delete()
    assert_alike(at(page.image, (345, 55), SUN), [RED, WHITE], 60)
    assert (visible(page.image)[FLOWER[..., 3] == 255] == (61, 19, 7, 255)).all()


@pytest.mark.parametrize("name", ["clear", "paper", "gray"])
@pytest.mark.parametrize("command", ["live-color", "live-to-flats", "live-to-layers"])
def test_a_page_of_release_1_1(name, command, tmp_path):
    path = Path(__file__).parent / "xcf-1.1" / f"color-{name}.xcf"
    image = load(path)
    (group,), (lines,) = filtered(image, "color"), filtered(image, "lines")
    stored = read(lines)
    if name == "paper":
        call("live-scribbles", group)
    before = look(image)

    call(command, group)
    assert not filtered(image, "color") and not filtered(image, "lines")
    assert Gimp.LayerMode.DISSOLVE not in [layer.get_mode() for layer in layers_of(image)]
    assert bool(filtered(image, "scribbles")) == (command == "live-color")
    np.testing.assert_array_equal(read(lines), stored)
    assert (abs(look(image).astype(int) - before).max(axis=2) > 2).mean() < 0.001
    assert_exports_as_shown(image, tmp_path / "page.psd")


def random_step(dice, page):
    """Does one of GIMP's own operations, and returns its name."""
    image = page.image
    width, height = image.get_width(), image.get_height()
    point = dice.integers(0, (width, height))
    paint = tuple(dice.integers(0, 256, 3))

    def move_all():
        page.group.transform_translate(*map(float, dice.integers(-20, 20, 2)))

    def erase_a_box():
        image.select_rectangle(Gimp.ChannelOps.REPLACE, *map(int, point), 60, 60)
        page.scribbles.edit_clear()
        Gimp.Selection.none(image)

    def shade():
        layer = add_layer(image, FLOWER * 0, parent=page.group)
        page.brush(paint, point, size=40, opacity=40, on=layer)

    def convert_and_start():
        call("live-color", call("live-to-flats", page.group).item)

    steps = {
        "dab": lambda: page.brush(paint, point),
        "line": lambda: page.brush(BLACK, point, point + 90, size=4, on=page.pen),
        "erase": erase_a_box, "shade": shade, "move": move_all, "convert": convert_and_start,
        "move the art": lambda: page.lines.transform_translate(3, -2),
        "flip": lambda: image.flip(Gimp.OrientationType.HORIZONTAL),
        "rotate": lambda: image.rotate(Gimp.RotationType.DEGREES90),
        "scale": lambda: image.scale(int(width * dice.uniform(0.8, 1.2)), height),
        "crop": lambda: image.crop(width - 21, height - 9, 12, 5),
        "canvas": lambda: (image.resize(width + 30, height + 10, 9, 4),
                           page.scribbles.resize_to_image_size()),
        "hide": lambda: page.lines.set_visible(not page.lines.get_visible()),
        "show dabs": lambda: call("live-scribbles", page.group),
        "merge the art's filter": lambda: page.lines.is_group() or page.lines.merge_filters(),
    }
    name = dice.choice(list(steps))
    steps[name]()
    return name


@pytest.mark.parametrize("seed", range(12))
def test_random_operations(seed, tmp_path):
    dice = np.random.default_rng(seed)
    page = colored_page(KINDS[seed % 3])
    add_layer(page.image, np.full((600, 600, 3), 255, np.uint8), (-100, -100), position=1)
    stored, done = read(page.pen), []
    for step in range(10):
        done.append(random_step(dice, page))
        if done[-1] in ("line", "flip", "rotate", "scale", "crop"):
            stored = read(page.pen)
        assert np.array_equal(read(page.pen), stored), done
        if step % 2:
            visible(page.image)

    print(done)
    for ending in "png", "psd":
        assert_exports_as_shown(page.image, tmp_path / f"page.{ending}")
    shown = look(page.image)
    page.image.flatten()
    assert_alike(look(page.image)[..., :3], shown, 1)
