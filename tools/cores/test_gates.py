"""Maps and simulates many designs: see tools/test-gates.sh --help."""

from concurrent.futures import ThreadPoolExecutor

from common import EXIT_WRONG_CORE, OUR_CORES, ROOT, Parser, read, run, run_main, write
from primes import find_prime, generate_package, named_primes
from trial import jobs

PROGRAM_WORDS = 65536  # Several block RAMs deep, and quick to map


def main() -> int:
    parser = Parser(prog="tools/test-gates.sh", allow_abbrev=False)
    parser.add_argument("primes", nargs="*")
    parser.add_argument("--axi", action="store_true")
    arguments = parser.parse_args()
    primes = dict.fromkeys(map(find_prime, arguments.primes or named_primes()))
    packages = {prime.name or "_".join(map(str, prime.form)): generate_package(prime)
                for prime in primes}
    top = "axi" if arguments.axi else "core"

    def passes(core: str, prime: str) -> bool:
        folder = ROOT / "build/gates" / f"{top}.{core}.{prime}"
        folder.mkdir(parents=True, exist_ok=True)
        write(folder / "ffm2_prime_pkg.sv", packages[prime])
        done = run([ROOT / "tools/synthesis/synthesize.sh", folder, folder / "ffm2_prime_pkg.sv",
                    f"ffm2_{top}",
                    f"Core={OUR_CORES[core]}" + f" ProgramWords={PROGRAM_WORDS}" * arguments.axi])
        said = read(folder / "gates.log") if done.returncode == 0 else f"FAILED\n{done.stderr}"
        print(f"{folder.name}: {said}", end="", flush=True)
        return done.returncode == 0

    pool = ThreadPoolExecutor(jobs())
    try:
        runs = [pool.submit(passes, core, prime) for prime in packages for core in OUR_CORES]
        passed = sum(each.result() for each in runs)
    finally:
        pool.shutdown(cancel_futures=True)
    print(f"{passed} of {len(runs)} netlists passed.")
    return 0 if passed == len(runs) else EXIT_WRONG_CORE


if __name__ == "__main__":
    run_main("test-gates.sh", main)
