"""Scores the parts that guess, and fails if a score is below its floor. See docs/quality.md."""

import argparse
import os
import sys
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import floors
import sheets
from kinds import generated_kinds, real_kinds
from table import GROUPS, map_on_all_cores, print_table, score_pictures

parser = argparse.ArgumentParser("tools/quality", description=__doc__)
parser.add_argument("only", nargs="*", metavar="KIND[:SEED]",
                    help="score only this kind, or one picture by its seed or its file's name")
parser.add_argument("--without", action="append", default=[], metavar="KIND",
                    help="leave a kind out, generated and real, while constants are chosen")
parser.add_argument("--group", action="append", choices=GROUPS, help="score only these rows")
parser.add_argument("--real", type=Path, metavar="FOLDER",
                    help="also score the real sets in this folder, beside the rivals")
parser.add_argument("--no-rivals", action="store_true", help="leave the slow rivals out")
parser.add_argument("--other-half", action="store_true",
                    help="of the real sets, take only every second picture")
parser.add_argument("--sheets", type=Path, metavar="FOLDER",
                    help="write a sheet of each kind's worst pictures; with --real, those of the "
                         "real sets go to the build's folder \"sheets\" by default")
parser.add_argument("--steps", type=Path, metavar="FOLDER",
                    help="write each step of the guesses as a picture")
parser.add_argument("--raise-floors", action="store_true",
                    help="move each floor up to just under its score; none is ever lowered")
parser.add_argument("--floors", type=Path, default=Path(__file__).with_name("floors.csv"),
                    metavar="FILE", help="another file of floors")


def choose_kinds(options):
    kinds = generated_kinds()
    if options.real:
        found = real_kinds(options.real)
        if not found:
            parser.error(f"{options.real} holds none of the sets that docs/quality.md lists")
        kinds += [replace(kind, pictures=dict(list(kind.pictures.items())[1::2]))
                  if options.other_half else kind for kind in found]

    known = {kind.name for kind in kinds}
    pictures = {f"{kind.name}:{picture}" for kind in kinds for picture in kind.pictures}
    for word in {*options.without} - known | {*options.only} - known - pictures:
        parser.error(f"there is no {word}. The kinds are {', '.join(sorted(known))}")
    return [kind for kind in kinds if kind.name not in options.without]


def main(options):
    kinds, groups = choose_kinds(options), options.group or GROUPS
    pictures = [(kind, picture) for kind in kinds for picture in kind.pictures
                if not options.only or {kind.name, f"{kind.name}:{picture}"} & {*options.only}]
    rows = score_pictures(pictures, groups, options.real and not options.no_rivals)

    # A floor holds for a row only with all of its pictures.
    stored, is_whole = floors.read(options.floors), not options.only and not options.without
    if options.raise_floors and not is_whole:
        parser.error("floors are raised only with all kinds")
    if options.raise_floors:
        stored |= {key: floors.raised(row, stored.get(key))
                   for key, row in rows.items() if not row.is_real}
        floors.write(options.floors, stored)
    held = {key: floor for key, floor in stored.items()
            if key in rows and (is_whole or floor.pictures.keys() == rows[key].scores.keys())}
    fallen = [key for key in held if floors.is_below(rows[key], held[key])]
    print_table(rows, held, fallen)

    write_pictures(options, pictures, groups, rows)
    faults = [f"{' / '.join(key)} is below its floor. Replay the picture that fell most: "
              f"tools/quality {floors.find_worst_fall(rows[key], held[key])} --steps FOLDER"
              for key in fallen]
    faults += [f"{' / '.join(key)} is lower than with fewer clicks."
               for (last, fewer), (key, row) in pairwise(rows.items())
               if key[0] == "marks" and key[:3] == last[:3] and key in held
               and row.value < fewer.value]
    if is_whole:
        faults += [f"{' / '.join(key)} has no floor. Give it one with --raise-floors."
                   for key, row in rows.items() if key not in stored and not row.is_real]
        faults += [f"{' / '.join(key)} has a floor, but is no longer scored."
                   for key in stored if key not in rows and key[0] in groups]
    print("", *faults, f"{len(held) - len(fallen)} passed, {len(faults)} failed", sep="\n")
    return bool(faults)


def write_pictures(options, pictures, groups, rows):
    if options.steps:
        options.steps.mkdir(parents=True, exist_ok=True)
        list(map_on_all_cores(lambda pair: sheets.write_steps(options.steps, *pair, groups),
                              pictures))

    folder = options.sheets or options.real and Path(os.environ["REGION_FILL_BUILD"], "sheets")
    if folder:
        folder.mkdir(parents=True, exist_ok=True)
        kinds = {kind.title: kind for kind, _ in pictures if kind.is_real or options.sheets}
        list(map_on_all_cores(lambda pair: sheets.write_sheet(folder, *pair, rows),
                              [(kind, job) for kind in kinds.values() for job in kind.jobs
                               if job.group in groups and job.group not in ("marks", "seeds")]))
        print(f"\nThe sheets of the worst pictures are in {folder}.")


if __name__ == "__main__":
    sys.exit(main(parser.parse_args()))
