"""Calls the C libraries that GIMP brings with it, where it has no procedure for the job."""

import contextlib
import ctypes
import functools
from typing import Any

DAMAGED = "it is damaged or cut short"


class MissingLibrary(ValueError):
    """The system has none of a library's names."""


@functools.cache
def library(name: str, versions: tuple[int, ...]) -> ctypes.CDLL:
    for version in versions:
        for file in (f"lib{name}.so.{version}", f"lib{name}-{version}.dll", f"lib{name}.dll",
                     f"lib{name}.{version}.dylib"):
            with contextlib.suppress(OSError):
                return ctypes.CDLL(file)
    raise MissingLibrary(f"it needs the library {name}, which this GIMP lacks")


class Library:
    """Its functions, by their names without the prefix. It is opened at the first call."""

    def __init__(self, name: str, prefix: str, *versions: int) -> None:
        self.name, self.prefix, self.versions = name, prefix, versions

    def __call__(self, name: str, result: Any, *arguments: Any, fixed: Any = None) -> Any:
        """`result` is a ctypes type. A function with a variable number of arguments needs the
        types of its `fixed` ones, since Apple's processors pass the others differently."""
        try:
            found = getattr(library(self.name, self.versions), self.prefix + name)
        except AttributeError:
            raise MissingLibrary(f"it needs a newer library {self.name}") from None
        found.restype, found.argtypes = result, fixed
        return found(*arguments)
