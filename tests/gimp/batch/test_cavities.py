"""Fill Cavities in Layer Stack, against SciPy."""

import numpy as np
import pytest
from gi.repository import Gimp
from rig import add_layer, assert_refused, call, read
from scipy import ndimage


def stack(volume, parent_name=None):
    """White objects on black, the first slice on top."""
    image = Gimp.Image.new(volume.shape[2], volume.shape[1], Gimp.ImageBaseType.GRAY)
    group = Gimp.GroupLayer.new(image, parent_name) if parent_name else None
    if group:
        image.insert_layer(group, None, 0)
    return [add_layer(image, cut.astype(np.uint8) * 255, parent=group, position=z)
            for z, cut in enumerate(volume)]


def hollow_box():
    volume = np.zeros((5, 7, 7), bool)
    volume[:, 1:6, 1:6] = True
    volume[1:4, 2:5, 2:5] = False
    return volume


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("diagonal", [True, False])
def test_equals_scipy(seed, diagonal):
    dice = np.random.default_rng(seed)
    noise = ndimage.gaussian_filter(dice.random((12, 40, 75)), seed % 2 * 0.8)
    volume = noise > np.quantile(noise, 0.27 if diagonal else 0.1)
    joins = ndimage.generate_binary_structure(3, 1 if diagonal else 3)
    solid = ndimage.binary_fill_holes(volume, joins)
    labels, count = ndimage.label(solid & ~volume, joins)
    sizes = np.bincount(labels.ravel())[1:]
    layers = stack(volume)
    shuffled = [layers[z] for z in dice.permutation(len(layers))]
    objects = {"objects": "light", "diagonal_objects": diagonal}

    some = call("cavities", shuffled, output="none", min_area=2, max_area=5, **objects)
    sizes = sizes[(sizes >= 2) & (sizes <= 5)]
    assert (some.area, some.count) == (sizes.sum(), len(sizes))

    result = call("cavities", shuffled, **objects)
    surface = sum(np.diff(np.pad(solid, 1), axis=axis).sum() for axis in range(3))
    assert (result.area, result.count, result.surface) == ((labels > 0).sum(), count, surface)
    assert count > 0
    np.testing.assert_array_equal([read(layer) for layer in layers], solid * 255)


def test_a_tube_open_at_one_end_stays_open():
    volume = hollow_box()
    assert call("cavities", stack(volume)).area == 27
    volume[4, 3, 3] = False
    assert call("cavities", stack(volume)).area == 0


def test_layers_are_placed_by_image_coordinates():
    layers = stack(hollow_box())
    layers[2].resize(5, 5, -1, -1)
    layers[0].resize(80, 9, 70, 2)
    result = call("cavities", layers, objects="light", color=(99, 99, 99))
    assert (result.area, result.x, result.y, result.width) == (27, 2, 2, 3)
    assert (read(layers[2])[1:4, 1:4] == 99).all()


def test_a_group_stands_for_its_layers():
    assert call("cavities", stack(hollow_box(), "scan")[0].get_parent()).area == 27


def test_one_locked_slice_stops_all():
    layers = stack(hollow_box())
    layers[3].set_lock_content(True)
    assert_refused("locked", "cavities", layers)


def test_the_selection_clips_area_and_count():
    layers = stack(np.concatenate([hollow_box()] * 2, axis=2))
    layers[0].get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 4, 7)
    result = call("cavities", layers)
    assert (result.area, result.count) == (18, 1)
