"""What Seed Fill finds."""

import numpy as np
import pytest
from gi.repository import Gimp
from rig import (add_layer, assert_refused, assert_region, call, new_layer, painted, read,
                 script_fu, select, selection)
from samples import BLUE, BOX, RED, on_white, picture, rgb
from scipy import ndimage

METHODS = ["auto", "two-stack", "span", "span-combined", "pixel-stack", "pixel-queue",
           "span-graph", "walk", "contour-march"]


def blotches(seed, shape=(150, 210)):
    noise = ndimage.gaussian_filter(np.random.default_rng(seed).random((*shape, 3)), (5, 5, 0))
    return np.clip((noise - 0.5) * 2500 + 128, 0, 255).astype(np.uint8)


@pytest.mark.parametrize("criterion", ["composite", "red", "green", "blue", "alpha", "hue",
                                       "saturation", "value"])
@pytest.mark.parametrize("diagonal", [False, True])
def test_equals_fuzzy_select(criterion, diagonal):
    layer = new_layer(blotches(len(criterion)))
    layer.add_alpha()
    image = layer.get_image()
    prefix = {"red": "RGB_", "green": "RGB_", "blue": "RGB_", "hue": "HSV_",
              "saturation": "HSV_", "value": "HSV_"}.get(criterion, "")
    Gimp.context_set_antialias(False)
    Gimp.context_set_diagonal_neighbors(diagonal)
    Gimp.context_set_sample_criterion(getattr(Gimp.SelectCriterion, prefix + criterion.upper()))

    # Between two levels, where GIMP's rounding of floats cannot matter.
    for x, y, tolerance in (20, 30, 15.37), (130, 128, 40.37), (209, 0, 70.37):
        Gimp.context_set_sample_threshold(tolerance / 255)
        image.select_contiguous_color(Gimp.ChannelOps.REPLACE, layer, x, y)
        theirs = selection(image)
        call("seed", layer, x=x, y=y, tolerance=tolerance, criterion=criterion, edge="hard",
             diagonal_neighbors=diagonal, output="selection")
        np.testing.assert_array_equal(selection(image), theirs)


@pytest.mark.parametrize("method", METHODS)
def test_methods_equal_scipy(method):
    walls = np.random.default_rng(3).random((70, 135)) < 0.3
    walls[10, 10] = False
    for diagonal, mode in (False, "similar"), (True, "border"):
        layer = new_layer(on_white(walls))
        arguments = dict(x=10, y=10, method=method, diagonal_neighbors=diagonal, mode=mode,
                         color=RED)
        if method == "walk" and diagonal:
            assert_refused("cannot spread across corners", "seed", layer, **arguments)
            continue
        labels, _ = ndimage.label(~walls, np.ones((3, 3)) if diagonal else None)
        assert_region(call("seed", layer, **arguments), layer, labels == labels[10, 10], 1)


def test_tolerance_is_inclusive():
    layer = new_layer(np.array([[100, 115, 85, 116]], np.uint8))
    assert call("seed", layer, output="none").area == 3


def test_from_script_fu():
    layer = new_layer(rgb(picture(BOX)))
    script_fu(f"""
      (let ((result (plug-in-region-fill-seed #:run-mode RUN-NONINTERACTIVE
                      #:image {layer.get_image().get_id()} #:drawables (vector {layer.get_id()})
                      #:x 4 #:y 4 #:paint "color" #:color "red" #:more-seeds "0,0=blue")))
        (if (not (and (= (car result) 57) (= (cadr result) 2))) (error "wrong result" result)))""")
    assert painted(layer).sum() == 25 and painted(layer, BLUE).sum() == 32


def test_many_seeds():
    layer = new_layer(rgb(picture(".#.#.#./.#.#.#.")), (10, 20), (30, 30))
    result = call("seed", layer, x=10, y=20, color=RED,
                  more_seeds="12,20=#00FF00; 12.7 , 21\t=Blue\r\n16,21 10,21")
    assert (result.area, result.count) == (6, 3)
    assert read(layer)[1, ::2].tolist() == [list(RED), list(BLUE), [255] * 3, list(RED)]


def test_each_seed_matches_its_own_color():
    layer = new_layer(rgb(np.array([[10, 10, 90, 90, 200]], np.uint8)))
    assert_region(call("seed", layer, more_seeds="3,0", color=RED, edge="hard"), layer,
                  picture("####.") == 0, 2)


@pytest.mark.parametrize("text, words", [
    ("1,1 2;2", 'Entry 2 of more-seeds, "2"'), ("1,1=blurple", "blurple.*no color"),
    ("1,1 9,1", "Entry 2 of more-seeds: The point 9, 1 is off the layer"),
    ("1,1 " * 100001, "more than 100000")], ids=range(4))
def test_bad_seeds(text, words):
    assert_refused(words, "seed", new_layer(picture(BOX)), more_seeds=text)


def test_flood_under():
    layer = new_layer(rgb(picture(BOX)))
    assert_region(call("seed", layer, flood_under=True, color=RED), layer, picture(BOX) > 0, 1)


def test_re_border():
    layer = new_layer(rgb(picture(BOX)))
    assert call("seed", layer, x=4, y=4, color=RED, re_border=True,
                re_border_color=BLUE).area == 25
    expected = picture(BOX) == 0
    expected[1::6, 1::6] = False
    np.testing.assert_array_equal(painted(layer, BLUE), expected)


def test_selection_is_wall():
    layer = new_layer(np.full((1, 5, 3), 255, np.uint8))
    select(layer.get_image(), picture("##.##") == 0)
    assert call("seed", layer, output="none").area == 4
    assert_region(call("seed", layer, selection_is_wall=True, color=RED), layer,
                  picture("##...") == 0)


def test_reference_and_sample_merged():
    lines = np.zeros((9, 9, 4), np.uint8)
    lines[..., 3] = 255 - picture(BOX)
    for way in "reference", "sample_merged":
        colors = new_layer(np.full((20, 20, 3), 255, np.uint8))
        top = add_layer(colors.get_image(), lines, (5, 6))
        expected = np.zeros((20, 20), bool)
        expected[8:13, 7:12] = True
        result = call("seed", colors, x=9, y=10, color=RED, edge="hard",
                      **{way: top if way == "reference" else True})
        assert_region(result, colors, expected)
        assert len(colors.get_image().get_layers()) == 2


def test_no_gap_holds_an_open_field():
    result = call("seed", new_layer(np.zeros((20, 20), np.uint8)), x=10, y=10,
                  must_be_enclosed=True)
    assert (result.area, result.leak_x, result.leak_y, result.leak_gap) == (0, -1, -1, -1)


def test_enclosed_seeds_are_filled_beside_refused_ones():
    layer = new_layer(rgb(picture(BOX)))
    result = call("seed", layer, more_seeds="4,4", must_be_enclosed=True, color=RED)
    assert (result.area, result.count, painted(layer).sum()) == (25, 1, 25)


def test_a_grown_seed_keeps_off_the_others_regions():
    layer = new_layer(rgb(picture("....#....")))
    call("seed", layer, color=RED, more_seeds="8,0=blue", grow=3)
    assert painted(layer)[0, :4].all() and painted(layer, BLUE)[0, 5:].all()


ROOMS = rgb(picture("/".join(["......#......#......"] * 8)))


@pytest.mark.parametrize("edge", ["hard", "smooth"])
@pytest.mark.parametrize("paint", ["gradient", "pattern", "image", "erase"])
def test_a_seed_names_its_own_paint(paint, edge):
    """One call gives what a call for each paint does."""
    source = new_layer(np.random.default_rng(0).integers(0, 256, ROOMS.shape, np.uint8))
    together, apart = new_layer(ROOMS), new_layer(ROOMS)
    common = dict(source=source, edge=edge)
    call("seed", together, x=16, color=RED, more_seeds=f"2,2={paint} 9,2=blue", **common)
    call("seed", apart, x=16, color=RED, more_seeds="9,2=blue", **common)
    call("seed", apart, x=2, paint=paint, **common)
    np.testing.assert_array_equal(read(together), read(apart))
    assert not (read(together)[:, :6] == 255).all()


def test_seeds_of_every_paint_at_once():
    source = new_layer(np.full(ROOMS.shape, 77, np.uint8))
    together, apart = new_layer(ROOMS), new_layer(ROOMS)
    call("seed", together, more_seeds="2,2=Pattern 9,2=image 16,2=gradient", paint="erase",
         source=source)
    for x, paint in (2, "pattern"), (9, "image"), (16, "gradient"):
        call("seed", apart, x=x, paint=paint, source=source)
    np.testing.assert_array_equal(read(together)[..., :3], read(apart))


def test_a_seeds_paint_is_checked_as_the_common_one_is():
    layer = new_layer(np.dstack([ROOMS, ROOMS[..., 0]]))
    assert_refused("no source", "seed", layer, more_seeds="2,2=image")
    assert_refused("nothing to erase", "seed", layer, more_seeds="2,2=erase", output="new-layer")
    assert call("seed", layer, more_seeds="9,2=image 16,2=erase", output="none").count == 3
    layer.set_lock_alpha(True)
    assert_refused("alpha channel is locked", "seed", layer, more_seeds="2,2=erase")
