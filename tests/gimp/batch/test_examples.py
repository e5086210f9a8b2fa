"""The example batch jobs, each in a GIMP of its own."""

import csv
import subprocess
from pathlib import Path

import art
import pytest
from PIL import Image

BATCH = Path(__file__).parents[3] / "data" / "examples" / "region-fill-batch"
NAMES = ["=SUM(1).png", "a \"b\", 'c' $(d) \\n é.png"]

both_languages = pytest.mark.parametrize("language", [[], ["--script-fu"]], ids=["python", "scm"])


def batch(folder, *words):
    return subprocess.run([BATCH, *words], cwd=folder, capture_output=True, text=True)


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


@pytest.mark.parametrize("seeds, cause", [
    (b"345,55=yellow\n200,150=nocolor\n", "nocolor"),
    (b"345,55=yellow\0\n200,150=red\n", "NUL"),
    (b"345,55=gr\xfcn\n", "save it as UTF-8")])
def test_color_page_names_the_fault_in_its_seeds(seeds, cause, tmp_path):
    art.on_paper(art.flower(gap=3)).write_to_png(str(tmp_path / "page.png"))
    (tmp_path / "seeds.txt").write_bytes(seeds)
    result = batch(tmp_path, "color-page", "out.png", "page.png", "seeds.txt")
    assert result.returncode != 0
    assert any("FAILED" in line and cause in line
               for line in (result.stdout + result.stderr).splitlines()), result
    assert not (tmp_path / "out.png").exists()


def test_gnu_parallel(scans, tmp_path):
    subprocess.run(["parallel", "--jobs", "2", "-X", BATCH, "remove-background", "cut", ":::",
                    *(scans / name for name in NAMES)], cwd=tmp_path, check=True)
    assert_cut_out(tmp_path / "cut")
