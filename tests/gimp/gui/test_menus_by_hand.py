"""Random runs of the menus in a GIMP with its windows, among strokes by hand, undo and redo."""

import numpy as np
import pytest
from desk import drag, users_context, wait_for
from gi.repository import Gimp
from menus import KINDS, Session, all_layers, assert_no_faults_of_ours, differ, look, seeds
from rig import color


class ByHand:
    def __init__(self, session, show):
        self.session, self.image = session, session.image
        self.desk = show(self.image.get_layers()[0])
        self.middle = self.desk.locate()(97, 100)
        # This empties the history, so undoing all of it leads back to here.
        self.image.undo_disable()
        self.image.undo_enable()
        self.image.clean_all()

    def press(self, keys):
        """GIMP takes keys in order, so it has done these once it has swapped its two colors."""
        with users_context():
            Gimp.context_set_foreground(color("#123456"))
            Gimp.context_set_background(color("black"))
            marked = Gimp.context_get_foreground().get_rgba()
            self.desk.press_keys(*keys, "x")
            wait_for(lambda: Gimp.context_get_foreground().get_rgba() != marked, keys)

    def stroke(self, dice):
        """With the paintbrush or the Move tool, across the middle of the canvas."""
        layers = [layer for layer in all_layers(self.image) if not layer.is_group()]
        self.image.set_selected_layers([layers[dice.integers(len(layers))]] if layers else [])
        self.press([dice.choice(["p", "p", "m"])])
        with users_context():
            Gimp.context_set_foreground(color(dice.integers(0, 256, 3)))
            Gimp.context_set_brush_size(6)
        drag(dice.integers(-60, 60, (3, 2)) + self.middle, 0.03)
        self.press(["p"])

    def step(self, number):
        dice = np.random.default_rng([self.session.seed, number, 1])
        action = dice.choice(["menu"] * 4 + ["stroke", "stroke", "undo", "redo", "duplicate"])
        print(f"{number}: {action}", flush=True)
        if action == "menu":
            self.session.step(number)
        elif action == "stroke":
            self.stroke(dice)
        elif action == "duplicate":
            self.image.set_selected_layers(self.image.get_layers()[:1])
            self.press(["ctrl+shift+d"])
        else:
            self.press(["ctrl+z"] + ["ctrl+y"] * int(action == "redo"))


@pytest.mark.parametrize("seed", seeds(7))
def test_random_steps(seed, show, tmp_path):
    def play(control):
        session = Session(KINDS[seed % len(KINDS)], seed, control)
        hand, before = ByHand(session, show), look(session.image)
        for number in range(14):
            hand.step(number)

        # The colors follow a stroke a moment later, but before the next command.
        session.image.get_layers()[0].set_name("top")
        faults = session.find_faults(tmp_path)
        for _ in range(20):
            if session.image.is_dirty():
                hand.press(["ctrl+z"] * 10)
        return faults | ({"undo"} if differ(look(session.image), before) else set())

    assert_no_faults_of_ours(play)
