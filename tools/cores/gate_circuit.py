"""A circuit of a few kinds of node on one clock, and its simulation by gate_engine.c.

It has two states. In place of X, no output may depend on an undefined net by any path.
"""

import ctypes
import tempfile
from array import array
from functools import lru_cache
from itertools import accumulate, chain
from pathlib import Path
from typing import Iterable, Mapping, NamedTuple, Optional, Sequence

from common import ROOT, Refusal, Word, run

TABLE, MULTIPLY, ADD, READ, REGISTER, WRITE = range(6)  # As in gate_engine.c
SUM_BITS, ADDRESS_BITS = 48, 16

Nets = Sequence[int]  # Lowest bit first. Nets 0 and 1 are the constants.


class WrongGates(Exception):
    pass


class Node(NamedTuple):
    kind: int
    data: int
    inputs: Nets
    outputs: Nets
    cell: str


def load_library(*words: Word) -> ctypes.CDLL:
    with tempfile.TemporaryDirectory() as folder:
        done = run(["cc", "-O2", "-shared", "-fPIC", "-o", Path(folder, "gates.so"), *words], ROOT)
        if done.returncode != 0:
            raise Refusal(f"cannot compile the gates' bench: {done.stderr.strip()}")
        return ctypes.CDLL(f"{folder}/gates.so")


@lru_cache(maxsize=None)
def narrowed(table: int, levels: tuple[int, ...]) -> tuple[int, list[int]]:
    """The table over only the inputs that matter, and their places. Level 2 is not constant."""
    def rows(places: Sequence[int]) -> list[int]:
        found = [sum(1 << k for k, level in enumerate(levels) if level == 1)]
        for place in places:
            found += [row | 1 << place for row in found]
        return found

    free = [k for k, level in enumerate(levels) if level == 2]
    used = [k for k in free
            if any((table >> row ^ table >> (row ^ 1 << k)) & 1 for row in rows(free))]
    return sum((table >> row & 1) << k for k, row in enumerate(rows(used))), used


class Circuit:
    def __init__(self, nets: int) -> None:
        self.nets = nets
        self.cell = ""  # The one that new nodes belong to
        self.drivers: dict[int, Node] = {}
        self.flaws: dict[int, str] = {}  # Why a net is undefined
        self.starts_high = [1]
        self.memory = bytearray()

    def new(self, count: int) -> Nets:
        self.nets += count
        return range(self.nets - count, self.nets)

    def undefined(self, why: str) -> int:
        net = self.new(1)[0]
        self.flaws[net] = why
        return net

    def node(self, kind: int, data: int, inputs: Nets, outputs: Nets) -> Nets:
        node = Node(kind, data, inputs, outputs, self.cell)
        for net in outputs:
            if net < 2 or net in self.drivers:
                raise WrongGates(f"{self.cell} drives a net that has another driver")
            self.drivers[net] = node
        return outputs

    def table(self, table: int, inputs: Nets, output: Optional[int] = None) -> int:
        table, used = narrowed(table, tuple([net if net < 2 else 2 for net in inputs]))
        if output is None:
            if not used or len(used) == 1 and table == 0b10:
                return inputs[used[0]] if used else table
            output = self.new(1)[0]
        return self.node(TABLE, table, [inputs[k] for k in used], [output])[0]

    def join(self, sources: Nets, outputs: Nets) -> None:
        for source, output in zip(sources, outputs):
            self.table(0b10, [source], output)

    def invert(self, net: int) -> int:
        return self.table(0b01, [net])

    def both(self, *nets: int) -> int:
        return self.table(1 << (2**len(nets) - 1), nets)

    def choose(self, address: Nets, options: Nets) -> int:
        if not address:
            return options[0]
        half, top = len(options) // 2, address[-1]
        if top < 2:
            return self.choose(address[:-1], options[top * half:][:half])
        return self.table(0xca, [self.choose(address[:-1], options[:half]),
                                 self.choose(address[:-1], options[half:]), top])

    def register(self, data: int, enable: int = 1, reset: int = 0, value: int = 0, start: int = 0,
                 output: Optional[int] = None) -> int:
        """The reset gives `value`, whether enabled or not."""
        output = self.new(1)[0] if output is None else output
        if start:
            self.starts_high.append(output)
        following = self.table(0xffca if value else 0x00ca, [output, data, enable, reset])
        return self.node(REGISTER, 0, [following], [output])[0]

    def multiply(self, a: Nets, b: Nets, bits: int) -> Nets:
        """Both are signed."""
        return self.node(MULTIPLY, len(a), [*a, *b], self.new(bits))

    def add(self, a: Nets, b: Nets, carry: int) -> Nets:
        return self.node(ADD, 0, [carry, *a, *b], self.new(SUM_BITS))

    def source_of(self, net: int) -> int:
        """The net before any buffers."""
        node = self.drivers.get(net)
        is_buffer = node and node.kind == TABLE and node.data == 0b10 and len(node.inputs) == 1
        return self.source_of(node.inputs[0]) if node and is_buffer else net

    def needed_for(self, outputs: Mapping[str, Nets], inputs: Iterable[int]) -> list[Node]:
        """The nodes that the outputs depend on, each after the logic that it reads."""
        known, nodes, open_nets = {0, 1, *inputs}, [], set()
        roots = [(net, f"the output {name}") for name in outputs for net in outputs[name]]
        while roots:
            stack = [roots.pop()]
            while stack:
                net, reader = stack[-1]
                node = self.drivers.get(net)
                if net in known:
                    stack.pop()
                elif node is None:
                    raise WrongGates(self.flaws.get(net, f"{reader} reads a net without a driver"))
                elif node.kind >= REGISTER or known.issuperset(node.inputs):
                    roots += [(each, node.cell) for each in node.inputs if each not in known]
                    known.update(node.outputs)
                    nodes.append(node)
                elif net in open_nets:
                    raise WrongGates(f"{node.cell} is in a loop without a register")
                else:
                    open_nets.add(net)
                    stack += [(each, node.cell) for each in node.inputs if each not in known]
        return nodes


class Memory:
    """One bit wide. All writers must come before the readers, which see a write a cycle later."""

    def __init__(self, circuit: Circuit, bits: Iterable[int]) -> None:
        self.circuit, self.base = circuit, len(circuit.memory)
        self.writers: list[tuple[Nets, int]] = []
        circuit.memory.extend(bits)

    @staticmethod
    def padded(address: Nets) -> Nets:
        return [*address, *[0] * (ADDRESS_BITS - len(address))]

    def write(self, address: Nets, data: int, enable: int) -> None:
        if enable != 0:
            inputs = [data, enable, *self.padded(address)]
            written = self.circuit.node(WRITE, self.base, inputs, self.circuit.new(1))
            self.writers.append((address, written[0]))

    def read(self, address: Nets) -> int:
        writes = [written for other, written in self.writers
                  if not any(a + b == 1 for a, b in zip(address, other))]
        inputs = [*self.padded(address), *writes]
        return self.circuit.node(READ, self.base, inputs, self.circuit.new(1))[0]


class Simulation:
    """Its ports are read and written by name."""

    def __init__(self, circuit: Circuit, inputs: Mapping[str, Nets],
                 outputs: Mapping[str, Nets]) -> None:
        needed = circuit.needed_for(outputs, chain(*inputs.values()))
        logic = [node for node in needed if node.kind < REGISTER]
        clocked = [node for node in needed if node.kind >= REGISTER]
        padding = [Node(TABLE, 0, [0], [], "")]  # The engine reads a clocked node's first pin
        logic += padding * (-len(logic) % 64)
        clocked += padding * (-len(clocked) % 64)

        nodes, pins = array("Q"), array("I")
        readers: list[list[int]] = [[] for _ in range(circuit.nets)]
        for index, node in enumerate(logic + clocked):
            nodes.extend((node.kind, node.data, len(pins), len(node.inputs), len(node.outputs)))
            pins.extend(chain(node.inputs, node.outputs))
            for net in set(node.inputs):
                readers[net].append(index)
        levels = array("B", bytes(circuit.nets))
        for net in circuit.starts_high:
            levels[net] = 1
        words = (len(logic) + len(clocked)) // 64

        self._arrays = [
            nodes, pins, array("I", accumulate(map(len, readers), initial=0)),
            array("I", chain.from_iterable(readers)), levels, array("B", circuit.memory),
            array("Q", [2**64 - 1] * words), array("I", [0] * len(clocked))]
        self._circuit = (ctypes.c_uint64 * 10)(
            *(each.buffer_info()[0] for each in self._arrays), len(logic) // 64, words)
        self._engine = load_library("tools/cores/gate_engine.c")
        self._ports = {name: ((ctypes.c_uint32 * len(nets))(*nets), ctypes.c_size_t(len(nets)),
                              ctypes.create_string_buffer(len(nets)))
                       for name, nets in {**inputs, **outputs}.items()}
        self.cycle = 0

    def put(self, **values: int) -> None:
        for name, value in values.items():
            nets, count, _ = self._ports[name]
            self._engine.gates_put(self._circuit, nets, count, f"{value:0{count.value}b}".encode())

    def get(self, name: str) -> int:
        self._engine.gates_get(self._circuit, *self._ports[name])
        return int(self._ports[name][2].raw, 2)

    def run(self, cycles: int = 1) -> None:
        self._engine.gates_run(self._circuit, ctypes.c_size_t(cycles))
        self.cycle += cycles
