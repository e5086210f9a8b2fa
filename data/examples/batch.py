"""Three batch jobs in Python. region-fill-batch runs them; so can GIMP's Python console."""

import codecs
import csv
import os
import re
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TextIO

from gi.repository import Gimp, Gio

AUTOMATIC = {"objects": "adaptive", "auto_gap": True, "auto_min_area": True}


def run(name: str, image: Any, **arguments: Any) -> Any:
    """Calls plug-in-region-fill-NAME on the image's top layer."""
    procedure = Gimp.get_pdb().lookup_procedure("plug-in-region-fill-" + name)
    if procedure is None:
        raise ValueError("Region Fill is not installed in this GIMP")
    config = procedure.create_config()
    config.set_property("image", image)
    config.set_core_object_array("drawables", image.get_layers()[:1])
    for key, value in arguments.items():
        config.set_property(key.replace("_", "-"), value)
    result = procedure.run(config)
    if result.index(0) != Gimp.PDBStatusType.SUCCESS:
        raise ValueError(Gimp.get_pdb().get_last_error())
    # A doubtful result, such as that of a blank page, is a failure here.
    names = [spec.name for spec in procedure.get_return_values()]
    if "warning" in names and (warning := result.index(1 + names.index("warning"))):
        raise ValueError(warning)
    return result


class Results:
    """A line for each file, and the number that failed."""

    stream: TextIO = sys.stdout
    failures = 0

    def done(self, path: Path) -> None:
        print(f"done {path}", file=self.stream, flush=True)

    def failed(self, path: Path | str, cause: Exception) -> None:
        self.failures += 1
        print(f"FAILED {path}: {cause}", file=self.stream, flush=True)


results = Results()


def for_each_image(inputs: Iterable[str], job: Callable[[Path, Any], None]) -> None:
    for given in map(Path, inputs):
        try:
            paths = sorted(given.iterdir()) if given.is_dir() else [given]
        except OSError as error:
            results.failed(given, error)
            continue
        for path in paths:
            if path.is_dir():
                continue
            image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(str(path)))
            try:
                if image is None:
                    raise ValueError("GIMP cannot open it")
                if image.get_base_type() != Gimp.ImageBaseType.RGB:
                    image.convert_rgb()
                job(path, image)
                results.done(path)
            except (ValueError, OSError) as error:
                results.failed(path, error)
            if image is not None:
                image.delete()


def save_new(image: Any, path: Path) -> None:
    # Making the file first keeps two parallel jobs from taking the same name.
    path.touch(exist_ok=False)
    if not Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, Gio.File.new_for_path(str(path))):
        path.unlink()
        raise OSError(f"GIMP cannot write {path}")


def remove_background(folder: str, *inputs: str) -> None:
    def cut_out(path: Path, image: Any) -> None:
        run("outside", image, paint="erase", **AUTOMATIC)
        Path(folder).mkdir(parents=True, exist_ok=True)
        save_new(image, Path(folder, path.stem + ".png"))

    for_each_image(inputs, cut_out)


def as_text(name: str) -> str:
    """A spreadsheet would take some names for formulas."""
    return "'" + name if name.startswith(tuple("=+-@\t\r")) else name


def measure(output: str, *inputs: str) -> None:
    rows: list[list[str]] = []

    def add_rows(path: Path, image: Any) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            report = Path(scratch, "report.csv")
            run("contour", image, output="none", report=Gio.File.new_for_path(str(report)),
                **AUTOMATIC)
            head, *objects = csv.reader(report.read_text().splitlines())
        rows.extend([] if rows else [["file", *head]])
        rows.extend([as_text(path.name), *row] for row in objects)

    try:
        if Path(output).exists():
            raise OSError("File exists")
        for_each_image(inputs, add_rows)
        with open(output, "x", newline="", encoding="utf-8", errors="replace") as file:
            csv.writer(file, lineterminator="\n").writerows(rows)
    except OSError as error:
        results.failed(output, error)


def read_text(path: str) -> str:
    data = Path(path).read_bytes()
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeError as error:
        raise ValueError(f"{path} is neither UTF-8 nor UTF-16: save it as UTF-8") from error
    # GIMP would end the text there, and lose the seeds after it.
    if "\0" in text:
        raise ValueError(f"{path} holds a NUL character: remove it")
    return text


def color_page(output: str, page: str, seeds_file: str) -> None:
    def color(path: Path, image: Any) -> None:
        seeds = read_text(seeds_file)
        first = re.match(r"[\s;(]*(\d+)[.\d]*\s*[,\t]\s*(\d+)", seeds)
        if first is None:
            raise ValueError(f"{seeds_file} must start with a seed, such as 12,40=#ff8800")
        # The first seed is given twice. The later one wins, and brings its color.
        run("seed", image, x=int(first[1]), y=int(first[2]), more_seeds=seeds, gap=4)
        save_new(image, Path(output))

    for_each_image([page], color)


def run_job(scratch: str, job: Callable[..., None]) -> None:
    """For region-fill-batch, which writes `paths` and reads the other two files."""
    paths = Path(scratch, "paths").read_bytes().split(b"\0")[:-1]
    with open(Path(scratch, "results"), "w", encoding="utf-8", errors="surrogateescape") as file:
        results.stream = file
        job(*map(os.fsdecode, paths))
    Path(scratch, "failures").write_text(str(results.failures))
