// An example for tools/try-core.sh: a Montgomery multiplier with a start/done handshake. It takes
// one digit of a in each cycle, and gives a * b / 2^(DIGIT * DIGITS), below twice the modulus.
//
//   tools/try-core.sh --montgomery 2^448 --below-2p --tie n_prime=NegativeInverse montgomery.v
module montgomery #(
    parameter integer DIGIT  = 112,
    parameter integer DIGITS = 4
) (
    input  wire                    clk,
    input  wire                    rst,
    input  wire                    start,
    input  wire [DIGIT*DIGITS-1:0] a,
    input  wire [DIGIT*DIGITS-1:0] b,        // Must stay until done
    input  wire [DIGIT*DIGITS-1:0] n,
    input  wire [       DIGIT-1:0] n_prime,  // -1 / n modulo 2^DIGIT
    output reg                     done,
    output reg  [  DIGIT*DIGITS:0] result
);
  localparam integer WIDTH = DIGIT * DIGITS;

  reg [WIDTH-1:0] rest;  // The digits of a that are still to come
  integer left;

  // Adding quotient * n clears the lowest digit, and the sum stays below 2^DIGIT * 2n.
  wire [WIDTH+DIGIT:0] sum = {{DIGIT{1'b0}}, result} + rest[DIGIT-1:0] * b;
  wire [DIGIT-1:0] quotient = sum[DIGIT-1:0] * n_prime;
  wire [DIGIT-1:0] unused_zeros;
  wire [WIDTH:0] next;

  assign {next, unused_zeros} = sum + quotient * n;

  always @(posedge clk) begin
    done <= !rst && left == 1;
    if (rst || start) begin
      rest   <= rst ? 0 : a;
      left   <= rst ? 0 : DIGITS;
      result <= 0;
    end else if (left != 0) begin
      rest   <= rest >> DIGIT;
      left   <= left - 1;
      result <= next;
    end
  end
endmodule
