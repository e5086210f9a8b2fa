"""Writes pictures in each format. Nothing here says what a format keeps: read_back.py finds out."""

import contextlib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import images
import libtiff
import metadata
import pdf_writer
import png
import tiff
import tiff_pixels
import webp
from gi.repository import Gimp, Gio
from page import add_layer, empty_image, image_of
from pages import ANIMATIONS
from picture import Picture

TIFF = ".tif", ".tiff"
EXPORTERS = {".avif": "heif-av1", ".bmp": "bmp", ".gif": "gif", ".heic": "heif", ".heif": "heif",
             ".jpe": "jpeg", ".jpeg": "jpeg", ".jpg": "jpeg", ".jxl": "jpegxl", ".psd": "psd",
             ".webp": "webp"}
# What we ask of any exporter that has the option.
OPTIONS = {"exif": True, "xmp": True, "iptc": True, "comment": True, "thumbnail": False,
           "lossless": True}
JPEG_QUALITY = 0.95


def find_exporter(suffix: str) -> Any:
    """The procedure for a format that has options; None for any other."""
    name = f"file-{EXPORTERS.get(suffix.lower())}-export"
    is_known = suffix.lower() in EXPORTERS and Gimp.get_pdb().procedure_exists(name)
    return Gimp.get_pdb().lookup_procedure(name) if is_known else None


def save(image: Any, path: Path, **options: Any) -> None:
    """With GIMP's own exporter."""
    path.unlink(missing_ok=True)
    file = Gio.File.new_for_path(str(path))
    exporter = find_exporter(path.suffix)
    if exporter:
        config = exporter.create_config()
        config.set_properties(image=image, file=file)
        options = {**OPTIONS, "color-profile": image.get_color_profile() is not None,
                   "bit-depth": 8 if image.get_precision() < Gimp.Precision.U16_LINEAR else 16,
                   **({"quality": JPEG_QUALITY} if "jpeg-" in exporter.get_name() else {}),
                   **options}
        for spec in exporter.get_arguments():
            name = spec.name.removeprefix("include-").removeprefix("save-")
            if name in options:
                is_capped = name in ("bit-depth", "number-of-repeats")
                config.set_property(spec.name, min(options[name], spec.maximum) if is_capped
                                    else options[name])
        is_saved = exporter.run(config).index(0) == Gimp.PDBStatusType.SUCCESS
    else:
        is_saved = Gimp.file_save(images.BATCH, image, file)
    if not is_saved or not path.exists():
        raise ValueError(f"GIMP cannot write the image as {path.suffix or 'a name with no type'}")


def paths_for_tiff(image: Any, folder: Path) -> bytes:
    """Only GIMP's exporter knows how Photoshop stores them."""
    flat = image.duplicate()
    images.as_seen(flat)
    save(flat, folder / "paths.tif")
    flat.delete()
    with libtiff.File(folder / "paths.tif") as file:
        return bytes(file.value(tiff.PHOTOSHOP, b""))


def write_tiff(path: Path, pictures: Iterable[Picture], count: int) -> None:
    """GExiv2 can add metadata only to the first page of a file."""
    alone = path.with_name("alone.tif") if count > 1 else path
    with libtiff.File(path, "w") if count > 1 else contextlib.nullcontext() as joined:
        for picture in pictures:
            tiff_pixels.write(alone, picture, count > 1)
            metadata.write(alone, "image/tiff", picture)
            if joined:
                with libtiff.File(alone) as file:
                    joined.copy_page(file)


def write_animation(path: Path, frames: Iterable[Picture], plays: int) -> None:
    """GIMP needs all frames at once, in an image that can hold any of them."""
    first = next(iter(frames))
    if any((frame.width, frame.height) != (first.width, first.height) for frame in frames):
        raise ValueError(f"its pages differ in size, which {path.suffix} cannot hold")
    is_alike = all((frame.palette, frame.is_gray) == (first.palette, first.is_gray)
                   for frame in frames)
    image = empty_image(first if is_alike else first.converted("R'G'B'", first.sample))
    for number, frame in enumerate(frames, 1):
        add_layer(image, frame, f"{number} ({frame.storage.milliseconds}ms) (replace)")
    # A GIF counts the repeats.
    save(image, path, **{"as-animation": True, "animation": True, "loop": not plays,
                         "number-of-repeats": max(plays - 1, 0), "minimize-size": False,
                         "default-delay": 0})
    image.delete()
    if path.suffix.lower() == ".webp":
        webp.set_plays(path, plays)


def write(path: Path, pictures: Iterable[Picture], count: int, plays: int) -> None:
    """`pictures` can be gone through more than once."""
    suffix = path.suffix.lower()
    if suffix in TIFF:
        write_tiff(path, pictures, count)
    elif suffix == ".pdf":
        document = pdf_writer.Writer(path)
        for picture in pictures:
            document.add(picture)
        document.close()
    elif count > 1 and suffix in ANIMATIONS:
        write_animation(path, pictures, plays)
    elif count > 1:
        raise ValueError(f"{suffix} holds one picture, and it has {count} slices. Use tif or xcf")
    elif suffix == ".png":
        picture, = pictures
        png.write(path, picture)
        metadata.write(path, "image/png", picture)
    else:
        image = image_of(*pictures)
        save(image, path)
        image.delete()
