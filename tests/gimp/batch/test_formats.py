"""What goes into region-fill-batch comes out, changed only by the job. Pillow is the witness."""

import os
import re
import subprocess

import numpy as np
import pytest
from gi.repository import Gimp
from PIL import Image, ImageSequence
from rig import load, new_layer, save, visible
from shapes import discs
from test_batch import rows_of
from test_examples import BATCH, batch

ADOBE = bytes(Gimp.ColorProfile.new_rgb_adobe().get_icc_profile())
# No picture here has a hole of this size.
NOTHING = "holes", "--min-area", "1e9"


def picture(seed, size=(90, 60), channels=3, colors=40):
    dice = np.random.default_rng(seed)
    palette = dice.integers(0, 256, (colors, channels), np.uint8)
    pixels = palette[dice.integers(0, colors, size[::-1])]
    return Image.fromarray(pixels[..., 0] if channels == 1 else pixels)


def frames_of(path):
    return [(np.asarray(frame.convert("RGBA")), frame.info.get("duration"))
            for frame in ImageSequence.Iterator(Image.open(path))]


def assert_same_frames(one, other):
    for (a, wait), (b, other_wait) in zip(frames_of(one), frames_of(other), strict=True):
        assert wait == other_wait
        np.testing.assert_array_equal(a * (a[..., 3:] > 0), b * (b[..., 3:] > 0))


def run(folder, *words):
    result = batch(folder, words[0], "out", "in", *words[1:])
    lines = dict(re.findall(r"^\w+ .*/in/([^:\n]*):? ?(.*)", result.stdout, re.M))
    assert len(lines) == len(result.stdout.splitlines()), result
    return result, lines


@pytest.fixture
def given(tmp_path):
    (tmp_path / "in").mkdir()
    return tmp_path / "in"


def writable_formats(folder):
    """Writes one picture in each format that this GIMP both writes and reads back as it was."""
    pixels = np.asarray(picture(0))
    for ending in ("bmp dds farbfeld fits gif ico im1 jxl ora pam pcx pfm png ppm psd qoi sgi tga "
                   "tif webp xcf xpm xwd").split():
        path = folder / f"{ending}.{ending.replace('farbfeld', 'ff')}"
        try:
            back = visible(load(save(new_layer(pixels).get_image(), path)))
        except (AssertionError, TypeError):
            path.unlink(missing_ok=True)
        else:
            # GIMP 3.2 gives a TIFF a thumbnail, and then opens that as a larger layer on top.
            yield path, np.asarray(picture(0).convert("RGBA")) if ending == "tif" else back


def test_any_format_comes_out_as_it_went_in_and_fails_if_cut_short(given):
    files = dict(writable_formats(given))
    assert len(files) >= 18
    for path in files:
        data = path.read_bytes()
        path.with_stem("cut-" + path.stem).write_bytes(data[:len(data) * 6 // 10])
    for name in ".DS_Store", "Thumbs.db", "._png.png":
        (given / name).write_text("clutter")

    result, lines = run(given.parent, *NOTHING, "--jobs", "2")
    assert sorted(re.findall(r"^FAILED .*/(\S*):", result.stdout, re.M)) == sorted(
        "cut-" + path.name for path in files), result.stdout
    assert len(lines) == 2 * len(files)
    for path, pixels in files.items():
        np.testing.assert_allclose(visible(load(given.parent / "out" / f"{path.stem}.png")), pixels,
                                   atol=1 * (path.suffix == ".pfm"), err_msg=path.name)


@pytest.mark.parametrize("ending", ["png", "tif", "webp", "jpg", "bmp"])
def test_what_is_not_kept_is_named(given, ending):
    exif = Image.Exif()
    exif[0x13b] = "An Artist"
    red = Image.new("RGB", (32, 32), (203, 35, 35))
    red.save(given / "adobe.jpg", icc_profile=ADOBE, dpi=(240, 240), exif=exif, quality=100)
    Image.fromarray(np.arange(600, dtype=np.uint16).reshape(20, 30) * 99).save(given / "deep.png")
    picture(1, channels=4).save(given / "clear.png")
    result, lines = run(given.parent, *NOTHING, "--format", ending)
    assert result.returncode == 0, result

    made = {name: Image.open(given.parent / "out" / f"{name}.{ending}")
            for name in ("adobe", "deep", "clear")}
    reopened = load(made["adobe"].filename)
    is_kept = {
        "color profile": made["adobe"].info.get("icc_profile") == ADOBE or ending == "bmp"
        and "Adobe" in reopened.get_effective_color_profile().get_label(),
        "resolution": round(reopened.get_resolution()[1]) == 240,
        "Exif data": made["adobe"].getexif().get(0x13b) == "An Artist"}
    assert {name: name not in lines["adobe.jpg"] for name in is_kept} == is_kept
    assert all(is_kept.values()) or ending not in ("png", "tif", "jpg")
    np.testing.assert_allclose(visible(reopened)[5, 5], visible(load(given / "adobe.jpg"))[5, 5],
                               atol=2)
    assert ("bit depth" not in lines["deep.png"]) == made["deep"].mode.startswith("I") == (
        ending in ("png", "tif"))
    assert ("transparency" in lines["clear.png"]) == (
        visible(load(made["clear"].filename))[..., 3].min() == 255)


def test_every_page_and_frame(given):
    pages = [picture(0), picture(1, (50, 70), 4), picture(2, channels=1)]
    pages[0].save(given / "pages.tif", save_all=True, append_images=pages[1:], dpi=(200, 200),
                  compression="tiff_lzw")
    moving = [np.array(picture(3)) for _ in range(4)]
    for i, frame in enumerate(moving):
        frame[10:20, 10 * i:10 * i + 9] = frame[0, 0]
    first, *rest = map(Image.fromarray, moving)
    for name in "patches.gif", "frames.webp":
        first.save(given / name, save_all=True, append_images=rest, duration=[40, 200, 70, 500],
                   loop=3, lossless=True)
    balls = (discs((20 + 15 * i, 30, 15), shape=(60, 90)) * np.uint8(255) for i in range(4))
    first, *rest = (Image.fromarray(np.dstack(pair)) for pair in zip(moving, balls))
    first.save(given / "cleared.gif", save_all=True, append_images=rest, duration=90, disposal=2)

    result, lines = run(given.parent, *NOTHING)
    assert result.returncode == 0 and not any(lines.values()), result
    for path in given.iterdir():
        made = given.parent / "out" / path.name
        assert_same_frames(made, path)
        assert Image.open(made).info.get("loop") == Image.open(path).info.get("loop")
    assert Image.open(given.parent / "out" / "pages.tif").info["dpi"] == (200, 200)

    result, lines = run(given.parent, *NOTHING, "--format", "png")
    assert "timing" in lines["frames.webp"] and not lines["pages.tif"], result
    for number, page in enumerate(pages, 1):
        np.testing.assert_array_equal(Image.open(given.parent / "out" / f"pages-00{number}.png"),
                                      page)


def scan(count, size=(1200, 800)):
    places = [(-99, -99, 1), *((100 + 130 * i, 300, 40) for i in range(count))]
    return Image.fromarray(np.where(discs(*places, shape=size[::-1]), 20, 240).astype(np.uint8))


def test_a_pdf_is_read_at_its_scans_resolution(given):
    scan(1).convert("1", dither=0).save(given / "book.pdf", resolution=600)
    scan(2, (700, 900)).convert("P").save(given / "book.pdf", resolution=150, append=True)
    scan(0).save(given / "book.pdf", resolution=600, append=True)
    scan(3).save(given / "one.png")
    result = batch(given.parent, "measure", "all.csv", "in")
    assert result.returncode == 0 and "page 3 was left as it is" in result.stdout, result
    area = str(discs((50, 50, 40)).sum())
    assert [(row["file"], row["page"], row["area"]) for row in rows_of(given.parent / "all.csv")
            ] == [("book.pdf", "1", area)] + [("book.pdf", "2", area)] * 2 + [
                ("one.png", "1", area)] * 3

    assert run(given.parent, *NOTHING)[0].returncode == 0
    assert batch(given.parent, *NOTHING[:1], "again", "out/book.pdf", *NOTHING[1:], "--format",
                 "png").returncode == 0
    second = Image.open(given.parent / "again" / "book-002.png")
    np.testing.assert_array_equal(second.convert("L"), scan(2, (700, 900)))
    assert round(second.info["dpi"][0]) == 150
    assert len(load(given.parent / "out" / "book.pdf").get_layers()) == 3


def test_a_palette_of_classes_keeps_its_indices(given):
    classes = np.zeros((60, 150), np.uint8)
    for index in 1, 2, 3:
        classes[10:50, 45 * index - 35:45 * index] = index
    mended = classes.copy()
    classes[30, [25, 70, 115]] = 0
    palette = [0, 0, 0, 200, 0, 0, 0, 90, 200, 0, 90, 200, 7, 7, 7]  # two classes look alike
    mask = Image.fromarray(classes).convert("P")
    mask.putpalette(palette)
    mask.save(given / "classes.png")
    result, lines = run(given.parent, "holes", "--objects", "not-color", "--object-color", "black")
    assert lines == {"classes.png": ""}, result
    made = Image.open(given.parent / "out" / "classes.png")
    assert made.mode == "P" and made.getpalette()[:15] == palette
    np.testing.assert_array_equal(made, mended)


def test_what_gimp_would_read_in_part_fails(given):
    first, second = picture(0), picture(1)
    first.save(given / "moving.png", save_all=True, append_images=[second])
    first.save(given / "pages.tif", save_all=True, append_images=[second])
    first.save(given / "pages.pdf", save_all=True, append_images=[second])
    first.save(given / "frames.gif", save_all=True, append_images=[second])
    for name in "pages.tif", "pages.pdf", "frames.gif":
        os.truncate(given / name, (given / name).stat().st_size * 8 // 10)
    first.save(given / "flipped.png")
    data = bytearray((given / "flipped.png").read_bytes())
    data[len(data) // 2] ^= 8
    (given / "flipped.png").write_bytes(data)
    assert run(given.parent, *NOTHING)[0].stdout.count("FAILED") == 5
    assert not (given.parent / "out").exists()


def test_memory_follows_one_page(given):
    def peak(count):
        page = scan(2, (1500, 1500))
        page.save(given / f"{count}.tif", save_all=True, append_images=[page] * (count - 1),
                  compression="tiff_lzw")
        with subprocess.Popen([BATCH, "holes", "out", given / f"{count}.tif"], cwd=given.parent,
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        assert status == 0 and Image.open(given.parent / "out" / f"{count}.tif").n_frames == count
        return usage.ru_maxrss * 1024

    assert peak(24) - peak(4) < 10 * 1500 * 1500
