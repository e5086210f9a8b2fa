"""Each dialog, from the menu, by mouse."""

import os
import shutil
from pathlib import Path

import art
import numpy as np
import pytest
from desk import Atspi, click, color_at, extents, wait_for, walk, xdotool
from gi.repository import Gimp
from photos import AUTOMATIC, SPREADING
from rig import add_layer, call, new_layer, painted, read, select, selection, state
from samples import BLUE, BOX, RED, WHITE, from_cairo, over, picture, rgb
from scipy import ndimage

FLOWER = over(from_cairo(art.flower(gap=6)), WHITE)
WASHERS = over(from_cairo(art.washers()), WHITE)
PARTS = WASHERS @ np.array([54, 183, 19]) < 128 * 256


def scripted(name, pixels, **arguments):
    layer = new_layer(pixels)
    return call(name, layer, **{"color": RED, **arguments}), read(layer)


def test_seed_click_ok_undo(show):
    result, expected = scripted("seed", FLOWER, x=270, y=150, more_seeds="200,150")
    desk = show(new_layer(FLOWER, (-30, 20), (400, 400)))
    before = state(desk.image)
    dialog = desk.open("Seed Fill")
    assert extents(dialog.node)[2] <= 1366 and extents(dialog.node)[3] <= 700
    dialog.says("Click an area")

    dialog.click_at(240, 170)
    dialog.click_at(115, 290)
    dialog.click_at(170, 170)
    dialog.says("3 regions")
    dialog.click_at(115, 290, "shift")
    dialog.says(f"{result.area:,.0f} px in 2 regions")
    dialog.shows(255, 170, RED)
    assert state(desk.image) == before

    dialog.close("OK")
    np.testing.assert_array_equal(read(desk.layer), expected)
    desk.undo()
    assert state(desk.image) == before


def test_cancel_changes_nothing(show):
    desk = show(new_layer(FLOWER))
    before = state(desk.image)
    dialog = desk.open("Seed Fill")
    dialog.press("Region", "page tab")
    dialog.press("Look at all visible layers")
    dialog.click_at(50, 50)
    dialog.shows(20, 20, RED)
    dialog.close("Cancel")
    assert state(desk.image) == before and not desk.image.is_dirty()


def test_a_leak_is_shown_and_mended(show):
    desk = show(new_layer(FLOWER))
    dialog = desk.open("Seed Fill")
    dialog.click_at(345, 55)
    dialog.press("Show leaks")
    dialog.says("leaks at the red ring")
    dialog.press("Close gaps up to", "button")
    dialog.says("px in 1 region")
    dialog.close("OK")
    assert painted(desk.layer)[55, 345] and painted(desk.layer).sum() < 3200


def test_the_preview_follows_the_image(show):
    colors = new_layer(np.full((9, 9, 3), 255, np.uint8))
    lines = add_layer(colors.get_image(), rgb(picture(BOX)), name="lines")
    colors.get_image().set_selected_layers([colors])
    desk = show(colors)
    dialog = desk.open("Seed Fill")
    dialog.press("Region", "page tab")
    dialog.choose("lines")
    dialog.click_at(0, 0)
    dialog.says("32 px")

    for change, words in [(lambda: lines.fill(Gimp.FillType.WHITE), "81 px"),
                          (lambda: desk.image.remove_layer(lines), "no longer exists")]:
        xdotool("mousemove", 100, 8, "click", 1, "sleep", 0.5)
        change()
        xdotool("search", "--name", "^Seed Fill$", "windowactivate")
        dialog.says(words)
    dialog.close("Cancel")


def test_a_color_is_picked_from_the_preview(show):
    pixels = rgb(picture(BOX))
    pixels[picture(BOX) == 0] = BLUE
    pixels[3, 3] = 0
    desk = show(new_layer(pixels))
    dialog = desk.open("Seed Fill")
    dialog.click_at(4, 4)
    dialog.choose("Up to a border")
    dialog.says("80 px")
    click(dialog.find("Pick this color", "toggle button"))
    dialog.click_at(1, 4)
    dialog.says("25 px")
    dialog.close("Cancel")


def test_settings_are_remembered_repeated_and_reset(show):
    colors = new_layer(np.full((9, 9, 3), 255, np.uint8))
    add_layer(colors.get_image(), rgb(picture(BOX)), name="lines")
    colors.get_image().set_selected_layers([colors])
    desk = show(colors)
    dialog = desk.open("Seed Fill")
    dialog.click_at(6, 6)
    dialog.press("Region", "page tab")
    dialog.choose("lines")
    dialog.says("25 px")
    dialog.close("OK")
    desk.undo()

    desk.menu("Filters", "Repeat")
    wait_for(lambda: painted(colors)[2:7, 2:7].all() and not painted(colors)[0, 0], "Repeat Last")

    dialog = show(new_layer(rgb(picture("..#./..#./..#.")))).open("Seed Fill")
    dialog.press("Advanced", "page tab")
    assert [dialog.find(role="spin button", index=i).get_current_value() for i in (0, 1)] == [3, 2]
    dialog.press("Reset", "button")
    dialog.press("Reset to Factory")
    dialog.says("Click an area")
    dialog.click_at(0, 0)
    dialog.says("6 px")
    dialog.close("Cancel")


def test_settings_stored_by_release_1_0(show):
    shutil.copytree(Path(__file__).parent / "settings-1.0",
                    Path(Gimp.directory(), "plug-in-settings"))
    _, expected = scripted("seed", FLOWER, x=345, y=55, gap=8, tolerance=30, color="black",
                           more_seeds="200,150=#00ff00")
    desk = show(new_layer(FLOWER))
    call("seed", desk.layer, run_mode=Gimp.RunMode.WITH_LAST_VALS)
    np.testing.assert_array_equal(read(desk.layer), expected)
    desk.undo()

    # The same settings, as a preset.
    last = next(Path(Gimp.directory(), "plug-in-settings").iterdir())
    shutil.copy(last, last.with_suffix(".default"))
    dialog = desk.open("Seed Fill")
    dialog.says("Click an area")
    dialog.press("Load Saved", "button")
    dialog.says("2 regions")
    dialog.close("OK")
    np.testing.assert_array_equal(read(desk.layer), expected)


def test_a_new_dialog_forgets_the_last_seeds(show):
    desk = show(new_layer(FLOWER))
    dialog = desk.open("Seed Fill")
    dialog.click_at(270, 150)
    dialog.click_at(200, 150)
    dialog.says("2 regions")
    dialog.close("OK")
    desk.undo()

    dialog = desk.open("Seed Fill")
    dialog.says("Click an area")
    dialog.shows(255, 150, WHITE)
    dialog.click_at(145, 272)
    dialog.says("1 region")
    dialog.close("OK")
    assert painted(desk.layer)[272, 145] and not painted(desk.layer)[150].any()


def test_a_remembered_report_is_only_suggested(show, tmp_path):
    report = tmp_path / "precious.csv"
    report.write_text("precious")
    desk = show(new_layer(WASHERS))
    name = "GimpProcedureConfigRun-plug-in-region-fill-contour"
    settings = f'(min-area 3000)\n(report "{report.as_uri()}")\n'
    desk.image.attach_parasite(Gimp.Parasite.new(f"{name}-last", 1, settings.encode() + b"\0"))

    count = call("contour", desk.layer, run_mode=Gimp.RunMode.WITH_LAST_VALS).count
    assert 0 < count < 12 and report.read_text() == "precious"
    dialog = desk.open("Contour Fill")
    dialog.says(f"in {count} objects")
    dialog.close("OK")
    assert report.read_text() == "precious"
    assert b"precious" not in bytes(desk.image.get_parasite(f"{name}-last").get_data())

    desk.image.attach_parasite(Gimp.Parasite.new(f"{name}-last".replace("contour", "measure"), 1,
                                                 b"(auto-min-area no)" + settings.encode() + b"\0"))
    dialog = desk.open("Count and Measure")
    dialog.says(f"{count} objects")
    dialog.press("Export Table")
    dialog.other("Save the Report").press("Save", "button")
    question = dialog.other("Question")
    assert report.read_text() == "precious"
    question.press("Replace")
    dialog.says("The report is in")
    assert len(report.read_text().splitlines()) == 1 + count
    dialog.close("Cancel")


@pytest.mark.parametrize("paint", ["Pattern", "Gradient", "Transparency"])
def test_other_paints(show, paint):
    desk = show(new_layer(FLOWER))
    before = state(desk.image)
    dialog = desk.open("Seed Fill")
    dialog.choose("Another layer")
    dialog.click_at(0, 0)
    dialog.says("no source")
    dialog.choose(paint)
    dialog.says("px in 1 region")
    dialog.close("OK")
    assert (read(desk.layer)[:99, :99] != 255).any() and (read(desk.layer)[390] == 255).all()
    desk.undo()
    assert state(desk.image) == before


def test_contour_table_and_click(show):
    desk = show(new_layer(WASHERS))
    before = state(desk.image)
    dialog = desk.open("Count and Measure")
    dialog.says("12 objects")

    labels, _ = ndimage.label(PARTS)
    smallest = 1 + np.bincount(labels.ravel())[1:].argmin()
    y, x = np.unravel_index(ndimage.distance_transform_edt(labels == smallest).argmax(),
                            labels.shape)
    dialog.press("Numbers")
    dialog.press("Area", "table column header")
    wait_for(lambda: dialog.find(role="table cell").get_name() == str(smallest), "the sorting")
    click(dialog.find(role="table cell"))
    wait_for(lambda: np.subtract(*color_at(dialog.locate(x, y))[::2]) > 100, "the orange tint")
    dialog.close("Cancel")

    dialog = desk.open("Contour Fill")
    dialog.says("in 12 objects")
    dialog.click_at(x, y)
    dialog.says("in 1 object")
    dialog.close("OK")
    np.testing.assert_array_equal(painted(desk.layer),
                                  ndimage.binary_fill_holes(labels == smallest))
    desk.undo()
    assert state(desk.image) == before


def test_holes_and_the_threshold_button(show):
    faint = (WASHERS // 4 + 190).astype(np.uint8)
    desk = show(new_layer(faint))
    dialog = desk.open("Fill Holes")
    dialog.says("in 30 holes")
    dialog.choose("Dark")
    dialog.says("in 0 holes")
    dialog.press("Auto", "button")
    dialog.says("in 30 holes")
    dialog.press("Show objects")
    assert any(Atspi.Text.get_text(node, 0, -1) == "No limit" for node in walk(dialog.node)
               if node.get_role_name() == "spin button")
    y, x = np.unravel_index(ndimage.distance_transform_edt(PARTS).argmax(), PARTS.shape)
    dialog.shows(x, y, (0, 0, 0))
    dialog.close("OK")
    assert (read(desk.layer)[ndimage.binary_erosion(ndimage.binary_fill_holes(PARTS))] < 240).all()


def test_holes_in_the_selection(show):
    layer = new_layer(WASHERS)
    select(layer.get_image(), PARTS)
    desk = show(layer)
    dialog = desk.open("Select", "Fill Holes in Selection")
    dialog.says("in 30 holes")
    dialog.close("OK")
    np.testing.assert_array_equal(selection(desk.image), ndimage.binary_fill_holes(PARTS) * 255)
    desk.undo()
    np.testing.assert_array_equal(selection(desk.image), PARTS * 255)


def test_outside(show):
    desk = show(new_layer(WASHERS))
    dialog = desk.open("Cut Out")
    dialog.says("around 12 objects")
    dialog.close("OK")
    np.testing.assert_array_equal(read(desk.layer),
                                  scripted("outside", WASHERS, paint="erase", open_holes="auto",
                                           **AUTOMATIC)[1])


def test_a_slider_takes_over_until_reset(show):
    desk = show(new_layer(FLOWER))
    chosen = scripted("outside", FLOWER, **AUTOMATIC)[0].used_gap
    dialog = desk.open("Cut Out")
    gap = dialog.find("Close gaps", "spin button")
    wait_for(lambda: gap.get_current_value() == chosen > 0, "the chosen gap")
    gap.set_current_value(1)
    by_hand = scripted("outside", FLOWER, **{**AUTOMATIC, "auto_gap": False, "gap": 1})[0]
    dialog.says(f"{by_hand.area:,.0f} px")

    dialog.press("Reset", "button")
    dialog.press("Reset to Factory")
    wait_for(lambda: gap.get_current_value() == chosen, "the chosen gap again")
    dialog.close("Cancel")


def test_a_blank_page_is_named(show):
    dialog = show(new_layer(np.full((99, 99, 3), 240, np.uint8))).open("Cut Out")
    dialog.says("looks blank")
    dialog.close("Cancel")


def test_cavities_take_the_whole_stack(show):
    lid = np.where(ndimage.binary_fill_holes(picture(BOX) == 0), 0, 255).astype(np.uint8)
    image = new_layer(lid).get_image()
    middle = [add_layer(image, cut) for cut in (picture(BOX), picture(BOX), lid)][:2]
    image.get_layers()[0].resize(8, 8, 0, 0)
    desk = show(middle[0])
    before = state(image)
    dialog = desk.open("Fill Cavities")
    dialog.says("50 voxels in 1 cavity")
    dialog.shows(4, 4, (0, 0, 0))
    dialog.close("OK")
    assert all((read(layer) == lid).all() for layer in middle)
    desk.undo()
    assert state(image) == before


def test_flats(show):
    desk = show(new_layer(FLOWER))
    before = state(desk.image)
    dialog = desk.open("Flat Line Art")
    dialog.says("160,000 px")
    dialog.close("OK")
    np.testing.assert_array_equal(read(desk.image.get_layers()[0]),
                                  read(call("flats", new_layer(FLOWER), **SPREADING).item))
    desk.undo()
    assert state(desk.image) == before


def test_flats_from_the_scribbles_layer_twice(show):
    lines = new_layer(from_cairo(art.flower(gap=6)))
    dabs = np.zeros((400, 400, 4), np.uint8)
    dabs[15:25, 15:25], dabs[145:155, 265:275] = (*BLUE, 255), (*RED, 255)
    scribbles = add_layer(lines.get_image(), dabs, name="dabs")
    lines.set_name("ink")

    lines.get_image().set_selected_layers([scribbles])
    desk = show(scribbles)
    dialog = desk.open("Flat Line Art")
    dialog.says("looks like the scribbles")
    dialog.press('Use "ink"', "button")
    dialog.shows(255, 150, RED)
    dialog.shows(50, 20, BLUE)
    dialog.close("OK")
    before = state(desk.image)
    desk.image.clean_all()

    dialog = desk.open("Flat Line Art")
    dialog.says("160,000 px")
    dialog.press("Replace the last")
    dialog.close("OK")
    assert desk.image.get_layers()[:2] == [scribbles, lines] and len(desk.image.get_layers()) == 3
    assert tuple(read(desk.image.get_layers()[2])[150, 255]) == (*RED, 255)
    desk.undo()
    assert state(desk.image) == before


def test_the_dialog_answers_while_a_slow_method_runs(show):
    walls = np.random.default_rng(0).random((2000, 2000)) < 0.15
    walls[:3, :3] = False
    dialog = show(new_layer(np.where(walls, 0, 255).astype(np.uint8))).open("Seed Fill")
    dialog.press("Advanced", "page tab")
    dialog.set_number(0, 1)
    dialog.says("px in 1 region")
    dialog.choose("Fixed-memory")
    dialog.says("very slow")
    dialog.close("Cancel")


def test_zooming_shows_single_pixels(show):
    levels = np.full((1500, 1500), 255, np.uint8)
    levels[749:752, 749:752] = 0
    dialog = show(new_layer(levels)).open("Seed Fill")
    dialog.click_at(20, 20)
    dialog.says("2,249,991 px")
    for _ in range(8):
        dialog.press("Zoom In")
    dialog.press("Clear", "button")
    click(dialog.find(role="drawing area"))
    wait_for(lambda: any(node.get_name() == "9 px in 1 region" for node in walk(dialog.node)), "9")
    dialog.close("Cancel")


@pytest.mark.parametrize("way", ["button", "F1"])
def test_help_opens_the_installed_page(show, way):
    opened = Path(os.environ["REGION_FILL_OPENED"])
    opened.unlink(missing_ok=True)
    dialog = show(new_layer(FLOWER)).open("Fill Holes")
    dialog.says("holes")
    if way == "button":
        dialog.press("Help", "button")
    else:
        xdotool("search", "--name", "^Fill Holes$", "windowactivate", "--sync")
        xdotool("key", "F1")
    page = Path(wait_for(lambda: opened.exists() and opened.read_text().strip(), "the browser"))
    assert page.name == "fill-holes.html" and "Fill Holes</h1>" in page.read_text()
    dialog.close("Cancel")
