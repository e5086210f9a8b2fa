"""Calls the C libraries that GIMP brings with it, where it has no procedure for the job."""

import contextlib
import ctypes
import functools
from typing import Any


@functools.cache
def library(name: str, version: int) -> ctypes.CDLL:
    for file in (f"lib{name}.so.{version}", f"lib{name}-{version}.dll", f"lib{name}.dll",
                 f"lib{name}.{version}.dylib"):
        with contextlib.suppress(OSError):
            return ctypes.CDLL(file)
    raise ValueError(f"reading it needs the library {name}, which this GIMP lacks")


def function(name: str, version: int, symbol: str, result: Any, *arguments: Any) -> Any:
    """Calls a function that returns the ctypes type `result`."""
    found = getattr(library(name, version), symbol)
    found.restype = result
    return found(*arguments)
