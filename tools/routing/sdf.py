"""Reads the cells of a Standard Delay Format file, as nextpnr and Project X-Ray write it."""

import re
from pathlib import Path
from typing import Iterator, NamedTuple

# From a pin to an output, or for a setup time from an input to a clock. Times are picoseconds.
Arcs = dict[tuple[str, str], int]

PIN = r"(?:\(\w+ )?([^\s()]+)\)?"
PATH = re.compile(rf"\(IOPATH {PIN} {PIN} (.*)")
SETUP = re.compile(rf"\(SETUP(?:HOLD)? {PIN} {PIN} (\([^)]*\))")


class Timing(NamedTuple):
    paths: Arcs
    setups: Arcs


def merge(arcs: Arcs, pins: tuple[str, str], delay: int) -> None:
    arcs[pins] = max(delay, arcs.get(pins, delay))


def read_sdf(path: Path) -> Iterator[tuple[str, str, Timing]]:
    """Each cell's type, instance and slowest times."""
    header, *cells = re.split(r"\(CELL\s", path.read_text(encoding="utf-8"))
    unit = 1000 if "(TIMESCALE 1ns)" in header else 1
    known: dict[str, Timing] = {}

    def arcs(pattern: re.Pattern[str], text: str) -> Arcs:
        found: Arcs = {}
        for first, second, values in pattern.findall(text):
            slowest = max(map(float, re.findall(r"-?[\d.]+(?:e[-+]?\d+)?", values)))
            merge(found, (first, second), round(unit * slowest))
        return found

    for cell in cells:
        head = re.match(r'\s*\(CELLTYPE "(.*)"\)\s*\(INSTANCE ?(.*)\)', cell)
        if head is None:
            raise ValueError(f"{path} has a cell without a type or an instance")
        body = cell[head.end():]
        if body not in known:
            known[body] = Timing(arcs(PATH, body), arcs(SETUP, body))
        yield head[1], re.sub(r"\\(.)", r"\1", head[2]), known[body]
