"""Writes the pages of one result, inside GIMP, and finds out what their format cannot keep."""

import re
import struct
from pathlib import Path
from typing import Any

import images
import pdf
import tiff
from gi.repository import Gimp, Gio
from pages import ANIMATIONS, Page

# GIMP gives this to a file that states no resolution.
NO_RESOLUTION = 72
LOSSY = ".jpg", ".jpeg", ".jpe"
EXPORTERS = {".avif": "heif-av1", ".bmp": "bmp", ".gif": "gif", ".heic": "heif", ".heif": "heif",
             ".jxl": "jpegxl", ".png": "png", ".psd": "psd", ".tif": "tiff", ".tiff": "tiff",
             ".webp": "webp", **dict.fromkeys(LOSSY, "jpeg")}
# What we ask of any exporter that has the option. Other programs would take a TIFF's thumbnail for
# one more page.
OPTIONS = {"exif": True, "xmp": True, "iptc": True, "comment": True, "thumbnail": False,
           "lossless": True, "transparent": True, "bkgd": False}
# These say how the file is stored, or are written by GIMP.
OWN_TAGS = re.compile(
    r"Exif\.(Thumbnail|Image\d|SubImage)|Exif\.Image\.(?!Artist|Copyright|Make|Model|ImageDesc)"
    r"|Exif\.Photo\.(Pixel|ColorSpace)|Xmp\.(GIMP|xmpMM|tiff|xmp\.(Modify|Metadata|CreatorTool))"
    r"|Xmp\.dc\.[Ff]ormat")


def find_exporter(suffix: str) -> Any:
    """The procedure for a format that has options; None for any other."""
    name = f"file-{EXPORTERS.get(suffix.lower(), suffix.lower()[1:])}-export"
    is_known = suffix.lower() in EXPORTERS and Gimp.get_pdb().procedure_exists(name)
    return Gimp.get_pdb().lookup_procedure(name) if is_known else None


def save(image: Any, path: Path, **options: Any) -> None:
    path.unlink(missing_ok=True)
    file = Gio.File.new_for_path(str(path))
    exporter = find_exporter(path.suffix)
    if exporter:
        config = exporter.create_config()
        config.set_properties(image=image, file=file)
        options = {**OPTIONS, "color-profile": image.get_color_profile() is not None,
                   "bit-depth": 8 if image.get_precision() < Gimp.Precision.U16_LINEAR else 16,
                   **options}
        for spec in exporter.get_arguments():
            name = spec.name.removeprefix("include-").removeprefix("save-")
            if name in options:
                config.set_property(spec.name, min(options[name], spec.maximum)
                                    if name == "bit-depth" else options[name])
        is_saved = exporter.run(config).index(0) == Gimp.PDBStatusType.SUCCESS
    else:
        is_saved = Gimp.file_save(images.BATCH, image, file)
    if not is_saved or not path.exists():
        raise ValueError(f"GIMP cannot write the image as {path.suffix or 'a name with no type'}")


def set_plays(animation: Path, plays: int) -> None:
    """GIMP writes an animation that runs once or for ever. A GIF counts the repeats."""
    data = bytearray(animation.read_bytes())
    mark, skip, count = (b"NETSCAPE2.0", 13, plays - 1) if data.startswith(b"GIF") else (
        b"ANIM", 12, plays)
    if plays > 1 and mark in data:
        struct.pack_into("<H", data, data.index(mark) + skip, min(count, 0xffff))
        animation.write_bytes(data)


def traits_of(image: Any) -> dict[str, Any]:
    """What a format may fail to keep, by the words for it. Only what the image has is listed."""
    profile, metadata = image.get_color_profile(), image.get_metadata()
    tags = re.findall(r'<tag name="([^"]+)"', metadata.serialize() if metadata else "")
    dpi = tuple(round(value) for value in image.get_resolution()[1:])
    traits = {
        "color profile": profile and "built-in" not in profile.get_label() and profile.get_label(),
        "resolution": dpi != (NO_RESOLUTION,) * 2 and dpi,
        "bit depth": image.get_precision() >= Gimp.Precision.U16_LINEAR
        and image.get_precision().value_nick.split("-")[0],
        "palette": images.get_colormap(image),
        "comment": "gimp-comment" in image.get_parasite_list(),
        **{f"{family} data": any(tag.startswith(family.capitalize()) and not OWN_TAGS.match(tag)
                                 for tag in tags) for family in ("Exif", "XMP", "IPTC")}}
    return {name: value for name, value in traits.items() if value}


class Prober:
    """Writes a corner of an image and reads it back, once for each kind of image."""

    def __init__(self) -> None:
        self.known: dict[str, list[str]] = {}

    def find_losses(self, image: Any, path: Path) -> list[str]:
        traits = traits_of(image)
        is_clear = images.has_transparency(image)
        key = repr((path.suffix, image.get_base_type(), traits, is_clear))
        if key not in self.known:
            self.known[key] = self.probe(image, traits, is_clear, path)
        return self.known[key]

    @staticmethod
    def probe(image: Any, traits: dict[str, Any], is_clear: bool, path: Path) -> list[str]:
        if not traits and not is_clear:
            return []
        corner = image.duplicate()
        corner.crop(min(16, image.get_width()), min(16, image.get_height()), 0, 0)
        if is_clear:
            corner.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 8, 8)
            images.as_seen(corner).edit_clear()
        save(corner, path)
        corner.delete()
        try:
            back = images.load(path, path.parent)
        except ValueError:  # GIMP writes a few formats that it cannot read
            return list(traits)
        kept = traits_of(back)
        losses = [name for name, value in traits.items() if kept.get(name) != value
                  and not (name == "palette" and kept.get(name, b"").startswith(value))]
        if is_clear and not images.has_transparency(back):
            losses.append("transparency")
        back.delete()
        return losses


prober = Prober()


class Writer:
    """Makes one file of all pages if `joins` says so, and else a file for each."""

    def __init__(self, folder: Path, suffix: str, joins: bool) -> None:
        self.folder, self.suffix, self.joins = folder, suffix.lower(), joins
        self.files = [folder / ("joined" + suffix)] if joins else []
        self.losses: list[str] = []
        self.tiff = tiff.Writer(self.files[0]) if joins and self.suffix in images.TIFF else None
        self.pdf: pdf.Writer | None = None
        self.animation: Any = None

    def add(self, page: Page) -> None:
        image = page.image
        path = self.folder / f"page-{len(self.files)}{self.suffix}"
        if page.milliseconds is not None and not (self.joins and self.suffix in ANIMATIONS):
            self.losses.append("timing of the frames")
        if self.suffix == ".pdf":
            self.add_to_pdf(image, path)
            return

        losses = prober.find_losses(image, path)
        self.losses += losses + ["exact pixels, which JPEG rounds"] * (self.suffix in LOSSY)
        if self.suffix == ".gif":
            self.losses += ["soft transparency"] * bool(
                images.get_alpha(image).translate(None, b"\0\xff"))
            self.losses += ["colors beyond 255"] * images.has_many_colors(image)
        if "color profile" in losses and image.get_base_type() == Gimp.ImageBaseType.RGB:
            # A file with no profile is taken for sRGB, so the colors then look as they did.
            image.convert_color_profile(Gimp.ColorProfile.new_rgb_srgb(),
                                        Gimp.ColorRenderingIntent.RELATIVE_COLORIMETRIC, True)

        if self.joins and not self.tiff:
            self.add_frame(page)
            return
        save(image, path, **({"quality": 0.95} if self.suffix in LOSSY else {}))
        if self.tiff:
            self.tiff.add(path)
        else:
            self.files.append(path)

    def add_to_pdf(self, image: Any, path: Path) -> None:
        if not self.pdf:
            self.files = [path]
            self.pdf = pdf.Writer(path)
        self.losses += [name for name in traits_of(image)
                        if name not in ("color profile", "resolution")]
        is_gray = image.get_base_type() == Gimp.ImageBaseType.GRAY
        layer, profile = images.as_seen(image), image.get_color_profile()
        self.pdf.add((image.get_width(), image.get_height()), image.get_resolution()[1:],
                     images.get_own_bytes(layer, "Y' u8" if is_gray else "R'G'B' u8"),
                     images.get_alpha(image) if images.has_transparency(image) else None,
                     profile and bytes(profile.get_icc_profile()))

    def add_frame(self, page: Page) -> None:
        image = page.image
        size = image.get_width(), image.get_height()
        if self.animation is None:
            self.animation = images.new_like(image, *size)
        if size != (self.animation.get_width(), self.animation.get_height()):
            raise ValueError(f"its pages differ in size, which {self.suffix} cannot hold")
        if self.animation.get_base_type() != Gimp.ImageBaseType.RGB and (
                images.get_colormap(image) != images.get_colormap(self.animation)
                or image.get_base_type() != self.animation.get_base_type()):
            self.animation.convert_rgb()
        frame = Gimp.Layer.new_from_drawable(images.as_seen(image), self.animation)
        delay = 1000 if page.milliseconds is None else page.milliseconds
        frame.set_name(f"{len(self.animation.get_layers()) + 1} ({delay}ms) (replace)")
        self.animation.insert_layer(frame, None, 0)

    def close(self, plays: int) -> list[Path]:
        if self.pdf:
            self.pdf.close()
        if self.animation:
            save(self.animation, self.files[0], **{"as-animation": True, "animation": True,
                                                   "loop": plays != 1, "minimize-size": False})
            set_plays(self.files[0], plays)
        return self.files
