"""Writes and reads a PNG with the libpng that GIMP itself uses. GIMP's plug-in moves the entries
of a palette, and takes longer to start than a small file takes to write.

libpng ends the process at an error, so give `read` only files that were found to be whole."""

from __future__ import annotations

import contextlib
import ctypes
import io
import sys
from collections.abc import Iterator
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_uint32, c_void_p
from dataclasses import replace
from pathlib import Path
from typing import Any

import palettes
from libraries import Library
from picture import NO_RESOLUTION, Picture

COLOR_TYPES = {"Y'": 0, "R'G'B'": 2, "Y'A": 4, "R'G'B'A": 6}
INDEXED, METER = 3, 1
INCHES_PER_METER = 1 / 0.0254
LATIN_TEXT, UTF_8_TEXT = -1, 1
SKIP_SRGB_CHECK, ON = 4, 3
TRANSFER = ctypes.CFUNCTYPE(None, c_void_p, c_void_p, c_size_t)

call = Library("png16", "png_", 16)


class Text(ctypes.Structure):
    _fields_ = [("kind", c_int), ("key", c_char_p), ("text", c_char_p), ("length", c_size_t),
                ("utf_8_length", c_size_t), ("language", c_char_p), ("local_key", c_char_p)]


@contextlib.contextmanager
def session(direction: str, transfer: Any) -> Iterator[tuple[c_void_p, c_void_p]]:
    """libpng's state and its record of the file. The bytes go through `transfer`."""
    state = c_void_p(call(f"create_{direction}_struct", c_void_p,
                          call("get_libpng_ver", c_char_p, None), None, None, None))
    info, callback = c_void_p(call("create_info_struct", c_void_p, state)), TRANSFER(transfer)
    call(f"set_{direction}_fn", None, state, None, callback, None)
    call("set_benign_errors", None, state, 1)
    call("set_option", c_int, state, SKIP_SRGB_CHECK, ON)
    try:
        yield state, info
    finally:
        call(f"destroy_{direction}_struct", None, byref(state), byref(info), None)


def row_pointers(pixels: Any, size: int, height: int) -> Any:
    start = ctypes.cast(pixels, c_void_p).value or 0
    return (c_void_p * height)(*range(start, start + size, size // height))


def write(path: Path, picture: Picture) -> None:
    alphas = b""
    if picture.sample not in ("u8", "u16"):
        picture = picture.converted(picture.model, "u16")
    if picture.palette and picture.has_alpha:
        if fitted := palettes.give_clear_pixels_an_entry(picture.pixels, picture.palette):
            picture, alphas = replace(picture, pixels=fitted[0], palette=fitted[1]), fitted[2]
        else:
            picture = picture.without_palette()

    made = io.BytesIO()
    with session("write", lambda _, data, size: made.write(ctypes.string_at(data, size))) as about:
        call("set_IHDR", None, *about, picture.width, picture.height,
             8 if picture.sample == "u8" else 16,
             INDEXED if picture.palette else COLOR_TYPES[picture.model], 0, 0, 0)
        if picture.palette:
            call("set_PLTE", None, *about, picture.palette, len(picture.palette) // 3)
        if alphas:
            call("set_tRNS", None, *about, alphas, len(alphas), None)
        if picture.profile:
            call("set_iCCP", None, *about, b"ICC profile", 0, picture.profile, len(picture.profile))
        else:
            call("set_sRGB_gAMA_and_cHRM", None, *about, 0)
        call("set_pHYs", None, *about, *(min(round(dots * INCHES_PER_METER), 2**31 - 1)
                                         for dots in picture.dpi), METER)
        if picture.comment:
            call("set_text", None, *about, byref(Text(
                LATIN_TEXT if picture.comment.isascii() else UTF_8_TEXT, b"Comment",
                picture.comment)), 1)

        state = about[0]
        call("write_info", None, *about)
        for name, data in picture.chunks:
            call("write_chunk", None, state, name, data, c_size_t(len(data)))
        if sys.byteorder == "little":
            call("set_swap", None, state)
        call("write_image", None, state,
             row_pointers(picture.pixels, len(picture.pixels), picture.height))
        call("write_end", None, *about)
    path.write_bytes(made.getbuffer())


@contextlib.contextmanager
def opened(path: Path) -> Iterator[tuple[c_void_p, c_void_p]]:
    with open(path, "rb") as file, session("read", lambda _, data, size: ctypes.memmove(
            data, file.read(size).ljust(size, b"\0"), size)) as about:
        call("read_info", None, *about)
        yield about


def get_list(about: Any, chunk: str, size: int) -> bytes:
    data, count = c_void_p(), c_int()
    call("get_" + chunk, c_uint32, *about, byref(data), byref(count), None)
    return ctypes.string_at(data, size * count.value) if data else b""


def read_palette(path: Path) -> bytes:
    with opened(path) as about:
        return get_list(about, "PLTE", 3)


def read(path: Path) -> Picture:
    """For a file of 8 or 16 bits, as `write` makes them."""
    with opened(path) as about:
        width, height = (call(f"get_image_{side}", c_uint32, *about)
                         for side in ("width", "height"))
        bits, kind = (call(f"get_{name}", ctypes.c_uint8, *about)
                      for name in ("bit_depth", "color_type"))
        size = height * call("get_rowbytes", c_size_t, *about)
        data = ctypes.create_string_buffer(size)
        if sys.byteorder == "little":
            call("set_swap", None, about[0])
        call("read_image", None, about[0], row_pointers(data, size, height))
        call("read_end", None, *about)

        profile, length = c_void_p(), c_uint32()
        call("get_iCCP", c_uint32, *about, byref(c_char_p()), byref(c_int()), byref(profile),
             byref(length))
        across, down = (call(f"get_{axis}_pixels_per_meter", c_uint32, *about) / INCHES_PER_METER
                        for axis in "xy")
        texts = POINTER(Text)()
        count = call("get_text", c_int, *about, byref(texts), None)
        picture = Picture(
            width, height, {number: model for model, number in COLOR_TYPES.items()}.get(kind, "Y'"),
            f"u{bits}", data.raw, palette=get_list(about, "PLTE", 3) * (kind == INDEXED),
            profile=ctypes.string_at(profile, length.value) if profile else b"",
            dpi=(across, down) if across else NO_RESOLUTION,
            comment=b"".join(text.text for text in texts[:count] if text.key == b"Comment"))
        if picture.palette and (alphas := get_list(about, "tRNS", 1)):
            return replace(picture, model="Y'A", pixels=palettes.with_alpha(
                picture.pixels, picture.pixels.translate(alphas.ljust(256, b"\xff"))))
        return picture
