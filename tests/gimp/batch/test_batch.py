"""region-fill-batch with any procedure and argument."""

import csv
import os
import re
import shutil
import signal
import subprocess

import art
import numpy as np
import pytest
from gi.repository import Gimp, Gio
from PIL import Image
from rig import add_layer, new_layer
from samples import WHITE, from_cairo, on_white, over
from shapes import discs
from test_examples import BATCH, batch, with_gimp_as

RING = discs((50, 50, 30), shape=(100, 100)) & ~discs((50, 50, 5), shape=(100, 100))


@pytest.fixture
def masks(tmp_path, monkeypatch):
    shutil.copytree(os.environ["XDG_CACHE_HOME"], tmp_path / "cache",
                    ignore=shutil.ignore_patterns("region-fill-batch"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    (tmp_path / "in").mkdir()
    for i in range(6):
        Image.fromarray(np.roll(RING, i) * np.uint16(1000 + i)).save(tmp_path / "in" / f"{i}.png")
    return tmp_path


def rows_of(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def test_any_procedure_keeps_gray_and_16_bits(masks):
    result = batch(masks, "--jobs", "2", "holes", "out", "in", "--objects=light",
                   "--threshold", "1", "--no-diagonal-objects")
    assert result.returncode == 0 and "[6/6]" in result.stderr, result
    assert result.stdout == "".join(f"done {masks}/in/{i}.png\n" for i in range(6))
    assert sorted(os.listdir(masks / "out")) == sorted(os.listdir(masks / "in"))
    for i in range(6):
        mended = np.asarray(Image.open(masks / "out" / f"{i}.png"))
        assert mended.shape == (100, 100) and mended[50, 50] == 1000 + i


def test_a_cropped_file_for_each_object(masks):
    Image.fromarray(on_white(discs((50, 50, 30), (150, 60, 20)))).save(masks / "sheet.png")
    words = "remove-background", "out", "sheet.png", "--output", "object-layers"
    assert batch(masks, *words).returncode == 0
    assert {path.name: Image.open(path).size for path in (masks / "out").iterdir()} == {
        "sheet-001.png": (61, 61), "sheet-002.png": (41, 41)}
    assert "File exists" in batch(masks, *words).stdout


@pytest.mark.parametrize("words, cause", [
    (["outside", "--gapp", "4"], "Try --gap"), (["outside", "--gap", "65"], "from 0 to 64"),
    (["holes", "--paint", "blue"], "one of surrounding"), (["seed", "--color", "rood"], "no color"),
    (["seed", "--more-seeds", "1,2 3"], "Entry 2"), (["contour", "--gap", "1.5"], "whole number"),
    (["remove-background", "--closed-edges", "up"], "no edge"),
    (["holes", "--format", "zzz"], "zzz"),
    (["measure", "--output", "layer"], "only a table"),
    (["seed", "--output", "path", "--format", "png"], "cannot hold a path"),
    (["measure", "--scale", "2"], "unit"), (["flats", "--hints", "none.png"], "none.png"),
    (["fill"], "name a job")])
def test_a_wrong_line_is_refused_before_any_file(masks, words, cause):
    result = batch(masks, words[0], "out", "in", *words[1:])
    assert (result.returncode, result.stdout) == (2, "") and cause in result.stderr, result
    assert not (masks / "out").exists()


def test_help_and_the_manual_name_every_option(tmp_path):
    shown = batch(tmp_path, "--help").stdout
    manual = BATCH.resolve().with_name("region-fill-batch.1").read_text().replace("\\-", "-")
    options = re.findall(r"^  (--[\w-]+)", shown, re.M)
    assert len(options) == 8 and all(option in manual for option in options)
    assert "--split-touching" in batch(tmp_path, "measure", "--help").stdout


def test_a_layered_file_is_taken_as_it_is_seen(tmp_path):
    image = new_layer(on_white(discs((50, 50, 20)))).get_image()
    add_layer(image, on_white(discs((9, 9, 9))))
    image.get_layers()[0].set_visible(False)
    add_layer(image, np.zeros((30, 30, 3), np.uint8), (150, 100))
    Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image,
                   Gio.File.new_for_path(str(tmp_path / "a.xcf")))
    assert batch(tmp_path, "measure", "all.csv", "a.xcf", "--measure-shape").returncode == 0
    assert [(row["area"], row["solidity"] == "1") for row in rows_of(tmp_path / "all.csv")] == [
        (str(discs((50, 50, 20)).sum()), False), ("900", True)]


def test_gray_turns_rgb_only_for_color(tmp_path):
    Image.fromarray(over(from_cairo(art.flower()), WHITE)[..., 0]).save(tmp_path / "page.png")
    for paint, mode, pixel in ("gray", "L", 128), ("red", "RGB", (255, 0, 0)):
        assert batch(tmp_path, "seed", paint, "page.png", "--color", paint).returncode == 0
        made = Image.open(tmp_path / paint / "page.png")
        assert (made.mode, made.getpixel((5, 5))) == (mode, pixel)


def test_masks_figures_and_companions(masks):
    (masks / "photos").mkdir()
    for i in 0, 1, 7:
        Image.new("L", (100, 100), 40 + i).save(masks / "photos" / f"{i}.tif")
    result = batch(masks, "contour", "out", "photos", "--reference", "in", "--objects", "labels",
                   "--measure-shape", "--output", "selection", "--report", "all.csv")
    assert result.returncode == 1 and "7.tif: --reference" in result.stdout, result
    assert [(row["file"], float(row["mean"])) for row in rows_of(masks / "all.csv")] == [
        ("0.tif", 40), ("1.tif", 41)]
    np.testing.assert_array_equal(Image.open(masks / "out" / "0.png"),
                                  discs((50, 50, 30), shape=(100, 100)) * 255)
    assert batch(masks, "holes", "holes.csv", "in/0.png", "--output", "none", "--threshold", "1",
                 "--quiet").stderr == ""
    assert rows_of(masks / "holes.csv")[0]["area"] == "81"


@pytest.mark.parametrize("job, output, stop", [("measure", "all.csv", signal.SIGKILL),
                                               ("contour", "out", signal.SIGINT)])
def test_an_interrupted_run_is_picked_up(masks, job, output, stop):
    words = [job, output, "in", "--objects", "labels"]
    with subprocess.Popen([BATCH, *words], cwd=masks, stdout=subprocess.PIPE,
                          env={**os.environ, "TMPDIR": str(masks)},
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as first:
        first.stdout.readline()
        first.send_signal(stop)
    assert not (masks / "all.csv").exists()
    for path in masks.glob("out/*"):
        Image.open(path).load()

    result = batch(masks, "--resume", *words)
    outcomes = [line.split()[0] for line in result.stdout.splitlines()]
    assert result.returncode == 0 and (outcomes[0], outcomes[5]) == ("skipped", "done"), result
    assert len(rows_of(masks / output) if job == "measure" else os.listdir(masks / output)) == 6
    assert not any("filled_area" in path.read_text() for path in masks.glob("cache/*-batch/*"))


def test_a_crash_of_gimp_costs_one_file(masks):
    os.mkfifo(masks / "in" / "2a.png")
    # Opening the pipe waits until GIMP tries to read it.
    crash = (f'"$GIMP" "$@" & [ -e crashed ] || {{ : >crashed; exec 9>"{masks}/in/2a.png";'
             ' rm in/2a.png; kill -9 $!; }; wait')
    result = batch(masks, "contour", "out", "in", "--objects", "labels", timeout=200,
                   env=with_gimp_as(crash, masks))
    assert result.returncode == 1 and result.stdout.count("FAILED") == 1, result
    assert len(os.listdir(masks / "out")) == 6


def test_nothing_is_left_where_all_fails(masks):
    (masks / "bad.png").write_text("no picture")
    assert batch(masks, "measure", "all.csv", "bad.png").returncode == 1
    assert not (masks / "all.csv").exists()
    result = batch(masks, "--resume", "holes", "in", "in/0.png")
    assert result.returncode == 1 and "File exists" in result.stdout


def test_files_as_cameras_and_microscopes_write_them(masks):
    folder = masks / "odd"
    folder.mkdir()
    labels = np.zeros((60, 120), np.int32)
    labels[10:30, 10:30], labels[10:30, 30:60] = 1, 2
    Image.fromarray(labels).save(folder / "signed.tif")
    colored = Image.fromarray(labels.astype(np.uint8)).convert("P")
    colored.putpalette([68, 1, 84, 250, 0, 0, 0, 0, 0])
    colored.save(folder / "indexed.png")
    page = Image.fromarray(labels.astype(np.uint8))
    page.save(folder / "pages.tif", save_all=True, append_images=[page])
    turned = Image.Exif()
    turned[0x112] = 6
    page.save(folder / "turned.png", exif=turned)
    for name in "short.jpg", "short.tif":
        Image.effect_noise((300, 300), 50).save(folder / name)
        os.truncate(folder / name, (folder / name).stat().st_size // 2)
    page.save(folder / "0.png")

    words = "measure", "all.csv", "odd", "in/0.png", "--objects", "labels"
    result = batch(masks, *words)
    assert re.findall(r"FAILED .*/(.*): it (\w+ \w+)", result.stdout) == [
        ("short.jpg", "is damaged"), ("short.tif", "is damaged")]
    assert [(row["file"], row["width"], row["height"]) for row in rows_of(masks / "all.csv")] == [
        *((name, width, "20") for name in (
            "odd/0.png", "indexed.png", "pages.tif", "pages.tif", "signed.tif")
          for width in ("20", "30")),
        ("turned.png", "20", "20"), ("turned.png", "20", "30"), ("in/0.png", "61", "61")]

    result = batch(masks, *words, "--resume")
    assert result.returncode == 1 and result.stdout.count("the finished table lacks it") == 2


def test_a_reference_is_found_by_name_and_must_fit(masks):
    (masks / "refs").mkdir()
    (masks / "refs" / "0.csv").write_text("notes")
    Image.fromarray(RING * np.uint8(255)).save(masks / "refs" / "0.tif")
    Image.fromarray(RING[::2] * np.uint8(255)).save(masks / "refs" / "1.tif")
    result = batch(masks, "holes", "out", "in/0.png", "in/1.png", "--reference", "refs",
                   "--format", "tif")
    assert re.fullmatch("done .*\nFAILED .*another size\n", result.stdout)
    written = Image.open(masks / "out" / "0.tif")
    assert written.n_frames == 1 and written.mode == "I;16"


def test_a_summary_has_a_row_for_each_picture(masks):
    Image.fromarray(np.full((50, 50), 200, np.uint8)).save(masks / "in" / "blank.png")
    done = batch(masks, "remove-background", "out", "in", "--summary", "some.csv")
    assert done.returncode == 1 and len(rows_of(masks / "some.csv")) == 6

    done = batch(masks, "measure", "table.csv", "in", "--summary", "all.csv", "--accept-doubtful")
    *rings, blank = rows_of(masks / "all.csv")
    assert done.returncode == 0 and re.search("done .*blank.png: .*looks blank", done.stdout)
    assert (blank["file"], blank["count"], "looks blank" in blank["warning"]) == (
        "blank.png", "0", True)
    for row in rings:
        assert (row["count"], row["warning"]) == ("1", "") and row["guess"]
        assert float(row["area"]) == pytest.approx(np.pi * 30**2, rel=0.03)

    done = batch(masks, "measure", "other.csv", "in", "--summary", "all.csv")
    assert done.returncode == 1 and "File exists" in done.stdout
