"""Halves and doubles each tuned constant in turn, and says which scores move.

Each change is scored on a few pictures of every kind that it affects most. A constant that moves
none of those is tried on all generated pictures, then on libfill's tests of the guesses, and then
on the real sets, each until something moves.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import runner
from kinds import generated_kinds, real_kinds
from mutants import LIBFILL, build_mutant, list_constants
from table import map_on_all_cores

FACTORS = {"halved": "/ 2", "doubled": "* 2"}
SAMPLE = 2  # pictures of each kind
SLOW_KINDS = ["crowds", "prints"]  # are left out of the sample
TESTS = sorted(set((LIBFILL.parent / "tests/libfill").glob("test_*.py"))
               - {LIBFILL.parent / "tests/libfill/test_workers.py"})

parser = argparse.ArgumentParser("tools/quality constants", description=__doc__)
parser.add_argument("only", nargs="*", metavar="NAME", help="a constant, or a file or folder")
parser.add_argument("--real", type=Path, metavar="FOLDER", help="the real sets")


def list_scores(job, case):
    outcome = job.judge(case)
    return outcome.scores + outcome.warnings


def prepare(pictures, groups):
    """Each trial as its kind, job, case and scores with the constants as they are."""
    def judge(pair):
        kind, picture = pair
        return [(kind.jobs.index(job), case, list_scores(job, case))
                for job, case in kind.trials(picture) if job.group in groups]

    return [(kind, kind.jobs[number], case, scores)
            for (kind, _), trials in zip(pictures, map_on_all_cores(judge, pictures))
            for number, case, scores in trials]


def find_moves(groups, trials):
    """For each score that moves by a digit that the table shows: its kind, and its gain in units
    of the distance to a new floor."""
    for kind, job, case, before in trials:
        if job.group in groups:
            try:
                scores = list_scores(job, case)
            except (ChildProcessError, subprocess.TimeoutExpired):
                yield "a crash", -100
                return
            for old, new in zip(before, scores):
                gain = old.measure.gain(new.value, old.value)
                if abs(gain) >= 10**-old.measure.digits:
                    yield kind.title, gain / old.measure.slack


def try_sample(trials):
    def describe(constant):
        moves = list(find_moves(constant.groups[:1], trials))
        falls = {title for title, gain in moves if gain < -1}
        return ", ".join(title + "!" * (title in falls) for title in dict(moves))
    return describe


def try_until_one_moves(trials):
    trials.sort(key=lambda trial: trial[2].pixels.size)
    return lambda constant: next(find_moves(constant.groups, trials), [""])[0]


def try_tests(constant):
    done = subprocess.run([sys.executable, "-B", "-m", "pytest", "-qx", "-p", "no:cacheprovider",
                           "--tb=no", *TESTS], capture_output=True, text=True)
    return done.stdout.split("::")[-1].split()[0] if done.returncode else ""


def run_stage(title, constants, describe, tries_both=False):
    """Prints the constants that move something, and returns the others."""
    def try_constant(constant):
        found = {}
        for how, factor in FACTORS.items():
            with tempfile.TemporaryDirectory() as folder:
                os.environ["REGION_FILL_RUNNER"] = str(build_mutant(
                    constant.file, {constant.name: f"(({constant.value}) {factor})"}, Path(folder)))
                found[how] = describe(constant)
            if found[how] and not tries_both:
                break
        return {how: what for how, what in found.items() if what}

    print(f"\n{title}", flush=True)
    still, tally = [], Counter()
    for constant, found in zip(constants, map_on_all_cores(try_constant, constants)):
        if found:
            print(f"  {constant.file} {constant.name}:",
                  "; ".join(f"{how}: {what}" for how, what in found.items()), flush=True)
        else:
            still.append(constant)
        tally["moved"] += bool(found)
        tally["fell"] += "!" in "".join(found.values())
    print(f"  {tally['moved']} of {len(constants)} moved something."
          + f" {tally['fell']} lowered a picture by more than a floor allows (!)." * tries_both)
    return still


def main(options):
    constants = [constant for constant in list_constants() if not options.only or any(
        word == constant.name or constant.file.startswith(word) for word in options.only)]
    if not constants:
        parser.error("no tuned constant has that name")
    print(len(constants), "tuned constants")
    runner.timeout = 60

    def trials_of(kinds, part=slice(None)):
        return prepare([(kind, picture) for kind in kinds for picture in list(kind.pictures)[part]],
                       {group for constant in constants for group in constant.groups})

    kinds = generated_kinds()
    sample = trials_of([kind for kind in kinds if kind.name not in SLOW_KINDS], slice(SAMPLE))
    constants = run_stage("On the sample", constants, try_sample(sample), tries_both=True)
    if constants:
        constants = run_stage("On all generated pictures", constants,
                              try_until_one_moves(trials_of(kinds)))
    if constants:
        constants = run_stage("On the tests", constants, try_tests)
    if constants and options.real:
        constants = run_stage("On the real sets", constants,
                              try_until_one_moves(trials_of(real_kinds(options.real))))
    print("\nNothing moved with:", *(f"  {one.file} {one.name}" for one in constants), sep="\n")


if __name__ == "__main__":
    main(parser.parse_args())
