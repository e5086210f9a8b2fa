"""Marks: what holds for them on any picture, and what they do for a user."""

import numpy as np
import photos
import pytest
from runner import Refused, marking, run
from scenes import X, Y, blur, disc, grainy
from scipy import ndimage

WAYS = {"cut out": ("outside", {}), "ink": ("outside", dict(keep_inside=False)),
        "by hand": ("outside", dict(objects="dark", which="largest")), "contour": ("contour", {}),
        "outlines kept": ("contour", dict(keep_contour=True)),
        "split": ("contour", dict(split_touching=True))}
AS_MASK = dict(output="selection", edge="hard")


def as_text(marks):
    return " ".join(f"{x},{y}={'object' if is_object else 'background'}"
                    for is_object, points in marks for x, y in points)


def things(command, result):
    return (result.pixels > 127) ^ (command == "outside")


def any_picture(dice, shape):
    """Noise, clouds, specks or nothing, in any depth."""
    values = [dice.random((*shape, 3)), 0.5 + 4 * blur(dice.normal(size=shape), 5),
              1.0 * (dice.random(shape) > 0.3), np.ones(shape)][dice.integers(4)].clip(0, 1)
    return [(255 * values).astype(np.uint8), (65535 * values).astype(np.uint16),
            values.astype(np.float32)][dice.integers(3)]


def any_mark(dice, shape, last):
    """A click or a stroke, which does not go on from the `last` one."""
    way = dice.integers(-1, 2, (dice.choice([1, 1, 5, 40]), 2)) + dice.integers(-1, 2, 2)
    points = (dice.integers(shape[::-1]) + way.cumsum(0)).clip(0, np.subtract(shape[::-1], 1))
    goes_on = last and abs(points[0] - last[1][-1]).max() <= 2
    return not last[0] if goes_on else dice.random() < 0.5, points


def along(points, shape):
    """The marked pixels, and all that a line through them may cover."""
    exact, near = np.zeros((2, *shape), bool)
    exact[*points.T[::-1]] = True
    for pair in zip(points, [*points[1:], points[-1]]):
        (x0, x1), (y0, y1) = np.sort(pair, 0).T
        near[y0:y1 + 1, x0:x1 + 1] = True
    return exact, near


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("way", WAYS)
def test_a_mark_holds_moves_one_way_is_joined_and_can_be_undone(way, seed):
    dice, (command, arguments) = np.random.default_rng([seed, len(way)]), WAYS[way]
    shape = [(1, 1), (3, 70), (40, 50), (90, 130), (130, 90), (420, 810)][seed]
    pixels, marks, held = any_picture(dice, shape), [], np.full(shape, -1)
    with marking(command, pixels, **AS_MASK, **arguments) as (first, mark):
        masks = [things(command, first)]
        for _ in range(12):
            is_object, points = any_mark(dice, shape, marks and marks[-1])
            marks.append((is_object, points))
            masks.append(things(command, mark(as_text(marks))))
            exact, near = along(points, shape)
            held[near & (held != is_object)], held[exact] = -1, is_object
            assert (masks[-1] == held)[held >= 0].all()

            changed = masks[-1] != masks[-2]
            assert (masks[-1][changed] == is_object).all()
            joined = ndimage.binary_propagation(changed & near, np.ones((3, 3)), changed)
            assert joined[changed].all()
            own = ndimage.label(near & (masks[-1] == is_object), np.ones((3, 3)))[0]
            assert len(set(own[exact])) == 1

        for n in 11, 5, 0, 6:
            assert (things(command, mark(as_text(marks[:n]))) == masks[n]).all()

    scripted = run(command, pixels, dialog=True, marks=as_text(marks), **AS_MASK, **arguments)
    assert (things(command, scripted) == masks[-1]).all()


@pytest.mark.parametrize("way", WAYS)
def test_enough_marks_reach_any_mask(way):
    dice, (command, arguments) = np.random.default_rng(len(way)), WAYS[way]
    pixels = dice.integers(256, size=(12, 14, 3), dtype=np.uint8)
    wanted = dice.random((12, 14)) < 0.5
    with marking(command, pixels, **AS_MASK, **arguments) as (result, mark):
        marks = []
        while len(wrong := np.argwhere(things(command, result) != wanted)):
            y, x = dice.choice(wrong)
            marks.append((wanted[y, x], [(x, y)]))
            result = mark(as_text(marks))
            assert len(marks) <= 2 * wanted.size


def test_a_stroke_that_goes_on_is_one_stroke_in_the_window_too():
    pixels, points = grainy(128 + 900 * blur(np.random.default_rng(1).normal(size=X.shape), 6)), []
    with marking("outside", pixels) as (_, mark):
        for x in range(100, 112, 2):
            points.append((x, 100))
            result = mark(as_text([(True, points)]))
    assert (result.pixels == run("outside", pixels, dialog=True,
                                 marks=as_text([(True, points)])).pixels).all()


def test_clicks_add_and_drop_and_strokes_part_and_join():
    pair, oval = disc(70, 220, 30) | disc(122, 220, 30), np.hypot((X - 280) / 1.6, Y - 220) < 30
    dim, patterned = disc(300, 70, 30), disc(190, 70, 30)
    pixels = grainy(220 - 150 * blur(pair | oval | disc(70, 70, 30), 0.7) - 12 * dim
                    - patterned * (110 + 60 * (X // 9 % 2)), 1)
    steps = [((True, [(300, 70)]), 6), ((False, [(190, 70)]), 5),
             ((False, [(280, y) for y in range(180, 260)]), 6),
             ((True, [(x, 220) for x in range(70, 122, 2)]), 5)]
    with marking("measure", pixels) as (first, mark):
        assert first.count == 5
        for n, (_, count) in enumerate(steps, 1):
            result = mark(as_text(step for step, _ in steps[:n]))
            assert result.count == result.labels.max() == count

    labels = result.labels
    for mask in dim, pair, oval & (X < 280), oval & (X > 280):
        assert photos.overlap(labels == np.median(labels[mask]), mask) > 0.93
    assert not labels[patterned].any()


@pytest.mark.parametrize("command", ["outside", "contour"])
def test_a_click_takes_a_clear_thing_that_no_guess_found(command):
    shape = disc(150, 150, 70) | disc(240, 130, 45)
    pixels = grainy(230.0 - 50 * shape)
    before, after = (run(command, pixels, objects="dark", marks=marks, **AS_MASK)
                     for marks in ("", "160,150=object"))
    assert (before.count, after.count) == (0, 1)
    assert photos.overlap(things(command, after), shape) > 0.98


def test_a_large_picture_is_marked_to_the_pixel():
    y, x = np.indices((1500, 2000))
    shape = np.hypot(x - 900, y - 700) < 400
    result = run("outside", grainy(230.0 - 50 * shape), objects="dark", marks="900,700=object",
                 **AS_MASK)
    assert (things("outside", result) != shape).sum() < 50


def test_a_click_drops_a_blot_and_leaves_the_writing():
    blot = disc(200, 150, 30)
    ink = (abs(Y % 30 - 15 - 8 * np.sin(X / 4)) < 2.5) & (X % 60 < 45) & ~disc(200, 150, 45)
    result = run("outside", grainy(225.0 - 170 * (ink | blot)), objects="dark", keep_inside=False,
                 marks="200,150=background", **AS_MASK)
    assert (things("outside", result) == ink).all()


def test_the_new_piece_gets_the_soft_edge_of_the_rest():
    cover = sum(np.clip(40.5 - np.hypot(X - x, Y - 150), 0, 1) for x in (100, 300))
    pixels = np.rint(255 - 200 * cover).astype(np.uint8)
    alpha = run("outside", pixels, dialog=True, which="at-point", x=100, y=150,
                marks="300,150=object").pixels[..., -1]
    assert abs(alpha - 255 * cover).max() <= 3


@pytest.mark.parametrize("keep_inside", [True, False])
def test_marks_hold_under_a_soft_edge(keep_inside):
    dice = np.random.default_rng(5)
    pixels = grainy(215 + 600 * blur(dice.normal(size=X.shape), 4) - 120 * disc(200, 150, 70))
    marks = [(dice.random() < 0.6, [dice.integers(15, size=2) + (x, y)])
             for x in range(10, 380, 45) for y in range(10, 280, 45)]
    alpha = run("outside", pixels, dialog=True, keep_inside=keep_inside,
                marks=as_text(marks)).pixels[..., -1]
    assert [alpha[y, x] > 127 for _, ((x, y),) in marks] == [kind for kind, _ in marks]


def test_seeds_act_first():
    pixels = grainy(220.0 - 150 * (disc(100, 150, 40) | disc(300, 150, 40)))
    assert [run("measure", pixels, background_seeds="100,150", marks=marks).count
            for marks in ("", "100,150=object")] == [1, 2]


@pytest.mark.parametrize("marks, cause", [
    ("1,1=object 2,9", "Entry 2 of marks does not say.* 2,9=object"),
    ("1,1=red", "Entry 1 of marks does not say"), ("here", "Entry 1 of marks.* 12,40=object"),
    ("1,1=object 400,1=object", "Entry 2 of marks: The point 400, 1 is off")])
def test_bad_marks_are_named(marks, cause):
    with pytest.raises(Refused, match=cause):
        run("measure", np.zeros(X.shape, np.uint8), marks=marks)
