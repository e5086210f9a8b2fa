"""The same picture moved, flipped, turned, scaled or tiled should give the same answer."""

from dataclasses import replace

import numpy as np
from jobs import Count, Job, Outcome, SoftEdge
from measures import Measure, Score
from PIL import Image

SHIFT = 61, 53  # no multiple of a block, a tile or a square


def mirror_out(array, rows, columns):
    return np.pad(array, [rows, columns, (0, 0)][:array.ndim], "symmetric")


def doubled(array):
    return array.repeat(2, 0).repeat(2, 1)


def enlarged(pixels):
    if pixels.dtype != np.uint8:
        return doubled(pixels)
    return np.array(Image.fromarray(pixels).resize(np.multiply(pixels.shape[1::-1], 2).tolist(),
                                                   Image.BICUBIC))


# Each changes an array, and takes an answer back. A picture that is moved or tiled goes on in its
# mirror image, so that it gets no new edges.
CHANGES = {
    "moved": (lambda array: mirror_out(array, (SHIFT[0], 0), (SHIFT[1], 0)),
              lambda answer: answer[SHIFT[0]:, SHIFT[1]:]),
    "flipped": (np.fliplr, np.fliplr),
    "turned": (np.rot90, lambda answer: np.rot90(answer, -1)),
    "scaled": (doubled, lambda answer: answer[::2, ::2]),
    "tiled": (lambda array: mirror_out(array, *((0, side) for side in array.shape[:2])),
              lambda answer: answer[:len(answer) // 2, :answer.shape[1] // 2]),
}


class Steadiness(Job):
    group = "steadiness"

    def __init__(self, job):
        self.job, self.prepare = job, job.prepare
        self.name = job.name if job.group == "finding" else f"{job.group}, {job.name}"

    def answer_when(self, how, case):
        change, undo = CHANGES[how]
        changed = replace(case, **{name: change(array) for name in ("pixels", "seeds", "hints")
                                   if (array := getattr(case, name)) is not None})
        if how == "scaled":
            changed.pixels = enlarged(case.pixels)

        answer = self.job.run(changed)[0]
        if how == "scaled" and isinstance(self.job, SoftEdge):
            return np.asarray(Image.fromarray(answer).reduce(2))
        return undo(answer)

    def judge(self, case, steps=False):
        first, measure = self.job.run(case)[0], self.job.agreement
        answers = {how: self.answer_when(how, case) for how in CHANGES}
        scores = [Score(replace(measure, name=f"{how}, {measure.name}"),
                        self.job.agree(answer, first, case)) for how, answer in answers.items()]
        if isinstance(self.job, Count):
            area, tiled = np.count_nonzero(first), np.count_nonzero(answers["tiled"])
            scores.append(Score(Measure("tiled, area within 5%"),
                                float(abs(tiled - area) <= 0.05 * area)))
        return Outcome(scores)
