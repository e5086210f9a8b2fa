"""Writes a PDF whose pages are pixels. GIMP's exporter would need all pages at once."""

from __future__ import annotations

import zlib
from pathlib import Path

from pdf import POINTS_PER_INCH
from picture import Picture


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

    def add(self, page: Picture) -> None:
        color = page.converted("Y'" if page.is_gray else "R'G'B'", "u8")
        space = (f"[/ICCBased {self.put(f'/N {color.channels}', page.profile)} 0 R]" if page.profile
                 else "/DeviceGray" if page.is_gray else "/DeviceRGB")
        kind = (f"/Subtype/Image/Width {page.width}/Height {page.height}/BitsPerComponent 8"
                "/ColorSpace")
        alpha = page.alpha() if page.has_alpha else b""
        mask = f"/SMask {self.put(kind + '/DeviceGray', alpha)} 0 R" if alpha.strip(b"\xff") else ""
        picture = self.put(kind + space + mask, color.pixels)
        width, height = (f"{POINTS_PER_INCH * side / dots:.6f}"
                         for side, dots in zip((page.width, page.height), page.dpi))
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
