"""The rivals that are GIMP's own. rivals.py starts this, and gives it the address to answer at."""

import contextlib
import sys
from multiprocessing.connection import Client
from pathlib import Path

from gi.repository import Gimp

sys.path.append(str(Path(__file__).parents[1] / "gimp"))
from filters import set_properties  # noqa: E402
from rig import color, new_layer, read  # noqa: E402


def bucket_fill(layer, seeds, paint):
    Gimp.context_set_foreground(color(paint))
    for y, x in seeds:
        layer.edit_bucket_fill(Gimp.FillType.FOREGROUND, x, y)


def color_to_alpha(layer, seeds, paper):
    layer.merge_filter(set_properties(Gimp.DrawableFilter.new(layer, "gegl:color-to-alpha", ""),
                                      color=paper))


with Client(sys.argv[1]) as caller, contextlib.suppress(EOFError, ConnectionError):
    while True:
        name, pixels, *arguments = caller.recv()
        layer = new_layer(pixels)
        layer.add_alpha()
        {"bucket_fill": bucket_fill, "color_to_alpha": color_to_alpha}[name](layer, *arguments)
        caller.send(read(layer))
        layer.get_image().delete()
