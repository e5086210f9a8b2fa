"""One Ctrl+Z takes back any run, even one that was killed."""

import subprocess
import threading
import time

import numpy as np
import pytest
from desk import OUR_PLUG_INS, plug_in_runs, wait_for
from gi.repository import Gimp
from rig import Refused, call, new_layer, read, select, state
from samples import BOX, RED, on_white, picture, rgb


def speckles(side):
    walls = np.random.default_rng(0).random((side, side)) < 0.3
    walls[:4, :4] = False
    return on_white(walls)


def select_softly(image):
    y, x = np.indices((image.get_height(), image.get_width()))
    select(image, np.where(x < image.get_width() - 3, 255 - (x + y) % 7, 0).astype(np.uint8))


@pytest.mark.parametrize("selected", [False, True])
def test_each_output_is_one_step(show, selected):
    pixels = np.full((300, 400, 3), 255, np.uint8)
    pixels[200:209, 300:309] = rgb(picture(BOX))
    layer = new_layer(pixels, (-10, 0), (400, 300))
    if selected:
        select_softly(layer.get_image())
    desk = show(layer)
    before = state(desk.image)

    for name, arguments in [
            ("holes", {}), ("seed", {"x": 294, "y": 204, "paint": "erase"}), ("outside", {}),
            ("contour", {"output": "path"}), ("contour", {"output": "new-layer"}),
            ("holes", {"output": "selection", "selection_mode": "intersect"}),
            ("outside", {"objects": "selection", "color": RED}), ("flats", {})]:
        assert call(name, layer, **arguments).area > 0
        assert desk.image.is_dirty()
        desk.undo()
        assert state(desk.image) == before, (name, arguments)


def test_a_text_layer_is_text_again(show):
    image = Gimp.Image.new(200, 200, Gimp.ImageBaseType.RGB)
    text = Gimp.TextLayer.new(image, "B", Gimp.context_get_font(), 90, Gimp.Unit.pixel())
    image.insert_layer(text, None, 0)
    desk = show(text)
    before = read(text)
    call("holes", text, color=RED)
    after = read(text)
    desk.undo()
    assert text.get_text() == "B" and (read(text) == before).all()
    desk.press_keys("ctrl+y")
    wait_for(image.is_dirty, "the redo")
    assert (read(text) == after).all()


def kill_after(seconds):
    def kill():
        while not plug_in_runs() and not done.is_set():
            pass
        if not done.wait(seconds):
            subprocess.run(["pkill", "-KILL", *OUR_PLUG_INS])

    done = threading.Event()
    threading.Thread(target=kill).start()
    return done


@pytest.mark.parametrize("name, arguments", [
    ("seed", {"paint": "erase", "sample_merged": True}), ("outside", {"output": "selection"}),
    ("seed", {"output": "new-layer"}), ("flats", {})], ids=range(4))
def test_killed_at_any_point(show, name, arguments):
    # Large squares, since GIMP would take minutes to draw the outline of selected speckles.
    layer = new_layer(speckles(25).repeat(100, axis=0).repeat(100, axis=1))
    select_softly(layer.get_image())
    desk = show(layer)
    before = state(desk.image)
    started = time.monotonic()
    call(name, layer, **arguments)
    whole = time.monotonic() - started
    desk.undo()
    kills = 0

    for share in 0.02, 0.2, 0.4, 0.55, 0.7, 0.85:
        done = kill_after(whole * share)
        try:
            call(name, layer, **arguments)
        except Refused:
            kills += 1
        done.set()
        if desk.image.is_dirty():
            desk.undo()
        assert state(desk.image) == before, share

    assert kills > 0


def test_a_long_walk_shows_progress_and_is_canceled(show):
    layer = new_layer(np.full((9, 9, 3), 255, np.uint8))
    desk = show(layer)
    dialog = desk.open("Seed Fill")
    dialog.click_at(1, 1)
    dialog.says("81 px")
    dialog.press("Advanced", "page tab")
    dialog.choose("Fixed-memory")
    dialog.close("OK")

    desk = show(new_layer(speckles(2000)))
    before = state(desk.image)
    desk.menu("Filters", "Repeat")
    desk.window.find(role="progress bar")
    desk.window.press("Cancel", "button")
    wait_for(lambda: not plug_in_runs(), "its end")
    assert state(desk.image) == before and not desk.image.is_dirty()
