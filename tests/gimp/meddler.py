"""Gives orders to meddler.c, which tools/run-in-gimp has loaded into this GIMP."""

import struct
from contextlib import contextmanager
from pathlib import Path

from gi.repository import Gimp

FILE = Path(Gimp.directory(), "meddler")


def write(at, data):
    with open(FILE, "r+b") as file:
        file.seek(at)
        file.write(data)


def count_touches():
    return struct.unpack_from("ii", FILE.read_bytes())[1]


@contextmanager
def meddling(order):
    """Such as "hide dirty" or "fail threads". The filters must run into it."""
    write(0, bytes(4))
    write(8, order.encode() + b"\0")
    try:
        yield
    finally:
        write(8, b"\0")
    assert struct.unpack_from("i", FILE.read_bytes())[0] > 0, order
