"""The zip for Windows, under Wine. tools/windows/test runs this."""

import os
import subprocess
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path

import art
import numpy as np
import pytest
from PIL import Image, ImageGrab

TOP = Path(__file__).parents[2]
GIMP = Path(os.environ["REGION_FILL_WINDOWS_GIMP"], "bin")
USER = "Jörg O'Müller"

# Each case starts from `image` and `layer`, a drawing on paper.
CALL = "(plug-in-region-fill-{} #:run-mode 1 #:image image #:drawables (vector layer) {})".format
RED = '#:paint "color" #:color "red"'
SELECT = "(gimp-image-select-ellipse image 2 60 30 300 300)"
LIVE = (f"(define dabs {CALL('live-color', '')}) (gimp-context-set-foreground \"red\")"
        "(gimp-pencil dabs #(345 55)) (gimp-context-set-foreground \"blue\")"
        "(gimp-pencil dabs #(20 20))")
WALLS = ("(define (wall) (let ((new (gimp-layer-copy layer))) (gimp-drawable-fill new 0) "
         "(gimp-image-insert-layer image new 0 -1) (gimp-item-set-visible new #f) new))"
         "(define top (wall)) (define bottom (wall))"
         "(gimp-image-lower-item-to-bottom image bottom)")
CASES = {
    "seed": CALL("seed", RED),
    "contour": CALL("contour", RED + " #:keep-contour #t"),
    "measure": CALL("measure", '#:output "selection"') + "(gimp-drawable-invert layer #f)",
    "holes": CALL("holes", ""),
    "holes-in-selection": (SELECT + "(gimp-image-select-ellipse image 1 160 130 60 60)"
                           + CALL("holes-in-selection", "") + "(gimp-drawable-invert layer #f)"),
    "outside": CALL("outside", '#:paint "erase" #:objects "adaptive" #:auto-gap #t'),
    "cavities": WALLS + CALL("cavities", RED + ' #:objects "dark"').replace(
        "layer", "top layer bottom"),
    "flats": CALL("flats", "") + "(gimp-item-set-visible layer #f)",
    "lasso": SELECT + CALL("lasso", RED),
    "live-color": LIVE,
    "live-scribbles": LIVE + CALL("live-scribbles", ""),
    "live-to-flats": LIVE + CALL("live-to-flats", ""),
    "live-to-layers": LIVE + CALL("live-to-layers", ""),
    "seed-filter": '(gimp-drawable-merge-new-filter layer "region-fill:seed" "" 62 1.0)',
}
DIALOGS = {"seed": "Seed Fill", "contour": "Contour Fill", "measure": "Count and Measure",
           "holes": "Fill Holes", "outside": "Cut Out", "cavities": "Fill Cavities",
           "flats": "Flat Line Art", "lasso": "Fill Inside Lasso"}


def opening(page: Path) -> str:
    return (f'(script-fu-use-v3) (define image (gimp-file-load 1 "{page}"))'
            "(define layer (vector-ref (gimp-image-get-layers image) 0))")


class Wine:
    def __init__(self, folder: Path) -> None:
        self.folder, self.page = folder, folder / "page.png"
        self.env = {**os.environ, "WINEPREFIX": str(folder / "wine"), "WINEDEBUG": "-all",
                    "FONTCONFIG_PATH": "Z:/etc/fonts",
                    "WINEPATH": str(GIMP), "USER": USER, "WINEDLLOVERRIDES": "mscoree,mshtml="}
        self.data = folder / "wine/drive_c/users" / USER / "AppData"

    def run(self, *words: str | Path, folder: Path = TOP) -> "subprocess.CompletedProcess[bytes]":
        """The output goes to a file, since Wine's own processes would keep a pipe open."""
        with open(self.folder / "log", "wb") as log:
            done = subprocess.run(["wine", *words], env=self.env, input=b"\n", stdout=log,
                                  stderr=log, cwd=folder, timeout=600)
        done.stdout = (self.folder / "log").read_bytes()
        return done

    def setup(self, name: str) -> "subprocess.CompletedProcess[bytes]":
        return self.run("cmd", "/c", f"{name}.cmd", folder=next(self.folder.glob("Télé*/*")))


def in_batch(script: Path) -> list[str]:
    return ["--batch-interpreter", "plug-in-script-fu-eval", "-b", f'(load "{script}")']


@pytest.fixture(scope="module")
def wine(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Wine]:
    wine = Wine(tmp_path_factory.mktemp("windows"))
    with zipfile.ZipFile(os.environ["REGION_FILL_ZIP"]) as archive:
        archive.extractall(wine.folder / "Téléchargements (1)")
    art.flower().write_to_png(str(wine.page))
    lines = Image.open(wine.page).convert("RGBA")
    Image.alpha_composite(Image.new("RGBA", lines.size, "white"), lines).save(wine.page)

    assert b"Start GIMP 3 once" in wine.setup("Install").stdout
    wine.run(GIMP / "gimp-console-3.0.exe", "--quit")
    (wine.data / "Roaming/GIMP/3.2").mkdir()
    (wine.data / "Roaming/GIMP/3.0/gimprc").write_text(
        '(config-version "3.0.4") (show-welcome-dialog no)')
    for _ in range(2):
        assert b"is installed" in wine.setup("Install").stdout
    yield wine
    subprocess.run(["wineserver", "-k"], env=wine.env)


# test-aborts needs the sanitizer, which this compiler lacks.
@pytest.mark.parametrize("name", [*(f"libfill/{path.stem}-whole" for path in sorted(
    (TOP / "tests/libfill").glob("test-*.c")) if path.stem != "test-aborts"), "gegl/test-filters"])
def test_the_libraries(wine: Wine, name: str) -> None:
    subprocess.run(["ninja", "-C", TOP / "build/windows", f"tests/{name}.exe"], check=True)
    done = wine.run(TOP / f"build/windows/tests/{name}.exe",
                    *([] if "kernels" in name else ["-m", "quick"]))
    assert done.returncode == 0, done.stdout.decode(errors="replace")


def test_every_procedure_gives_the_pixels_of_linux(wine: Wine) -> None:
    for system in "linux", "windows":
        (wine.folder / f"{system}.scm").write_text("\n".join(
            f'{opening(wine.page)} {code}'
            f'(gimp-file-save 1 image "{wine.folder}/{system}-{name}.png")'
            for name, code in CASES.items()))
    (wine.folder / "linux.py").write_text(
        "from gi.repository import Gimp\n"
        "config = Gimp.get_pdb().lookup_procedure('plug-in-script-fu-eval').create_config()\n"
        f"config.set_property('script', '(load \"{wine.folder}/linux.scm\")')\n"
        "config.get_procedure().run(config)\nprint(Gimp.get_pdb().get_last_error())")
    subprocess.run([TOP / "tools/run-in-gimp", TOP / "build", wine.folder / "linux.py"], check=True)
    print(wine.run(GIMP / "gimp-console-3.0.exe", *in_batch(wine.folder / "windows.scm"),
                   "--quit").stdout.decode(errors="replace"))

    for name in CASES:
        ours, theirs, before = (np.array(Image.open(wine.folder / f"{file}.png").convert("RGBA"))
                                for file in (f"windows-{name}", f"linux-{name}", "page"))
        assert (ours != before).any(), name
        np.testing.assert_array_equal(ours, theirs, name)


def find_window(title: str) -> str:
    for _ in range(240):
        if found := subprocess.run(["xdotool", "search", "--onlyvisible", "--name", title],
                                   capture_output=True, text=True).stdout.split():
            return found[-1]
        time.sleep(0.5)
    raise AssertionError(f"no window is named {title}")


def take_screenshot(name: str) -> Image.Image:
    time.sleep(5)
    (folder := TOP / "build/windows/screenshots").mkdir(exist_ok=True)
    (screen := ImageGrab.grab()).save(folder / f"{name}.png")
    return screen


def shows_the_dabs_colors(screen: Image.Image) -> bool:
    return all((np.array(screen) == color).all(axis=2).sum() > 1000
               for color in [(255, 0, 0), (0, 0, 255)])


def test_the_windows(wine: Wine) -> None:
    (wine.folder / "dialogs.scm").write_text(opening(wine.page) + WALLS + "".join(
        SELECT * (name == "lasso")
        + f"(catch #f {CALL(name, '').replace('run-mode 1', 'run-mode 0')})" for name in DIALOGS)
        + f"(gimp-selection-none image) {LIVE} (gimp-display-new image)")
    with subprocess.Popen(["wine", GIMP / "gimp-3.0.exe", "--no-splash", "--console-messages",
                           *in_batch(wine.folder / "dialogs.scm")], env=wine.env):
        try:
            for name, title in DIALOGS.items():
                window = find_window(title)
                take_screenshot(name)
                subprocess.run(["xdotool", "windowactivate", "--sync", window, "key", "alt+F4"])
            assert any(shows_the_dabs_colors(take_screenshot("live-color")) for _ in range(24))
        finally:
            subprocess.run(["wineserver", "-k"], env=wine.env)


def test_it_serves_every_version_and_can_be_undone(wine: Wine) -> None:
    assert len(list(wine.data.glob("Roaming/GIMP/3.[02]/plug-ins/region-fill-*/*.exe"))) == 10
    assert b"is removed" in wine.setup("Uninstall").stdout
    assert not [path for path in wine.data.rglob("*region-fill*")
                if "plug-in-settings" not in path.parts and path.is_dir()]
