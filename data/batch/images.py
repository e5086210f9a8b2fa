"""Opens and writes images for worker.py, inside GIMP."""

import os
import re
import sys
from pathlib import Path
from typing import Any

from gi.repository import Gegl, Gimp, Gio

BATCH = Gimp.RunMode.NONINTERACTIVE
TIFF = ".tif", ".tiff"
# GIMP makes up the missing rows of a file that is cut short, and only prints one of these.
# The last is GIMP's own, in English; the others are its libraries', and never translated.
CUT_SHORT = re.compile(rb"Premature end of JPEG|Strip \d+ is outside of the data|may be corrupt at")
FLIP_SIGN = bytes(range(128, 256)) + bytes(range(128))


def whole(image: Any) -> Any:
    return Gegl.Rectangle.new(0, 0, image.get_width(), image.get_height())


def gray_image(like: Any, precision: Any, pixels: bytes) -> Any:
    width, height = like.get_width(), like.get_height()
    image = Gimp.Image.new_with_precision(width, height, Gimp.ImageBaseType.GRAY, precision)
    image.set_resolution(*like.get_resolution()[1:])
    replace_layers(image, Gimp.Layer.new(image, "", width, height, Gimp.ImageType.GRAY_IMAGE, 100,
                                         Gimp.LayerMode.NORMAL))
    buffer = image.get_layers()[0].get_buffer()
    kind = precision.value_nick.split("-")[0]
    buffer.set(whole(image), f"Y' {kind}", pixels)
    buffer.flush()
    return image


def restore_labels(image: Any) -> Any:
    """GIMP shows a palette's colors, and moves signed values up by half their range. A label of 0
    would then not be black."""
    layer, *more = image.get_layers()
    metadata = image.get_metadata()
    is_signed = (image.get_base_type() == Gimp.ImageBaseType.GRAY and metadata
                 and 'Exif.Image.SampleFormat">2<' in metadata.serialize())
    if more or layer.has_alpha() or not (is_signed or layer.is_indexed()):
        return image

    pixels = bytearray(layer.get_buffer().get(whole(image), 1.0, None, Gegl.AbyssPolicy.NONE))
    if is_signed:
        tops = slice(layer.get_bpp() - 1 if sys.byteorder == "little" else 0, None, layer.get_bpp())
        pixels[tops] = pixels[tops].translate(FLIP_SIGN)
    kind = image.get_precision().value_nick.split("-")[0].upper()
    return gray_image(image, getattr(Gimp.Precision, f"{kind}_NON_LINEAR"), bytes(pixels))


def load(path: Path, log: Path, has_labels: bool = False) -> Any:
    with open(log, "rb") as messages:
        messages.seek(0, os.SEEK_END)
        image = Gimp.file_load(BATCH, Gio.File.new_for_path(str(path)))
        if image is None:
            raise ValueError("GIMP cannot open it")
        if CUT_SHORT.search(messages.read()):
            raise ValueError("it is damaged or cut short")

    image.undo_disable()
    image.policy_rotate(False)
    image = restore_labels(image) if has_labels else image
    if image.get_base_type() == Gimp.ImageBaseType.INDEXED:
        image.convert_rgb()
    return image


def refuse_pages(image: Any, path: Path) -> None:
    """GIMP opens a TIFF's pages as layers, of which one hides the rest."""
    layers = image.get_layers()
    if path.suffix.lower() in TIFF and len(layers) > 1 and all(
            layer.get_visible() and not layer.has_alpha()
            and (layer.get_width(), layer.get_height()) == (image.get_width(), image.get_height())
            for layer in layers):
        raise ValueError(f"it has {len(layers)} pages. Save each as a file of its own")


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


def is_gray(image: Any) -> bool:
    seen = Gimp.Layer.new_from_visible(image, image, "")
    pixels = seen.get_buffer().get(whole(image), 1.0, "R'G'B' u8", Gegl.AbyssPolicy.NONE)
    seen.delete()
    return bool(pixels[0::3] == pixels[1::3] == pixels[2::3])


def show_selection(image: Any) -> Any:
    return gray_image(image, Gimp.Precision.U8_NON_LINEAR, image.get_selection().get_buffer().get(
        whole(image), 1.0, "Y u8", Gegl.AbyssPolicy.NONE))


def save(image: Any, path: Path) -> None:
    path.unlink(missing_ok=True)
    file = Gio.File.new_for_path(str(path))
    if path.suffix.lower() in TIFF:
        # Other programs would take the thumbnail for one more page.
        config = Gimp.get_pdb().lookup_procedure("file-tiff-export").create_config()
        config.set_properties(image=image, file=file, include_thumbnail=False)
        is_saved = config.get_procedure().run(config).index(0) == Gimp.PDBStatusType.SUCCESS
    else:
        is_saved = Gimp.file_save(BATCH, image, file)
    if not is_saved:
        raise ValueError(f"GIMP cannot write the image as {path.suffix or 'a name with no type'}")
