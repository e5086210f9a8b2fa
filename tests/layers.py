"""No folder or file of the built code calls back up: layers.py ARCHIVE..., lowest first."""

import graphlib
import subprocess
import sys
from pathlib import Path

ORDER = ["core", "kernels", "pixels", "bitmap", "match", "background", "text", "flood", "basins",
         "methods", "find", "objects", "seeds", "marks", "vote", "spread", "measure",
         "refine", "paint", "run", "legacy", "live", "commands",
         "buffers", "gegl", "gimp", "dialog"]

# Only the adapter may walk or change GIMP's graph, or use its signals.
FENCED = {"gegl_node_get_parent", "gegl_node_get_children", "gegl_node_get_producer",
          "gegl_node_get_consumers", "gegl_node_get_output_proxy", "gegl_node_get", "gegl_node_set",
          "g_signal_add_emission_hook", "g_signal_emit", "g_signal_emit_by_name", "g_signal_lookup"}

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
    if file.startswith("gegl") and not file.startswith("gegl/host/"):
        assert symbol not in FENCED, f"{file} goes round the adapter with {symbol}"
    assert file.startswith(("gimp", "dialog")) or not symbol.startswith("gimp_"), (file, symbol)

assert len(list(graph.static_order())) > 50
