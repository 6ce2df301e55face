"""pipeline_picture.py < TRACE: draws the output of pipeline_trace.sv as SVG.

It has a row for each multiplication and a column for each cycle. Work stays in order, so the n-th
group of events of a kind belongs to the n-th row.
"""

import sys
from collections import defaultdict
from typing import Iterable, Iterator

LEFT, CELL, ROW, CYCLES = 76, 12, 16, 70
CORES = ("paper", "fast")
STEPS = ("product", "quotient", "remainder")
# The label and the colour of each kind of box.
KINDS = {"product": ("a · b", "#0072b2"), "quotient": ("quotient", "#e69f00"),
         "remainder": ("remainder", "#009e73"), "flight": ("in flight", "#e4e4e4"),
         "out": ("result", "#222222")}

Events = dict[tuple[str, str], list[int]]  # The cycles, by core and kind


def read_events(lines: Iterable[str]) -> Events:
    events: Events = defaultdict(list)
    for words in map(str.split, lines):
        if len(words) == 3 and words[0] in CORES:
            events[words[0], words[2]].append(int(words[1]))
    for core in CORES:
        taken, given = len(events[core, "in"]), len(events[core, "out"])
        if not 0 < taken == given:
            raise ValueError(f"the {core} core took {taken} pairs and gave {given} results")
    return events


def x_of(cycle: int) -> int:
    return LEFT + cycle * CELL


def text(x: int, y: int, anchor: str, words: str) -> str:
    return f"<text x='{x}' y='{y}' text-anchor='{anchor}'>{words}</text>"


def box(start: int, y: int, kind: str, cycles: int = 1) -> Iterator[str]:
    shown = min(cycles, CYCLES - start)
    if shown > 0:
        yield (f"<rect x='{x_of(start)}' y='{y}' width='{shown * CELL - 1}' height='{ROW - 4}'"
               f" fill='{KINDS[kind][1]}'/>")


def draw(events: Events, core: str, top: int) -> Iterator[str]:
    rows = len(events[core, "in"])
    yield text(8, top, "start", f"<tspan font-weight='bold'>core={core}</tspan>")
    top += 8
    bottom = top + rows * ROW + 4
    for row, (start, end) in enumerate(zip(events[core, "in"], events[core, "out"])):
        y = top + row * ROW
        yield text(LEFT - 6, y + 10, "end", f"pair {row + 1}")
        yield from box(start, y, "flight", end - start)
        yield from box(end, y, "out")
    yield text(LEFT - 6, bottom + 10, "end", "multiplier")
    for step in STEPS:
        for index, cycle in enumerate(events[core, step]):
            yield from box(cycle, top + index * rows // len(events[core, step]) * ROW, step)
            yield from box(cycle, bottom, step)
    for cycle in range(0, CYCLES, 5):
        yield text(x_of(cycle) + CELL // 2, bottom + ROW + 10, "middle", str(cycle))


def picture(events: Events) -> Iterator[str]:
    height = (sum(len(events[core, "in"]) for core in CORES) + 11) * ROW
    yield (f"<svg xmlns='http://www.w3.org/2000/svg' width='{x_of(CYCLES) + 10}' height='{height}'"
           " font-family='sans-serif' font-size='12'>")
    yield "<rect width='100%' height='100%' fill='white'/>"
    top = 20
    for core in CORES:
        yield from draw(events, core, top)
        top += (len(events[core, "in"]) + 4) * ROW + 12
    y = top - ROW
    for index, (kind, (label, _)) in enumerate(KINDS.items()):
        yield from box(10 * index, y, kind)
        yield text(x_of(10 * index + 1) + 4, y + 10, "start", label)
    yield text(x_of(CYCLES), y + 10, "end", "one column is one cycle")
    yield "</svg>"


if __name__ == "__main__":
    try:
        print("\n".join(picture(read_events(sys.stdin))))
    except ValueError as cause:
        sys.exit(f"pipeline_picture.py: {cause}")
