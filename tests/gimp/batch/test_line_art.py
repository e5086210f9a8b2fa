"""Smooth edges and gaps, on generated art whose ideal result is known."""

import art
import cairo
import numpy as np
import pytest
from rig import add_layer, call, new_layer, painted, read, visible
from samples import BLUE, RED, WHITE, from_cairo, over
from scipy import ndimage

PAINT = (255, 60, 30)


def page(line=3, ink=art.BLACK, seed=1):
    return from_cairo(art.doodle(600, 450, seed, line, ink))


def seeds_of(lines):
    """A seed in the middle of each region that has a pixel free of ink."""
    labels, count = ndimage.label(lines[..., 3] == 0)
    depth = ndimage.distance_transform_edt(labels > 0)
    return [(int(x), int(y))
            for y, x in ndimage.maximum_position(depth, labels, range(1, count + 1))]


def fill_all(layer, seeds, **arguments):
    (x, y), *more = seeds
    return call("seed", layer, x=x, y=y, more_seeds=" ".join("%d,%d" % s for s in more),
                **arguments)


def errors(result, ideal, levels=32):
    return (np.abs(result[..., :3].astype(int) - ideal).max(axis=2) > levels).sum()


@pytest.mark.parametrize("line, ink, paper, paint", [
    (3, art.BLACK, WHITE, PAINT), (1.2, art.BLACK, WHITE, PAINT), (0.7, art.BLACK, WHITE, BLUE),
    (8, art.BLACK, WHITE, (20, 30, 60)), (3, (0.1, 0.3, 0.8), WHITE, PAINT),
    (3, (0.5, 0.5, 0.5), WHITE, PAINT), (2, (0.3, 0.15, 0), (240, 225, 190), (40, 160, 255))])
def test_a_fiftieth_of_the_halo(line, ink, paper, paint):
    lines = page(line, ink)
    wrong = {}
    for edge in "hard", "smooth":
        layer = new_layer(over(lines, paper))
        fill_all(layer, seeds_of(lines), color=paint, edge=edge)
        wrong[edge] = errors(read(layer), over(lines, paint))
    assert wrong["smooth"] * 50 <= wrong["hard"], wrong


def test_transparent_ground():
    lines = page(2, (0.8, 0, 0.2))
    layer = new_layer(lines)
    fill_all(layer, seeds_of(lines), color=BLUE)
    assert errors(read(layer), over(lines, BLUE)) + (read(layer)[..., 3] < 223).sum() < 20


@pytest.mark.parametrize("one_call", [True, False])
@pytest.mark.parametrize("colors", [(RED, BLUE), (RED, RED), ((255, 220, 150), (0, 120, 0))])
def test_two_fills_meet_under_a_hairline(one_call, colors):
    pen = art.sheet(120, 120, 0.9)
    pen.move_to(30, 0)
    pen.curve_to(20, 50, 110, 60, 80, 120)
    hairline = pen.copy_path()
    pen.stroke()
    lines = from_cairo(pen.get_target())

    pen = art.sheet(120, 120, 1, [c / 255 for c in colors[1]])
    pen.paint()
    pen.append_path(hairline)
    pen.line_to(0, 120)
    pen.line_to(0, 0)
    pen.set_source_rgb(*[c / 255 for c in colors[0]])
    pen.fill()
    ideal = over(lines, from_cairo(pen.get_target())[..., :3])

    layer = new_layer(over(lines, WHITE))
    if one_call:
        call("seed", layer, y=60, color=colors[0], more_seeds="119,60=#%02x%02x%02x" % colors[1])
    else:
        call("seed", layer, y=60, color=colors[0])
        call("seed", layer, x=119, y=60, color=colors[1])
    assert errors(read(layer), ideal, 48) <= (lines[..., 3] > 0).sum() // 20


@pytest.mark.parametrize("line", [0.8, 1.5, 4])
def test_it_never_crosses_or_eats_a_line(line):
    pen = art.sheet(100, 100, line)
    pen.arc(50, 50, 35, 0, 7)
    pen.stroke()
    before = over(from_cairo(pen.get_target()), WHITE)
    layer = new_layer(before)
    call("seed", layer, x=50, y=50, color=RED)
    y, x = np.indices((100, 100))
    beyond = np.hypot(x - 49.5, y - 49.5) > 35 + max(line / 2, 0.9)
    np.testing.assert_array_equal(read(layer)[beyond], before[beyond])
    np.testing.assert_allclose(read(layer)[..., 0], before[..., 0], atol=15)


def test_smooth_equals_hard_on_aliased_art():
    pen = art.sheet(300, 200, 1)
    pen.set_antialias(cairo.ANTIALIAS_NONE)
    dice = np.random.default_rng(1)
    for ink in [art.BLACK, (0.5, 0.5, 0.5), (1, 0, 0), (0, 0.4, 0.8)] * 3:
        pen.set_source_rgb(*ink)
        pen.set_line_width(dice.choice([1, 2, 5]))
        pen.arc(*dice.uniform(0, 200, 2), dice.uniform(10, 90), 0, 7)
        pen.stroke()
    lines = from_cairo(pen.get_target())
    results = []
    for edge in "hard", "smooth":
        layer = new_layer(over(lines, WHITE))
        fill_all(layer, seeds_of(lines), color=PAINT, edge=edge)
        results.append(read(layer))
    np.testing.assert_array_equal(*results)


def test_a_wide_tolerance_keeps_the_lines_smooth():
    lines = page()
    layer = new_layer(over(lines, WHITE))
    fill_all(layer, seeds_of(lines), color=BLUE, tolerance=100)
    assert errors(read(layer), over(lines, BLUE)) < 40


@pytest.mark.parametrize("line", [1, 4, 15])
@pytest.mark.parametrize("flattened", [False, True])
@pytest.mark.parametrize("way", ["reference", "new-layer"])
def test_color_runs_to_the_middle_of_the_line(line, flattened, way):
    pen = art.sheet(160, 160, line)
    pen.arc(80, 80, 50, 0, 7)
    pen.stroke()
    lines = from_cairo(pen.get_target())
    source = new_layer(over(lines, WHITE) if flattened else lines)
    y, x = np.indices((160, 160))
    radius = np.hypot(x - 79.5, y - 79.5)
    covers = []

    for seed in 80, 0:
        if way == "reference":
            colors = add_layer(source.get_image(), np.zeros_like(lines))
            call("seed", colors, x=seed, y=seed, color=RED, reference=source)
        else:
            colors = call("seed", source, x=seed, y=seed, color=RED, output="new-layer").item
        covers.append(read(colors)[..., 3] == 255)

    assert covers[0][radius < 48.5].all() and not covers[0][radius > 51.5].any()
    assert (covers[0] | covers[1]).all()
    if way == "new-layer":
        assert not visible(source.get_image())[..., 1].any()
        assert (visible(source.get_image())[..., 0][lines[..., 3] == 255] == 0).all()


def test_sample_merged_keeps_the_lines_wherever_they_are():
    lines = page()
    for on_own_layer in True, False:
        paper = new_layer(np.full((450, 600, 3), 255, np.uint8))
        top = add_layer(paper.get_image(), lines)
        target = top if on_own_layer else paper
        fill_all(target, seeds_of(lines), color=PAINT, sample_merged=True)
        result = over(read(top), read(paper))
        assert errors(result, over(lines, PAINT)) < 20


def test_gap_for_seed_and_outside():
    flat = over(from_cairo(art.flower(gap=6, ground=False)), WHITE)
    y, x = np.indices((400, 400))
    sun = np.hypot(x - 344.5, y - 54.5)

    layer = new_layer(flat)
    leak = call("seed", layer, x=345, y=55, must_be_enclosed=True)
    assert leak.area == 0 and 4 <= leak.leak_gap <= 7
    assert np.hypot(leak.leak_x - 324, leak.leak_y - 79) < 4
    assert call("seed", layer, x=345, y=55, gap=leak.leak_gap - 1, output="none").area > 50000
    call("seed", layer, x=345, y=55, gap=leak.leak_gap, must_be_enclosed=True, color=RED)
    assert painted(layer)[sun < 29].all() and not painted(layer)[sun > 34].any()

    layer = new_layer(flat)
    assert call("outside", layer, gap=8, color=RED).count == 2
    assert not painted(layer)[sun < 30].any() and painted(layer)[(sun > 35) & (sun < 45)].all()


def test_color_does_not_run_into_a_solid_shape():
    pen = art.sheet(120, 120, 1, (1, 0, 0))
    pen.arc(60, 60, 40, 0, 7)
    pen.fill()
    disc = from_cairo(pen.get_target())
    inside = ndimage.binary_erosion(disc[..., 3] == 255)

    layer = new_layer(over(disc, WHITE))
    call("outside", layer, color=BLUE, output="new-layer")
    assert (visible(layer.get_image())[inside][:, :3] == RED).all()

    layer = new_layer(np.full((120, 120, 4), 255, np.uint8))
    call("outside", layer, paint="erase", reference=new_layer(disc))
    assert read(layer)[inside].all() and not read(layer)[..., 3][disc[..., 3] < 200].any()


def test_a_new_layer_on_a_tint_keeps_the_paints_color():
    layer = new_layer(over(page(), (255, 255, 0)))
    call("seed", layer, color=BLUE, output="new-layer")
    assert tuple(visible(layer.get_image())[0, 0, :3]) == BLUE
