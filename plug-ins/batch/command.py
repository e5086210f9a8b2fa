#!/usr/bin/env python3
"""usage: region-fill-batch [OPTION...] JOB OUTPUT INPUT... [--ARGUMENT VALUE...]

Runs a Region Fill command on images, in GIMP without its windows. An INPUT is an
image or a folder of images. No file is ever overwritten.

jobs:
  remove-background FOLDER INPUT...   cut each drawing out of its scan
  measure TABLE.csv INPUT...          count and measure the objects
  color-page OUTPUT.png PAGE SEEDS    fill a list or CSV table of seeds
  PROCEDURE FOLDER INPUT...           seed, contour, holes, holes-in-selection,
                                      outside, cavities, flats or lasso

Any argument of the procedure is an option, as in --gap 4, --auto-gap or
--no-keep-inside. To list them: region-fill-batch JOB --help

options:
  --jobs N       work on N files at once
  --resume       pick up an interrupted run, and skip what is done
  --format EXT   the type of the images written, such as tif; by default png,
                 or the file's own type if it has several pages
  --summary FILE write a CSV row for each picture or page: its count, total
                 area, guess and warning
  --accept-doubtful
                 write the best guess, with its warning, where a picture
                 would fail as blank, as noise or for its background
  --quiet        do not show progress
  --script-fu    run the Script-Fu example of one of the first three jobs
  --help         show this
"""

import difflib
import glob
import os
import queue
import re
import shutil
import signal
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

sys.dont_write_bytecode = True

import script_fu  # noqa: E402
from gimps import Gimp, Stopped  # noqa: E402
from outputs import Table, publish  # noqa: E402

AUTOMATIC = {"objects": "adaptive", "auto-gap": True, "auto-min-area": True, "within": "auto"}
RECIPES: dict[str, tuple[str, dict[str, Any]]] = {
    "remove-background": ("outside", {**AUTOMATIC, "paint": "erase", "shadows": "remove",
                                      "open-holes": "auto"}),
    "measure": ("contour", {**AUTOMATIC, "output": "none", "auto-split": True}),
    "color-page": ("seed", {"gap": 4}),
}
PROCEDURES = ["seed", "contour", "holes", "holes-in-selection", "outside", "cavities", "flats",
              "lasso"]
OWN_OPTIONS = {"jobs": "integer", "format": "string", "resume": "boolean", "quiet": "boolean",
               "summary": "string", "accept-doubtful": "boolean", "script-fu": "boolean",
               "help": "boolean"}

# The types that hold several pages in one file.
PAGED = ".gif", ".pdf", ".tif", ".tiff", ".webp"
# What file managers leave in folders, and our own drafts.
CLUTTER = re.compile(r"\.DS_Store|\._.*|\.directory|\.localized|(eh)?thumbs\.db|desktop\.ini"
                     r"|\.region-fill-\w+", re.IGNORECASE)


class Misuse(Exception):
    """The command line is wrong, and nothing has been done."""


@dataclass
class Line:
    """A command line, sorted."""
    words: list[str] = field(default_factory=list)
    options: dict[str, Any] = field(default_factory=dict)


def convert(name: str, kind: str, text: str) -> Any:
    try:
        if kind == "boolean":
            return {"true": True, "yes": True, "1": True,
                    "false": False, "no": False, "0": False}[text.lower()]
        return int(text) if kind == "integer" else float(text) if kind == "number" else text
    except (KeyError, ValueError):
        wanted = {"boolean": "true or false", "integer": "a whole number"}.get(kind, "a number")
        raise Misuse(f"--{name} takes {wanted}, not {text!r}") from None


def parse(words: list[str], kinds: dict[str, str]) -> Line:
    """Only two dashes make an option, and not even those before the name of a file."""
    line, rest = Line(), iter(words)
    for word in rest:
        name, has_value, text = word.removeprefix("--").partition("=")
        if word == "--":
            line.words += rest
        elif not word.startswith("--") or (name not in kinds and os.path.lexists(word)):
            line.words.append(word)
        elif kinds.get(name.removeprefix("no-")) == "boolean" and not has_value:
            line.options[name.removeprefix("no-")] = not name.startswith("no-")
        elif name not in kinds:
            near = difflib.get_close_matches(name, kinds, 1)
            raise Misuse(f"there is no option --{name}" + "".join(f". Try --{n}" for n in near))
        elif has_value or (text := next(rest, "\0")) != "\0":
            line.options[name] = convert(name, kinds[name], text)
        else:
            raise Misuse(f"--{name} needs a value")
    return line


def list_images(inputs: list[Path]) -> list[Path]:
    """A folder that cannot be read stays in the list, to fail in its turn."""
    return [path for given in inputs for path in (
        sorted(child for child in given.iterdir()
               if not child.is_dir() and not CLUTTER.fullmatch(child.name))
        if given.is_dir() and os.access(given, os.R_OK | os.X_OK) else [given])]


class Run:
    """One job over its files."""

    def __init__(self, job: str, procedure: str, line: Line) -> None:
        self.own = {name: line.options.pop(name) for name in OWN_OPTIONS if name in line.options}
        self.job = job
        self.arguments = {**RECIPES.get(job, ("", {}))[1], **line.options}
        self.output, *inputs = (Path(word).absolute() for word in line.words[1:])

        # What is given by hand wins over what a job would choose.
        for name in "gap", "min-area":
            if name in line.options and f"auto-{name}" not in line.options:
                self.arguments.pop(f"auto-{name}", None)
        if "split-touching" in line.options and "auto-split" not in line.options:
            self.arguments.pop("auto-split", None)
        if "threshold" in line.options and "objects" not in line.options:
            self.arguments.pop("objects", None)
        if "color" in line.options and "paint" not in line.options:
            self.arguments["paint"] = "color"
        if job == "color-page":
            self.arguments["seeds-file"] = str(inputs.pop())

        self.paths = list_images(inputs)
        self.has_images = self.arguments.get("output") != "none" or bool(
            self.arguments.get("number-objects") and job != "measure")
        report = self.arguments.pop("report", None)
        if report and not self.has_images:
            raise Misuse("with no images to write, OUTPUT is the table: leave out --report")

        keeps_layers = (procedure == "cavities" or self.arguments.get("output") == "path"
                        or self.arguments.get("layer-per-color"))
        self.suffix = self.output.suffix if job == "color-page" else "." + self.own.get(
            "format", "xcf" if keeps_layers else "png").lstrip(".")
        if job == "measure" and self.has_images:
            raise Misuse("measure writes only a table. For images too, use contour with --report")
        if job == "color-page" and "format" in self.own:
            raise Misuse("color-page takes the type from OUTPUT's name: leave out --format")
        if self.arguments.get("output") == "path" and self.suffix.lower() not in (
                ".xcf", ".tif", ".tiff", ".psd"):
            raise Misuse(f"{self.suffix} cannot hold a path. Use xcf")
        self.crops = self.arguments.get("output") == "object-layers" and (
            self.suffix.lower() != ".xcf")
        self.request = {"procedure": procedure, "arguments": self.arguments, "suffix": self.suffix,
                        "has_images": self.has_images,
                        "has_table": bool(report) or not self.has_images}
        self.table = Table(Path(report).absolute() if report else self.output, self.request,
                           self.own.get("resume", False)) if self.request["has_table"] else None
        if self.own.get("accept-doubtful"):
            self.request["accepts_doubt"] = True
        self.summary = Table(Path(self.own["summary"]).absolute(), self.request,
                             self.own.get("resume", False)) if "summary" in self.own else None
        self.tables = [table for table in (self.table, self.summary) if table]
        if len({table.path for table in self.tables}) < len(self.tables):
            raise Misuse("--summary needs a file of its own")
        self.first_for = {self.output / (path.stem + self.suffix): path
                          for path in reversed(self.paths)}
        self.idle: queue.LifoQueue[Gimp] = queue.LifoQueue()

    def targets_of(self, path: Path, pages: int, kind: str) -> list[Path]:
        """One file for all the pages, or else a numbered one for each."""
        target = self.output if self.job == "color-page" else self.output / (
            path.stem + self.suffix)
        if self.crops:
            return [self.crop_of(path, 1)]
        if pages == 1 or self.request["procedure"] == "cavities":
            return [target]
        if kind in PAGED and self.suffix == ".png" and "format" not in self.own and (
                self.job != "color-page"):
            return [target.with_suffix(path.suffix if path.suffix.lower() in PAGED else kind)]
        return [target] if self.suffix.lower() in PAGED else [
            target.with_stem(f"{target.stem}-{page:0{max(len(str(pages)), 3)}}")
            for page in range(1, pages + 1)]

    def crop_of(self, path: Path, number: int) -> Path:
        return self.output / f"{path.stem}-{number:03}{self.suffix}"

    def process(self, path: Path, gimp: Gimp) -> str:
        found = gimp.ask("survey", path=str(path))
        targets = self.targets_of(path, **found) if self.has_images else []
        missing = [target for target in targets if not os.path.lexists(target)]
        for target in targets:
            if self.first_for.setdefault(target, path) != path:
                raise OSError(f"{target} is for {self.first_for[target]}")
            if target not in missing and (not self.own.get("resume") or target.samefile(path)):
                raise OSError(f"File exists: {target}")
        if self.own.get("resume") and not missing and all(
                table.has(path) for table in self.tables):
            return f"skipped {path}"

        joins = len(targets) == 1 and found["pages"] > 1 and not self.crops and (
            self.request["procedure"] != "cavities")
        reply = gimp.ask("run", path=str(path), joins=joins, **{
            **self.request, "suffix": targets[0].suffix if targets else self.suffix})
        if self.crops:
            targets = [self.crop_of(path, i + 1) for i in range(len(reply["images"]))]
            missing = [target for target in targets if not os.path.lexists(target)]
            if missing != targets and not self.own.get("resume"):
                raise OSError(f"File exists: {min(set(targets) - set(missing))}")
        if len(reply["images"]) != len(targets):
            raise ValueError(f"it gave {len(reply['images'])} files in place of {len(targets)}")
        if self.table:
            self.table.add(path, reply["tables"])
        if self.summary:
            self.summary.add(path, reply["summaries"])
        # The first file goes last, since --resume takes it as the sign that all are there.
        for made, target in reversed(list(zip(reply["images"], targets))):
            if target in missing:
                target.parent.mkdir(parents=True, exist_ok=True)
                with open(made, "rb") as file:
                    publish(file, target)
            os.unlink(made)
        return f"done {path}" + ": " * bool(reply["notes"]) + "; ".join(reply["notes"])

    def attempt(self, path: Path) -> str:
        gimp = self.idle.get()
        try:
            return self.process(path, gimp)
        except (OSError, ValueError) as error:
            return f"FAILED {path}: {error}"
        except Stopped:
            return f"FAILED {path}: GIMP stopped while it worked on this file"
        finally:
            self.idle.put(gimp)

    def go(self, gimps: list[Gimp]) -> int:
        written = [table for table in self.tables if os.path.lexists(table.path)]
        if written:
            is_finished = self.own.get("resume") and written == self.tables and not any(
                table.path in self.paths for table in written)
            for table in written:
                print(f"skipped {table.path}" if is_finished
                      else f"FAILED {table.path}: File exists")
            missing = list(filter(written[0].lacks, self.paths))
            for path in missing:
                print(f"FAILED {path}: the finished table lacks it. Give it a table of its own")
            return int(not is_finished or bool(missing))
        if not self.paths:
            print("There are no files to work on. Subfolders are not searched.", file=sys.stderr)

        for gimp in reversed(gimps):
            self.idle.put(gimp)
        failures = 0
        pool = ThreadPoolExecutor(len(gimps))
        try:
            for number, outcome in enumerate(pool.map(self.attempt, self.paths), 1):
                failures += outcome.startswith("FAILED")
                if not self.own.get("quiet"):
                    print(f"[{number}/{len(self.paths)}]", end=" " if sys.stdout.isatty() else "\n",
                          file=sys.stderr, flush=True)
                print(outcome, flush=True)
        finally:
            pool.shutdown(wait=False, cancel_futures=True)

        for table in self.tables:
            try:
                table.finish(self.paths)
            except OSError as error:
                print(f"FAILED {table.path}: {error}")
                failures += 1
        return int(failures > 0)


def show_arguments(job: str, specs: dict[str, Any]) -> None:
    print(f"Arguments of {job}, with their defaults:\n")
    for name, spec in specs.items():
        default = RECIPES.get(job, ("", {}))[1].get(name, spec["default"])
        value = "" if spec["kind"] == "boolean" else " " + "|".join(
            spec.get("choices", [spec["kind"].upper()]))
        print(f"  --{name}{value}{'' if default in (None, '') else f'  [{default}]'}\n"
              f"      {spec['help']}")


def work(words: list[str], scratch: Path, gimps: list[Gimp]) -> int:
    job = next((word for word in words if word in RECIPES or word in PROCEDURES), "")
    if not job:
        if "--help" not in words and "-h" not in words:
            raise Misuse(f"name a job: {', '.join([*RECIPES, *PROCEDURES])}")
        print(__doc__, end="")
        return 0

    procedure = RECIPES.get(job, (job,))[0]
    specs = {}
    gimps.append(Gimp(scratch))
    if "--script-fu" not in words:
        specs = gimps[0].ask("describe", procedure=procedure)
        if job == "measure":
            del specs["report"]

    line = parse(words, {**OWN_OPTIONS, **{name: spec["kind"] for name, spec in specs.items()}})
    if line.options.get("help"):
        show_arguments(job, specs)
        return 0
    if line.words[0:1] != [job] or len(line.words) < 3 or (
            job == "color-page" and len(line.words) != 4):
        raise Misuse(f"{job} takes " + ("OUTPUT PAGE SEEDS" if job == "color-page"
                                        else "OUTPUT INPUT...") + " after its name")
    if not specs:
        if job not in RECIPES or len(line.options) > 1:
            raise Misuse(f"--script-fu takes no other option, and only {', '.join(RECIPES)}")
        paths = [Path(word).absolute() for word in line.words[1:]]
        return script_fu.run(job, paths[0], paths[1:] if job == "color-page"
                             else list_images(paths[1:]), scratch, gimps[0])
    if line.options.get("jobs", 1) < 1:
        raise Misuse("--jobs takes a number from 1")

    for name, spec in specs.items():
        if spec["kind"] in ("file", "image") and name in line.options:
            line.options[name] = str(Path(line.options[name]).absolute())
    run = Run(job, procedure, line)

    # A page's own seeds fail with the page.
    checked = {name: value for name, value in run.arguments.items()
               if name != "seeds-file" or job != "color-page"}
    gimps[0].ask("check", **{**run.request, "arguments": checked})
    for table in run.tables:
        if not os.access(table.path.parent, os.W_OK):
            print(f"FAILED {table.path}: its folder is missing, or cannot be written to")
            return 1
    if run.has_images and job != "color-page" and run.output.is_file():
        print(f"FAILED {run.output}: it is a file, and {job} writes to a folder")
        return 1

    gimps += [Gimp(scratch) for _ in range(1, min(run.own.get("jobs", 1), len(run.paths)))]
    return run.go(gimps)


def expand_patterns(words: list[str]) -> list[str]:
    """On Windows, the shell leaves this to the program."""
    return [name for word in words
            for name in sorted(glob.glob(word) if re.search(r"[*?]", word) else []) or [word]]


def main() -> int:
    gimps: list[Gimp] = []
    scratch = Path(tempfile.mkdtemp())
    words = expand_patterns(sys.argv[1:]) if sys.platform == "win32" else sys.argv[1:]
    sys.stdout.reconfigure(errors="surrogateescape")  # type: ignore[union-attr]
    signal.signal(signal.SIGTERM, signal.default_int_handler)

    try:
        return work(words, scratch, gimps)
    except (Misuse, ValueError) as error:
        print(f"region-fill-batch: {error}\nSee region-fill-batch --help.", file=sys.stderr)
        return 2
    except Stopped as log:
        print(f"{log}\nGIMP stopped before the end of the job. Its output is above.",
              file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\nInterrupted. Run the same command with --resume to go on.", file=sys.stderr)
        return 130
    finally:
        for gimp in gimps:
            gimp.close()
        shutil.rmtree(scratch, ignore_errors=True)


if __name__ == "__main__":
    sys.exit(main())
