"""The benchmark's pictures: gray levels, dark on white, each with its seed at (0, 0)."""

import time

import art
import numpy as np
import photos
from PIL import Image
from scipy import ndimage, sparse

SIDE = 4096


def alpha_of(surface):
    shape = (surface.get_height(), surface.get_width(), 4)
    return np.ndarray(shape, np.uint8, surface.get_data())[..., 3].copy()


def text(side):
    dice = np.random.default_rng(1)
    pen = art.sheet(512, 512, 1)
    pen.select_font_face("DejaVu Serif")
    pen.set_font_size(19)
    for line in range(1, 20):
        pen.move_to(8, line * 26)
        pen.show_text("".join(dice.choice(list("eeettaaooiinnsshrdlgbpq    "), 46)))
    return np.tile(alpha_of(pen.get_target()), (side // 512 + 1,) * 2)[:side, :side]


def blobs(side):
    noise = ndimage.gaussian_filter(np.random.default_rng(2).random((side, side), np.float32), 12)
    return noise > np.quantile(noise[::8, ::8], 0.7)


def serpentine(side):
    walls = np.zeros((side, side), bool)
    walls[:-1, 1::4] = walls[1:, 3::4] = True
    return walls


def spiral(side):
    y, x = np.ogrid[:side, :side]
    ring = np.minimum(np.minimum(x, side - 1 - x), np.minimum(y, side - 1 - y))
    return (ring % 2 == 1) != ((x == ring) & (y == ring + 1))


def maze(side):
    """A random spanning tree, with passages and walls one pixel wide."""
    rooms = np.arange((side // 2) ** 2).reshape(side // 2, -1)
    a = np.concatenate([rooms[:, :-1].ravel(), rooms[:-1].ravel()])
    b = np.concatenate([rooms[:, 1:].ravel(), rooms[1:].ravel()])
    weights = np.random.default_rng(3).random(len(a)) + 1
    doors = sparse.csgraph.minimum_spanning_tree(
        sparse.coo_matrix((weights, (a, b)), (rooms.size,) * 2)).nonzero()
    (ay, ax), (by, bx) = (np.divmod(ends, side // 2) for ends in doors)
    walls = np.ones((side, side), bool)
    walls[::2, ::2] = walls[ay + by, ax + bx] = False
    return walls


INKS = {
    "blank": lambda side: np.zeros((side, side), bool),
    "text": text,
    "blobs": blobs,
    "noise": lambda side: np.random.default_rng(4).random((side, side), np.float32) < 0.3,
    "serpentine": serpentine,
    "spiral": spiral,
    "maze": maze,
    "line art": lambda side: alpha_of(art.doodle(side, side, 5)),
}
FIVE = list(INKS)[:5]


def make(name, side=SIDE):
    ink = INKS[name](side)
    levels = 255 - (ink.astype(np.uint8) * 255 if ink.dtype == bool else ink)
    if name in ("blobs", "noise", "line art"):
        levels[:2] = 255  # so that the seed is in the large region
    return np.ascontiguousarray(levels)


def tiled(picture):
    """In mirror image, so that the background of each copy joins that of the next."""
    return np.pad(picture, [(0, max(SIDE - side, 0)) for side in picture.shape[:2]] + [(0, 0)],
                  "symmetric")[:SIDE, :SIDE]


def on_white(alpha, ink):
    return 255 + (np.float32(ink) - 255) * (alpha[..., None] / np.float32(255))


def soft_scenes(folder=None):
    """Yields the name and the RGB pixels of each scene for the soft edge. The real pictures in
    `folder` come first."""
    for path in sorted(folder.iterdir()) if folder else []:
        if path.suffix in Image.registered_extensions():
            picture = Image.open(path).convert("RGBA")
            paper = Image.new("RGBA", picture.size, "white")
            yield path.name, tiled(np.asarray(Image.alpha_composite(paper, picture))[..., :3])

    dice, lines = np.random.default_rng(5), 255 - make("line art")
    inks = np.array([(20, 20, 20), (200, 30, 30), (30, 60, 170), (20, 120, 60)])
    words = np.add.outer(np.arange(SIDE) % 512 // 26, np.arange(SIDE) // 96) % len(inks)
    paints = ndimage.gaussian_filter(dice.normal(110, 2500, (1024, 1024, 3)), (20, 20, 0))
    for name, page in {
        "line art": lambda: on_white(lines, (0, 0, 0)),
        "line art, with grain": lambda: (on_white(lines, (30, 60, 170)) - 15
                                         + dice.normal(0, 2.5, (SIDE, SIDE, 3))),
        "line art, as a JPEG": lambda: photos.as_jpeg(on_white(lines, (30, 60, 170))),
        "soft patches of paint": lambda: on_white(
            ndimage.gaussian_filter(255 - make("blobs"), 1.5), tiled(paints)),
        "dense text": lambda: on_white(text(SIDE), (0, 0, 0)),
        "dense text in four inks": lambda: on_white(text(SIDE), inks[words]),
    }.items():
        yield name, np.clip(np.rint(page()), 0, 255).astype(np.uint8)


def best_ms(action, prepare=lambda: None, runs=5):
    """The shortest of several runs; fewer if they are slow. `prepare` is not timed."""
    times = []
    while len(times) < runs and (len(times) < 2 or sum(times) < 3):
        given = prepare()
        start = time.perf_counter()
        action() if given is None else action(given)
        times.append(time.perf_counter() - start)
    return min(times) * 1000


def table(title, head, rows):
    print(f"\n{title}\n\n| {' | '.join(head)} |\n|{'---|' * len(head)}", flush=True)
    for row in rows:
        cells = (f"{c:.{2 if c < 10 else 1 if c < 100 else 0}f}" if isinstance(c, float) else str(c)
                 for c in row)
        print(f"| {' | '.join(cells)} |", flush=True)
