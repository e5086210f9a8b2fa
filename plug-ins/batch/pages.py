"""Opens a file's pages or frames one at a time, inside GIMP."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import containers
import images
import libtiff
import metadata
import pdf
import png
import tiff
import tiff_pixels
from gi.repository import Gimp
from libraries import DAMAGED
from page import INDEXED, Page, add_layer, empty_image, set_resolution
from picture import Picture, Storage

ANIMATIONS = ".gif", ".webp"
# GIMP opens the pages of these as layers.
PAGES_AS_LAYERS = ".ani", ".cur", ".dcx", ".flc", ".fli", ".icns", ".ico", ".ps"
# GIMP translates the name of a GIF's frame, but not this part of it.
GIF_DELAY = re.compile(r"(\d+)ms")


def survey(path: Path, folder: Path) -> containers.Container:
    found = containers.survey(path)
    if not found.kind and path.suffix.lower() in PAGES_AS_LAYERS:
        image = images.load(path, folder)
        found.pages = len(image.get_layers())
        image.delete()
    return found


def frames(whole: Any, found: containers.Container) -> Iterator[Page]:
    """A GIF's frame is a patch on the one before. Its name says what becomes of that one."""
    source = Page.of_image(whole)
    canvas: Any = None
    before: Any = None
    last: tuple[int, ...] = ()
    for number, layer in enumerate(reversed(whole.get_layers())):
        name = layer.get_name()
        if found.kind != ".gif" or canvas is None or ("(!)" in name and before is None):
            base = empty_image(replace(Page(whole, layer=layer).to_picture(),
                                       width=whole.get_width(), height=whole.get_height()))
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
        delay = GIF_DELAY.search(name)
        yield Page(canvas.duplicate(), source.palette, Storage(
            milliseconds=found.delays[number] if found.delays else int(delay[1]) if delay else 0))


def each_tiff_file(path: Path, folder: Path,
                   found: containers.Container) -> Iterator[tuple[Path, tiff.Entry]]:
    """A file for each page in turn. One that holds nothing else serves itself."""
    for entry in found.entries:
        if found.pages > 1 or entry.has_thumbnail:
            tiff.take_page(path, entry, folder / "page.tif")
            yield folder / "page.tif", entry
        else:
            yield path, entry


def read_tiff(path: Path, entry: tiff.Entry) -> Picture:
    with libtiff.File(path) as file:
        if not tiff_pixels.is_plain(file):
            raise ValueError("it is of another kind of TIFF")
        return replace(tiff_pixels.read(file, entry.storage), metadata=metadata.read(path))


def open_tiff(path: Path, folder: Path, entry: tiff.Entry) -> Page:
    """A fax and its like are read without GIMP's plug-in, which is slow at indexed images."""
    with libtiff.File(path) as file:
        palette, is_plain = tiff_pixels.palette_of(file), tiff_pixels.is_plain(file)
        is_plain = is_plain and not file.get(tiff.PHOTOSHOP)
    if palette and is_plain:
        page = Page.of_picture(read_tiff(path, entry))
    else:
        page = Page.of_image(images.load(path, folder), entry.storage, palette)
    if entry.dpi:
        set_resolution(page.image, entry.dpi)
    return page


def open_single(path: Path, folder: Path, found: containers.Container) -> Page:
    image = images.load(path, folder, is_checked=bool(found.kind))
    has_palette = found.kind == ".png" and image.get_base_type() == INDEXED
    return Page.of_image(image, palette=png.read_palette(path) if has_palette else b"")


def each_page(path: Path, folder: Path, found: containers.Container) -> Iterator[Page]:
    """The caller deletes each image. What could not be read as it is goes into found.losses."""
    if found.kind == ".pdf":
        for number in range(found.pages):
            picture, has_text = pdf.render(path, number, on_white=True)
            found.losses += ["text that can be selected"] * has_text
            yield Page.of_picture(picture)
    elif found.kind == ".tif":
        for file, entry in each_tiff_file(path, folder, found):
            yield open_tiff(file, folder, entry)
    elif found.pages == 1:
        yield open_single(path, folder, found)
    else:
        whole = images.load(path, folder, is_checked=bool(found.kind))
        if len(whole.get_layers()) != found.pages:
            raise ValueError(DAMAGED)
        if found.kind in ANIMATIONS:
            yield from frames(whole, found)
        else:
            source = Page.of_image(whole)
            for layer in reversed(whole.get_layers()):
                yield Page.of_picture(replace(source, layer=layer).to_picture())


def stack(parts: Iterator[Page]) -> Page:
    """An image with a layer for each page. Its slices do not know their layers yet."""
    volume = next(parts)
    images.as_seen(volume.image)
    slices = [replace(volume)]
    for part in parts:
        if part.image.get_precision() != volume.image.get_precision():
            raise ValueError("its slices differ in bit depth")
        if part.image.get_base_type() != volume.image.get_base_type() == Gimp.ImageBaseType.GRAY:
            volume.image.convert_rgb()
        add_layer(volume.image, Page(part.image).to_picture(), f"Slice {len(slices) + 1}")
        part.image.delete()
        slices.append(replace(part, image=volume.image))
    return replace(volume, slices=slices)


def open_volume(path: Path, folder: Path, found: containers.Container) -> Page:
    """The pages of a file, or else its layers, as the slices of one image."""
    if found.pages > 1 and len({entry.layout for entry in found.entries}) == 1 and not any(
            entry.has_thumbnail or entry.layout[2] == tiff.PALETTE for entry in found.entries):
        # GIMP stacks such pages itself, far sooner than it opens each.
        first = found.entries[0]
        volume = Page.of_image(images.load(path, folder), first.storage)
        if len(volume.image.get_layers()) != found.pages:
            raise ValueError(DAMAGED)
        set_resolution(volume.image, first.dpi or volume.image.get_resolution()[1:])
        volume.slices = [replace(volume, storage=entry.storage) for entry in found.entries]
    elif found.pages > 1:
        volume = stack(each_page(path, folder, found))
    else:
        volume = next(each_page(path, folder, found))
        volume.slices = [replace(volume) for _ in volume.image.get_layers()]
    return volume
