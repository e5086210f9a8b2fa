"""Random runs of the Layer and Image menus, on Live Color and on the layer effects."""

import pytest
from menus import KINDS, Session, assert_no_faults_of_ours, seeds
from rig import visible


@pytest.mark.parametrize("seed", seeds(42))
def test_random_steps(seed, tmp_path):
    def play(control):
        session = Session(KINDS[seed % len(KINDS)], seed, control)
        for number in range(12):
            session.step(number)
            if number % 3:
                visible(session.image)
        return session.find_faults(tmp_path)

    assert_no_faults_of_ours(play)
