// A WidthA x WidthB multiplier of two stages, cut into tiles of TileA x TileB bits. Stage 1
// multiplies the tiles and stage 2 adds them. Along a row, each tile takes the sum before it
// shifted by TileB, which is what DSP blocks do among themselves when they are cascaded.
module ffm2_tiled_product #(
    parameter int WidthA = 48,
    parameter int WidthB = WidthA,
    parameter int TileA  = 24,
    parameter int TileB  = 17
) (
    input  logic                     clk_i,
    input  logic [       WidthA-1:0] a_i,
    input  logic [       WidthB-1:0] b_i,
    output logic [WidthA+WidthB-1:0] product_o
);
  localparam int Rows = (WidthA + TileA - 1) / TileA;
  localparam int Columns = (WidthB + TileB - 1) / TileB;

  for (genvar row = 0; row < Rows; row++) begin : g_row
    localparam int Below = row * TileA;
    localparam int BitsA = row < Rows - 1 ? TileA : WidthA - Below;

    logic [BitsA+WidthB-1:0] row_sum;
    logic [Below+BitsA+WidthB-1:0] total;  // Of this row and those below it

    for (genvar column = 0; column < Columns; column++) begin : g_tile
      localparam int Before = column * TileB;
      localparam int BitsB = column < Columns - 1 ? TileB : WidthB - Before;

      logic [BitsA+BitsB-1:0] tile_q, sum;

      always_ff @(posedge clk_i) tile_q <= a_i[Below+:BitsA] * b_i[Before+:BitsB];

      if (column == 0) begin : g_first
        assign sum = tile_q;
      end else begin : g_next
        assign sum = tile_q + (BitsA + BitsB)'(g_tile[column-1].sum[TileB+:BitsA]);
      end
      if (column == Columns - 1) begin : g_last
        assign row_sum[Before+:BitsA+BitsB] = sum;
      end else begin : g_inner
        assign row_sum[Before+:BitsB] = sum[BitsB-1:0];
      end
    end

    if (row == 0) begin : g_first
      assign total = row_sum;
    end else begin : g_next
      assign total = {
        row_sum + (BitsA + WidthB)'(g_row[row-1].total[Below+:WidthB]),
        g_row[row-1].total[Below-1:0]
      };
    end
  end

  always_ff @(posedge clk_i) product_o <= g_row[Rows-1].total;
endmodule
