"""chart.py TABLES: draws the SIKEp751 table of ffm2_compare as stacked bars, in SVG."""

import sys
from typing import Iterable, Iterator, NamedTuple

LEFT, WIDTH, ROW = 190, 400, 28
OURS, THEIRS = ("#1b6ca8", "#4aa3df", "#a9d4f5"), ("#555", "#888", "#c4c4c4")
TITLE = "SIKEp751: key generation, encapsulation and decapsulation (shorter is faster)"


class Bar(NamedTuple):
    name: str
    parts: list[float]
    total: float


def read_bars(lines: Iterable[str]) -> Iterator[Bar]:
    is_wanted = False
    for line in lines:
        if line.startswith("| "):
            name, *cells = (cell.strip() for cell in line.split("|")[1:])
            if name.endswith(", ms"):
                is_wanted = name == "SIKEp751, ms"
            elif is_wanted:
                *parts, total = map(float, cells[:4])
                yield Bar(name, parts, total)


def text(x: float, y: int, anchor: str, words: str) -> str:
    return f'<text x="{x:.1f}" y="{y}" text-anchor="{anchor}">{words}</text>'


def chart(bars: list[Bar]) -> Iterator[str]:
    if not bars:
        raise ValueError("found no table of SIKEp751")
    # A bar over twelve times the shortest is cut off, so that the others stay readable.
    limit = 12 * min(bar.total for bar in bars)
    scale = WIDTH / max(bar.total for bar in bars if bar.total <= limit)
    yield (f'<svg xmlns="http://www.w3.org/2000/svg" width="750" height="{50 + ROW * len(bars)}"'
           ' font-family="sans-serif" font-size="13">')
    yield '<rect width="100%" height="100%" fill="white"/>'
    yield text(375, 22, "middle", TITLE)
    for row, bar in enumerate(sorted(bars, key=lambda bar: bar.total), 1):
        x, y = float(LEFT), 12 + ROW * row
        yield text(LEFT - 8, y + 15, "end", bar.name)
        for part, colour in zip(bar.parts, OURS if bar.name.startswith("ffm2 ") else THEIRS):
            size = min(part * scale, LEFT + WIDTH - x)
            yield f'<rect x="{x:.1f}" y="{y}" width="{size:.1f}" height="20" fill="{colour}"/>'
            x += size
        note = " (cut off)" if bar.total > limit else ""
        yield text(x + 6, y + 15, "start", f"{bar.total:.2f} ms{note}")
    yield "</svg>"


if __name__ == "__main__":
    try:
        with open(sys.argv[1], encoding="utf-8") as file:
            print("\n".join(chart(list(read_bars(file)))))
    except (OSError, ValueError) as cause:
        sys.exit(f"chart.py: {cause}")
