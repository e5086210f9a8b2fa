"""The frozen arguments object-seeds and background-seeds, each put in the largest error."""

from dataclasses import replace

import clicks
import numpy as np
from jobs import Count, Outcome
from measures import Score

SCORED_AFTER = 1, 3, 5


def deepest(mask):
    """The depth of the deepest point, and that point as a seed."""
    depth, point = clicks.deepest(mask)
    return depth, "%d,%d " % tuple(point) if depth else ""


def click_on_mask(kept, truth):
    """Returns the new object seeds and background seeds."""
    missed, extra = deepest(truth & ~kept), deepest(kept & ~truth)
    return (missed[1], "") if missed[0] > extra[0] else ("", extra[1])


def click_on_labels(labels, truth):
    """The same. Two objects that were found as one get a click each."""
    shared, missed, extra = clicks.find_errors(labels, truth)
    theirs = shared.sum(axis=1)
    if extra.max() > missed.max():
        return "", deepest(labels == extra.argmax())[1]
    if missed.max() == 0:
        return "", ""

    wanted = missed.argmax()
    found = shared[wanted].argmax()
    others = np.argsort(-shared[1:, found], kind="stable") + 1
    joined = [n for n in others if found and n != wanted and 2 * shared[n, found] > theirs[n] > 0]
    return "".join(deepest(truth == n)[1] for n in [wanted, *joined[:1]]), ""


class Seeds(clicks.Marking):
    group = "seeds"

    def judge(self, case, steps=False):
        choose = click_on_labels if isinstance(self.job, Count) else click_on_mask
        seeds, values = ("", ""), []
        while len(values) <= SCORED_AFTER[-1]:
            answer, result = self.job.run(case, steps=steps, object_seeds=seeds[0],
                                          background_seeds=seeds[1])
            click = choose(answer, case.truth)
            # With nothing left to click on, the score stands.
            values += [self.job.agree(answer, case.truth, case)] * (
                "".join(click).count(" ") or SCORED_AFTER[-1] + 1)
            seeds = tuple(old + new for old, new in zip(seeds, click))

        measure = self.job.agreement
        return Outcome([Score(replace(measure, name=f"{measure.name} at click {n}"),
                              values[n]) for n in SCORED_AFTER], answer, result.steps)
