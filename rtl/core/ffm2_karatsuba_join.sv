// lows + (lows + highs + gaps) x + highs x^2, where x is the weight of digit Digits. That is the
// product of a0 + a1 x and b0 + b1 x, if lows = a0 b0, highs = a1 b1 and gaps = (a0 - a1)(b1 - b0).
// Each digit is added modulo 2^DigitBits. It takes one cycle, or two with Deep.
module ffm2_karatsuba_join #(
    parameter int Digits = 1,
    parameter int DigitBits = 56,
    parameter bit Deep = 1'b1,
    localparam int Half = Digits * DigitBits
) (
    input  logic              clk_i,
    input  logic [2*Half-1:0] lows_i,
    input  logic [2*Half-1:0] highs_i,
    input  logic [2*Half-1:0] gaps_i,
    output logic [4*Half-1:0] product_o
);
  for (genvar i = 0; i < Digits; i++) begin : g_digit
    localparam int At = i * DigitBits;

    logic [DigitBits-1:0] low0, low1, high0, high1, gap0, gap1;
    logic [DigitBits-1:0] bottom, below, shared, above, top;

    assign {low1, low0} = {lows_i[Half+At+:DigitBits], lows_i[At+:DigitBits]};
    assign {high1, high0} = {highs_i[Half+At+:DigitBits], highs_i[At+:DigitBits]};
    assign {gap1, gap0} = {gaps_i[Half+At+:DigitBits], gaps_i[At+:DigitBits]};

    ffm2_delay #(.Width(5 * DigitBits), .Cycles(32'(Deep))) u_terms (
        .clk_i,
        .d_i({high1, high1 + gap1, low1 + high0, low0 + gap0, low0}),
        .q_o({top, above, shared, below, bottom})
    );

    always_ff @(posedge clk_i) begin
      product_o[At+:DigitBits] <= bottom;
      product_o[Half+At+:DigitBits] <= below + shared;
      product_o[2*Half+At+:DigitBits] <= above + shared;
      product_o[3*Half+At+:DigitBits] <= top;
    end
  end
endmodule
