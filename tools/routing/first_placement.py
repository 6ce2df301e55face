# nextpnr runs this in place of its own flow. It writes placed.json, from which place.py starts.
import json
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nextpnr import ctx

if not (ctx.pack() and ctx.place()):
    raise SystemExit("the design could not be placed")
Path("placed.json").write_text(json.dumps({name: cell.bel for name, cell in ctx.cells}),
                               encoding="utf-8")
