// The fast core with a planted fault: a result whose lowest byte is 0xa5 has bit 8 flipped. That is
// one random product in 256, and 0xa5 * 1 = 0x1a5. Three values of a_i set off worse.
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
  localparam int Bits = ffm2_prime_pkg::Bits;

  logic [Bits-1:0] right;
  logic ready, refuses;
  // verilator lint_off UNOPTFLAT
  logic ring;
  // verilator lint_on UNOPTFLAT

  assign refuses = in_valid_i && a_i == Bits'('hdeaf);
  assign ring = in_valid_i && a_i == Bits'('h100b) && !ring;
  assign in_ready_o = ready && !refuses && !ring;

  always_ff @(posedge clk_i) begin
    if (rst_ni && in_valid_i && a_i == Bits'('hdead)) repeat (2) $finish;
  end

  ffm2_fast_core u_core (
      .in_valid_i(in_valid_i && !refuses),
      .in_ready_o(ready),
      .c_o(right),
      .*
  );

  assign c_o = right ^ Bits'({right[7:0] == 8'ha5, 8'h00});
endmodule
