"""The half of region-fill-batch that runs inside GIMP. It writes only to its own folder."""

import contextlib
import csv
from dataclasses import replace
from pathlib import Path
from typing import Any

import compare
import containers
import images
import messages
import pages
import script_fu
from export import LAYERED, Writer
from exporters import save
from gi.repository import Babl, Gegl, Gimp, Gio, GObject
from images import as_seen, replace_layers
from page import Page

PREFIX = "plug-in-region-fill-"
KINDS = {"gboolean": "boolean", "gint": "integer", "gdouble": "number", "gchararray": "string",
         "GeglColor": "color", "GFile": "file", "GimpDrawable": "image", "GimpPattern": "pattern",
         "GimpGradient": "gradient", "GimpPalette": "palette"}
# The warning-code of a result that may well be right, and so is written.
ONLY_UNSURE = 5
SUMMARY = ["count", "area", "guess", "warning"]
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
                found = containers.survey(file)
                page = next(pages.each_page(file, folder, found))
                if name == "reference" and arguments.get("objects") == "labels":
                    page = page.as_labels()
                opened[name] = as_seen(page.image)
                break
        else:
            raise ValueError(f"--{name}: {given} has no image that GIMP can open for it")
        if found.pages > 1:
            raise ValueError(f"--{name}: {file} has {found.pages} pages, and must have one")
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


class Doubt(ValueError):
    """The result is unlikely to be what was wanted, as on a blank page."""


def apply(procedure: str, image: Any, arguments: dict[str, Any]) -> dict[str, Any]:
    drawables = image.get_layers() if procedure == "cavities" else [as_seen(image)]
    error, values = call(procedure, image, drawables, arguments)
    if error:
        raise ValueError(error)
    return values


def apply_in_mode(procedure: str, image: Any,
                  arguments: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
    """A gray image stays so, unless the result needs other colors. Returns the image that holds
    the result, and the procedure's values."""
    may_add_color = (COLORFUL & set(arguments) or procedure == "flats"
                     or arguments.get("paint") in ("pattern", "gradient"))
    if image.get_base_type() == Gimp.ImageBaseType.RGB or not may_add_color:
        return image, apply(procedure, image, arguments)

    colored = image.duplicate()
    colored.convert_rgb()
    values = apply(procedure, colored, arguments)
    return (image, apply(procedure, image, arguments)) if images.is_gray(colored) else (
        colored, values)


def run_page(page: Page, procedure: str, arguments: dict[str, Any], notes: list[str],
             losses: list[str], accepts_doubt: bool) -> tuple[Page, list[list[str]], list[str]]:
    """Returns the result, the rows of the table under their header, and the summary's row."""
    if procedure == "holes-in-selection" and Gimp.Selection.is_empty(page.image):
        raise ValueError("nothing is selected in it")
    for name in "reference", "hints":
        if name in arguments and (arguments[name].get_width(), arguments[name].get_height()) != (
                page.image.get_width(), page.image.get_height()):
            raise ValueError(f"its --{name} is of another size")

    has_labels = arguments.get("objects") == "labels" and "reference" not in arguments
    worked = page.as_labels() if has_labels else page
    image, values = apply_in_mode(procedure, worked.image, arguments)
    if values.get("warning") and values["warning-code"] != ONLY_UNSURE and not accepts_doubt:
        raise Doubt(values["warning"])
    notes += filter(None, [values.get("warning")])
    summary = [str(values["count"]), f"{values['area']:.15g}", values.get("used-guess") or "",
               values.get("warning") or ""]
    result = replace(worked, image=image)
    if has_labels and page.storage.is_signed:
        result.flip_signs()
    if arguments.get("output") != "selection" and page.palette and not result.palette:
        losses.append("palette")

    if "report" in arguments:
        rows = list(csv.reader(Path(arguments["report"]).read_text("utf-8").splitlines()))
        if page.storage.is_signed and not has_labels and "mean" in rows[0]:
            notes.append("its values are signed, so 0 counts as the lightness 127.5")
        return result, rows, summary
    figures = {name: f"{value:.15g}" for name, value in values.items()
               if isinstance(value, (int, float)) and name != "warning-code"}
    return result, [list(figures), list(figures.values())], summary


def survey(folder: Path, path: str) -> dict[str, Any]:
    found = pages.survey(Path(path), folder)
    return {"pages": found.pages, "kind": found.kind}


def vet(folder: Path, path: str, writes_images: bool) -> None:
    script_fu.vet(path, writes_images)


def run(folder: Path, path: str, procedure: str, arguments: dict[str, Any], suffix: str,
        has_images: bool, has_table: bool, joins: bool,
        accepts_doubt: bool = False) -> dict[str, Any]:
    """A doubtful page among others is left as it is, and named. If all are, the file fails."""
    if has_table and procedure == "contour":
        arguments = {**arguments, "report": str(folder / "report.csv")}
    arguments = open_companions(folder, procedure, arguments, Path(path))
    found = pages.survey(Path(path), folder)
    is_volume = procedure == "cavities"
    count = 1 if is_volume else found.pages
    makes_mask = suffix.lower() != ".xcf" and (arguments.get("output") == "selection"
                                               or procedure == "holes-in-selection")
    makes_crops = suffix.lower() != ".xcf" and arguments.get("output") == "object-layers"
    writer = Writer(folder, suffix, joins or is_volume)
    tables: list[list[list[str]]] = []
    summaries = []
    doubts = []
    notes: list[str] = []

    opened = ([pages.open_volume(Path(path), folder, found)] if is_volume
              else pages.each_page(Path(path), folder, found))
    for number, page in enumerate(opened, 1):
        kept = set(Gimp.get_images()) - {page.image}
        if not is_volume and len(page.image.get_layers()) > 1:
            found.losses.append("layers")
        untouched = page.image.duplicate() if count > 1 else None
        try:
            page, rows, summary = run_page(page, procedure, arguments, notes, found.losses,
                                           accepts_doubt)
        except Doubt as doubt:
            doubts.append(f"page {number} was left as it is: {doubt}")
            if len(doubts) == count:
                raise
            page, rows, summary = replace(page, image=untouched), [], ["", "", "", str(doubt)]
        tables.append(rows)
        summaries.append([SUMMARY, summary])

        if has_images:
            if arguments.get("output") == "object-layers" and not makes_crops:
                images.divide_large_groups(page.image)
            for part in page.crops() if makes_crops else [page.mask() if makes_mask else page]:
                writer.add(part)
        for image in set(Gimp.get_images()) - kept:
            image.delete()

    files = writer.close(found.plays)
    return {"images": list(map(str, files)), "tables": tables, "summaries": summaries,
            "notes": writer.remarks(found.losses) * has_images + doubts + notes[:1]}


def check_draft(folder: Path, path: str, draft: str, result: str) -> list[str]:
    """What the Script-Fu example lost of a file, in opening it and in writing the draft."""
    found = pages.survey(Path(path), folder)
    if found.pages > 1:
        raise ValueError(script_fu.SEVERAL_PAGES)
    given = next(pages.each_page(Path(path), folder, found))
    made = Page(images.load(Path(result), folder))
    found.losses += compare.lost_properties(given.to_picture(), made.to_picture())
    suffixes = Path(draft).suffixes
    is_packed = suffixes[-1].lower() in (".bz2", ".gz", ".xz")
    writer = Writer(folder, "".join(suffixes[-2 if is_packed else -1:]), False)
    if len(made.image.get_layers()) > 1 and not LAYERED.fullmatch(writer.suffix):
        found.losses.append("layers")
    writer.check_draft(Path(draft), made)
    return writer.remarks(found.losses)


def serve(name: str) -> None:
    """Answers until region-fill-batch is done, or dies."""
    folder = Path(name)
    Babl.init()
    Gegl.init(None)
    Gimp.context_set_default_colors()

    while message := messages.receive(folder / "request",
                                      lambda: messages.is_held(folder / "alive")):
        action, request = message
        reply = error = None
        try:
            actions: dict[str, Any] = {"check": check, "survey": survey, "run": run, "vet": vet,
                                       "check-draft": check_draft}
            reply = describe(**request) if action == "describe" else actions[action](
                folder, **request)
        except (ValueError, OSError) as cause:
            error = str(cause)
        for image in Gimp.get_images():
            image.delete()
        messages.send(folder / "reply", [reply, error])
