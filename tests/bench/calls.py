"""Whole calls in GIMP, with undo on, on 8-bit RGBA: calls.py [SECTION...] [FOLDER]

The pictures in FOLDER, which is a full path, are more scenes for the section "defaults".
"""

import sys
from pathlib import Path

import numpy as np
import scenes
from gi.repository import Gimp
from scenes import best_ms, table

sys.path.append(str(Path(__file__).parents[1] / "gimp"))
import photos  # noqa: E402
from filters import new_filter  # noqa: E402
from rig import add_layer, call, color, configure, new_layer, read, wrapped  # noqa: E402
from samples import RED  # noqa: E402

FOLDERS = [Path(word) for word in sys.argv[1:] if Path(word).is_absolute()]
FILLS = ["seed", "contour", "holes", "outside"]


def rgba(levels):
    colors = levels if levels.ndim == 3 else np.dstack([levels] * 3)
    return np.dstack([colors, np.full(levels.shape[:2], 255, np.uint8)])


class Bench:
    """Times each action on a fresh layer of the same pixels."""

    def __init__(self, levels):
        self.pixels = rgba(levels)
        self.layer = None

    def fresh(self):
        for image in Gimp.get_images():
            image.delete()
        self.layer = new_layer(self.pixels)
        return self.layer

    def time(self, name, runs=5, fresh=True, **arguments):
        def prepare():
            layer = self.fresh() if fresh or not self.layer else self.layer
            return configure("plug-in-region-fill-" + name, image=layer.get_image(),
                             drawables=[layer], run_mode=Gimp.RunMode.NONINTERACTIVE, **arguments)

        def run(config):
            assert config.get_procedure().run(config).index(0) == Gimp.PDBStatusType.SUCCESS

        return best_ms(run, prepare, runs)

    def time_filter(self, name, runs=5, **properties):
        return best_ms(lambda effect: self.layer.merge_filter(effect),
                       lambda: new_filter(name, self.fresh(), **properties), runs)

    def time_bucket(self, points=((0, 0),), runs=3):
        def fill(layer):
            for x, y in points:
                layer.edit_bucket_fill(Gimp.FillType.FOREGROUND, x, y)
        return best_ms(fill, self.fresh, runs)

    def against_bucket(self, points=((0, 0),)):
        (x, y), *more = points
        seeds = " ".join("%d,%d" % point for point in more)
        ms = self.time("seed", x=x, y=y, edge="hard", more_seeds=seeds)
        mine = read(self.layer)
        theirs = self.time_bucket(points)
        assert (read(self.layer) == mine).all()
        return ms, theirs, theirs / ms

    def peak_mb(self, name, **arguments):
        report = Path(Gimp.directory(), "peak")
        with wrapped(name, f"exec time -f %M -o '{report}'"):
            self.time(name, runs=1, **arguments)
        return int(read_when_written(report)) / 1024


def read_when_written(path):
    while not (path.exists() and path.read_text()):
        pass
    text = path.read_text()
    path.unlink()
    return text


def grid(side):
    levels = np.full((side, side), 255, np.uint8)
    levels[::101] = levels[:, ::101] = 0
    return levels


def bucket_rows():
    for name in scenes.INKS:
        yield name, *Bench(scenes.make(name)).against_bucket()
    cells = [(50 + i % 40 * 101, 50 + i // 40 * 101) for i in range(1000)]
    yield "1,000 cells", *Bench(grid(4096)).against_bucket(cells)
    yield "one cell", *Bench(grid(4096)).against_bucket(cells[:1])


def filter_rows():
    for name in scenes.INKS:
        bench = Bench(scenes.make(name))
        ms = bench.time_filter("seed", edge="hard", color=RED)
        mine = read(bench.layer)
        theirs = bench.time_bucket()
        assert (read(bench.layer) == mine).all()
        yield name, ms, theirs, theirs / ms


def default_rows():
    Gimp.context_set_antialias(True)
    for name, pixels in scenes.soft_scenes(*FOLDERS):
        bench = Bench(pixels)
        theirs, live = bench.time_bucket(), bench.time_filter("seed", color=RED)
        copy, *ours = in_turns([(bench, "baseline", {"copy": True}),
                                *((bench, fill, {}) for fill in ("seed", "holes", "outside"))], 5)
        yield name, theirs, theirs / live, theirs / ours[0], copy, *(ms / copy for ms in ours)
    Gimp.context_set_antialias(False)


def in_turns(calls, rounds):
    """The median ms of each (bench, name, arguments).

    Tiles move at a speed that changes every few seconds, so each side must meet the same changes.
    """
    return np.median([[bench.time(name, runs=1, **arguments) for bench, name, arguments in calls]
                      for _ in range(rounds)], axis=0)


def copy_rows():
    for name in "blank", "text", "noise", "line art":
        bench = Bench(scenes.make(name))
        copy, lean, *ours = in_turns(
            [(bench, "baseline", {"copy": True}), (bench, "baseline", {"copy": True, "lean": True}),
             *((bench, fill, {}) for fill in FILLS), (bench, "seed", {"edge": "hard"})], 9)
        yield name, copy, lean, *(ms / copy for ms in ours)


def cell_rows():
    bench = Bench(grid(16384))
    colors = iter(["red", "blue"] * 9)
    ms = min(bench.time("seed", runs=1, fresh=False, x=8000, y=8000, paint="color",
                        color=next(colors)) for _ in range(15))
    for lean in False, True:
        nothing = bench.time("baseline", runs=15, fresh=False, lean=lean)
        yield "lean" if lean else "ordinary", ms, nothing, ms / nothing


def gap_rows():
    bench = Bench(scenes.make("line art"))
    for name in "seed", "outside":
        plain, *closed = in_turns([(bench, name, {"gap": gap}) for gap in (0, 2, 8, 64)], 5)
        yield name, plain, *(ms / plain for ms in closed)


def flats_rows():
    bench = Bench(255 - scenes.alpha_of(scenes.art.doodle(4961, 7016, 6, 6)))
    for gap in 0, 10, 64:
        arguments = {"gap": gap, "min_area": 30}
        ms, copy = in_turns([(bench, "flats", arguments), (bench, "baseline", {"copy": True})], 3)
        yield gap, ms, copy, ms / copy, bench.peak_mb("flats", **arguments)


def scale_rows():
    for scene, jobs in [("noise", [("baseline", None), *((fill, "hard") for fill in FILLS)]),
                        ("line art", [("seed", "smooth"), ("outside", "smooth"), ("flats", None)])]:
        small = scenes.make(scene)
        benches = Bench(small), Bench(np.tile(small, (4, 4))[:12953, :12953])
        for name, edge in jobs:
            arguments = {"edge": edge} if edge else {"copy": True} if name == "baseline" else {}
            ms = in_turns([(bench, name, arguments) for bench in benches], 3)
            mb = [bench.peak_mb(name, **arguments) for bench in benches]
            yield f"{name}, {scene}".replace("baseline", "copy only"), ms[0], ms[1] / ms[0], *mb


def automatic_rows():
    drawing = scenes.alpha_of(scenes.art.doodle(3600, 3600, 6, 6))
    ink = np.pad(drawing, 248)[..., None] / np.float32(255)
    photo = photos.photograph(np.float32([240, 228, 200]) * (1 - ink), np.random.default_rng(0))
    small, large = Bench(photo), Bench(np.pad(photo, [(0, 8857), (0, 8857), (0, 0)], "symmetric"))
    for name in "outside", "contour":
        used = call(name, small.fresh(), **photos.AUTOMATIC)
        given = dict(objects="adaptive", gap=used.used_gap, min_area=used.used_min_area)
        ms, by_hand = in_turns([(small, name, photos.AUTOMATIC), (small, name, given)], 5)
        yield (name, ms, ms / by_hand, large.time(name, runs=1, **photos.AUTOMATIC) / ms,
               *(bench.peak_mb(name, **photos.AUTOMATIC) for bench in (small, large)))


def cavity_rows():
    for side in 1024, 3238:
        image = new_layer(np.zeros((side, side), np.uint8)).get_image()
        cut = np.tile(scenes.make("line art", 1024), (4, 4))[:side, :side]
        layers = [*image.get_layers(), *(add_layer(image, cut if z < 14 else cut * 0)
                                         for z in range(15))]
        config = configure("plug-in-region-fill-cavities", image=image, drawables=layers,
                           objects="dark", paint="color", color=(200,) * 3)
        report = Path(Gimp.directory(), "peak")
        with wrapped("holes", f"exec time -f %M -o '{report}'"):
            ms = best_ms(lambda: config.get_procedure().run(config), runs=1)
        yield f"16 x {side} x {side}", ms, int(read_when_written(report)) / 1024
        image.delete()


SECTIONS = {
    "defaults": ("Default settings: times as fast as the bucket fill, and as long as a copy",
                 ["scene", "bucket ms", "merged filter", "plug-in", "copy ms", "seed", "holes",
                  "outside"], default_rows),
    "bucket": ("Seed Fill against the bucket fill", ["scene", "ms", "GIMP ms", "ratio"],
               bucket_rows),
    "filter": ("Merging the seed filter against the bucket fill",
               ["scene", "ms", "GIMP ms", "ratio"], filter_rows),
    "copy": ("Whole layers, default settings: times as long as a copy",
             ["scene", "copy ms", "lean copy ms", *FILLS, "seed, hard"], copy_rows),
    "cell": ("A 100x100 cell in 16384x16384",
             ["empty plug-in", "ms", "its ms", "times as long"], cell_rows),
    "gap": ("Closing gaps on line art: times as long as without",
            ["fill", "ms without", "gap 2", "gap 8", "gap 64"], gap_rows),
    "flats": ("Flats on A4 at 600 dpi", ["gap", "ms", "copy ms", "times as long", "peak MB"],
              flats_rows),
    "scale": ("From 4096x4096 to ten times the pixels",
              ["job", "ms", "growth in time", "peak MB", "peak MB, large"], scale_rows),
    "automatic": ("All automatic on a 4096x4096 photo, and on ten times the pixels",
                  ["fill", "ms", "times as long as by hand", "growth in time", "peak MB",
                   "peak MB, large"], automatic_rows),
    "cavities": ("Cavities", ["voxels", "ms", "peak MB"], cavity_rows),
}

Gimp.context_set_antialias(False)
Gimp.context_set_sample_threshold_int(15)
Gimp.context_set_foreground(color(RED))
for section in [word for word in sys.argv[1:] if Path(word) not in FOLDERS] or SECTIONS:
    table(*SECTIONS[section][:2], SECTIONS[section][2]())
