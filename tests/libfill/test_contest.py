"""The contest of guesses, on the kinds of picture that one chain of rules got wrong."""

import numpy as np
import photos
import pytest
from runner import GUESSES, run
from samples import rgb
from scenes import X, Y, blur, disc, grainy, writing
from scipy import ndimage


def paint(ground, mask, color):
    return np.where(mask[..., None], color, ground)


def measure(pixels, **arguments):
    return run("measure", pixels, dialog=True, **arguments)


def kept(pixels, **arguments):
    return run("outside", pixels, dialog=True, **arguments).pixels[..., -1] > 127


def pills_with_shadows():
    pills = (np.hypot(X % 80 - 40, Y % 75 - 37) < 22) & (Y < 225)
    light = 1 - 0.6 * blur(np.roll(pills, (10, 14), (0, 1)), 2)
    return grainy(paint(light[..., None] * (220, 170, 150), pills, (150, 180, 240))), pills


def test_a_large_crowd_is_counted_like_a_small_one():
    y, x = np.indices((32, 32))
    tile = 220 - 150 * np.clip(9.5 - np.hypot(x - 15.5, y - 15.5), 0, 1)
    few, many = (measure(grainy(np.tile(tile, (n, n)))) for n in (8, 70))
    assert (few.count, many.count, many.warning) == (64, 4900, "")
    assert many.area / 4900 == pytest.approx(few.area / 64, rel=0.02)


def test_a_crowd_that_the_small_copy_cannot_show_is_counted():
    y, x = np.indices((3000, 3000))
    discs = (np.hypot(x % 32 - 16, y % 32 - 16) <= 9) & (np.maximum(x, y) < 2976)
    result = measure(grainy(220.0 - 150 * discs))
    assert result.count == 8649 and result.area == pytest.approx(discs.sum(), rel=0.01)


def blobs():
    """Soft things of many sizes on an uneven ground, clear of the picture's edge."""
    dice = np.random.default_rng(1)
    y, x = np.indices((256, 256))
    levels = 45 + 120 * blur(dice.normal(size=x.shape), 12)
    for i in range(36):
        middle = np.array([i // 6, i % 6]) * 41 + 25 + dice.uniform(-4, 4, 2)
        mask = np.hypot(y - middle[0], (x - middle[1]) * dice.uniform(1, 1.3)) < dice.uniform(7, 14)
        levels += dice.uniform(120, 190) * blur(mask, 2)
    return grainy(levels, 3)


@pytest.mark.parametrize("n", [2, 5, 8])
def test_each_tile_gives_the_count_and_area_of_one(n):
    one, many = (measure(np.pad(blobs(), (0, 256 * (k - 1)), "symmetric")) for k in (1, n))
    assert (one.count, many.count, many.warning) == (36, 36 * n * n, "")
    assert many.area / n**2 == pytest.approx(one.area, rel=0.02)


@pytest.mark.parametrize("shape", [(256, 320), (301, 457), (900, 900)])
def test_flips_and_turns_give_the_same_objects(shape):
    """Clouds have many close calls."""
    clouds = blur(np.random.default_rng(shape[1]).normal(size=shape), 5)
    pixels = grainy(np.dstack([190 - k * np.maximum(clouds, 0) for k in (900, 1400, 500)]))
    results = [measure(np.rot90(side, turns)) for side in (pixels, pixels[::-1])
               for turns in range(4)]
    assert results[0].count > 20
    assert len({(result.count, result.used_guess) for result in results}) == 1


def test_specks_are_no_coins():
    coins = disc(100, 80, 45) | disc(280, 90, 50) | disc(110, 220, 40) | disc(290, 220, 45)
    specks = (np.hypot(X % 50 - 5, Y % 50 - 5) < 1.8) & (blur(coins, 3) < 0.01)
    assert measure(grainy(215 - 130 * blur(coins | specks, 0.6))).count == 4


def test_one_clump_is_split():
    clump = np.any([disc(200 + 56 * (i - row / 2), 70 + 49 * row, 29)
                    for row in range(4) for i in range(row + 1)], axis=0)
    result = measure(grainy(210 - 120 * blur(clump, 0.7)))
    assert result.count == 10 and result.area == pytest.approx(clump.sum(), rel=0.03)


def test_shadows_are_neither_counted_nor_measured():
    pixels, pills = pills_with_shadows()
    result = measure(pixels)
    assert result.count == 15 and result.area == pytest.approx(pills.sum(), rel=0.03)


def test_cells_that_cover_most_of_the_picture_are_not_the_ground():
    across, down = (X + Y // 50 % 2 * 25) % 50 - 24.5, Y % 50 - 24.5
    cells = np.hypot(across, down) < 23
    result = measure(grainy(paint((205, 205, 195), cells, (178, 140, 145))))
    assert photos.overlap(result.labels > 0, cells) > 0.93


def test_the_spots_in_a_dish_on_a_dark_table():
    y, x = np.indices((420, 420))
    r = np.hypot(x - 209.5, y - 209.5)
    spots = (np.hypot(x % 50 - 10, y % 50 - 10) < 6.5) & (abs(x - 210) < 120) & (abs(y - 210) < 120)
    levels = np.select([spots, r < 190, r < 196], [115, 205, 110], 35)
    assert [measure(grainy(levels, grain)).count for grain in (0, 2)] == [25, 25]


def test_a_guess_means_what_it_says_and_repeats_the_result():
    grid = np.hypot(X % 50 - 25, Y % 50 - 25) < 12
    pixels = grainy(paint(paint((128,) * 3, grid & (Y < 100), (30,) * 3), grid & (Y >= 250),
                          (230,) * 3))
    assert [measure(pixels, guess=guess).count for guess in ("dark", "light")] == [16, 8]

    best = measure(pixels)
    assert best.count == 24 and best.best_guesses[0] == best.used_guess
    assert len(best.best_guesses) >= 3
    np.testing.assert_array_equal(measure(pixels, guess=best.used_guess).labels, best.labels)


@pytest.mark.parametrize("guess", GUESSES[1:])
def test_every_guess_runs_on_any_size(guess):
    dice = np.random.default_rng(0)
    for shape in (1, 1, 3), (1, 70, 1), (67, 3, 4), (40, 50, 3):
        pixels = dice.integers(0, 256, shape, np.uint8)
        pixels[..., 3:] = 255
        for command in "measure", "outside":
            result = run(command, pixels, dialog=True, guess=guess)
            assert result.used_guess == guess and result.area <= shape[0] * shape[1]


def test_what_is_set_by_hand_has_no_guess():
    pixels = pills_with_shadows()[0]
    one, other = (measure(pixels, objects="dark", guess=guess) for guess in ("auto", "blue"))
    assert one.used_guess == other.used_guess == ""
    np.testing.assert_array_equal(one.labels, other.labels)


def test_a_white_shirt_on_white_stays():
    head, shirt = disc(200, 60, 30), (abs(X - 200) < 70) & (abs(Y - 170) < 85)
    folds = 246 + 2 * np.sin(X / 9)[..., None]
    pixels = np.uint8(paint(np.where(shirt[..., None], folds, (255,) * 3), head, (190, 130, 100)))
    assert photos.overlap(kept(pixels), head | shirt) > 0.96
    assert run("outside", pixels, dialog=True).warning


def test_a_gray_bumper_that_fades_at_one_end_is_no_shadow():
    body = (abs(X - 200) < 110) & (abs(Y - 120) < 50)
    bumper = (abs(X - 200) < 110) & (Y >= 170) & (Y < 220)
    tone = 170 + 55 * np.clip(1.3 - np.hypot(X - 90, Y - 195) / 30, 0, 1)
    pixels = grainy(paint(rgb(np.where(bumper, tone, 225)), body, (150, 30, 30)), 1)
    assert kept(pixels)[bumper & (X > 140)].all()


@pytest.mark.parametrize("width", [2, 30])
@pytest.mark.parametrize("share", [0.4, 0.6])
def test_writing_stays_under_a_stain_over_half_the_page(share, width):
    ink = writing("Tea was spilled on this, long ago", 22, 31)[..., 3] / 255
    light = 1 - 0.5 * blur(X + Y / 4 < 440 * share, width)
    cut = kept(grainy(light[..., None] * (1 - 0.8 * ink[..., None]) * (225, 210, 180)),
               keep_inside=False)
    assert cut[ink > 0.9].mean() > 0.98 and cut[blur(ink, 1) < 0.01].mean() < 0.002


def test_a_handle_is_opened_and_a_drawing_is_not():
    hole = disc(200, 120, 60) & (Y < 120)
    bag = (abs(X - 200) < 100) & (abs(Y - 190) <= 70) | disc(200, 120, 70) & ~hole
    photo = grainy(paint((245,) * 3, bag, (160, 130, 90)))
    assert photos.overlap(kept(photo), bag) > 0.99
    assert photos.overlap(kept(photo, open_holes="none"), bag | hole) > 0.99

    outline = bag & ~ndimage.binary_erosion(bag, iterations=3)
    drawing = grainy(paint(paint((245,) * 3, bag, (240, 200, 90)), outline, (20,) * 3))
    assert photos.overlap(kept(drawing), bag | hole) > 0.99
    assert photos.overlap(kept(drawing, open_holes="all"), bag) > 0.99


def test_one_large_thing_and_one_small_are_two():
    assert measure(grainy(220.0 - 150 * (disc(130, 150, 95) | disc(320, 150, 30)))).count == 2
