"""Steps that could crash GIMP or lose the colors of a live page."""

from pathlib import Path

import numpy as np
import pytest
from filters import Page, append, new_filter
from gi.repository import Gimp, Gio
from meddler import meddling
from menus import LOST_LINK, all_layers, read_log
from rig import assert_refused, call, load, new_layer, save, visible
from samples import BLACK, BLUE, RED, WHITE
from test_live_next import (KINDS, MERGE, SKY, SUN, add_layer_above, any_page, assert_alike,
                            assert_exports_as_shown, at, colored_page, filtered, look,
                            wall_off_the_corner)


def count_warnings():
    """That a link is lost. They come when GIMP shows the image."""
    Gimp.displays_flush()
    Gimp.get_images()
    return read_log().count(LOST_LINK)


@any_page
@pytest.mark.parametrize("moved", ["scribbles", "lines"])
def test_moving_a_layer_in_a_group_with_a_mask(kind, moved):
    page, twin = colored_page(kind), colored_page(kind)
    page.group.add_mask(page.group.create_mask(Gimp.AddMaskType.WHITE))
    for each in page, twin:
        getattr(each, moved).transform_translate(13, 9)
    assert_alike(look(page.image), look(twin.image))


def test_scribbles_inside_their_own_art_do_not_hang_a_copy():
    page = colored_page("group")
    page.image.reorder_item(page.scribbles, page.lines, 0)
    assert_alike(look(page.image.duplicate()), look(page.image))


def test_a_layer_that_outlives_its_image():
    start = len(read_log())
    with meddling("leak layers"):
        pages = [colored_page(kind) for kind in KINDS]
    for page in pages:
        visible(page.image)
        page.image.delete()
    assert at(colored_page("clear").image, SKY) == [BLUE] and "CRITICAL" not in read_log()[start:]


@any_page
def test_a_copy_of_a_page_keeps_to_its_own_hidden_art(kind):
    page = colored_page(kind)
    page.lines.set_visible(False)
    page.image.resize(780, 400, 0, 0)
    copy = page.group.copy()
    page.image.insert_layer(copy, None, 0)
    copy.transform_translate(390, 0)
    wall_off_the_corner(page)
    assert at(page.image, SKY) != at(page.image, (390 + SKY[0], SKY[1])) == [BLUE]


@any_page
@pytest.mark.parametrize("below", [0, 1])
def test_of_two_copies_of_the_art_a_saved_file_follows_the_same(kind, below, tmp_path):
    page = colored_page(kind)
    copy = page.lines.copy()
    page.image.insert_layer(copy, page.lines.get_parent(), below)
    copy.transform_translate(0, 30)
    assert_exports_as_shown(page.image, tmp_path / "page.xcf")


def test_a_page_that_lost_its_link_is_not_exported_with_the_lines_of_its_copy(tmp_path):
    page = colored_page("paper")
    page.image.resize(780, 400, 0, 0)
    copy = page.group.copy()
    page.image.insert_layer(copy, None, 0)
    copy.transform_translate(390, 0)
    page.lines.merge_filters()
    assert_exports_as_shown(page.image, tmp_path / "page.png")


@pytest.mark.parametrize("moved", [0, 1])
def test_copies_of_scribbles_that_lost_their_art_are_each_exported_in_place(moved, tmp_path):
    page = colored_page("clear")
    page.image.remove_layer(page.lines)
    copy = page.scribbles.copy()
    page.image.insert_layer(copy, page.group, 0)
    copy.set_opacity(50)
    (copy, page.scribbles)[moved].transform_translate(20, 0)
    assert_exports_as_shown(page.image, tmp_path / "page.png")


def shade_and_merge_down(page, mode):
    shading = add_layer_above(page.scribbles)
    shading.set_mode(mode)
    page.brush((90, 60, 160), (150, 60), (250, 240), size=60, opacity=50, on=shading)
    before = look(page.image)
    page.image.merge_down(shading, MERGE)
    assert_alike(look(page.image), before, 2)


@any_page
@pytest.mark.parametrize("mode", [Gimp.LayerMode.NORMAL, Gimp.LayerMode.MULTIPLY])
def test_shading_merges_down_into_the_flats(kind, mode):
    shade_and_merge_down(colored_page(kind), mode)


def test_starting_moves_paper_of_release_1_2_above_its_flats():
    page = Page.__new__(Page)
    page.image = load(Path(__file__).parent / "xcf-1.2.0" / "scribbles-paper.xcf")
    page.scribbles, = filtered(page.image, "scribbles")
    call("live-scribbles", page.scribbles)
    before = look(page.image)
    assert call("live-color", page.scribbles).item == page.scribbles
    assert_alike(look(page.image), before)
    assert_refused("already", "live-color", page.scribbles)
    shade_and_merge_down(page, Gimp.LayerMode.MULTIPLY)


@pytest.mark.parametrize("kind", ["clear", "paper"])
def test_merging_into_the_art_warns_before_and_after_saving(kind, tmp_path):
    page, count = colored_page(kind), count_warnings()
    fix = add_layer_above(page.lines)
    page.brush(BLACK, (100, 300), (120, 310), size=3, on=fix)
    before = look(page.image)
    page.image.merge_down(fix, MERGE)
    assert count_warnings() == count + 1
    assert_alike(look(page.image), before)
    page.brush(BLUE, (20, 20), size=9)
    assert count_warnings() == count + 1

    save(page.image, tmp_path / "page.xcf")
    page.image.delete()
    image = load(tmp_path / "page.xcf")
    assert count_warnings() == count + 2
    call("live-color", all_layers(image)[0])
    assert at(image, SKY, SUN) == [BLUE, RED]
    assert at(load(save(image, tmp_path / "mended.xcf")), SKY, SUN) == [BLUE, RED]
    assert count_warnings() == count + 2


@any_page
def test_ordinary_work_brings_no_warning(kind, tmp_path):
    count, page = count_warnings(), colored_page(kind)
    page.lines.set_visible(False)
    for ending in "png", "psd", "ora", "xcf":
        save(page.image, tmp_path / f"page.{ending}")
        assert count_warnings() == count
    page.image.duplicate()
    page.image.insert_layer(page.group.copy(), None, 0)
    call("live-color", call("live-to-flats", page.group).item)
    assert count_warnings() == count
    page.group.merge()
    page.image.flatten()
    assert count_warnings() == count


@any_page
@pytest.mark.parametrize("layer, name", [("scribbles", "scribbles"), ("lines", "line-art"),
                                         ("lines", "scribbles")])
def test_a_second_filter_does_nothing_and_starting_removes_it(kind, layer, name, tmp_path):
    page, twin = colored_page(kind), colored_page(kind)
    for each in page, twin:
        each.set(unmarked="empty")
    settings = dict(leave_empty=True, empty_color=BLUE, gap=9) if name == "scribbles" else {}
    append(name, getattr(page, layer), **settings)
    assert_alike(look(page.image), look(twin.image), 0)
    for each in page, twin:
        wall_off_the_corner(each)
        each.brush(WHITE, (60, 200))
    assert_alike(look(page.image), look(twin.image), 0)
    assert_exports_as_shown(page.image, tmp_path / "page.xcf")

    assert call("live-color", page.group).item == page.scribbles
    assert [len(layer.get_filters()) for layer in (page.scribbles, page.lines)] == [1, 1]
    assert_alike(look(page.image), look(twin.image), 0)


def pasted(page, image, path):
    Gimp.edit_copy([page.group])
    floating, = Gimp.edit_paste(image.get_layers()[0], False)
    if floating.is_floating_sel():
        Gimp.floating_sel_to_layer(floating)


def dragged(page, image, path):
    image.insert_layer(Gimp.Layer.new_from_drawable(page.group, image), None, 0)


def opened_as_layers(page, image, path):
    file = Gio.File.new_for_path(str(save(page.image, path)))
    image.insert_layer(Gimp.file_load_layers(Gimp.RunMode.NONINTERACTIVE, image, file)[0], None, 0)


@pytest.mark.parametrize("kind", ["clear", "paper"])
@pytest.mark.parametrize("copy", [None, pasted, dragged, opened_as_layers])
def test_a_copy_of_a_page_outlives_its_image(kind, copy, tmp_path):
    """GIMP 3.0 by itself reads freed memory here, with any filter in a group."""
    page = colored_page(kind)
    before = look(page.image)
    if copy:
        image = new_layer(np.zeros((*before.shape[:2], 4), np.uint8)).get_image()
        copy(page, image, tmp_path / "page.xcf")
    else:
        image = page.image.duplicate()
    page.image.delete()
    again = image.duplicate()
    image.delete()
    assert_alike(look(again), before, 0)
    Gimp.edit_copy_visible(again)
    assert again.delete()


def test_a_layer_effect_is_drawn_again_far_from_an_edit():
    pixels = np.full((600, 600, 3), 255, np.uint8)
    pixels[:, 50:53] = 0
    layer = new_layer(pixels)
    layer.append_filter(new_filter("seed", layer, color=RED))
    assert at(layer.get_image(), (590, 590)) == [WHITE]
    Page.brush(None, WHITE, (40, 20), (60, 20), on=layer)
    assert at(layer.get_image(), (590, 590)) == [RED]
