"""The least that each row of the table must score.

floors.csv has a line for each row: its floor, and what each picture scored when that was set. Those
tell which picture has fallen most.
"""

import csv
from dataclasses import dataclass


@dataclass
class Floor:
    value: float
    pictures: dict


def read(path):
    with open(path, newline="") as file:
        return {tuple(line[:4]): Floor(float(line[4]), {
            name: float(value) for name, value in (word.split("=") for word in line[5].split())})
            for line in list(csv.reader(file))[1:]}


def write(path, floors):
    with open(path, "w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(
            [("group", "kind", "job", "measure", "floor", "pictures"),
             *((*key, f"{floor.value:g}",
                " ".join(f"{name}={value:.3g}" for name, value in floor.pictures.items()))
               for key, floor in floors.items())])


def is_below(row, floor):
    return row.measure.gain(row.value, floor.value) < 0


def raised(row, floor):
    """The floor just under the row's score, unless `floor` is there and as high."""
    measure = row.measure
    value = round(max(row.value + (1 if measure.is_error else -1) * measure.slack, 0),
                  measure.digits)
    if floor and measure.gain(value, floor.value) <= 0:
        return floor
    return Floor(value, {name: score.value for name, score in row.scores.items()})


def find_worst_fall(row, floor):
    """The picture to replay."""
    return min(row.scores, key=lambda name: row.scores[name].weight * row.measure.gain(
        row.scores[name].value, floor.pictures.get(name, floor.value)))
