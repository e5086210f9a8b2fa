"""Compiles catalogs into a locale tree: compile.py MSGFMT DOMAIN FOLDER CATALOG..."""

import subprocess
import sys
from pathlib import Path

msgfmt, domain, folder, *catalogs = sys.argv[1:]

for catalog in catalogs:
    messages = Path(folder, Path(catalog).stem, "LC_MESSAGES")
    messages.mkdir(parents=True, exist_ok=True)
    subprocess.run([msgfmt, "--output-file", messages / f"{domain}.mo", catalog], check=True)

Path(folder).touch()
