"""What try_core.py and export_core.py share: errors, files and other programs."""

import argparse
import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import Callable, Mapping, NoReturn, Optional, Sequence, Union

ROOT = Path(__file__).resolve().parents[2]
EXIT_WRONG_CORE = 1
EXIT_REFUSED = 2
OUR_CORES = {"paper": 0, "fast": 1, "wide": 4}  # The parameter Core of ffm2_core

Word = Union[str, Path]


class Refusal(Exception):
    """Bad input, or a tool that failed. Either way nothing is known about the core."""


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Refusal(f"{message}. Try --help.")


def run(command: Sequence[Word], folder: Optional[Path] = None,
        variables: Optional[Mapping[str, str]] = None) -> "subprocess.CompletedProcess[str]":
    """Captures both outputs. The caller's own settings for ffm2 and the bench are left out."""
    environment = {name: value for name, value in os.environ.items()
                   if not name.startswith(("FFM2_", "CK_", "BENCH_"))}
    try:
        return subprocess.run(command, cwd=folder, env={**environment, **(variables or {})},
                              stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8",
                              errors="surrogateescape", check=False)
    except FileNotFoundError:
        raise Refusal(f"{command[0]} is not installed") from None


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="surrogateescape")


def write(path: Path, text: str) -> None:
    """Leaves a file alone that has this text already, so that nothing is rebuilt for it."""
    data = text.encode("utf-8", "surrogateescape")
    if not path.exists() or path.read_bytes() != data:
        draft = path.with_name(f".{path.name}.draft")
        try:
            draft.write_bytes(data)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


def lines_from(*command: Word) -> list[str]:
    """What it prints, at the top of the checkout."""
    done = run(command, ROOT)
    if done.returncode != 0:
        raise Refusal(done.stderr.strip())
    return done.stdout.splitlines()


def rtl_sources(design: str) -> list[Path]:
    return [ROOT / line for line in lines_from("rtl/sources.sh", design)]


def shown(path: Path) -> str:
    """A path from the current folder, if it lies under that."""
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)


def run_main(name: str, main: Callable[[], int]) -> NoReturn:
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[attr-defined]
    try:
        sys.exit(main())
    except (Refusal, OSError) as error:
        print(f"{name}: {error}", file=sys.stderr)
        sys.exit(EXIT_REFUSED)
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
