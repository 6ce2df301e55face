// A Width x Width multiplier on DSP blocks. It cuts a into rows of TileA bits, and has four stages:
// the operands, the tiles' products, the sum along each row, and the sum of the rows. The first
// three are the A and B, the M and the P registers of a DSP48E1.
module ffm2_leaf #(
    parameter int Width = 48,
    parameter int TileA = ffm2_core_pkg::TileA,
    parameter int TileB = ffm2_core_pkg::TileB
) (
    input  logic               clk_i,
    input  logic [  Width-1:0] a_i,
    input  logic [  Width-1:0] b_i,
    output logic [2*Width-1:0] product_o
);
  localparam int Rows = (Width + TileA - 1) / TileA;
  localparam int ProductBits = 2 * Width;
  // A row of so few bits, such as Karatsuba's sums add, is not worth a row of DSP blocks.
  localparam int ThinRow = 4;

  logic [Width-1:0] a_q, b_q;
  logic [ProductBits-1:0] product_d;

  for (genvar row = 0; row < Rows; row++) begin : g_row
    localparam int Below = row * TileA;
    localparam int Bits = row < Rows - 1 ? TileA : Width - Below;

    logic [Bits+Width-1:0] row_sum;

    if (Bits > ThinRow) begin : g_tiled
      ffm2_tiled_product #(.WidthA(Bits), .WidthB(Width), .TileA(TileA), .TileB(TileB)) u_product (
          .clk_i,
          .a_i(a_q[Below+:Bits]),
          .b_i(b_q),
          .product_o(row_sum)
      );
    end else begin : g_thin
      logic [Bits+Width-1:0] shifted_sum, early_q;

      always_comb begin
        shifted_sum = '0;
        for (int k = 0; k < Bits; k++) begin
          shifted_sum = shifted_sum + ({Bits'(0), b_q & {Width{a_q[Below+k]}}} << k);
        end
      end

      always_ff @(posedge clk_i) {row_sum, early_q} <= {early_q, shifted_sum};
    end
  end

  if (Rows == 1) begin : g_one_row
    assign product_d = g_row[0].row_sum;
  end else begin : g_rows
    localparam int UpperBits = ProductBits - TileA;  // Below them there is only the first row

    for (genvar row = 1; row < Rows; row++) begin : g_sum
      logic [UpperBits-1:0] term, left, right;  // left + right is the sum of the rows so far

      assign term = UpperBits'(g_row[row].row_sum) << (row - 1) * TileA;

      if (row == 1) begin : g_first
        assign {left, right} = {UpperBits'(g_row[0].row_sum[TileA+:Width]), term};
      end else begin : g_next
        ffm2_carry_save #(.Width(UpperBits)) u_save (
            .a_i(g_sum[row-1].left),
            .b_i(g_sum[row-1].right),
            .c_i(term),
            .carry_i(1'b0),
            .parity_o(left),
            .carries_o(right)
        );
      end
    end

    assign product_d[TileA-1:0] = g_row[0].row_sum[TileA-1:0];

    ffm2_adder #(.Width(UpperBits)) u_rows (
        .a_i(g_sum[Rows-1].left),
        .b_i(g_sum[Rows-1].right),
        .carry_i(1'b0),
        .sum_o(product_d[TileA+:UpperBits])
    );
  end

  always_ff @(posedge clk_i) begin
    a_q <= a_i;
    b_q <= b_i;
    product_o <= product_d;
  end
endmodule
