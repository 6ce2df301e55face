// A pipeline with no handshake and no reset, whose radix is no power of two: c = a * b / 1000.
module pipeline #(
    parameter int Bits = 31,
    parameter logic [63:0] Modulus = 64'h7fffffff
) (
    input  logic            clk,
    input  logic [Bits-1:0] a,
    input  logic [Bits-1:0] b,
    input  logic [    63:0] negative_inverse,
    output logic [  Bits:0] c
);
  localparam logic [63:0] Radix = 1000;

  logic [63:0] product_q, reduced_q;

  always_ff @(posedge clk) begin
    product_q <= 64'(a) * 64'(b);
    reduced_q <= product_q % Modulus;
    c <= (Bits + 1)'((reduced_q + reduced_q * negative_inverse % Radix * Modulus) / Radix);
  end
endmodule
