"""Contour Fill's shape columns, labels, splitting, scale and numbers."""

import art
import numpy as np
import pytest
from filters import merge
from gi.repository import Gio
from rig import add_layer, assert_refused, call, new_layer, painted, read, select
from samples import RED, WHITE, from_cairo, on_white, over
from scipy import ndimage
from shapes import discs, expected_row, in_raster_order, report, turned
from skimage import measure

WASHERS = over(from_cairo(art.washers()), WHITE)


def blots(seed, sigma, shape=(140, 150)):
    dice = np.random.default_rng(seed)
    return ndimage.gaussian_filter(dice.random(shape), sigma), dice


def assert_rows(table, objects, lightness, diagonal):
    assert len(table["id"]) == len(objects) > 3
    for i, own in enumerate(objects):
        for name, value in expected_row(own, lightness, diagonal).items():
            off = table[name][i] - value
            assert abs((off + 90) % 180 - 90 if name == "angle" else off) < 1e-4, (i, name, value)


@pytest.mark.parametrize("diagonal", [True, False])
@pytest.mark.parametrize("sigma", [0.9, 2, 3])
def test_each_column_equals_scikit_images(sigma, diagonal):
    field, dice = blots(1, sigma, (70, 80) if sigma < 1 else (140, 150))
    mask = field > np.quantile(field, 0.5)
    mask[20:60, 20:60] = np.hypot(*np.mgrid[-20:20, -20:20]) // 3 % 2
    levels = (mask * 128 + dice.integers(0, 128, mask.shape)).astype(np.uint8)
    _, table = report(new_layer(levels), objects="light", measure_shape=True,
                      diagonal_objects=diagonal)
    assert table["parent"].any()
    assert_rows(table, in_raster_order(measure.label(mask, connectivity=1 + diagonal)), levels,
                diagonal)


@pytest.mark.parametrize("diagonal", [True, False])
@pytest.mark.parametrize("dtype", ["uint8", "uint16", "float32"])
def test_labels_that_touch(dtype, diagonal):
    field, _ = blots(2, 2.5, (135, 70))
    labels = (np.argsort(field.ravel()).argsort().reshape(field.shape) * 5 // field.size)
    labels[:6, :6] = np.indices((6, 6)).sum(axis=0) % 2 + 1
    values = {"uint8": labels, "uint16": np.where(labels > 2, labels + 40000, labels),
              "float32": labels / 1e4}[dtype].astype(dtype)
    layer = new_layer(values)
    result, table = report(layer, objects="labels", measure_shape=True, diagonal_objects=diagonal)
    objects = in_raster_order(measure.label(labels, connectivity=1 + diagonal))
    top = np.iinfo(dtype).max if dtype != "float32" else 1
    assert_rows(table, objects, values.astype(float) * 255 / top, diagonal)

    background = ndimage.generate_binary_structure(2, 2 - diagonal)
    filled = [ndimage.binary_fill_holes(own, background) for own in objects]
    assert list(table["parent"]) == [
        max([k + 1 for k in range(i) if filled[k][own].all()], default=0)
        for i, own in enumerate(objects)]
    assert result.count == (table["parent"] == 0).sum() and result.area == np.any(filled, 0).sum()


@pytest.mark.parametrize("arguments", [
    {}, dict(min_area=30, max_area=900), dict(skip_edge_objects=True), dict(which="largest"),
    dict(which="at-point", x=40, y=40), dict(keep_contour=True), dict(keep_nested=True),
    "selected"])
def test_labels_that_do_not_touch_are_plain_objects(arguments):
    mask = blots(3, 2)[0] > 0.51
    mask[20:60, 20:60] = np.hypot(*np.mgrid[-20:20, -20:20]) // 3 % 2
    outcomes = []
    for objects in "light", "labels":
        layer = new_layer(np.dstack([mask * np.uint8(255)] * 3), (3, 2), (160, 150))
        if arguments == "selected":
            select(layer.get_image(), discs((70, 60, 30), shape=(150, 160)))
        result, table = report(layer, objects=objects, output="layer", color=RED,
                               **({} if arguments == "selected" else arguments))
        outcomes.append((vars(result), table, read(layer)))
    np.testing.assert_equal(*outcomes)


@pytest.mark.parametrize("degrees", [0, 10, 22.5, 45, 70, 90, 135, 170])
def test_known_shapes_at_any_angle(degrees):
    along, across = turned(degrees)

    def measured(mask):
        table = report(new_layer(on_white(mask)), measure_shape=True)[1]
        return {name: column[0] for name, column in table.items()}

    oval = measured(np.hypot(along / 120, across / 60) <= 1)
    assert [oval["major_axis"], oval["minor_axis"]] == pytest.approx([240, 120], abs=0.3)
    # Calipers touch the outer edges of pixels whose centers are inside the shape.
    assert -0.5 < oval["feret_max"] - 240 < 1.5 and -0.5 < oval["feret_min"] - 120 < 1.5
    assert abs((oval["angle"] - degrees + 90) % 180 - 90) < 0.1 and oval["solidity"] > 0.985
    assert oval["smooth_perimeter"] == pytest.approx(581.3, rel=0.005)

    square = measured((abs(along) < 80) & (abs(across) < 80))
    assert [square["feret_max"], square["feret_min"]] == pytest.approx([226.3, 160], abs=1.5)
    assert 0.945 < square["smooth_perimeter"] / 640 < 1.03 and 0.74 < square["circularity"] < 0.89

    corner = measured((abs(along) < 80) & (abs(across) < 80) & ((along < 0) | (across < 0)))
    assert corner["solidity"] == pytest.approx(6 / 7, abs=0.01)
    assert measured(np.hypot(along, across) < 40 + degrees / 2)["circularity"] == pytest.approx(
        1, abs=0.01)


def test_the_released_report_is_the_start_of_each_row(tmp_path):
    texts = []
    for shape in False, True:
        call("contour", new_layer(WASHERS), output="none", measure_shape=shape,
             report=Gio.File.new_for_path(str(tmp_path / "report.csv")))
        texts.append((tmp_path / "report.csv").read_text().splitlines())
    assert all(longer.startswith(row + ",") for row, longer in zip(*texts, strict=True))
    assert texts[1][0].endswith("_mm2,smooth_perimeter,circularity,feret_max,feret_min,major_axis,"
                                "minor_axis,angle,solidity,mean,min,max")


@pytest.mark.parametrize("arguments", [{}, dict(gap=3), dict(gap=3, diagonal_objects=False),
                                       dict(split_touching=True), dict(min_area=20)])
def test_without_nested_rows_the_table_agrees_with_the_count(arguments):
    layer = new_layer(on_white(np.pad(blots(4, 1.5)[0] > 0.515, 6)))
    result, table = report(layer, nested_rows=False, **arguments)
    assert list(table["id"]) == list(range(1, result.count + 1)) and not table["parent"].any()
    assert table["filled_area"].sum() == result.area


def test_lightness_is_the_layers_where_a_mask_gives_the_objects():
    layer = new_layer(np.full((200, 300), 30000, np.uint16))
    mask = add_layer(layer.get_image(), discs((50, 50, 20)) * np.uint16(7))
    table = report(layer, reference=mask, objects="labels", measure_shape=True)[1]
    assert table["mean"] == pytest.approx(30000 / 257)


@pytest.mark.parametrize("places", [
    [(100, 100, 30), (150, 100, 30)], [(100, 100, 30), (128, 128, 30)],
    [(100, 100, 40), (148, 110, 14)], [(40 + 17 * i, 60 + 5 * i, 10) for i in range(9)],
    [(100, 100, 30), (158, 100, 30), (129, 150, 30)],
    [(100, 60, 30), (158, 60, 30), (100, 118, 30), (158, 118, 30)],
    [(0, 100, 30), (50, 100, 30)]])
@pytest.mark.parametrize("diagonal", [True, False])
def test_touching_discs_are_split(places, diagonal):
    layer = new_layer(on_white(discs(*places)))
    assert report(layer, objects="dark")[0].count == 1
    result, table = report(layer, objects="dark", split_touching=True, diagonal_objects=diagonal)
    assert result.count == len(table["id"]) == len(places)
    for x, y, radius in places:
        row = np.hypot(table["centroid_x"] - x, table["centroid_y"] - y).argmin()
        assert table["filled_area"][row] == pytest.approx(discs((x, y, radius)).sum(), rel=0.25)


@pytest.mark.parametrize("degrees", [0, 17, 45, 80])
def test_what_has_no_neck_stays_whole(degrees):
    along, across = turned(degrees)
    for mask in (np.hypot(along / 130, across / 25) <= 1, (abs(along) < 130) & (abs(across) < 4),
                 (abs(along) < 130) & (abs(across) < 0.75), abs(np.hypot(along, across) - 90) < 3):
        assert report(new_layer(on_white(mask)), split_touching=True)[0].count == 1


def test_splitting_changes_nothing_where_nothing_touches():
    np.testing.assert_equal(*(
        report(new_layer(WASHERS), split_touching=split, measure_shape=True)[1]
        for split in (False, True)))


@pytest.mark.parametrize("diagonal", [True, False])
@pytest.mark.parametrize("sigma", [0.8, 1.2, 2])
def test_splitting_keeps_the_region_and_makes_no_crumbs(sigma, diagonal):
    mask = blots(5, sigma)[0] > 0.5 + 0.04 / sigma
    mask[10:60, 10:60], mask[14:56, 14:56] = False, True
    mask[17:53, 17:53] = mask[14:17, 14:17] = False
    layers = [new_layer(on_white(mask)) for _ in range(2)]
    whole, parts = (report(layer, objects="dark", split_touching=split, diagonal_objects=diagonal,
                           nested_rows=False, output="layer", color=RED)[1]["filled_area"]
                    for layer, split in zip(layers, (False, True)))
    np.testing.assert_array_equal(*map(painted, layers))
    assert parts.sum() == whole.sum() and (parts < 4).sum() == (whole < 4).sum()


def test_a_ring_among_discs_is_no_space_between_them():
    mask = discs((150, 100, 40), (92, 100, 20), (208, 100, 20), (150, 158, 20))
    result = report(new_layer(on_white(mask & ~discs((150, 100, 36)))), split_touching=True)[0]
    assert (result.count, result.area) == (4, mask.sum())


def test_a_split_part_is_chosen_also_by_the_filter():
    for apply in call, merge:
        layer = new_layer(on_white(discs((100, 100, 30), (150, 100, 30))))
        apply("contour", layer, split_touching=True, which="at-point", x=160, y=100, color=RED)
        columns = np.flatnonzero(painted(layer).any(axis=0))
        assert columns[0] in (125, 126) and columns[-1] == 180


def test_a_scale_renames_and_converts_lengths_and_areas():
    layer = new_layer(WASHERS)
    plain = report(layer, measure_shape=True)[1]
    scaled = report(layer, measure_shape=True, scale=0.25, unit="µm")[1]
    for name, column in plain.items():
        power = 2 if name.endswith("area") else int(name.endswith(
            ("perimeter", "width", "height", "axis")) or name.startswith("feret"))
        if name != "filled_area_mm2":
            assert scaled.pop(name + ["", "_µm", "_µm2"][power]) == pytest.approx(column / 4**power)
    assert not scaled
    for wrong in dict(scale=2.0), dict(unit="mm"), dict(scale=2.0, unit="m,m"):
        assert_refused("a unit of up to", "contour", layer, **wrong)


def test_numbers_go_on_a_new_layer():
    layer = new_layer(on_white(discs((50, 50, 30), (200, 120, 30))), (5, 7), (310, 210))
    numbers = call("contour", layer, number_objects=True, output="none").item
    assert layer.get_image().get_layers() == [numbers, layer]
    assert numbers.get_offsets() == layer.get_offsets()
    marks, count = ndimage.label(read(numbers)[..., 3])
    np.testing.assert_allclose(ndimage.center_of_mass(marks > 0, marks, [1, count]),
                               [(50, 50), (120, 200)], atol=3)
    assert count == 2 and read(numbers)[..., :3].max() == 255


@pytest.mark.parametrize("text, encoding", [
    ("x,y,color\r\n345,55,yellow\r\n200,150,#ff0000\r\n", "utf-8-sig"),
    ('"X";"Y";"Farbe";"Größe";\n345,5;55;"Yellow";ü;\n200;150;"rgb(255, 0, 0)";;\n', "cp1252"),
    ("x\ty\tcolor\r\n345\t55\tyellow\r\n200\t150\tred\r\n", "utf-16")])
def test_seeds_from_a_spreadsheet(text, encoding, tmp_path):
    page = over(from_cairo(art.flower()), WHITE)
    (tmp_path / "seeds.csv").write_bytes(text.encode(encoding))
    clean, typed, loaded = (new_layer(page) for _ in range(3))
    call("seed", clean, x=345, y=55, more_seeds="345,55=yellow 200,150=red")
    call("seed", typed, x=345, y=55, more_seeds=text)
    call("seed", loaded, seeds_file=Gio.File.new_for_path(str(tmp_path / "seeds.csv")))
    np.testing.assert_array_equal([read(typed), read(loaded)], [read(clean)] * 2)
    assert_refused("none.csv", "seed", clean,
                   seeds_file=Gio.File.new_for_path(str(tmp_path / "none.csv")))
