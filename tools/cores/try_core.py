"""Proves a multiplier: see tools/try-core.sh --help."""

import argparse
import fcntl
import sys
from pathlib import Path
from typing import Mapping, Optional, Sequence

import report
from common import (EXIT_WRONG_CORE, OUR_CORES, ROOT, Refusal, rtl_sources, run, run_main, shown,
                    write)
from design import VERILATOR_OPTIONS, Source, elaborate, read_verilog
from options import evaluate_pairs, parse_arguments, wishes_of
from ports import Interface, find_interface
from primes import Constant, Prime, constants_of, evaluate, find_prime, generate_package
from progress import Progress
from trial import OPERATIONS, Operation, Trial, side_by_side
from vhdl import read_vhdl
from wiring import wiring

CUSTOM_CORE = 3  # The parameter Core of ffm2_core
PEERS = ("fast", "paper")


def is_vhdl(file: Path) -> bool:
    return file.suffix.lower() in (".vhd", ".vhdl")


def check_files(files: Sequence[Path]) -> None:
    for file in files:
        if not file.is_file():
            raise Refusal(f"{file} is " + ("not a file" if file.exists() else "missing"))
        if b"\0" in file.read_bytes():
            raise Refusal(f"{file} is not plain text. If it is UTF-16, save it as UTF-8.")
    if len(set(map(is_vhdl, files))) > 1:
        raise Refusal("the files must be all VHDL or all Verilog")


def install(*packages: str) -> None:
    done = run(["bash", "-c", '. "$1" && install_missing "${@:2}"', "install",
                ROOT / "tools/common.sh", *packages])
    if done.returncode != 0:
        raise Refusal(f"cannot install {' '.join(packages)}: {done.stderr.strip()}")


def check_build_folder(build: Path) -> None:
    """It is ours to fill and tidy only if it is new, or an earlier trial's."""
    if build.exists() and any(build.iterdir()) and not (build / "trial/lock").exists():
        raise Refusal(f"--build: {shown(build)} holds other files. Name a new folder.")


def read_source(arguments: argparse.Namespace, constants: Mapping[str, Constant],
                folder: Path) -> Source:
    parameters = evaluate_pairs(arguments.param, constants)
    files = list({file.resolve(): file for file in arguments.files}.values())
    if arguments.core:
        return Source("", "ffm2_core", [ROOT / "rtl/core/ffm2_core.sv"],
                      {"Core": str(OUR_CORES[arguments.core])})
    if is_vhdl(files[0]):
        install("ghdl")
        return read_vhdl(files, arguments.top, parameters, constants, folder)
    return read_verilog(files, arguments.top, parameters, arguments.define, arguments.include)


def prepare(arguments: argparse.Namespace, trial: Trial, prime: Prime, radix: Optional[int],
            package: str) -> Interface:
    """Reads the core, writes its wiring and builds its bench."""
    folder, constants = trial.folder, constants_of(package)
    for stale in (*folder.glob("*.vcd"), *folder.glob("*.log"), *folder.glob("*.sim")):
        stale.unlink()
    write(folder / "ffm2_prime_pkg.sv", package)
    with Progress("Reading the core") as progress:
        design = elaborate(read_source(arguments, constants, folder), folder / "ffm2_prime_pkg.sv",
                           folder / "design.sv")
        interface = find_interface(design, wishes_of(arguments, constants), constants)
        write(folder / "verilator.log", design.warnings)
        for name, text in wiring(interface).items():
            write(folder / name, text)
        trial.configure({
            "form": prime.form,
            "radix": [f"{radix:x}"] if radix else [],
            "below": [2 if arguments.below_2p else 1],
            "core": [OUR_CORES.get(arguments.core, CUSTOM_CORE)],
            "peers": PEERS if arguments.size else [],
            "options": VERILATOR_OPTIONS}, progress)
        trial.make("trial_benches", "Building the bench", progress)
    return interface


def run_bench(trial: Trial, interface: Interface, verdicts: report.Verdicts) -> None:
    has_reset = "reset" in interface.ports
    cases = [case for case in report.RULES if has_reset or case not in ("reset", "wipe")]
    with Progress("") as progress:
        failures = side_by_side(progress, "The bench", cases, trial.check_rule)
    for case, rule in report.RULES.items():
        if case in failures:
            verdicts.add(case, rule, failures[case])
        else:
            verdicts.line("skipped", case, "the core has no reset")


def run_sike(trial: Trial, prime: Prime, verdicts: report.Verdicts,
             is_wanted: bool) -> Optional[dict[str, Operation]]:
    """The operations, if all of them passed."""
    if prime.sike is None or not is_wanted or not verdicts.has_right_products:
        verdicts.line("skipped", "SIKE", "SIKE runs only on p434, p503, p610 and p751"
                      if prime.sike is None else "it needs right products" if is_wanted
                      else "as --no-sike asks")
        return None
    with Progress("") as progress:
        trial.make("trial_sike", "Building the provider and the coprocessor", progress)
        operations = trial.run_sike(prime.sike, progress)
    for name in OPERATIONS:
        verdicts.add(name, f"{prime.sike}'s first official vector, through openssl",
                     operations[name].failure)
    return None if any(operation.failure for operation in operations.values()) else operations


def report_speed(trial: Trial, interface: Interface, prime: Prime, wants_size: bool,
                 operations: Optional[Mapping[str, Operation]]) -> None:
    # Of the outer adapters, only Montgomery's takes time.
    outer = "custom" if interface.wishes.is_montgomery else "own"
    with Progress("") as progress:
        timings = side_by_side(progress, "Counting cycles",
                               [*{"own", outer}, *(PEERS if wants_size else ())], trial.measure)
    own = dict(timings["own"])
    if not own or not timings[outer]:
        return
    if "own_latency" in own:
        own["latency"] = own["own_latency"]
        if interface.in_flight == 1:
            own["cycles_per_product"] = max(own["latency"], 1)
    report.print_cycles(own, timings[outer])
    if prime.sike is not None and operations is not None:
        report.print_operations(prime.sike, operations)
    if not wants_size:
        return

    def synthesize(name: str) -> dict[str, str]:
        if name in PEERS:
            return trial.synthesize(f"{name}.{prime.name or 'other'}", ["-t", "ffm2_core"],
                                    OUR_CORES[name], [])
        # The adapters are mapped too, so that the gates can be simulated, but are not counted.
        return trial.synthesize(
            "own", ["-t", "ffm2_own_core", *["-n"] * ("reset" not in interface.ports)], CUSTOM_CORE,
            [*rtl_sources("adapters"),
             *(trial.folder / name for name in ("design.sv", "own_core.sv", "wiring.sv"))])

    sys.stdout.flush()
    with Progress("Installing Yosys") as progress:
        install("yosys")
        sizes = side_by_side(progress, "Synthesizing", ["the core", *PEERS], synthesize)
    report.print_sizes(sizes, {"the core": own, **timings})


def conclude(trial: Trial, interface: Interface, verdicts: report.Verdicts) -> int:
    print()
    warnings = interface.design.warnings.count("%Warning")
    if warnings > 0 and not interface.design.source.is_vhdl:
        print(f"Verilator's warnings ({warnings}) are in {shown(trial.folder / 'verilator.log')}")
    if verdicts.warned:
        report.print_wrapped("The core keeps its operands after a reset, so a device would keep "
                             "secrets after their use.")
    if verdicts.failed:
        print(f"The core is wrong: it failed {', '.join(verdicts.failed)}.")
        return EXIT_WRONG_CORE
    print("The core passed." + " SIKE was broken in 2022: it is a test, and protects nothing."
          * (verdicts.prime.sike is not None))
    return 0


def main() -> int:
    arguments = parse_arguments()
    check_files(arguments.files)
    prime = find_prime(arguments.prime)
    radix = None
    if arguments.montgomery is not None:
        radix = evaluate(arguments.montgomery, {"Bits": prime.bits})
    package = generate_package(prime, radix)

    trial = Trial(arguments.build.resolve(), arguments.starts_at_zero)
    check_build_folder(trial.build)
    trial.folder.mkdir(parents=True, exist_ok=True)
    with (trial.folder / "lock").open("w") as lock:
        with Progress(f"Waiting for another trial in {shown(trial.build)}"):
            fcntl.flock(lock, fcntl.LOCK_EX)
        interface = prepare(arguments, trial, prime, radix, package)
        report.print_heading(interface, prime)
        verdicts = report.Verdicts(interface, prime, radix or 1)
        run_bench(trial, interface, verdicts)
        operations = run_sike(trial, prime, verdicts, not arguments.no_sike)
        if verdicts.has_right_products:
            report_speed(trial, interface, prime, arguments.size, operations)
        return conclude(trial, interface, verdicts)


if __name__ == "__main__":
    run_main("try-core.sh", main)
