"""The export is broken on purpose, and reading the file back must notice. The batch command's own
modules run here, in this GIMP, with their one writing function wrapped."""

import os
import shutil
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
import tifffile
from gi.repository import Gimp
from PIL import Image
from samples import on_white
from test_examples import BATCH, with_gimp_as
from test_formats import ADOBE, picture
from test_kept import MICRONS, RINGS

sys.path.insert(0, str(BATCH.resolve().parent))
import exporters  # noqa: E402
import worker  # noqa: E402


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs")
    exif = Image.Exif()
    exif[0x13b] = "An Artist"
    rings = Image.fromarray(np.where(RINGS[..., None], (180, 20, 40), 250).astype(np.uint8))
    rings.save(folder / "rings.png", dpi=(200, 200))
    rings.save(folder / "adobe.png", icc_profile=ADOBE, exif=exif)
    rings.quantize(2).save(folder / "indexed.png")
    Image.fromarray(np.dstack([on_white(RINGS), RINGS * np.uint8(255)])).save(folder / "clear.png")
    first, *rest = (picture(seed, colors=9) for seed in range(3))
    for name in "pages.tif", "frames.webp":
        first.save(folder / name, save_all=True, append_images=rest, duration=[40, 200, 70],
                   lossless=True)
    tifffile.imwrite(folder / "deep.tif", RINGS * np.uint16(40003))
    tifffile.imwrite(folder / "float.tif", RINGS * np.float32(3000))
    tifffile.imwrite(folder / "signed.tif", RINGS * np.int16(-3000))
    tifffile.imwrite(folder / "microns.tif", np.stack([RINGS * np.uint8(200)] * 2), **MICRONS)
    return folder


def line_of(path, suffix, folder, procedure="holes", **arguments):
    """What the file's line says after its name."""
    (folder / "log").touch()
    joins = path.stem in ("pages", "frames", "microns")
    try:
        return "; ".join(worker.run(folder, str(path), procedure, arguments or {"min-area": 1e9},
                                    suffix, True, False, joins)["notes"])
    except ValueError as cause:
        return f"FAILED: {cause}"


def each(change):
    return lambda pages, plays: ([change(page) for page in pages], plays)


def last(change):
    return lambda pages, plays: ([*pages[:-1], change(pages[-1])], plays)


def stored(**changes):
    return each(lambda page: replace(page, storage=replace(page.storage, **changes)))


def one_level_off(page):
    """In the middle of the picture, in the lowest bit of one sample."""
    pixels = bytearray(page.pixels)
    pixels[len(pixels) // page.height * (page.height // 2) + len(pixels) // page.height // 2] ^= 1
    return replace(page, pixels=bytes(pixels))


def blot(page):
    return replace(page, pixels=bytes(len(page.pixels) // 10) + page.pixels[
        len(page.pixels) // 10:])


def short(page):
    return replace(page, height=page.height - 1,
                   pixels=page.pixels[:-len(page.pixels) // page.height])


def clipped(page):
    return page.converted(page.model, "u16").converted(page.model, "float")


def other_indices(page):
    """The same colors to the eye."""
    return replace(page, palette=page.palette[3:6] + page.palette[:3],
                   pixels=page.pixels.translate(bytes.maketrans(b"\0\1", b"\1\0")))


PIXELS = "FAILED: as {}, its pixels are not those"
FAULTS = [
    ("pages", "pages.tif", ".tif .pdf .gif .webp", lambda pages, plays: (pages[:-1], plays),
     "FAILED: as {}, it has 2 pages in place of 3"),
    ("order", "pages.tif", ".tif .pdf .gif .webp", lambda pages, plays: (pages[::-1], plays),
     PIXELS),
    ("size", "rings.png", ".png .tif .pdf .jpg", each(short),
     "FAILED: as {}, it is 150x59 in place of 150x60"),
    ("pixel", "rings.png", ".png .tif .pdf .webp .bmp", each(one_level_off), PIXELS),
    ("pixel", "pages.tif", ".tif .pdf .webp", last(one_level_off), PIXELS),
    ("pixel", "deep.tif", ".png .tif", each(one_level_off), PIXELS),
    ("pixel", "rings.png", ".ppm", each(one_level_off), "not kept: exact pixels"),
    ("blot", "rings.png", ".jpg .gif", each(blot), PIXELS),
    ("alpha", "clear.png", ".png .tif .pdf", each(lambda page: page.converted("R'G'B'", "u8")),
     "not kept: transparency"),
    ("color", "rings.png", ".png .tif", each(lambda page: page.converted("Y'", "u8")),
     "not kept: color"),
    ("depth", "deep.tif", ".png .tif", each(lambda page: page.converted("Y'", "u8")),
     "not kept: bit depth"),
    ("range", "float.tif", ".tif", each(clipped), "FAILED: as {}, its values go far beyond 0 to 1"),
    ("sign", "signed.tif", ".tif", stored(is_signed=False), "FAILED: as {}, the signs"),
    ("palette", "indexed.png", ".png .tif", each(other_indices), "not kept: palette"),
    ("entry", "indexed.png", ".png .tif .bmp",
     each(lambda page: replace(page, palette=bytes(level ^ 4 for level in page.palette))), PIXELS),
    ("calibration", "microns.tif", ".tif", stored(calibration={}, fields={}),
     "not kept: calibration"),
    ("resolution", "rings.png", ".png .tif .pdf .jpg",
     each(lambda page: replace(page, dpi=(300., 300.))), "not kept: resolution"),
    ("profile", "adobe.png", ".png .tif .jpg", each(lambda page: replace(page, profile=b"")),
     "not kept: color profile"),
    ("profile", "adobe.png", ".pdf", each(lambda page: replace(page, profile=b"")), PIXELS),
    ("exif", "adobe.png", ".png .tif", each(lambda page: replace(page, metadata="")),
     "not kept: Exif data"),
    ("timing", "frames.webp", ".gif .webp", stored(milliseconds=100),
     "not kept: timing of the frames"),
    ("plays", "frames.webp", ".gif .webp", lambda pages, plays: (pages, 1),
     "not kept: number of plays")]


def break_export(monkeypatch, fault):
    def write(path, pictures, count, plays, real=exporters.write):
        pages, plays = fault(list(pictures), plays)
        real(path, pages, len(pages), plays)
    monkeypatch.setattr(exporters, "write", write)


@pytest.mark.parametrize("name, suffix, fault, words", [
    pytest.param(name, suffix, fault, words, id=f"{what}-{name}-{suffix[1:]}")
    for what, name, suffixes, fault, words in FAULTS for suffix in suffixes.split()])
def test_a_fault_fails_the_file_or_is_named(inputs, tmp_path, monkeypatch, name, suffix, fault,
                                            words):
    with monkeypatch.context() as patch:
        break_export(patch, fault)
        broken = line_of(inputs / name, suffix, tmp_path)
    sound = line_of(inputs / name, suffix, tmp_path)
    assert not sound.startswith("FAILED")
    if words.startswith("FAILED"):
        assert broken.startswith(words.format(suffix))
    else:
        loss = words.removeprefix("not kept: ")
        assert broken.startswith("not kept: ") and loss in broken and loss not in sound


@pytest.mark.parametrize("output", ["object-layers", "selection"])
def test_crops_and_masks_are_read_back(inputs, tmp_path, monkeypatch, output):
    assert line_of(inputs / "rings.png", ".png", tmp_path, "outside", output=output) == ""
    break_export(monkeypatch, each(one_level_off))
    assert line_of(inputs / "rings.png", ".png", tmp_path, "outside", output=output).startswith(
        PIXELS.format(".png"))


@pytest.mark.parametrize("output, fault, part", [
    ("new-layer", lambda image: image.flatten(), "layers"),
    ("new-layer", lambda image: image.get_layers()[0].set_visible(False), "pixels"),
    ("layer", lambda image: image.get_layers()[0].fill(Gimp.FillType.WHITE), "layers"),
    ("path", lambda image: image.remove_path(image.get_paths()[0]), "paths"),
    ("selection", Gimp.Selection.none, "selection")])
def test_an_xcf_is_read_back(inputs, tmp_path, monkeypatch, output, fault, part):
    def save(image, path, real=exporters.save):
        copy = image.duplicate()
        fault(copy)
        real(copy, path)

    assert line_of(inputs / "rings.png", ".xcf", tmp_path, output=output) == ""
    monkeypatch.setattr(exporters, "save", save)
    broken = line_of(inputs / "rings.png", ".xcf", tmp_path, output=output)
    assert broken.startswith("FAILED: as .xcf, ") and f"its {part}" in broken


@pytest.mark.parametrize("suffix", [".png", ".tif", ".pdf", ".gif", ".webp", ".jpg", ".bmp"])
def test_a_file_that_is_cut_short_fails(inputs, tmp_path, monkeypatch, suffix):
    def write(path, *others, real=exporters.write):
        real(path, *others)
        os.truncate(path, path.stat().st_size // 2)

    monkeypatch.setattr(exporters, "write", write)
    assert line_of(inputs / "rings.png", suffix, tmp_path).startswith("FAILED")


def test_a_file_that_fails_the_check_is_not_left_behind(inputs, tmp_path):
    """In a copy of the command whose PNGs are upside down."""
    copy = shutil.copytree(BATCH.resolve().parent, tmp_path / "a" / "batch")
    with open(copy / "png.py", "a") as file:
        file.write("sound = write\ndef write(path, picture):\n"
                   "    sound(path, replace(picture, pixels=picture.pixels[::-1]))\n")
    result = subprocess.run([sys.executable, copy / "command.py", "holes", tmp_path / "out",
                             inputs / "rings.png", inputs / "pages.tif"], capture_output=True,
                            text=True)
    assert result.returncode == 1 and result.stdout == (
        f"FAILED {inputs}/rings.png: as .png, its pixels are not those of the result\n"
        f"done {inputs}/pages.tif\n"), result
    assert os.listdir(tmp_path / "out") == ["pages.tif"]


def test_a_format_that_gimp_cannot_read_is_named_as_not_checked(inputs, tmp_path):
    assert line_of(inputs / "rings.png", ".eps", tmp_path) == (
        "not checked, since GIMP cannot read .eps back")


def color_with_script_fu(command, output, page, **options):
    (output.parent / "seeds.txt").write_text("1,1=blue")
    return subprocess.run([sys.executable, command, "--script-fu", "color-page", output, page,
                           output.parent / "seeds.txt"], capture_output=True, text=True, **options)


@pytest.mark.parametrize("name, output, notes", [
    ("adobe.png", "out.png", ""), ("rings.png", "out.xcf.gz", ""),
    ("indexed.png", "out.png", ": not kept: palette"),
    ("clear.png", "out.jpg", ": not kept: transparency")])
def test_the_script_fu_example_names_its_losses(inputs, tmp_path, name, output, notes):
    result = color_with_script_fu(BATCH, tmp_path / output, inputs / name)
    assert result.stdout.split(", ")[0].strip() == f"done {inputs / name}{notes}", result
    assert result.returncode == 0 and (tmp_path / output).exists()


def test_a_wrong_file_of_the_script_fu_example_is_not_left_behind(inputs, tmp_path):
    """In a copy of the example that turns the picture over as it saves it."""
    copy = shutil.copytree(BATCH.resolve().parent, tmp_path / "a" / "batch")
    (copy.parent / "examples").mkdir()
    (copy.parent / "examples" / "batch.scm").write_text(
        (BATCH.parent / "batch.scm").read_text() + """
        (define sound save-new)
        (define (save-new image path) (gimp-image-flip image 0) (sound image path))""")
    result = color_with_script_fu(copy / "command.py", tmp_path / "out.png", inputs / "rings.png")
    assert (result.returncode, result.stdout) == (
        1, f"FAILED {inputs}/rings.png: as .png, its pixels are not those of the result\n"), result
    assert not (tmp_path / "out.png").exists()


def test_the_script_fu_example_still_runs_in_a_gimp_without_python(inputs, tmp_path):
    without = with_gimp_as('case "$*" in *python-fu*) exit 1;; esac; exec "$GIMP" "$@"', tmp_path)
    result = color_with_script_fu(BATCH, tmp_path / "out.png", inputs / "rings.png", env=without)
    assert result.stdout == f"done {inputs}/rings.png: not checked, since this GIMP has no Python\n"
    assert Image.open(tmp_path / "out.png").convert("RGB").getpixel((1, 1)) == (0, 0, 255)
