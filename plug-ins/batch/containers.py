"""Reads the structure of an image file: its kind, its number of pages, and whether it is whole.

GIMP opens most files that are cut short without a word, and shows only one page of some.
"""

import ctypes
import mmap
import os
import struct
import zlib
from dataclasses import dataclass, field
from pathlib import Path

import pdf
import tiff
import webp
from libraries import DAMAGED, Library

heif = Library("heif", "heif_context_", 1)


@dataclass
class Container:
    kind: str = ""  # the usual ending of its name; empty for a kind that is not checked here
    pages: int = 1
    plays: int = 0  # how often an animation runs; 0 for ever
    losses: list[str] = field(default_factory=list)
    delays: list[int] = field(default_factory=list)  # of a WebP's frames, in milliseconds
    entries: list[tiff.Entry] = field(default_factory=list)  # of a TIFF's pages


def read_png(data: mmap.mmap) -> Container:
    at, name = 8, b""
    while name != b"IEND":
        length, name = struct.unpack_from(">I4s", data, at)
        end = at + 8 + length
        if name == b"IDAT" and zlib.crc32(data[at + 4:end]) != struct.unpack_from(
                ">I", data, end)[0]:
            raise EOFError
        if name == b"acTL" and struct.unpack_from(">I", data, at + 8)[0] > 1:
            raise ValueError("it is an animated PNG. Save it as WebP, or as a file for each frame")
        at = end + 4
    return Container(".png")


def read_gif(data: mmap.mmap) -> Container:
    def palette_bytes(flags: int) -> int:
        return 6 << (flags & 7) if flags & 128 else 0

    found = Container(".gif", pages=0, plays=1)
    at = 13 + palette_bytes(data[10])
    # Some programs leave out the last byte, which only marks the end.
    while (at < len(data) or not found.pages) and data[at] != ord(";"):
        if data[at] == ord(","):
            found.pages += 1
            at += 11 + palette_bytes(data[at + 9])
        elif data[at] == ord("!"):
            if data[at + 3:at + 11] == b"NETSCAPE":
                repeats = struct.unpack_from("<H", data, at + 16)[0]
                found.plays = repeats and repeats + 1
            at += 2
        else:
            raise EOFError
        while data[at]:
            at += 1 + data[at]
        at += 1
    return found


def read_jpeg(data: mmap.mmap) -> Container:
    """Its library tells of damage as GIMP reads it."""
    found, at = Container(".jpg"), 2
    while data[at] == 0xff and data[at + 1] != 0xda:
        if data[at + 1] in (0xc0, 0xc1, 0xc2) and data[at + 9] == 4:
            found.losses.append("CMYK")
        at += 1 if data[at + 1] == 0xff else 2 + struct.unpack_from(">H", data, at + 2)[0]
    return found


class HeifError(ctypes.Structure):
    _fields_ = [("code", ctypes.c_int), ("subcode", ctypes.c_int), ("message", ctypes.c_char_p)]


def read_heif(data: mmap.mmap, path: Path) -> Container:
    context = ctypes.c_void_p(heif("alloc", ctypes.c_void_p))
    heif("read_from_file", HeifError, context, os.fsencode(path), None)
    count = heif("get_number_of_top_level_images", ctypes.c_int, context)
    heif("free", None, context)
    if count > 1 or data[8:12] in (b"avis", b"msf1", b"hevc"):
        raise ValueError("it holds several pictures, and GIMP reads only one")
    return Container(".heic")


def read(data: mmap.mmap, path: Path) -> Container:
    start = data[:12]
    if start.startswith((b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")) and path.suffix.lower() in (
            ".tif", ".tiff", ""):  # a camera's raw file starts in the same way
        entries = tiff.survey(path)
        return Container(".tif", len(entries), entries=entries,
                         losses=[name for entry in entries for name in entry.losses])
    if start.startswith(b"%PDF"):
        if b"%%EOF" not in data[-2048:]:
            raise EOFError
        return Container(".pdf", pdf.count_pages(path))
    if start[4:8] == b"ftyp" and path.suffix.lower() in (".heic", ".heif", ".hif", ".avif"):
        return read_heif(data, path)
    if start.startswith(b"RIFF") and start[8:] == b"WEBP":
        delays, plays = webp.read_timing(path)
        return Container(".webp", len(delays), plays, delays=delays)
    for magic, reader in (b"\x89PNG", read_png), (b"GIF8", read_gif), (b"\xff\xd8", read_jpeg):
        if start.startswith(magic):
            return reader(data)
    return Container(".tga" if data[-18:].startswith(b"TRUEVISION-XFILE") else "")


def survey(path: Path) -> Container:
    """Raises ValueError for a file that is damaged, or of which GIMP would read only a part."""
    with open(path, "rb") as file:
        if not os.fstat(file.fileno()).st_size:
            raise ValueError("it is empty" if not file.read(1) else "it is no ordinary file")
        with mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
            try:
                return read(data, path)
            except (EOFError, IndexError, struct.error):
                raise ValueError(DAMAGED) from None
