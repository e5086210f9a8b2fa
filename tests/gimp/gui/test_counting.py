"""Counting and measuring in its own window, and seeds from a file in Seed Fill's."""

import subprocess
import sys

import art
import numpy as np
import pytest
from desk import Atspi, children, click, extents, screenshot, wait_for, xdotool
from gi.repository import Gio
from rig import call, new_layer, painted, read, state
from samples import RED, WHITE, from_cairo, on_white, over
from scipy import ndimage
from shapes import discs

PLACES = [(50, 50, 30), (150, 60, 20), (240, 70, 25), (100, 150, 30), (152, 150, 30)]
NESTED = discs(*PLACES) & ~discs((50, 50, 20)) | discs((50, 50, 8))
PASTE = """
import gi; gi.require_versions({"Gdk": "3.0", "Gtk": "3.0"})
from gi.repository import Gdk, Gtk
print(Gtk.Clipboard.get(Gdk.SELECTION_CLIPBOARD).wait_for_text() or "", end="")
"""


def enter(text):
    xdotool("sleep", 0.3, "type", text)
    xdotool("sleep", 0.3, "key", "Return")


def pasted():
    text = subprocess.check_output([sys.executable, "-c", PASTE], text=True)
    return [line.split("\t") for line in text.splitlines()]


def test_the_table_its_summary_and_the_clipboard(show):
    desk = show(new_layer(on_white(NESTED)))
    before = state(desk.image)
    dialog = desk.open("Count and Measure")
    dialog.says("5 objects")
    dialog.press("Split crowds")
    dialog.says("4 objects")
    table = dialog.find(role="table")
    assert Atspi.Table.get_n_rows(table) == 4
    dialog.says(f"Filled area: count 4, total {discs(*PLACES).sum()}")

    left, _, width, height = extents(table)
    headers = [extents(node) for node in children(table)
               if node.get_role_name() == "table column header" and node.get_name()]
    assert len(headers) > 15 and max(x + across for x, _, across, _ in headers) <= left + width

    dialog.press("Split objects")
    dialog.says("count 5")
    dialog.press("Circularity", "table column header")
    dialog.says("Circularity: count 5")
    dialog.press("Copy", "button")
    assert len(wait_for(pasted, "the copy")) == 6

    dialog.click_at(240, 80)
    wait_for(lambda: Atspi.Table.get_selected_rows(table), "the row")
    dialog.press("Copy", "button")
    wait_for(lambda: len(pasted()) == 2, "one row")
    row = dict(zip(*pasted()))
    assert (row["Centroid X"], row["Area"]) == ("240", str(discs(PLACES[2]).sum()))

    Atspi.Table.add_row_selection(table, 4)
    dialog.press("Solidity", "table column header")
    dialog.says("Solidity: count 5")
    dialog.press("Copy", "button")
    wait_for(lambda: len(pasted()) == 3, "two rows")

    xdotool("search", "--name", "^Count and Measure$", "windowmove", 0, 0, "windowsize", 1300, 1200)
    wait_for(lambda: extents(table)[3] > height + 50, "a taller table")
    dialog.press("Finish", "page tab")
    dialog.find("Number the objects").do_action(0)
    xdotool("search", "--name", "^Count and Measure$", "windowsize", 1040, 708, "sleep", 0.5)
    dialog.close("OK")
    assert [layer.get_name() for layer in desk.image.get_layers()] == ["Numbers", "layer"]
    desk.undo()
    assert state(desk.image) == before


def test_the_scale_is_dragged_and_exported(show, tmp_path):
    dialog = show(new_layer(on_white(NESTED))).open("Count and Measure")
    dialog.says("5 objects")
    dialog.press("Set Scale")
    dialog.drag((20, 110), (100, 113), (220, 114), key="shift")
    dialog.says("How long are these")
    enter("50")
    dialog.says("Type a length with its unit")
    enter(" mm")
    dialog.says("Filled area (mm²)")

    dialog.press("Export Table")
    dialog.other("Save the Report")
    xdotool("sleep", 0.5, "key", "ctrl+a")
    enter(tmp_path / "discs.csv")
    dialog.says("The report is in")
    head, first, *_ = (line.split(",") for line in (tmp_path / "discs.csv").read_text().split())
    assert float(first[head.index("feret_max_mm")]) == pytest.approx(61 / 4, rel=0.01)

    dialog.press("Pixels", "button")
    dialog.says("Filled area: count 5")
    dialog.close("Cancel")


def test_seeds_are_loaded_from_a_spreadsheet(show, tmp_path):
    (tmp_path / "seeds.csv").write_bytes("X;Y;Farbe\r\n345;55;blue;\r\n".encode("utf-16"))
    desk = show(new_layer(over(from_cairo(art.flower()), WHITE)))
    desk.image.set_file(Gio.File.new_for_path(str(tmp_path / "flower.xcf")))
    dialog = desk.open("Seed Fill")
    dialog.press("Load Seeds")
    chooser = dialog.other("Load Seeds")
    click(chooser.find("seeds.csv", "table cell"))
    chooser.press("Open", "button")
    dialog.says("in 1 region")
    dialog.click_at(200, 150)
    dialog.says("in 2 regions")
    dialog.close("OK")
    np.testing.assert_array_equal(read(desk.layer)[[55, 5], [345, 5]], [(0, 0, 255), WHITE])
    assert painted(desk.layer, RED)[150, 200]


def test_a_scale_belongs_to_its_image(show):
    first = show(new_layer(on_white(NESTED)))
    dialog = first.open("Count and Measure")
    dialog.says("5 objects")
    dialog.press("Set Scale")
    dialog.drag((20, 110), (100, 110), (220, 110))
    dialog.says("How long are these")
    enter("50 mm")
    dialog.says("Filled area (mm²)")
    dialog.close("OK")

    for image, words in (first.image.duplicate(), "1 px = 0.2"), (
            new_layer(on_white(NESTED)).get_image(), "Set Scale"):
        dialog = show(image.get_layers()[0]).open("Count and Measure")
        dialog.says(words)
        dialog.close("Cancel")


def test_each_mark_mends_one_thing_and_can_be_undone(show):
    pixels = on_white(discs(*PLACES))
    pixels[discs((240, 160, 22))] = 247
    desk = show(new_layer(pixels))
    before = state(desk.image)
    dialog = desk.open("Count and Measure")
    dialog.says("5 objects")
    dialog.shows(50, 70, (0, 0, 0))

    dialog.click_at(240, 160, key="shift")
    dialog.says("6 objects")
    dialog.press("Object", "toggle button")
    dialog.drag((100, 150), (125, 150), (152, 150))
    dialog.says("5 objects")
    dialog.press("Background", "toggle button")
    dialog.drag((50, 10), (50, 50), (50, 105))
    dialog.says("6 objects")
    dialog.click_at(150, 60)
    dialog.says("5 objects")
    dialog.drag((240, 30), (240, 70), (240, 110))
    dialog.says("6 objects")
    xdotool("key", "ctrl+z")
    dialog.says("5 objects")
    dialog.press("Undo", "button")
    dialog.says("6 objects")
    dialog.close("OK")
    assert state(desk.image) == before

    dialog = show(new_layer(pixels)).open("Count and Measure")
    dialog.says("5 objects")
    dialog.close("Cancel")


def test_a_sheet_becomes_layers_without_the_marked_one(show):
    desk = show(new_layer(on_white(discs(*PLACES[:3]))))
    before = state(desk.image)
    dialog = desk.open("Cut Out")
    dialog.says("around 3 objects")
    dialog.press("Background", "toggle button")
    dialog.click_at(150, 60)
    dialog.says("around 2 objects")
    dialog.choose("A layer for each")
    dialog.close("OK")
    assert [layer.get_width() for layer in desk.image.get_layers()[0].get_children()] == [61, 51]
    desk.undo()
    assert state(desk.image) == before


def test_what_was_erased_shows_faintly_and_is_marked_as_a_script_does(show):
    pixels = on_white(discs(*PLACES[:3]))
    desk, scripted = show(new_layer(pixels)), new_layer(pixels)
    dialog = desk.open("Cut Out")
    dialog.says("around 3 objects")
    dialog.click_at(150, 60, key="ctrl+shift")
    dialog.says("around 2 objects")

    def lightness(x, y):
        return np.mean(screenshot((*dialog.locate(x, y), 8, 8)).convert("L"))

    wait_for(lambda: lightness(140, 50) > 90, "the disc to go")
    dialog.press("Show erased", "check box")
    wait_for(lambda: 30 < lightness(140, 50) < lightness(100, 100) - 60, "the disc to show")
    dialog.close("OK")
    call("outside", scripted, paint="erase", objects="adaptive", marks="150,60=background")
    np.testing.assert_array_equal(read(desk.image.get_layers()[0]), read(scripted))


def test_the_table_is_offered_beside_the_image(show, tmp_path):
    desk = show(new_layer(on_white(NESTED)))
    desk.image.set_file(Gio.File.new_for_path(str(tmp_path / "dish 2.xcf")))
    dialog = desk.open("Count and Measure")
    dialog.says("5 objects")
    dialog.press("Export Table")
    dialog.other("Save the Report")
    xdotool("sleep", 0.8, "key", "Return")
    dialog.says("The report is in")
    assert len((tmp_path / "dish 2.csv").read_text().split()) == 6
    dialog.close("Cancel")


def test_the_previews_numbers_lie_on_their_objects(show):
    y, x = np.indices((300, 600))
    left, right = np.hypot(x - 150, y - 150), np.hypot(x - 450, y - 150)
    objects = (abs(left - 100) < 25) & (x < 170) | (right < 140) & (right % 48 > 16)
    labels = ndimage.label(objects)[0]
    dialog = show(new_layer(on_white(objects))).open("Count and Measure")
    dialog.says("objects")
    dialog.press("Split crowds")
    dialog.press("Finish", "page tab")
    dialog.press("List the objects inside")
    dialog.says("count 4")
    (x0, y0), (x1, y1) = dialog.locate(0, 0), dialog.locate(599, 299)
    labels = ndimage.zoom(labels, ((y1 - y0) / 300, (x1 - x0) / 600), order=0)
    inner = ndimage.binary_erosion(labels, iterations=3)

    def numbered():
        is_light = np.array(screenshot((x0, y0, x1 - x0, y1 - y0)))[..., 1] > 200
        return np.unique(labels[is_light & inner]).tolist() == [1, 2, 3, 4]

    wait_for(numbered, "a white number on each black object")
    dialog.close("Cancel")
