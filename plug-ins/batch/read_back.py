"""Reads a file that was just written, and finds out what it holds of the result."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import compare
import containers
import images
import metadata
import pages
import pdf
import png
from compare import Differs
from gi.repository import Gimp
from page import Page, in_srgb
from picture import Picture

# These keep every pixel, so a difference is a fault.
EXACT = ".bmp", ".pdf", ".png", ".tif", ".tiff", ".webp", ".xcf"
JPEG = ".jpg", ".jpeg", ".jpe"
# Poppler multiplies by the alpha in 8 bits, and has its own way to apply a profile.
PDF_SLACK, PDF_PROFILE_SLACK = 1, 4


def pictures_in(path: Path, found: containers.Container) -> Iterator[Picture]:
    if found.kind == ".png":
        yield replace(png.read(path), metadata=metadata.read(path))
    elif found.kind == ".tif":
        for file, entry in pages.each_tiff_file(path, path.parent, found):
            yield pages.read_tiff(file, entry)
    elif found.kind == ".pdf":
        for number in range(found.pages):
            yield pdf.render(path, number, on_white=False)[0]
    else:
        # Comparing the pixels shows whether the file is whole.
        for page in pages.each_page(path, path.parent, replace(found, kind=found.kind or "any")):
            yield page.to_picture()
            page.image.delete()


def compare_page(result: Picture, back: Picture, suffix: str) -> list[str]:
    slack = 0
    if suffix == ".pdf":
        # Poppler gives no profile. That it is there shows in the colors.
        slack = PDF_PROFILE_SLACK if result.profile else PDF_SLACK * result.has_alpha
        result = in_srgb(result)
    losses = compare.lost_properties(result, back)
    if "color profile" in losses and result.profile:
        return losses  # The numbers now mean other colors, so the file is written again.
    return losses + [name + ", which JPEG rounds" * (name == "exact pixels" and suffix in JPEG)
                     for name in compare.compare_pixels(result, back, slack, suffix not in EXACT)]


def check(path: Path, results: Iterable[Picture], count: int, plays: int) -> list[str]:
    """What the file lacks of `count` pages. Raises ValueError if it does not hold them."""
    before = set(Gimp.get_images())
    found = containers.survey(path)
    if found.pages != count:
        raise Differs(f"it has {found.pages} pages in place of {count}")
    losses = ["number of plays"] * (count > 1 and found.kind in pages.ANIMATIONS
                                    and found.plays != plays)
    for result, back in zip(results, pictures_in(path, found)):
        losses += compare_page(result, back, path.suffix.lower())
    for image in set(Gimp.get_images()) - before:
        image.delete()
    return losses


def parts_of(image: Any, is_exact: bool) -> dict[str, Any]:
    """What a layered file holds besides the picture that is seen."""
    layers = images.plain_layers(image)
    describe = images.fingerprint if is_exact else len
    return {"layers": describe(layers), "extra channels": describe(image.get_channels()),
            "paths": [len(path.get_strokes()) for path in image.get_paths()],
            "selection": is_exact and images.fingerprint([image.get_selection()])}


def check_layers(path: Path, page: Page) -> list[str]:
    """The same for a file that holds the layers of one image."""
    back, is_exact = images.load(path, path.parent), ".xcf" in path.name.lower()
    given, kept = parts_of(page.image, is_exact), parts_of(back, is_exact)
    losses = [name for name in given if given[name] != kept[name]]
    if is_exact and losses:
        raise Differs(f"it differs from the result in its {losses[0]}")
    losses += compare_page(page.to_picture(), Page(back).to_picture(), path.suffix.lower())
    back.delete()
    return losses
