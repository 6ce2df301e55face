// Compares ffm2_modular_adder with `+`, `-` and `%` on every pair below a tiny prime, at each
// length of digit.
module modular_adder_bench (
    input logic clk_i
);
  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int P = 32'(ffm2_prime_pkg::P);
  localparam int Delay = 3;

  // Additions and subtractions come in runs of one and of two.
  int count = 0, left, right, expected_q[Delay];
  logic subtract, subtract_q;

  assign subtract = count % 3 == 0;
  assign left = count / 3 % P;
  assign right = count / 3 / P % P;

  always_ff @(posedge clk_i) begin
    count <= count + 1;
    subtract_q <= subtract;
    expected_q[0] <= (subtract_q ? left + P - right : left + right) % P;
    for (int i = 1; i < Delay; i++) expected_q[i] <= expected_q[i-1];
    if (count == 3 * P * P + Delay) $finish;
  end

  for (genvar digit = 1; digit <= Bits; digit++) begin : g_digit
    logic [Bits-1:0] result;

    ffm2_modular_adder #(.Digit(digit)) u_adder (
        .clk_i,
        .subtract_i(subtract),
        .left_i((Bits + 1)'(left)),
        .right_i((Bits + 1)'(right)),
        .result_o(result)
    );

    always_ff @(posedge clk_i) begin
      if (count > Delay && 32'(result) != expected_q[Delay-1]) begin
        $fatal(1, "digits of %0d, step %0d: %0d is not %0d", digit, count, result,
               expected_q[Delay-1]);
      end
    end
  end
endmodule
