"""Contour Fill, Fill Holes and Fill Outside Contour, against SciPy."""

import csv

import numpy as np
import pytest
from gi.repository import Gimp, Gio
from rig import (assert_refused, assert_region, call, new_layer, painted, read, script_fu, select,
                 selection)
from samples import BOX, RED, on_white, picture, rgb
from scipy import ndimage

NESTED = picture("........./.#######./.#.....#./.#.###.#./.#.#.#.#./.#.###.#./.#.....#./"
                 ".#######./.........") == 0


def joins(diagonal):
    return ndimage.generate_binary_structure(2, 2 if diagonal else 1)


def scene(seed):
    noise = ndimage.gaussian_filter(np.random.default_rng(seed).random((150, 200)), seed % 3 + 0.6)
    return np.abs(noise - 0.5) > noise.std() * 0.85


def fill(mask, diagonal=True):
    return ndimage.binary_fill_holes(mask, joins(not diagonal))


def pieces(mask, diagonal, keep=lambda area, piece: True):
    """The pieces that `keep` takes, and their number."""
    labels, _ = ndimage.label(mask, joins(diagonal))
    areas = np.bincount(labels.ravel())
    kept = [i + 1 for i, box in enumerate(ndimage.find_objects(labels)) if keep(areas[i + 1], box)]
    return np.isin(labels, kept), len(kept)


def sides_touched(box, shape):
    return sum((part.start == 0) + (part.stop == size) for part, size in zip(box, shape))


def check(name, mask, expected, count, **arguments):
    layer = new_layer(on_white(mask), (5, -3))
    result = call(name, layer, objects="dark", color=RED, edge="hard", **arguments)
    assert_region(result, layer, expected, count)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("diagonal", [True, False])
def test_every_method(seed, diagonal):
    mask = scene(seed)
    solids, count = pieces(fill(mask, diagonal), diagonal)
    for method in "auto", "contour-label", "external-contour":
        check("contour", mask, solids, count, method=method, diagonal_objects=diagonal)
    for method in "auto", "external-contour":
        check("outside", mask, ~solids, count, method=method, diagonal_objects=diagonal)
    for method in "auto", "contour-march":
        check("holes", mask, *pieces(solids & ~mask, not diagonal), method=method,
              diagonal_objects=diagonal)


def test_filters():
    mask = scene(1)
    solids = fill(mask)
    check("contour", mask, *pieces(solids, True, lambda area, box: 5 <= area <= 60),
          min_area=5, max_area=60)
    check("contour", mask, *pieces(solids, True, lambda _, box: not sides_touched(box, mask.shape)),
          skip_edge_objects=True)
    big, count = pieces(solids, True, lambda area, box: area >= 20)
    check("outside", mask, ~big, count, min_area=20)
    most = np.bincount(ndimage.label(solids, joins(True))[0].ravel())[1:].max()
    largest, _ = pieces(solids, True, lambda area, box: area == most)
    check("contour", mask, largest, 1, which="largest")
    check("outside", mask, ~largest, 1, which="largest")
    y, x = map(int, np.argwhere(largest)[7])
    check("contour", mask, largest, 1, which="at-point", x=x + 5, y=y - 3)
    check("outside", mask, ~largest, 1, which="at-point", x=x + 5, y=y - 3)

    mask = ~scene(0)
    check("holes", mask, *pieces(fill(mask) & ~mask, False, lambda area, box: 2 <= area <= 4),
          min_area=2, max_area=4)
    check("holes", mask, *pieces(~mask, False, lambda _, box: sides_touched(box, mask.shape) < 2),
          edge_holes=True)


def test_keeping_and_choosing_parts():
    solid, outer = fill(NESTED), picture(BOX) == 0
    moat = solid & ~outer & ~fill(NESTED & ~outer)
    check("contour", NESTED, solid & ~outer, 1, keep_contour=True)
    check("contour", NESTED, solid & (outer | ~NESTED), 1, keep_nested=True)
    check("contour", NESTED, solid & ~NESTED, 1, keep_nested=True, keep_contour=True)
    check("contour", NESTED, solid, 1, which="at-point", x=9, y=1)
    for method in "auto", "external-contour":
        check("contour", NESTED, moat, 1, which="lobe", x=7, y=-1, method=method)
    check("holes", NESTED, moat, 1, which="at-point", x=7, y=-1)
    check("holes", NESTED, solid & ~NESTED & ~moat, 1, which="at-point", x=8, y=0)


def test_chain_code_that_crosses_itself():
    check("contour", np.zeros((5, 5), bool), picture("#...#/##.##/#####/##.##/#...#") == 0, 1,
          which="chain-code", x=5, y=-3, chain_code="7777 2222 5555 2222")


@pytest.mark.parametrize("name, arguments, words", [
    ("contour", {"which": "chain-code", "chain_code": "0066"}, "does not close"),
    ("contour", {"which": "chain-code", "chain_code": "06x"}, '"x" at position 3'),
    ("contour", {"which": "chain-code", "chain_code": "0" * (1 + 2**24)}, "longer than the limit"),
    ("contour", {"which": "at-point"}, "no object at or around"),
    ("contour", {"which": "lobe"}, "No object encloses"),
    ("contour", {"which": "lobe", "x": 1, "y": 1}, "on a contour"),
    ("outside", {"which": "at-point", "x": 9}, "off the layer"),
    ("holes", {"which": "at-point"}, "no hole or object"),
    ("contour", {"min_area": 5, "max_area": 4}, "min-area, 5.*max-area, 4"),
    ("holes", {"min_area": 5, "max_area": 4}, "min-area, 5.*max-area, 4")], ids=range(10))
def test_bad_input(name, arguments, words):
    assert_refused(words, name, new_layer(picture(BOX)), **arguments)


@pytest.mark.parametrize("kind", ["silhouette", "mask", "cut-out"])
def test_defaults_find_the_objects(kind):
    ring = picture(BOX)
    layer = new_layer({"silhouette": ring, "mask": 255 - ring,
                       "cut-out": np.dstack([np.full_like(ring, 255), 255 - ring])}[kind])
    areas = [call(name, layer, output="none").area for name in ("contour", "holes", "outside")]
    assert areas == [49, 25, 32]
    call("holes", layer)
    assert (read(layer)[1:8, 1:8] == read(layer)[1, 1]).all()


def test_objects_by_color_and_threshold():
    levels = np.where(picture(BOX) == 0, 128, 255).astype(np.uint8)
    layer = new_layer(rgb(levels))
    assert call("holes", layer, objects="dark", output="none").area == 0
    assert call("holes", layer, objects="dark", threshold=129, output="none").area == 25
    assert call("holes", layer, objects="color", object_color=(140,) * 3, output="none").area == 25


def test_surrounding_color_is_the_nearest():
    mask = ~scene(2)
    mask[20:140, 30:190] = False
    mask[19, 29:191] = mask[140, 29:191] = mask[19:141, 29] = mask[19:141, 190] = True
    y, x = np.indices(mask.shape)
    layer = new_layer((np.dstack([y, x, x * 0, x * 0 + 255]) * mask[..., None]).astype(np.uint8))
    call("holes", layer, objects="opaque")
    holes, result = fill(mask) & ~mask, read(layer).astype(int)
    assert mask[result[..., 0], result[..., 1]][holes].all()
    np.testing.assert_allclose(np.hypot(result[..., 0] - y, result[..., 1] - x)[holes],
                               ndimage.distance_transform_edt(~mask)[holes])


def test_the_selection_as_objects():
    for name, arguments in [("holes-in-selection", {}),
                            ("holes", {"objects": "selection", "output": "selection",
                                       "selection_mode": "add"}), ("holes", None)]:
        layer = new_layer(on_white(np.zeros((150, 200), bool)))
        image = layer.get_image()
        select(image, ~scene(1))
        call(name, image.get_selection() if arguments is None else layer, **(arguments or {}))
        np.testing.assert_array_equal(selection(image), fill(~scene(1)) * 255)

    select(image, scene(2))
    result = call("outside", layer, objects="selection", color=RED, edge="hard")
    assert_region(result, layer, ~fill(scene(2)))
    np.testing.assert_array_equal(selection(image), scene(2) * 255)
    assert not Gimp.Selection.is_empty(image)


def test_selection_clips_area_and_count():
    layer = new_layer(rgb(picture("......./.#####./.#.#.#./.#####./.......")))
    layer.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 3, 5)
    result = call("holes", layer, color=RED)
    assert (result.area, result.count, painted(layer).sum()) == (1, 1, 1)


def report_of(layer, path, **arguments):
    call("contour", layer, report=Gio.File.new_for_path(str(path)), **arguments)
    with open(path, newline="") as file:
        return [{key: float(value) for key, value in row.items()} for row in csv.DictReader(file)]


@pytest.mark.parametrize("mask", [scene(0), ~scene(2), NESTED], ids=range(3))
def test_report_equals_scipy(mask, tmp_path):
    layer = new_layer(on_white(mask), (5, -3))
    layer.get_image().set_resolution(254, 127)
    rows = report_of(layer, tmp_path / "report.csv", objects="dark")
    labels, count = ndimage.label(mask, joins(True))
    around = np.zeros_like(labels)
    assert len(rows) == count

    for number, (row, box) in enumerate(zip(rows, ndimage.find_objects(labels)), 1):
        own = labels[box] == number
        solid = fill(own)
        framed = np.pad(solid, 1)
        y, x = ndimage.center_of_mass(own)
        assert row == pytest.approx(dict(
            id=number, parent=around[box][own][0], area=own.sum(), filled_area=solid.sum(),
            holes=ndimage.label(solid & ~own)[1],
            perimeter=np.diff(framed, axis=0).sum() + np.diff(framed, axis=1).sum(),
            x=box[1].start + 5, y=box[0].start - 3, width=own.shape[1], height=own.shape[0],
            centroid_x=x + box[1].start + 5, centroid_y=y + box[0].start - 3,
            touches_edge=float(sides_touched(box, mask.shape) > 0),
            filled_area_mm2=solid.sum() * 0.02), abs=1e-6)
        around[box][solid] = number


def test_true_area(tmp_path):
    layer = new_layer(picture("........../.####.###./.####.#.#./......###./.........."))
    rows = report_of(layer, tmp_path / "report.csv")
    assert [(r["area"], r["holes"], r["filled_area"]) for r in rows] == [(8, 0, 8), (8, 1, 9)]
    assert report_of(layer, tmp_path / "report.csv", min_area=99) == []


def test_unwritable_report(tmp_path):
    for path, words in (tmp_path / "no" / "r.csv", "cannot be written"), (tmp_path, "'report'"):
        assert_refused(words, "contour", new_layer(picture(BOX)),
                       report=Gio.File.new_for_path(str(path)))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["contour", "holes", "outside"])
def test_from_script_fu(name, tmp_path):
    mask = scene(0)
    layer = new_layer(on_white(mask))
    solids, count = pieces(fill(mask), True)
    expected, count = {"contour": (solids, count), "outside": (~solids, count),
                       "holes": pieces(solids & ~mask, False)}[name]
    report = f'#:report "{tmp_path}/r.csv"' if name == "contour" else ""
    script_fu(f"""
      (let ((result (plug-in-region-fill-{name} #:run-mode RUN-NONINTERACTIVE {report}
                      #:image {layer.get_image().get_id()} #:drawables (vector {layer.get_id()})
                      #:objects "dark" #:paint "color" #:color "red")))
        (if (not (and (= (car result) {expected.sum()}) (= (cadr result) {count})))
            (error "wrong result" result)))""")
    np.testing.assert_array_equal(painted(layer), expected)
    if report:
        rows = (tmp_path / "r.csv").read_text().splitlines()
        assert len(rows) == 1 + pieces(mask, True)[1]
