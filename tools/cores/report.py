"""The words and tables that end a trial."""

import re
import textwrap
from typing import Mapping, Optional, Sequence

from common import shown
from design import with_users_paths
from ports import Interface
from primes import Prime
from trial import OPERATIONS, Failure, Operation

RULES = {
    "edges": "products of edge values",
    "random": "products of random values",
    "stalls": "stalls on either side",
    "reset": "a reset drops the work in flight",
    "wipe": "a reset clears the data",
    "timing": "no timing depends on a value",
}
FIRST_CYCLES = 200  # A hang that starts in these is one of the first pair
# The usual radix is a little above the prime, or fills a port that is much wider.
LARGEST_GUESSED_RADIX_BITS = 8192


def print_wrapped(text: str, indent: str = "") -> None:
    print(textwrap.fill(text, 100, initial_indent=indent, subsequent_indent=indent or "  ",
                        break_long_words=False, break_on_hyphens=False))


def print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows)]
    print()
    for first, *others in rows:
        print("  ".join([first.ljust(widths[0]), *map(str.rjust, others, widths[1:])]).rstrip())


def print_heading(interface: Interface, prime: Prime) -> None:
    ports = [f"{role}={port.name}" + " (active low)" * (port in interface.inverted)
             for role, port in interface.ports.items()]
    print(f"{interface.design.source.top}, for {prime}")
    print_wrapped("Ports: " + ", ".join(ports), "")
    print()


def guess_form(numbers: Mapping[str, int], p: int, radix: int) -> Optional[str]:
    """The flag under which a wrong product would be right."""
    product, actual = numbers["a"] * numbers["b"] % p, numbers["actual"]
    if actual == numbers["expected"] + p:
        return "That is the right product plus p. If the core is meant so, give --below-2p."
    if product == 0 or actual % p == numbers["expected"]:
        return None
    if actual % p == product and radix != 1:
        return "That is the plain product. If the core is meant so, leave out --montgomery."
    # Any number is a power of two times any other, modulo a small prime.
    for exponent in range(1, LARGEST_GUESSED_RADIX_BITS + 1 if p > 2**64 else 0):
        actual = 2 * actual % p
        if actual == product:
            return (f"That is a * b / 2^{exponent}. If the core is meant so, give "
                    f"--montgomery 2^{exponent}.")
    return None


def in_users_names(message: str, interface: Interface) -> str:
    ports = interface.ports
    message = with_users_paths(message, interface.design.source.files)
    if interface.ready_role is not None:
        message = message.replace("the core keeps in_ready_o low",
                                  f"{ports[interface.ready_role].name} never lets them in")
    if interface.done_role is not None:
        done = ports[interface.done_role].name
        message = message.replace("keeps out_valid_o low", f"never signals it on {done}")
        message = message.replace("own_done_o", done)
    return message


def doubts_about_starting(interface: Interface) -> list[str]:
    """What was assumed of the core, and would keep its first product from coming."""
    ports, doubts = interface.ports, []
    if "reset" in ports:
        level = "low" if ports["reset"] in interface.inverted else "high"
        doubts.append(f"{ports['reset'].name} was taken to be active {level}.")
    if "start" in ports and not interface.wishes.hold_start:
        doubts.append(f"{ports['start'].name} was high for one cycle; --hold-start holds it.")
    return doubts


class Verdicts:
    """Prints a line for each check, and the cause of each new kind of failure."""

    def __init__(self, interface: Interface, prime: Prime, radix: int) -> None:
        self.interface, self.prime, self.radix = interface, prime, radix
        self.failed: list[str] = []
        self.warned: list[str] = []
        self._told: set[str] = set()

    @property
    def has_right_products(self) -> bool:
        return not {"edges", "random"} & set(self.failed)

    def line(self, verdict: str, name: str, text: str) -> None:
        print(f"{verdict:8} {name:7} {text}", flush=True)

    def hint(self, failure: Failure) -> Optional[str]:
        if failure.depends_on_power_up:
            return ("That depends on the values at power-up, so some register lacks a reset. If it "
                    "may count on an FPGA's zeros, give --starts-at-zero.")
        crowding = None
        if self.interface.in_flight > 1 and self.interface.ready_role is None:
            crowding = ("With no ready, it was given a pair in every cycle. If it takes one at a "
                        "time, give --in-flight 1.")
        if len(failure.numbers) == 4:
            return guess_form(failure.numbers, self.prime.value, self.radix) or crowding
        loop = re.search(r"-UNOPTFLAT: (.*?:\d+):.*: ('.*')", self.interface.design.warnings)
        if "combinational loop" in failure.message and loop:
            return f"Verilator suspects {loop[2]}, at {loop[1]}."
        if "no handshake" not in failure.message:
            return None
        is_early = (failure.cycle or 0) < FIRST_CYCLES
        doubts = doubts_about_starting(self.interface) if is_early else []
        return " ".join(filter(None, [*doubts, crowding])) or None

    def add(self, name: str, text: str, failure: Optional[Failure]) -> None:
        if failure is None:
            self.line("passed", name, text)
            return
        is_warning = "left data behind" in failure.message
        is_first = not self.failed and not is_warning
        (self.warned if is_warning else self.failed).append(name)
        self.line("warning" if is_warning else "FAILED", name, text)

        indent = " " * 17
        if failure.kind in self._told:
            return
        self._told.add(failure.kind)
        print_wrapped(in_users_names(failure.message, self.interface), indent)
        if is_first:
            for label, number in failure.numbers.items():
                print(f"{indent}{label:8} {number:#x}")
            hint = self.hint(failure)
            if hint is not None:
                print_wrapped(hint, indent)
        if failure.waveform is not None:
            place = f", at {10 * failure.cycle} ns" if failure.cycle is not None else ""
            print(f"{indent}waveform {shown(failure.waveform)}{place}", flush=True)


def print_cycles(own: Mapping[str, float], adapted: Mapping[str, float]) -> None:
    print_table([["Cycles", "the core", "with adapters"], *(
        [label, f"{own[name]:,g}", f"{adapted[name]:,g}"]
        for label, name in (("latency", "latency"), ("a product", "cycles_per_product")))])


def print_operations(algorithm: str, operations: Mapping[str, Operation]) -> None:
    print_table([[algorithm, "cycles", "products"], *(
        [name, f"{operations[name].cycles:,}", f"{operations[name].products:,}"]
        for name in OPERATIONS)])


def print_sizes(sizes: Mapping[str, Mapping[str, str]],
                timings: Mapping[str, Mapping[str, float]]) -> None:
    names = [name for name in sizes if "error" not in sizes[name]]
    periods = {name: timings[name]["cycles_per_product"] for name in names}
    print_table([
        ["Xilinx 7 series, before routing", *names],
        *([label, *(f"{int(sizes[name][figure]):,}" for name in names)]
          for label, figure in (("DSP48E1", "dsp"), ("LUTs", "lut"), ("flip-flops", "ff"))),
        ["longest path, ns", *(f"{float(sizes[name]['path']):.2f}" for name in names)],
        ["latency, cycles", *(f"{timings[name]['latency']:,g}" for name in names)],
        ["cycles a product", *(f"{periods[name]:,g}" for name in names)],
        ["ns a product",
         *(f"{periods[name] * float(sizes[name]['path']):,.1f}" for name in names)]])
    for name in sizes.keys() - names:
        print_wrapped(f"No size for {name}: {sizes[name]['error']}")
