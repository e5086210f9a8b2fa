"""The gauge itself: that it can fail, and that it does what its options say."""

import os
import re
from dataclasses import replace

import floors
import kinds
import main
import measures
import mutants
import numpy as np
import pytest
import runner
from case import Case
from PIL import Image
from steadiness import CHANGES

SMALL = {"nuclei": 2, "pen": 2}


@pytest.fixture
def gauge(tmp_path, monkeypatch, capsys):
    """Runs it on a few pictures, with floors of their own. Gives its failure and its text."""
    few = [replace(kind, pictures=dict(list(kind.pictures.items())[:SMALL[kind.name]]), n_steady=0)
           for kind in kinds.generated_kinds() if kind.name in SMALL]
    monkeypatch.setattr(main, "generated_kinds", lambda: few)
    floors.write(tmp_path / "floors.csv", {})

    def run(*words):
        failed = main.main(main.parser.parse_args(
            ["--floors", str(tmp_path / "floors.csv"), *map(str, words)]))
        return failed, capsys.readouterr().out
    return run


def give_the_runner(word, folder, monkeypatch):
    """Spoils Seed Fill with one more argument."""
    program = folder / "spoiled"
    program.write_text(f'#!/bin/sh\n[ "$2" = seed ] && set -- "$@" {word}\n'
                       f'exec "{os.environ["REGION_FILL_RUNNER"]}" "$@"\n')
    program.chmod(0o755)
    monkeypatch.setenv("REGION_FILL_RUNNER", str(program))


def test_a_fall_fails_and_names_a_picture_that_replays_it(gauge, tmp_path, monkeypatch):
    failed, text = gauge()
    assert failed and "has no floor" in text
    assert not gauge("--raise-floors")[0]
    before = (tmp_path / "floors.csv").read_text()

    give_the_runner("edge=hard", tmp_path, monkeypatch)
    failed, text = gauge("--raise-floors")
    assert failed and (tmp_path / "floors.csv").read_text() == before
    assert [re.split("  +", line)[1:3] for line in text.splitlines() if "FALLEN" in line] == [
        ["pen", "fill"], ["pen", "refill"], ["pen", "fill under"]]
    picture = text.split("tools/quality ")[1].split()[0]
    fill = next(line.split() for line in gauge(picture)[1].splitlines() if " fill " in line)
    assert picture.startswith("pen:") and fill[-2] == "1" and float(fill[-1]) > 5
    assert gauge("pen")[0] and not gauge("nuclei")[0]

    failed, text = gauge("--without", "pen")
    assert not failed and "pen" not in text and "nuclei" in text


def test_a_row_cannot_vanish(gauge, tmp_path):
    gauge("--raise-floors", "--group", "finding")
    with open(tmp_path / "floors.csv", "a") as file:
        file.write("finding,buttons,count,F1 of objects,0.5,buttons:0=0.51\n")
    failed, text = gauge("--group", "finding")
    assert failed and "buttons / count / F1 of objects has a floor, but" in text


@pytest.mark.parametrize("words", [["button"], ["pen:99"], ["--without", "button"],
                                   ["--real", "/nowhere"]])
def test_what_is_not_there_is_refused(gauge, words):
    with pytest.raises(SystemExit, match="2"):
        gauge(*words)


def test_a_real_set_is_scored_beside_its_rival(gauge, tmp_path):
    y, x = np.indices((120, 160))
    truth = np.uint8((np.hypot(x % 40 - 20, y % 40 - 20) < 9) * (1 + x // 40 + y // 40 * 4))
    (tmp_path / "stained").mkdir()
    Image.fromarray(np.uint8(truth > 0) * 200).save(tmp_path / "stained" / "a.png")
    Image.fromarray(truth * (truth < 7)).save(tmp_path / "stained" / "a-truth.png")
    text = gauge("stained", "--real", tmp_path, "--sheets", tmp_path, "--group", "finding")[1]
    assert text.splitlines()[1].split()[-3:] == ["0.667", "textbook", "0.667"]
    assert np.asarray(Image.open(tmp_path / "finding-real-stained-count.png")).any()


def test_steps_are_written(gauge, tmp_path):
    gauge("nuclei:0", "pen:0", "--steps", tmp_path)
    names = " ".join(path.name for path in tmp_path.glob("*.png"))
    for step in "picture", "background-kinds", "contrast", "the-winner", "share-of-surface":
        assert f"-{step}" in names


@pytest.mark.parametrize("kind", [kind for kind in kinds.generated_kinds() if kind.name in (
    "coins", "stains", "washes", "screentone")], ids=lambda kind: kind.name)
def test_a_seed_gives_one_picture_and_showing_steps_changes_nothing(kind):
    (job, case), (_, again) = (next(kind.trials("1")) for _ in "ab")
    shown = job.judge(again, steps=True)
    assert len(shown.steps) > 4
    np.testing.assert_array_equal(job.judge(case).answer, shown.answer)


@pytest.mark.parametrize("how", CHANGES)
def test_each_change_can_be_taken_back(how):
    change, undo = CHANGES[how]
    array = np.random.default_rng(0).random((70, 90, 3))
    assert not np.array_equal(change(array), array)
    np.testing.assert_array_equal(undo(change(array)), array)


def test_the_measures():
    truth = np.array([[1, 1, 1, 1, 2, 2, 0, 3, 3, 3]])
    assert measures.match_objects(np.array([[5, 5, 5, 0, 0, 1, 0, 0, 0, 0]]), truth) == 2 / 5
    assert measures.f_measure(truth == 1, np.isin(truth, (1, 2))) == pytest.approx(8 / 10)
    flats = np.uint8([[[9] * 4] * 9 + [[0] * 4]])
    case = Case(None, np.zeros((1, 10, 3), np.uint8) + np.uint8(truth == 1)[..., None], truth)
    assert [(score.value, score.weight) for score in kinds.DABS.score(flats, case)] == [
        (pytest.approx(5 / 9), 9), (pytest.approx(1 / 3), 3)]


def test_the_runner_passes_on_a_refusal():
    with pytest.raises(runner.Refused, match="off the layer"):
        runner.run("seed", np.zeros((4, 4), np.uint8), x=9)


def test_a_constant_can_be_changed(tmp_path):
    constant, = (one for one in mutants.list_constants() if one.name == "DUST_SHARE")
    y, x = np.indices((200, 300))
    discs = (np.hypot(x - 90, y - 99) < 70) | (np.hypot(x - 230, y - 99) < 18)
    assert [runner.run("measure", np.uint8(220 - 150 * discs + x % 3), program=program).count
            for program in (None, mutants.build_mutant(
                constant.file, {constant.name: f"2 * {constant.value}"}, tmp_path))] == [2, 1]
