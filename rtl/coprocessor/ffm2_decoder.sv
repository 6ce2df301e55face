// Turns a command word into a command. With an operation of four bits, each bit of the microcode is
// one LUT.
module ffm2_decoder (
    // verilator lint_off UNUSEDSIGNAL
    input  logic                    [31:0] word_i,  // the top bit of a register's name is ignored
    // verilator lint_on UNUSEDSIGNAL
    output ffm2_step_pkg::command_t        command_o
);

  always_comb begin
    case (word_i[7:0])
      ffm2_command_pkg::OpIdentify: command_o.operation = ffm2_step_pkg::Identify;
      ffm2_command_pkg::OpCounters: command_o.operation = ffm2_step_pkg::Counters;
      ffm2_command_pkg::OpWipe: command_o.operation = ffm2_step_pkg::Wipe;
      ffm2_command_pkg::OpLoad: command_o.operation = ffm2_step_pkg::Load;
      ffm2_command_pkg::OpStore: command_o.operation = ffm2_step_pkg::Store;
      ffm2_command_pkg::OpAdd: command_o.operation = ffm2_step_pkg::Add;
      ffm2_command_pkg::OpSub: command_o.operation = ffm2_step_pkg::Sub;
      ffm2_command_pkg::OpConjugate: command_o.operation = ffm2_step_pkg::Conjugate;
      ffm2_command_pkg::OpSwap: command_o.operation = ffm2_step_pkg::Swap;
      ffm2_command_pkg::OpMul: command_o.operation = ffm2_step_pkg::Mul;
      ffm2_command_pkg::OpSqr: command_o.operation = ffm2_step_pkg::Sqr;
      ffm2_command_pkg::OpMulParts: command_o.operation = ffm2_step_pkg::MulParts;
      ffm2_command_pkg::OpMulReal: command_o.operation = ffm2_step_pkg::MulReal;
      ffm2_command_pkg::OpInvert: command_o.operation = ffm2_step_pkg::Invert;
      default: command_o.operation = ffm2_step_pkg::Nop;
    endcase
    command_o.d = word_i[14:8];
    command_o.a = word_i[22:16];
    command_o.b = word_i[30:24];
  end

endmodule
