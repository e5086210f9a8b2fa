"""Real pictures, with the answers that people gave. docs/quality.md says where they come from.

Each function takes a set's folder, and gives each picture's name with a function that reads it.
"""

import csv
import io
import json
import re
import statistics
import zipfile
from functools import partial

import numpy as np
from case import INK_ONLY, Case
from drawings import page_to_color
from edges import INKS_AND_PAPERS, layer_of, line_art, over
from photos import as_pencil, as_photo
from PIL import Image, ImageDraw, ImageOps
from scipy import ndimage


def read(path):
    image = ImageOps.exif_transpose(Image.open(path))
    return np.array(image if image.mode == "L" else image.convert("RGB"))


def read_mask(path):
    return np.asarray(Image.open(path).convert("L")) > 127


def read_labels(path):
    return np.asarray(Image.open(path), np.int32)


def read_layer(file):
    return np.array(Image.open(file).convert("RGBA"))


def entry(name, picture, truth=None, read_truth=lambda truth: truth, **more):
    return name, lambda dice: Case(read(picture), read_truth(truth), **more)


def nuclei(folder):
    for path in sorted(folder.glob("*-truth.png")):
        name = path.name.removesuffix("-truth.png")
        yield entry(name, folder / f"{name}.png", path, read_labels)


def plates(folder):
    for table in folder.glob("figAccuracy/results.csv"):
        counts = {row[0]: row[2:9]
                  for row in csv.reader(table.read_text().splitlines(), delimiter="\t")}
        for letter in "ACEFGHIJKLMNOPQRS":
            yield entry(letter, table.parent / "webcamScreenShotCroped" / f"{letter}.jpg.tif",
                        statistics.median(map(int, counts[letter])))


def seeds(folder):
    def draw_polygons(notes, image, path):
        labels = Image.new("I", Image.open(path).size)
        for number, note in enumerate(notes["annotations"], 1):
            if note["image_id"] == image["id"]:
                ImageDraw.Draw(labels).polygon(note["segmentation"][0], number)
        return np.asarray(labels)

    for file in sorted(folder.glob("ManualAnnotation/JsonFiles/*.json")):
        notes = json.loads(file.read_text())
        for image in notes["images"]:
            if image["file_name"][:4] in ("1101", "1103", "1109", "4305", "4762"):
                path = folder / "ManualAnnotation" / "Images" / image["file_name"]
                yield entry(path.stem, path, path, partial(draw_polygons, notes, image))


def coins(folder):
    for table in folder.glob("annotations.csv"):
        for row in csv.DictReader(table.read_text().splitlines()):
            if (folder / "data" / row["image"]).exists():
                yield entry(row["image"], folder / "data" / row["image"], int(row["count"]))


def pills(folder):
    for path in sorted(folder.glob("images/p*_*")):
        yield entry(path.stem, path, int(path.stem.split("_")[1]))


def particles(folder):
    for table in folder.glob("test.csv"):
        for name in table.read_text().split()[:60]:
            yield entry(name, folder / "images" / f"{name}.png", folder / "segmaps" / f"{name}.png",
                        read_labels)


def blood(folder):
    return (entry(path.stem, path) for path in sorted(folder.glob("BCCD/JPEGImages/*.jpg"))[:8])


def products(folder):
    return (entry(path.stem, path)
            for path in sorted(folder.glob("pub/media/catalog/product/*/*/*.jpg"))[:24])


def ink(folder):
    def read_ink(path):
        mask = read_mask(path)
        return mask if mask.mean() < 0.5 else ~mask

    for path in sorted(folder.glob("Dataset/DIBCO*_source.png")):
        name = path.name.removesuffix("_source.png")
        if name[5:9] <= "2013" or name == "DIBCO2018_H01":
            yield entry(name, path, path.with_name(name + "_target.png"), read_ink,
                        arguments=INK_ONLY)


def objects(folder):
    for path in sorted(folder.glob("*/[1-5]/*.png")):
        if path.stem[-7:] in ("045-180", "066-063", "090-045"):
            yield entry(path.stem, path, path.parent / "maps" / f"{path.stem}-map.png", read_mask)


def cars(folder):
    for path in sorted(folder.glob("*/*_mask.gif")):
        name = path.name.removesuffix("_mask.gif")
        if path.with_name(name + ".jpg").exists():
            yield entry(name, path.with_name(name + ".jpg"), path, read_mask)


def children(folder):
    for path in sorted(folder.glob("examples/characters/*/texture.png")):
        yield entry(path.parent.name, path, path.with_name("mask.png"), read_mask)


def from_layers(make):
    """For a folder with pairs of NAME-lines.png and NAME-colors.png, or the zip of ShadowMagic's
    examples. make(dice, lines, colors, wall) gives the case."""
    def load(open_file, lines, colors, wall, dice):
        return make(dice, read_layer(open_file(lines)), read_layer(open_file(colors)), wall)

    def list_pairs(folder):
        for path in sorted(folder.glob("*-lines.png")):
            name = path.name.removesuffix("-lines.png")
            yield name, partial(load, folder.joinpath, path.name, f"{name}-colors.png", 128)
        for path in folder.glob("*.zip"):
            for name in sorted(zipfile.ZipFile(path).namelist()):
                if re.search(r"/\d{4}_line.png", name) and int(name[-13:-9]) % 8 == 0:
                    yield name[-13:-9], partial(
                        load, lambda name, path=path: io.BytesIO(zipfile.ZipFile(path).read(name)),
                        name, name.replace("_line", "_flat"), 32)
    return list_pairs


@from_layers
def pages(dice, lines, colors, wall):
    return page_to_color(lines, np.rint(over(colors, (255, 255, 255))).astype(np.uint8), wall)


def lines_on_paper(scan):
    @from_layers
    def make(dice, lines, colors, wall):
        ink, paper = INKS_AND_PAPERS[dice.integers(len(INKS_AND_PAPERS))]
        return line_art(dice, layer_of(ink, lines[..., 3] / 255), paper, scan)
    return make


def lay_together(lines, colors):
    """The colored drawing, and its filled silhouette."""
    drawing = np.array(Image.alpha_composite(Image.fromarray(colors), Image.fromarray(lines)))
    return drawing, ndimage.binary_fill_holes(drawing[..., 3] > 127)


@from_layers
def photos(dice, lines, colors, wall):
    drawing, silhouette = lay_together(lines, colors)
    return Case(as_photo(drawing, dice), silhouette)


@from_layers
def outlines(dice, lines, colors, wall):
    silhouette = lay_together(lines, colors)[1]
    return Case(as_pencil(silhouette, dice), silhouette)
