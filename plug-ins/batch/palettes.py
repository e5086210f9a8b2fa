"""Turns the indices of a palette into colors, and back. GIMP's own conversions move the entries of
a palette that has a color profile, and cannot tell two entries of one color apart."""

from __future__ import annotations

import sys

CLEAR, OPAQUE = 0, 255


def entries(palette: bytes) -> list[bytes]:
    return [palette[at:at + 3] for at in range(0, len(palette), 3)]


def make_colors_differ(palette: bytes) -> bytes:
    """Moves each repeated color a little, so that a color tells its index."""
    taken = {int.from_bytes(entry, "big") for entry in entries(palette)}
    colors: dict[int, None] = {}
    for entry in entries(palette):
        color = int.from_bytes(entry, "big")
        if color in colors:
            # A step in blue, then green, then red, and so on.
            color = next(near for step in range(512) if (near := color ^ (
                step & 7 | (step >> 3 & 7) << 8 | step >> 6 << 16)) not in taken)
            taken.add(color)
        colors[color] = None
    return b"".join(color.to_bytes(3, "big") for color in colors)


def to_colors(pixels: bytes, has_alpha: bool, palette: bytes) -> bytes:
    indices, step = pixels[::1 + has_alpha], 3 + has_alpha
    colors = bytearray(step * len(indices))
    for channel in range(3):
        colors[channel::step] = indices.translate(palette[channel::3].ljust(256, b"\0"))
    if has_alpha:
        colors[3::4] = pixels[1::2]
    return bytes(colors)


def is_soft(alpha: bytes) -> bool:
    return bool(alpha.translate(None, bytes([CLEAR, OPAQUE])))


def with_alpha(indices: bytes, alpha: bytes) -> bytes:
    pixels = bytearray(2 * len(indices))
    pixels[0::2], pixels[1::2] = indices, alpha
    return bytes(pixels)


def to_indices(rgba: bytes, palette: bytes) -> tuple[bytes, bytes] | None:
    """The indices and the alpha of pixels whose colors came from `make_colors_differ`. None if some
    pixel is of another color, or is partly transparent."""
    alpha, pixels = rgba[3::4], memoryview(rgba).cast("I")
    if is_soft(alpha):
        return None
    apart = make_colors_differ(palette)
    # Where green alone tells the index, as in any gray palette, this is far quicker.
    guess = rgba[1::4].translate(bytes(max(apart[1::3].find(green), 0) for green in range(256)))
    if to_colors(with_alpha(guess, alpha), True, apart) == rgba:
        return guess, alpha

    known = {color: index for index, color in enumerate(entries(apart))}
    indices = {}
    for pixel in set(pixels):
        color = pixel.to_bytes(4, sys.byteorder)
        if color[:3] not in known and color[3] == OPAQUE:
            return None
        indices[pixel] = known.get(color[:3], 0)
    return bytes(map(indices.__getitem__, pixels)), alpha


def give_clear_pixels_an_entry(pixels: bytes, palette: bytes) -> tuple[bytes, bytes, bytes] | None:
    """For a file that has an alpha for each entry, and none for each pixel. Returns the indices,
    the palette and the alpha of its entries, or None if all 256 are needed for opaque pixels."""
    pairs = memoryview(pixels).cast("H")
    used = {pair: pair.to_bytes(2, sys.byteorder) for pair in set(pairs)}
    opaque = {index for index, alpha in used.values() if alpha == OPAQUE}
    moved = {pair for pair, (index, alpha) in used.items() if alpha != OPAQUE and index in opaque}
    clear = {index for index, _ in used.values()} - opaque
    spare = next((index for index in (*clear, *range(len(palette) // 3, 256), *range(256))
                  if index not in opaque), None)
    if spare is None and moved:
        return None
    indices = {pair: spare or 0 if pair in moved else index for pair, (index, _) in used.items()}
    clear = set(indices.values()) - opaque
    alphas = bytes(CLEAR if index in clear else OPAQUE
                   for index in range(max(clear, default=-1) + 1))
    return bytes(map(indices.__getitem__, pairs)), palette.ljust(3 * len(alphas), b"\0"), alphas
