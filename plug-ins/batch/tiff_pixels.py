"""Writes and reads the pixels of a TIFF's page with libtiff. GIMP's exporter knows neither signed
values nor a calibration, and would have to start anew for each page."""

from __future__ import annotations

import ctypes
import struct
import sys
from ctypes import c_ssize_t
from pathlib import Path

import tiff
from libraries import DAMAGED
from libtiff import ASCII, COLORMAP, Field, File
from picture import FLOATS, NO_RESOLUTION, SAMPLE_SIZES, Picture, Storage

PLANES, PREDICTOR = 284, 317
FAX, LZW, DEFLATE, PACK_BITS = (2, 3, 4), 5, 8, 32773
STRAIGHT_ALPHA = struct.pack("H", 2)
BLACK_AND_WHITE = {b"\xff\xff\xff\0\0\0": tiff.WHITE_IS_ZERO,
                   b"\0\0\0\xff\xff\xff": tiff.BLACK_IS_ZERO}
SAMPLES = {(8 * size, name in FLOATS): name for name, size in SAMPLE_SIZES.items()}
STRIP_SIZE = 1 << 20


def pack_bits(row: bytes) -> bytes:
    size = -(-len(row) // 8)
    digits = row.translate(bytes.maketrans(b"\0\1", b"01")).ljust(8 * size, b"0")
    return int(digits, 2).to_bytes(size, "big")


def unpack_bits(row: bytes, width: int) -> bytes:
    digits = f"{int.from_bytes(row, 'big'):0{8 * len(row)}b}".encode()
    return digits[:width].translate(bytes.maketrans(b"01", b"\0\1"))


def rows_of(pixels: bytes, size: int) -> list[bytes]:
    return [pixels[at:at + size] for at in range(0, len(pixels), size)]


def choose_compression(storage: Storage, is_one_bit: bool, is_stack: bool) -> int:
    """As the page came, if that keeps every pixel of the result."""
    came = storage.compression or tiff.UNCOMPRESSED
    description = storage.fields.get(tiff.DESCRIPTION)
    if came == tiff.UNCOMPRESSED:
        # ImageJ reads its own stack without compression as one run of pixels, which ours is not.
        is_imagej = is_stack and description and description.value.startswith(b"ImageJ=")
        return PACK_BITS if is_imagej else came
    return came if came in (LZW, PACK_BITS) or (came in FAX and is_one_bit) else DEFLATE


def write(path: Path, picture: Picture, is_stack: bool) -> None:
    """Makes a file of one page."""
    storage = picture.storage
    pixels = (picture.flip_signs(with_alpha=True) if storage.is_signed else picture).pixels
    is_one_bit = picture.palette in BLACK_AND_WHITE and not picture.has_alpha
    if is_one_bit:
        pixels = b"".join(map(pack_bits, rows_of(pixels, picture.width)))
    row_size = len(pixels) // picture.height
    rows = min(max(STRIP_SIZE // row_size, 1), picture.height)
    model = (BLACK_AND_WHITE[picture.palette] if is_one_bit else tiff.PALETTE if picture.palette
             else tiff.BLACK_IS_ZERO if picture.is_gray else tiff.RGB)
    numbers = {
        tiff.WIDTH: picture.width, tiff.HEIGHT: picture.height, tiff.CHANNELS: picture.channels,
        tiff.BITS: 1 if is_one_bit else 8 * SAMPLE_SIZES[picture.sample], tiff.PHOTOMETRIC: model,
        tiff.SAMPLE_FORMAT: tiff.FLOAT if picture.sample in FLOATS
        else tiff.SIGNED if storage.is_signed else tiff.UNSIGNED,
        tiff.COMPRESSION: choose_compression(storage, is_one_bit, is_stack),
        tiff.ROWS_PER_STRIP: rows, PLANES: 1, tiff.ORIENTATION: 1, tiff.RESOLUTION_UNIT: tiff.INCH,
        tiff.X_RESOLUTION: picture.dpi[0], tiff.Y_RESOLUTION: picture.dpi[1]}
    if model == tiff.RGB and picture.sample not in FLOATS and numbers[tiff.COMPRESSION] in (
            LZW, DEFLATE):
        numbers[PREDICTOR] = 2
    lists = {tiff.DESCRIPTION: picture.comment, tiff.PROFILE: picture.profile,
             tiff.PHOTOSHOP: picture.paths}

    with File(path, "w") as file:
        for tag, field in {**{tag: Field(0, 1, value) for tag, value in numbers.items()},
                           **{tag: Field(ASCII, len(data), data) for tag, data in lists.items()
                              if data}, **storage.fields, **storage.calibration}.items():
            file.set(tag, field)
        if picture.has_alpha:
            file.set(tiff.EXTRA_SAMPLES, Field(0, 1, STRAIGHT_ALPHA))
        if model == tiff.PALETTE:
            file.access("SetField", COLORMAP, *(
                struct.pack("256H", *(257 * level for level in
                                      picture.palette[channel::3].ljust(256, b"\0")))
                for channel in range(3)))
        # libtiff changes the bytes that it is given.
        file.end_page(all(
            file("WriteEncodedStrip", number, ctypes.create_string_buffer(strip),
                 c_ssize_t(len(strip)), result=c_ssize_t) >= 0
            for number, strip in enumerate(rows_of(pixels, rows * row_size))))


def palette_of(file: File) -> bytes:
    """A page in black and white has one too, in the order of its bits."""
    model = file.value(tiff.PHOTOMETRIC, tiff.WHITE_IS_ZERO)
    if model == tiff.PALETTE:
        tops = [part[sys.byteorder == "little"::2] for part in file.colormap()]
        return b"".join(map(bytes, zip(*tops)))
    black, white = b"\0\0\0", b"\xff\xff\xff"
    return b"" if file.value(tiff.BITS, 1) > 1 else black + white if model else white + black


def is_plain(file: File) -> bool:
    """Whether the page is laid out as `write` does it, so that `read` can read it."""
    model, bits = file.value(tiff.PHOTOMETRIC, None), file.value(tiff.BITS, 1)
    extras = file.value(tiff.EXTRA_SAMPLES, b"")
    depths = {tiff.WHITE_IS_ZERO: [1], tiff.BLACK_IS_ZERO: [1, 8, 16, 32, 64], tiff.PALETTE: [8],
              tiff.RGB: [8, 16, 32, 64]}
    return (bits in depths.get(model, []) and extras in (b"", STRAIGHT_ALPHA * (bits > 1))
            and file.value(tiff.CHANNELS, 1) == (3 if model == tiff.RGB else 1) + bool(extras)
            and not file("IsTiled") and file.value(tiff.ORIENTATION, 1) == 1
            and (file.value(PLANES, 1) == 1 or file.value(tiff.CHANNELS, 1) == 1))


def read(file: File, storage: Storage) -> Picture:
    width, height, bits = file.value(tiff.WIDTH), file.value(tiff.HEIGHT), file.value(tiff.BITS, 1)
    row_size = file("ScanlineSize", result=c_ssize_t)
    data, at = ctypes.create_string_buffer(row_size * height), 0
    for strip in range(file("NumberOfStrips")):
        size = file("ReadEncodedStrip", strip, ctypes.byref(data, at), c_ssize_t(len(data) - at),
                    result=c_ssize_t)
        if size <= 0:
            raise ValueError(DAMAGED)
        at += size

    per_inch = {tiff.INCH: 1, tiff.CENTIMETER: 2.54}.get(
        file.value(tiff.RESOLUTION_UNIT, tiff.INCH), 0)
    across, down = (per_inch * file.value(tag) for tag in (tiff.X_RESOLUTION, tiff.Y_RESOLUTION))
    channels = file.value(tiff.CHANNELS, 1)
    picture = Picture(
        width, height, ("R'G'B'" if channels > 2 else "Y'") + "A" * (channels % 2 == 0),
        SAMPLES[max(bits, 8), file.value(tiff.SAMPLE_FORMAT) == tiff.FLOAT],
        data.raw if bits > 1 else b"".join(unpack_bits(row, width)
                                           for row in rows_of(data.raw, row_size)),
        palette=palette_of(file), profile=file.value(tiff.PROFILE, b""),
        dpi=(across, down or across) if across else NO_RESOLUTION,
        comment=file.value(tiff.DESCRIPTION, b""), paths=file.value(tiff.PHOTOSHOP, b""),
        storage=storage)
    return picture.flip_signs(with_alpha=True) if storage.is_signed else picture
