"""The thumbnails of the best guesses, in the three windows that have them."""

import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from desk import (OUR_PLUG_INS, Atspi, click, extents, name_of, plug_in_runs, screenshot, wait_for,
                  walk, xdotool)
from photos import tablets
from rig import call, new_layer, read, selection, state
from samples import on_white
from shapes import discs

TABLETS = tablets()
WINDOWS = ["Count and Measure", "Contour Fill", "Cut Out"]
GUESSES = {"Unlike the background": "background", "Darker": "dark", "Much darker": "very-dark",
           "Lighter": "light", "Much lighter": "very-light", "Redder": "red", "Yellower": "yellow",
           "Greener": "green", "Bluer": "blue", "Another tint": "tint", "Another color": "color",
           "Even faintly different": "faint"}


def has(node, state_type):
    node.clear_cache_single()
    return node.get_state_set().contains(state_type)


def marked(dialog):
    return [i for i, node in enumerate(dialog.thumbnails()) if has(node, Atspi.StateType.CHECKED)]


def chosen(dialog):
    """What each drop-down list shows."""
    return [name_of(Atspi.Selection.get_selected_child(node, 0)).strip()
            for node in walk(dialog.node) if node.get_role_name() == "combo box"]


def counted(dialog):
    """The count in the status line."""
    return [int(match[1]) for node in walk(dialog.node) if " px" in node.get_name()
            and (match := re.search(r"(\d+) object", node.get_name()))]


def counts(dialog):
    """Waits for all the thumbnails, and returns each one's count by its name, in their order."""
    def look():
        found = [re.fullmatch(r"(.+): (\d+) objects?", node.get_name())
                 for node in dialog.thumbnails()]
        return all(found) and {match[1]: int(match[2]) for match in found}
    return wait_for(look, "the thumbnails")


def takes(dialog, index, count):
    wait_for(lambda: marked(dialog) == [index] and counted(dialog) == [count],
             f"thumbnail {index} to be in use, with {count} objects")


def opened(show, window, pixels=TABLETS):
    desk = show(new_layer(pixels))
    dialog = desk.open(window)
    shown = counts(dialog)
    assert len(set(shown.values())) > 1
    return desk, dialog, shown


@pytest.mark.parametrize("window", WINDOWS)
def test_a_click_takes_a_guess_and_its_count(show, window):
    _, dialog, shown = opened(show, window)
    takes(dialog, 0, next(iter(shown.values())))
    left, top, width, height = extents(dialog.node)
    assert left >= 0 and top >= 0 and left + width <= 1366 and top + height <= 768 and height <= 700

    dialog.press("Region", "page tab")
    wait_for(lambda: "The best guess" in chosen(dialog), "the list")
    places = [extents(node) for node in dialog.thumbnails()]
    for index, (name, count) in reversed(list(enumerate(shown.items()))):
        click(dialog.thumbnails()[index])
        takes(dialog, index, count)
        wait_for(lambda: name in chosen(dialog), name)
        assert [node.get_name().split(":")[0] for node in dialog.thumbnails()] == list(shown)
        assert all(":" in node.get_name() for node in dialog.thumbnails()), "they were made again"
        assert [extents(node) for node in dialog.thumbnails()] == places
    dialog.close("Cancel")


def test_keys_take_a_guess_and_ok_keeps_it(show):
    desk, dialog, shown = opened(show, "Count and Measure")
    names, numbers = list(shown), list(shown.values())
    for index in reversed(range(len(shown))):
        assert f"Alt+{index + 1}" in dialog.thumbnails()[index].get_description()
        xdotool("key", f"alt+{index + 1}")
        takes(dialog, index, numbers[index])

    # Space pans while the pointer is on the preview, but not if a thumbnail has the focus.
    xdotool("mousemove", *dialog.locate(300, 200), "key", "Tab")
    wait_for(lambda: has(dialog.thumbnails()[0], Atspi.StateType.FOCUSED), "the focus")
    xdotool("key", "Right", "space")
    takes(dialog, 1, numbers[1])

    dialog.choose("Selection")
    dialog.close("OK")
    scripted = new_layer(TABLETS)
    call("measure", scripted, guess=GUESSES[names[1]], output="selection")
    np.testing.assert_array_equal(selection(desk.image), selection(scripted.get_image()))


def test_marks_are_kept_for_another_guess(show):
    _, dialog, shown = opened(show, "Count and Measure")
    places = (75, 80), (165, 80), (345, 80)
    for x, y in places:
        dialog.click_at(x, y, key="ctrl+shift")

    marked = {name: call("measure", new_layer(TABLETS), guess=GUESSES[name],
                         marks=" ".join(f"{x},{y}=background" for x, y in places)).count
              for name in shown}
    assert any(count < shown[name] for name, count in marked.items())
    for index, count in reversed(list(enumerate(marked.values()))):
        xdotool("key", f"alt+{index + 1}")
        takes(dialog, index, count)
    assert counts(dialog) == shown

    xdotool("key", "ctrl+z", "ctrl+z", "ctrl+z")
    takes(dialog, 0, next(iter(shown.values())))
    dialog.close("Cancel")


def test_they_follow_the_settings(show):
    _, dialog, shown = opened(show, "Count and Measure")
    narrow = extents(dialog.find(role="drawing area"))[2]
    dialog.press("Region", "page tab")
    dialog.choose("The largest object")
    wait_for(lambda: counts(dialog) == dict.fromkeys(shown, 1), "one object in each")
    dialog.choose("All objects")

    other = next(name for name in ("Bluer", "Greener", "Yellower", "Much lighter", "Much darker")
                 if name not in shown)
    dialog.choose(other)
    wait_for(lambda: list(counts(dialog))[-1] == other, "the list's guess to come last")
    takes(dialog, len(counts(dialog)) - 1, counts(dialog)[other])

    dialog.press("Objects", "page tab")
    dialog.choose("Dark")
    wait_for(lambda: not dialog.thumbnails()
             and extents(dialog.find(role="drawing area"))[2] > narrow + 200, "their room back")
    dialog.close("Cancel")


def test_a_guess_that_fails_can_be_left(show):
    _, dialog, shown = opened(show, "Contour Fill")
    dialog.click_at(75, 80)

    def without_result():
        names = [node.get_name() for node in dialog.thumbnails()]
        return all(":" in name for name in names) and [
            i for i, name in enumerate(names) if name.endswith("no result")]

    index = wait_for(without_result, "a guess that has no object at the point")[0]
    click(dialog.thumbnails()[index])
    wait_for(lambda: marked(dialog) == [index] and not counted(dialog), "the refusal")
    assert len(dialog.thumbnails()) == len(shown)
    click(dialog.thumbnails()[0])
    takes(dialog, 0, 1)
    dialog.close("Cancel")


def test_clean_art_has_none(show):
    dialog = show(new_layer(on_white(discs((50, 50, 30), (150, 60, 20))))).open("Cut Out")
    dialog.says("around 2 objects")
    assert not dialog.thumbnails()
    dialog.close("Cancel")


@pytest.mark.parametrize("window", ["Count and Measure", "Cut Out"])
def test_each_shows_its_own_objects(show, window):
    _, dialog, shown = opened(show, window)
    xdotool("mousemove", 0, 0, "sleep", 0.5)
    pictures = [np.array(screenshot(extents(node)), int)[..., :3] for node in dialog.thumbnails()]
    outlined = [((red - green > 50) & (blue - green > 40)).sum()
                for red, green, blue in (picture.transpose(2, 0, 1) for picture in pictures)]
    most, fewest = np.argmax(list(shown.values())), np.argmin(list(shown.values()))
    assert outlined[most] > 1.3 * outlined[fewest] > 0

    # The white tablets stay white only where they are objects.
    white = [np.all(picture[:-20] > 220, axis=2).sum() for picture in pictures]
    assert white[most] > 100 > 10 * min(white)
    dialog.close("Cancel")


def is_trying_a_guess(process):
    try:
        return any(name.read_text() == "guess\n" for name in process.glob("task/*/comm"))
    except OSError:  # a thread has just ended
        return False


@pytest.mark.parametrize("button", ["OK", "Cancel"])
def test_closing_while_they_are_made(show, button):
    pixels = tablets(scale=6)
    desk, dialog, _ = opened(show, "Cut Out", pixels)
    before = state(desk.image)
    process = Path("/proc", str(int(subprocess.check_output(["pgrep", "-n", *OUR_PLUG_INS]))))
    closer = dialog.find(button, "button")

    dialog.find("Sensitivity").set_current_value(55)
    wait_for(lambda: is_trying_a_guess(process), "a thumbnail to be under way")
    closer.do_action(0)
    wait_for(lambda: not plug_in_runs(), "the plug-in's end")
    if button == "OK":
        assert read(desk.layer)[5, 5, 3] == 0
    else:
        assert state(desk.image) == before
