"""Writes a core or the AXI block as a folder of its own: see tools/export-core.sh --help."""

import argparse
import re
from pathlib import Path
from string import Template

from common import OUR_CORES, ROOT, Parser, Refusal, read, rtl_sources, run_main, write
from export_vectors import axi_vectors, core_vectors
from primes import Prime, find_prime, generate_package

TEMPLATES = ROOT / "rtl/export"


def parse_arguments() -> argparse.Namespace:
    parser = Parser(
        prog="tools/export-core.sh", allow_abbrev=False,
        description="Writes a folder that needs nothing of this project: a multiplier's sources "
        "and constants, a file list, a FuseSoC core file, and a test bench with its vectors.")
    parser.add_argument("folder", metavar="FOLDER", type=Path, help="new, or empty")
    parser.add_argument("--prime", metavar="NAME", default="p751",
                        help="a name, or a formula such as '27*2^500-1' (p751)")
    parser.add_argument("--core", choices=OUR_CORES, default="fast", help="(fast)")
    parser.add_argument("--axi", action="store_true",
                        help="the whole AXI4-Lite block around that core")
    return parser.parse_args()


def design_files(prime: Prime, core: str, is_axi: bool) -> dict[str, str]:
    """By name, in the order in which a tool must read them."""
    sources = rtl_sources("axi" if is_axi else "core")
    files = {"ffm2_prime_pkg.sv": generate_package(prime)}
    for source in sources + sorted((ROOT / "rtl/axi").glob("*.v")) * is_axi:
        files[source.name] = re.sub(r"(parameter \w+ Core\b *= )[\w:]+", rf"\g<1>{OUR_CORES[core]}",
                                    read(source))
    return without_unused(files, "ffm2_axi_wrapper" if is_axi else "ffm2_core")


def without_unused(files: dict[str, str], top: str) -> dict[str, str]:
    used = {name for name in files if Path(name).stem == top}
    code = {name: re.sub("//.*", "", text) for name, text in files.items()}
    while True:
        named = {name for name in files.keys() - used
                 if any(re.search(rf"\b{Path(name).stem}\b", code[user]) for user in used)}
        if not named:
            return {name: text for name, text in files.items() if name in used}
        used |= named


def main() -> int:
    arguments = parse_arguments()
    folder, prime = arguments.folder, find_prime(arguments.prime)
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise Refusal(f"{folder} is there already. Name a new or empty folder.")

    top = "ffm2_axi" if arguments.axi else "ffm2_core"
    design = {f"rtl/{name}": text
              for name, text in design_files(prime, arguments.core, arguments.axi).items()}
    words = {
        "top": top, "core": arguments.core, "prime": str(prime), "bits": prime.bits,
        "name": "_".join([top, arguments.core, prime.name or f"{prime.bits}_bits"]),
        "version": re.findall(r"project\(ffm2 VERSION (\S+)", read(ROOT / "CMakeLists.txt"))[0],
        "files": "\n".join(f"      - {name}" + ": {file_type: verilogSource}" * name.endswith(".v")
                           for name in design)}
    words["ports"] = Template(read(TEMPLATES / f"{top}.md.in")).substitute(words).strip()
    files = {
        **design,
        "files.f": "\n".join(design) + "\n",
        f"{top}_tb.sv": read(TEMPLATES / f"{top}_tb.sv"),
        "vectors.hex": (axi_vectors(prime, OUR_CORES[arguments.core]) if arguments.axi
                        else core_vectors(prime)),
        f"{words['name']}.core": Template(read(TEMPLATES / "fusesoc.core.in")).substitute(words),
        "README.md": Template(read(TEMPLATES / "README.md.in")).substitute(words)}

    (folder / "rtl").mkdir(parents=True)
    for name, text in files.items():
        write(folder / name, text)
    print(f"Wrote {top} for {prime} to {folder}. Its README.md says how to test it.")
    return 0


if __name__ == "__main__":
    run_main("export-core.sh", main)
