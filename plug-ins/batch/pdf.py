"""Reads a PDF's pages with the Poppler that GIMP itself uses, and writes pages of pixels."""

from __future__ import annotations

import contextlib
import ctypes
import zlib
from collections.abc import Iterator
from ctypes import POINTER, c_char_p, c_double, c_int, c_void_p
from pathlib import Path
from typing import Any

from libraries import function

POINTS_PER_INCH = 72
# For a page that is not a scan.
DEFAULT_DPI = 300
# A picture that covers this share of its page is a scan.
SCAN_SHARE = 0.5


class Picture(ctypes.Structure):
    _fields_ = [("left", c_double), ("top", c_double), ("right", c_double), ("bottom", c_double),
                ("number", c_int)]


class Pictures(ctypes.Structure):
    _fields_ = [("first", POINTER(Picture)), ("rest", c_void_p)]


def poppler(name: str, result: Any, *arguments: Any) -> Any:
    return function("poppler-glib", 8, "poppler_" + name, result, *arguments)


def cairo(name: str, result: Any, *arguments: Any) -> Any:
    return function("cairo", 2, "cairo_" + name, result, *arguments)


@contextlib.contextmanager
def owned(address: int | None) -> Iterator[c_void_p]:
    if not address:
        raise ValueError("it is damaged, or needs a password")
    try:
        yield c_void_p(address)
    finally:
        function("gobject-2.0", 0, "g_object_unref", None, c_void_p(address))


def opened(path: Path) -> "contextlib.AbstractContextManager[c_void_p]":
    return owned(poppler("document_new_from_file", c_void_p, path.as_uri().encode(), None, None))


def count_pages(path: Path) -> int:
    with opened(path) as document:
        return int(poppler("document_get_n_pages", c_int, document))


def find_dpi(page: c_void_p, page_area: float) -> float:
    """That of the finest scan on the page."""
    found = []
    rest = listed = poppler("page_get_image_mapping", c_void_p, page)
    while rest:
        pictures = Pictures.from_address(rest)
        picture, rest = pictures.first.contents, pictures.rest
        area = abs((picture.right - picture.left) * (picture.bottom - picture.top))
        if area >= SCAN_SHARE * page_area:
            pixels = c_void_p(poppler("page_get_image", c_void_p, page, picture.number))
            if pixels:
                count = (cairo("image_surface_get_width", c_int, pixels)
                         * cairo("image_surface_get_height", c_int, pixels))
                found.append(POINTS_PER_INCH * (count / area) ** 0.5)
                cairo("surface_destroy", None, pixels)
    poppler("page_free_image_mapping", None, c_void_p(listed))
    return max(found, default=DEFAULT_DPI)


def render(path: Path, number: int, png: Path) -> tuple[float, bool]:
    """Draws a page on white. Returns its resolution, and whether it has text, now only pixels."""
    with opened(path) as document, owned(
            poppler("document_get_page", c_void_p, document, number)) as page:
        width, height = c_double(), c_double()
        poppler("page_get_size", None, page, ctypes.byref(width), ctypes.byref(height))
        dpi = find_dpi(page, width.value * height.value)
        columns, rows = (max(round(side.value * dpi / POINTS_PER_INCH), 1)
                         for side in (width, height))
        surface = c_void_p(cairo("image_surface_create", c_void_p, 1, columns, rows))
        pen = c_void_p(cairo("create", c_void_p, surface))
        cairo("set_source_rgb", None, pen, c_double(1), c_double(1), c_double(1))
        cairo("paint", None, pen)
        cairo("scale", None, pen, c_double(columns / width.value), c_double(rows / height.value))
        poppler("page_render", None, page, pen)
        cairo("destroy", None, pen)
        failure = cairo("surface_write_to_png", c_int, surface, str(png).encode())
        cairo("surface_destroy", None, surface)
        if failure:
            raise ValueError(f"page {number + 1} is too large")
        return dpi, bool(poppler("page_get_text", c_char_p, page).strip())


class Writer:
    """Appends pages to a new file. Object 1 is the catalog, and 2 the list of pages."""

    def __init__(self, path: Path) -> None:
        self.path, self.places = path, [0, 0]
        self.pages: list[int] = []
        path.write_bytes(b"%PDF-1.5\n%\xe2\xe3\xcf\xd3\n")

    def put(self, entries: str, stream: bytes | None = None, number: int = 0) -> int:
        """Writes an object, and returns its number."""
        if not number:
            self.places.append(0)
            number = len(self.places)
        with open(self.path, "ab") as file:
            self.places[number - 1] = file.tell()
            if stream is None:
                file.write(f"{number} 0 obj\n<<{entries}>>\nendobj\n".encode())
            else:
                packed = zlib.compress(stream)
                file.write(f"{number} 0 obj\n<<{entries}/Filter/FlateDecode/Length {len(packed)}>>"
                           "\nstream\n".encode() + packed + b"\nendstream\nendobj\n")
        return number

    def add(self, size: tuple[int, int], dpi: tuple[float, float], color: bytes,
            alpha: bytes | None, profile: bytes | None) -> None:
        """The samples are bytes, and `color` has one or three for each pixel."""
        channels = len(color) // (size[0] * size[1])
        space = (f"[/ICCBased {self.put(f'/N {channels}', profile)} 0 R]" if profile
                 else "/DeviceGray" if channels == 1 else "/DeviceRGB")
        kind = f"/Subtype/Image/Width {size[0]}/Height {size[1]}/BitsPerComponent 8/ColorSpace"
        mask = f"/SMask {self.put(kind + '/DeviceGray', alpha)} 0 R" if alpha else ""
        picture = self.put(kind + space + mask, color)
        width, height = (f"{POINTS_PER_INCH * side / dots:.6f}" for side, dots in zip(size, dpi))
        contents = self.put("", f"{width} 0 0 {height} 0 0 cm /Scan Do".encode())
        self.pages.append(self.put(
            f"/Type/Page/Parent 2 0 R/MediaBox[0 0 {width} {height}]/Contents {contents} 0 R"
            f"/Resources<</XObject<</Scan {picture} 0 R>>>>"))

    def close(self) -> None:
        kids = " ".join(f"{page} 0 R" for page in self.pages)
        self.put("/Type/Catalog/Pages 2 0 R", number=1)
        self.put(f"/Type/Pages/Kids[{kids}]/Count {len(self.pages)}", number=2)
        size = len(self.places) + 1
        with open(self.path, "ab") as file:
            file.write((f"xref\n0 {size}\n0000000000 65535 f \n"
                        + "".join(f"{place:010} 00000 n \n" for place in self.places)
                        + f"trailer\n<</Size {size}/Root 1 0 R>>\nstartxref\n{file.tell()}\n"
                        "%%EOF\n").encode())
