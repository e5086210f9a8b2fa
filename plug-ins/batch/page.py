"""A page in GIMP, and the way between it and a Picture.

A page's image is never indexed. It is worked on in RGB, with a color of its own for each entry of
the palette, and gets its indices back when it is written."""

from __future__ import annotations

import contextlib
from dataclasses import dataclass, field, replace
from typing import Any

import images
import palettes
import tiff
from gi.repository import Babl, Gegl, Gimp, GLib
from picture import Picture, Storage

COMMENT, PNG_CHUNK = "gimp-comment", "png/"
RGB, GRAY, INDEXED = Gimp.ImageBaseType.RGB, Gimp.ImageBaseType.GRAY, Gimp.ImageBaseType.INDEXED


def palette_format(image: Any) -> Any:
    return Babl.format_with_space("R'G'B' u8", image.get_effective_color_profile().get_space(
        Gimp.ColorRenderingIntent.RELATIVE_COLORIMETRIC))


def get_palette(image: Any) -> bytes:
    return bytes(image.get_palette().get_colormap(palette_format(image))[0])


def set_palette(image: Any, palette: bytes) -> None:
    own, encoding = image.get_palette(), palette_format(image)
    count = own.get_color_count()
    for index, entry in enumerate(palettes.entries(palette)):
        color = Gegl.Color.new("black")
        color.set_bytes(encoding, GLib.Bytes(entry))
        if index < count:
            own.set_entry_color(index, color)
        else:
            own.add_entry("", color)


def get_parasite(image: Any, name: str) -> bytes:
    return bytes(byte & 255 for byte in image.get_parasite(name).get_data())


def empty_image(picture: Picture) -> Any:
    """With all that the picture has but its pixels."""
    image = Gimp.Image.new_with_precision(
        picture.width, picture.height, INDEXED if picture.palette else GRAY if picture.is_gray
        else RGB, getattr(Gimp.Precision, f"{picture.sample.upper()}_NON_LINEAR"))
    image.undo_disable()
    # A PNG counts by the meter, and some exporters would cut its 199.9996 dpi down to 199.
    across, down = (round(dots) if dots > 1 and abs(dots - round(dots)) < 0.02 else dots
                    for dots in picture.dpi)
    set_resolution(image, (across, down))
    if picture.profile:
        with contextlib.suppress(GLib.Error):  # as GIMP's loaders pass over a damaged one
            image.set_color_profile(Gimp.ColorProfile.new_from_icc_profile(picture.profile))
    if picture.palette:
        set_palette(image, picture.palette)
    if picture.metadata:
        image.set_metadata(Gimp.Metadata.deserialize(picture.metadata))
    if picture.comment:
        text = picture.comment.decode(errors="replace").encode() + b"\0"
        image.attach_parasite(Gimp.Parasite.new(COMMENT, Gimp.PARASITE_PERSISTENT,
                                                memoryview(text).cast("b").tolist()))
    return image


def set_resolution(image: Any, dpi: tuple[float, float]) -> None:
    if all(Gimp.MIN_RESOLUTION <= dots <= Gimp.MAX_RESOLUTION for dots in dpi):
        image.set_resolution(*dpi)


def add_layer(image: Any, picture: Picture, name: str = "") -> None:
    """On top. A picture of another kind than the image is converted."""
    base, sample = image.get_base_type(), image.get_precision().value_nick.split("-")[0]
    if base != INDEXED:
        picture = picture.converted(("Y'" if base == GRAY else "R'G'B'") + "A" * picture.has_alpha,
                                    sample)
    layer = Gimp.Layer.new(image, name or None, picture.width, picture.height,
                           Gimp.ImageType(2 * base + picture.has_alpha), 100, Gimp.LayerMode.NORMAL)
    image.insert_layer(layer, None, 0)
    images.set_bytes(layer, picture.pixels)


def image_of(picture: Picture) -> Any:
    image = empty_image(picture)
    add_layer(image, picture)
    return image


def pixels_of(layer: Any) -> Picture:
    """With nothing but its pixels."""
    image = layer.get_image()
    sample, curve = image.get_precision().value_nick.split("-", 1)
    if sample == "u8" and curve == "linear" and not image.get_color_profile():
        sample = "u16"  # or the dark levels would run together
    model = ("R'G'B'" if layer.is_rgb() else "Y'") + "A" * layer.has_alpha()
    own = None if layer.is_indexed() else Babl.get_name(
        Babl.format_with_space(f"{model} {sample}", layer.get_format()))
    return Picture(layer.get_width(), layer.get_height(), model, sample,
                   images.get_bytes(layer, own))


def with_indices(picture: Picture, palette: bytes) -> Picture:
    """Unchanged if the palette lacks one of its colors."""
    found = palettes.to_indices(picture.converted("R'G'B'A", "u8").pixels, palette)
    if not found:
        return picture
    is_clear = palettes.CLEAR in found[1]
    return replace(picture, model="Y'" + "A" * is_clear, palette=palette,
                   pixels=palettes.with_alpha(*found) if is_clear else found[0])


def in_srgb(picture: Picture) -> Picture:
    """With the same colors to the eye, and no profile."""
    if not picture.profile:
        return picture
    if picture.palette:
        row = Picture(len(picture.palette) // 3, 1, "R'G'B'", "u8", picture.palette,
                      profile=picture.profile)
        return replace(picture, profile=b"", palette=in_srgb(row).pixels)
    image = image_of(picture)
    convert_to_srgb(image)
    pixels = pixels_of(image.get_layers()[0]).pixels
    image.delete()
    return replace(picture, profile=b"", pixels=pixels)


def convert_to_srgb(image: Any) -> None:
    profiles = Gimp.ColorProfile
    image.convert_color_profile(
        profiles.new_d65_gray_srgb_trc() if image.get_base_type() == GRAY
        else profiles.new_rgb_srgb(), Gimp.ColorRenderingIntent.RELATIVE_COLORIMETRIC, True)


@dataclass
class Page:
    image: Any
    palette: bytes = b""  # that it came with
    storage: Storage = Storage()
    layer: Any = None  # the part of the image that is meant, if not all that is seen
    slices: list[Page] = field(default_factory=list)  # of a volume, which has a layer for each

    @staticmethod
    def of_image(image: Any, storage: Storage = Storage(), palette: bytes = b"") -> Page:
        """`palette` is the file's own, where GIMP may have moved its entries."""
        if image.get_base_type() != INDEXED:
            return Page(image, b"", storage)
        palette = palette or get_palette(image)
        stored = [(layer, images.get_bytes(layer)) for layer in images.plain_layers(image)]
        image.convert_rgb()
        for layer, pixels in stored:
            # Partly transparent pixels will get no indices back, so their colors stay exact.
            is_soft = layer.has_alpha() and palettes.is_soft(pixels[1::2])
            images.set_bytes(layer, palettes.to_colors(
                pixels, layer.has_alpha(),
                palette if is_soft else palettes.make_colors_differ(palette)))
        return Page(image, palette, storage)

    @staticmethod
    def of_picture(picture: Picture) -> Page:
        apart = replace(picture, palette=palettes.make_colors_differ(picture.palette))
        return Page(image_of(apart.without_palette()), picture.palette, picture.storage)

    def to_picture(self) -> Picture:
        image, names = self.image, self.image.get_parasite_list()
        if self.layer or images.is_flat(image):
            picture = pixels_of(self.layer or image.get_layers()[0])
        else:
            seen = Gimp.Layer.new_from_visible(image, image, "")
            picture = pixels_of(seen)
            seen.delete()
        if image.get_base_type() == INDEXED:
            picture = replace(picture, palette=get_palette(image))
        elif self.palette:
            picture = with_indices(picture, self.palette)

        profile, metadata = image.get_color_profile(), image.get_metadata()
        return replace(
            picture, profile=bytes(profile.get_icc_profile()) if profile else b"",
            dpi=tuple(image.get_resolution()[1:]), storage=self.storage,
            metadata=metadata.serialize() if metadata else "",
            comment=get_parasite(image, COMMENT).split(b"\0")[0] if COMMENT in names else b"",
            chunks=tuple((name[-4:].encode(), get_parasite(image, name))
                         for name in names if name.startswith(PNG_CHUNK)))

    def restore_palette(self) -> bool:
        """Makes the image indexed with all its layers, if they fit. GIMP allows no group then."""
        layers = self.image.get_layers()
        fitted = [with_indices(pixels_of(layer), self.palette) for layer in layers]
        if any(layer.is_group() for layer in layers) or not all(part.palette for part in fitted):
            return False
        self.image.convert_indexed(Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.MONO, 2,
                                   False, False, "")
        set_palette(self.image, self.palette)
        for layer, part in zip(layers, fitted):
            images.set_bytes(layer, part.pixels if layer.has_alpha() == part.has_alpha
                             else palettes.with_alpha(part.pixels, b"\xff" * len(part.pixels)))
        return True

    def flip_signs(self) -> None:
        for layer in images.plain_layers(self.image):
            stored = replace(pixels_of(layer), pixels=images.get_bytes(layer))
            images.set_bytes(layer, stored.flip_signs(with_alpha=False).pixels)

    def as_labels(self) -> Page:
        """With the numbers that the file holds: not a palette's colors, and not moved up by half
        their range. A label of 0 is then black."""
        if self.storage.is_signed:
            self.flip_signs()
        if not self.palette or not (picture := self.to_picture()).palette:
            return self
        return Page(image_of(replace(picture, model="Y'", palette=b"", profile=b"", metadata="",
                                     pixels=picture.pixels[::picture.channels])), b"", self.storage)

    def mask(self) -> Page:
        """The selection in black and white, with the page's notes and calibration."""
        page = self.to_picture()
        return Page.of_picture(replace(
            page, model="Y'", sample="u8", palette=b"", profile=b"",
            pixels=images.get_bytes(self.image.get_selection(), "Y u8"),
            metadata=page.metadata * page.is_gray, storage=replace(self.storage, is_signed=False)))

    def crops(self) -> list[Page]:
        """One for each layer of the group of objects. None lies where the page did on a map."""
        groups = [layer for layer in self.image.get_layers() if layer.is_group()]
        storage = replace(self.storage, milliseconds=None, calibration={
            tag: value for tag, value in self.storage.calibration.items()
            if tag not in tiff.MAP_TAGS})
        return [replace(self, layer=layer, storage=storage)
                for layer in (groups[0].get_children() if groups else [])]
