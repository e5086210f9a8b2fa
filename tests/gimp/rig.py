"""Makes images from arrays, calls the procedures, and reads the results back."""

import ctypes
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from gi.repository import Gegl, Gimp, Gio
from samples import RED

PREFIX = "plug-in-region-fill-"
TYPES = {"uint8": "u8", "uint16": "u16", "uint32": "u32", "float16": "half", "float32": "float",
         "float64": "double"}

Gegl.init(None)


class Refused(Exception):
    """A procedure failed; the message is GIMP's."""


def color(value):
    return Gegl.Color.new(value if isinstance(value, str) else "#%02x%02x%02x" % tuple(value))


def rect_of(drawable):
    return Gegl.Rectangle.new(0, 0, drawable.get_width(), drawable.get_height())


def encoding_of(drawable):
    image = drawable.get_image()
    _, kind, *curve = image.get_precision().value_name.lower().split("_")[1:]
    mark = "'" if curve[0] == "non" and drawable.is_layer() else ""
    model = "".join(c + mark for c in ("RGB" if drawable.is_rgb() else "Y"))
    return f"{model}{'A' * drawable.has_alpha()} {kind}"


def gegl_buffer_call(name, drawable, *arguments):
    """Through C, since introspection can neither leave out the format nor take arrays quickly."""
    buffer = drawable.get_buffer()
    unwrap = ctypes.pythonapi.PyCapsule_GetPointer
    unwrap.restype, unwrap.argtypes = ctypes.c_void_p, [ctypes.py_object, ctypes.c_char_p]
    rect = (ctypes.c_int * 4)(0, 0, drawable.get_width(), drawable.get_height())
    pointer = ctypes.c_void_p(unwrap(buffer.__gpointer__, None))
    getattr(ctypes.CDLL("libgegl-0.4.so.0"), name)(pointer, rect, *arguments)
    buffer.flush()


def write(drawable, array):
    """Stores the array's bytes as they are."""
    array = np.ascontiguousarray(array)
    assert array.nbytes == drawable.get_width() * drawable.get_height() * drawable.get_bpp()
    gegl_buffer_call("gegl_buffer_set", drawable, 0, None, ctypes.c_void_p(array.ctypes.data), 0)
    drawable.update(0, 0, drawable.get_width(), drawable.get_height())


def read(drawable):
    """The stored samples: (height, width) for one channel, else (height, width, channels)."""
    kind = encoding_of(drawable).split()[1]
    dtype = np.dtype(next(name for name, babl in TYPES.items() if babl == kind))
    shape = (drawable.get_height(), drawable.get_width(), drawable.get_bpp() // dtype.itemsize)
    array = np.empty(shape, dtype)
    gegl_buffer_call("gegl_buffer_get", drawable, ctypes.c_double(1), None,
                     ctypes.c_void_p(array.ctypes.data), 0, 0)
    return array[..., 0] if shape[2] == 1 else array


def read_as(drawable, encoding="R'G'B'A u8"):
    data = drawable.get_buffer().get(rect_of(drawable), 1.0, encoding, Gegl.AbyssPolicy.NONE)
    return np.frombuffer(data, np.uint8).reshape(drawable.get_height(), drawable.get_width(), -1)


def visible(image):
    layer = Gimp.Layer.new_from_visible(image, image, "visible")
    pixels = read_as(layer)
    layer.delete()
    return pixels


def add_layer(image, array, offset=(0, 0), parent=None, position=0, name="layer"):
    channels = 1 if array.ndim == 2 else array.shape[2]
    kind = getattr(Gimp.ImageType, ["GRAY", "GRAYA", "RGB", "RGBA"][channels - 1] + "_IMAGE")
    layer = Gimp.Layer.new(image, name, array.shape[1], array.shape[0], kind, 100,
                           Gimp.LayerMode.NORMAL)
    write(layer, array)
    layer.set_offsets(*offset)
    image.insert_layer(layer, parent, position)
    return layer


def new_layer(array, offset=(0, 0), size=None, linear=False):
    """A layer of a new image, whose type and precision follow the array."""
    is_rgb = array.ndim == 3 and array.shape[2] > 2
    precision = f"{TYPES[array.dtype.name].upper()}_{'' if linear else 'NON_'}LINEAR"
    image = Gimp.Image.new_with_precision(
        *(size or array.shape[1::-1]), Gimp.ImageBaseType(0 if is_rgb else 1),
        getattr(Gimp.Precision, precision))
    return add_layer(image, array, offset)


def select(image, mask):
    """Makes a boolean or stored-sample array the selection."""
    image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 1, 1)
    write(image.get_selection(), mask.astype(np.uint8) * 255 if mask.dtype == bool else mask)


def selection(image):
    return read(image.get_selection())


def configure(name, **arguments):
    config = Gimp.get_pdb().lookup_procedure(name).create_config()
    for key, value in arguments.items():
        key = key.replace("_", "-")
        if key == "drawables":
            config.set_core_object_array(key, value)
        else:
            is_color = key.endswith("color") and not isinstance(value, (Gegl.Color, bool))
            config.set_property(key, color(value) if is_color else value)
    return config


def run(name, **arguments):
    config = configure(name, **arguments)
    procedure = config.get_procedure()
    values = procedure.run(config)
    if values.index(0) != Gimp.PDBStatusType.SUCCESS:
        raise Refused(values.index(1) if values.length() > 1 else "no return values")
    return SimpleNamespace(**{spec.name.replace("-", "_"): values.index(i + 1)
                              for i, spec in enumerate(procedure.get_return_values())})


def call(name, target, **arguments):
    """Runs plug-in-region-fill-NAME. A `color` alone means paint=color."""
    drawables = target if isinstance(target, list) else [target]
    if "color" in arguments:
        arguments.setdefault("paint", "color")
    arguments.setdefault("run_mode", Gimp.RunMode.NONINTERACTIVE)
    return run(PREFIX + name, image=drawables[0].get_image(), drawables=drawables, **arguments)


def state(image):
    """All that a refused or empty call must leave alone."""
    layers = image.get_layers()
    return ([(layer.get_id(), read(layer).tobytes()) for layer in layers],
            selection(image).tobytes(), len(image.get_paths()), len(image.get_channels()))


def assert_refused(words, name, target, **arguments):
    image = (target[0] if isinstance(target, list) else target).get_image()
    image.clean_all()
    before = state(image)
    with pytest.raises(Refused, match=words):
        call(name, target, **arguments)
    assert state(image) == before and not image.is_dirty()


def painted(layer, paint=RED):
    return (read_as(layer)[..., :3] == paint).all(axis=2)


def box_of(mask, offset=(0, 0)):
    ys, xs = np.nonzero(mask)
    if not len(xs):
        return 0, 0, 0, 0
    return xs.min() + offset[0], ys.min() + offset[1], np.ptp(xs) + 1, np.ptp(ys) + 1


def assert_region(result, layer, expected, count=None):
    """The call painted exactly `expected` red, and said so."""
    np.testing.assert_array_equal(painted(layer), expected)
    assert result.area == expected.sum()
    assert (result.x, result.y, result.width, result.height) == box_of(expected,
                                                                       layer.get_offsets()[1:])
    assert count is None or result.count == count


def script_fu(code):
    run("plug-in-script-fu-eval", run_mode=Gimp.RunMode.NONINTERACTIVE, script=code)


@contextmanager
def wrapped(name, prefix):
    """Has a shell start the executable region-fill-NAME, after the words of `prefix`."""
    program = Path(Gimp.directory(), "plug-ins", f"region-fill-{name}", f"region-fill-{name}")
    real = program.rename(program.with_suffix(".real"))
    program.write_text(f"#!/bin/sh\n{prefix} '{real}' \"$@\"\n")
    program.chmod(0o755)
    try:
        yield
    finally:
        real.replace(program)


def save(image, path):
    assert Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, Gio.File.new_for_path(str(path)))
    return path


def load(path):
    return Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(str(path)))
