"""timing.py FOLDER DATABASE: prints the longest paths and the clock of the design routed in FOLDER.

FOLDER has nextpnr's report.json and routed.sdf, and routed.json from dump.py. DATABASE is the
folder of Project X-Ray's delays. More paths, and their every step, go to FOLDER/paths.txt.
"""

import json
import math
import re
import sys
from pathlib import Path as File
from typing import Any, Iterator

from arcs import Database
from paths import Graph, Path
from sdf import read_sdf

SHOWN, KEPT = 10, 100  # kinds of path
TOLERANCE = 0.005  # MHz


def plain(name: str) -> str:
    """Without what Yosys adds to a name, and the levels that only choose a variant."""
    name = re.sub(r"\$flatten|\\|\$\w+\$.*|genblk\d+\.|\bu_design\.|g_(halves|tiled|leaf)\.", "",
                  name)
    return re.sub(r"^(.*\.)?(u_pipeline|g_paper\.u_core|u_coprocessor)\.", "", name).rstrip(".")


def register_names(design: Any) -> dict[str, str]:
    """Yosys keeps the RTL's name on a register's output, and on a block itself."""
    names = {name: plain(name) for name, cell in design["cells"].items()
             if not cell["type"].startswith("SLICE") and plain(name)}
    for net in design["nets"]:
        names.setdefault(net["driver"][0], plain(net["name"]) or net["name"])
    return names


def ends(path: Path, design: Any, names: dict[str, str]) -> list[str]:
    cells = [path.steps[0].source[0], path.steps[-1].source[0]]
    settings = [design["cells"][cell] for cell in cells]
    return [names.get(cell, cell) + (" (DSP)" if kind["type"].startswith("DSP") else
                                     " (block RAM)" if kind["type"].startswith("RAMB") else
                                     " (LUT memory)" if kind["type"] == "SLICE_LUTX" else "")
            for cell, kind in zip(cells, settings)]


def summary(path: Path, start: str, end: str) -> str:
    wires = sum(step.delay for step in path.steps if step.net is not None)
    cells = sum(step.delay for step in path.steps if step.net is None)
    return (f"{path.period / 1000:6.2f} {cells / 1000:6.2f} {wires / 1000:6.2f} "
            f"{path.skew / 1000:5.2f} {max(step.fan_out for step in path.steps):8}  "
            f"{start}\n{'':36}-> {end}")


def details(path: Path, design: Any) -> Iterator[str]:
    for step in path.steps:
        cell = design["cells"][step.source[0]]
        if step.net is not None:
            yield f"    {step.delay / 1000:5.2f}  net {plain(step.net)} to {step.fan_out} pins"
        elif step.delay != 0:
            yield f"    {step.delay / 1000:5.2f}  {cell['type']} at {cell['bel']}, {step.source[1]}"


def main(folder: File, database: File) -> None:
    design = json.loads((folder / "routed.json").read_text(encoding="utf-8"))
    report = json.loads((folder / "report.json").read_text(encoding="utf-8"))
    own = {name: timing for _, name, timing in read_sdf(folder / "routed.sdf")}

    theirs = min(clock["achieved"] for clock in report["fmax"].values())
    ours = 1e6 / Graph(design, own, None).paths()[0].period
    if abs(ours - theirs) > TOLERANCE:
        raise ValueError(f"with nextpnr's arcs alone the clock comes to {ours:.2f} MHz, "
                         f"but nextpnr says {theirs:.2f}")

    paths = Graph(design, own, Database(database)).paths()
    names = register_names(design)
    kinds: dict[str, tuple[Path, str]] = {}
    for path in paths:
        start, end = ends(path, design, names)
        kind = re.sub(r"\d+|u_(lows|highs|gaps)", "", end)
        if kind not in kinds and len(kinds) < KEPT:
            kinds[kind] = path, summary(path, start, end)
    (folder / "paths.txt").write_text("".join(
        "\n".join([line, *details(path, design), "\n"]) for path, line in kinds.values()),
        encoding="utf-8")

    print("The longest path to each kind of register, in ns:")
    print(" Total  Cells  Wires  Skew  Fan-out  From and to")
    print(*[line for _, line in kinds.values()][:SHOWN], sep="\n")
    print(f"With nextpnr's arcs alone: {ours:.2f} MHz, as nextpnr says. With all arcs:")
    print(f"{math.floor(1e7 / paths[0].period) / 10:.1f} MHz")


if __name__ == "__main__":
    sys.setrecursionlimit(20000)  # A call for each pin of a path
    try:
        main(File(sys.argv[1]), File(sys.argv[2]))
    except (OSError, ValueError) as cause:
        sys.exit(f"timing.py: {cause}")
    except RecursionError:
        sys.exit("timing.py: the design has a loop without a register")
