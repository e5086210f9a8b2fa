"""Lists the pages of a TIFF file with what each says of itself, and takes them out one by one."""

from __future__ import annotations

import re
from ctypes import c_uint64
from dataclasses import dataclass
from pathlib import Path

from libraries import DAMAGED
from libtiff import ASCII, Field, File
from picture import Storage

SUBFILE_TYPE, WIDTH, HEIGHT, BITS, COMPRESSION, PHOTOMETRIC = 254, 256, 257, 258, 259, 262
DESCRIPTION, ORIENTATION, CHANNELS, ROWS_PER_STRIP, PAGE_NAME = 270, 274, 277, 278, 285
X_RESOLUTION, Y_RESOLUTION, RESOLUTION_UNIT, EXTRA_SAMPLES, SAMPLE_FORMAT = 282, 283, 296, 338, 339
SCALE = X_RESOLUTION, Y_RESOLUTION, RESOLUTION_UNIT
PHOTOSHOP, PROFILE = 34377, 34675
# GeoTIFF's tags, which place the pixels on a map, and GDAL's value for no data.
MAP_TAGS = 33550, 33922, 34264, 34735, 34736, 34737, 42113
WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE, CMYK, YCBCR = 0, 1, 2, 3, 5, 6
UNSIGNED, SIGNED, FLOAT = 1, 2, 3
UNCOMPRESSED, OLD_JPEG = 1, 6
NO_UNIT, INCH, CENTIMETER = 1, 2, 3
NOT_READ = {330: "sub-images", 50839: "ImageJ's labels and display settings"}
# GIMP turns these into RGB.
OTHER_COLORS = {CMYK: "CMYK", 8: "Lab colors", 9: "Lab colors", 10: "Lab colors"}
# ImageJ names its unit in the description.
UNITS_PER_INCH = {b"nm": 25.4e6, b"um": 25400, b"micron": 25400, b"\\u00B5m": 25400, b"mm": 25.4}


@dataclass
class Entry:
    """One page."""
    place: int  # of its directory
    layout: tuple[int, ...]  # the same for pages that GIMP can stack as layers
    storage: Storage
    dpi: tuple[float, float] | None  # where the unit is one that GIMP does not read
    is_wide: bool  # its values do not fit a PNG
    losses: list[str]  # what it holds that no result will
    has_thumbnail: bool = False  # which GIMP would open as one more layer


def imagej_line(description: bytes, name: str) -> bytes:
    found = re.search(f"(?m)^{name}=(.*)".encode(), description)
    return found[1] if found else b""


def describe(file: File, imagej: bytes) -> Entry:
    """`imagej` is the description that ImageJ gives the first page of a stack. Raises ValueError
    for a page that GIMP would read wrongly."""
    bits, kind = file.value(BITS, 1), file.value(SAMPLE_FORMAT, UNSIGNED)
    model, channels = file.value(PHOTOMETRIC, BLACK_IS_ZERO), file.value(CHANNELS, 1)
    extras = memoryview(file.value(EXTRA_SAMPLES, b"")).cast("H")
    colors = 4 if model == CMYK else 1 if model in (WHITE_IS_ZERO, BLACK_IS_ZERO, PALETTE) else 3
    if channels > colors and not any(extras[:1]):
        raise ValueError(f"it has {channels} channels, and GIMP would take one of them for "
                         "transparency. Save each channel as a page or a file")
    if kind > FLOAT + 1 or (bits == 64 and kind != FLOAT):
        raise ValueError("GIMP cannot read complex numbers or whole ones of 64 bits")

    own_unit = file.value(RESOLUTION_UNIT, INCH) if file.value(X_RESOLUTION) else NO_UNIT
    across = file.value(X_RESOLUTION) or 1.0
    down = file.value(Y_RESOLUTION) or across
    if file.value(ORIENTATION) > 4:  # the page will be turned on its side
        across, down = down, across
    scale = {tag: Field(0, 1, value) for tag, value in zip(SCALE, (across, down, own_unit))}
    unit = imagej_line(imagej, "unit") if own_unit == NO_UNIT else b""
    is_calibrated = own_unit == NO_UNIT and (unit or (across, down) != (1, 1))
    per_inch = UNITS_PER_INCH.get(unit)

    fields = {**file.fields([DESCRIPTION, PAGE_NAME]), **scale}
    if imagej:
        fields[DESCRIPTION] = Field(ASCII, len(imagej), imagej)
    storage = Storage(is_signed=kind == SIGNED, compression=file.value(COMPRESSION), fields=fields,
                      calibration={**file.fields(MAP_TAGS), **(scale if is_calibrated else {})})
    losses = [name for tag, name in NOT_READ.items() if file.get(tag)]
    losses += [OTHER_COLORS[model]] if model in OTHER_COLORS else []
    return Entry(file("CurrentDirOffset", result=c_uint64), (bits, kind, model), storage,
                 (across * per_inch, down * per_inch) if per_inch else None,
                 kind in (SIGNED, FLOAT) or bits > 16, losses)


def is_cut_short(file: File, length: int) -> bool:
    """libtiff shortens a lone strip without compression to what is there."""
    pieces = file.pieces()
    return any(place + size > length for place, size in pieces) or (
        file.value(COMPRESSION) == UNCOMPRESSED and len(pieces) == 1 and not file("IsTiled")
        and pieces[0][1] < file("VStripSize64", file.value(HEIGHT), result=c_uint64))


def survey(path: Path) -> list[Entry]:
    """A thumbnail is no page."""
    with File(path) as file:
        notes = file.value(DESCRIPTION, b"")
        imagej = notes if notes.startswith(b"ImageJ=") else b""
        has_old_jpeg, is_read = file.value(COMPRESSION) == OLD_JPEG, True
        pages: list[Entry] = []
        while True:
            is_small = file.value(SUBFILE_TYPE) & 1 or (
                file.value(COMPRESSION) == OLD_JPEG and not has_old_jpeg)
            if pages and is_small:
                pages[-1].has_thumbnail = True
            elif not is_read or is_cut_short(file, path.stat().st_size):
                raise ValueError(DAMAGED)
            else:
                pages.append(describe(file, imagej))
            if file("LastDirectory"):
                break
            # libtiff refuses a camera's thumbnail, which states no size, once it has read its tags.
            before = file.value(SUBFILE_TYPE), file.value(COMPRESSION)
            is_read = file("ReadDirectory")
            if not is_read and before == (file.value(SUBFILE_TYPE), file.value(COMPRESSION)):
                raise ValueError(DAMAGED)

    # ImageJ lists only the first slice of a very large stack.
    if (slices := int(imagej_line(imagej, "images") or 0)) > len(pages):
        raise ValueError(f"GIMP can read only {len(pages)} of its {slices} slices")
    if has_old_jpeg and len(pages) > 1:
        raise ValueError("its pages are in the old kind of JPEG, which libtiff cannot take apart")
    return pages


def take_page(path: Path, page: Entry, alone: Path) -> None:
    with File(path) as file, File(alone, "wb" if file("IsBigEndian") else "wl") as copy:
        file.go_to(page.place)
        copy.copy_page(file)
