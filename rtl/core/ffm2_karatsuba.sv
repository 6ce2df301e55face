// The product of two numbers of 2^Levels limbs, by as many levels of Karatsuba's method. It takes a
// pair in every cycle, and gives their product 4 + Levels cycles later.
//
// Limb i has the weight 2^(i * Limb). Halves are added limb by limb, with no carry between limbs,
// so those adders are short and need no stage of their own. Each such sum makes a limb one bit
// wider: after Growth of them, a number is below 2^(2^Levels * Limb + Growth).
module ffm2_karatsuba #(
    parameter int Levels = 3,
    parameter int Limb   = 48,
    parameter int Growth = 0
) (
    input  logic                                 clk_i,
    input  logic [  ((Limb+Growth)<<Levels)-1:0] a_i,
    input  logic [  ((Limb+Growth)<<Levels)-1:0] b_i,
    output logic [2*((Limb<<Levels)+Growth)-1:0] product_o
);
  localparam int Grown = Limb + Growth;

  if (Levels == 0) begin : g_leaf
    ffm2_leaf #(.Width(Grown)) u_leaf (.*);
  end else begin : g_halves
    localparam int Limbs = 2 ** (Levels - 1);  // In a half
    localparam int Half = Limbs * Limb;
    localparam int OuterBits = 2 * (Half + Growth);
    localparam int UpperBits = OuterBits + Half;

    logic [Limbs*(Grown+1)-1:0] a_sum, b_sum;
    logic [OuterBits-1:0] lows, highs;
    // verilator lint_off UNUSEDSIGNAL
    logic [OuterBits+1:0] sums;  // With limbs of one bit, its top bit is beyond the product
    // verilator lint_on UNUSEDSIGNAL
    logic [UpperBits-1:0] middle_parity, middle_carries, parity, carries, upper;

    for (genvar i = 0; i < Limbs; i++) begin : g_limb
      localparam int Low = i * Grown, High = (Limbs + i) * Grown;

      assign a_sum[Low+i+:Grown+1] = {1'b0, a_i[Low+:Grown]} + {1'b0, a_i[High+:Grown]};
      assign b_sum[Low+i+:Grown+1] = {1'b0, b_i[Low+:Grown]} + {1'b0, b_i[High+:Grown]};
    end

    ffm2_karatsuba #(.Levels(Levels - 1), .Limb(Limb), .Growth(Growth)) u_lows (
        .clk_i,
        .a_i(a_i[0+:Limbs*Grown]),
        .b_i(b_i[0+:Limbs*Grown]),
        .product_o(lows)
    );

    ffm2_karatsuba #(.Levels(Levels - 1), .Limb(Limb), .Growth(Growth)) u_highs (
        .clk_i,
        .a_i(a_i[Limbs*Grown+:Limbs*Grown]),
        .b_i(b_i[Limbs*Grown+:Limbs*Grown]),
        .product_o(highs)
    );

    ffm2_karatsuba #(.Levels(Levels - 1), .Limb(Limb), .Growth(Growth + 1)) u_sums (
        .clk_i,
        .a_i(a_sum),
        .b_i(b_sum),
        .product_o(sums)
    );

    // Above its low Half bits, the product is lows / 2^Half + (sums - lows - highs) + highs 2^Half.
    // The two carries complete the two negations.
    ffm2_carry_save #(.Width(UpperBits)) u_middle (
        .a_i(UpperBits'(sums)),
        .b_i(~(UpperBits'(lows))),
        .c_i(~(UpperBits'(highs))),
        .carry_i(1'b1),
        .parity_o(middle_parity),
        .carries_o(middle_carries)
    );

    ffm2_carry_save #(.Width(UpperBits)) u_outer (
        .a_i(UpperBits'(lows) >> Half),
        .b_i({highs, {Half{1'b0}}}),
        .c_i(middle_parity),
        .carry_i(1'b1),
        .parity_o(parity),
        .carries_o(carries)
    );

    ffm2_ternary_adder #(.Width(UpperBits)) u_upper (
        .a_i(parity),
        .b_i(carries),
        .c_i(middle_carries),
        .carry_i(1'b0),
        .sum_o(upper)
    );

    always_ff @(posedge clk_i) product_o <= {upper, lows[Half-1:0]};
  end
endmodule
