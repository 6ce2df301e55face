"""prime_package.py CALLER PRIME FOLDER: writes FOLDER/NAME/ffm2_prime_pkg.sv, and prints NAME."""

import sys
from pathlib import Path

from common import run_main, write
from primes import find_prime, generate_package


def main() -> int:
    prime = find_prime(sys.argv[2])
    package = generate_package(prime)
    name = prime.name or "_".join(map(str, prime.form))
    folder = Path(sys.argv[3], name)
    folder.mkdir(parents=True, exist_ok=True)
    write(folder / "ffm2_prime_pkg.sv", package)
    print(name)
    return 0


if __name__ == "__main__":
    run_main(sys.argv[1], main)
