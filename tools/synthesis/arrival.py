"""arrival.py REPORT: prints the longest path that Yosys's sta found, as "path NANOSECONDS"."""

import re
import sys

if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as file:
        times = re.findall(r"^Latest arrival.* (\d+):?$", file.read(), re.MULTILINE)
    if not times or int(times[-1]) == 0:
        sys.exit(f"ERROR: found no time in {sys.argv[1]}, which Yosys wrote")
    print(f"path {int(times[-1]) / 1000:.3f}")
