"""routed.py REPORT: prints the size, the longest path and the clock in nextpnr's --report."""

import json
import sys
from typing import Any, Iterator

CELLS = ("TRELLIS_COMB", "TRELLIS_FF", "MULT18X18D", "DP16KD", "EHXPLLL")


def delay(steps: Any) -> float:
    return float(sum(step["delay"] for step in steps))


def summary(report: Any) -> Iterator[str]:
    for cell in CELLS:
        count = report["utilization"][cell]
        yield f"{cell}: {count['used']} of {count['available']}"

    if not report["fmax"]:
        raise LookupError("a clock")
    megahertz, clock = min((speed["achieved"], name) for name, speed in report["fmax"].items())
    # Paths from and to the pins are listed too. An end is named by an edge and a clock.
    paths = [path["path"] for path in report["critical_paths"]
             if path["from"].endswith(f" {clock}") and path["to"].endswith(f" {clock}")]
    if not paths:
        raise LookupError(f"a path of {clock}")
    steps = max(paths, key=delay)
    wires = delay([step for step in steps if step["type"] == "routing"])
    yield f"Longest path: {delay(steps) - wires:.1f} ns in cells, {wires:.1f} ns in wires"
    yield f"{megahertz:.2f} MHz"


if __name__ == "__main__":
    try:
        with open(sys.argv[1], encoding="utf-8") as file:
            print("\n".join(summary(json.load(file))))
    except LookupError as missing:
        sys.exit(f"{sys.argv[1]} lacks {missing}")
    except (OSError, ValueError) as cause:
        sys.exit(f"cannot read {sys.argv[1]}: {cause}")
