"""Finding objects as people do: edges, ranges, dishes, backdrops, shadows, crowds and marks."""

import art
import numpy as np
import photos
import pytest
from runner import run
from samples import WHITE, from_cairo, on_white, over, rgb
from scenes import X, Y, blur, disc, grainy, writing
from scipy import ndimage

DIALOG = dict(photos.AUTOMATIC, within="auto", shadows="remove", paint="erase")


def kept(pixels, **arguments):
    result = run("outside", pixels, **{**DIALOG, **arguments})
    return result.pixels[..., -1] > 127


def count(pixels, **arguments):
    return run("measure", pixels, **arguments).count


def crowd(radius=9, step=40):
    return np.hypot(X % step - step // 2, Y % step - step // 2) <= radius


@pytest.mark.parametrize("grain", [0, 2])
@pytest.mark.parametrize("radius", [6, 10, 25])
def test_dim_and_bright_discs_have_their_true_areas(radius, grain):
    depths = 180, 120, 60
    levels = 240 - sum(depth * blur(disc(80 + 120 * i, y, radius), 0.8)
                       for i, depth in enumerate(depths) for y in (80, 220))
    areas = np.bincount(run("measure", grainy(levels, grain)).labels.ravel())[1:].tolist()
    assert areas == pytest.approx([disc(80, 80, radius).sum()] * 6, rel=0.03)


def test_a_blurred_gray_disc_on_pure_white_ends_at_half_its_height():
    pixels = np.uint8(np.rint(255 - 190 * blur(disc(100, 100, 40), 3)))
    area = np.count_nonzero(run("measure", pixels, dialog=True).labels)
    assert area == pytest.approx(disc(100, 100, 40).sum(), rel=0.01)


def test_a_narrow_range_is_as_good_as_the_full_one():
    discs = crowd() & (Y < 280)
    noise = np.random.default_rng(0).normal(0, 15, X.shape)
    result = run("measure", (200 + 1500 * discs + noise).astype(np.uint16))
    assert (result.count, result.warning) == (70, "")
    assert result.area == pytest.approx(discs.sum(), rel=0.01)

    rings = (discs & ~crowd(4)).astype(np.uint8)
    assert run("holes", rings, objects="adaptive", output="none").count == 70


@pytest.mark.parametrize("arguments", [{}, {"max_area": 500.0}, {"within": "selection"}])
def test_a_dish_holds_its_colonies(arguments):
    y, x = np.indices((400, 400))
    pixels = np.where(abs(np.hypot(x - 200, y - 200) - 185) < 3, 120, 230)
    pixels[100:301:50, 100:301:50] = 0
    pixels[ndimage.distance_transform_edt(pixels > 0) <= 6] = 60
    selection = np.uint8(np.hypot(x - 199.5, y - 199.5) < 175) * 255
    assert count(pixels.astype(np.uint8), **arguments,
                 selection=selection if "within" in arguments else None) == 25


def test_photos_on_a_scanner_are_objects():
    dice = np.random.default_rng(0)
    prints = (abs(X % 200 - 100) < 85) & (abs(Y % 150 - 75) < 60)
    scenes = 90 + 400 * ndimage.gaussian_filter(dice.normal(size=(300, 400, 3)), (6, 6, 0))
    scenes[Y % 150 < 50] = 170, 195, 225
    pixels = grainy(np.where(prints[..., None], scenes, 248))
    result = run("measure", pixels)
    assert result.count == 4 and result.area == pytest.approx(prints.sum(), rel=0.02)
    assert photos.overlap(kept(pixels), prints) > 0.98


@pytest.mark.parametrize("table", [(X < 20) | (Y < 20),
                                   (abs(X - 200) > 170) | (abs(Y - 150) > 130)])
def test_the_table_under_a_sheet_goes(table):
    ring = disc(200, 150, 80) & ~disc(200, 150, 76)
    pixels = np.where(table, 50, np.where(ring, 60, 200))
    for grain in 0, 2:
        assert photos.overlap(kept(grainy(pixels, grain)), disc(200, 150, 80)) > 0.97


def toy(wall=(50, 60, 128), table=(85, 105, 180)):
    shape = disc(200, 150, 60) | (abs(X - 200) < 15) & (abs(Y - 200) < 50)
    backdrop = np.where((Y > 190 + X / 20)[..., None], table, wall)
    return grainy(np.where(shape[..., None], (200, 150, 60), backdrop)), shape


@pytest.mark.parametrize("colors", [(), ((200, 200, 195), (110, 80, 50))])
def test_a_toy_where_table_meets_wall(colors):
    pixels, shape = toy(*colors)
    assert photos.overlap(kept(pixels), shape) > 0.96


def test_stains_go_and_ink_stays():
    ink = writing("Blotches fade where words remain", 24, 34)[..., 3] / 255
    paper = 220 - 70 * blur(disc(120, 110, 45) | disc(300, 220, 30), 5)
    cut = kept(grainy(rgb(paper * (1 - 0.8 * ink))), keep_inside=False)
    assert cut[ink > 0.9].mean() > 0.98 and (cut & (blur(ink, 1) < 0.01)).sum() < 30


def test_a_crowd_is_not_welded_and_dust_is_not_counted():
    seeds = crowd(10, 25) & (abs(X - 200) < 150) & (abs(Y - 150) < 100)
    dust = ndimage.binary_dilation(np.random.default_rng(0).random(X.shape) < 3e-4) & (
        blur(seeds, 3) < 0.001)
    result = run("measure", grainy(230 - 150 * blur(seeds | dust, 0.7)))
    assert (result.count, result.used_gap) == (96, 0)
    cut = run("outside", grainy(230 - 150 * blur(seeds, 0.7)), **DIALOG)
    assert (cut.count, cut.used_gap) == (96, 0)


def test_crowds_are_split_and_a_horse_is_not():
    pairs = disc(60, 60, 20) | disc(95, 60, 20) | crowd(18, 60) & (Y > 120)
    assert count(on_white(pairs)) == count(on_white(pairs), auto_split=False) + 1
    horse = disc(200, 130, 60) | disc(290, 70, 30) | (abs(X + Y - 345) < 12) & (abs(X - 250) < 40)
    assert count(on_white(horse)) == 1
    assert count(on_white(horse), auto_split=False, split_touching=True) == 2


def test_shadows():
    ball, shade = disc(180, 130, 70), 0.35 * blur(disc(202, 155, 70), 10)
    pixels = np.where(ball[..., None], (200, 30, 30), rgb(np.rint(250 * (1 - shade))))
    pixels = pixels.astype(np.uint8)
    beside = ~disc(180, 130, 74)
    alphas = {}
    for choice in "remove", "see-through":
        result = run("outside", pixels, **{**DIALOG, "shadows": choice})
        alphas[choice] = result.pixels[..., 3]
        assert (alphas[choice][disc(180, 130, 68)] == 255).all()
    assert kept(pixels, shadows="keep", edge="hard")[beside & (shade > 0.25)].all()
    assert alphas["remove"][beside].max() == 0
    np.testing.assert_allclose(alphas["see-through"][beside], 255 * shade[beside], atol=14)
    assert result.pixels[beside & (shade > 0.05), :3].max() == 0


def test_a_shadow_on_uneven_paper_keeps_its_faint_fringe():
    ball, shade = disc(180, 130, 70), 0.35 * blur(disc(202, 155, 70), 10)
    paper = rgb(grainy((225 + X / 16) * (1 - shade), 1))
    result = run("outside", np.where(ball[..., None], (200, 30, 30), paper).astype(np.uint8),
                 **{**DIALOG, "shadows": "see-through"})
    beside = ~disc(180, 130, 76) & (shade > 0.01)
    np.testing.assert_allclose(result.pixels[beside, 3], 255 * shade[beside], atol=8)


def test_small_print_keeps_its_dots():
    pen = art.sheet(400, 300, 1, (0.45, 0.45, 0.45))
    pen.set_font_size(19)
    pen.move_to(70, 280)
    pen.show_text("Fine print is still in it.")
    text = from_cairo(pen.get_target())
    page = np.where(disc(200, 130, 115)[..., None], (20, 70, 160), over(text, WHITE))
    pieces, n_pieces = ndimage.label(text[..., 3] > 127, np.ones((3, 3)))
    cut = kept(photos.as_jpeg(page, 75))
    assert len(np.unique(pieces[cut & (pieces > 0)])) == n_pieces


def test_a_murky_picture_is_to_be_checked():
    clouds = 330 * blur(np.random.default_rng(0).normal(size=X.shape), 4)
    result = run("measure", grainy(60 + np.maximum(clouds, 0) + 35 * crowd(12, 100)))
    assert result.warning and result.warning_code in (3, 5)
    assert run("measure", grainy(60 + 150 * blur(crowd(), 1))).warning_code == 0


def test_one_mark_brings_in_all_the_dim_cells():
    levels = 30 + blur(crowd(10, 50), 1) * np.where(Y < 200, 200, 9)
    assert count(grainy(levels, 1)) == 32
    assert count(grainy(levels, 1), object_seeds="25,225") == 48


@pytest.mark.parametrize("split", [False, True])
def test_a_mark_removes_one_object_and_those_plainly_like_it(split):
    colors = np.where((Y < 50)[..., None], (40, 60, 200), (190, 120, 20))
    pixels = grainy(np.where(crowd(10, 50)[..., None], colors, 235))
    assert count(pixels, background_seeds="25,125", auto_split=split) == 47
    assert count(pixels, background_seeds="25,25", auto_split=split) == 40


def test_marks_part_join_and_cut():
    oval = np.hypot((X - 200) / 2, Y - 150) < 40
    assert count(on_white(oval), object_seeds="170,150 230,150") == 2
    assert count(on_white(oval), object_seeds="170,150 200,150 230,150") == 3
    assert count(on_white(oval), background_seeds=" ".join(f"200,{y}" for y in range(99, 201))) == 2

    pair = on_white(disc(60, 60, 20) | disc(95, 60, 20) | disc(145, 60, 20)
                    | crowd(18, 60) & (Y > 120))
    for x in 60, 95:
        stroke = " ".join(f"{x + step},60" for step in range(0, 44, 2))
        assert count(pair, object_seeds=stroke) == count(pair) - 1
    assert count(pair, background_seeds="60,60") == count(pair) - 1


def test_a_mark_removes_a_backdrop_or_a_hole():
    pixels, shape = toy((220, 220, 215), (220, 220, 215))
    pixels[200:, 100:300][~shape[200:, 100:300]] = 60, 130, 70
    assert photos.overlap(kept(pixels, guess="background"), shape) < 0.6
    for guess in "auto", "background":
        assert photos.overlap(kept(pixels, guess=guess, background_seeds="120,280"), shape) > 0.96

    ring = disc(200, 150, 80) & ~disc(200, 150, 50)
    assert photos.overlap(kept(on_white(ring), background_seeds="200,150"), ring) > 0.99


def test_a_background_stroke_removes_only_the_first_four_objects():
    """That is without splitting, where each costs a pass over the picture."""
    row = np.any([disc(x, 150, 15) for x in range(50, 351, 50)], axis=0)
    stroke = " ".join(f"{x},150" for x in range(50, 351))
    labels = run("measure", on_white(row), background_seeds=stroke, auto_split=False).labels
    assert list(labels[150, 50:351:50] > 0) == [False] * 4 + [True] * 3
