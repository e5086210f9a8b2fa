"""Turns the manual into the pages that the Help buttons open: make_help.py DOCS FOLDER"""

import html
import re
import shutil
import sys
from pathlib import Path

STYLE = """
body { font: 16px/1.5 sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em }
img { max-width: 100% } pre { overflow-x: auto } table { border-collapse: collapse }
td, th { border: 1px solid #8886; padding: .2em .6em; text-align: left; vertical-align: top }
"""


def to_html(text: str) -> str:
    """Without Python-Markdown the build goes on, and the page is shown as the text that it is."""
    try:
        import markdown
    except ImportError:
        return f"<pre>{html.escape(text)}</pre>"
    linked = re.sub(r"(\]\([\w-]+)\.md", r"\1.html", text)
    return str(markdown.markdown(linked, extensions=["tables", "fenced_code", "toc"]))


docs, folder = map(Path, sys.argv[1:])
shutil.rmtree(folder, ignore_errors=True)
shutil.copytree(docs / "images", folder / "images")

for source in docs.glob("*.md"):
    page = source.read_text(encoding="utf-8")
    title = html.escape(page.splitlines()[0].lstrip("# "))
    (folder / f"{source.stem}.html").write_text(
        f'<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8"><title>{title}</title>\n'
        f"<style>{STYLE}</style>\n{to_html(page)}\n</html>\n", encoding="utf-8")
