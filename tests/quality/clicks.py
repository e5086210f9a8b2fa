"""Marks: a user clicks in the largest error, again and again."""

from dataclasses import replace

import numpy as np
import rivals
import runner
from drawings import depth_of
from jobs import Count, CutOut, Job, Outcome
from measures import Score
from scipy import ndimage

SCORED_AFTER = 0, 1, 3, 5, 10, 20
SEEN_SIDE = 500  # of a larger picture, the user sees only some of the rows and columns


def deepest(mask, step=1):
    """The depth of the deepest point, and its x and y."""
    mask = mask[::step, ::step]
    if not mask.any():
        return 0, None
    box, = ndimage.find_objects(mask.view(np.uint8))
    depth = depth_of(mask[box])
    y, x = np.unravel_index(depth.argmax(), depth.shape)
    return depth.max(), step * np.array([x + box[1].start, y + box[0].start])


def click_on_mask(kept, truth, tried):
    """Returns a mark as its kind and its points, or None."""
    step = max(max(truth.shape) // SEEN_SIDE, 1)
    missed, extra = deepest(truth & ~kept, step), deepest(kept & ~truth, step)
    if missed[0] or extra[0]:
        return ("object", [missed[1]]) if missed[0] > extra[0] else ("background", [extra[1]])


def line(start, end):
    return np.rint(np.linspace(start, end, int(abs(end - start).max()) + 2)).astype(int)


def cut_between(whole, one, other):
    """A straight stroke across `whole`, where `one` meets `other`."""
    start, end = deepest(one)[1], deepest(other)[1]
    way = line(start, end)
    middle = way[(one[*way.T[::-1]].sum() + (~other[*way.T[::-1]]).sum()) // 2 % len(way)]
    across = (end - start)[::-1] * (1, -1) / np.hypot(*(end - start))
    ends = []
    for sign in -1, 1:
        points = np.clip(line(middle, middle + sign * max(whole.shape) * across), 0,
                         np.subtract(whole.shape[::-1], 1))
        ends.append(points[min(whole[*points.T[::-1]].argmin() + 2, len(points) - 1)])
    return line(*ends)


def find_errors(labels, truth):
    """The pixels that each true object shares with each of ours, the area of each true one that is
    missed, and that of each false one."""
    shape = truth.max() + 1, labels.max() + 1
    shared = np.bincount((truth * shape[1] + labels).ravel(),
                         minlength=np.prod(shape)).reshape(shape)
    theirs, own = shared.sum(axis=1), shared.sum(axis=0)
    matches = 3 * shared > theirs[:, None] + own
    matches[0] = matches[:, 0] = False
    missed = theirs * ~matches.any(axis=1)
    extra = own * (2 * shared[0] > own) * ~matches.any(axis=0)
    missed[0] = extra[0] = 0
    return shared, missed, extra


def click_on_labels(labels, truth, tried):
    """The same. A stroke parts or joins objects, and one that is still wrong after a few marks is
    left. `tried` counts those for each true object."""
    shared, missed, extra = find_errors(labels, truth)
    theirs, own = shared.sum(axis=1), shared.sum(axis=0)
    missed *= [tried.count(n) < 2 for n in range(len(missed))]
    if extra.max() >= max(missed.max(), 1):
        return "background", [deepest(labels == extra.argmax())[1]]
    if missed.max() == 0:
        return None

    wanted = missed.argmax()
    tried.append(wanted)
    mask, (found, second, *_) = truth == wanted, [*np.argsort(-shared[wanted, 1:]) + 1, 0, 0]
    if not found or 5 * shared[wanted, found] < theirs[wanted] < 2 * shared[wanted, 0]:
        return "object", [deepest(mask & (labels == 0))[1]]
    whole = labels == found
    if 2 * shared[wanted, found] > own[found]:
        rest = second if shared[wanted, second] > shared[wanted, 0] else 0
        if shared[wanted, rest]:
            return "object", line(deepest(whole & mask)[1], deepest(mask & (labels == rest))[1])
    return "background", cut_between(whole, whole & mask, whole & ~mask)


class Marking(Job):
    """Another job, corrected by a user."""

    def __init__(self, job):
        self.job, self.name, self.draw = job, job.name, job.draw


class Clicks(Marking):
    group = "marks"

    def judge(self, case, steps=False):
        choose = click_on_labels if isinstance(self.job, Count) else click_on_mask
        marks, tried = [], []
        with runner.marking(self.job.command, case.pixels, **case.arguments) as (result, mark):
            first = answer = self.job.read(result)
            answers = [first]
            for number in range(1, SCORED_AFTER[-1] + 1):
                # With nothing left to click on, the score stands.
                if len(marks) == number - 1 and (new := choose(answer, case.truth, tried)):
                    marks.append(new)
                    answer = self.job.read(mark(" ".join(
                        f"{x},{y}={kind}" for kind, points in marks for x, y in points)))
                answers += [answer] * (number in SCORED_AFTER)
        return Outcome(self.score(answers, case), answer, marks=(first, marks))

    def score(self, answers, case):
        measure = self.job.agreement
        return [Score(replace(measure, name=f"{measure.name} at click {clicks}"),
                      self.job.agree(answer, case.truth, case))
                for clicks, answer in zip(SCORED_AFTER, answers)]

    def compare(self, case, outcome):
        first, marks = outcome.marks
        return {"GrabCut": self.score([rivals.grab_cut_with_clicks(case, first, marks[:clicks])
                                       for clicks in SCORED_AFTER], case)
                } if type(self.job) is CutOut else {}
