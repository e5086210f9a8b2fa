"""Flat Line Art, with scribbles that spread."""

import art
import numpy as np
import pytest
from photos import SPREADING
from runner import run
from samples import BLUE, RED, WHITE, from_cairo, over
from scipy import ndimage

Y, X = np.mgrid[:200, :400]
SPREAD = dict(scribble_mode="spread")


def ink(share):
    pixels = np.zeros((*share.shape, 4), np.uint8)
    pixels[..., 3] = np.clip(share, 0, 1) * 255
    return pixels


def ring(x, y, radius):
    return np.clip(2.5 - abs(np.hypot(X - x, Y - y) - radius), 0, 1)


def wall(x, opening=0):
    return (abs(X - x + 0.5) < 3) & (abs(Y - 99.5) >= opening / 2)


def dabs(*strokes, soft=1):
    """Each stroke is a color, its first and last x, its y and its radius."""
    pixels = np.zeros((*X.shape, 4), np.uint8)
    for paint, left, right, y, radius in strokes:
        alpha = np.clip((radius - np.hypot(X - np.clip(X, left, right), Y - y)) / soft, 0, 1)
        pixels[alpha > 0] = (*paint, 0)
        pixels[..., 3][alpha > 0] = alpha[alpha > 0] * 255
    return pixels


def color_page(lines, scribbles, **arguments):
    return run("flats", lines, hints=scribbles, **{**SPREAD, **arguments})


def flats_of(lines, scribbles, **arguments):
    return color_page(lines, scribbles, **arguments).pixels


def assert_color(flats, where, paint):
    assert (flats[where] == (*paint, 255)).all()


@pytest.mark.parametrize("on_paper", [False, True])
@pytest.mark.parametrize("opening", [0, 6, 40, 110])
def test_colors_meet_between_line_ends(opening, on_paper):
    lines = ink(wall(150, opening))
    flats = flats_of(over(lines, WHITE) if on_paper else lines,
                     dabs((RED, 60, 60, 90, 5), (BLUE, 330, 330, 120, 5)))
    slack = 2 if opening else 0
    assert_color(flats, X < 150 - slack, RED)
    assert_color(flats, X >= 150 + slack, BLUE)


def test_one_color_in_many_places():
    flats = flats_of(ink(wall(100, 20) | wall(200, 20) | wall(300, 20)),
                     dabs(*[(paint, x, x, 100, 5)
                            for paint, x in zip([RED, RED, BLUE, RED], range(50, 400, 100))]))
    assert_color(flats, (X < 198) | (X > 302), RED)
    assert_color(flats, (X > 202) & (X < 298), BLUE)


@pytest.mark.parametrize("soft", [1, 6])
def test_an_overrun_does_not_take_the_neighbor(soft):
    lines, red = ink(wall(150) | wall(280)), (RED, 60, 155, 100, 8)
    flats = flats_of(lines, dabs(red, (BLUE, 240, 240, 40, 6), soft=soft), unmarked="empty")
    assert_color(flats, X < 150, RED)
    assert_color(flats, (X >= 150) & (X < 280), BLUE)
    assert not flats_of(lines, dabs(red, soft=soft), unmarked="empty")[X >= 150][:, 3].any()


@pytest.mark.parametrize("on_paper", [False, True])
@pytest.mark.parametrize("strong, faint", [(130, 270), (270, 130)])
def test_the_stronger_line_holds(strong, faint, on_paper):
    lines = ink(wall(strong) * 0.9 + wall(faint) * 0.4)
    flats = flats_of(over(lines, WHITE) if on_paper else lines,
                     dabs((RED, 40, 40, 100, 5), (BLUE, 360, 360, 100, 5)), unmarked="nearest")
    assert_color(flats, X < strong - 1, RED)
    assert_color(flats, X > strong, BLUE)


def test_a_faint_line_is_better_than_none():
    flats = flats_of(ink(wall(100) * 0.25), dabs((RED, 40, 40, 100, 5), (BLUE, 360, 360, 100, 5)))
    assert_color(flats, X < 99, RED)
    assert_color(flats, X > 100, BLUE)


def test_unmarked_areas():
    lines, scribbles = ink(ring(200, 100, 50)), dabs((RED, 40, 40, 100, 5))
    inside = np.hypot(X - 200, Y - 100) < 48
    own, nearest, empty = (flats_of(lines, scribbles, unmarked=choice)
                           for choice in ("own-color", "nearest", "empty"))
    assert len(np.unique(own[inside], axis=0)) == 1 and tuple(own[100, 200]) != (*RED, 255)
    assert (own[..., 3] == 255).all()
    assert_color(nearest, X >= 0, RED)
    assert not empty[inside][:, 3].any()
    assert_color(empty, np.hypot(X - 200, Y - 100) > 52, RED)
    assert color_page(lines, dabs(), unmarked="empty").count == 2


def test_gaps_are_closed_with_no_scribbles():
    broken = ink(sum(ring(x, 100, 50) * ((abs(Y - 100) > gap / 2) | (X < x))
                     for x, gap in [(70, 3), (200, 5), (330, 7)]))
    assert run("flats", broken).count == 1
    for arguments in SPREADING, dict(auto_gap=True):
        result = run("flats", broken, **arguments)
        assert result.count == 4 and result.used_gap >= 7


@pytest.mark.parametrize("on_paper", [False, True])
def test_screentone_is_no_wall(on_paper):
    lattice = np.hypot((X + 3.5) % 7 - 3.5, (Y + 3.5) % 7 - 3.5)
    lines = ink(sum(ring(x, 100, 55)
                    + np.clip(dot + 0.5 - lattice, 0, 1) * (np.hypot(X - x, Y - 100) < 55)
                    for x, dot in [(70, 1.5), (200, 2.8), (330, 3.8)]))
    result = run("flats", over(lines, WHITE) if on_paper else lines, **SPREADING)
    flats = result.pixels
    assert result.count == 4 == len(np.unique(flats.reshape(-1, 4), axis=0))
    for x in 70, 200, 330:
        assert (flats[np.hypot(X - x, Y - 100) < 50] == flats[100, x]).all()
        assert (flats[100, x] != flats[0, 0]).any()


def test_a_small_region_stays_inside_its_outline():
    flats = run("flats", ink(ring(200, 100, 6)), min_area=200, **SPREAD).pixels
    assert (flats[100, 200] != flats[0, 0]).any()


def test_scribbles_are_not_taken_for_line_art():
    scribbles = dabs((RED, 60, 90, 90, 5), (BLUE, 300, 330, 120, 5))
    assert "scribbles" in run("flats", scribbles, **SPREADING).warning
    red_lines = from_cairo(art.flower())
    red_lines[..., :3] = RED
    assert run("flats", red_lines, **SPREADING).warning == ""


def test_closed_regions_are_flat():
    lines = from_cairo(art.doodle(600, 450, 2))
    labels, count = ndimage.label(lines[..., 3] == 0)
    codes = run("flats", lines, **SPREAD).pixels.view(np.uint32)[..., 0]
    index = range(1, count + 1)
    assert (ndimage.minimum(codes, labels, index) == ndimage.maximum(codes, labels, index)).all()


def spread_dabs(lines, dabs):
    """`lines` is their alpha, and `dabs` has a color for each x, y."""
    y, x = np.indices(lines.shape)
    hints = np.zeros((*lines.shape, 4), np.uint8)
    for place, color in dabs.items():
        hints[np.hypot(x - place[0], y - place[1]) <= 2] = *color, 255
    return run("flats", np.dstack([np.zeros((*lines.shape, 3)), lines]).astype(np.uint8),
               hints=hints, **SPREADING).pixels[..., :3]


def random_page(seed):
    """Rings of any strength, and one dab in most of the areas that they close."""
    dice, (y, x) = np.random.default_rng(seed), np.indices((240, 320))
    lines = np.max([(abs(np.hypot(x - cx, y - cy) - radius) < dice.uniform(0.8, 2.5))
                    * dice.integers(40, 256)
                    for cx, cy, radius in dice.uniform((0, 0, 30), (320, 240, 120), (9, 3))], 0)
    areas, count = ndimage.label(lines == 0)
    dabs = {}
    for number in range(1, count + 1):
        places = np.argwhere(ndimage.distance_transform_edt(areas == number) > 3)
        if len(places) and dice.random() < 0.8:
            dabs[tuple(dice.choice(places)[::-1])] = (number, *dice.integers(0, 256, 2))
    return lines, areas, dabs


@pytest.mark.parametrize("seed", range(5))
def test_a_closed_area_is_wholly_its_dabs_color(seed):
    lines, areas, dabs = random_page(seed)
    flats = spread_dabs(lines, dabs)
    for (x, y), color in dabs.items():
        assert (flats[areas == areas[y, x]] == color).all()
        pieces, count = ndimage.label((flats == color).all(axis=2), np.ones((3, 3)))
        assert len(np.unique(pieces[(pieces > 0) & (lines == 0)])) == 1


@pytest.mark.parametrize("seed", range(3))
def test_a_new_line_leaves_far_areas_alone(seed):
    lines, areas, dabs = random_page(seed)
    before = spread_dabs(lines, dabs)
    (x, y), *_ = dabs
    own = areas == areas[y, x]
    lines[own & (np.indices(own.shape)[0] == y + 4)] = 255
    far = ~np.isin(areas, areas[ndimage.binary_dilation(own, iterations=8)]) & (lines == 0)
    marked = np.isin(areas, [areas[y, x] for x, y in dabs])
    np.testing.assert_array_equal(spread_dabs(lines, dabs)[far & marked], before[far & marked])


def test_an_area_with_no_dab_goes_across_its_faint_line():
    lines = np.zeros((200, 200))
    lines[40:160, [60, 100]] = lines[40, 60:101] = 200
    lines[160:, [60, 100]], lines[160, 60:101] = 200, 90
    flats = spread_dabs(lines, {(20, 20): (255, 0, 0), (80, 180): (0, 0, 255)})
    assert (flats[42:158, 62:99] == (0, 0, 255)).all()


def test_a_long_narrow_blade_takes_one_dab():
    y, x = np.indices((120, 600))
    width = 1 + 5 * (1 - abs(x - 300) / 290)
    lines = 60 * ((abs(abs(y - 60) - width - 1) < 1) & (width > 1) | (abs(abs(x - 300) - 290) < 1)
                  & (abs(y - 60) < 3))
    flats = spread_dabs(lines, {(300, 60): (0, 0, 255), (300, 10): (255, 0, 0)})
    assert (flats[(abs(y - 60) < width) & (abs(x - 300) < 285)] == (0, 0, 255)).all()


def test_a_pale_blue_sketch_makes_no_walls():
    y, x = np.indices((240, 240))
    page = np.full((240, 240, 3), 255, np.uint8)
    page[((x + y) % 70 < 2) | ((x - y) % 70 < 2)] = 170, 205, 250
    page[(abs(x - 120) < 2) | (abs(y - 120) < 2)] = 0
    assert run("flats", page, **SPREADING).count == 4


@pytest.mark.parametrize("aside", [0, 4, 8])
def test_a_dab_in_a_passage_has_no_island_on_the_far_side(aside):
    y, x = np.indices((200, 400))
    lines = 255 * (abs(abs(y - 100) - np.maximum(14, 90 - 0.3 * x)) < 2)
    flats = spread_dabs(lines, {(30, 100): (255, 0, 0), (200, 76 + aside): (0, 0, 255),
                                (200, 3): (0, 255, 0), (200, 196): (0, 255, 0)})
    assert ndimage.label((flats == (0, 0, 255)).all(axis=2) & (lines == 0))[1] == 1


def test_a_soft_dab_whose_color_was_rounded_gives_one_color():
    """Other programs store colors multiplied by their alpha."""
    scribbles = dabs(((200, 90, 33), 150, 150, 100, 20), soft=33)
    alpha = np.maximum(scribbles[..., 3:], 1) / 255
    scribbles[..., :3] = np.rint(np.rint(scribbles[..., :3] * alpha) / alpha)
    flats = flats_of(ink(ring(150, 100, 80)), scribbles)
    assert len(np.unique(flats[np.hypot(X - 150, Y - 100) < 78], axis=0)) == 1


def test_what_an_eraser_leaves_of_a_live_dab_colors_nothing():
    scribbles = dabs((RED, 60, 60, 90, 8), (BLUE, 330, 330, 120, 8))
    scribbles[:, 200:, 3] //= 8
    flats = run("live-color", ink(wall(150, 40)), dialog=True, hints=scribbles,
                paints=np.array([[(*RED, 255), (*BLUE, 255)]]) / 255).pixels
    assert_color(flats, X < 140, RED)
    assert not (flats == (*BLUE, 255)).all(axis=2).any()
