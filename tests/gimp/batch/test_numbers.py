"""The layer of numbers: each lies on its own object, and none on another number."""

import numpy as np
import pytest
from rig import call, new_layer, read
from samples import on_white
from scipy import ndimage

Y, X = np.indices((400, 400))
R = np.hypot(X - 200, Y - 200)


def numbers_on(pixels, **arguments):
    """The numbers' pixels, labeled from 1."""
    layer = call("contour", new_layer(pixels), number_objects=True, output="none", **arguments).item
    return ndimage.label(read(layer)[..., -1], np.ones((3, 3)))


@pytest.mark.parametrize("objects", [
    (abs(R - 120) < 25) & (X < 260),
    (abs(R - 120) < 25) & (X < 260) | (R < 40),
    (R < 190) & (R % 48 > 16)], ids=["a C", "a disc in a C", "rings"])
def test_each_number_lies_within_its_object(objects):
    labels, n_objects = ndimage.label(objects)
    numbers, count = numbers_on(on_white(objects))
    under = [np.unique(labels[numbers == number + 1]).tolist() for number in range(count)]
    assert sorted(under) == [[label + 1] for label in range(n_objects)]


def test_labels_that_touch_have_their_own_numbers():
    labels = np.where(R < 180, 1 + R // 45, 0).astype(np.uint8)
    numbers, count = numbers_on(labels, objects="labels")
    under = [np.unique(labels[numbers == number + 1]).tolist() for number in range(count)]
    assert sorted(under) == [[1], [2], [3], [4]]


@pytest.mark.parametrize("arguments", [
    dict(which="largest"), dict(which="lobe", x=200, y=200), dict(split_touching=True), dict(gap=4),
    dict(which="chain-code", x=150, y=150, chain_code="".join(way * 99 for way in "0642"))])
def test_every_way_to_choose_an_object_numbers_it(arguments):
    numbers, count = numbers_on(on_white(abs(R - 120) < 25), **arguments)
    assert count == 1 and R[numbers > 0].max() < 145


def test_thin_rings_have_their_numbers_apart():
    rings = (R > 60) & (R < 114) & (R % 6 < 2)
    labels, n_rings = ndimage.label(rings, np.ones((3, 3)))
    numbers, count = numbers_on(on_white(rings))
    assert count == n_rings == 9

    nearest = labels[tuple(ndimage.distance_transform_edt(~rings, return_indices=True)[1])]
    middles = [nearest[(rows.start + rows.stop) // 2, (columns.start + columns.stop) // 2]
               for rows, columns in ndimage.find_objects(numbers)]
    assert sorted(middles) == list(range(1, 10))


def test_a_number_with_no_room_is_left_out():
    specks = np.zeros((400, 400), bool)
    specks[100, [100, 104, 300]] = True
    boxes = ndimage.find_objects(numbers_on(on_white(specks))[0])
    middles = sorted((columns.start + columns.stop) / 2 for _, columns in boxes)
    np.testing.assert_allclose(middles, [100.5, 300.5], atol=1)
