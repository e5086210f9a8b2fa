"""Coloring a page in the windows of Seed Fill and Flat Line Art."""

import art
import numpy as np
import pytest
from desk import (Window, extents, plug_in_runs, screenshot, users_context, wait_for, windows,
                  xdotool)
from gi.repository import Gimp
from rig import call, color, new_layer, painted, read, select, state, visible
from samples import BLUE, RED, WHITE, from_cairo, over

LINES = from_cairo(art.flower())
FLOWER = over(LINES, WHITE)
PETAL, HEART, SUN, SKY = (270, 150), (200, 150), (345, 55), (20, 20)
Y, X = np.mgrid[:400, :400]


def cells(gap=0):
    """Four cells in a row, with soft black walls; the first wall may have a gap."""
    away = np.minimum(abs((X + 50) % 100 - 50) + 99 * ((X < 150) & (abs(Y - 200) < gap / 2)
                                                       & (X > 50)),
                      np.minimum(abs(Y - 150), abs(Y - 250)))
    return np.dstack([(255 * np.clip(away / 2 - 0.7, 0, 1)).astype(np.uint8)] * 3)


def scripted(pixels, *seeds):
    layer = new_layer(pixels)
    x, y = seeds[0][0]
    call("seed", layer, x=x, y=y, more_seeds=" ".join(
        "%d,%d=#%02x%02x%02x" % (*point, *paint) for point, paint in seeds))
    return read(layer)


def test_each_click_keeps_its_color(show):
    desk = show(new_layer(FLOWER))
    dialog = desk.open("Seed Fill")
    dialog.click_at(*PETAL)
    dialog.click_at(*SUN)
    dialog.set_foreground(color(BLUE))
    dialog.click_at(*HEART)
    dialog.click_at(*SUN)
    dialog.shows(*SUN, BLUE)
    dialog.shows(*PETAL, RED)

    dialog.press("#ff0000", "button")
    dialog.click_at(*SKY)
    dialog.shows(*SKY, RED)
    dialog.click_at(*HEART, "ctrl")
    dialog.click_at(*PETAL)
    dialog.shows(*PETAL, BLUE)
    dialog.click_at(*SUN, "shift")
    dialog.shows(*SUN, WHITE)
    dialog.close("OK")

    expected = scripted(FLOWER, (HEART, BLUE), (SKY, RED), (PETAL, BLUE))
    np.testing.assert_allclose(read(desk.layer), expected, atol=1)
    desk.undo()
    call("seed", desk.layer, run_mode=Gimp.RunMode.WITH_LAST_VALS)
    np.testing.assert_allclose(read(desk.layer), expected, atol=1)


def test_each_click_keeps_its_gradient_or_pattern(show):
    expected = new_layer(cells())
    with users_context():
        call("seed", expected, x=50, y=200, paint="gradient")
        call("seed", expected, x=250, y=200, paint="pattern")
    call("seed", expected, x=150, y=200, color=RED)
    call("seed", expected, x=350, y=200, paint="erase")

    desk = show(new_layer(cells()))
    dialog = desk.open("Seed Fill")

    def shown(x):
        left, top = dialog.locate(x - 40, 170)
        right, bottom = dialog.locate(x + 40, 230)
        return screenshot((left, top, right - left, bottom - top)).tobytes()

    dialog.click_at(150, 50)
    dialog.says("1 region")
    dialog.choose("Gradient")
    dialog.click_at(50, 200)
    dialog.says("2 regions")
    gradient = wait_for(lambda: len(set(shown(50))) > 20 and shown(50), "the gradient")
    dialog.press("#ff0000", "button")
    dialog.click_at(150, 200)
    dialog.says("3 regions")
    dialog.shows(150, 200, RED)
    assert shown(50) == gradient

    dialog.choose("Pattern")
    dialog.click_at(250, 200)
    dialog.says("4 regions")
    pattern = wait_for(lambda: len(set(shown(250))) > 1 and shown(250), "the pattern")
    dialog.choose("Transparency")
    dialog.click_at(350, 200)
    dialog.says("5 regions")
    xdotool("key", "ctrl+z", "key", "ctrl+z")
    dialog.shows(250, 200, WHITE)
    xdotool("key", "ctrl+shift+z", "key", "ctrl+shift+z")
    dialog.says("5 regions")
    dialog.press("#ff0000", "button")
    wait_for(lambda: (shown(50), shown(250)) == (gradient, pattern), "the earlier fills")
    dialog.shows(150, 50, RED)
    dialog.close("OK")

    inside = (abs(X % 100 - 50) < 45) & (abs(Y - 200) < 45)
    np.testing.assert_array_equal(read(desk.layer)[inside], read(expected)[inside])
    result = read(desk.layer)
    desk.undo()
    desk.menu("Filters", "Repeat")
    wait_for(lambda: desk.image.is_dirty() and not plug_in_runs(), "Repeat Last")
    np.testing.assert_array_equal(read(desk.layer), result)


def test_a_click_waits_for_a_paint_that_can_be_used(show):
    desk = show(new_layer(cells()))
    dialog = desk.open("Seed Fill")
    dialog.choose("Another layer's pixels")
    dialog.click_at(50, 200)
    dialog.says("There is no source")
    dialog.choose("Transparency")
    dialog.says("1 region")
    dialog.choose("Another layer's pixels")
    dialog.click_at(150, 200)
    dialog.says("There is no source")
    xdotool("sleep", 0.3)
    dialog.choose("Foreground color")
    dialog.says("2 regions")
    dialog.close("OK")
    assert read(desk.layer)[200, 50, 3] == 0 and painted(desk.layer)[200, 150]


def test_the_visible_layers_end_at_the_canvas(show):
    lines = np.zeros((400, 400, 4), np.uint8)
    lines[:, 198:202, 3] = 255
    desk = show(new_layer(lines, (-100, -50), (200, 300)))
    before = state(desk.image)
    dialog = desk.open("Seed Fill")
    dialog.press("Region", "page tab")
    dialog.press("Look at all visible")
    dialog.frame = (0, 0, 200, 300)
    xdotool("sleep", 0.5)
    dialog.click_at(50, 150)
    dialog.says("29,400 px")
    dialog.shows(5, 5, RED)
    dialog.close("OK")
    np.testing.assert_array_equal(painted(desk.layer),
                                  (X >= 100) & (X < 198) & (Y >= 50) & (Y < 350))
    desk.undo()
    assert state(desk.image) == before


def test_a_drag_fills_areas_and_skips_lines(show):
    desk = show(new_layer(cells()))
    dialog = desk.open("Seed Fill")
    dialog.drag((50, 200), (390, 200))
    dialog.says("in 4 regions")
    dialog.drag((250, 200), (350, 200), key="shift")
    dialog.says("in 2 regions")
    dialog.close("OK")
    np.testing.assert_array_equal(read(desk.layer),
                                  scripted(cells(), ((50, 200), RED), ((150, 200), RED)))


def test_undo_clear_and_apply(show):
    desk = show(new_layer(FLOWER))
    before = state(desk.image)
    dialog = desk.open("Seed Fill")
    dialog.click_at(*PETAL)
    dialog.click_at(*SUN)
    dialog.shows(*SUN, RED)
    for keys, paint in [("ctrl+z", WHITE), ("ctrl+shift+z", RED)]:
        xdotool("key", keys)
        dialog.shows(*SUN, paint)
    dialog.press("Clear", "button")
    dialog.shows(*PETAL, WHITE)
    xdotool("key", "ctrl+z")
    dialog.says("2 regions")
    assert state(desk.image) == before

    dialog.press("Apply", "button")
    dialog.says("Click an area")
    applied = state(desk.image)
    assert painted(desk.layer)[55, 345]
    dialog.shows(*SUN, RED)
    desk.image.clean_all()
    dialog.click_at(*HEART)
    dialog.says("1 region")
    dialog.press("Apply", "button")
    dialog.says("Click an area")
    dialog.close("OK")
    assert painted(desk.layer)[150, 200]
    desk.undo()
    assert state(desk.image) == applied


def test_a_palette_gives_swatches(show):
    palette = Gimp.Palette.new("mine")
    palette.add_entry("green", color((0, 160, 0)))
    with users_context():
        Gimp.context_set_palette(palette)
    dialog = show(new_layer(FLOWER)).open("Seed Fill")
    dialog.press("#00a000", "button")
    dialog.click_at(*SUN)
    dialog.shows(*SUN, (0, 160, 0))
    dialog.close("Cancel")


def test_lines_show_over_the_flats(show):
    lines = new_layer(LINES)
    flats = call("flats", lines).item
    dialog = show(flats).open("Seed Fill")
    y, x = np.argwhere((LINES[..., 3] == 255) & (X > 300) & (Y < 100))[40]
    dialog.click_at(*SUN)
    dialog.shows(*SUN, RED)
    left, top = dialog.locate(x, y)
    assert np.array(screenshot((left - 1, top - 1, 3, 3)))[..., :3].max(axis=2).min() < 40
    dialog.close("Cancel")


def test_the_keyboard_and_the_remembered_view(show):
    desk = show(new_layer(cells()))
    dialog = desk.open("Seed Fill")
    dialog.says("Click an area")
    xdotool("key", "Right", "Right", "Return")
    dialog.shows(280, 200, RED)
    xdotool("key", "shift+Return")
    dialog.shows(280, 200, WHITE)

    # Zoomed in and panned, the middle of the view is in the last cell.
    x, y, width, height = extents(dialog.find(role="drawing area"))
    middle = x + width // 2, y + height // 2
    xdotool("key", "1", "plus", "plus", "plus", "plus", "plus", "plus")
    for start, end in [(("mousedown", 2), ("mouseup", 2)),
                       (("keydown", "space"), ("keyup", "space"))] * 2:
        xdotool("mousemove", middle[0] + 200, middle[1], "sleep", 0.1, *start, "sleep", 0.1,
                "mousemove", middle[0] - 200, middle[1], "sleep", 0.1, *end)
    xdotool("search", "--name", "^Seed Fill$", "windowsize", "--sync", 1100, 640)
    wait_for(lambda: extents(dialog.find(role="drawing area"))[2] > width, "the new size")
    size = extents(dialog.node)[2:]
    dialog.close("Cancel")

    dialog = desk.open("Seed Fill")
    dialog.says("Click an area")
    assert extents(dialog.node)[2:] == size
    xdotool("key", "Left", "Return")
    dialog.says("1 region")
    dialog.close("OK")
    assert painted(desk.layer)[200, [50, 150, 250, 350]].tolist() == [False, False, False, True]


def test_a_leak_into_a_neighbor(show):
    desk = show(new_layer(cells(gap=8)))
    dialog = desk.open("Seed Fill")
    dialog.click_at(50, 200)
    dialog.says("1 region")
    dialog.shows(170, 200, RED)
    dialog.press("Find leak")
    dialog.click_at(170, 220)
    dialog.says("leaks at the red ring")
    dialog.press("Close gaps up to 7", "button")
    dialog.shows(170, 200, WHITE)
    dialog.close("OK")
    assert painted(desk.layer)[200, 90] and not painted(desk.layer)[:, 105:].any()


@pytest.mark.parametrize("mode", ["grayscale", "indexed"])
def test_a_mode_without_the_color(show, mode):
    layer = new_layer(FLOWER[..., 0] if mode == "grayscale" else FLOWER)
    if mode == "indexed":
        layer.get_image().convert_indexed(0, 0, 16, False, False, "")
    desk = show(layer)
    dialog = desk.open("Seed Fill")
    dialog.says(f"This image is {mode}")
    dialog.click_at(*SUN)
    dialog.press("Convert to RGB")
    dialog.shows(*SUN, RED)
    dialog.close("OK")
    assert painted(layer)[55, 345]


def test_scribbling_on_the_preview(show):
    desk = show(new_layer(cells(gap=30)))
    before = state(desk.image)
    dialog = desk.open("Flat Line Art")
    dialog.says("160,000 px")
    dialog.drag((30, 200), (60, 200))
    dialog.shows(170, 230, RED)
    dialog.set_foreground(color(BLUE))
    dialog.drag((140, 200), (160, 200))
    dialog.shows(170, 230, BLUE)
    dialog.shows(80, 230, RED)
    xdotool("key", "ctrl+z")
    dialog.shows(170, 230, RED)
    xdotool("key", "ctrl+shift+z")
    dialog.shows(170, 230, BLUE)
    dialog.close("OK")

    scribbles, flats, _ = desk.image.get_layers()
    assert not scribbles.get_visible() and painted(scribbles)[200, 45]
    assert painted(flats)[230, 80] and painted(flats, BLUE)[230, 170]
    desk.undo()
    assert state(desk.image) == before


def test_kept_scribbles_are_edited_later(show):
    desk = show(new_layer(cells(gap=30)))
    dialog = desk.open("Flat Line Art")
    dialog.says("160,000 px")
    dialog.click_at(50, 200)
    dialog.set_foreground(color(BLUE))
    dialog.click_at(150, 200)
    dialog.shows(170, 230, BLUE)
    dialog.close("OK")

    dialog = desk.open("Flat Line Art")
    dialog.press("Replace the last")
    dialog.shows(80, 230, RED)
    dialog.click_at(50, 200, "shift")
    dialog.shows(80, 230, BLUE)
    dialog.close("OK")
    scribbles, flats, _ = desk.image.get_layers()
    assert not painted(scribbles).any() and painted(flats, BLUE).all()


def test_flats_again_from_one_color_of_a_group(show):
    lines = new_layer(cells())
    group = call("flats", lines, layer_per_color=True).item
    lines.get_image().set_selected_layers(group.get_children()[:1])
    desk = show(lines)
    dialog = desk.open("Flat Line Art")
    dialog.press("Replace the last")
    dialog.says("160,000 px")
    dialog.click_at(350, 350)
    dialog.shows(350, 300, RED)
    dialog.close("OK")
    assert painted(desk.image.get_layers()[1]).all() and len(desk.image.get_layers()) == 3


def test_a_lost_layer_is_said_plainly(show):
    desk = show(new_layer(FLOWER))
    dialog = desk.open("Seed Fill")
    dialog.click_at(*SUN)
    dialog.says("1 region")
    xdotool("mousemove", 100, 8, "click", 1, "sleep", 0.5)
    desk.image.remove_layer(desk.layer)
    xdotool("search", "--name", "^Seed Fill$", "windowactivate")
    dialog.says("The layer is gone")
    dialog.close("Cancel")


def test_a_lasso_and_repeat(show):
    desk = show(new_layer(cells()))
    select(desk.image, (abs(Y - 200) < 70) & (X < 130))
    dialog = desk.open("Fill Inside Lasso")
    dialog.says("in 1 region")
    dialog.close("OK")
    select(desk.image, (abs(Y - 200) < 70) & (X > 170))
    desk.menu("Filters", "Repeat")
    wait_for(lambda: painted(desk.layer)[200, [50, 150, 250, 350]].tolist()
             == [True, False, True, True], "Repeat Last")


@pytest.mark.parametrize("command", ["Seed Fill", "Flat Line Art"])
def test_work_is_not_discarded_without_a_question(show, command):
    desk = show(new_layer(FLOWER))
    dialog = desk.open(command)
    dialog.shows(*HEART, WHITE) if command == "Seed Fill" else dialog.says("region")
    xdotool("key", "Escape")
    wait_for(lambda: not plug_in_runs(), "a window with no work to close")

    dialog = desk.open(command)
    dialog.set_foreground(color(BLUE))
    dialog.click_at(*SUN)
    dialog.shows(SUN[0], SUN[1] + 20, BLUE)
    for keys in "Escape", "alt+F4":
        xdotool("key", keys)
        question = wait_for(lambda: [window for window in windows("gimp-region-fill")
                                     if window.get_role_name() == "alert"], "the question")[0]
        Window(question).press("Keep Working", "button")
        wait_for(lambda: len(windows("gimp-region-fill")) == 1, "the question to go")
        xdotool("sleep", 0.3)
    dialog.close("OK")
    assert tuple(visible(desk.image)[SUN[1] + 20, SUN[0], :3]) == BLUE


# GIMP 3.0 cannot make the thumbnail of a 16-bit layer for its own list of layers.
@pytest.mark.gimp_complains("_gimp_pixbuf_from_data")
def test_a_picked_color_is_the_pixels_own(show):
    """The columns alternate, so the reduced preview shows neither color."""
    pixels = np.full((2400, 2400, 3), 65535, np.uint16)
    pixels[:, :1200:2], pixels[:, 1:1200:2] = (60001, 2002, 3003), (1001, 2002, 50003)
    layer = new_layer(pixels)
    dialog = show(layer).open("Seed Fill")
    dialog.shows(1800, 1200, WHITE)
    dialog.click_at(600, 1200, key="ctrl")
    xdotool("sleep", 1)
    dialog.click_at(1800, 1200)
    dialog.close("OK")
    assert tuple(read(layer)[1200, 1800]) in map(tuple, pixels[0, :2])
