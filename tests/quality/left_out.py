"""Chooses the constants of finding without one kind of picture, and scores that kind. Each in turn.

The choice is among settings that are drawn round today's, with every constant off by chance.
Today's own are not among them, since they were chosen with most kinds in view.
"""

import argparse
import os
import re
import tempfile
from pathlib import Path

import numpy as np
from kinds import generated_kinds, real_kinds
from measures import sum_up
from mutants import build_mutant, list_constants
from table import map_on_all_cores

TABLE = "background/tuning.h"
SPREAD = 0.1  # the deviation of the logarithm of a constant, or of the odds of a share
MOST_PICTURES = 20  # of each kind

parser = argparse.ArgumentParser("tools/quality left-out", description=__doc__)
parser.add_argument("--real", type=Path, metavar="FOLDER", help="the real sets")
parser.add_argument("--draws", type=int, default=10, metavar="N", help="the number of settings")


def draw_setting(seed):
    dice = np.random.default_rng(seed)

    def move(number):
        value, factor = float(number[0]), np.exp(dice.normal(0, SPREAD))
        if "." not in number[0]:
            return str(round(value * factor))
        return f"{value * factor / (1 - value + value * factor if value < 1 else 1):.4f}"

    return {constant.name: re.sub(r"[0-9.]+", move, constant.value, count=1)
            for constant in list_constants() if constant.file == TABLE}


def score_with_each(runners, kind, picture):
    case, scores = kind.pictures[picture](kind.dice(picture)), []
    for runner in runners:
        os.environ["REGION_FILL_RUNNER"] = str(runner)
        scores += kind.jobs[0].judge(case).scores[:1]
    return scores


def main(options, folder):
    def build(seed):
        return build_mutant(TABLE, draw_setting(seed), folder / str(seed))

    runners = [os.environ["REGION_FILL_RUNNER"], *map_on_all_cores(build, range(options.draws))]
    kinds = [kind for kind in generated_kinds() + (real_kinds(options.real) if options.real else [])
             if kind.jobs[0].group == "finding"]
    rows = []
    for kind in kinds:
        pictures = list(kind.pictures)[::-(-len(kind.pictures) // MOST_PICTURES)]
        scores = list(map_on_all_cores(lambda name: score_with_each(runners, kind, name), pictures))
        if scores[0]:
            rows.append((kind, scores[0][0].measure, np.array([*map(sum_up, zip(*scores))])))

    print(f"{'kind':24}{'measure':28}today  left out  worst draw")
    for kind, measure, values in rows:
        gains = sum(its.gain(theirs[1:], 0) for other, its, theirs in rows
                    if other.name != kind.name)
        print(f"{kind.title:24}{measure.name:28}{values[0]:.3f}  {values[1 + gains.argmax()]:.3f}"
              f"     {values[1 + measure.gain(values[1:], 0).argmin()]:.3f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(parser.parse_args(), Path(name))
