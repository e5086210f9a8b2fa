"""Compares a picture that was read back from a file with the result that was written to it."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import metadata
import palettes
import tiff
from gi.repository import Gegl, Gimp, GLib
from picture import FLOATS, SAMPLE_SIZES, Picture

# The models in which pixels are compared. Both multiply by the alpha.
COLOR, GRAY = "R'aG'aB'aA", "Y'aA"
# The samples in which they are compared, from the coarsest, with Python's code for each.
TYPE_CODES = {"u8": "B", "u16": "H", "double": "d"}
# Programs state this where they know no resolution.
USUAL_DPI = 72
BAND_PIXELS = 1 << 20
# A format that rounds pixels must still keep the mean of each block, to within so many levels.
BLOCK, BLOCK_LEVELS = 8, 24
# A picture that gets no brighter than this many levels of a shallower format is all but black.
FEWEST_LEVELS = 8
# A float that lies further than this from 0 to 1 is a measurement, and no ripple of a lossy photo.
OVERSHOOT = 1


class Differs(ValueError):
    """The file does not hold the result, and is no near copy of it either."""


def label_of(profile: bytes) -> str:
    """Empty for GIMP's own sRGB, which is what a file with no profile means."""
    try:
        label = Gimp.ColorProfile.new_from_icc_profile(profile).get_label() if profile else ""
    except GLib.Error:
        return "damaged"
    return "" if "built-in" in label and "Linear" not in label else label


def keeps_resolution(result: Picture, back: Picture) -> bool:
    # Where a TIFF has no unit, GIMP has made the resolution up, or it counts as the calibration.
    unit = result.storage.fields.get(tiff.RESOLUTION_UNIT)
    if unit and unit.value == tiff.NO_UNIT:
        return True
    return all(abs(dots - USUAL_DPI) < 0.5 for dots in result.dpi) or all(
        abs(dots - other) < 0.5 + dots / 1e4 for dots, other in zip(result.dpi, back.dpi))


def is_shallower(back: Picture, result: Picture) -> bool:
    bits = ["u8", "half", "u16", "float", "u32", "double"].index
    return bits(back.sample) < bits(result.sample) or (
        result.sample in FLOATS and back.sample not in FLOATS)


def lost_properties(result: Picture, back: Picture) -> list[str]:
    """In the words for the file's line."""
    given, kept = result.storage, back.storage
    is_lost = {
        "color profile": result.profile != back.profile
        and label_of(result.profile) != label_of(back.profile),
        "resolution": not keeps_resolution(result, back),
        "calibration": given.calibration and given.calibration != kept.calibration,
        "bit depth": is_shallower(back, result),
        "palette": not back.palette.startswith(result.palette),
        "comment": result.comment and result.comment.strip() != back.comment.strip(),
        **{f"{family} data": family not in metadata.families(back.metadata)
           for family in metadata.families(result.metadata)},
        "paths": result.paths and result.paths != back.paths,
        "timing of the frames": given.milliseconds not in (None, kept.milliseconds)}
    return [name for name, lost in is_lost.items() if lost]


def bands(picture: Picture) -> Iterator[Picture]:
    rows = BLOCK * max(BAND_PIXELS // (BLOCK * picture.width), 1)
    row_size = len(picture.pixels) // picture.height
    for top in range(0, picture.height, rows):
        yield replace(picture, height=min(rows, picture.height - top),
                      pixels=picture.pixels[top * row_size:(top + rows) * row_size])


def samples(picture: Picture) -> Iterator[float]:
    """Those of its colors, where 1 is white."""
    for band in bands(picture):
        yield from memoryview(band.converted("Y'" if band.is_gray else "R'G'B'", "double").pixels
                              ).cast("d")


def extremes(picture: Picture) -> tuple[float, float]:
    """Its least and greatest value, or 0 and 1 where they lie between those."""
    low, high = 0.0, 1.0
    for value in samples(picture) if picture.sample in FLOATS else ():
        if not low - 0.002 <= value <= high + 0.002:
            if math.isnan(value):
                return -math.inf, math.inf
            low, high = min(low, value), max(high, value)
    return low, high


def lost_range(result: Picture, back: Picture) -> list[str]:
    if result.storage.is_signed != back.storage.is_signed:
        raise Differs("the signs of its values are lost")
    if is_shallower(back, result) and back.sample not in FLOATS:
        least = FEWEST_LEVELS / 256 ** SAMPLE_SIZES[back.sample]
        if all(0 <= value < least for value in samples(result)) and any(samples(result)):
            raise Differs("its values are so small that all would be black. Use --format tif")

    low, high = extremes(result)
    if (low, high) == (0, 1) or all(math.isclose(ours, theirs, rel_tol=0.01)
                                    for ours, theirs in zip((low, high), extremes(back))):
        return []
    if low < -OVERSHOOT or high > 1 + OVERSHOOT:
        raise Differs("its values go far beyond 0 to 1, and would be cut off. Use --format tif")
    return ["values beyond black and white"]


def lost_transparency(result: Picture, back: Picture) -> list[str]:
    given, kept = (picture.alpha().strip(b"\xff") if picture.has_alpha else b""
                   for picture in (result, back))
    if given and not kept:
        return ["transparency"]
    return ["soft transparency"] if palettes.is_soft(given) and not palettes.is_soft(kept) else []


def paired(result: Picture, back: Picture, model: str, sample: str,
           ignored: bytes) -> Iterator[tuple[Picture, Picture]]:
    """Both in one encoding, a band at a time. Pixels whose alpha in the result is among the
    `ignored` are zero in both."""
    for ours, theirs in zip(bands(result), bands(back)):
        one, other = ours.converted(model, sample), theirs.converted(model, sample)
        if ignored:
            counted = ours.alpha().translate(bytes(255 * (level not in ignored)
                                                   for level in range(256)))
            size, mask = len(one.pixels) // len(counted), bytearray(len(one.pixels))
            for byte in range(size):
                mask[byte::size] = counted
            bits = int.from_bytes(mask, "little")
            one, other = (replace(band, pixels=(int.from_bytes(band.pixels, "little") & bits)
                                  .to_bytes(len(mask), "little")) for band in (one, other))
        yield one, other


def is_within(one: bytes, other: bytes, sample: str, levels: float) -> bool:
    code: Any = TYPE_CODES[sample]
    return one == other or all(map(float(levels).__ge__, map(abs, map(
        operator.sub, memoryview(one).cast(code), memoryview(other).cast(code)))))


def block_means(band: Picture) -> bytes:
    buffer = Gegl.Buffer.new(band.encoding, 0, 0, band.width, band.height)
    buffer.set(Gegl.Rectangle.new(0, 0, band.width, band.height), band.encoding, band.pixels)
    blocks = Gegl.Rectangle.new(0, 0, -(-band.width // BLOCK), -(-band.height // BLOCK))
    return bytes(buffer.get(blocks, 1 / BLOCK, band.encoding, Gegl.AbyssPolicy.NONE))


def is_stored_alike(result: Picture, back: Picture) -> bool:
    """A file may fill up a palette."""
    return (result.encoding == back.encoding and result.pixels == back.pixels
            and result.storage.is_signed == back.storage.is_signed
            and back.palette.startswith(result.palette)
            and bool(back.palette) == bool(result.palette))


def compare_pixels(result: Picture, back: Picture, slack: int, may_round: bool) -> list[str]:
    """What was lost, where all else is the same. Samples may differ by `slack` levels, and by one
    where they had to be converted. The color under a transparent pixel does not count."""
    if (result.width, result.height) != (back.width, back.height):
        raise Differs(f"it is {back.width}x{back.height} in place of "
                      f"{result.width}x{result.height}")
    if is_stored_alike(result, back):
        return []

    faded = lost_transparency(result, back)
    losses = lost_range(result, back) + faded
    ignored = bytes(range(faded == ["soft transparency"], 255) if faded else [])
    sample = next((name for name in TYPE_CODES if name in (result.sample, back.sample)), "double")
    is_converted = result.sample != back.sample or result.is_gray != back.is_gray
    levels = max(slack, is_converted) / (1 << 16 if sample == "double" else 1)

    def are_equal(one: Picture, other: Picture, model: str) -> bool:
        return all(is_within(ours.pixels, theirs.pixels, sample, levels)
                   for ours, theirs in paired(one, other, model, sample, ignored))

    if are_equal(result, back, COLOR):
        if result.palette and back.palette.startswith(result.palette) and not are_equal(
                replace(result, palette=b""), replace(back, palette=b""), GRAY):
            losses.append("indices of the palette")
        return losses
    if back.is_gray and not result.is_gray and are_equal(result, back, GRAY):
        return [*losses, "color"]
    if may_round and all(is_within(block_means(ours), block_means(theirs), "u8", BLOCK_LEVELS)
                         for ours, theirs in paired(result, back, COLOR, "u8", ignored)):
        return [*losses, "colors beyond 255" if back.palette else "exact pixels"]
    raise Differs("its pixels are not those of the result")
