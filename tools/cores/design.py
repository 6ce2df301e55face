"""A user's design as one Verilog text, and the ports of its top module."""

import re
import shutil
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path
from typing import Mapping, NamedTuple, Optional, Sequence

from common import Refusal, Word, read, rtl_sources, run, shown, write
from primes import Constant

# The adapters' outer module has this name, so a user's is renamed.
CUSTOM, RENAMED = "ffm2_custom_core", "ffm2_users_core"
# Stands for a space in the name of a file, at which Verilator would cut that name short.
SPACE = "\N{OPEN BOX}"
# For RTL as people write it: with delays, a time scale of its own, pins left open, and both = and
# <= for one register.
VERILATOR_OPTIONS = ["--no-timing", "--timescale-override", "1ns/1ns", "-Wno-PINMISSING",
                     "-Wwarn-BLKANDNBLK"]


class Port(NamedTuple):
    name: str
    is_input: bool
    bits: int


@dataclass
class Source:
    text: str
    top: str
    files: Sequence[Path]
    parameters: Mapping[str, str]  # As Verilog literals
    is_vhdl: bool = False


@dataclass
class Design:
    source: Source
    module: str  # The top's name in the text
    is_systemverilog: bool
    ports: list[Port]
    warnings: str

    def where(self, name: Optional[str] = None) -> str:
        """FILE:LINE of the top, or of a name's first use after that."""
        flags = re.IGNORECASE if self.source.is_vhdl else 0
        for file in self.source.files:
            text = without_comments(read(file), self.source.is_vhdl)
            top = re.search(rf"\b(module|entity)\s+{re.escape(self.source.top)}\b", text, flags)
            if top:
                use = re.compile(rf"\b{re.escape(name or '')}\b", flags).search(text, top.end())
                line = text.count("\n", 0, (use if use and name else top).start()) + 1
                return f"{file}:{line}"
        return self.source.top


def without_comments(text: str, is_vhdl: bool = False) -> str:
    """Strings go too. Each line keeps its number."""
    pattern = rf'"[^"\n]*"|{"--" if is_vhdl else "//"}[^\n]*|/\*.*?\*/'
    return re.sub(pattern, lambda found: " " + "\n" * found[0].count("\n"), text, flags=re.DOTALL)


def choose_top(bodies: Mapping[str, str], wanted: Optional[str], kind: str,
               files: Sequence[Path]) -> str:
    """The one unit that no other uses. `bodies` has those with ports, and so no test bench."""
    if wanted is not None and wanted in bodies:
        return wanted
    if not bodies:
        raise Refusal(f"there is no {kind} with ports in {', '.join(map(str, files))}")
    if wanted is not None:
        raise Refusal(f"--top: there is no {kind} {wanted}, only {', '.join(bodies)}")
    tops = [name for name in bodies
            if not any(re.search(rf"(?<![\w$]){re.escape(name)}(?![\w$])", body)
                       for other, body in bodies.items() if other != name)]
    if len(tops) != 1:
        raise Refusal(f"choose the top {kind} with --top: {', '.join(tops or bodies)}")
    return tops[0]


def literal(constant: Constant) -> str:
    if constant.bits is None:
        return str(constant.value)
    return f"{constant.bits}'h{constant.value:x}"


def first_error(output: str) -> Optional[str]:
    """Verilator's first error, with the lines that show its place."""
    found = re.search(r"^%Error[-\w]*: (.*)((?:\n +(?:\d+ )?\|.*|\n +: .*)*)", output, re.MULTILINE)
    if found is None:
        return None
    return found[1] + re.sub(r"\n +: \.\.\. (In instance|note: In instance).*", "", found[2])


def explain_crash(files: Sequence[Path]) -> Optional[str]:
    for file in files:
        text = without_comments(read(file))
        found = re.search(r"\b(?:localparam|parameter)\b[^;]*[%/]", text)
        if found:
            line = text.count("\n", 0, found.end()) + 1
            return (f"{file}:{line}: Verilator crashed, as some versions do on a % or / of wide "
                    "constants. ffm2_prime_pkg has RSquared and NegativeInverse ready, and --param "
                    "passes any other number.")
    return None


def has_ports(body: str) -> bool:
    """`body` is what follows a module's name."""
    body = re.sub(r"`line.*|\bimport\b[^;]*;", "", body).lstrip()
    if body.startswith("#"):
        depths = accumulate((letter == "(") - (letter == ")") for letter in body)
        ends = (end for end, depth in enumerate(depths) if depth == 0 and body[end] == ")")
        body = body[next(ends, -1) + 1:]
    return not re.match(r"\s*(\(\s*\)\s*)?;", body)


def read_verilog(files: Sequence[Path], top: Optional[str], parameters: Mapping[str, Constant],
                 defines: Sequence[str], includes: Sequence[Path]) -> Source:
    ordered = sorted(files, key=lambda file: not re.search(
        r"^\W*package\s", without_comments(read(file)), re.MULTILINE))
    folders = dict.fromkeys([*includes, *(file.parent for file in files)])
    done = run(["verilator", "-E", "-Wno-fatal", *(f"-I{folder}" for folder in folders),
                *(f"-D{define}" for define in defines), *(file.absolute() for file in ordered)])
    if done.returncode != 0:
        raise Refusal(with_users_paths(first_error(done.stderr) or done.stderr, files))

    bodies = dict(re.findall(r"\bmodule\s+([\w$]+)(.*?)(?:\bendmodule\b|\Z)",
                             without_comments(done.stdout), re.DOTALL))
    with_ports = {name: body for name, body in bodies.items() if has_ports(body)}
    return Source(done.stdout, choose_top(with_ports, top, "module", files), files,
                  {name: literal(value) for name, value in parameters.items()})


def with_users_paths(message: str, files: Sequence[Path]) -> str:
    message = message.replace(SPACE, " ")
    for file in files:
        message = message.replace(str(file.absolute()), str(file))
    return message.replace(RENAMED, CUSTOM)


def read_ports(header: str) -> list[Port]:
    """From the class that Verilator writes. It changes names that C++ would not take."""
    ports = []
    for kind, name, high, low in re.findall(r"VL_(INOUT|IN|OUT)\w*\(&(\w+),(-?\d+),(-?\d+)",
                                            header):
        name = re.sub(r"__0([0-9A-Fa-f]{2})", lambda code: chr(int(code[1], 16)),
                      name.removeprefix("__SYM__"))
        ports.append(Port(name, kind == "IN", abs(int(high) - int(low)) + 1))
    if not ports:
        raise Refusal("found no ports in the class that Verilator wrote")
    return ports


def elaborate(source: Source, package: Path, file: Path) -> Design:
    """Has Verilator read the design, which is left in `file`."""
    module = RENAMED if source.top == CUSTOM else source.top
    text = re.sub(rf"\b{CUSTOM}\b", RENAMED, source.text)
    text = re.sub(r'(?m)^(`line \d+ )(".*")',
                  lambda found: found[1] + found[2].replace(" ", SPACE), text)
    # Verilog may use names that SystemVerilog reserves, such as bit or final.
    dialects = {True: text, False: f'`begin_keywords "1364-2005"\n{text}\n`end_keywords\n'}
    if source.is_vhdl:
        del dialects[True]
    elif any(file.suffix.lower() == ".sv" for file in source.files):
        del dialects[False]

    scratch = file.with_name("elaborated")
    errors = []
    for is_systemverilog, candidate in dialects.items():
        shutil.rmtree(scratch, ignore_errors=True)
        scratch.mkdir()
        write(scratch / file.name, candidate)
        sources: list[Word] = [package, *rtl_sources("core"), scratch / file.name]
        done = run(["verilator", "--cc", "--Mdir", scratch, "--prefix", "Vtop", "--top-module",
                    module, "-Wno-fatal", "-Werror-USERERROR", "-DFFM2_PLAIN", "--expand-limit",
                    "4", *VERILATOR_OPTIONS,
                    *(f"-G{name}={value}" for name, value in source.parameters.items()), *sources])
        output = with_users_paths(done.stderr, source.files)
        if done.returncode == 0:
            write(file, candidate)
            return Design(source, module, is_systemverilog, read_ports(read(scratch / "Vtop.h")),
                          output)
        error = first_error(output)
        if error is None or "Verilator threw signal" in error or "internal fault" in error:
            error = explain_crash(source.files) or f"Verilator crashed on {shown(scratch)}"
        errors.append(error)

    # Only a syntax error is one that the other dialect might not have had.
    error = next((error for error in errors if "syntax error" not in error), errors[0])
    if source.is_vhdl:
        error += "\nThat is in the Verilog that GHDL made of this line. A newer GHDL may do better."
    raise Refusal(error)
