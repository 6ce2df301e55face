"""Mends the Verilog that GHDL 2 writes, much of which is valid and means something else.

Each pattern matches only the faulty form, so the output of a later GHDL passes unchanged.
"""

import re

from common import Refusal

NET = r"[^\s;]+"
# Verilog's keywords that VHDL allows as names.
KEYWORDS = ("always assign automatic buf cell config deassign default design disable edge event "
            "force forever fork genvar include initial input instance integer join large medium "
            "module output parameter primitive real reg release repeat scalared signed small "
            "specify supply0 supply1 table task time tran tri tri0 tri1 unsigned vectored wand "
            "wire wor").split()

REWRITES = [
    # A constant of more than 32 bits, as a string
    (r'"([01XZ]+)"', lambda found: f"{len(found[1])}'b{found[1]}"),
    # Signed operations, as unsigned ones or as VHDL
    (rf"(= \$signed\({NET}\)) >> ", r"\1 >>> "),
    (rf"= ([^\s$]+) ([/%]) ({NET}); // (sdiv|srem)", r"= $signed(\1) \2 $signed(\3);"),
    (rf"= ([^\s$]+) % ({NET}); // smod",
     r"= $signed(\1) % $signed(\2) + ($signed(\1) % $signed(\2) != 0 && "
     r"($signed(\1) < 0) != ($signed(\2) < 0) ? $signed(\2) : 0);"),
    (r"(\w+) <= std_logic_vector\(abs (\$signed\(\S+\))\);", r"assign \1 = \2 < 0 ? -\2 : \2;"),
    (rf"(\w+) <= ({NET}) when (.*) else ({NET});", r"assign \1 = \3 ? \2 : \4;"),
    # A signal with an initial value, assigned in two ways. Its register has the value too.
    (r"(// \(isignal\))\n  initial\n.* <= .*", r"\1"),
]


def restore_defaults(verilog: str, netlist: str) -> str:
    """A case statement loses its `others`. GHDL's netlist in VHDL has it, under the same name."""
    defaults = dict(re.findall(r"^  with \S+ select (\w+) <=\n(?:.*,\n)*    (.*) when others;",
                               netlist, re.MULTILINE))

    def in_verilog(value: str) -> str:
        filled = re.fullmatch(r"\((\d+) downto 0 => '(.)'\)", value)
        if filled:
            return f"{{{int(filled[1]) + 1}{{1'b{filled[2]}}}}}"
        if value[0] in "'\"":
            return f"{len(value) - 2}'b{value[1:-1]}"
        # The netlist reads each of the top's ports through a signal of its own.
        return value if re.search(rf"\b{value}\b", verilog) else value.removeprefix("wrap_")

    return re.sub(r"^(      \d+'b[01]+: (\w+) <= .*\n)(?=    endcase)",
                  lambda last: f"{last[1]}      default: {last[2]} <= "
                               f"{in_verilog(defaults[last[2]])};\n",
                  verilog, flags=re.MULTILINE)


def extend_signs(verilog: str, dump: str) -> str:
    """A negative integer gets zeros above its 32 bits. Only the dump of gates says it is signed."""
    for gate, value, bits in re.findall(
            r"instance %(\d+)\S*: \$const_SB32\s+parameters \$val=(\d+)\s+outputs \S*w(\d+)\}",
            dump):
        if int(bits) > 32 and int(value) >= 2**31:
            wrong = f"{bits}'b{int(value):0{bits}b}"
            right = f"{bits}'b{int(value) + 2**int(bits) - 2**32:b}"
            # Gates are numbered as they are made, so the constant's user is the next that has it.
            uses = [(int(use[1]), use[0])
                    for use in re.finditer(rf"\bn(\d+)_\w+ <?=.*{wrong}", verilog)]
            later = [use for use in uses if use[0] >= int(gate)]
            if later:
                verilog = verilog.replace(min(later)[1], min(later)[1].replace(wrong, right))
    return verilog


def merge_namesakes(module: str) -> str:
    """The output `done` of an instance `u` is named u_done, as the signal on it may be already."""
    for statement, net in re.findall(r"^(  assign (\w+) = \2;.*\n)", module, re.MULTILINE):
        module = re.sub(rf"^  wire (\S+ )?{net};\n", "", module.replace(statement, ""), count=1,
                        flags=re.MULTILINE)
    return module


def refuse_lost_clocks(verilog: str) -> None:
    """Where GHDL finds no register for a clocked assignment, it makes the clock's edge a 0."""
    for place, net in re.findall(r"/\* (.*):\d+ +\*/\n  assign (\w+) = 1'b0; // (?:pos|neg)edge",
                                 verilog):
        if len(re.findall(rf"\b{net}\b", verilog)) > 2:
            raise Refusal(f"{place}: GHDL makes no register of this process. With an asynchronous "
                          "reset, that happens to an assignment at a variable index.")


def escape_keywords(line: str) -> str:
    """GHDL's own keywords stand first in a line that is hardly indented."""
    start = re.match(r" {0,3}\(?\w+| +default:|", line)
    assert start is not None
    return start[0] + re.sub(rf"(?<![\w$'\\])({'|'.join(KEYWORDS)})\b", r"\\\1 ",
                             line[start.end():])


def repair(verilog: str, netlist: str, dump: str) -> str:
    """The three are GHDL's outputs verilog, vhdl and dump."""
    refuse_lost_clocks(verilog)
    verilog = extend_signs(restore_defaults(verilog, netlist), dump)
    verilog = "".join(map(merge_namesakes, re.split(r"(?m)^(?=module )", verilog)))
    for pattern, replacement in REWRITES:
        verilog = re.sub(pattern, replacement, verilog)  # type: ignore[call-overload]

    # Verilator's messages then name the VHDL file and its line, or at least the entity.
    lines, place = [], ""
    for line in verilog.splitlines():
        comment = re.fullmatch(r"  /\* (.*):(\d+):\d+ +\*/", line)
        if comment:
            place = f'{comment[2]} "{comment[1]}"'
        elif line.startswith("module "):
            place = f'1 "{line.split()[1]}"'
        if line and not comment:
            lines += [f"`line {place} 0", escape_keywords(line)]
    return "\n".join(lines) + "\n"
