"""The live filters on GIMP's own canvas."""

import time

import art
import numpy as np
import pytest
from desk import Window, click, color_at, drag, users_context, wait_for, walk, windows, xdotool
from filters import Page, append
from gi.repository import Gimp
from rig import BLUE, RED, WHITE, call, color, from_cairo, new_layer, over, read, state, visible

FLOWER = over(from_cairo(art.flower()), WHITE)
LIVE = ("Filters", "Region Fill", "Live")


def becomes(point, paint):
    wait_for(lambda: color_at(point) == paint, f"{paint} at {point}")


def take_brush(place, paint):
    with users_context():
        Gimp.context_set_foreground(color(paint))
        Gimp.context_set_brush_size(12)
    xdotool("mousemove", *place(200, 390), "key", "p")


def filter_dialogs():
    return [window for window in windows("gimp") if window.get_name().startswith("Live ")]


def filter_dialog():
    dialog = Window(wait_for(filter_dialogs, "the dialog")[0])
    xdotool("search", "--name", "^Live ", "windowmove", 930, 0)
    return dialog


def test_live_color_from_the_menu_to_flats(show):
    lines = new_layer(FLOWER)
    desk = show(lines)
    before = state(desk.image)
    desk.menu(*LIVE, "Start Live Color")
    wait_for(lambda: desk.image.get_selected_layers()[0].get_name() == "Scribbles", "the page")
    desk.undo()
    assert state(desk.image) == before and not lines.get_filters()

    desk.menu(*LIVE, "Start Live Color")
    wait_for(lambda: desk.image.get_selected_layers()[0].get_name() == "Scribbles", "the page")
    place = desk.locate()
    take_brush(place, BLUE)
    drag([place(20, 20), place(40, 30)])
    becomes(place(345, 38), BLUE)
    take_brush(place, RED)
    drag([place(340, 62), place(350, 62)])
    becomes(place(345, 38), RED)
    xdotool("key", "ctrl+z")
    becomes(place(345, 38), BLUE)
    xdotool("key", "ctrl+y")
    becomes(place(345, 38), RED)

    live = visible(desk.image)
    desk.image.clean_all()
    desk.menu(*LIVE, "Convert to Flats")
    wait_for(lambda: len(lines.get_parent().get_children()) == 3, "the flats")
    becomes(place(30, 25), BLUE)
    desk.undo()
    np.testing.assert_array_equal(visible(desk.image), live)


def test_scribbles_are_hidden_from_the_menu(show):
    page = Page(new_layer(FLOWER))
    page.brush(BLUE, (30, 30), size=30)
    desk = show(page.lines)
    place = desk.locate()
    assert color_at(place(30, 30)) != BLUE
    desk.menu(*LIVE, "Show or Hide")
    becomes(place(30, 30), BLUE)


def test_the_seed_is_picked_on_the_canvas(show):
    layer = new_layer(FLOWER, (20, 10), (440, 420))
    desk = show(layer)
    place = desk.locate()
    desk.menu(*LIVE, "Seed Fill")
    dialog = filter_dialog()
    becomes(place(60, 60), RED)
    click(next(node for node in walk(dialog.node) if "Pick coordinates" in node.get_description()))
    xdotool("mousemove", *place(365, 75), "sleep", 0.2, "click", 1)
    becomes(place(365, 50), RED)
    becomes(place(60, 60), WHITE)
    dialog.press("OK")
    wait_for(lambda: not filter_dialogs(), "OK")

    theirs = new_layer(FLOWER, (20, 10), (440, 420))
    call("seed", theirs, x=365, y=75, color=RED)
    np.testing.assert_array_equal(visible(desk.image), visible(theirs.get_image()))
    np.testing.assert_array_equal(read(layer), FLOWER)


@pytest.mark.parametrize("command", ["Contour Fill", "Fill Holes", "Fill Outside Contour"])
def test_each_dialog_previews(show, command):
    desk = show(new_layer(FLOWER))
    point = desk.locate()(*((30, 30) if "Outside" in command else (345, 55)))
    desk.menu(*LIVE, command)
    dialog = filter_dialog()
    wait_for(lambda: color_at(point) != WHITE, "the preview")
    dialog.press("Cancel")
    becomes(point, WHITE)


def test_zoomed_out_a_thin_line_holds_until_it_is_erased(show):
    pixels = np.full((3000, 3000, 3), 255, np.uint8)
    pixels[:, 1501] = 0
    layer = new_layer(pixels)
    append("seed", layer, color=RED)
    desk = show(layer)
    place = desk.locate()
    becomes(place(700, 700), RED)
    time.sleep(0.3)
    assert color_at(place(2500, 700)) == WHITE
    take_brush(place, WHITE)
    drag([place(1400, 2000), place(1600, 2000)])
    becomes(place(2500, 700), RED)
    xdotool("key", "ctrl+z")
    becomes(place(2500, 700), WHITE)
