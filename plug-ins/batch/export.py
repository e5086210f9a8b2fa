"""Writes the pages of one result, inside GIMP. No file leaves here before it has been read back."""

import contextlib
import gzip
import pickle
import re
import shutil
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

import compare
import exporters
import images
import read_back
import tiff
from page import Page, convert_to_srgb, in_srgb, pixels_of
from pages import ANIMATIONS
from picture import Picture

LAYERED = re.compile(r"\.(xcf(\.?(gz|bz2|xz))?|psd|psb|ora)")
# GIMP writes these, and cannot read the same pixels from them.
WRITE_ONLY = ".ansi", ".c", ".eps", ".h", ".htm", ".html", ".mng", ".ps", ".txt", ".xhtml"
NOT_CHECKED = "not checked, since GIMP cannot read {} back"
# For a page that becomes a frame.
PAGE_MILLISECONDS = 1000
# The lines in which ImageJ tells the shape of a stack.
STACK_SHAPE = re.compile(rb"(?m)^(images|channels|slices|frames|hyperstack)=.*\n?")


class Spool:
    """Pictures that wait on disk, so that memory holds only the last."""

    def __init__(self, path: Path) -> None:
        self.path, self.count = path, 0
        self.last: Picture | None = None
        path.write_bytes(b"")

    def add(self, picture: Picture) -> None:
        if self.last:
            with gzip.open(self.path, "ab", compresslevel=1) as file:
                pickle.dump(self.last, file)
        self.last, self.count = picture, self.count + 1

    def __iter__(self) -> Iterator[Picture]:
        with gzip.open(self.path) as file:
            for _ in range(self.count - 1):
                yield pickle.load(file)
        yield from filter(None, [self.last])


def without_sign(picture: Picture, suffix: str) -> Picture:
    """For a format that holds no sign. The values stay as they are, so none may be negative."""
    plain = picture.flip_signs(with_alpha=False)
    shown = plain.converted("R'aG'aB'aA", "u8").pixels
    if not all(shown[channel::4].isascii() for channel in range(3)):  # some top bit is set
        raise ValueError(f"it has negative values, which {suffix} cannot hold. Use --format tif")
    return replace(plain, storage=replace(plain.storage, is_signed=False))


def out_of_stack(picture: Picture) -> Picture:
    """A slice or a crop in a file of its own must not claim to be ImageJ's whole stack."""
    fields = picture.storage.fields
    description = fields.get(tiff.DESCRIPTION)
    if not description or not description.value.startswith(b"ImageJ="):
        return picture
    text = STACK_SHAPE.sub(b"", description.value)
    return replace(picture, comment=text, storage=replace(picture.storage, fields={
        **fields, tiff.DESCRIPTION: description._replace(value=text)}))


def with_delay(picture: Picture, milliseconds: int | None) -> Picture:
    return replace(picture, storage=replace(picture.storage, milliseconds=milliseconds))


def look_alike(one: Picture, other: Picture) -> bool:
    return one.converted("R'aG'aB'aA", "u8").pixels == other.converted("R'aG'aB'aA", "u8").pixels


class Writer:
    """Makes one file of all pages if `joins` says so, and else a file for each."""

    def __init__(self, folder: Path, suffix: str, joins: bool) -> None:
        self.folder, self.suffix = folder, suffix.lower()
        self.files: list[Path] = []
        self.losses: list[str] = []
        self.notes: list[str] = []
        self.joined = Spool(folder / "pages") if joins else None

    def add(self, page: Page) -> None:
        if LAYERED.fullmatch(self.suffix) and not page.layer:
            self.write_layers(page)
            return
        if page.slices:
            for part, layer in zip(page.slices, reversed(page.image.get_layers())):
                if not layer.is_group():
                    layer.resize_to_image_size()
                self.add(replace(part, image=page.image, layer=layer))
            return

        picture = page.to_picture()
        if page.palette and not picture.palette:
            self.losses.append("palette")
        if not page.layer and page.image.get_channels():
            self.losses.append("extra channels")
        if not page.layer and page.image.get_paths():
            picture = replace(picture, paths=exporters.paths_for_tiff(page.image, self.folder)
                              if self.suffix in exporters.TIFF else b"any")
        if picture.storage.is_signed and self.suffix not in exporters.TIFF:
            picture = without_sign(picture, self.suffix)

        if not self.joined:
            self.write([out_of_stack(picture)], 1)
        elif self.suffix in ANIMATIONS:
            self.add_frame(self.joined, picture)
        else:
            self.joined.add(picture)

    def add_frame(self, frames: Spool, picture: Picture) -> None:
        """libwebp makes one longer frame of two that are the same."""
        delay = picture.storage.milliseconds
        delay = PAGE_MILLISECONDS if delay is None else delay
        if self.suffix == ".webp" and frames.last and look_alike(frames.last, picture):
            self.losses.append("repeated frames")
            frames.last = with_delay(frames.last, (frames.last.storage.milliseconds or 0) + delay)
        else:
            frames.add(with_delay(picture, delay))

    def new_file(self) -> Path:
        self.files.append(self.folder / f"result-{len(self.files)}{self.suffix}")
        return self.files[-1]

    @contextlib.contextmanager
    def reading_back(self) -> Iterator[None]:
        try:
            yield
        except ValueError as cause:
            raise ValueError(f"as {self.suffix}, {cause}" if isinstance(cause, compare.Differs)
                             else f"the {self.suffix} that was written cannot be read back: {cause}"
                             ) from None

    def write(self, pictures: Iterable[Picture], count: int, plays: int = 0) -> None:
        """A file that loses the profile is taken for sRGB, and so is written again in that."""
        path = self.new_file()
        for is_last_try in False, True:
            exporters.write(path, pictures, count, plays)
            if self.suffix in WRITE_ONLY:
                self.notes = [NOT_CHECKED.format(self.suffix)]
                return
            with self.reading_back():
                losses = read_back.check(path, pictures, count, plays)
            self.losses += losses
            if is_last_try or "color profile" not in losses:
                return
            converted = Spool(self.folder / "pages in sRGB")
            for picture in pictures:
                converted.add(in_srgb(picture))
            pictures = converted

    def write_layers(self, page: Page) -> None:
        if page.storage.is_signed:
            for layer in images.plain_layers(page.image):
                without_sign(pixels_of(layer), self.suffix)
            page.flip_signs()
            page = replace(page, storage=replace(page.storage, is_signed=False))
        palettes = {part.palette for part in page.slices or [page]}
        if any(palettes) and not (len(palettes) == 1 and page.restore_palette()):
            self.losses.append("palette")
        page, path = replace(page, palette=b""), self.new_file()
        for is_last_try in False, True:
            exporters.save(page.image, path)
            with self.reading_back():
                losses = read_back.check_layers(path, page)
            self.losses += losses
            if is_last_try or "color profile" not in losses:
                return
            convert_to_srgb(page.image)

    def check_draft(self, draft: Path, page: Page) -> None:
        """For a file that the Script-Fu example wrote."""
        path = Path(shutil.copyfile(draft, self.new_file()))
        with self.reading_back():
            if self.suffix in WRITE_ONLY:
                self.notes = [NOT_CHECKED.format(self.suffix)]
            elif LAYERED.fullmatch(self.suffix):
                self.losses += read_back.check_layers(path, page)
            else:
                self.losses += read_back.check(path, [page.to_picture()], 1, 0)

    def remarks(self, other_losses: list[str]) -> list[str]:
        """For the file's line."""
        losses = list(dict.fromkeys(other_losses + self.losses))
        return ["not kept: " + ", ".join(losses)] * bool(losses) + self.notes

    def close(self, plays: int) -> list[Path]:
        if self.joined and self.joined.last:
            if self.joined.count == 1 and self.suffix in ANIMATIONS:
                self.joined.last = with_delay(self.joined.last, None)
            self.write(self.joined, self.joined.count, plays)
        return self.files
