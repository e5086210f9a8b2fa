"""The released jobs of region-fill-batch, each in a GIMP of its own."""

import csv
import os
import shutil
import subprocess
from pathlib import Path

import art
import pytest
from PIL import Image

BATCH = Path(__file__).parents[3] / "data" / "examples" / "region-fill-batch"
NAMES = ["=SUM(1).png", "a \"b\", 'c' $(d) \\n é.png"]

both_languages = pytest.mark.parametrize("language", [[], ["--script-fu"]], ids=["python", "scm"])


def batch(folder, *words, **options):
    return subprocess.run([BATCH, *words], cwd=folder, capture_output=True, text=True,
                          errors="surrogateescape", **options)


def with_gimp_as(script, folder):
    """An environment in which a shell script starts GIMP, which it has as $GIMP."""
    starter = folder / "gimp-console-3"
    starter.write_text("#!/bin/sh\n" + script)
    starter.chmod(0o755)
    return {**os.environ, "GIMP": shutil.which("gimp-console-3") or shutil.which("gimp-console"),
            "PATH": f"{folder}:{os.environ['PATH']}", "PYTHONUNBUFFERED": "1"}


@pytest.fixture
def scans(tmp_path):
    folder = tmp_path / "my scans"
    folder.mkdir()
    for name in NAMES:
        art.on_paper(art.washers()).write_to_png(str(folder / name))
    (folder / "Damaged.png").write_text("not a picture")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    yield folder
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def assert_cut_out(folder):
    assert sorted(path.name for path in folder.iterdir()) == NAMES
    for name in NAMES:
        alpha = Image.open(folder / name).getchannel("A")
        assert (alpha.getpixel((0, 0)), alpha.getpixel((65, 58))) == (0, 255)


@both_languages
def test_remove_background(language, scans, tmp_path):
    result = batch(tmp_path, *language, "remove-background", "cut", scans.name)
    assert result.returncode == 1 and result.stdout.count("FAILED") == 1, result
    assert_cut_out(tmp_path / "cut")
    assert batch(tmp_path, *language, "remove-background", scans, scans).stdout.count("FAILED") == 3


@both_languages
def test_a_blank_page_is_reported_and_not_erased(language, tmp_path):
    Image.new("RGB", (99, 99), "white").save(tmp_path / "blank.png")
    result = batch(tmp_path, *language, "remove-background", "cut", "blank.png")
    assert result.returncode == 1 and "looks blank" in result.stdout, result
    assert not (tmp_path / "cut" / "blank.png").exists()


@both_languages
def test_measure(language, scans, tmp_path):
    result = batch(tmp_path, *language, "measure", "all.csv", scans)
    assert "FAILED" in result.stdout and "Damaged.png" in result.stdout, result
    with open(tmp_path / "all.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["file"] for row in rows] == ["'" + NAMES[0]] * 12 + [NAMES[1]] * 12
    assert sum(int(row["holes"]) for row in rows) == 60
    assert batch(tmp_path, *language, "measure", scans / NAMES[0], scans).returncode == 1


@both_languages
def test_color_page(language, tmp_path):
    art.on_paper(art.flower(gap=3)).write_to_png(str(tmp_path / "page.png"))
    (tmp_path / "seeds.txt").write_text("\ufeff345.5, 55 = Yellow\r\n200,150=#ff0000\r\n")
    result = batch(tmp_path, *language, "color-page", "out.png", "page.png", "seeds.txt")
    assert result.returncode == 0, result
    page = Image.open(tmp_path / "out.png").convert("RGB")
    assert [page.getpixel(p) for p in [(345, 55), (200, 150), (5, 5)]] == [
        (255, 255, 0), (255, 0, 0), (255, 255, 255)]


@both_languages
@pytest.mark.parametrize("seeds, cause", [
    (b"", "must start with a seed"),
    (b"345,55=yellow\n200,150=nocolor\n", "nocolor"),
    (b"345,55=yellow\0\n200,150=red\n", "NUL"),
    (b"345,55=gr\xfcn\n", "grün")])
def test_color_page_names_the_fault_in_its_seeds(language, seeds, cause, tmp_path):
    art.on_paper(art.flower(gap=3)).write_to_png(str(tmp_path / "page.png"))
    (tmp_path / "seeds.txt").write_bytes(seeds)
    result = batch(tmp_path, *language, "color-page", "out.png", "page.png", "seeds.txt")
    assert result.returncode != 0
    assert any("FAILED" in line and cause in line
               for line in (result.stdout + result.stderr).splitlines()), result
    assert not (tmp_path / "out.png").exists()


@both_languages
def test_results_stay_whole_while_others_write_to_gimps_output(language, scans, tmp_path):
    chatter = 'while :; do echo warning; done & "$GIMP" "$@"; kill $!'
    result = batch(tmp_path, *language, "measure", "all.csv", scans,
                   env=with_gimp_as(chatter, tmp_path))
    assert result.returncode == 1
    assert result.stdout == (f"done {scans / NAMES[0]}\n"
                             f"FAILED {scans}/Damaged.png: GIMP cannot open it\n"
                             f"done {scans / NAMES[1]}\n")


def test_a_job_that_never_ran_is_a_failure(scans, tmp_path):
    result = batch(tmp_path, "measure", "all.csv", scans,
                   env=with_gimp_as('"$GIMP" --version', tmp_path))
    assert result.returncode == 1 and "stopped before the end" in result.stderr


@both_languages
def test_more_names_than_one_argument_holds(language, tmp_path):
    empty = tmp_path / ("e" * 200)
    empty.mkdir()
    art.on_paper(art.washers()).write_to_png(str(tmp_path / "last.png"))
    result = batch(tmp_path, *language, "measure", "all.csv", *[empty] * 700, "last.png")
    assert (result.returncode, result.stdout) == (0, f"done {tmp_path}/last.png\n")


@pytest.mark.parametrize("language, outcome", [([], "done"), (["--script-fu"], "FAILED")],
                         ids=["python", "scm"])
def test_names_that_are_not_utf_8(language, outcome, tmp_path):
    folder = tmp_path / "scans"
    folder.mkdir()
    odd = [folder / os.fsdecode(b"gr\xfcn %d.png" % i) for i in range(5)]
    plain = [folder / f"{i}.png" for i in range(5)]
    for path in odd + plain:
        Image.frombytes("L", (3, 3), b"\0\0\0\0\xff\0\0\0\0").save(path)
    result = batch(tmp_path, *language, "measure", "all.csv", odd[0], folder)
    assert result.returncode == (outcome == "FAILED")
    assert sorted(line.split(": ")[0] for line in result.stdout.splitlines()) == sorted(
        [f"{outcome} {path}" for path in [odd[0], *odd]] + [f"done {path}" for path in plain])


def test_gnu_parallel(scans, tmp_path):
    subprocess.run(["parallel", "--jobs", "2", "-X", BATCH, "remove-background", "cut", ":::",
                    *(scans / name for name in NAMES)], cwd=tmp_path, check=True)
    assert_cut_out(tmp_path / "cut")
