"""Takes a TIFF file apart into its pages, and joins such files, without decoding a pixel."""

from __future__ import annotations

import re
import shutil
import struct
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

SUBFILE_TYPE, COMPRESSION, PHOTOMETRIC, DESCRIPTION = 254, 259, 262, 270
OLD_JPEG, CMYK = 6, 5
# The tags that hold where the strips or tiles are, each with the one that holds their lengths.
PIXEL_TAGS = {273: 279, 324: 325}
# Those that lead to another directory: more images, Exif, GPS and interoperability.
DIRECTORY_TAGS = 330, 34665, 34853, 40965
SIZES = {1: 1, 2: 1, 3: 2, 4: 4, 5: 8, 6: 1, 7: 1, 8: 2, 9: 4, 10: 8, 11: 4, 12: 8, 13: 4, 16: 8,
         17: 8, 18: 8}
CODES = {1: "B", 2: "H", 4: "I", 8: "Q"}


@dataclass
class Field:
    size: int  # of one value
    count: int
    at: int  # where the values are
    pointer: int | None  # where that place is written, if they are not in the entry itself


class Tiff:
    """An open file. What lies beyond its end raises EOFError."""

    def __init__(self, file: BinaryIO) -> None:
        self.file = file
        self.length = file.seek(0, 2)
        self.order = "<" if self.read(0, 2) == b"II" else ">"
        self.word = 8 if self.number(2, 2) == 43 else 4  # BigTIFF has wider offsets

    def read(self, at: int, length: int) -> bytes:
        if at + length > self.length:
            raise EOFError
        self.file.seek(at)
        return self.file.read(length)

    def numbers(self, at: int, size: int, count: int) -> tuple[int, ...]:
        return struct.unpack(f"{self.order}{count}{CODES[size]}", self.read(at, size * count))

    def number(self, at: int, size: int) -> int:
        return self.numbers(at, size, 1)[0]

    def write(self, at: int, size: int, *values: int) -> None:
        self.file.seek(at)
        self.file.write(struct.pack(f"{self.order}{len(values)}{CODES[size]}", *values))

    def directory(self, at: int) -> tuple[dict[int, Field], int]:
        """Its fields by tag, and where its link to the next directory is."""
        head, step = (8, 20) if self.word == 8 else (2, 12)
        end = at + head + step * self.number(at, head)
        fields = {}
        for entry in range(at + head, end, step):
            size = SIZES.get(self.number(entry + 2, 2), 1)
            count, place = self.number(entry + 4, self.word), entry + 4 + self.word
            fields[self.number(entry, 2)] = (
                Field(size, count, place, None) if size * count <= self.word
                else Field(size, count, self.number(place, self.word), place))
        return fields, end

    def values(self, fields: dict[int, Field], tag: int) -> tuple[int, ...]:
        field = fields.get(tag)
        return self.numbers(field.at, field.size, field.count) if field else ()

    def pages(self) -> list[int]:
        """Where each page's directory is. A thumbnail is no page."""
        seen: dict[int, bool] = {}
        at = self.number(self.word, self.word)
        while at and at not in seen:
            fields, link = self.directory(at)
            seen[at] = not seen or not (sum(self.values(fields, SUBFILE_TYPE)) & 1
                                        or self.values(fields, COMPRESSION) == (OLD_JPEG,))
            for places, lengths in PIXEL_TAGS.items() if seen[at] else ():
                if any(place + length > self.length for place, length in zip(
                        self.values(fields, places), self.values(fields, lengths))):
                    raise EOFError
            at = self.number(link, self.word)
        return [at for at, is_page in seen.items() if is_page]

    def move(self, at: int, by: int) -> int:
        """Adds to all the offsets under a directory. Returns where its link is."""
        fields, link = self.directory(at)
        for tag, field in fields.items():
            if tag in PIXEL_TAGS or tag in DIRECTORY_TAGS:
                places = self.values(fields, tag)
                for place in places if tag in DIRECTORY_TAGS else ():
                    self.move(place, by)
                self.write(field.at, field.size, *(place + by for place in places))
            if field.pointer:
                self.write(field.pointer, self.word, field.at + by)
        return link


def survey(path: Path) -> tuple[int, bool]:
    """The number of pages, and whether the first is in CMYK."""
    with open(path, "rb") as file:
        tiff = Tiff(file)
        pages = tiff.pages()
        if not pages:
            raise EOFError
        fields = tiff.directory(pages[0])[0]
        # ImageJ lists only the first slice of a very large stack.
        slices = re.search(rb"^ImageJ=.*\nimages=(\d+)", bytes(tiff.values(fields, DESCRIPTION)))
        if slices and int(slices[1]) > len(pages):
            raise ValueError(f"GIMP can read only {len(pages)} of its {int(slices[1])} slices")
        return len(pages), tiff.values(fields, PHOTOMETRIC) == (CMYK,)


def split(path: Path, copy: Path) -> Iterator[None]:
    """Makes `copy` a file of each page in turn, by pointing its header at that page alone."""
    shutil.copyfile(path, copy)
    with open(copy, "r+b") as file:
        tiff = Tiff(file)
        for at in tiff.pages():
            tiff.write(tiff.word, tiff.word, at)
            tiff.write(tiff.directory(at)[1], tiff.word, 0)
            file.flush()
            yield


class Writer:
    """Appends files of one page, which it changes, to a new file."""

    def __init__(self, path: Path) -> None:
        self.path, self.link = path, 0
        path.write_bytes(b"")

    def add(self, page: Path) -> None:
        with open(self.path, "r+b") as joined, open(page, "r+b") as file:
            tiff = Tiff(file)
            start = -(-joined.seek(0, 2) // 8) * 8
            if start + tiff.length >= 1 << 32:
                raise ValueError("its pages make more than the 4 GB that a TIFF holds. "
                                 "Use --format png")
            first = tiff.number(tiff.word, tiff.word)
            link = tiff.move(first, start)
            tiff.write(link, tiff.word, 0)
            file.seek(0)
            joined.seek(start)
            shutil.copyfileobj(file, joined)
            if self.link:
                Tiff(joined).write(self.link, tiff.word, start + first)
            self.link = start + link
