"""What scripts depend on. signatures.json records it, and may only be added to."""

import json
import re
from pathlib import Path

import reference
from gi.repository import Gimp

HERE = Path(__file__).parent
DOCS = HERE.parents[2] / "docs"


def test_released_signatures_still_hold():
    today = reference.signatures()
    for name, released in json.loads((HERE / "signatures.json").read_text()).items():
        for part, specs in released.items():
            assert len(today[name][part]) >= len(specs)
            by_name = {spec["name"]: spec for spec in today[name][part]}
            for old, new in zip(specs, today[name][part]):
                new = by_name[old["name"]] if part == "properties" else new
                assert set(old.pop("choices", [])) <= set(new.pop("choices", [])), (name, old)
                (low, high), (new_low, new_high) = (s.pop("range", (0, 0)) for s in (old, new))
                assert new_low <= low and high <= new_high and new == old, (name, old)


def test_every_file_of_tests_is_run():
    listed = (HERE.parent / "meson.build").read_text()
    for path in [*HERE.glob("test_*.py"), *HERE.with_name("gui").glob("test_*.py")]:
        assert f"'{path.stem.removeprefix('test_')}'" in listed


def test_the_reference_is_current():
    assert (DOCS / "reference.md").read_text() == reference.page() + "\n"
    assert len(Gimp.get_pdb().query_procedures("^plug-in-region-fill-", *[""] * 7)) == len(
        reference.NAMES)


def test_the_installed_manual_has_no_broken_link():
    pages = list(Path(Gimp.directory(), "plug-ins").glob("*/help/*.html"))
    assert len(pages) == 5 * len(list(DOCS.glob("*.md")))
    for page in pages:
        for link in re.findall(r'(?:href|src)="([^"#:]+)[#"]', page.read_text()):
            assert (page.parent / link).exists(), (page, link)
