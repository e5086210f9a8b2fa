"""A picture as plain data: all that a file of one page should hold. A result is turned into one to
be written, and a file into another to be compared with it."""

from __future__ import annotations

import ctypes
import sys
from ctypes import c_long, c_void_p
from dataclasses import dataclass, field, replace

import palettes
from libraries import Library
from libtiff import Field

# The bytes of each kind of sample, by babl's name for it.
SAMPLE_SIZES = {"u8": 1, "u16": 2, "u32": 4, "half": 2, "float": 4, "double": 8}
FLOATS = "half", "float", "double"
NO_RESOLUTION = 0.0, 0.0
FLIP_TOP_BIT = bytes(range(128, 256)) + bytes(range(128))

babl = Library("babl-0.1", "babl_", 0)


@dataclass(frozen=True)
class Storage:
    """What a file says of a page, and an image in GIMP cannot hold."""
    milliseconds: int | None = None  # of a frame
    is_signed: bool = False  # the samples are then moved up by half their range, as GIMP does
    compression: int = 0  # a TIFF's number for it
    # A TIFF's fields, by tag: those that tell the size or place of a pixel, and some others.
    calibration: dict[int, Field] = field(default_factory=dict)
    fields: dict[int, Field] = field(default_factory=dict)


@dataclass(frozen=True)
class Picture:
    width: int
    height: int
    model: str  # Y' or R'G'B', and then A if it has alpha. The indices of a palette count as Y'
    sample: str
    pixels: bytes  # in the color space of the profile
    palette: bytes = b""  # three bytes for each color
    profile: bytes = b""
    dpi: tuple[float, float] = NO_RESOLUTION
    comment: bytes = b""
    metadata: str = ""  # as GIMP serializes it
    chunks: tuple[tuple[bytes, bytes], ...] = ()  # a PNG's private ones, each with its name
    paths: bytes = b""  # for a TIFF, as Photoshop stores them
    storage: Storage = Storage()

    @property
    def has_alpha(self) -> bool:
        return self.model.endswith("A")

    @property
    def is_gray(self) -> bool:
        return self.model.startswith("Y") and not self.palette

    @property
    def channels(self) -> int:
        return self.model.count("'") + self.has_alpha

    @property
    def encoding(self) -> str:
        return f"{self.model} {self.sample}"

    def without_palette(self) -> Picture:
        return self if not self.palette else replace(
            self, model="R'G'B'" + "A" * self.has_alpha, palette=b"",
            pixels=palettes.to_colors(self.pixels, self.has_alpha, self.palette))

    def converted(self, model: str, sample: str) -> Picture:
        source = self.without_palette()
        return replace(source, model=model, sample=sample, pixels=convert(
            source.pixels, source.encoding, f"{model} {sample}", self.width * self.height))

    def alpha(self) -> bytes:
        """A byte for each pixel of a picture that has alpha."""
        pixels = self.pixels if self.sample == "u8" else self.converted(self.model, "u8").pixels
        return pixels[self.channels - 1::self.channels]

    def flip_signs(self, with_alpha: bool) -> Picture:
        """From signed samples to those that are moved up by half their range, or back."""
        pixels, size = bytearray(self.pixels), SAMPLE_SIZES[self.sample]
        for channel in range(self.channels - (self.has_alpha and not with_alpha)):
            tops = slice(channel * size + (size - 1 if sys.byteorder == "little" else 0), None,
                         self.channels * size)
            pixels[tops] = pixels[tops].translate(FLIP_TOP_BIT)
        return replace(self, pixels=bytes(pixels))


def convert(pixels: bytes, source: str, target: str, count: int) -> bytes:
    """From one of babl's encodings to another."""
    if source == target:
        return pixels
    if source == "R'G'B' u8" and target in ("R'G'B'A u8", "R'aG'aB'aA u8"):
        # babl takes 350 MB to choose its way for this one.
        opaque = bytearray(b"\xff") * (4 * count)
        for channel in range(3):
            opaque[channel::4] = pixels[channel::3]
        return bytes(opaque)
    formats = [c_void_p(babl("format", c_void_p, name.encode())) for name in (source, target)]
    made = ctypes.create_string_buffer(
        count * babl("format_get_bytes_per_pixel", ctypes.c_int, formats[1]))
    babl("process", c_long, c_void_p(babl("fish", c_void_p, *formats)), pixels, made, c_long(count))
    return made.raw
