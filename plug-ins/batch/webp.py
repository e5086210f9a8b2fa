"""Reads and sets the timing of a WebP with the libwebp that GIMP itself uses."""

import ctypes
from ctypes import byref, c_int, c_size_t, c_uint32, c_void_p
from pathlib import Path

from libraries import DAMAGED, Library

# The versions of the interfaces that are used here.
DEMUX_VERSION, MUX_VERSION = 0x0107, 0x0108
LOOP_COUNT, FRAME_COUNT = 3, 5

core = Library("webp", "WebP", 7)
demux = Library("webpdemux", "WebPDemux", 2)
mux = Library("webpmux", "WebPMux", 3)


class Data(ctypes.Structure):
    _fields_ = [("start", c_void_p), ("size", c_size_t)]


class Frame(ctypes.Structure):
    _fields_ = [("number_and_box", c_int * 6), ("milliseconds", c_int), ("rest", c_void_p * 16)]


class Animation(ctypes.Structure):
    _fields_ = [("background", c_uint32), ("plays", c_int)]


def wrap(content: bytes) -> Data:
    return Data(ctypes.cast(ctypes.c_char_p(content), c_void_p), len(content))


def read_timing(path: Path) -> tuple[list[int], int]:
    """The milliseconds of each frame, and how often they are played."""
    content, frame = path.read_bytes(), Frame()
    file = c_void_p(demux("Internal", c_void_p, byref(wrap(content)), 0, None, DEMUX_VERSION))
    if not file:
        raise ValueError(DAMAGED)
    delays = [frame.milliseconds for number in range(demux("GetI", c_uint32, file, FRAME_COUNT))
              if demux("GetFrame", c_int, file, number + 1, byref(frame))]
    plays = demux("GetI", c_uint32, file, LOOP_COUNT)
    demux("Delete", None, file)
    return delays, plays


def set_plays(path: Path, plays: int) -> None:
    """GIMP writes an animation that plays once or for ever."""
    content, animation, made = path.read_bytes(), Animation(), Data()
    file = c_void_p(mux("CreateInternal", c_void_p, byref(wrap(content)), 0, MUX_VERSION))
    if mux("GetAnimationParams", c_int, file, byref(animation)) == 1:
        animation.plays = min(plays, 0xffff)
        mux("SetAnimationParams", c_int, file, byref(animation))
        if mux("Assemble", c_int, file, byref(made)) == 1:
            path.write_bytes(ctypes.string_at(made.start, made.size))
            core("Free", None, c_void_p(made.start))
    mux("Delete", None, file)
