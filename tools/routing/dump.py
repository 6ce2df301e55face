# nextpnr runs this after routing. It writes routed.json: each cell, and each net with the delay of
# its route to each pin. nextpnr's own SDF has only estimates for the LUT pins that the router
# permuted.
import json
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nextpnr import Net, Port, ctx

LUT_PINS = [f"A{k}" for k in range(1, 7)]
CONSTANTS = ("PSEUDO_GND", "PSEUDO_VCC")


def is_permuted(user: "Port") -> bool:
    return user.cell.type == "SLICE_LUTX" and user.port in LUT_PINS


def is_read(user: "Port") -> bool:
    """The two LUTs of a site are then both connected to all that either of them reads."""
    return not is_permuted(user) or any(
        name in (f"X_ORIG_PORT_{user.port}", "X_LUT_AS_DRAM", "X_LUT_AS_SRL")
        for name, _ in user.cell.attrs)


def routes(net: "Net") -> list[tuple[str, str, int]]:
    pips = {wire: way.pip for wire, way in net.wires}
    delays = {ctx.getBelPinWire(net.driver.cell.bel, net.driver.port): 0}

    def delay_to(wire: str) -> int:
        if wire not in delays:
            pip = pips[wire]
            delays[wire] = delay_to(ctx.getPipSrcWire(pip)) + ctx.getPipDelay(pip).maxDelay()
        return delays[wire]

    def delay(user: "Port") -> int:
        wires = [ctx.getBelPinWire(user.cell.bel, pin)
                 for pin in (LUT_PINS[:5 + user.cell.bel.endswith("6LUT")] if is_permuted(user)
                             else [user.port])]
        return max(delay_to(wire) for wire in wires if wire in pips or wire in delays)

    return [(user.cell.name, user.port, delay(user)) for user in net.users if is_read(user)]


with open("routed.json", "w", encoding="utf-8") as file:
    json.dump({
        "cells": {name: {"type": cell.type, "bel": cell.bel,
                         "settings": {key: str(value) for key, value in [*cell.params, *cell.attrs]
                                      if not key.startswith(("INIT", "X_ORIG_PORT", "src"))}}
                  for name, cell in ctx.cells},
        "nets": [{"name": name, "driver": (net.driver.cell.name, net.driver.port),
                  "users": routes(net)}
                 for name, net in ctx.nets
                 if net.driver.cell is not None and net.driver.cell.type not in CONSTANTS
                 and net.driver.cell.type != "PAD"],
    }, file)
