"""How a result is scored against the truth, or against another result."""

from dataclasses import dataclass

import numpy as np
from photos import overlap


@dataclass(frozen=True)
class Measure:
    name: str
    is_error: bool = False  # lower is better
    in_levels: bool = False  # of 255; else it is a share
    by_median: bool = False

    @property
    def digits(self):
        return 2 if self.in_levels else 3

    @property
    def slack(self):
        """How far a new floor lies from the score."""
        return 0.1 if self.in_levels else 0.01

    def gain(self, value, before):
        """How much better `value` is; negative if it is worse."""
        return before - value if self.is_error else value - before


@dataclass
class Score:
    measure: Measure
    value: float
    weight: float = 1  # of its picture, among the others of the row


def sum_up(scores):
    values = [score.value for score in scores]
    return float(np.median(values) if scores[0].measure.by_median
                 else np.average(values, weights=[score.weight for score in scores]))


F1 = Measure("F1 of objects")
COUNT_ERROR = Measure("median error of the count", is_error=True, by_median=True)
EXACT_COUNT = Measure("exact counts")
OVERLAP = Measure("overlap")
F_MEASURE = Measure("F-measure of ink")
LEVELS_OFF = Measure("levels off", is_error=True, in_levels=True)
PIXELS_RIGHT = Measure("pixels right")
AREAS_RIGHT = Measure("areas right")


def match_objects(labels, truth):
    """F1, where two objects match at an intersection over union above a half."""
    pairs, shared = np.unique((labels.astype(np.int64) << 32 | truth)[(labels > 0) & (truth > 0)],
                              return_counts=True)
    ours, theirs = np.bincount(labels.ravel()), np.bincount(truth.ravel())
    matched = (3 * shared > ours[pairs >> 32] + theirs[pairs & 0xffffffff]).sum()
    total = np.count_nonzero(ours[1:]) + np.count_nonzero(theirs[1:])
    return 2 * matched / total if total else 1.0


def count_objects(labels):
    return np.count_nonzero(np.bincount(labels.ravel())[1:])


def f_measure(kept, truth):
    share = overlap(kept, truth)
    return 2 * share / (1 + share)


def levels_apart(one, other):
    """For each pixel, in the channel that differs most."""
    return abs(one[..., :3].astype(np.int16) - other[..., :3]).max(axis=2)
