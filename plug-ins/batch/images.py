"""Opens images, and reads and changes their pixels, inside GIMP."""

import hashlib
import os
import re
import shutil
import sys
from pathlib import Path
from typing import Any

from containers import DAMAGED
from gi.repository import Babl, Gegl, Gimp, Gio, GLib

BATCH = Gimp.RunMode.NONINTERACTIVE
TIFF = ".tif", ".tiff"
# GIMP makes up the rows of a damaged file, and only prints one of these. The last is GIMP's own, in
# English; the others are its libraries', and never translated.
COMPLAINTS = re.compile(rb"[Pp]remature end of (JPEG|data)|bad Huffman code|Decoding error"
                        rb"|Not enough data|Strip \d+ is outside of the data|may be corrupt")
FLIP_SIGN = bytes(range(128, 256)) + bytes(range(128))
# These fail to open when they are cut short, and also when something follows their end.
SELF_CHECKING = ".bz2", ".eps", ".gz", ".ora", ".ps", ".svg", ".xz", ".zip"
# It reads as pixels in binary formats and in text ones.
FILLER = b"1 27 93 104 "


def whole(image: Any) -> Any:
    return Gegl.Rectangle.new(0, 0, image.get_width(), image.get_height())


def get_bytes(drawable: Any, encoding: str | None = None) -> bytes:
    """In sRGB for an encoding, and else as they are stored."""
    return bytes(drawable.get_buffer().get(whole(drawable), 1.0, encoding, Gegl.AbyssPolicy.NONE))


def get_own_bytes(layer: Any, encoding: str) -> bytes:
    """In the layer's own color space."""
    own = Babl.format_with_space(encoding, layer.get_format())
    return get_bytes(layer, Babl.get_name(own))


def set_bytes(layer: Any, encoding: str, pixels: bytes) -> None:
    buffer = layer.get_buffer()
    buffer.set(whole(layer), encoding, pixels)
    buffer.flush()


def get_seen_bytes(image: Any, encoding: str) -> bytes:
    seen = Gimp.Layer.new_from_visible(image, image, "")
    pixels = get_bytes(seen, encoding)
    seen.delete()
    return pixels


def get_alpha(image: Any) -> bytes:
    return get_seen_bytes(image, "R'G'B'A u8")[3::4]


def has_transparency(image: Any) -> bool:
    return all(layer.has_alpha() for layer in image.get_layers()) and bool(
        get_alpha(image).strip(b"\xff"))


def is_gray(image: Any) -> bool:
    pixels = get_seen_bytes(image, "R'G'B' u8")
    return pixels[0::3] == pixels[1::3] == pixels[2::3]


def has_many_colors(image: Any) -> bool:
    """More than a GIF holds."""
    return image.get_base_type() == Gimp.ImageBaseType.RGB and len(
        set(memoryview(get_seen_bytes(image, "R'G'B'A u8")).cast("I"))) > 256


def get_colormap(image: Any) -> bytes:
    """Three bytes for each color; none unless the image is indexed."""
    if image.get_base_type() != Gimp.ImageBaseType.INDEXED:
        return b""
    return b"".join(color.get_bytes(Babl.format("R'G'B' u8")).get_data()
                    for color in image.get_palette().get_colors())


def set_colormap(image: Any, colormap: bytes) -> None:
    palette = image.get_palette()
    for index in range(len(colormap) // 3):
        color = Gegl.Color.new("black")
        color.set_bytes(Babl.format("R'G'B' u8"), GLib.Bytes(colormap[3 * index:3 * index + 3]))
        if index < palette.get_color_count():
            palette.set_entry_color(index, color)
        else:
            palette.add_entry("", color)


def make_colors_differ(image: Any) -> None:
    """Moves each repeated color of the palette a little, so that a color tells its index."""
    colormap, colors = get_colormap(image), {}
    for at in range(0, len(colormap), 3):
        color = int.from_bytes(colormap[at:at + 3], "big")
        # A step in blue, then green, then red, and so on.
        free = next(near for step in range(512) if (near := color ^ (
            step & 7 | (step >> 3 & 7) << 8 | step >> 6 << 16)) not in colors)
        colors[free] = free.to_bytes(3, "big")
    if b"".join(colors.values()) != colormap:
        set_colormap(image, b"".join(colors.values()))


def new_like(like: Any, width: int, height: int) -> Any:
    """With no layer, and with all else that the image has."""
    image = Gimp.Image.new_with_precision(width, height, like.get_base_type(), like.get_precision())
    image.undo_disable()
    image.set_resolution(*like.get_resolution()[1:])
    if like.get_color_profile():
        image.set_color_profile(like.get_color_profile())
    if get_colormap(like):
        set_colormap(image, get_colormap(like))
    copy_notes(like, image)
    return image


def copy_notes(source: Any, image: Any) -> None:
    if source.get_metadata() and source.get_base_type() == image.get_base_type():
        image.set_metadata(source.get_metadata())
    if "gimp-comment" in image.get_parasite_list():  # GIMP's own, for a new image
        image.detach_parasite("gimp-comment")
    if "gimp-comment" in source.get_parasite_list():
        image.attach_parasite(source.get_parasite("gimp-comment"))


def gray_image(like: Any, precision: Any, pixels: bytes) -> Any:
    width, height = like.get_width(), like.get_height()
    image = Gimp.Image.new_with_precision(width, height, Gimp.ImageBaseType.GRAY, precision)
    image.set_resolution(*like.get_resolution()[1:])
    copy_notes(like, image)
    replace_layers(image, Gimp.Layer.new(image, "", width, height, Gimp.ImageType.GRAY_IMAGE, 100,
                                         Gimp.LayerMode.NORMAL))
    set_bytes(image.get_layers()[0], f"Y' {precision.value_nick.split('-')[0]}", pixels)
    return image


def restore_labels(image: Any) -> Any:
    """GIMP shows a palette's colors, and moves signed values up by half their range. A label of 0
    would then not be black. Returns a new image, or the same one if it needs no change."""
    layer, *more = image.get_layers()
    metadata = image.get_metadata()
    is_signed = (image.get_base_type() == Gimp.ImageBaseType.GRAY and metadata
                 and 'Exif.Image.SampleFormat">2<' in metadata.serialize())
    if more or not (layer.is_indexed() or (is_signed and not layer.has_alpha())):
        return image

    pixels = bytearray(get_bytes(layer)[::1 + layer.has_alpha()])
    if is_signed:
        tops = slice(layer.get_bpp() - 1 if sys.byteorder == "little" else 0, None, layer.get_bpp())
        pixels[tops] = pixels[tops].translate(FLIP_SIGN)
    kind = image.get_precision().value_nick.split("-")[0].upper()
    return gray_image(image, getattr(Gimp.Precision, f"{kind}_NON_LINEAR"), bytes(pixels))


def open_file(path: Path) -> Any:
    file = Gio.File.new_for_path(str(path))
    if path.suffix.lower() == ".ps" and Gimp.get_pdb().procedure_exists("file-ps-load"):
        config = Gimp.get_pdb().lookup_procedure("file-ps-load").create_config()
        config.set_properties(file=file, pages="1-99999")
        values = config.get_procedure().run(config)
        return values.index(1) if values.index(0) == Gimp.PDBStatusType.SUCCESS else None
    return Gimp.file_load(BATCH, file)


def fingerprint(layers: list[Any]) -> list[Any]:
    return [fingerprint(layer.get_children()) if layer.is_group()
            else hashlib.sha256(get_bytes(layer)).digest() for layer in layers]


def is_cut_short(image: Any, path: Path, folder: Path) -> bool:
    """In any format: a whole file gives the same pixels whatever is put after its end."""
    padded = Path(shutil.copyfile(path, folder / ("padded" + "".join(path.suffixes[-2:]))))
    with open(padded, "ab") as file:
        file.write(FILLER * (1000 + min(path.stat().st_size, 1 << 24) // len(FILLER)))
    other = open_file(padded)
    differs = other is None or fingerprint(other.get_layers()) != fingerprint(image.get_layers())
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


def as_seen(image: Any) -> Any:
    """The one layer that holds all that is visible."""
    layer, *more = image.get_layers()
    if (more or layer.is_group() or layer.get_mask() or layer.get_filters()
            or not layer.get_visible() or layer.get_opacity() < 100 or any(layer.get_offsets()[1:])
            or (layer.get_width(), layer.get_height()) != (image.get_width(), image.get_height())
            or type(layer) is not Gimp.Layer or layer.get_lock_content() or layer.get_lock_alpha()):
        replace_layers(image, Gimp.Layer.new_from_visible(image, image, layer.get_name()))
    return image.get_layers()[0]


def show_selection(image: Any) -> Any:
    return gray_image(image, Gimp.Precision.U8_NON_LINEAR, get_bytes(image.get_selection(), "Y u8"))
