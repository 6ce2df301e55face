// A term of a lane: a register that takes 0 or one of three numbers.
module ffm2_term (
    input logic clk_i,

    input  logic [                     1:0] choice_i,  // a cycle before the numbers
    input  logic [ffm2_prime_pkg::Bits-1:0] one_i,
    input  logic [ffm2_prime_pkg::Bits-1:0] two_i,
    input  logic [ffm2_prime_pkg::Bits-1:0] three_i,
    output logic [ffm2_prime_pkg::Bits-1:0] term_o
);

  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int Digit = ffm2_core_pkg::Digit;
  localparam int Digits = (Bits + Digit - 1) / Digit;

  logic [2*Digits-1:0] choices;

  ffm2_copies #(.Width(2), .Count(Digits)) u_choices (.clk_i, .d_i(choice_i), .q_o(choices));

  for (genvar i = 0; i < Digits; i++) begin : g_digit
    localparam int Low = i * Digit;
    localparam int Size = i < Digits - 1 ? Digit : Bits - Low;

    // Zero is a mask. As a choice it would become a reset, which keeps terms from sharing a slice.
    always_ff @(posedge clk_i) begin
      if (choices[2*i+1]) term_o[Low+:Size] <= choices[2*i] ? three_i[Low+:Size] : two_i[Low+:Size];
      else term_o[Low+:Size] <= one_i[Low+:Size] & (choices[2*i] ? '1 : '0);
    end
  end

endmodule
