"""Works out what each port of a user's core is for, and so which adapters it needs."""

import re
from dataclasses import dataclass
from typing import Mapping, NamedTuple, NoReturn, Optional, Sequence

from common import Refusal
from design import Design, Port
from primes import Constant

MAX_PORT_BITS = 8192  # tests/core/model.h has room for these
MAX_IN_FLIGHT = 64    # An adapter's queue then wipes itself within the 128 cycles that a core has


class Role(NamedTuple):
    is_input: bool
    is_number: bool
    names: str  # Patterns for usual_name(), the likeliest first


ROLES = {
    "clock": Role(True, False, "a?clk clock ck sysclk"),
    "reset": Role(True, False, "n?[as]?(?:rst|reset)(?:ni?|b|l)?"),
    "in_valid": Role(True, False, "t?valid vld"),
    "start": Role(True, False, "start go begin req load enable en"),
    "in_ready": Role(False, False, "t?ready rdy idle"),
    "busy": Role(False, False, "busy"),
    "a": Role(True, True, "a x 1 multiplicand"),
    "b": Role(True, True, "b y 2 multiplier"),
    "operands": Role(True, True, "operands word tdata din (data)?"),
    "modulus": Role(True, True, "modulus mod prime n m p q"),
    "out_valid": Role(False, False, "t?valid vld resultvalid"),
    "done": Role(False, False, "done finish finished complete"),
    "out_ready": Role(True, False, "t?ready rdy resultready"),
    "result": Role(False, True, "result res product prod c r z p y q word tdata dout (data)?"),
}
FILLERS = {"i", "o", "in", "out", "input", "output", "op", "operand", "data"}


@dataclass
class Wishes:
    """What the command line says of the core."""
    ports: Mapping[str, str]  # By role
    ties: Mapping[str, Constant]
    active_low: Sequence[str]
    active_high: Sequence[str]
    is_montgomery: bool
    below_2p: bool
    word_serial: bool
    words: Optional[int]
    high_word_first: bool
    hold_start: bool
    latency: Optional[int]
    in_flight: Optional[int]


@dataclass
class Interface:
    design: Design
    wishes: Wishes
    bits: int  # Of the prime
    ports: dict[str, Port]  # By role
    ties: dict[Port, int]
    inverted: set[Port]

    def is_serial(self, role: str) -> bool:
        return role in self.ports and self.ports[role].bits < self.bits

    @property
    def ready_role(self) -> Optional[str]:
        return next((role for role in ("in_ready", "busy") if role in self.ports), None)

    @property
    def done_role(self) -> Optional[str]:
        """Without a done, a core is done when it is ready again."""
        return next((role for role in ("out_valid", "done") if role in self.ports), self.ready_role)

    def needed_bits(self, role: str) -> int:
        return self.bits + (role == "result" and self.wishes.below_2p)

    def words(self, role: str) -> int:
        if not self.is_serial(role):
            return 1
        return self.wishes.words or -(-self.needed_bits(role) // self.ports[role].bits)

    def carried_bits(self, role: str) -> int:
        return self.words(role) * self.ports[role].bits

    @property
    def beats(self) -> int:
        return max(2 * self.words("operands") if "operands" in self.ports else 1,
                   *(self.words(role) for role in ("a", "b", "modulus")))

    @property
    def is_direct(self) -> bool:
        """It has the handshakes of our own cores."""
        return ({"in_valid", "in_ready", "out_valid", "out_ready"} <= self.ports.keys()
                and self.beats == self.words("result") == 1 and self.wishes.in_flight is None)

    @property
    def in_flight(self) -> int:
        pipelined = (self.wishes.latency is not None
                     or {"in_valid", "out_valid"} <= self.ports.keys())
        return self.wishes.in_flight or (
            MAX_IN_FLIGHT if pipelined and "start" not in self.ports else 1)

    @property
    def product_starts_at_edge(self) -> bool:
        """Otherwise each cycle in which the signal is high brings a word."""
        if "out_ready" in self.ports or self.in_flight > 1 or self.wishes.latency is not None:
            return False
        return "out_valid" not in self.ports or self.words("result") == 1


def usual_name(name: str) -> str:
    """i_operand_A and a_in both give a."""
    name = re.sub(r"^[sm]_axis_", "", re.sub(r"(?<=[a-z])(?=[A-Z0-9])", "_", name).lower())
    return "".join(word for word in name.split("_") if word not in FILLERS)


def describe(ports: Sequence[Port]) -> str:
    return ", ".join(port.name for port in ports) or "none"


def find_port(design: Design, flag: str, name: str) -> Port:
    for port in design.ports:
        if port.name == name or design.source.is_vhdl and port.name.lower() == name.lower():
            return port
    raise Refusal(f"{design.where()}: {flag}: {design.source.top} has no port {name}, only "
                  + describe(design.ports))


def refuse_port(design: Design, port: Port, fault: str) -> NoReturn:
    raise Refusal(f"{design.where(port.name)}: {port.name} {fault}")


def assign_roles(design: Design, wishes: Wishes, tied: Sequence[Port]) -> dict[str, Port]:
    ports = {}
    for role, name in wishes.ports.items():
        if role not in ROLES:
            raise Refusal(f"--port: there is no role {role}, only {', '.join(ROLES)}")
        ports[role] = find_port(design, "--port", name)
        if ports[role].is_input != ROLES[role].is_input:
            refuse_port(design, ports[role], f"has the wrong direction for {role}")
        if ports[role].bits != 1 and not ROLES[role].is_number:
            refuse_port(design, ports[role], f"has {ports[role].bits} bits, and {role} needs 1")

    def free_ports(role: Role) -> list[Port]:
        return [port for port in design.ports
                if port not in (*ports.values(), *tied) and port.is_input == role.is_input
                and (port.bits == 1 or role.is_number)
                and (port.bits > 1 or not role.is_number or wishes.word_serial)]

    rivals = [{"in_valid", "start"}, {"in_ready", "busy"}, {"a", "operands"}, {"b", "operands"},
              {"out_valid", "done"}]
    for pair in rivals:
        if pair <= ports.keys():
            raise Refusal(f"--port: give only one of {' and '.join(sorted(pair))}")
    for role in ROLES:
        if role in ports or any(role in pair and pair & ports.keys() for pair in rivals):
            continue
        free = free_ports(ROLES[role])
        found = [port for pattern in ROLES[role].names.split(" ")
                 for port in free if re.fullmatch(pattern, usual_name(port.name))]
        if role == "result" and not found and len(free) == 1:
            found = free
        if found and (role != "operands" or wishes.word_serial):
            ports[role] = found[0]
    # Beside a start, a lone ready may mean idle or done. Either way it rises with the product.
    if ("start" in ports and "in_ready" in ports.keys() - wishes.ports.keys()
            and not ports.keys() & {"done", "out_valid"} and wishes.latency is None):
        ports["done"] = ports.pop("in_ready")
    return ports


def check_complete(interface: Interface) -> None:
    design, ports, wishes = interface.design, interface.ports, interface.wishes
    needs = [("clock",), ("a", "operands"), ("b", "operands"), ("result",)]
    if wishes.latency is None:
        needs += [("start", "in_valid"), ("done", "out_valid", "in_ready", "busy")]
    spare = [port for port in design.ports if port not in (*ports.values(), *interface.ties)]
    for roles in needs:
        if not ports.keys() & roles:
            fitting = [port for port in spare if port.is_input == ROLES[roles[0]].is_input]
            other = ", or give --latency N" if roles[0] in ("start", "done") else ""
            raise Refusal(f"{design.where()}: {design.source.top} has no port that looks like "
                          f"{roles[0]}. Name it with --port {roles[0]}=NAME{other}. "
                          f"Ports to spare: {describe(fitting)}")
    for port in spare:
        if port.is_input:
            refuse_port(design, port, "is an input that nothing drives. Give it a role with --port "
                        f"ROLE={port.name}, or a value with --tie {port.name}=FORMULA.")
    if wishes.hold_start and "start" not in ports:
        raise Refusal("--hold-start needs a port with the role start")
    if "start" in ports and interface.in_flight > 1:
        raise Refusal("a core with start takes one pair at a time. For --in-flight, give "
                      f"--port in_valid={ports['start'].name}.")


def check_widths(interface: Interface) -> None:
    design, wishes = interface.design, interface.wishes
    numbers = {role: port for role, port in interface.ports.items() if ROLES[role].is_number}
    for role, port in numbers.items():
        needed, carried = interface.needed_bits(role), interface.carried_bits(role)
        if interface.is_serial(role) and not wishes.word_serial:
            refuse_port(design, port, f"has {port.bits} bits, and the prime has {interface.bits}. "
                        "Set a width with --param NAME=Bits, choose another --prime, or give "
                        "--word-serial.")
        if not needed <= carried <= MAX_PORT_BITS:
            refuse_port(design, port, f"carries {carried} bits, and needs from {needed} to "
                        f"{MAX_PORT_BITS}")
    if wishes.word_serial and not any(map(interface.is_serial, numbers)):
        raise Refusal(f"{design.where()}: --word-serial: every port holds a whole number")
    if len({interface.words(role) for role in numbers if role != "result"} - {1}) > 1:
        raise Refusal(f"{design.where()}: the operands' ports take different numbers of words")
    if wishes.latency is not None and interface.is_serial("result"):
        raise Refusal("--latency needs a result that comes whole")


def find_ties(design: Design, wishes: Wishes, truncated: Constant) -> dict[Port, int]:
    ties = {}
    for name, constant in wishes.ties.items():
        port = find_port(design, "--tie", name)
        # A digit-serial core wants only the lowest digit of -1 / p.
        value = constant.value % 2**port.bits if constant == truncated else constant.value
        if not port.is_input:
            refuse_port(design, port, "is an output, and cannot be tied")
        if not 0 <= value < 2**port.bits:
            refuse_port(design, port, f"has {port.bits} bits, which do not hold its --tie")
        ties[port] = value
    return ties


def find_interface(design: Design, wishes: Wishes, constants: Mapping[str, Constant]) -> Interface:
    ties = find_ties(design, wishes, constants["NegativeInverse"])
    ports = assign_roles(design, wishes, list(ties))
    inverted = {find_port(design, "--active-low", name) for name in wishes.active_low}
    if "reset" in ports and re.fullmatch(r"n[as]?r.*|.*(rst|reset)(ni?|b|l)",
                                         usual_name(ports["reset"].name)):
        inverted.add(ports["reset"])
    inverted -= {find_port(design, "--active-high", name) for name in wishes.active_high}

    interface = Interface(design, wishes, constants["Bits"].value, ports, ties, inverted)
    check_complete(interface)
    check_widths(interface)
    return interface
