"""Groups the cells of a packed design into the pieces that anneal.c moves.

The rules are stricter than a slice's own, so that any placement of the pieces is legal: a carry
chain or a LUT RAM has its slices to itself, and elsewhere a quarter of a slice holds at most a LUT
and the flip-flop that it drives.
"""

from collections import defaultdict
from typing import Iterator, NamedTuple, Optional

Pin = tuple[str, str]  # A cell and its port

SLICE, DSP, RAM = range(3)
LUT, FLIP_FLOP, CARRY, MUX = "SLICE_LUTX", "SLICE_FFX", "CARRY4", "SELMUX2_1"
QUARTERS = "ABCD"


class Cell(NamedTuple):
    type: str
    bel: str  # Where nextpnr put it, as TILE/SITE.NAME
    settings: dict[str, str]
    inputs: dict[str, Pin]  # The driver of each port


class Piece(NamedTuple):
    family: int
    bels: dict[str, str]  # For each cell, the end of its bel's name. {} stands for the quarter.
    is_whole: bool = True
    is_tied: bool = False  # To the next piece, which must be in the site above
    needs_memory: bool = False
    control: object = None  # What the flip-flops of a slice must share
    write: object = None  # What its shift registers must share


def is_memory(cell: Cell) -> bool:
    return "X_LUT_AS_DRAM" in cell.settings or "X_LUT_AS_SRL" in cell.settings


def control_of(cell: Cell) -> object:
    return (*(cell.inputs.get(port) for port in ("CK", "CE", "SR")), "X_FFSYNC" in cell.settings,
            *sorted(key for key, value in cell.settings.items()
                    if key.endswith("_INVERTED") and "1" in value))


class Grouping:
    def __init__(self, cells: dict[str, Cell]) -> None:
        self.cells = cells
        self.registers: dict[Pin, list[str]] = defaultdict(list)  # That an output drives
        for name, cell in cells.items():
            if cell.type == FLIP_FLOP and "D" in cell.inputs:
                self.registers[cell.inputs["D"]].append(name)

    def pieces(self) -> list[Piece]:
        found = [*self.chains(CARRY, ("CIN",)), *self.fixed_slices(), *self.block_rams(),
                 *self.chains("DSP48E1_DSP48E1", ("PCIN0", "ACIN0", "BCIN0", "CARRYCASCIN"))]
        for kind in LUT, FLIP_FLOP:
            taken = {name for piece in found for name in piece.bels}
            found += [self.quarter(name) for name, cell in self.cells.items()
                      if cell.type == kind and name not in taken]
        return found

    def chains(self, kind: str, links: tuple[str, ...]) -> Iterator[Piece]:
        members = {name: cell for name, cell in self.cells.items() if cell.type == kind}
        above = {cell.inputs[port][0]: name for name, cell in members.items() for port in links
                 if port in cell.inputs and cell.inputs[port][0] in members}
        for first in sorted(members.keys() - set(above.values())):
            name: Optional[str] = first
            while name is not None:
                piece = self.carry(name) if kind == CARRY else Piece(DSP, {name: ".DSP48E1"})
                yield piece._replace(is_tied=name in above)
                name = above.get(name)

    def carry(self, name: str) -> Piece:
        bels, control = {name: ".CARRY4"}, None
        for k, quarter in enumerate(QUARTERS):
            for port, bel in (f"S{k}", "6LUT"), (f"DI{k}", "5LUT"):
                if port in self.cells[name].inputs:
                    bels[self.cells[name].inputs[port][0]] = f".{quarter}{bel}"
            for register in self.registers.get((name, f"O{k}"), []):
                if control in (None, control_of(self.cells[register])):
                    control = control_of(self.cells[register])
                    bels[register] = f".{quarter}FF"
                    break
        return Piece(SLICE, bels)

    def fixed_slices(self) -> Iterator[Piece]:
        """LUTs that are wired together within a slice stay as nextpnr arranged them."""
        fixed: set[str] = set()
        for name, cell in self.cells.items():
            if "X_LUT_AS_DRAM" in cell.settings:
                fixed.add(name)
            for port, (driver, _) in cell.inputs.items():
                if cell.type == MUX and port != "S0":
                    fixed.update((name, driver))
        yield from (Piece(SLICE, bels, needs_memory=any(is_memory(self.cells[n]) for n in bels))
                    for bels in self.by_prefix(sorted(fixed), "."))

    def block_rams(self) -> Iterator[Piece]:
        names = [name for name, cell in self.cells.items() if cell.type.startswith("RAMB")]
        yield from (Piece(RAM, bels) for bels in self.by_prefix(names, "/"))

    def by_prefix(self, names: list[str], separator: str) -> list[dict[str, str]]:
        groups: dict[str, dict[str, str]] = defaultdict(dict)
        for name in names:
            prefix, _, rest = self.cells[name].bel.partition(separator)
            groups[prefix][name] = separator + rest
        return list(groups.values())

    def quarter(self, name: str) -> Piece:
        cell = self.cells[name]
        if cell.type == FLIP_FLOP:
            return Piece(SLICE, {name: ".{}FF"}, is_whole=False, control=control_of(cell))
        piece = Piece(SLICE, {name: ".{}6LUT"}, is_whole=False, needs_memory=is_memory(cell),
                      write=cell.inputs.get("WE"))
        for register in self.registers.get((name, "O6"), [])[:1]:
            piece.bels[register] = ".{}FF"
            piece = piece._replace(control=control_of(self.cells[register]))
        return piece
