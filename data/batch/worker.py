"""The half of region-fill-batch that runs inside GIMP. It writes only to its own folder."""

import contextlib
import csv
import json
import os
from pathlib import Path
from typing import Any

from gi.repository import Gegl, Gimp, Gio, GObject
from images import as_seen, is_gray, load, refuse_pages, replace_layers, save, show_selection

PREFIX = "plug-in-region-fill-"
KINDS = {"gboolean": "boolean", "gint": "integer", "gdouble": "number", "gchararray": "string",
         "GeglColor": "color", "GFile": "file", "GimpDrawable": "image", "GimpPattern": "pattern",
         "GimpGradient": "gradient", "GimpPalette": "palette"}
COLORFUL = {"color", "re-border-color", "more-seeds", "seeds-file", "source"}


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


def open_companions(folder: Path, procedure: str, arguments: dict[str, Any],
                    path: Path | None) -> dict[str, Any]:
    """Gives the drawable arguments their layers. A folder has one for each input, by its name."""
    opened = dict(arguments)
    for name, spec in describe(procedure).items():
        if spec["kind"] != "image" or name not in arguments:
            continue
        given = Path(opened.pop(name))
        if given.is_dir() and not path:
            continue
        for file in [given] if not path or not given.is_dir() else sorted(
                child for child in given.iterdir() if child.stem == path.stem):
            with contextlib.suppress(ValueError):
                opened[name] = as_seen(load(file, folder / "log", name == "reference"
                                            and arguments.get("objects") == "labels"))
                break
        else:
            raise ValueError(f"--{name}: {given} has no image that GIMP can open for it")
    return opened


def to_value(name: str, spec: dict[str, Any], given: Any) -> Any:
    kind = spec["kind"]
    if given not in spec.get("choices", [given]):
        raise ValueError(f"--{name} takes one of {', '.join(spec['choices'])}, not {given!r}")
    if "range" in spec and not spec["range"][0] <= given <= spec["range"][1]:
        raise ValueError("--{} takes a number from {:g} to {:g}".format(name, *spec["range"]))
    if kind == "file":
        return Gio.File.new_for_path(given)
    if kind in ("color", "pattern", "gradient", "palette"):
        value = (Gimp.color_parse_css(given.lower()) if kind == "color"
                 else getattr(Gimp, kind.capitalize()).get_by_name(given))
        if value is None:
            raise ValueError(f"--{name}: there is no {kind} {given!r}")
        return value
    return given


def call(procedure: str, image: Any, drawables: list[Any],
         arguments: dict[str, Any]) -> tuple[str | None, dict[str, Any]]:
    """Returns an error, or else the procedure's values."""
    config, specs = look_up(procedure).create_config(), describe(procedure)
    config.set_property("image", image)
    config.set_core_object_array("drawables", drawables)
    for name, given in arguments.items():
        config.set_property(name, to_value(name, specs[name], given))

    result = config.get_procedure().run(config)
    if result.index(0) != Gimp.PDBStatusType.SUCCESS:
        return Gimp.get_pdb().get_last_error(), {}
    return None, {spec.name: result.index(i) for i, spec
                  in enumerate(config.get_procedure().get_return_values(), 1)}


def check(folder: Path, procedure: str, arguments: dict[str, Any], suffix: str, has_images: bool,
          **_: Any) -> None:
    """A procedure that is given no drawable checks its other arguments first."""
    image = Gimp.Image.new(1, 1, Gimp.ImageBaseType.RGB)
    replace_layers(image, Gimp.Layer.new(image, "", 1, 1, Gimp.ImageType.RGB_IMAGE, 100,
                                         Gimp.LayerMode.NORMAL))
    if procedure == "holes-in-selection":  # which needs none, and would run
        procedure = "holes"
    error = call(procedure, image, [], open_companions(folder, procedure, arguments, None))[0]
    if error and error != call(procedure, image, [], {})[0]:
        raise ValueError(error)
    if has_images:
        save(image, folder / ("image" + suffix))


def run(folder: Path, path: str, procedure: str, arguments: dict[str, Any], suffix: str,
        has_images: bool, has_table: bool) -> dict[str, Any]:
    report, output = folder / "report.csv", folder / ("image" + suffix)
    if has_table and procedure == "contour":
        arguments = {**arguments, "report": str(report)}

    arguments = open_companions(folder, procedure, arguments, Path(path))
    image = load(Path(path), folder / "log",
                 arguments.get("objects") == "labels" and "reference" not in arguments)
    if procedure != "cavities":
        refuse_pages(image, Path(path))
    if procedure == "holes-in-selection" and Gimp.Selection.is_empty(image):
        raise ValueError("nothing is selected in it")
    for name in "reference", "hints":
        if name in arguments and (arguments[name].get_width(), arguments[name].get_height()) != (
                image.get_width(), image.get_height()):
            raise ValueError(f"its --{name} is of another size")

    def apply(image: Any) -> dict[str, Any]:
        drawables = image.get_layers() if procedure == "cavities" else [as_seen(image)]
        error, values = call(procedure, image, drawables, arguments)
        # A doubtful result, such as that of a blank page, is a failure here.
        if error or values.get("warning"):
            raise ValueError(error or values["warning"])
        return values

    # A gray image stays gray, unless color is painted on it.
    values = None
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
