"""The command line of tools/try-core.sh."""

import argparse
from pathlib import Path
from typing import Callable, Mapping, Sequence

from common import OUR_CORES, ROOT, Parser, Refusal
from ports import MAX_IN_FLIGHT, ROLES, Wishes
from primes import Constant, evaluate


def number_from(least: int, most: int) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            raise argparse.ArgumentTypeError(f'give a number from {least} to {most}, not "{text}"')
        return int(text)
    return convert


def pair(text: str) -> tuple[str, str]:
    name, _, value = map(str.strip, text.partition("="))
    if not name or not value:
        raise argparse.ArgumentTypeError(f'"{text}" needs a name, = and a value')
    return name, value


def parse_arguments() -> argparse.Namespace:
    parser = Parser(
        prog="tools/try-core.sh", usage="%(prog)s [--prime NAME] [OPTION...] FILE...",
        allow_abbrev=False,
        description="Proves a modular multiplier in Verilog, SystemVerilog or VHDL: first on a "
        "bench, then under SIKE in openssl. SIKE was broken in 2022, and serves only as a test. "
        "Exits 0, or 1 if the core is wrong, or 2 if it could not be tried.",
        epilog="A FORMULA has whole numbers, + - * / ^ and the constants of ffm2_prime_pkg, such "
        "as Bits, P, RSquared and NegativeInverse. docs/own-multiplier.md walks through it all.")
    add = parser.add_argument
    add("files", metavar="FILE", nargs="*", type=Path, help="the core's sources, in any order")
    add("--prime", metavar="NAME", default="p434",
        help="a name, or a formula such as '27*2^500-1' (p434)")
    add("--core", choices=OUR_CORES, help="try one of ffm2's own cores, in place of files")
    add("--size", action="store_true", help="synthesize it too, beside ffm2's cores")
    add("--no-sike", action="store_true", help="run only the bench")
    add("--build", metavar="FOLDER", type=Path, default=ROOT / "build-try",
        help="where to work (build-try in the checkout)")

    add = parser.add_argument_group("the design").add_argument
    add("--top", metavar="NAME", help="its top module or entity, if that is not plain")
    add("--param", metavar="NAME=FORMULA", type=pair, action="append", default=[],
        help="a parameter or generic of the top, such as WIDTH=Bits")
    add("-D", "--define", metavar="NAME[=TEXT]", action="append", default=[], help="a macro")
    add("-I", "--include", metavar="FOLDER", type=Path, action="append", default=[],
        help="where included files are, if not beside the sources")
    add("--starts-at-zero", action="store_true",
        help="its registers power up at 0, as on an FPGA, and not at random")

    add = parser.add_argument_group("its ports, whose usual names need no flag").add_argument
    add("--port", metavar="ROLE=NAME", type=pair, action="append", default=[],
        help="the roles are " + ", ".join(ROLES))
    add("--tie", metavar="NAME=FORMULA", type=pair, action="append", default=[],
        help="hold an input at a value")
    add("--active-low", metavar="NAME", action="append", default=[],
        help="a reset or other control port that is active low")
    add("--active-high", metavar="NAME", action="append", default=[],
        help="a reset that is active high in spite of its name")
    add("--hold-start", action="store_true", help="keep start high until done")
    add("--latency", metavar="N", type=number_from(0, 10000),
        help="a pipeline with no done: each product is there N cycles after its operands")
    add("--in-flight", metavar="N", type=number_from(1, MAX_IN_FLIGHT),
        help="how many pairs it may be given at once; with 1 they are held until their product")

    add = parser.add_argument_group("its numbers").add_argument
    add("--montgomery", metavar="R", help="it gives a * b / R, as in 2^448 or 2^(Bits+2)")
    add("--below-2p", action="store_true", help="its products are below 2p, not below p")
    add("--word-serial", action="store_true",
        help="ports narrower than the prime carry a word a cycle")
    add("--words", metavar="N", type=number_from(2, 8192),
        help="words in a number, if more than it needs")
    add("--high-word-first", action="store_true", help="the most significant word goes first")

    arguments = parser.parse_intermixed_args()
    if bool(arguments.files) == bool(arguments.core):
        parser.error("give either the core's files or --core")
    if (arguments.words or arguments.high_word_first) and not arguments.word_serial:
        parser.error("--words and --high-word-first need --word-serial")
    return arguments


def evaluate_pairs(pairs: Sequence[tuple[str, str]],
                   constants: Mapping[str, Constant]) -> dict[str, Constant]:
    """A constant that is merely named keeps its width."""
    values = {}
    for name, formula in pairs:
        value = evaluate(formula, {name: constant.value for name, constant in constants.items()})
        if value < -2**31:
            raise Refusal(f'"{formula}" is negative, and too wide for an integer')
        values[name] = constants.get(formula) or Constant(
            value, value.bit_length() if value >= 2**31 else None)
    return values


def wishes_of(arguments: argparse.Namespace, constants: Mapping[str, Constant]) -> Wishes:
    return Wishes(dict(arguments.port), evaluate_pairs(arguments.tie, constants),
                  arguments.active_low, arguments.active_high, arguments.montgomery is not None,
                  arguments.below_2p, arguments.word_serial, arguments.words,
                  arguments.high_word_first, arguments.hold_start, arguments.latency,
                  arguments.in_flight)
