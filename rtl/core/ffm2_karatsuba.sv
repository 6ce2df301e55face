// The product of two numbers of 2^Levels signed limbs, by as many levels of Karatsuba's method. It
// takes a pair in every cycle. Limb i, and digit i of the product, have the weight 2^(i * Limb).
//
// No carry passes from one limb or digit to the next. A difference of limbs is one bit wider than
// they are, and Growth counts those bits. The limbs of b start a bit wider than those of a, but lie
// within 2^(Limb + 1) of each other, so their first difference does not grow.
//
// The product takes 4 + Levels cycles. With Deep no cycle has two additions in a row, which takes
// 2 * Levels - 1 more.
module ffm2_karatsuba #(
    parameter int Levels = 3,
    parameter int Limb = 48,
    parameter int Growth = 0,
    parameter bit Deep = 1'b1,
    localparam int BitsA = Limb + 1 + Growth,
    localparam int BitsB = Limb + 1 + (Growth > 0 ? Growth : 1),
    localparam int DigitBits = Limb + ffm2_core_pkg::Guard
) (
    input  logic                             clk_i,
    input  logic [      (BitsA<<Levels)-1:0] a_i,
    input  logic [      (BitsB<<Levels)-1:0] b_i,
    output logic [(2*DigitBits<<Levels)-1:0] product_o
);
  if (Levels == 0) begin : g_leaf
    logic signed [BitsA+BitsB-1:0] product;

    ffm2_leaf #(.WidthA(BitsA), .WidthB(BitsB)) u_leaf (.clk_i, .a_i, .b_i, .product_o(product));

    assign product_o = {DigitBits'(product >>> Limb), DigitBits'(product[Limb-1:0])};
  end else begin : g_halves
    localparam int Limbs = 2 ** (Levels - 1);  // In a half
    localparam int Grown = BitsA + 1;
    localparam int Pause = Deep && Levels > 1 ? 1 : 0;  // A leaf starts with a register of its own

    logic [Limbs*BitsA-1:0] a_low, a_high;
    logic [Limbs*BitsB-1:0] b_low, b_high;
    logic [Limbs*Grown-1:0] a_gap_d, a_gap, b_gap_d, b_gap;
    logic [2*Limbs*DigitBits-1:0] lows, highs, gaps;

    for (genvar i = 0; i < Limbs; i++) begin : g_limb
      assign a_gap_d[i*Grown+:Grown] =
          Grown'($signed(a_i[i*BitsA+:BitsA])) - Grown'($signed(a_i[(Limbs+i)*BitsA+:BitsA]));
      assign b_gap_d[i*Grown+:Grown] =
          Grown'($signed(b_i[(Limbs+i)*BitsB+:BitsB])) - Grown'($signed(b_i[i*BitsB+:BitsB]));
    end

    ffm2_delay #(.Width(Limbs * (2 * BitsA + Grown)), .Cycles(Pause)) u_a (
        .clk_i,
        .d_i({a_gap_d, a_i}),
        .q_o({a_gap, a_high, a_low})
    );

    ffm2_delay #(.Width(Limbs * (2 * BitsB + Grown)), .Cycles(Pause)) u_b (
        .clk_i,
        .d_i({b_gap_d, b_i}),
        .q_o({b_gap, b_high, b_low})
    );

    ffm2_karatsuba #(.Levels(Levels - 1), .Limb(Limb), .Growth(Growth), .Deep(Deep)) u_lows (
        .clk_i,
        .a_i(a_low),
        .b_i(b_low),
        .product_o(lows)
    );

    ffm2_karatsuba #(.Levels(Levels - 1), .Limb(Limb), .Growth(Growth), .Deep(Deep)) u_highs (
        .clk_i,
        .a_i(a_high),
        .b_i(b_high),
        .product_o(highs)
    );

    ffm2_karatsuba #(.Levels(Levels - 1), .Limb(Limb), .Growth(Growth + 1), .Deep(Deep)) u_gaps (
        .clk_i,
        .a_i(a_gap),
        .b_i(b_gap),
        .product_o(gaps)
    );

    ffm2_karatsuba_join #(.Digits(Limbs), .DigitBits(DigitBits), .Deep(Deep)) u_join (
        .clk_i,
        .lows_i(lows),
        .highs_i(highs),
        .gaps_i(gaps),
        .product_o
    );
  end
endmodule
