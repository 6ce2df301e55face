"""plant_gate.py FAULT: copies a core's netlist from standard input, with one cell damaged."""

import json
import sys
from typing import Any

design = json.load(sys.stdin)
top = design["modules"]["ffm2_core"]
cells = top["cells"]
drivers = {bit: name for name, cell in cells.items() for pin, bits in cell["connections"].items()
           if cell["port_directions"].get(pin) == "output" for bit in bits}


def nearest(kind: str) -> Any:
    """The first such cell behind bit 0 of the product, which therefore depends on it."""
    names = [drivers[top["ports"]["c_o"]["bits"][0]]]
    seen = set(names)
    for name in names:
        if cells[name]["type"].startswith(kind):
            return cells[name]
        for bits in cells[name]["connections"].values():
            found = {drivers[bit] for bit in bits if bit in drivers} - seen
            seen |= found
            names += sorted(found)
    sys.exit(f"the product depends on no {kind}")


if sys.argv[1] == "table":
    parameters = nearest("LUT")["parameters"]
    parameters["INIT"] = parameters["INIT"].translate(str.maketrans("01", "10"))
elif sys.argv[1] == "open":
    del nearest("FD")["connections"]["D"]
elif sys.argv[1] == "driver":
    del cells[drivers[nearest("FD")["connections"]["D"][0]]]
elif sys.argv[1] == "clock":
    nearest("FD")["connections"]["C"] = top["ports"]["rst_ni"]["bits"]
else:
    nearest("FD")["parameters"]["IS_C_INVERTED"] = "1"
sys.stdout.write(json.dumps(design))
