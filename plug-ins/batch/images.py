"""Opens images, and reads and changes their pixels, inside GIMP."""

import hashlib
import os
import re
import shutil
from pathlib import Path
from typing import Any

from gi.repository import Babl, Gegl, Gimp, Gio
from libraries import DAMAGED

BATCH = Gimp.RunMode.NONINTERACTIVE
# GIMP makes up the rows of a damaged file, and only prints one of these. The last is GIMP's own, in
# English; the others are its libraries', and never translated.
COMPLAINTS = re.compile(rb"[Pp]remature end of (JPEG|data)|bad Huffman code|Decoding error"
                        rb"|Not enough data|Strip \d+ is outside of the data|may be corrupt")
# These fail to open when they are cut short, and also when something follows their end.
SELF_CHECKING = ".bz2", ".eps", ".gz", ".ora", ".ps", ".svg", ".xz", ".zip"
# It reads as pixels in binary formats and in text ones.
FILLER = b"1 27 93 104 "
BAND_PIXELS = 1 << 24
LARGE_GROUP, SMALL_GROUP = 256, 50


def bands(drawable: Any) -> list[Any]:
    """GEGL moves less than 2 GB in one call."""
    width, height = drawable.get_width(), drawable.get_height()
    rows = max(BAND_PIXELS // width, 1)
    return [Gegl.Rectangle.new(0, top, width, min(rows, height - top))
            for top in range(0, height, rows)]


def get_bytes(drawable: Any, encoding: str | None = None) -> bytes:
    """In sRGB for a plain encoding, and with none as they are stored."""
    buffer = drawable.get_buffer()
    return b"".join(buffer.get(band, 1.0, encoding, Gegl.AbyssPolicy.NONE)
                    for band in bands(drawable))


def set_bytes(layer: Any, pixels: bytes) -> None:
    """As they are stored."""
    buffer, encoding = layer.get_buffer(), Babl.get_name(layer.get_format())
    row_size = len(pixels) // layer.get_height()
    for band in bands(layer):
        buffer.set(band, encoding, pixels[band.y * row_size:(band.y + band.height) * row_size])
    buffer.flush()
    layer.update(0, 0, layer.get_width(), layer.get_height())


def get_seen_bytes(image: Any, encoding: str) -> bytes:
    seen = Gimp.Layer.new_from_visible(image, image, "")
    pixels = get_bytes(seen, encoding)
    seen.delete()
    return pixels


def is_gray(image: Any) -> bool:
    pixels = get_seen_bytes(image, "R'G'B' u8")
    return pixels[0::3] == pixels[1::3] == pixels[2::3]


def open_file(path: Path) -> Any:
    file = Gio.File.new_for_path(str(path))
    if path.suffix.lower() == ".ps" and Gimp.get_pdb().procedure_exists("file-ps-load"):
        config = Gimp.get_pdb().lookup_procedure("file-ps-load").create_config()
        config.set_properties(file=file, pages="1-99999")
        values = config.get_procedure().run(config)
        return values.index(1) if values.index(0) == Gimp.PDBStatusType.SUCCESS else None
    return Gimp.file_load(BATCH, file)


def plain_layers(parent: Any) -> list[Any]:
    """Those of an image or a group that are no groups, at any depth."""
    layers = parent.get_layers() if isinstance(parent, Gimp.Image) else parent.get_children()
    return [plain for layer in layers
            for plain in (plain_layers(layer) if layer.is_group() else [layer])]


def fingerprint(drawables: list[Any]) -> list[bytes]:
    return [hashlib.sha256(get_bytes(drawable)).digest() for drawable in drawables]


def is_cut_short(image: Any, path: Path, folder: Path) -> bool:
    """In any format: a whole file gives the same pixels whatever is put after its end."""
    padded = Path(shutil.copyfile(path, folder / ("padded" + "".join(path.suffixes[-2:]))))
    with open(padded, "ab") as file:
        file.write(FILLER * (1000 + min(path.stat().st_size, 1 << 24) // len(FILLER)))
    other = open_file(padded)
    differs = other is None or fingerprint(plain_layers(other)) != fingerprint(
        plain_layers(image))
    if other:
        other.delete()
    return differs


def load(path: Path, folder: Path, is_checked: bool = True) -> Any:
    """`is_checked` says that the file's structure was found to be whole."""
    with open(folder / "log", "rb") as messages:
        messages.seek(0, os.SEEK_END)
        image = open_file(path)
        if image is None or not image.get_layers():
            raise ValueError("GIMP cannot open it")
        if COMPLAINTS.search(messages.read()):
            raise ValueError(DAMAGED)
    if not is_checked and path.suffix.lower() not in SELF_CHECKING and is_cut_short(
            image, path, folder):
        raise ValueError(DAMAGED)

    image.undo_disable()
    image.policy_rotate(False)
    return image


def replace_layers(image: Any, layer: Any) -> None:
    others = image.get_layers()
    image.insert_layer(layer, None, 0)
    for other in others:
        image.remove_layer(other)


def is_flat(image: Any) -> bool:
    """Whether it is one ordinary layer, which shows as it is stored."""
    layer, *more = image.get_layers()
    return not (
        more or layer.is_group() or layer.get_mask() or layer.get_filters()
        or not layer.get_visible() or layer.get_opacity() < 100 or any(layer.get_offsets()[1:])
        or (layer.get_width(), layer.get_height()) != (image.get_width(), image.get_height())
        or type(layer) is not Gimp.Layer or layer.get_lock_content() or layer.get_lock_alpha())


def as_seen(image: Any) -> Any:
    """The one layer that holds all that is visible."""
    if not is_flat(image):
        name = image.get_layers()[0].get_name()
        replace_layers(image, Gimp.Layer.new_from_visible(image, image, name))
    return image.get_layers()[0]


def divide_large_groups(image: Any) -> None:
    """GIMP takes most of a minute to open a group of a thousand layers, and a moment if they are
    in smaller groups within it."""
    for group in filter(Gimp.Item.is_group, image.get_layers()):
        layers = group.get_children()
        for start in range(0, len(layers) if len(layers) > LARGE_GROUP else 0, SMALL_GROUP):
            members = layers[start:start + SMALL_GROUP]
            part = Gimp.GroupLayer.new(image, f"{start + 1}-{start + len(members)}")
            image.insert_layer(part, group, start // SMALL_GROUP)
            for layer in reversed(members):
                image.reorder_item(layer, part, 0)
