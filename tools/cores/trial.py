"""Builds the models of one core, and runs the benches and SIKE on them."""

import os
import re
import shutil
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Mapping, NamedTuple, Optional, Sequence, TypeVar

from common import ROOT, Refusal, Word, read, run, shown, write
from design import first_error
from progress import Progress

ZEROS = {"BENCH_STARTS_AT_ZERO": "yes"}
OPERATIONS = ("keygen", "encaps", "decaps")

Result = TypeVar("Result")


@dataclass
class Failure:
    message: str
    numbers: dict[str, int]  # a, b, expected and actual, for a wrong product
    waveform: Optional[Path]
    cycle: Optional[int]
    depends_on_power_up: bool = False

    @property
    def kind(self) -> str:
        return re.sub(r"\d+", "", self.message)


class Operation(NamedTuple):
    failure: Optional[Failure]
    cycles: int = 0
    products: int = 0


def jobs() -> int:
    level = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
    if not level.isdecimal() or int(level) == 0:
        raise Refusal(f'CMAKE_BUILD_PARALLEL_LEVEL must be a number from 1, not "{level}"')
    return int(level)


def side_by_side(progress: Progress, title: str, names: Sequence[str],
                 work: Callable[[str], Result]) -> dict[str, Result]:
    running: list[str] = []
    done: list[str] = []

    def show() -> None:
        progress.text = f"{title}, {len(done)} of {len(names)} done: {', '.join(running)}"

    def watched(name: str) -> Result:
        running.append(name)
        show()
        result = work(name)
        running.remove(name)
        done.append(name)
        show()
        return result

    with ThreadPoolExecutor(jobs()) as pool:
        return dict(zip(names, pool.map(watched, names)))


def read_failure(message: str, printed: str, waveform: Path) -> Failure:
    """`printed` is the simulation's own output, which has the place of a failed assertion."""
    numbers = {name: int(digits, 0) for name, digits in
               re.findall(r"\b(a|b|expected|actual)[ =]+(0x[0-9a-f]+|0)\b", message)}
    cycle = re.search(r"after cycle (\d+)", message) or re.search(r"cycle (\d+)", message)
    line = re.sub(r"^\S+, cycle \d+: | in cycle \d+: a=.*", "", message.splitlines()[0])
    place = re.search(r"(?:%Error:|^-) (.*:\d+: .*)", printed, re.MULTILINE)
    return Failure(f"{line}: {place[1]}" if place else line, numbers,
                   waveform if waveform.exists() else None, int(cycle[1]) if cycle else None)


class Trial:
    """A build folder of the project, with one core in its subfolder trial/."""

    def __init__(self, build: Path, starts_at_zero: bool) -> None:
        self.build = build
        self.folder = build / "trial"
        self._power_up = ZEROS if starts_at_zero else {}

    def _run_logged(self, command: Sequence[Word], progress: Progress) -> None:
        log, title = self.folder / "build.log", progress.text
        with log.open("a", encoding="utf-8") as file, subprocess.Popen(
                command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace",
                env={**os.environ, "NINJA_STATUS": "[%f/%t] "}) as process:
            for line in process.stdout or ():
                file.write(line)
                step = re.match(r"\[(\d+)/(\d+)\] ", line)
                if step:
                    progress.text = f"{title}, {step[1]} of {step[2]} done"
        if process.returncode != 0:
            output = read(log)
            other = re.search(r"^.*(?:error:|CMake Error).*", output, re.MULTILINE)
            cause = first_error(output) or (other[0] if other else "the build failed")
            raise Refusal(f"{cause}\nThe whole output is in {shown(log)}")

    def configure(self, settings: Mapping[str, Sequence[object]], progress: Progress) -> None:
        """tools/cores/CMakeLists.txt reads the settings. Ninja notices when they change."""
        write(self.folder / "settings.cmake", "".join(
            f"set({name} {' '.join(f'[==[{value}]==]' for value in values)})\n"
            for name, values in settings.items()))
        if not (self.build / "build.ninja").exists():
            progress.text = "Configuring"
            self._run_logged(["cmake", "-S", ROOT, "-B", self.build, "-G", "Ninja",
                              "-DFFM2_TRIAL=ON", "-DFFM2_SIM=ON", "-DFFM2_TESTS=OFF"], progress)

    def make(self, target: str, title: str, progress: Progress) -> None:
        progress.text = title
        self._run_logged(["cmake", "--build", self.build, "-j", str(jobs()), "--target", target],
                         progress)

    def _run_case(self, case: str, folder: Path, power_up: Mapping[str, str]) -> Optional[Failure]:
        done = run([self.folder / "trial_core", "own.trial"], folder,
                   {"CK_RUN_CASE": case, "CK_VERBOSITY": "silent", "CK_FORK": "no", **power_up})
        if done.returncode == 0:
            return None
        if ", cycle " not in done.stderr:
            raise Refusal(f"the bench ended with status {done.returncode} in the case {case}\n"
                          + done.stderr)
        written, waveform = folder / f"own.trial.{case}.vcd", folder / f"{case}.vcd"
        if written.exists():
            written.replace(waveform)
        return read_failure(done.stderr[done.stderr.index("own.trial, cycle"):], done.stdout,
                            waveform)

    def check_rule(self, case: str) -> Optional[Failure]:
        failure = self._run_case(case, self.folder, self._power_up)
        if failure is not None and case == "edges" and not self._power_up:
            with tempfile.TemporaryDirectory() as scratch:
                other = self._run_case(case, Path(scratch), ZEROS)
            failure.depends_on_power_up = (
                other is None or (other.kind, other.numbers) != (failure.kind, failure.numbers))
        return failure

    def measure(self, model: str) -> dict[str, float]:
        """Nothing, if the core fails on the way."""
        done = run([self.folder / "trial_cycles", f"{model}.trial"], self.folder, self._power_up)
        figures = re.findall(r"^(\w*latency|cycles_per_product) (\S+)$", done.stdout, re.MULTILINE)
        return {name: float(value) for name, value in figures if done.returncode == 0}

    def _openssl(self, words: Sequence[Word],
                 settings: Mapping[str, str]) -> "subprocess.CompletedProcess[str]":
        # The provider takes the simulator's module from its own folder.
        return run(["openssl", words[0], "-provider-path", ".", "-provider", "ffm2", *words[1:]],
                   self.folder, {"OPENSSL_CONF": os.devnull, **settings})

    def run_sike(self, algorithm: str, progress: Progress) -> dict[str, Operation]:
        """Software goes first, so that each operation has its input whatever the others do."""
        shutil.copy(self.build / "ffm2.so", self.folder)
        vector = {name: bytes.fromhex(digits) for name, digits in re.findall(
            r"(\w+) (\w+)", run([self.folder / "official_vector", algorithm]).stdout)}
        if not vector:
            raise Refusal(f"software does not give the official vector of {algorithm}")
        write(self.folder / "message", "SIKE was broken in 2022.\n")
        vector["message"] = (self.folder / "message").read_bytes()
        key = ["-inkey", "keygen.soft", "-keyform", "DER"]
        commands = {
            "keygen": ["genpkey", "-algorithm", algorithm, "-outform", "DER", "-pkeyopt",
                       f"hexseed:{vector['seed'].hex()}"],
            "encaps": ["pkeyutl", "-encrypt", *key, "-in", "message", "-pkeyopt",
                       f"hexikme:{vector['m'].hex()}"],
            "decaps": ["pkeyutl", "-decrypt", *key, "-in", "encaps.soft"]}
        answers = {}
        for name, part in zip(OPERATIONS, ("sk", "ct", "message")):
            done = self._openssl([*commands[name], "-out", f"{name}.soft"], {})
            if done.returncode == 0:
                answers[name] = (self.folder / f"{name}.soft").read_bytes()
            if vector[part] not in answers.get(name, b""):
                raise Refusal("openssl does not give the official vector in software\n"
                              + done.stderr)

        def simulate(name: str) -> Operation:
            output, waveform = self.folder / f"{name}.sim", self.folder / f"{name}.vcd"
            done = self._openssl([*commands[name], "-out", output.name], {
                "FFM2_BACKEND": "sim", "FFM2_FALLBACK": "no", "FFM2_VERIFY": "yes",
                "FFM2_STATS": "yes", "FFM2_TRACE": waveform.name})
            counted = re.search(rf"op={name} .* backend=sim fp_mul=(\d+) cycles=(\d+)", done.stderr)
            if done.returncode == 0 and counted and output.read_bytes() == answers[name]:
                waveform.unlink()
                return Operation(None, int(counted[2]), int(counted[1]))
            cause = re.search(r"\.c:\d+:(.+)", done.stderr)
            return Operation(read_failure(
                cause[1] if cause else done.stderr.strip() or "the answer is not the official one",
                done.stdout, waveform))

        return side_by_side(progress, f"{algorithm} through openssl", OPERATIONS[::-1], simulate)

    def synthesize(self, name: str, options: Sequence[str], core: int,
                   sources: Sequence[Path]) -> dict[str, str]:
        """The figures of tools/synthesis/synthesize.sh, or the one figure "error"."""
        folder = self.build / "synthesis" / name
        done = run([ROOT / "tools/synthesis/synthesize.sh", *options, folder,
                    self.folder / "ffm2_prime_pkg.sv", "ffm2_core", f"Core={core}", *sources])
        if done.returncode != 0:
            cause = re.search(r"(?:design\.sv:\d+: )?ERROR: .*|(?<=gates\.py: ).*", done.stderr)
            return {"error": f"{cause[0] if cause else 'Yosys failed'} (see {shown(folder)})"}
        return dict(re.findall(r"(\w+) (.*)", read(folder / "synthesis")))
