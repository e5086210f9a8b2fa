"""The kinds of picture, and the jobs that are done on each."""

import zlib
from dataclasses import dataclass

import clutter
import cutouts
import drawings
import edges
import goods
import numpy as np
import real
import strangers
import things
from clicks import Clicks
from jobs import (Choose, Color, Count, CutOut, Divide, Erase, Fill, FillHoles, FillUnder, KeepInk,
                  LiveColor, Refill)
from measures import COUNT_ERROR, EXACT_COUNT
from seeds import Seeds
from steadiness import Steadiness

COUNT, CUT_OUT, KEEP_INK = Count(), CutOut(), KeepInk()
COUNT_ROUGHLY, COUNT_EXACTLY = Count(COUNT_ERROR), Count(EXACT_COUNT)
FILL, REFILL, UNDER, ERASE = Fill(), Refill(), FillUnder(), Erase()
DABS, STROKES = Color("dabs", drawings.with_dabs), Color("strokes", drawings.with_strokes)
CARELESS = Color("careless dabs", drawings.with_careless_dabs)
LIVE, DIVIDE = LiveColor("Live Color, dabbed over", drawings.with_corrections), Divide()


@dataclass
class Kind:
    name: str  # a generated kind has the name of the real set that it models
    pictures: dict  # for each seed or file's name, a function from dice to a case
    jobs: list
    n_steady: int = 0  # of its pictures, the first jobs of which are scored for steadiness too
    is_real: bool = False
    variant: str = ""  # how a real set's pictures were prepared
    is_stranger: bool = False  # it had no say in the constants

    @property
    def title(self):
        return "real " * self.is_real + self.name + f", {self.variant}" * bool(self.variant)

    def dice(self, picture, purpose=""):
        return np.random.default_rng(zlib.crc32(f"{self.name}:{picture}{purpose}".encode()))

    def trials(self, picture):
        """Each job, with the case that it is given."""
        case = self.pictures[picture](self.dice(picture))
        is_steady = picture in list(self.pictures)[:self.n_steady]
        for job in self.jobs + [Steadiness(self.jobs[0])] * is_steady:
            yield job, job.prepare(self.dice(picture, job.name), case)


def generated(make, count, *jobs, n_steady=2):
    return Kind(make.__name__, {str(seed): make for seed in range(count)}, list(jobs), n_steady,
                is_stranger=make.__module__ == "strangers")


def with_clicks(job):
    return job, Clicks(job), Seeds(job)


def generated_kinds():
    return [
        generated(things.nuclei, 16, *with_clicks(COUNT)),
        generated(things.stained, 12, *with_clicks(COUNT)),
        generated(things.seeds, 8, COUNT),
        generated(things.plates, 12, COUNT_ROUGHLY),
        generated(things.coins, 16, *with_clicks(COUNT_EXACTLY)),
        generated(things.pills, 16, COUNT_EXACTLY),
        generated(things.particles, 12, COUNT_ROUGHLY),
        generated(things.blood, 8, COUNT),
        generated(things.trays, 10, COUNT),
        generated(things.crowds, 3, COUNT, n_steady=0),
        generated(things.shapes, 16, COUNT),
        *(generated(make, 10, COUNT, n_steady=0) for make in (
            goods.grains, goods.screws, goods.leaves, goods.bubbles, goods.stamps, goods.logs)),
        *(generated(make, 10, COUNT, Choose(), n_steady=0) for make in (
            strangers.buttons, strangers.sheep, strangers.pores, strangers.boats)),
        generated(strangers.kites, 10, CUT_OUT, n_steady=0),
        generated(goods.flowers, 8, CUT_OUT, n_steady=0),
        generated(goods.toys, 10, CUT_OUT, n_steady=0),
        generated(cutouts.objects, 16, *with_clicks(CUT_OUT)),
        generated(cutouts.cars, 8, *with_clicks(CUT_OUT)),
        generated(cutouts.products, 12, *with_clicks(CUT_OUT)),
        generated(clutter.clutter, 12, Clicks(CUT_OUT), n_steady=0),
        generated(cutouts.children, 16, CUT_OUT),
        generated(cutouts.outlines, 16, CUT_OUT),
        generated(cutouts.ink, 12, KEEP_INK),
        generated(cutouts.stains, 8, *with_clicks(KEEP_INK)),
        generated(edges.pen, 12, FILL, REFILL, UNDER, ERASE),
        generated(edges.grain, 8, FILL, ERASE),
        generated(edges.jpeg, 8, FILL, ERASE),
        generated(edges.inks, 8, FILL, REFILL, ERASE),
        generated(edges.hairlines, 8, FILL, ERASE),
        generated(edges.brushes, 8, FILL, REFILL, UNDER, ERASE),
        generated(edges.pencil, 8, FILL, ERASE),
        generated(edges.washes, 8, ERASE, FILL),
        generated(edges.blurs, 12, ERASE, FILL),
        generated(edges.holes, 12, FillHoles(), n_steady=0),
        generated(edges.sprites, 8, FILL, n_steady=0),
        generated(drawings.drawings, 12, DABS, STROKES, CARELESS),
        generated(drawings.pandas, 12, DABS, STROKES, CARELESS, LIVE),
        generated(drawings.webtoon, 8, DABS, STROKES, CARELESS, DIVIDE),
        generated(drawings.screentone, 8, DABS, DIVIDE),
        generated(drawings.prints, 4, DABS, DIVIDE, n_steady=0),
        generated(drawings.scans, 8, DABS, DIVIDE),
    ]


def real_kinds(folder):
    """Those of which `folder` holds a folder of that name."""
    def kind(name, list_pictures, *jobs, variant=""):
        return Kind(name, dict(list_pictures(folder / name)), list(jobs), 4 * (not variant), True,
                    variant)

    kinds = [
        kind("nuclei", real.nuclei, COUNT, Clicks(COUNT)),
        kind("stained", real.nuclei, COUNT, Clicks(COUNT)),
        kind("seeds", real.seeds, COUNT, Clicks(COUNT)),
        kind("plates", real.plates, COUNT_ROUGHLY),
        kind("coins", real.coins, Count(EXACT_COUNT, COUNT_ERROR)),
        kind("pills", real.pills, Count(EXACT_COUNT, COUNT_ERROR)),
        kind("particles", real.particles, COUNT_ROUGHLY),
        kind("blood", real.blood, COUNT),
        kind("objects", real.objects, CUT_OUT, Clicks(CUT_OUT)),
        kind("cars", real.cars, CUT_OUT, Clicks(CUT_OUT)),
        kind("products", real.products, CUT_OUT),
        kind("children", real.children, CUT_OUT),
        kind("drawings", real.photos, CUT_OUT, variant="photo"),
        kind("drawings", real.outlines, CUT_OUT, variant="outline"),
        kind("ink", real.ink, KEEP_INK, Clicks(KEEP_INK)),
        *(kind(name, real.lines_on_paper(scan), FILL, ERASE, variant=scan)
          for name in ("drawings", "pandas") for scan in edges.SCANS),
        *(kind(name, real.pages, DABS, STROKES) for name in ("drawings", "pandas", "webtoon")),
    ]
    return [kind for kind in kinds if kind.pictures]
