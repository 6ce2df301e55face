"""Writes the three modules that join a user's core to the adapters of rtl/adapters/.

ffm2_own_core      The core, with fixed names and polarities and its constants tied on
ffm2_adapted_core  That behind the handshakes of our cores. Its products are still the core's.
ffm2_custom_core   That again, with products that are plain and fully reduced
"""

from typing import Mapping, Optional, Sequence

from design import Port
from ports import Interface

WHOLE = "[ffm2_prime_pkg::Bits-1:0]"
PROBES = ["own_in_valid_o", "own_in_ready_o", "own_out_valid_o", "own_out_ready_o", "own_done_o"]


def module(name: str, ports: Sequence[str], body: Sequence[str]) -> str:
    return (f"module {name} (\n    " + ",\n    ".join(ports) + "\n);\n"
            + "".join(f"  {item}\n" for item in body) + "endmodule\n")


def instance(kind: str, name: str, parameters: Mapping[str, object],
             pins: Mapping[str, str]) -> str:
    values = ", ".join(f".{key}({int(value) if isinstance(value, bool) else value})"
                       for key, value in parameters.items())
    wires = ",\n      ".join(f".{pin}({net})" for pin, net in pins.items())
    return f"{kind} {f'#({values}) ' if values else ''}{name} (\n      {wires}\n  );"


def same(*names: str) -> dict[str, str]:
    return {name: name for name in names}


def core_ports(product: str) -> list[str]:
    return ["input  logic clk_i", "input  logic rst_ni", "input  logic in_valid_i",
            "output logic in_ready_o", f"input  logic {WHOLE} a_i", f"input  logic {WHOLE} b_i",
            "output logic out_valid_o", "input  logic out_ready_i", f"output logic {product} c_o"]


def number_inputs(interface: Interface) -> dict[str, str]:
    """The ranges of ffm2_own_core's inputs, by role. A whole modulus is a constant inside it."""
    return {role: f"[{port.bits - 1}:0]" if interface.is_serial(role) else WHOLE
            for role, port in interface.ports.items()
            if role in ("a", "b", "operands") or role == "modulus" and interface.is_serial(role)}


def own_core(interface: Interface) -> str:
    design, ports = interface.design, interface.ports

    def escaped(name: str) -> str:
        return name if design.is_systemverilog and name.isidentifier() else f"\\{name} "

    def level(port: Port, net: str, is_negated: bool = False) -> str:
        return "!" * (is_negated != (port in interface.inverted)) + net

    def output(role: Optional[str]) -> str:
        return "1" if role is None else level(ports[role], role, role == "busy")

    # A core without a reset would take the adapter's state at power-up for a pair.
    go = "go_i" if "reset" in ports else "(go_i && rst_ni)"
    inputs = {"clock": "clk_i", "reset": "rst_ni", "start": go, "in_valid": go,
              "out_ready": "take_i"}
    numbers = number_inputs(interface)
    nets = {port: f"{port.bits}'h{value:x}" for port, value in interface.ties.items()}
    body = []
    for role, port in ports.items():
        if role in inputs:
            nets[port] = level(port, inputs[role], role == "reset")
        elif port.is_input:
            nets[port] = f"{port.bits}'({role + '_i' if role in numbers else 'ffm2_prime_pkg::P'})"
        elif role == "result":
            nets[port] = "c_o"
        else:
            nets[port] = role
            body.append(f"logic {role};")

    body.append(f"assign ready_o = {output(interface.ready_role)};")
    if interface.wishes.latency is not None:
        body.append(instance("ffm2_latency_counter", "u_latency",
                             {"Latency": interface.wishes.latency},
                             {**same("clk_i", "rst_ni", "done_o"), "go_i": "last_i"}))
    else:
        body.append(f"assign done_o = {output(interface.done_role)};")
    body.append(instance(escaped(design.module), "u_core",
                         {escaped(name): value for name, value in design.source.parameters.items()},
                         {escaped(port.name): nets.get(port, "") for port in design.ports}))
    return module("ffm2_own_core", [
        "input  logic clk_i", "input  logic rst_ni", "input  logic go_i", "output logic ready_o",
        *["input  logic last_i"] * (interface.wishes.latency is not None),
        *(f"input  logic {bits} {role}_i" for role, bits in numbers.items()),
        "output logic done_o", "input  logic take_i",
        f"output logic [{ports['result'].bits - 1}:0] c_o"], body)


def fed_and_gathered(interface: Interface) -> list[str]:
    wishes, word_bits = interface.wishes, interface.ports["result"].bits
    body = [f"logic {WHOLE} a, b;", f"logic [{word_bits - 1}:0] word;", "int beat;",
            "logic go, ready, running, finishes, wiping;"]
    sources = {"a": "a", "b": "b", "modulus": "ffm2_prime_pkg::P",
               "operands": f"beat < {interface.words('operands')} ? a : b"}
    pins = {"last_i": f"own_in_ready_o && beat == {interface.beats - 1}"
            } if wishes.latency is not None else {}
    for role, bits in number_inputs(interface).items():
        pins[f"{role}_i"] = f"{role}_word" if interface.is_serial(role) else sources[role]
        if interface.is_serial(role):
            body += [f"logic {bits} {role}_word;", instance(
                "ffm2_word_picker", f"u_{role}",
                {"WordBits": interface.ports[role].bits, "Words": interface.words(role),
                 "HighWordFirst": wishes.high_word_first},
                {"number_i": sources[role], "beat_i": "beat", "word_o": f"{role}_word"})]
    return body + [
        instance("ffm2_feeder", "u_feeder",
                 {"Beats": interface.beats, "Starts": "start" in interface.ports,
                  "HoldsStart": wishes.hold_start, "MayRest": "in_valid" in interface.ports,
                  "InFlight": interface.in_flight},
                 {**same("clk_i", "rst_ni", "in_valid_i", "in_ready_o", "a_i", "b_i"), "go_o": "go",
                  "ready_i": "ready", "beat_o": "beat", "a_o": "a", "b_o": "b",
                  "offers_o": "own_in_valid_o", "moves_o": "own_in_ready_o", "running_o": "running",
                  "paused_i": "wiping", "stalls_i": "!out_ready_i", "finishes_i": "finishes",
                  "returns_i": "out_valid_o && out_ready_i"}),
        instance("ffm2_own_core", "u_own", {},
                 {**same("clk_i", "rst_ni"), "go_i": "go", "ready_o": "ready", **pins,
                  "done_o": "own_done_o", "take_i": "own_out_ready_o", "c_o": "word"}),
        instance("ffm2_gatherer", "u_gatherer",
                 {"WordBits": word_bits, "Words": interface.words("result"),
                  "HighWordFirst": wishes.high_word_first,
                  "IsDone": interface.product_starts_at_edge,
                  "Waits": "out_ready" in interface.ports, "InFlight": interface.in_flight},
                 {**same("clk_i", "rst_ni", "out_valid_o", "out_ready_i", "c_o"),
                  "wiping_o": "wiping", "running_i": "running", "done_i": "own_done_o",
                  "take_o": "own_out_ready_o", "word_i": "word", "offered_o": "own_out_valid_o",
                  "finishes_o": "finishes"})]


def adapted_core(interface: Interface) -> str:
    ports = core_ports(f"[{interface.carried_bits('result') - 1}:0]")
    if not interface.is_direct:
        return module("ffm2_adapted_core", ports + [f"output logic {name}" for name in PROBES],
                      fed_and_gathered(interface))
    return module("ffm2_adapted_core", ports, [instance(
        "ffm2_own_core", "u_own", {},
        {**same("clk_i", "rst_ni", "a_i", "b_i", "c_o"), "go_i": "in_valid_i",
         "ready_o": "in_ready_o", "done_o": "out_valid_o", "take_i": "out_ready_i"})])


def custom_core(interface: Interface) -> str:
    outer = ["in_valid_i", "in_ready_o", "a_i", "b_i", "out_valid_o", "out_ready_i"]
    pins = same("clk_i", "rst_ni", *outer)
    body = [f"logic [{interface.carried_bits('result') - 1}:0] product;", f"logic {WHOLE} reduced;"]
    if interface.wishes.below_2p:
        body.append(instance("ffm2_reducer", "u_reducer", {},
                             {"value_i": "product[ffm2_prime_pkg::Bits:0]", "value_o": "reduced"}))
    else:
        body.append(f"assign reduced = product{WHOLE};")
    if interface.wishes.is_montgomery:
        inner = {name: name[:-2] for name in outer}
        body += ["logic in_valid, in_ready, out_valid, out_ready;", f"logic {WHOLE} a, b;",
                 instance("ffm2_montgomery_adapter", "u_montgomery", {},
                          {**pins, "c_o": "c_o", "core_c_i": "reduced",
                           **{f"core_{net}_{'o' if name.endswith('i') else 'i'}": net
                              for name, net in inner.items()}})]
        pins.update(inner)
    else:
        body.append("assign c_o = reduced;")
    pins.update({name: "" for name in PROBES if not interface.is_direct})
    body.append(instance("ffm2_adapted_core", "u_adapted", {}, {**pins, "c_o": "product"}))
    return module("ffm2_custom_core", core_ports(WHOLE), body)


def wiring(interface: Interface) -> dict[str, str]:
    """By file name. The first is synthesized without the second."""
    heading = f"// Generated: joins {interface.design.source.top} to ffm2's adapters.\n"
    return {"own_core.sv": heading + own_core(interface),
            "wiring.sv": heading + adapted_core(interface) + "\n" + custom_core(interface)}
