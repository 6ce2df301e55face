"""Writes a placement problem for anneal.c, and reads its answer.

The delays here only steer the placement. No published figure comes from them.
"""

from collections import Counter
from graphlib import TopologicalSorter
from typing import Iterator, NamedTuple

from arcs import Database, bus_of
from pieces import CARRY, FLIP_FLOP, LUT, MUX, QUARTERS, RAM, Cell, Piece, is_memory


class Site(NamedTuple):
    name: str  # How its bels' names begin
    x: int
    y: int
    column: tuple[int, str]
    has_memory: bool


class Grid:
    """Rows count upwards, as carries and cascades run."""

    def __init__(self, sites: list[Site]) -> None:
        self.columns = {key: k for k, key in enumerate(sorted({site.column for site in sites}))}
        self.rows = {y: k for k, y in enumerate(sorted({site.y for site in sites}, reverse=True))}
        self.sites = {(self.columns[site.column], self.rows[site.y]): site for site in sites}
        self.places = {site.name: place for place, site in self.sites.items()}

    def lines(self) -> Iterator[tuple[int, ...]]:
        yield len(self.columns), len(self.rows)
        for column in range(len(self.columns)):
            for row in range(len(self.rows)):
                site = self.sites.get((column, row))
                yield (-1, 0, 0) if site is None else (site.x, site.y, site.has_memory)


class Delays(NamedTuple):
    launch: int  # From the clock to an output
    through: dict[str, int]  # From each bus to an output
    setup: dict[str, int]


CARRY_DELAYS = Delays(0, {"CIN": 175, "CYINIT": 580, **{f"{port}{k}": 520 - 40 * k for k in range(4)
                                                        for port in ("S", "DI")}}, {})
SUM_DELAY = 150  # How much later than its carry a CARRY4's sums are
LUT_INPUTS = {f"A{k}": 124 for k in range(1, 7)}
SLICE_DELAYS = {CARRY: CARRY_DELAYS, LUT: Delays(0, LUT_INPUTS, {}),
                MUX: Delays(0, {"0": 200, "1": 200, "S0": 300}, {}),
                FLIP_FLOP: Delays(400, {}, {"D": 100, "CE": 200, "SR": 450})}


def delays_of(cell: Cell, database: Database) -> Delays:
    if cell.type in SLICE_DELAYS and not is_memory(cell):
        return SLICE_DELAYS[cell.type]
    paths, setups = database.arcs(cell.type, cell.settings)
    through = dict(LUT_INPUTS) if cell.type == LUT else {}
    for (bus, output), delay in paths.items():
        if output in ("P", "O6", "DOADOU"):
            through[bus] = delay
    return Delays(through.pop("CLK", 0), through, {bus: t for (bus, _), t in setups.items()})


def netlist_lines(cells: dict[str, Cell], pieces: list[Piece],
                  database: Database) -> Iterator[tuple[int, ...]]:
    piece_of = {name: k for k, piece in enumerate(pieces) for name in piece.bels}
    delays = {name: delays_of(cells[name], database) for name in piece_of}
    fan_out = Counter(driver for cell in cells.values() for driver in cell.inputs.values())
    wires: dict[str, list[tuple[str, bool, bool, int, int]]] = {name: [] for name in piece_of}
    for name, (_, through, setup) in delays.items():
        kind = cells[name].type
        for port, (source, output) in cells[name].inputs.items():
            bus = bus_of(kind, port)
            if source in piece_of:
                is_dedicated = bus in ("CIN", "PCIN", "ACIN", "BCIN") or (
                    piece_of[source] == piece_of[name] and (kind == CARRY or port == "D"))
                late = SUM_DELAY if cells[source].type == CARRY and output[0] == "O" else 0
                wires[name] += [(source, is_end, is_dedicated, times[bus] + late,
                                 fan_out[source, output])
                                for is_end, times in ((False, through), (True, setup))
                                if bus in times]
    order = {name: k for k, name in enumerate(TopologicalSorter(
        {name: [source for source, is_end, *_ in wires[name] if not is_end] for name in wires}
    ).static_order())}
    yield len(order),
    yield from ((piece_of[name], delays[name].launch) for name in order)
    yield sum(map(len, wires.values())),
    yield from ((order[source], order[name], *rest) for name in order
                for source, *rest in wires[name])


def problem(grids: list[Grid], cells: dict[str, Cell], pieces: list[Piece],
            database: Database) -> str:
    lines = [line for grid in grids for line in grid.lines()]
    numbers: dict[object, int] = {None: 0}
    lines.append((len(pieces),))
    for piece in pieces:
        site = cells[next(iter(piece.bels))].bel.partition("/" if piece.family == RAM else ".")[0]
        lines.append((piece.family, *grids[piece.family].places[site], piece.is_whole,
                      piece.is_tied, piece.needs_memory,
                      *(numbers.setdefault(key, len(numbers)) for key in (piece.control,
                                                                          piece.write))))
    lines += netlist_lines(cells, pieces, database)
    return "".join(" ".join(str(int(number)) for number in line) + "\n" for line in lines)


def bels_in(answer: str, grids: list[Grid], pieces: list[Piece]) -> dict[str, str]:
    bels = {}
    for piece, line in zip(pieces, answer.splitlines(), strict=True):
        column, row, slot = map(int, line.split())
        for name, ending in piece.bels.items():
            bels[name] = grids[piece.family].sites[column, row].name + ending.format(QUARTERS[slot])
    return bels
