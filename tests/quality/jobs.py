"""What a user does with a picture, and how that is scored. Each starts on the dialog's settings."""

from dataclasses import dataclass, field, replace

import measures
import numpy as np
import rivals
import runner
from edges import over
from measures import Measure, Score, levels_apart
from photos import overlap
from scenery import as_bytes
from scipy import ndimage
from skimage.segmentation import find_boundaries

PAINT, NAVY = (240, 120, 60), (20, 30, 110)
WARNED = Measure("no bad result in silence")
NOT_ALARMED = Measure("no false alarm")


@dataclass
class Outcome:
    scores: list
    answer: np.ndarray = None
    steps: list = field(default_factory=list)
    warnings: list = field(default_factory=list)  # scores too, which go in the rows for all finding
    marks: tuple = ()  # the answer before any mark, and the marks that were made


def as_rgb(pixels):
    """For the eye: on white, and with a dim picture stretched."""
    pixels = np.atleast_3d(pixels)
    if pixels.shape[2] == 4:
        return as_bytes(over(pixels, (255, 255, 255)))
    top = max(np.quantile(pixels[::3, ::3], 0.999), 1)
    return as_bytes(np.broadcast_to(pixels * (1 if 128 < top < 256 else 255 / top),
                                    (*pixels.shape[:2], 3)))


def mark_in_color(pixels, red, green):
    """Yellow is where both are set."""
    shown = as_rgb(pixels)
    shown[red | green] = 255 * np.dstack([red, green, red & False])[red | green]
    return shown


def outline(labels):
    """Thick enough to show on a sheet."""
    return ndimage.maximum_filter(find_boundaries(labels), max(max(labels.shape) // 400, 1))


class Job:
    """Its answer is an array of the picture's size."""

    rivals = {}

    def prepare(self, dice, case):
        """Adds what the user gives, such as scribbles."""
        return case

    def judge(self, case, steps=False):
        answer, result = self.run(case, steps=steps)
        return Outcome(self.score(answer, case), answer, result.steps)

    def compare(self, case, outcome):
        """The scores of each rival."""
        return {name: self.score(rival(case), case) for name, rival in self.rivals.items()}


class Finding(Job):
    group = "finding"

    def judge(self, case, steps=False):
        answer, result = self.run(case, steps=steps)
        if case.truth is None:
            return Outcome([], answer, result.steps)

        scores, warns = self.score(answer, case), result.warning_code > 0
        is_bad = self.is_bad(scores[0])
        return Outcome(scores, answer, result.steps, [
            Score(WARNED, float(warns or not is_bad)),
            Score(NOT_ALARMED, float(is_bad or not warns))])


class Count(Finding):
    name, command = "count", "measure"
    rivals = {"textbook": rivals.textbook}
    agreement = measures.F1

    def __init__(self, *by_count):
        """`by_count` are the measures that look only at the number of objects."""
        self.by_count = by_count

    def run(self, case, **more):
        result = runner.run(self.command, case.pixels, dialog=True, **more)
        return self.read(result), result

    def read(self, result):
        return result.labels

    def score(self, labels, case):
        has_labels = np.ndim(case.truth) == 2
        true_count = measures.count_objects(case.truth) if has_labels else case.truth
        error = abs(measures.count_objects(labels) - true_count) / true_count
        scores = [Score(measures.F1, self.agree(labels, case.truth, case))] if has_labels else []
        return scores + [Score(measure, error if measure.is_error else float(error == 0))
                         for measure in self.by_count]

    def is_bad(self, score):
        return score.value > 0.15 if score.measure.is_error else score.value < 0.7

    def agree(self, one, other, case):
        return measures.match_objects(one, other)

    def draw(self, labels, case):
        """Our outlines in red, and the true ones in green."""
        return mark_in_color(case.pixels, outline(labels),
                             outline(case.truth if np.ndim(case.truth) == 2 else 0 * labels))


class Choose(Count):
    """Counts, and then tries each guess that the window shows."""

    name = "choose a guess"

    def judge(self, case, steps=False):
        (labels, first), true_count = self.run(case), measures.count_objects(case.truth)
        counts = [first.count] + [self.run(case, guess=guess)[1].count
                                  for guess in first.best_guesses[1:]]
        are_near = [float(abs(count - true_count) <= 0.05 * true_count) for count in counts]
        return Outcome([Score(Measure("first within 5%"), are_near[0]),
                        Score(Measure("any within 5%"), max(are_near))], labels)


class CutOut(Finding):
    name, command = "cut out", "outside"
    rivals = {"GrabCut": rivals.grab_cut}
    agreement, least_good = measures.OVERLAP, 0.85

    def run(self, case, **more):
        result = runner.run(self.command, case.pixels, dialog=True, **case.arguments, **more)
        return self.read(result), result

    def read(self, result):
        return result.pixels[..., -1] > 127

    def score(self, kept, case):
        return [Score(self.agreement, self.agree(kept, case.truth, case))]

    def is_bad(self, score):
        return score.value < self.least_good

    def agree(self, one, other, case):
        return overlap(one, other)

    def draw(self, kept, case):
        """Red should have gone, and green should have stayed. With no truth, all that went is."""
        truth = kept | True if case.truth is None else case.truth
        return mark_in_color(case.pixels, kept & ~truth, truth & ~kept)


class KeepInk(CutOut):
    name = "keep ink"
    rivals = {"Sauvola": rivals.sauvola}
    agreement, least_good = measures.F_MEASURE, 0.8

    def agree(self, one, other, case):
        return measures.f_measure(one, other)


class SoftEdge(Job):
    """The answer is the result laid on `ground`."""

    group, agreement = "soft edge", measures.LEVELS_OFF

    def score(self, shown, case):
        return [Score(measures.LEVELS_OFF, self.agree(shown, self.expect(case), case))]

    def expect(self, case):
        return as_bytes(over(case.truth, self.ground))

    def on_ground(self, pixels):
        return as_bytes(over(pixels, self.ground)) if pixels.shape[2] == 4 else pixels

    def agree(self, one, other, case):
        return levels_apart(one, other)[case.judged].mean()

    def draw(self, shown, case):
        """The result, and beside it its error at four times the strength."""
        error = as_bytes(4 * levels_apart(shown, self.expect(case)) * case.judged)
        return np.hstack([shown, np.dstack([error] * 3)])


class Fill(SoftEdge):
    name, ground = "fill", PAINT
    rivals = {"GIMP's bucket": lambda case: rivals.ask_gimp("bucket_fill", case, PAINT)}

    def fill(self, case, color, **more):
        (y, x), *others = np.argwhere(case.seeds)
        return runner.run("seed", case.pixels, dialog=True, paint="color", color=color, x=x, y=y,
                          more_seeds=" ".join(f"{x},{y}" for y, x in others), **more)

    def run(self, case, **more):
        result = self.fill(case, PAINT, **more)
        return self.on_ground(result.pixels), result


class Refill(Fill):
    """Fills what was first filled in another color."""

    name, rivals = "refill", {}

    def run(self, case, **more):
        return super().run(replace(case, pixels=self.fill(case, (150, 230, 200)).pixels), **more)


class FillUnder(SoftEdge):
    """Fills on a new layer, under the art as a transparent layer."""

    name, ground = "fill under", PAINT

    def run(self, case, **more):
        result = Fill().fill(replace(case, pixels=case.truth), PAINT, output="new-layer", **more)
        return as_bytes(over(case.truth, over(result.pixels, case.paper))), result


class FillHoles(SoftEdge):
    name = "fill holes"

    def expect(self, case):
        return as_bytes(over(case.truth, case.paper))

    def run(self, case, **more):
        result = runner.run("holes", case.pixels, dialog=True, **more)
        return result.pixels, result


class Erase(SoftEdge):
    name, ground = "cut out", NAVY
    rivals = {"Color to Alpha": lambda case: as_bytes(over(
        rivals.ask_gimp("color_to_alpha", case, case.paper), NAVY))}

    def run(self, case, **more):
        result = runner.run("outside", case.pixels, dialog=True, **case.arguments, **more)
        return self.on_ground(result.pixels), result


class Color(Job):
    """Flat Line Art. A pixel is right within 8 levels, and an area if 95% of it is."""

    group, agreement = "scribbles", measures.PIXELS_RIGHT
    rivals = {"watershed": rivals.by_watershed, "G'MIC": rivals.by_gmic}

    def __init__(self, name, scribble):
        self.name, self.prepare = name, scribble

    def run(self, case, **more):
        result = runner.run("flats", case.pixels, dialog=True, hints=case.hints, **more)
        return result.pixels, result

    def score(self, flats, case):
        sizes, wrong = (np.bincount(case.judged.ravel(), weights)[1:] for weights in (
            None, levels_apart(flats, case.truth).ravel() > 8))
        return [Score(measures.PIXELS_RIGHT, 1 - wrong.sum() / sizes.sum(), sizes.sum()),
                Score(measures.AREAS_RIGHT, (wrong <= 0.05 * sizes).mean(), len(sizes))]

    def agree(self, one, other, case):
        return (levels_apart(one, other)[case.judged > 0] <= 8).mean()

    def draw(self, flats, case):
        """The colored page with its scribbles, and beside it the wrong pixels in red."""
        page = as_bytes(over(flats, (255, 255, 255)) * as_rgb(case.pixels) / 255)
        page[find_boundaries(case.hints[..., 3] > 127)] = 0
        wrong = (levels_apart(flats, case.truth) > 8) & (case.judged > 0)
        return np.hstack([page, mark_in_color(case.pixels, wrong, wrong & False)])


class LiveColor(Color):
    rivals = {}

    def run(self, case, **more):
        painted = np.unique(case.truth[(case.judged > 0) & (case.hints[..., 3] == 255)], axis=0)
        result = runner.run("live-color", case.pixels, dialog=True, hints=case.hints,
                            paints=np.c_[painted / 255, np.ones(len(painted))][None], **more)
        return result.pixels, result


class Divide(Job):
    """Flat Line Art with no scribbles, where each area should get a color of its own."""

    group, name = "scribbles", "no scribbles"

    def run(self, case, **more):
        result = runner.run("flats", case.pixels, dialog=True, **more)
        codes = result.pixels.view(np.uint32)[..., 0]
        return np.unique(codes, return_inverse=True)[1].reshape(codes.shape) + 1, result

    def score(self, labels, case):
        return [Score(measures.F1, measures.match_objects(labels * (case.judged > 0), case.judged))]

    def draw(self, labels, case):
        return mark_in_color(case.pixels, outline(labels), outline(case.judged))
