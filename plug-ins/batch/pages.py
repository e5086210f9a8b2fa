"""Opens a file's pages or frames one at a time, inside GIMP."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import containers
import images
import pdf
import tiff
from gi.repository import Gimp

ANIMATIONS = ".gif", ".webp"
# GIMP opens the pages of these as layers.
PAGES_AS_LAYERS = ".ani", ".cur", ".dcx", ".flc", ".fli", ".icns", ".ico", ".ps"


@dataclass
class Page:
    image: Any
    milliseconds: int | None = None  # of a frame


def survey(path: Path, folder: Path) -> containers.Container:
    found = containers.survey(path)
    if not found.kind and path.suffix.lower() in PAGES_AS_LAYERS:
        image = images.load(path, folder)
        found.pages = len(image.get_layers())
        image.delete()
    return found


def image_of(layer: Any) -> Any:
    """An image like the layer's, with only that layer."""
    whole = layer.get_image()
    image = images.new_like(whole, layer.get_width(), layer.get_height())
    copy = Gimp.Layer.new_from_drawable(layer, image)
    copy.set_offsets(0, 0)
    copy.set_visible(True)
    image.insert_layer(copy, None, 0)
    return image


def frames(whole: Any, are_patches: bool) -> Iterator[Page]:
    """A GIF's frame is a patch on the one before. Its name says what becomes of that one."""
    canvas: Any = None
    before: Any = None
    last: tuple[int, ...] = ()
    for layer in reversed(whole.get_layers()):
        name = layer.get_name()
        if not are_patches or canvas is None or ("(!)" in name and before is None):
            base = images.new_like(whole, whole.get_width(), whole.get_height())
        else:
            base = (before if "(!)" in name else canvas).duplicate()
            if "(replace)" in name:
                base.get_layers()[0].add_alpha()
                base.select_rectangle(Gimp.ChannelOps.REPLACE, *last)
                base.get_layers()[0].edit_clear()
                Gimp.Selection.none(base)
        for old in before, canvas:
            if old:
                old.delete()

        before = base.duplicate() if base.get_layers() else None
        last = *layer.get_offsets()[1:], layer.get_width(), layer.get_height()
        base.insert_layer(Gimp.Layer.new_from_drawable(layer, base), None, 0)
        base.merge_visible_layers(Gimp.MergeType.CLIP_TO_IMAGE).resize_to_image_size()
        canvas = base
        delay = re.search(r"\((\d+) ?ms\)", name)
        yield Page(canvas.duplicate(), int(delay[1]) if delay else 0)


def each_page(path: Path, folder: Path, found: containers.Container) -> Iterator[Page]:
    """The caller deletes each image. What could not be read as it is goes into found.losses."""
    if found.kind == ".pdf":
        for number in range(found.pages):
            dpi, has_text = pdf.render(path, number, folder / "page.png")
            found.losses += ["text that can be selected"] * has_text
            image = images.load(folder / "page.png", folder)
            image.set_resolution(dpi, dpi)
            yield Page(image)
    elif found.pages == 1:
        yield Page(images.load(path, folder, is_checked=bool(found.kind)))
    elif found.kind == ".tif":
        for _ in tiff.split(path, folder / "page.tif"):
            yield Page(images.load(folder / "page.tif", folder))
    else:
        whole = images.load(path, folder, is_checked=bool(found.kind))
        if len(whole.get_layers()) != found.pages:
            raise ValueError(containers.DAMAGED)
        if found.kind in ANIMATIONS:
            yield from frames(whole, found.kind == ".gif")
        else:
            yield from (Page(image_of(layer)) for layer in reversed(whole.get_layers()))
