"""What region-fill-batch once lost while it said "done". Pillow and tifffile are the witnesses."""

import gettext
import io
import struct
import subprocess
import sys
from pathlib import Path

import cairo
import numpy as np
import pytest
import tifffile
from PIL import Image, PngImagePlugin, TiffImagePlugin
from rig import load, new_layer, save, visible
from samples import on_white
from scipy.ndimage import binary_fill_holes
from shapes import discs
from test_batch import rows_of
from test_examples import BATCH, batch
from test_formats import ADOBE, NOTHING, assert_same_frames, frames_of, picture, run

SOLID = discs((25, 30, 15), (75, 30, 15), (125, 30, 15), shape=(60, 150))
RINGS = SOLID & ~discs((25, 30, 4), shape=(60, 150))
MICRONS = {"imagej": True, "resolution": (1 / 0.3, 1 / 0.3),
           "metadata": {"unit": "um", "spacing": 2.5, "axes": "ZYX"}}


@pytest.fixture(name="given")
def input_folder(tmp_path):
    (tmp_path / "in").mkdir()
    return tmp_path / "in"


def out(folder, name):
    return folder.parent / "out" / name


@pytest.mark.parametrize("job", ["flats", "seed"])
def test_new_layers_go_into_a_tiff_as_they_are_seen(given, job):
    lines = SOLID & ~discs((25, 30, 12), (75, 30, 12), (125, 30, 12), shape=SOLID.shape)
    page = Image.fromarray(on_white(lines))
    page.save(given / "one.tif")
    page.save(given / "two.tif", save_all=True, append_images=[page])
    words = ["--output", "new-layer", "--color", "red", "--x", "75", "--y", "30"] * (job == "seed")
    result, notes = run(given.parent, job, *words, "--format", "tif")
    assert result.returncode == 0 and not any(notes.values()), result
    for name, count in ("one.tif", 1), ("two.tif", 2):
        pages = frames_of(out(given, name))
        assert len(pages) == count
        for pixels, _ in pages:
            assert pixels[lines, :3].max() < 30 and np.ptp(pixels[30, 75, :3]) > 30
            assert pixels[..., 3].min() == 255


def test_parts_of_a_tiff_that_gimp_does_not_read_are_named(given):
    page = RINGS * np.uint8(200)
    tifffile.imwrite(given / "labels.tif", np.stack([page] * 2), imagej=True,
                     metadata={"Labels": ["before", "after"]})
    with tifffile.TiffWriter(given / "pyramid.tif") as file:
        file.write(page, subifds=1)
        file.write(page[::2, ::2], subfiletype=1)
    result, _ = run(given.parent, "holes", "--format", "tif")
    assert result.stdout == (
        f"done {given}/labels.tif: not kept: ImageJ's labels and display settings\n"
        f"done {given}/pyramid.tif: not kept: sub-images\n"), result


def test_calibration(given):
    stack = np.stack([RINGS * np.uint16(900 + i) for i in range(3)])
    tifffile.imwrite(given / "stack.tif", stack, byteorder=">", **MICRONS)
    place = [(33550, "d", 3, (30., 30., 0.)), (33922, "d", 6, (0., 0., 0., 5e5, 4e6, 0.)),
             (34735, "H", 8, (1, 1, 0, 1, 1024, 0, 1, 1)), (42113, "s", 0, "0")]
    tifffile.imwrite(given / "map.tif", stack[:2], extratags=place, resolution=(50, 40),
                     resolutionunit="centimeter", metadata=None)
    result, notes = run(given.parent, "holes", "--threshold", "1")
    assert notes == {"map.tif": "", "stack.tif": ""}, result

    with tifffile.TiffFile(out(given, "stack.tif")) as made:
        assert made.imagej_metadata == tifffile.TiffFile(given / "stack.tif").imagej_metadata
        np.testing.assert_array_equal(made.asarray(), [SOLID * (900 + i) for i in range(3)])
        for page in made.pages:
            assert page.resolutionunit == 1 and page.resolution == pytest.approx((1 / 0.3,) * 2)
            # Or ImageJ would take the slices to follow each other with no gap.
            assert page.compression != 1
    for page in tifffile.TiffFile(out(given, "map.tif")).pages:
        assert [page.tags[tag].value for tag, *_ in place] == [value for *_, value in place]
        assert (page.resolution, page.resolutionunit) == ((50, 40), 3)

    result = batch(given.parent, "contour", "png", "in/stack.tif", "--objects", "labels",
                   "--format", "png", "--report", "all.csv")
    assert "not kept: calibration" in result.stdout, result
    assert float(rows_of(given.parent / "all.csv")[0]["filled_area_mm2"]) == pytest.approx(
        SOLID.sum() / 3 * 0.0003**2, rel=0.01)


def test_a_crop_of_a_stack_keeps_the_unit_and_is_no_stack(given):
    tifffile.imwrite(given / "stack.tif", np.stack([SOLID * np.uint8(200)] * 2), **MICRONS)
    result, _ = run(given.parent, "outside", "--output", "object-layers", "--format", "tif")
    assert result.returncode == 0, result
    with tifffile.TiffFile(out(given, "stack-006.tif")) as made:
        assert made.imagej_metadata["unit"] == "um" and "images" not in made.imagej_metadata
        assert made.pages[0].resolution == pytest.approx((1 / 0.3,) * 2)


def test_channels_that_are_not_alpha_are_refused(given):
    marks, left = RINGS * np.uint8(200), np.tile(np.arange(150) < 50, (60, 1)) * np.uint8(255)
    for count in 2, 4, 5:
        tifffile.imwrite(given / f"{count}.tif", np.dstack([marks] + [left] * (count - 1)),
                         photometric="minisblack", planarconfig="contig")
    tifffile.imwrite(given / "planes.tif", np.stack([marks] * 3 + [left]), photometric="rgb",
                     planarconfig="separate", extrasamples=["unspecified"])
    with tifffile.TiffWriter(given / "later.tif") as file:
        file.write(marks)
        file.write(np.dstack([marks, left]), photometric="minisblack", planarconfig="contig")
    tifffile.imwrite(given / "long.tif", marks.astype(np.int64))
    tifffile.imwrite(given / "alpha.tif", np.dstack([marks] * 3 + [marks * 0 + 255, left]),
                     photometric="rgb", extrasamples=["unassalpha", "unspecified"])
    result, notes = run(given.parent, "holes")
    assert {name: note.split(",")[0] for name, note in notes.items()} == {
        "2.tif": "it has 2 channels", "4.tif": "it has 4 channels", "5.tif": "it has 5 channels",
        "planes.tif": "it has 4 channels", "later.tif": "it has 2 channels",
        "long.tif": "GIMP cannot read complex numbers or whole ones of 64 bits",
        "alpha.tif": "not kept: extra channels"}
    assert [path.name for path in out(given, "").iterdir()] == ["alpha.png"]


def test_floats_and_signed_values_are_kept_or_fail(given):
    values = {"f4": (200, 3000), "f8": (-0.5e9, 1e-9), "i1": (-100, 100), "i2": (-200, 3000),
              "i4": (-70000, 70000), "u4": (0, 70000), "f2": (0, 1), ">i2": (0, 3000)}
    arrays = {f"{number}.tif": np.where(RINGS, *pair[::-1]).astype(kind)
              for number, (kind, pair) in enumerate(values.items())}
    for name, array in arrays.items():
        tifffile.imwrite(given / name, array, byteorder=">" if name == "7.tif" else "<")
    result, notes = run(given.parent, *NOTHING)
    assert result.stdout.count("FAILED") == result.stdout.count("Use --format tif") == 6, result
    np.testing.assert_array_equal(Image.open(out(given, "6.png")), RINGS * 65535)
    np.testing.assert_array_equal(Image.open(out(given, "7.png")), RINGS * 3000)

    result, notes = run(given.parent, *NOTHING, "--format", "tif")
    assert result.returncode == 0 and not any(notes.values()), result
    for name, array in arrays.items():
        made = tifffile.imread(out(given, name))
        assert made.dtype.str[1:] == array.dtype.str[1:]
        np.testing.assert_array_equal(made, array)


def test_signed_labels_keep_their_numbers(given):
    specks = np.eye(60, 150, 140, np.int32) * -5
    tifffile.imwrite(given / "signed.tif", RINGS * np.int32(7) + specks)
    result, _ = run(given.parent, "contour", "--objects", "labels", "--min-area", "99", "--color",
                    "black", "--format", "tif")
    assert result.returncode == 0, result
    np.testing.assert_array_equal(tifffile.imread(out(given, "signed.tif")), specks, strict=True)


def test_a_palette_with_a_gamma_or_a_profile(given):
    palette = [250, 251, 252, 10, 20, 30, 3, 3, 3, 200, 40, 5]
    indices = (RINGS + 2 * (SOLID & (np.arange(150) > 100))).astype(np.uint8)

    def write(name, indices, palette, gamma=None, **options):
        chunks = PngImagePlugin.PngInfo()
        if gamma:
            chunks.add(b"gAMA", struct.pack(">I", gamma))
        image = Image.fromarray(indices).convert("P")
        image.putpalette(palette)
        image.save(given / name, pnginfo=chunks, **options)

    write("usual.png", indices, palette, 45455)
    write("linear.png", indices, palette, 100000)
    # As PngSuite's basn3p01: one bit, two colors, and a gamma of 1.
    write("two.png", RINGS.astype(np.uint8), [0xee, 0xff, 0x22, 0x22, 0x66, 0xff], 100000, bits=1)
    write("adobe.png", indices, palette, icc_profile=ADOBE)
    write("clear.png", indices, palette, transparency=3)
    write("tagged.tif", indices, palette, icc_profile=ADOBE)
    for ending in "png", "tif":
        result, notes = run(given.parent, *NOTHING, "--format", ending)
        assert result.returncode == 0 and not any(notes.values()), result
        for path in given.iterdir():
            came, made = Image.open(path), Image.open(out(given, f"{path.stem}.{ending}"))
            assert made.getpalette()[:12] == came.getpalette()[:12] + [0] * (
                6 * (path.stem == "two" and ending == "tif")), path
            np.testing.assert_array_equal(np.atleast_3d(made)[..., 0], came)
            assert ("icc_profile" in made.info) == (path.stem != "clear")
    assert Image.open(out(given, "clear.png")).info["transparency"] == 3


def test_a_palette_with_soft_transparency_keeps_its_look(given):
    image = Image.fromarray((RINGS + 1 * SOLID).astype(np.uint8)).convert("P")
    image.putpalette([90, 20, 200] * 3)
    image.save(given / "soft.png", transparency=bytes([30, 128, 255]))
    assert run(given.parent, *NOTHING)[1] == {"soft.png": "not kept: palette"}
    assert_same_frames(out(given, "soft.png"), given / "soft.png")


def test_a_tiff_is_compressed_as_it_came(given):
    rings = [np.roll(np.pad(RINGS, ((0, 140), (0, 1573))), 9 * i, 1) for i in range(20)]
    first, *rest = (Image.fromarray(~ring) for ring in rings)
    first.save(given / "fax.tif", save_all=True, append_images=rest, compression="group4",
               dpi=(204, 98))
    tifffile.imwrite(given / "mask.tif", RINGS, photometric="miniswhite")
    kinds = "group3", "packbits", "tiff_adobe_deflate", "tiff_lzw", "raw", "jpeg"
    for kind in kinds:
        page = first if kind == "group3" else Image.fromarray(on_white(RINGS))
        page.save(given / f"{kind}.tif", save_all=True, append_images=[page], compression=kind)
    result, notes = run(given.parent, "holes", "--format", "tif")
    assert result.returncode == 0 and not any(notes.values()), result

    made = Image.open(out(given, "fax.tif"))
    assert (made.mode, made.info["compression"], made.info["dpi"]) == ("1", "group4", (204, 98))
    assert out(given, "fax.tif").stat().st_size < 1.2 * (given / "fax.tif").stat().st_size
    for (pixels, _), ring in zip(frames_of(out(given, "fax.tif")), rings, strict=True):
        np.testing.assert_array_equal(pixels[..., 0] == 0, binary_fill_holes(ring))
    np.testing.assert_array_equal(tifffile.imread(out(given, "mask.tif")), SOLID)
    assert [Image.open(out(given, f"{kind}.tif")).info["compression"] for kind in kinds] == [
        *kinds[:-1], "tiff_adobe_deflate"]


def test_pages_of_any_layout_keep_their_pixels_and_notes(given):
    deep = np.random.default_rng(0).integers(0, 65536, (2, 40, 70, 3), np.uint16)
    tifffile.imwrite(given / "tiles.tif", deep, tile=(16, 32), compression="zlib", predictor=True,
                     byteorder=">", bigtiff=True)
    tifffile.imwrite(given / "planes.tif", deep.transpose(0, 3, 1, 2), photometric="rgb",
                     planarconfig="separate")
    with tifffile.TiffWriter(given / "thumbnail.tif") as file:
        file.write(deep[0])
        file.write(deep[0, ::4, ::4], subfiletype=1)
    photos = io.BytesIO()
    with TiffImagePlugin.AppendingTiffWriter(photos) as joined:
        for number, more in enumerate([{0x8769: {0x9003: "2000:01:02 03:04:05"}}, {}]):
            picture(number).save(joined, "TIFF", tiffinfo={0x13b: f"Artist {number}", **more})
            joined.newFrame()
    (given / "photos.tif").write_bytes(photos.getvalue())
    result, notes = run(given.parent, *NOTHING, "--format", "tif")
    assert result.returncode == 0 and not any(notes.values()), result

    for name, expected in ("tiles", deep), ("planes", deep), ("thumbnail", deep[:1]):
        pages = tifffile.TiffFile(out(given, f"{name}.tif")).pages
        np.testing.assert_array_equal([page.asarray() for page in pages], expected)
    pages = tifffile.TiffFile(out(given, "photos.tif")).pages
    assert [page.tags["Artist"].value for page in pages] == ["Artist 0", "Artist 1"]
    assert pages[0].tags["ExifTag"].value["DateTimeOriginal"] == "2000:01:02 03:04:05"


@pytest.mark.parametrize("ending", ["png", "tif"])
def test_a_turned_photo_is_upright_and_keeps_its_notes(given, ending):
    exif = Image.Exif()
    exif[0x112], exif[0x13b] = 6, "An Artist"
    xmp = (b'<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/'
           b'22-rdf-syntax-ns#"><rdf:Description rdf:about="" photoshop:City="Utrecht" '
           b'xmlns:photoshop="http://ns.adobe.com/photoshop/1.0/"/></rdf:RDF></x:xmpmeta>')
    photo = Image.fromarray(np.triu(np.full((32, 48), 200, np.uint8), 9))
    photo.save(given / "photo.jpg", exif=exif, xmp=xmp, quality=100, comment="grün".encode())
    photo.save(given / "scan.tif", tiffinfo={**exif, 700: xmp})
    assert run(given.parent, *NOTHING, "--format", ending)[1] == {"photo.jpg": "", "scan.tif": ""}
    for name in "photo", "scan":
        made = Image.open(out(given, f"{name}.{ending}"))
        assert made.getexif().get(0x112, 1) == 1 and made.getexif()[0x13b] == "An Artist"
        assert b"Utrecht" in made.info["xmp"]
        np.testing.assert_allclose(made, np.rot90(photo, -1), atol=2)


def place_scan(path, scan, page, box, is_turned):
    """A PDF that shows gray levels in a box on its page, which is turned for them to fit."""
    surface = cairo.ImageSurface.create_for_data(np.dstack([scan] * 4), cairo.FORMAT_RGB24,
                                                 *scan.shape[::-1])
    with cairo.PDFSurface(str(path), *page) as document:
        pen = cairo.Context(document)
        pen.transform(cairo.Matrix(box[2], 0, 0, box[3], *box[:2]))
        if is_turned:
            pen.transform(cairo.Matrix(0, 1, -1, 0, 1, 0))
        pen.scale(1 / scan.shape[1], 1 / scan.shape[0])
        pen.set_source_surface(surface)
        pen.get_source().set_filter(cairo.FILTER_NEAREST)
        pen.paint()


def test_a_scan_in_a_pdf_keeps_its_own_pixels(given):
    dice = np.random.default_rng(0)
    fax = dice.random((1078, 1728)) < np.linspace(0, 1, 1728)
    scan = dice.integers(0, 256, (1903, 1237), np.uint8)
    small = scan[:539, :864].copy()
    Image.fromarray(fax).save(given / "fax.pdf", dpi=(204, 98))
    Image.fromarray(scan).convert("P").save(given / "scan.pdf", resolution=150)
    place_scan(given / "turned.pdf", small, (792, 610), (0, 0, 792, 610), True)
    place_scan(given / "margins.pdf", scan[:701, :499], (595, 842), (20.3, 31.7, 540.1, 758.7),
               False)
    result, notes = run(given.parent, *NOTHING)
    assert result.returncode == 0 and not any(notes.values()), result

    made = {path.stem: np.asarray(Image.open(path).convert("L"))
            for path in out(given, "").iterdir()}
    np.testing.assert_array_equal(made["fax"], fax * 255)
    assert Image.open(out(given, "fax.png")).info["dpi"] == pytest.approx((204, 98), abs=0.1)
    np.testing.assert_array_equal(made["scan"], scan)
    np.testing.assert_array_equal(made["turned"], np.rot90(small, -1))
    np.testing.assert_array_equal(made["margins"][29:730, 19:518], scan[:701, :499])


def test_timing_in_any_language(given):
    chinese = gettext.translation("gimp30-std-plug-ins", "/usr/share/locale", ["zh_CN"])
    assert "(" not in chinese.gettext("Frame %d (%d%s)")
    first, *rest = (picture(seed % 3, colors=9) for seed in range(4))
    plays = {"once.webp": 1, "twice.webp": 2, "ever.webp": 0, "once.gif": None, "twice.gif": 1}
    for name, loop in plays.items():
        first.save(given / name, save_all=True, append_images=rest, duration=[40, 200, 70, 500],
                   lossless=True, **{"loop": loop} if loop is not None else {})
    result = subprocess.run([Path(__file__).parents[1] / "with-desktop", "--locale", "zh_CN", BATCH,
                             *NOTHING[:1], "out", "in", *NOTHING[1:]], cwd=given.parent,
                            capture_output=True, text=True)
    assert result.returncode == 0 and "not kept" not in result.stdout, result
    for name, loop in plays.items():
        assert_same_frames(out(given, name), given / name)
        assert Image.open(out(given, name)).info.get("loop") == loop


def test_what_an_animation_cannot_hold_is_named(given):
    first, second = (Image.fromarray(on_white(marks)) for marks in (RINGS, SOLID))
    first.save(given / "a.webp", save_all=True, append_images=[second, picture(0, first.size)],
               duration=[33, 100, 50], lossless=True)
    _, notes = run(given.parent, "holes", "--max-area", "99")
    assert notes == {"a.webp": "not kept: repeated frames"}
    assert [wait for _, wait in frames_of(out(given, "a.webp"))] == [133, 50]
    assert "timing of the frames" in run(given.parent, *NOTHING, "--format", "gif")[1]["a.webp"]


def test_every_slice_of_a_volume_is_written(given):
    slices = [Image.fromarray(marks * np.uint8(255)) for marks in (SOLID, RINGS, SOLID)]
    for name in "stack.tif", "book.pdf", "frames.gif":
        first, *rest = (part.convert("P") if name == "book.pdf" else part for part in slices)
        first.save(given / name, save_all=True, append_images=rest)
    result, _ = run(given.parent, "cavities", "--objects", "light", "--format", "tif")
    assert result.returncode == 0, result
    for name in "stack", "book", "frames":
        pages = frames_of(out(given, f"{name}.tif"))
        np.testing.assert_array_equal([pixels[..., 0] for pixels, _ in pages], [SOLID * 255] * 3)
    result, _ = run(given.parent, "cavities", "--objects", "light", "--format", "png")
    assert result.stdout.count("holds one picture, and it has 3 slices") == 3, result


def test_hundreds_of_objects_each_get_a_file_or_a_layer(given):
    shades = np.arange(300).reshape(15, 20) % 100
    sheet = np.kron(shades, np.ones((12, 12), int))
    sheet[(np.indices(sheet.shape) % 12 < 4).any(axis=0)] = 255
    sheet = np.pad(sheet, (0, 4), constant_values=255).astype(np.uint8)
    save(new_layer(sheet).get_image(), given / "sheet.png")
    words = "outside", "--output", "object-layers"
    assert run(given.parent, *words)[0].returncode == 0
    assert [Image.open(path).getpixel((4, 4)) for path in sorted(out(given, "").iterdir())] == [
        (shade, 255) for shade in shades.flat]

    assert run(given.parent, *words, "--format", "xcf")[0].returncode == 0
    image = load(out(given, "sheet.xcf"))
    assert [layer.get_name() for part in image.get_layers()[0].get_children()
            for layer in part.get_children()] == [f"Object {n}" for n in range(1, 301)]
    np.testing.assert_array_equal(visible(image)[..., 0], sheet)


# As on macOS, where only the Python inside GIMP finds GIMP's libraries.
WITHOUT_LIBTIFF = (sys.executable, "-c",
                   f"import sys; sys.path[0] = {str(BATCH.resolve().parent)!r}\n"
                   "import command, libtiff; libtiff.call.name = 'none'; sys.exit(command.main())")


@pytest.mark.parametrize("command", [[BATCH], WITHOUT_LIBTIFF], ids=["usual", "without-libtiff"])
def test_script_fu_refuses_what_it_would_lose(given, command):
    tifffile.imwrite(given / "float.tif", RINGS * np.float32(3000))
    tifffile.imwrite(given / "microns.tif", RINGS[None] * np.uint8(200), **MICRONS)
    Image.fromarray(on_white(RINGS)).save(given / "plain.tif")
    result = subprocess.run([*command, "--script-fu", "remove-background", "out", "in"],
                            cwd=given.parent, capture_output=True, text=True)
    assert result.stdout.count("Leave out --script-fu") == 2
    assert [path.name for path in out(given, "").iterdir()] == ["plain.png"]
