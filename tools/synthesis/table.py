"""table.py FIGURES: turns lines "design name value" into Markdown, beside the published rivals.

A design is core.CORE.PRIME or axi.CORE.PRIME, and each of those two kinds has a table.
"""

import sys
from typing import Iterable, Iterator, NamedTuple

Figures = dict[str, float]


class Design(NamedTuple):
    kind: str
    title: str
    prime: str
    part: str
    figures: Figures


PUBLISHED = [
    # Table I of Jeon and Jeon. Its "latency" for their own design is that of a second result.
    Design("core", "Jeon and Jeon", "p751", "Virtex-7",
           dict(dsp=576, lut=30970, ff=31476, mhz=111, latency=50, cycles_per_product=25)),
    Design("core", "Their [11]", "p751", "Virtex-7",
           dict(dsp=128, mhz=167, latency=100, cycles_per_product=69)),
    Design("core", "Jeon and Jeon", "p771", "Kintex-7",
           dict(dsp=576, lut=31014, ff=31541, mhz=100, latency=50, cycles_per_product=25)),
    Design("core", "Their [15]", "p771", "Virtex-7",
           dict(dsp=729, lut=63173, ff=38976, mhz=60, latency=18, cycles_per_product=1, rate=58.8)),
    # From their abstract, and from the SIKE specification.
    Design("axi", "Tian, Wu and Wang", "p751", "Virtex-7", dict(mhz=155.8, ms=9.3)),
    Design("axi", "Koziel and others", "p751", "Kintex UltraScale+",
           dict(dsp=512, cycles=4540000, mhz=296.9, ms=15.3))]

# Each column's heading, figure and decimals.
SIZE = [("DSPs", "dsp", 0), ("LUTs", "lut", 0), ("Flip-flops", "ff", 0)]
COLUMNS = {
    "core": [*SIZE, ("MHz", "mhz", 1), ("Latency, ns", "latency_ns", 0),
             ("**ns a product**", "ns", 1), ("Million products a second", "rate", 1),
             ("Thousand a second for each DSP", "rate_a_dsp", 1)],
    "axi": [*SIZE, ("Block RAMs", "ram", 0), ("MHz", "mhz", 1), ("Cycles", "cycles", 0),
            ("**ms**", "ms", 1), ("DSPs × ms", "area_time", 0)]}


def read_designs(lines: Iterable[str]) -> list[Design]:
    designs: dict[str, Design] = {}
    for line in lines:
        key, name, value = line.split(maxsplit=2)
        kind, core, prime = key.split(".")
        figures = designs.setdefault(key, Design(kind, f"`{core}`", prime, "Artix-7", {})).figures
        if name in ("encaps", "decaps"):
            figures["cycles"] = figures.get("cycles", 0) + float(value)
        elif name != "widest":  # The name of a net
            figures[name] = float(value)
    return list(designs.values())


def with_derived(kind: str, given: Figures) -> Figures:
    """A published rate or time stands, even where the cycles and the clock give another."""
    if kind == "core":
        rate = given.get("rate") or given["mhz"] / given["cycles_per_product"]
        return dict(given, rate=rate, ns=1000 / rate, rate_a_dsp=1000 * rate / given["dsp"],
                    latency_ns=1000 * given["latency"] / given["mhz"])
    ms = given.get("ms") or given["cycles"] / given["mhz"] / 1000
    return dict(given, ms=ms, area_time=given["dsp"] * ms) if "dsp" in given else dict(given, ms=ms)


def row(*cells: str) -> str:
    return "|" + "".join(f" {cell} |" if cell else " |" for cell in cells)


def table(kind: str, routed: list[Design]) -> Iterator[str]:
    designs = PUBLISHED + routed
    primes = [design.prime for design in designs]
    shown = {(design.kind, design.prime) for design in routed}
    shown.add(("core", "p771"))  # Table I's fastest entry
    yield row("Design", "Prime", "Part", *(heading for heading, _, _ in COLUMNS[kind]))
    yield "|---|---|---|" + "--:|" * len(COLUMNS[kind])
    for design in sorted(designs, key=lambda design: primes.index(design.prime)):
        if design.kind == kind and (kind, design.prime) in shown:
            try:
                figures = with_derived(kind, design.figures)
            except KeyError as name:
                raise ValueError(f"{kind} {design.title} for {design.prime} lacks {name}") from None
            yield row(design.title, design.prime, design.part,
                      *(f"{figures[name]:,.{decimals}f}" if name in figures else ""
                        for _, name, decimals in COLUMNS[kind]))


if __name__ == "__main__":
    try:
        with open(sys.argv[1], encoding="utf-8") as file:
            ours = read_designs(file)
        kinds = ["core", "axi"] if any(design.kind == "axi" for design in ours) else ["core"]
        print("\n\n".join("\n".join(table(kind, ours)) for kind in kinds))
    except (OSError, ValueError, ZeroDivisionError) as cause:
        sys.exit(f"table.py: {cause}")
