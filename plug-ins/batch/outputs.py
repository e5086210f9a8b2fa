"""Writes files whole or not at all, and never over another."""

import contextlib
import csv
import hashlib
import io
import json
import os
import shutil
import threading
import uuid
from collections import Counter
from pathlib import Path
from typing import Any, BinaryIO

# The last column, in a table of which some file has several pages.
PAGE = "page"


def publish(source: BinaryIO, path: Path) -> None:
    draft = path.with_name(f".region-fill-{uuid.uuid4().hex}")
    try:
        with open(draft, "xb") as file:
            shutil.copyfileobj(source, file)
            file.flush()
            os.fsync(file.fileno())
        try:
            os.link(draft, path)
        except OSError:
            # The name is taken, or the file system has no links.
            if os.path.lexists(path):
                raise OSError(f"File exists: {path}") from None
            draft.rename(path)
    finally:
        draft.unlink(missing_ok=True)


def as_text(name: str) -> str:
    """A spreadsheet would take some names for formulas."""
    return "'" + name if name.startswith(tuple("=+-@\t\r")) else name


def identify(path: Path) -> str:
    about = path.stat() if path.exists() else None
    return f"{path} {about and about.st_size} {about and about.st_mtime_ns}"


class Table:
    """The rows of all files. Until the end they are in the user's cache, for a run to resume from:
    a line of JSON for each file, in a journal that is named after the job. At the end it keeps
    only which files were written."""

    def __init__(self, path: Path, job: dict[str, Any], resumes: bool) -> None:
        cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
        name = hashlib.sha256(json.dumps([str(path), job], sort_keys=True).encode()).hexdigest()
        self.path, self.journal = path, cache / "region-fill-batch" / name[:32]
        self.rows: dict[str, list[list[str]]] = {}
        self.lock = threading.Lock()

        earlier = self.journal.read_text() if resumes and self.journal.exists() else ""
        for line in earlier.split("\n"):
            with contextlib.suppress(ValueError):  # the line was cut short
                self.rows.update(json.loads(line))

    def has(self, path: Path) -> bool:
        return identify(path) in self.rows

    def lacks(self, path: Path) -> bool:
        """Whether the finished table is known to have been made without the file."""
        return bool(self.rows) and not (self.has(path) or "written " + identify(path) in self.rows)

    def add(self, path: Path, tables: list[list[list[str]]]) -> None:
        """Each page has a table that starts with its header, or an empty one. Without a cache, the
        run only cannot be resumed."""
        rows = tables[0] if len(tables) == 1 else [
            [*next(filter(None, tables))[0], PAGE],
            *([*row, str(page)] for page, table in enumerate(tables, 1) for row in table[1:])]
        entry = {identify(path): rows}
        with self.lock, contextlib.suppress(OSError):
            self.rows.update(entry)
            self.journal.parent.mkdir(parents=True, exist_ok=True)
            with open(self.journal, "a") as file:
                file.write("\n" + json.dumps(entry))

    def finish(self, paths: list[Path]) -> None:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        names = Counter(path.name for path in set(paths))
        root = os.path.commonpath(paths) if paths else ""
        has_pages = any(self.rows[identify(path)][0][-1] == PAGE
                        for path in filter(self.has, paths))
        for path in filter(self.has, paths):
            head, *rows = self.rows[identify(path)]
            if has_pages and head[-1] != PAGE:
                head, rows = [*head, PAGE], [[*row, "1"] for row in rows]
            writer.writerows([] if text.tell() else [["file", *head]])
            name = path.name if names[path.name] == 1 else str(path.relative_to(root))
            writer.writerows([as_text(name), *row] for row in rows)

        if text.tell():
            publish(io.BytesIO(text.getvalue().encode(errors="replace")), self.path)
        with contextlib.suppress(OSError):
            self.journal.unlink()
            self.journal.write_text(json.dumps(
                {"written " + identify(path): [] for path in filter(self.has, paths)}))
