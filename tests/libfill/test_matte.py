"""The soft edge of a cut-out, against pictures whose true alpha is known."""

import art
import numpy as np
import photos
import pytest
from runner import run
from samples import WHITE, from_cairo, over, rgb
from scipy import ndimage

Y, X = np.indices((300, 400))
R = np.hypot(X - 200, Y - 150)
NAVY = (20, 30, 110)


def cut_out(pixels, **arguments):
    return run("outside", np.clip(np.rint(pixels), 0, 255).astype(np.uint8), paint="erase",
               **photos.AUTOMATIC, **arguments).pixels


def in_ink(color, alpha):
    return np.dstack([np.full((*alpha.shape, 3), color), 255 * alpha])


@pytest.mark.parametrize("blur", [0, 1.5])
@pytest.mark.parametrize("color, paper", [((200, 30, 30), WHITE), ((90, 90, 90), (240, 225, 170)),
                                          ((250, 250, 240), (40, 60, 130))])
def test_a_shape_gets_its_true_alpha(color, paper, blur):
    shape = in_ink(color, ndimage.gaussian_filter(np.clip(100 - R, 0, 1), blur))
    np.testing.assert_allclose(over(cut_out(over(shape, paper)), NAVY), over(shape, NAVY), atol=8)


def test_a_grainy_gray_outline_is_one_even_line():
    grain = ndimage.gaussian_filter(np.random.default_rng(0).normal(0, 60, X.shape), 1.5)
    line = np.clip(3.5 - abs(R - 100), 0, 1)
    cut = cut_out(rgb(250 - line * (130 + grain)))
    assert cut[(cut[..., 3] > 60) & (R > 97), :3].min() > 60
    assert (cut[R < 97, 3] == 255).all() and cut[R < 101.5, 3].min() > 180
    assert (cut[R > 104, 3] == 0).all()


def test_small_gray_text_has_one_tone():
    pen = art.sheet(400, 300, 1, (0.45, 0.45, 0.45))
    pen.set_font_size(19)
    pen.move_to(70, 280)
    pen.show_text("This thin line is still in it")
    text = from_cairo(pen.get_target())
    cut = cut_out(over(text, over(in_ink((20, 70, 160), np.clip(100 - R, 0, 1)), WHITE)))
    ink = text[..., 3] > 100
    assert (cut[ink, 3] > 60).all() and np.quantile(abs(cut[ink, :3] - 115.0), 0.98) < 25


def test_a_wash_outside_an_outline_fades_out():
    wash = np.clip((110 - R) / 8, 0, 1)[..., None] * (5, 40, 35)
    cut = cut_out(np.where((R < 102)[..., None], (60, 20, 20), 255 - wash))
    assert cut[R > 103, 3].max() < 70 and (cut[R < 101, 3] == 255).all()


def test_a_clean_wash_beside_part_of_an_outline_fades_into_the_paint():
    """Most of the edge is flat art, as in a painting that was never a JPEG."""
    wash = np.clip((110 - R) / 8, 0, 1) * (0.8 + 0.2 * np.sin(X / 7)) * np.clip((150 - X) / 9, 0, 1)
    outer, inner = np.clip(102 - R, 0, 1)[..., None], np.clip(99 - R, 0, 1)[..., None]
    page = ((255 - wash[..., None] * (5, 40, 35)) * (1 - outer) + (outer - inner) * (60, 20, 20)
            + inner * (150, 120, 140))
    assert run("seed", np.rint(page).astype(np.uint8), color=NAVY).pixels[R > 103, 1].max() < 100


def test_graphite_is_see_through_and_gives_the_picture_back():
    hatching = (R < 100) * (0.2 + 0.12 * np.sin(X + Y))
    page = rgb(np.rint(255 * (1 - np.maximum(hatching, 0.8 * np.clip(5 - abs(R - 110), 0, 1)))))
    cut = cut_out(page, keep_inside=False)
    assert cut[R < 100, 3].max() < 128 and (cut[abs(R - 110) < 3, 3] > 240).all()
    np.testing.assert_allclose(over(cut, WHITE), page, atol=3)


@pytest.mark.parametrize("grain", [0, 2])
@pytest.mark.parametrize("period, width", [(6, 2), (4, 1)])
def test_faint_hatching_is_see_through_in_both_its_tones(period, width, grain):
    hatching = ((X + Y) % period < width) * (abs(X - 200) < 180) * (abs(Y - 150) < 130)
    tones = hatching * np.where(X < 200, 0.15, 0.55)
    page = 255 * (1 - tones) + np.random.default_rng(0).normal(0, grain, X.shape)
    page = rgb(np.clip(page, 0, 255))
    cut = cut_out(page, keep_inside=False)
    np.testing.assert_allclose(cut[hatching, 3], 255 * tones[hatching], atol=2 + 5 * grain)
    np.testing.assert_allclose(over(cut, WHITE), page, atol=2 + 5 * grain)


@pytest.mark.parametrize("command", ["seed", "outside"])
def test_a_blotchy_wash_leaves_no_fringe_or_specks(command):
    blotches = ndimage.gaussian_filter(np.random.default_rng(1).normal(0, 0.6, X.shape), 1)
    wash = (np.clip((107 - R) / 2, 0, 1) * (1 + blotches))[..., None] * (5, 40, 45)
    page = photos.as_jpeg(np.select([R[..., None] < 98, R[..., None] < 101],
                                    [(150, 120, 140), (60, 20, 25)], 255 - wash))
    shown = (over(cut_out(page), NAVY) if command == "outside" else
             run("seed", page, color=NAVY).pixels)
    assert shown[R > 102, 1].max() < 70
    np.testing.assert_array_equal(shown[R < 98], page[R < 98])


def test_a_pale_thing_beside_a_dark_one_stays_opaque():
    color = np.where((X < 200)[..., None], (215, 205, 200), (40, 20, 15))
    grain = np.random.default_rng(0).normal(0, 1.5, (*X.shape, 3))
    page = over(np.dstack([color, 255 * np.clip(100 - R, 0, 1)]), WHITE) + grain
    assert (cut_out(page)[R < 98, 3] < 220).sum() < 10


def test_a_thing_on_a_patchy_backdrop_gets_its_true_alpha():
    patches = ndimage.gaussian_filter(np.random.default_rng(0).normal(0, 120, X.shape), 3)
    thing = in_ink((60, 60, 70), ndimage.gaussian_filter(np.clip(100 - R, 0, 1), 1))
    photo = over(thing, (0, 0, 0)) + (1 - thing[..., 3:] / 255) * (190 + patches[..., None])
    cut = run("outside", np.rint(photo).astype(np.uint8), paint="erase", threshold=130).pixels
    assert cut[R < 96, 3].min() > 240 and cut[R > 104, 3].max() == 0
    assert abs(cut[..., 3] - thing[..., 3])[abs(R - 100) < 3].mean() < 10


@pytest.mark.parametrize("width", [1.5, 3, 10, 200])
@pytest.mark.parametrize("ink, inside", [((0, 0, 0), WHITE), ((30, 60, 170), (250, 200, 90))])
def test_contour_fill_replaces_the_outline_too(ink, inside, width):
    outer, inner = np.clip(100 - R, 0, 1), np.clip(100 - width - R, 0, 1)
    shape = in_ink(np.where(R[..., None] < 110, ink, 0), outer)
    shape[..., :3] += np.subtract(inside, ink) * (inner / np.maximum(outer, 1e-9))[..., None]
    painted = run("contour", over(shape, WHITE), color=NAVY, edge="smooth").pixels
    assert abs(painted - over(in_ink(NAVY, outer), WHITE).astype(int))[abs(R - 100) < 3].mean() < 1


def test_faded_writing_on_smooth_old_paper_stays_opaque():
    stroke = ndimage.gaussian_filter((abs(Y % 30 - 15 - 8 * np.sin(X / 9)) < 2) * 1.0, 0.7)
    stroke *= (abs(X - 200) < 170) * (abs(Y - 150) < 120)
    page = rgb((170 + X / 8) * (1 - stroke * np.where(X < 80, 0.9, 0.35)))
    assert (cut_out(page, keep_inside=False)[stroke > 0.8, 3] > 127).mean() > 0.99
