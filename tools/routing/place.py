# nextpnr runs this before placing. It reads an earlier placement of the same design from
# placed.json, has ./anneal improve it, and fixes every cell where that puts it.
import json
import os
import subprocess
from pathlib import Path
from typing import TYPE_CHECKING

from arcs import Database
from pieces import DSP, RAM, SLICE, Cell, Grouping
from problem import Grid, Site, bels_in, problem

if TYPE_CHECKING:
    from nextpnr import ctx

SWEEPS = 400


def read_grids() -> list[Grid]:
    sites: list[list[Site]] = [[], [], []]
    for bel in ctx.getBels():
        if bel.endswith((".CARRY4", ".DSP48E1", ".RAMB36E1")):
            site, _, kind = bel.partition(".")
            tile, _, name = site.partition("/")
            at = ctx.getBelLocation(bel)
            # A block is five rows tall, and its tile is the lowest of them.
            if kind == "CARRY4":
                has_memory = ctx.getBelPinWire(f"{site}.A6LUT", "WE") is not None
                sites[SLICE].append(Site(site, at.x, at.y, (at.x, name), has_memory))
            elif kind == "DSP48E1":
                y = at.y - (1 if name.endswith("Y0") else 3)
                sites[DSP].append(Site(site, at.x, y, (at.x, ""), False))
            else:
                sites[RAM].append(Site(tile, at.x, at.y - 2, (at.x, ""), False))
    return [Grid(family) for family in sites]


def read_cells(bels: dict[str, str]) -> dict[str, Cell]:
    cells = {name: Cell(cell.type, bels[name],
                        {key: str(value) for key, value in [*cell.params, *cell.attrs]
                         if not key.startswith(("INIT", "X_ORIG_PORT", "src", "hdlname"))}, {})
             for name, cell in ctx.cells}
    for _, net in ctx.nets:
        if net.driver.cell is not None:
            driver = net.driver.cell.name, net.driver.port
            for user in net.users:
                cells[user.cell.name].inputs[user.port] = driver
    return cells


def place() -> None:
    bels = json.loads(Path("placed.json").read_text(encoding="utf-8"))
    grids, cells = read_grids(), read_cells(bels)
    pieces = Grouping(cells).pieces()
    text = problem(grids, cells, pieces, Database(Path(os.environ["FFM2_TIMINGS"])))
    answer = subprocess.run(["./anneal", os.environ["FFM2_SEED"], str(SWEEPS)],
                            input=text, stdout=subprocess.PIPE, text=True, check=True).stdout
    bels.update(bels_in(answer, grids, pieces))
    for name, cell in ctx.cells:
        if cell.bel is None:
            cell.setAttr("BEL", bels[name])


place()
