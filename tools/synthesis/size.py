"""size.py FIGURES: puts the "name value" lines of netlist.py into one line for a reader."""

import sys

LINE = "{dsp} DSP48E1, {lut} LUTs, {ff} flip-flops, {carry} CARRY4, {ram} block RAMs"

if __name__ == "__main__":
    try:
        with open(sys.argv[1], encoding="utf-8") as file:
            print(LINE.format_map(dict(line.strip().split(maxsplit=1) for line in file)))
    except KeyError as missing:
        sys.exit(f"{sys.argv[1]} lacks {missing}")
    except (OSError, ValueError) as cause:
        sys.exit(f"cannot read {sys.argv[1]}: {cause}")
