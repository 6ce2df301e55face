// The paper's reconfigurable Width x Width multiplier. It takes a pair of words in every cycle.
//
//   Stage 1      operand buffer
//   Stages 2-5   27 leaves, each on an eighth of a and of b, or on sums of such limbs
//   Stages 6-8   three levels of Karatsuba's method: 27, 9 and 3 terms, then product_o
//   Stage 9      accumulator: sum_o
//
// A longer product is summed column by column, lowest first, as sum_mode_i directs. The finished
// columns move into columns_o from the top, so that {sum_o, columns_o} starts with the result.
module ffm2_multiplier #(
    parameter int Width = 380
) (
    input  logic               clk_i,
    input  logic [  Width-1:0] a_i,
    input  logic [  Width-1:0] b_i,
    input  logic [        1:0] sum_mode_i,
    output logic [2*Width-1:0] product_o,
    output logic [  2*Width:0] sum_o,
    output logic [3*Width-1:0] columns_o
);
  localparam int SumBits = 2 * Width + 1;
  localparam int ModeBits = 2 * (ffm2_core_pkg::ProductDelay - 1);

  logic [Width-1:0] a_q, b_q;
  logic [ModeBits-1:0] modes_q;
  logic same_column_q, next_column_q;  // The mode of product_o
  logic [SumBits-1:0] addend, sum_d;

  if (ffm2_core_pkg::Plain) begin : g_plain
    ffm2_plain_product #(.Width(Width), .Delay(ffm2_core_pkg::ProductDelay - 1)) u_product (
        .clk_i,
        .a_i(a_q),
        .b_i(b_q),
        .product_o
    );
  end else begin : g_tiled
    localparam int Limb = (Width + 7) / 8;

    // verilator lint_off UNUSEDSIGNAL
    logic [16*Limb-1:0] product;  // Above 2 * Width bits it is 0
    // verilator lint_on UNUSEDSIGNAL

    ffm2_karatsuba #(.Levels(3), .Limb(Limb)) u_product (
        .clk_i,
        .a_i((8 * Limb)'(a_q)),
        .b_i((8 * Limb)'(b_q)),
        .product_o(product)
    );

    assign product_o = product[2*Width-1:0];
  end

  assign addend = same_column_q ? sum_o : next_column_q ? sum_o >> Width : '0;

  // A column has at most two products, so with its carry it is below 2^SumBits.
  ffm2_adder #(.Width(SumBits)) u_accumulate (
      .a_i(addend),
      .b_i(SumBits'(product_o)),
      .carry_i(1'b0),
      .sum_o(sum_d)
  );

  always_ff @(posedge clk_i) begin
    a_q <= a_i;
    b_q <= b_i;
    modes_q <= {modes_q[ModeBits-3:0], sum_mode_i};
    same_column_q <= modes_q[ModeBits-1-:2] == ffm2_core_pkg::SumSameColumn;
    next_column_q <= modes_q[ModeBits-1-:2] == ffm2_core_pkg::SumNextColumn;
    if (next_column_q) columns_o <= {sum_o[Width-1:0], columns_o[3*Width-1:Width]};
    sum_o <= sum_d;
  end
endmodule
