"""Scores pictures on all cores, and gathers the scores in rows."""

import multiprocessing
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field

from measures import Measure, sum_up

GROUPS = ["finding", "marks", "seeds", "soft edge", "scribbles", "steadiness"]


@dataclass
class Row:
    measure: Measure
    is_real: bool
    scores: dict = field(default_factory=dict)  # by the name that replays the picture
    rivals: dict = field(default_factory=lambda: defaultdict(list))

    @property
    def value(self):
        return sum_up(list(self.scores.values()))


def map_on_all_cores(function, items):
    """The processes are forked, so neither the function nor the items need be sent to them."""
    global work
    work = function, items
    with ProcessPoolExecutor(mp_context=multiprocessing.get_context("fork")) as pool:
        yield from pool.map(do_item, range(len(items)))


def do_item(number):
    return work[0](work[1][number])


def list_scores(kind, job, outcome):
    """Each score with the key of its row. In steadiness and warnings, all kinds share a row."""
    together = "all real" if kind.is_real else "strangers" if kind.is_stranger else "all"
    for score in outcome.scores:
        yield (job.group, together if job.group == "steadiness" else kind.title, job.name,
               score.measure.name), score
    for score in outcome.warnings:
        yield (job.group, together, "warning", score.measure.name), score


def score_picture(kind, picture, groups, with_rivals):
    """Lists the key, our score and the rivals' for each row that the picture is in."""
    lines = []
    for job, case in kind.trials(picture):
        if job.group in groups:
            try:
                outcome = job.judge(case)
            except Exception as error:
                error.add_note(f"Replay it with: tools/quality {kind.name}:{picture}")
                raise
            is_compared = with_rivals and outcome.scores and (kind.is_real or job.group == "marks")
            theirs = job.compare(case, outcome) if is_compared else {}
            lines += [(key, score, {name: scores[i] for name, scores in theirs.items()
                                    if i < len(scores)})
                      for i, (key, score) in enumerate(list_scores(kind, job, outcome))]
    return lines


def score_pictures(pictures, groups, with_rivals):
    """`pictures` are pairs of a kind and a name. Returns the rows by their keys."""
    rows = {}
    for (kind, picture), lines in zip(pictures, map_on_all_cores(
            lambda pair: score_picture(*pair, groups, with_rivals), pictures)):
        for key, score, theirs in lines:
            row = rows.setdefault(key, Row(score.measure, kind.is_real))
            row.scores[f"{kind.name}:{picture}"] = score
            for name, rival_score in theirs.items():
                row.rivals[name].append(rival_score)
    return dict(sorted(rows.items(), key=lambda item: (
        GROUPS.index(item[0][0]), item[1].is_real, item[0][2] == "warning")))


def print_table(rows, floors, fallen):
    lines = [("", "kind", "job", "measure", "pictures", "score", "floor", "")]
    for key, row in rows.items():
        def show(value):
            return f"{value:.{row.measure.digits}f}"

        lines.append((*key, str(len(row.scores)), show(row.value),
                      show(floors[key].value) if key in floors else "",
                      "FALLEN" if key in fallen else ", ".join(
                          f"{name} {show(sum_up(scores))}" for name, scores in row.rivals.items())))
    widths = [max(map(len, column)) for column in zip(*lines)]
    for line in lines:
        print("  ".join(cell.rjust(width) if 4 <= i <= 6 else cell.ljust(width)
                        for i, (cell, width) in enumerate(zip(line, widths))).rstrip())
