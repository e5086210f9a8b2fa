"""Real pictures with the answers that people gave, and how a result is scored against them.

One folder holds a folder for each set that is to be scored. docs/performance.md says where they
come from. Every second picture of a set was kept out when constants were chosen.
"""

import csv
import json
import statistics
from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageDraw


@dataclass
class Case:
    name: str
    pixels: np.ndarray
    truth: object  # labels, a mask or a count


def read(path):
    image = Image.open(path)
    return np.ascontiguousarray(image if image.mode == "L" else image.convert("RGB"))


def nuclei(folder):
    for path in sorted(folder.glob("*-truth.png")):
        name = path.name.removesuffix("-truth.png")
        yield Case(name, read(folder / f"{name}.png"), np.asarray(Image.open(path), np.int32))


def plates(folder):
    with open(folder / "figAccuracy" / "results.csv") as file:
        counts = {row[0]: row[2:9] for row in csv.reader(file, delimiter="\t")}
    for letter in "ACEFGHIJKLMNOPQRS":
        yield Case(letter, read(folder / f"figAccuracy/webcamScreenShotCroped/{letter}.jpg.tif"),
                   statistics.median(map(int, counts[letter])))


def seeds(folder):
    for path in sorted(folder.glob("ManualAnnotation/JsonFiles/*.json")):
        notes = json.loads(path.read_text())
        for image in notes["images"]:
            if image["file_name"][:4] in ("1101", "1103", "1109", "4305", "4762"):
                pixels = read(folder / "ManualAnnotation" / "Images" / image["file_name"])
                labels = Image.new("I", pixels.shape[1::-1])
                for number, note in enumerate(notes["annotations"], 1):
                    if note["image_id"] == image["id"]:
                        ImageDraw.Draw(labels).polygon(note["segmentation"][0], number)
                yield Case(image["file_name"], pixels, np.asarray(labels))


def ink(folder):
    for path in sorted(folder.glob("Dataset/DIBCO*_source.png")):
        name = path.name.removesuffix("_source.png")
        if name[5:9] <= "2013" or name == "DIBCO2018_H01":
            marks = np.asarray(Image.open(path.with_name(name + "_target.png")).convert("L")) > 127
            yield Case(name, read(path), marks if marks.mean() < 0.5 else ~marks)


def objects(folder):
    for path in sorted(folder.glob("*/[1-5]/*.png")):
        if path.stem[-7:] in ("045-180", "066-063", "090-045"):
            mask = Image.open(path.parent / "maps" / f"{path.stem}-map.png").convert("L")
            yield Case(path.stem, read(path), np.asarray(mask) > 127)


def match_objects(labels, truth):
    """F1, where two objects match at an intersection over union above a half."""
    pairs, shared = np.unique((labels.astype(np.int64) << 32 | truth)[(labels > 0) & (truth > 0)],
                              return_counts=True)
    ours, theirs = np.bincount(labels.ravel()), np.bincount(truth.ravel())
    matched = (3 * shared > ours[pairs >> 32] + theirs[pairs & 0xffffffff]).sum()
    return 2 * matched / max(np.count_nonzero(ours[1:]) + np.count_nonzero(theirs[1:]), 1)


def count_error(labels, count):
    return abs(np.count_nonzero(np.bincount(labels.ravel())[1:]) - count) / count


def f_measure(alpha, truth):
    return 2 * ((alpha > 127) & truth).sum() / ((alpha > 127).sum() + truth.sum())


def overlap(alpha, truth):
    return ((alpha > 127) & truth).sum() / ((alpha > 127) | truth).sum()


@dataclass
class Set:
    read: object
    job: str
    score: object
    bad: float  # a score beyond this is a bad result

    def sum_up(self, scores):
        return float(np.median(scores) if self.score is count_error else np.mean(scores))

    def error(self, score):
        return score if self.score is count_error else 1 - score


SETS = {"nuclei": Set(nuclei, "count", match_objects, 0.7),
        "stained": Set(nuclei, "count", match_objects, 0.7),
        "seeds": Set(seeds, "count", match_objects, 0.7),
        "plates": Set(plates, "count", count_error, 0.15),
        "ink": Set(ink, "ink", f_measure, 0.8),
        "objects": Set(objects, "cut out", overlap, 0.85)}
