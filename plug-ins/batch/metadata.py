"""Moves Exif, XMP and IPTC data in and out of files, with the GExiv2 that GIMP brings. The data is
kept as GIMP serializes it."""

import contextlib
import re
from pathlib import Path

from gi.repository import Gimp, Gio, GLib
from picture import Picture

# These say how the file is stored, or are written by GIMP.
OWN_TAGS = re.compile(
    r"Exif\.(Thumbnail|Image\d|SubImage)|Exif\.Image\.(?!Artist|Copyright|Make|Model$|ImageDesc)"
    r"|Exif\.Photo\.(Pixel|ColorSpace)|Xmp\.(GIMP|xmpMM|tiff|xmp\.(Modify|Metadata|CreatorTool))"
    r"|Xmp\.dc\.[Ff]ormat")
# In a TIFF, Exif's first group is the page's own directory, so only tags that describe the picture
# are handed on. The other groups here would become pages.
NOT_HANDED_ON = re.compile(
    r'<tag name="Exif\.(Thumbnail|Image\d|SubImage|Image\.(?!Artist|Copyright|DateTime|Document'
    r'|HostComputer|ImageDescription|Make|Model"|Rating|Software)).*?</tag>', re.S)


def families(metadata: str) -> list[str]:
    """Those of the three in which it says something of the picture."""
    tags = [tag for tag in re.findall(r'<tag name="([^"]+)"', metadata) if not OWN_TAGS.match(tag)]
    return [family for family in ("Exif", "XMP", "IPTC")
            if any(tag.startswith(family.capitalize()) for tag in tags)]


def read(path: Path) -> str:
    try:
        return str(Gimp.Metadata.load_from_file(Gio.File.new_for_path(str(path))).serialize())
    except GLib.Error:
        return ""


def write(path: Path, mime_type: str, picture: Picture) -> None:
    """Adds the picture's to a file. If that fails, reading the file back shows it."""
    if not families(picture.metadata):
        return
    data = Gimp.Metadata.deserialize(NOT_HANDED_ON.sub("", picture.metadata))
    file, flags = Gio.File.new_for_path(str(path)), Gimp.MetadataSaveFlags
    # It would only be asked for a thumbnail.
    image = Gimp.Image.new(1, 1, Gimp.ImageBaseType.RGB)
    with contextlib.suppress(GLib.Error):
        merged = image.metadata_save_filter(mime_type, data, flags.EXIF | flags.XMP | flags.IPTC,
                                            file)
        merged.set_pixel_size(picture.width, picture.height)
        merged.save_to_file(file)
    image.delete()
