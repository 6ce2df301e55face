"""VHDL as Verilog, by way of GHDL's synthesis."""

import re
from pathlib import Path
from typing import Mapping, Optional, Sequence

from common import Refusal, Word, read, run, write
from design import Source, choose_top, with_users_paths, without_comments
from ghdl_repairs import repair
from primes import Constant


def vhdl_package(constants: Mapping[str, Constant]) -> str:
    lines = [f"  constant {name} : integer := {value};" if bits is None else
             f'  constant {name} : unsigned({bits - 1} downto 0) := "{value:0{bits}b}";'
             for name, (value, bits) in constants.items()]
    return "\n".join(["library ieee;", "use ieee.std_logic_1164.all;", "use ieee.numeric_std.all;",
                      "package ffm2_prime_pkg is", *lines, "end package;", ""])


def find_entities(files: Sequence[Path]) -> dict[str, str]:
    """The text of the architectures of each entity that has ports."""
    text = "\n".join(without_comments(read(file), is_vhdl=True) for file in files).lower()
    units = re.split(r"\b(?=entity\s+\w+\s+is\b|architecture\s+\w+\s+of\b|package\s+\w+\s+is\b)",
                     text)
    bodies = {unit.split()[1]: "" for unit in units
              if unit.startswith("entity") and re.search(r"\bport\s*\(", unit)}
    for unit in units:
        if unit.startswith("architecture") and unit.split()[3] in bodies:
            bodies[unit.split()[3]] += unit
    return bodies


def first_error(output: str) -> str:
    """With the line that it quotes, and the mark under that."""
    crash = re.search(r"GHDL Bug occurred.*?Exception information:\n([^\n]*)", output, re.DOTALL)
    if crash:
        return f"GHDL crashed: {crash[1]}\nOne cause is a --param too large for its generic."
    found = re.search(r"^(?!.*:(?:note|warning):)(?:.*:\d+:\d+:|\S*ghdl\S*:).*(?:\n.*\n *\^)?",
                      output, re.MULTILINE)
    if found is None:
        return "GHDL failed:\n" + output
    return re.sub(r"^\S*ghdl\S*?:(error:)? |(?<=:)error:", "", found[0])


def read_vhdl(files: Sequence[Path], top: Optional[str], generics: Mapping[str, Constant],
              constants: Mapping[str, Constant], folder: Path) -> Source:
    entity = choose_top(find_entities(files), top and top.lower(), "entity", files)
    package = folder / "ffm2_prime_pkg.vhd"
    write(package, vhdl_package(constants))
    options = [f"-g{name}={value}" if bits is None else f"-g{name}={value:0{bits}b}"
               for name, (value, bits) in generics.items()]
    sources: list[Word] = [package, *(file.absolute() for file in files)]

    def synthesize(standard: str, form: str) -> str:
        # Many designs use Synopsys's packages, and have comments in UTF-8.
        done = run(["ghdl", "--synth", f"--std={standard}", "-fsynopsys", "-frelaxed", "-C",
                    "--no-formal", *options, f"--out={form}", *sources, "-e", entity], folder)
        if done.returncode != 0:
            raise Refusal(first_error(done.stderr))
        return done.stdout

    errors = []
    for standard in ("08", "93c"):
        try:
            text = repair(*(synthesize(standard, form) for form in ("verilog", "vhdl", "dump")))
        except Refusal as error:
            errors.append(str(error))
            continue
        # The top comes last, and keeps the case of its letters.
        return Source(text, re.findall(r"^module \\?(\w+)", text, re.MULTILINE)[-1], files, {},
                      is_vhdl=True)
    raise Refusal(with_users_paths(errors[0], files))
