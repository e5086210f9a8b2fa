"""An open TIFF file and its fields, through the libtiff that GIMP itself uses."""

from __future__ import annotations

import ctypes
import os
import sys
from ctypes import (byref, c_char_p, c_double, c_float, c_int, c_short, c_ssize_t, c_uint8,
                    c_uint16, c_uint32, c_uint64, c_void_p)
from pathlib import Path
from typing import Any, NamedTuple

from libraries import DAMAGED, Library

BITS, COLORMAP, SUBSAMPLING = 258, 320, 530
# The tags that say how the pixels are stored. A compression's own options come after it.
LAYOUT = (256, 257, 258, 259, 262, 266, 274, 277, 278, 282, 283, 284, 286, 287, 292, 293, 296, 317,
          322, 323, 338, 339, 347, 531, 532)
# Those that lead to a directory of their own, with libtiff's name for it.
DIRECTORIES = {34665: "EXIF", 34853: "GPS"}
# Those that lead to one which is not copied: more images, and interoperability.
OTHER_DIRECTORIES = 330, 400, 40965
ASCII, REALS, LONG_COUNT = 2, (5, 10, 11, 12), -3
# For a tag that libtiff must be taught. It keeps a pointer to the name.
CUSTOM, PRIVATE_NAME = 65, b"private"
WHOLE_NUMBERS = {1: c_uint8, 2: c_uint16, 4: c_uint32, 8: c_uint64}

call = Library("tiff", "TIFF", 6, 5)


class Field(NamedTuple):
    kind: int  # libtiff's number for the type
    length: int
    value: Any  # a number, or the bytes of a text or a list


class FieldInfo(ctypes.Structure):
    _fields_ = [("tag", c_uint32), ("read_count", c_short), ("write_count", c_short),
                ("kind", c_int), ("bit", c_uint16), ("may_change", c_uint8),
                ("has_count", c_uint8), ("name", c_char_p)]


class File:
    """It stands at one directory at a time. The modes are those of TIFFOpen."""

    def __init__(self, path: Path, mode: str = "r") -> None:
        call("SetWarningHandler", c_void_p, None)
        call("SetErrorHandler", c_void_p, None)
        # Mapped pages would count as memory, and so grow with the file.
        flags = (mode + "mc").encode()
        self.handle = c_void_p(call("OpenW", c_void_p, str(path), flags) if sys.platform == "win32"
                               else call("Open", c_void_p, os.fsencode(path), flags))
        if not self.handle:
            raise ValueError(DAMAGED) if mode == "r" else OSError(f"{path} cannot be written")

    def __enter__(self) -> File:
        return self

    def __exit__(self, *_: Any) -> None:
        self("Close", result=None)

    def __call__(self, name: str, *arguments: Any, result: Any = c_int) -> Any:
        return call(name, result, self.handle, *arguments)

    def access(self, name: str, tag: int, *values: Any) -> bool:
        return bool(call(name, c_int, self.handle, tag, *values, fixed=[c_void_p, c_uint32]))

    def about(self, tag: int, *questions: str) -> list[int]:
        """Nothing for a tag that libtiff does not know."""
        info = c_void_p(self("FindField", tag, 0, result=c_void_p))
        return [call("Field" + question, c_int, info) for question in questions] if info else []

    def get(self, tag: int) -> Field | None:
        about = self.about(tag, "DataType", "ReadCount", "PassCount", "SetGetSize")
        if not about:
            return None
        kind, length, has_count, size = about
        data = c_void_p()
        if has_count:
            count = c_uint32() if length == LONG_COUNT else c_uint16()
            if not self.access("GetField", tag, byref(count), byref(data)):
                return None
            return Field(kind, count.value, ctypes.string_at(data, count.value * size))
        if kind == ASCII or length > 1:
            if not self.access("GetField", tag, byref(data)):
                return None
            return Field(kind, length,
                         ctypes.string_at(data, -1 if kind == ASCII else length * size))
        number = ((c_float if size == 4 else c_double) if kind in REALS else WHOLE_NUMBERS[size])()
        is_one = length == 1 or tag in LAYOUT
        return Field(kind, 1, number.value) if is_one and self.access(
            "GetField", tag, byref(number)) else None

    def value(self, tag: int, default: Any = 0) -> Any:
        field = self.get(tag)
        return field.value if field else default

    def fields(self, tags: Any) -> dict[int, Field]:
        return {tag: field for tag in tags if (field := self.get(tag))}

    def set(self, tag: int, field: Field) -> None:
        if not self.about(tag, "Tag"):
            info = FieldInfo(tag, LONG_COUNT, LONG_COUNT, field.kind, CUSTOM, 1, 1, PRIVATE_NAME)
            self("MergeFieldInfo", byref(info), 1)
        value = field.value
        self.access("SetField", tag, *[field.length] * self.about(tag, "PassCount")[0],
                    c_double(value) if isinstance(value, float) else value)

    def colormap(self) -> list[bytes]:
        """The 16-bit reds, greens and blues of a palette."""
        parts = [c_void_p() for _ in "rgb"]
        return [ctypes.string_at(part, 2 << self.value(BITS, 1)) for part in parts] if self.access(
            "GetField", COLORMAP, *map(byref, parts)) else []

    def pieces(self) -> list[tuple[int, int]]:
        """Where each strip or tile is, and its length."""
        return [(self("GetStrileOffset", piece, result=c_uint64),
                 self("GetStrileByteCount", piece, result=c_uint64))
                for piece in range(self("NumberOfTiles" if self("IsTiled") else "NumberOfStrips"))]

    def go_to(self, place: int) -> None:
        if not self("SetSubDirectory", c_uint64(place)):
            raise ValueError(DAMAGED)

    def other_fields(self) -> dict[int, Field]:
        """All but those of the layout, and those that lead elsewhere."""
        tags = [self("GetTagListEntry", at, result=c_uint32)
                for at in range(self("GetTagListCount"))]
        return self.fields(tag for tag in tags if tag not in (*DIRECTORIES, *OTHER_DIRECTORIES))

    def end_page(self, is_whole: bool) -> None:
        if not (is_whole and self("WriteDirectory")):
            raise ValueError("the disk is full, or its pages make more than the 4 GB that a TIFF "
                             "holds. Use --format png")

    def copy_page(self, source: File) -> None:
        """Appends the page at which `source` stands, without decoding a pixel."""
        page, links = source("CurrentDirOffset", result=c_uint64), {}
        for tag, name in DIRECTORIES.items():
            if place := source.value(tag):
                if source(f"Read{name}Directory", c_uint64(place)):
                    self(f"Create{name}Directory")
                    for entry in source.other_fields().items():
                        self.set(*entry)
                    links[tag] = c_uint64()
                    self("WriteCustomDirectory", byref(links[tag]))
                    self("FreeDirectory", result=None)
                    self("CreateDirectory")
                source.go_to(page)

        for entry in {**source.fields(LAYOUT), **source.other_fields()}.items():
            self.set(*entry)
        for tag, link in links.items():
            self.access("SetField", tag, link)
        across, down = c_uint16(), c_uint16()
        if source.access("GetField", SUBSAMPLING, byref(across), byref(down)):
            self.access("SetField", SUBSAMPLING, across.value, down.value)
        if colormap := source.colormap():
            self.access("SetField", COLORMAP, *colormap)

        unit, is_whole = "RawTile" if source("IsTiled") else "RawStrip", True
        for piece, (_, length) in enumerate(source.pieces()):
            data, size = ctypes.create_string_buffer(length), c_ssize_t(length)
            if source("Read" + unit, piece, data, size, result=c_ssize_t) != length:
                raise ValueError(DAMAGED)
            is_whole &= self("Write" + unit, piece, data, size, result=c_ssize_t) == length
        self.end_page(is_whole)
