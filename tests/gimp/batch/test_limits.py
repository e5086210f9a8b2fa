"""Runs under a cap on the plug-in's memory."""

import numpy as np
from gi.repository import Gimp
from rig import assert_refused, call, new_layer, wrapped

CAP = "ulimit -d 120000; exec"


def big_layer():
    image = Gimp.Image.new(8000, 8000, Gimp.ImageBaseType.GRAY)
    layer = Gimp.Layer.new(image, "big", 8000, 8000, Gimp.ImageType.GRAY_IMAGE, 100,
                           Gimp.LayerMode.NORMAL)
    image.insert_layer(layer, None, 0)
    layer.fill(Gimp.FillType.WHITE)
    return layer


def test_too_little_memory_is_a_clean_error():
    layer = big_layer()
    with wrapped("flats", CAP):
        assert_refused("not enough memory", "flats", layer)
    with wrapped("seed", CAP):
        assert_refused("not enough memory", "seed", layer, method="pixel-stack")
        assert call("seed", layer).area == 64e6


def test_text_past_the_limits_is_refused():
    layer = new_layer(np.zeros((3, 3), np.uint8))
    with wrapped("seed", CAP):
        assert call("seed", layer, more_seeds="1,1 " * 100000).count == 1
        assert_refused("at most 16777216 bytes", "seed", layer, more_seeds="1,1 " * (1 + 2**22))
    with wrapped("contour", CAP):
        assert_refused("longer than the limit", "contour", layer, which="chain-code",
                       chain_code="04" * (1 + 2**23))
