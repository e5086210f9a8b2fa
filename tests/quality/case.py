"""A picture with its true answer."""

from dataclasses import dataclass, field

import numpy as np

INK_ONLY = {"keep_inside": False}


@dataclass
class Case:
    pixels: np.ndarray
    # Labels or a count for counting, a mask for cutting out, the art without its paper for the soft
    # edge, and the colors for scribbles. None for a picture that is only to be looked at.
    truth: object = None
    judged: np.ndarray = None  # the pixels that count; for scribbles, each area has a number
    seeds: np.ndarray = None  # set where Seed Fill is clicked
    hints: np.ndarray = None  # the scribbles
    paper: tuple = None  # the color that the art was laid on
    wall: int = 128  # the alpha at which lines end an area
    arguments: dict = field(default_factory=dict)  # what a user of such a picture must set
