// Two terms with the sum of three, and of a carry, modulo 2^Width. No carry ripples.
module ffm2_carry_save #(
    parameter int Width = 2
) (
    input  logic [Width-1:0] a_i,
    input  logic [Width-1:0] b_i,
    input  logic [Width-1:0] c_i,
    input  logic             carry_i,
    output logic [Width-1:0] parity_o,
    output logic [Width-1:0] carries_o
);
  assign parity_o  = a_i ^ b_i ^ c_i;
  assign carries_o = ((a_i & b_i) | ((a_i | b_i) & c_i)) << 1 | Width'(carry_i);
endmodule
