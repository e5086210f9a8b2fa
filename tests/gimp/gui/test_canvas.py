"""The live filters on GIMP's own canvas."""

import time
from pathlib import Path

import art
import numpy as np
import pytest
from desk import (Window, click, color_at, drag, extents, plug_in_runs, users_context, wait_for,
                  walk, windows, xdotool)
from filters import Page, append
from gi.repository import Gimp
from meddler import meddling
from rig import call, color, load, new_layer, read, save, state, visible
from samples import BLACK, BLUE, RED, WHITE, from_cairo, over

FLOWER = over(from_cairo(art.flower()), WHITE)
MENU = ("Filters", "Region Fill")


def becomes(point, paint):
    wait_for(lambda: color_at(point) == paint, f"{paint} at {point}")


def take_brush(place, paint):
    with users_context():
        Gimp.context_set_foreground(color(paint))
        Gimp.context_set_brush_size(12)
    xdotool("mousemove", *place(200, 390), "key", "p")


def filter_dialogs():
    return [window for window in windows("gimp") if " Effect" in window.get_name()]


def filter_dialog():
    dialog = Window(wait_for(filter_dialogs, "the dialog")[0])
    xdotool("search", "--name", " Effect", "windowmove", 650, 0)
    return dialog


def start_live_color(desk):
    """Scribbles is also selected for a moment while the page is being made."""
    desk.menu(*MENU, "Start Live Color")
    wait_for(lambda: desk.image.get_selected_layers()[0].get_name() == "Scribbles"
             and not plug_in_runs(), "the page")


def test_live_color_from_the_menu_to_flats(show):
    lines = new_layer(FLOWER)
    desk = show(lines)
    before = state(desk.image)
    start_live_color(desk)
    desk.undo()
    assert state(desk.image) == before and not lines.get_filters()

    start_live_color(desk)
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
    desk.menu(*MENU, "Coloring", "Convert Live Color to Flats")
    wait_for(lambda: len(desk.image.get_layers()[0].get_children()) == 3, "the flats")
    becomes(place(30, 25), BLUE)
    desk.undo()
    np.testing.assert_array_equal(visible(desk.image), live)


def test_scribbles_are_shown_from_the_menu(show):
    page = Page(new_layer(FLOWER))
    page.brush(BLUE, (30, 30), size=30)
    desk = show(page.lines)
    place = desk.locate()
    across = [place(x, 30) for x in range(30, 45)]
    wait_for(lambda: set(map(color_at, across)) == {BLUE}, "clean flats")
    desk.menu(*MENU, "Coloring", "Show or Hide")
    wait_for(lambda: set(map(color_at, across)) != {BLUE}, "the outline")


def two_color_page(show, pixels=FLOWER):
    page = Page(new_layer(pixels))
    page.brush(BLUE, (20, 20))
    page.brush(RED, (345, 55))
    return page, show(page.lines)


@pytest.mark.parametrize("pixels", [FLOWER, from_cairo(art.flower())], ids=["paper", "clear"])
def test_the_canvas_follows_changes_far_from_where_they_are_made(show, pixels):
    page, desk = two_color_page(show, pixels)
    page.set(unmarked="empty")
    page.image.set_selected_layers([page.lines])
    place = desk.locate()
    far = place(60, 250)
    becomes(far, BLUE)
    take_brush(place, BLACK)
    drag([place(-4, 60), place(30, 60), place(60, 60), place(60, 30), place(60, -4)], 0.05)
    wait_for(lambda: color_at(far) != BLUE, "the colors to follow the line")
    xdotool("key", "ctrl+z")
    becomes(far, BLUE)

    page.image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 40, 40)
    page.scribbles.edit_clear()
    Gimp.displays_flush()
    wait_for(lambda: color_at(far) != BLUE, "the colors to follow the erased dab")


def test_a_merge_straight_after_a_stroke_has_the_new_colors(show):
    page, desk = two_color_page(show)
    place = desk.locate()
    take_brush(place, WHITE)
    xdotool("mousemove", *place(200, 150), "mousedown", 1, "sleep", 0.1,
            "mousemove", *place(205, 150), "sleep", 0.1)
    assert color_at(place(200, 170)) != WHITE
    xdotool("mouseup", 1)
    wait_for(page.image.is_dirty, "the stroke")
    assert tuple(read(page.image.flatten())[170, 200]) == WHITE


CHANGES = {
    "rotate": lambda page: page.image.rotate(Gimp.RotationType.DEGREES90),
    "scale down": lambda page: page.image.scale(200, 150),
    "crop": lambda page: page.image.crop(200, 150, 30, 10),
    "move": lambda page: page.lines.transform_translate(30, 40),
    "turn the group": lambda page: page.group.transform_rotate(0.5, True, 0, 0),
    "merge down": lambda page: page.image.merge_down(page.group.get_children()[0],
                                                     Gimp.MergeType.CLIP_TO_IMAGE),
    "flatten": lambda page: page.image.flatten(),
}


def test_undo_gives_the_page_back(show, tmp_path):
    page, desk = two_color_page(show, FLOWER[:300].copy())
    before = visible(page.image)
    for name, change in CHANGES.items():
        page.image.clean_all()
        change(page)
        visible(page.image)
        desk.undo()
        assert np.array_equal(visible(page.image), before), name
        assert np.array_equal(read(page.lines), FLOWER[:300]), name
        assert np.array_equal(visible(load(save(page.image, tmp_path / "page.png"))), before), name
    call("live-to-flats", page.group)
    np.testing.assert_array_equal(visible(page.image), before)


def test_a_page_of_release_1_1_is_moved_in_one_step(show):
    image = load(Path(__file__).parents[1] / "batch" / "xcf-1.1" / "color-clear.xcf")
    group, before = image.get_layers()[0], visible(image)
    desk = show(group)
    desk.menu(*MENU, "Start Live Color")
    wait_for(lambda: not group.get_filters() and not plug_in_runs(), "the new page")
    desk.undo()
    assert group.get_filters()
    np.testing.assert_array_equal(visible(image), before)


@pytest.mark.parametrize("answer, mode", [("Convert to RGB", "RGB"), ("Keep Grayscale", "GRAY")])
def test_starting_on_a_gray_file_offers_to_convert(show, answer, mode):
    desk = show(new_layer(FLOWER[..., 0].copy()))
    question = desk.open(*MENU, "Start Live Color")
    question.says("grayscale")
    question.close(answer)
    assert desk.image.get_base_type() == getattr(Gimp.ImageBaseType, mode)
    assert desk.image.get_selected_layers()[0].get_name() == "Scribbles"
    desk.undo()


def test_the_seed_is_picked_on_the_canvas(show):
    layer = new_layer(FLOWER, (20, 10), (440, 420))
    desk = show(layer)
    place = desk.locate()
    desk.menu(*MENU, "Layer Effects", "Seed Fill")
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


@pytest.mark.parametrize("command", ["Contour Fill", "Fill Holes", "Cut Out"])
def test_each_dialog_previews(show, command):
    desk = show(new_layer(FLOWER))
    point = desk.locate()(*((30, 30) if "Cut" in command else (345, 55)))
    desk.menu(*MENU, "Layer Effects", command)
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


def test_the_colors_follow_a_stroke_when_no_thread_can_be_started(show):
    page, desk = two_color_page(show)
    place = desk.locate()
    take_brush(place, WHITE)
    with meddling("fail threads"):
        drag([place(200, 150), place(205, 150)], 0.1)
        becomes(place(200, 170), WHITE)


def test_the_move_tool_in_a_group_with_a_mask(show):
    page, desk = two_color_page(show)
    page.group.add_mask(page.group.create_mask(Gimp.AddMaskType.WHITE))
    page.image.set_selected_layers([page.scribbles])
    place = desk.locate()
    xdotool("mousemove", *place(200, 390), "key", "m", "keydown", "shift")
    drag([place(100 - 9 * i, 100 + 9 * i) for i in range(3)], 0.1)
    xdotool("keyup", "shift")
    wait_for(lambda: page.scribbles.get_offsets()[1] < -15, "the move")
    becomes(place(345, 38), RED)


def settings_dialogs():
    return [window for window in windows("gimp") if window.get_name() == "Live Color"]


def edit_the_settings(desk):
    """By the fx of Scribbles, which is in the third column of the Layers dialog."""
    def edit_buttons():
        return [node for node in walk(desk.window.node)
                if node.get_description().startswith("Edit the selected filter")]

    row = desk.window.find("Scribbles", "table cell")
    column = desk.window.find(role="table column header", index=2)
    xdotool("mousemove", extents(column)[0] + 15, extents(row)[1] + 15, "sleep", 0.2, "click", 1)
    edit = wait_for(edit_buttons, "the list of filters")[0]
    left, top, _, height = extents(edit)
    xdotool("sleep", 0.5, "mousemove", left + 70, top - height, "sleep", 0.2, "click", 1)
    click(edit)
    dialog = Window(wait_for(settings_dialogs, "the settings")[0])
    # The list stays open until the next click. This one is just beyond the last menu, which the
    # dialog does not cover.
    left, top, width, _ = extents(desk.window.find("Help", "menu"))
    xdotool("mousemove", left + width + 15, top + 10, "sleep", 0.2, "click", 1)
    wait_for(lambda: not edit_buttons(), "the list to close")
    return dialog


@pytest.mark.parametrize("second", [False, True], ids=["first-dialog", "second-filter"])
@pytest.mark.parametrize("command, filters", [
    (["Start Live Color"], 1), (["Coloring", "Convert Live Color to Flats"], 0)],
    ids=["start", "convert"])
def test_commands_while_the_settings_are_open(show, second, command, filters):
    """A click on the canvas after OK makes GIMP 3.0 add the filter again, and open its dialog."""
    page, desk = two_color_page(show, from_cairo(art.flower()))
    page.image.set_selected_layers([page.scribbles])
    place, before = desk.locate(), visible(page.image)
    dialog = edit_the_settings(desk)
    if second:
        dialog.press("OK")
        wait_for(lambda: not settings_dialogs(), "OK")
        xdotool("mousemove", *place(30, 30), "sleep", 0.3, "click", 1, "sleep", 1, "click", 1)
        if Gimp.version().startswith("3.0"):
            wait_for(lambda: len(page.scribbles.get_filters()) == 2, "the second filter")
    np.testing.assert_array_equal(visible(page.image), before)

    desk.menu(*MENU, *command)
    wait_for(lambda: len(page.scribbles.get_filters()) == filters and not plug_in_runs()
             and not settings_dialogs(), "the command")
    np.testing.assert_array_equal(visible(page.image), before)


@pytest.mark.parametrize("reopens", [False, True])
def test_undoing_a_crop_of_a_duplicated_page(show, reopens, tmp_path):
    """GIMP 3.0 cannot undo it for any group, until the file is reopened. The manual says so."""
    def survives(group):
        image = group.get_image()
        image.insert_layer(group.copy(), None, 0)
        image.remove_layer(group)
        if reopens:
            image = load(save(image, tmp_path / "page.xcf"))
        desk, before = show(image.get_layers()[0]), visible(image)
        image.crop(200, 150, 30, 10)
        desk.undo()
        return np.array_equal(visible(image), before)

    plain = new_layer(FLOWER)
    group = Gimp.GroupLayer.new(plain.get_image(), "plain")
    plain.get_image().insert_layer(group, None, 0)
    plain.get_image().reorder_item(plain, group, 0)
    page = Page(new_layer(FLOWER))
    page.brush(BLUE, (20, 20))
    can_undo = reopens or not Gimp.version().startswith("3.0")
    assert (survives(group), survives(page.group)) == (can_undo, can_undo)
