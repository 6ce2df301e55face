"""cascade.py NETLIST: joins DSP blocks in Yosys's JSON that Yosys left joined through the fabric.

Yosys uses the dedicated path from one DSP48E1 to the next only behind a block that adds nothing to
its product. A row of ffm2_leaf may start by adding, and would lose two nanoseconds a block.
"""

import json
import sys
from typing import Any

SHIFT = 17
# OPMODE[6:4], lowest bit first: what a block adds to its product.
ADDS_C, ADDS_SHIFTED_PCIN = ["1", "1", "0"], ["1", "0", "1"]


def cascade(name: str, module: Any) -> None:
    # Only in a leaf is it known that no bit is cut off a sum on its way to the next block.
    blocks = [cell for path, cell in module["cells"].items()
              if cell["type"] == "DSP48E1" and ("ffm2_leaf" in name or "g_leaf.u_leaf" in path)]
    sources = {block["connections"]["P"][SHIFT]: block for block in blocks}
    free = 1 + max((bit for net in module["netnames"].values() for bit in net["bits"]
                    if isinstance(bit, int)), default=1)
    for block in blocks:
        pins = block["connections"]
        source = sources.get(pins["C"][0])
        if source is None or pins["OPMODE"][4:] != ADDS_C or int(block["parameters"]["CREG"], 2):
            continue
        pins["PCIN"] = source["connections"]["PCOUT"] = list(range(free, free + 48))
        free += 48
        source["port_directions"]["PCOUT"] = "output"
        pins["C"], pins["OPMODE"][4:] = ["0"] * 48, ADDS_SHIFTED_PCIN


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as file:
        design = json.load(file)
    for each in design["modules"].items():
        cascade(*each)
    with open(sys.argv[1], "w", encoding="utf-8") as file:
        json.dump(design, file)
