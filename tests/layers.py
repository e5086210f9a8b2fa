"""No folder or file of the built code calls back up: layers.py ARCHIVE..., lowest first."""

import graphlib
import subprocess
import sys
from pathlib import Path

ORDER = ["core", "kernels", "pixels", "bitmap", "match", "background", "text", "flood", "basins",
         "methods", "find", "objects", "vote", "spread", "measure",
         "refine", "paint", "run", "legacy", "live", "commands",
         "buffers", "gegl", "gimp", "dialog"]

defined, used = {}, []
for line in subprocess.check_output(["nm", "-gAP", *sys.argv[1:]], text=True).splitlines():
    place, symbol, kind, *_ = line.split()
    file = Path(place.split("[")[-1]).name.split(".")[0].replace("_", "/")
    if kind == "U":
        used.append((file, symbol))
    else:
        defined[symbol] = file

graph = graphlib.TopologicalSorter()
for file, symbol in used:
    if symbol in defined:
        graph.add(file, defined[symbol])
        ranks = [ORDER.index(name.split("/")[0]) for name in (file, defined[symbol])]
        assert ranks[0] >= ranks[1], f"{file} calls up to {symbol} in {defined[symbol]}"
    assert file.startswith(("gimp", "dialog")) or not symbol.startswith("gimp_"), (file, symbol)

assert len(list(graph.static_order())) > 50
