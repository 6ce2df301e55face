// Stands for every core: a proof may give its outputs any value in any cycle.
// verilator lint_off UNDRIVEN
// verilator lint_off UNUSEDSIGNAL
module ffm2_custom_core (
    input  logic                            clk_i,
    input  logic                            rst_ni,
    input  logic                            in_valid_i,
    output logic                            in_ready_o,
    input  logic [ffm2_prime_pkg::Bits-1:0] a_i,
    input  logic [ffm2_prime_pkg::Bits-1:0] b_i,
    output logic                            out_valid_o,
    input  logic                            out_ready_i,
    output logic [ffm2_prime_pkg::Bits-1:0] c_o
);
  (* anyseq *) logic [ffm2_prime_pkg::Bits+1:0] anything;

  assign {in_ready_o, out_valid_o, c_o} = anything;
endmodule
