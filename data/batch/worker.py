"""The half of region-fill-batch that runs inside GIMP. It writes only to its own folder."""

import csv
import json
import os
from pathlib import Path
from typing import Any

from gi.repository import Gegl, Gimp, Gio, GObject

PREFIX = "plug-in-region-fill-"
KINDS = {"gboolean": "boolean", "gint": "integer", "gdouble": "number", "gchararray": "string",
         "GeglColor": "color", "GFile": "file", "GimpDrawable": "image", "GimpPattern": "pattern",
         "GimpGradient": "gradient", "GimpPalette": "palette"}
COLORFUL = {"color", "re-border-color", "more-seeds", "seeds-file", "source"}
BATCH = Gimp.RunMode.NONINTERACTIVE


def look_up(procedure: str) -> Any:
    if not Gimp.get_pdb().procedure_exists(PREFIX + procedure):
        raise ValueError("Region Fill is not installed in this GIMP")
    return Gimp.get_pdb().lookup_procedure(PREFIX + procedure)


def describe(procedure: str) -> dict[str, Any]:
    specs = {}
    for spec in look_up(procedure).get_arguments()[3:]:
        kind = KINDS[spec.value_type.name]
        is_plain = kind in ("boolean", "integer", "number", "string")
        specs[spec.name] = {"kind": kind, "help": spec.get_blurb(),
                            "default": spec.get_default_value() if is_plain else None}
        if GObject.type_name(spec.__gtype__) == "GimpParamChoice":
            specs[spec.name]["choices"] = Gimp.param_spec_choice_get_choice(spec).list_nicks()
        elif kind in ("integer", "number"):
            specs[spec.name]["range"] = spec.minimum, spec.maximum
    return specs


def load(path: Path) -> Any:
    image = Gimp.file_load(BATCH, Gio.File.new_for_path(str(path)))
    if image is None:
        raise ValueError("GIMP cannot open it")
    image.undo_disable()
    if image.get_base_type() == Gimp.ImageBaseType.INDEXED:
        image.convert_rgb()
    return image


def replace_layers(image: Any, layer: Any) -> None:
    others = image.get_layers()
    image.insert_layer(layer, None, 0)
    for other in others:
        image.remove_layer(other)


def as_seen(image: Any) -> Any:
    """The one layer that holds all that is visible."""
    layer, *more = image.get_layers()
    if (more or layer.is_group() or layer.get_mask() or layer.get_filters()
            or not layer.get_visible() or layer.get_opacity() < 100 or any(layer.get_offsets()[1:])
            or (layer.get_width(), layer.get_height()) != (image.get_width(), image.get_height())
            or type(layer) is not Gimp.Layer or layer.get_lock_content() or layer.get_lock_alpha()):
        replace_layers(image, Gimp.Layer.new_from_visible(image, image, layer.get_name()))
    return image.get_layers()[0]


def companion(name: str, given: Path, path: Path | None) -> Any:
    """The image for a drawable argument. A folder has one for each input, of the same name."""
    if given.is_dir() and not path:
        return None
    found = [given] if not path or not given.is_dir() else sorted(
        child for child in given.iterdir() if child.stem == path.stem)
    try:
        return as_seen(load(found[0]))
    except (IndexError, ValueError):
        raise ValueError(f"--{name}: {given} has no image that GIMP can open for it") from None


def to_value(name: str, spec: dict[str, Any], given: Any, path: Path | None) -> Any:
    kind = spec["kind"]
    if given not in spec.get("choices", [given]):
        raise ValueError(f"--{name} takes one of {', '.join(spec['choices'])}, not {given!r}")
    if "range" in spec and not spec["range"][0] <= given <= spec["range"][1]:
        raise ValueError("--{} takes a number from {:g} to {:g}".format(name, *spec["range"]))
    if kind == "file":
        return Gio.File.new_for_path(given)
    if kind == "image":
        return companion(name, Path(given), path)
    if kind in ("color", "pattern", "gradient", "palette"):
        value = (Gimp.color_parse_css(given.lower()) if kind == "color"
                 else getattr(Gimp, kind.capitalize()).get_by_name(given))
        if value is None:
            raise ValueError(f"--{name}: there is no {kind} {given!r}")
        return value
    return given


def call(procedure: str, image: Any, drawables: list[Any], arguments: dict[str, Any],
         path: Path | None) -> tuple[str | None, dict[str, Any]]:
    """Returns an error, or else the procedure's values."""
    config, specs = look_up(procedure).create_config(), describe(procedure)
    config.set_property("image", image)
    config.set_core_object_array("drawables", drawables)
    for name, given in arguments.items():
        config.set_property(name, to_value(name, specs[name], given, path))

    result = config.get_procedure().run(config)
    if result.index(0) != Gimp.PDBStatusType.SUCCESS:
        return Gimp.get_pdb().get_last_error(), {}
    return None, {spec.name: result.index(i) for i, spec
                  in enumerate(config.get_procedure().get_return_values(), 1)}


def save(image: Any, path: Path) -> None:
    path.unlink(missing_ok=True)
    if not Gimp.file_save(BATCH, image, Gio.File.new_for_path(str(path))):
        raise ValueError(f"GIMP cannot write the image as {path.suffix or 'a name with no type'}")


def check(folder: Path, procedure: str, arguments: dict[str, Any], suffix: str, has_images: bool,
          **_: Any) -> None:
    """A procedure that is given no drawable checks its other arguments first."""
    image = Gimp.Image.new(1, 1, Gimp.ImageBaseType.RGB)
    replace_layers(image, Gimp.Layer.new(image, "", 1, 1, Gimp.ImageType.RGB_IMAGE, 100,
                                         Gimp.LayerMode.NORMAL))
    if procedure == "holes-in-selection":  # which needs none, and would run
        procedure = "holes"
    error = call(procedure, image, [], arguments, None)[0]
    if error and error != call(procedure, image, [], {}, None)[0]:
        raise ValueError(error)
    if has_images:
        save(image, folder / ("image" + suffix))


def is_gray(image: Any) -> bool:
    seen = Gimp.Layer.new_from_visible(image, image, "")
    pixels = seen.get_buffer().get(Gegl.Rectangle.new(0, 0, image.get_width(), image.get_height()),
                                   1.0, "R'G'B' u8", Gegl.AbyssPolicy.NONE)
    seen.delete()
    return bool(pixels[0::3] == pixels[1::3] == pixels[2::3])


def show_selection(image: Any) -> Any:
    mask = Gimp.Image.new_with_precision(image.get_width(), image.get_height(),
                                         Gimp.ImageBaseType.GRAY, Gimp.Precision.U8_NON_LINEAR)
    layer = Gimp.Layer.new(mask, "", image.get_width(), image.get_height(),
                           Gimp.ImageType.GRAY_IMAGE, 100, Gimp.LayerMode.NORMAL)
    whole = Gegl.Rectangle.new(0, 0, image.get_width(), image.get_height())
    buffer = layer.get_buffer()
    buffer.set(whole, "Y' u8", image.get_selection().get_buffer().get(
        whole, 1.0, "Y u8", Gegl.AbyssPolicy.NONE))
    buffer.flush()
    replace_layers(mask, layer)
    return mask


def run(folder: Path, path: str, procedure: str, arguments: dict[str, Any], suffix: str,
        has_images: bool, has_table: bool) -> dict[str, Any]:
    report, output = folder / "report.csv", folder / ("image" + suffix)
    if has_table and procedure == "contour":
        arguments = {**arguments, "report": str(report)}

    def apply(image: Any) -> dict[str, Any]:
        drawables = image.get_layers() if procedure == "cavities" else [as_seen(image)]
        error, values = call(procedure, image, drawables, arguments, Path(path))
        # A doubtful result, such as that of a blank page, is a failure here.
        if error or values.get("warning"):
            raise ValueError(error or values["warning"])
        return values

    # A gray image stays gray, unless color is painted on it.
    image, values = load(Path(path)), None
    if has_images and image.get_base_type() == Gimp.ImageBaseType.GRAY and (
            COLORFUL & set(arguments) or procedure == "flats"
            or arguments.get("paint") in ("pattern", "gradient")):
        colored = image.duplicate()
        colored.convert_rgb()
        values = apply(colored)
        image, values = (image, None) if is_gray(colored) else (colored, values)
    values = values or apply(image)

    if has_images:
        makes_mask = arguments.get("output") == "selection" or procedure == "holes-in-selection"
        save(show_selection(image) if makes_mask and suffix != ".xcf" else image, output)

    figures = {name: f"{value:.15g}" for name, value in values.items()
               if isinstance(value, (int, float))}
    return {"image": str(output),
            "rows": list(csv.reader(report.read_text(encoding="utf-8").splitlines()))
            if "report" in arguments else [list(figures), list(figures.values())]}


def serve(name: str) -> None:
    """Answers until region-fill-batch closes its end of the pipe, or dies."""
    folder = Path(name)
    asked = os.open(folder / "asked", os.O_RDONLY | os.O_NONBLOCK)
    answered = os.open(folder / "answered", os.O_WRONLY | os.O_NONBLOCK)
    os.set_blocking(asked, True)
    Gegl.init(None)
    Gimp.context_set_default_colors()

    while os.read(asked, 1):
        action, request = json.loads((folder / "message").read_text())
        reply = error = None
        try:
            if action == "check":
                check(folder, **request)
            else:
                reply = describe(**request) if action == "describe" else run(folder, **request)
        except (ValueError, OSError) as cause:
            error = str(cause)
        for image in Gimp.get_images():
            image.delete()
        (folder / "message").write_text(json.dumps([reply, error]))
        os.write(answered, b"!")
