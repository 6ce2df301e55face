// A signed multiplier on DSP blocks, in four stages: the operands, the products of tiles, their sum
// along each row, and the sum of the rows. The first three are the A and B, the M and C, and the P
// registers of a DSP48E1. A row is a cascade: each tile takes the sum before it, shifted by TileB.
//
// Rows cut a, and columns b. The top one of each is signed, and so has room for one more bit.
//
// It stays a module of its own, because Yosys otherwise moves the additions in front of it into the
// DSP blocks' pre-adders, and does so wrongly.
(* keep_hierarchy = "yes" *)
module ffm2_leaf #(
    parameter int WidthA = 52,
    parameter int WidthB = 52
) (
    input  logic                     clk_i,
    input  logic [       WidthA-1:0] a_i,
    input  logic [       WidthB-1:0] b_i,
    output logic [WidthA+WidthB-1:0] product_o
);
  localparam int TileA = ffm2_core_pkg::TileA, TileB = ffm2_core_pkg::TileB;
  // Up to four bits are not worth a row. As many low bits of a are then multiplied in LUTs, and
  // that product is what the rows start from.
  localparam int Over = (WidthA - 1) % TileA;
  localparam int Thin = WidthA > TileA && Over <= 4 ? Over : 0;
  localparam int Rows = (WidthA - Thin - 2) / TileA + 1;
  localparam int Columns = (WidthB - 2) / TileB + 1;
  localparam int SumBits = TileA + TileB + 3;

  logic [WidthA-1:0] a_q;
  logic signed [WidthB-1:0] b_q, start;
  logic [WidthA+WidthB-1:Thin] upper_q;

  always_ff @(posedge clk_i) {a_q, b_q} <= {a_i, b_i};

  if (Thin > 0) begin : g_thin
    logic [WidthB+Thin-1:0] product;

    always_comb begin
      product = '0;
      for (int k = 0; k < Thin; k++) begin
        product = product + (((WidthB + Thin)'(b_q) & {WidthB + Thin{a_q[k]}}) << k);
      end
    end

    always_ff @(posedge clk_i) start <= product[Thin+:WidthB];

    ffm2_delay #(.Width(Thin), .Cycles(3)) u_low (
        .clk_i,
        .d_i(product[Thin-1:0]),
        .q_o(product_o[Thin-1:0])
    );
  end else begin : g_whole_rows
    assign start = '0;
  end

  for (genvar row = 0; row < Rows; row++) begin : g_row
    localparam int Below = row * TileA;
    localparam int BitsA = row < Rows - 1 ? TileA + 1 : WidthA - Thin - Below;

    logic signed [BitsA-1:0] a;
    logic signed [SumBits-1:0] first;
    logic signed [BitsA+WidthB-1:0] row_d, row_q;
    logic [Below+BitsA+WidthB-1:0] total;  // Of this row and those below it

    if (row < Rows - 1) begin : g_unsigned
      assign a = {1'b0, a_q[Thin+Below+:TileA]};
      assign first = SumBits'(start[Below+:TileA]);
    end else begin : g_signed
      assign a = a_q[Thin+Below+:BitsA];
      assign first = SumBits'($signed(start[WidthB-1:Below]));
    end

    for (genvar column = 0; column < Columns; column++) begin : g_tile
      localparam int Before = column * TileB;
      localparam int BitsB = column < Columns - 1 ? TileB + 1 : WidthB - Before;

      logic signed [BitsB-1:0] b;
      logic signed [BitsA+BitsB-1:0] tile_q;
      // verilator lint_off UNUSEDSIGNAL
      logic signed [SumBits-1:0] sum;  // The last one may be shorter
      // verilator lint_on UNUSEDSIGNAL

      always_ff @(posedge clk_i) tile_q <= a * b;

      if (column == 0) begin : g_first
        assign sum = SumBits'(tile_q) + first;
      end else begin : g_next
        assign sum = SumBits'(tile_q) + SumBits'($signed(g_tile[column-1].sum[SumBits-1:TileB]));
      end
      if (column < Columns - 1) begin : g_unsigned
        assign b = {1'b0, b_q[Before+:TileB]};
        assign row_d[Before+:TileB] = sum[TileB-1:0];
      end else begin : g_signed
        assign b = b_q[Before+:BitsB];
        assign row_d[Before+:BitsA+BitsB] = sum[BitsA+BitsB-1:0];
      end
    end

    always_ff @(posedge clk_i) row_q <= row_d;

    if (row == 0) begin : g_first
      assign total = row_q;
    end else begin : g_next
      assign total = {
        row_q + (BitsA + WidthB)'($signed(g_row[row-1].total[Below+:WidthB+1])),
        g_row[row-1].total[Below-1:0]
      };
    end
  end

  always_ff @(posedge clk_i) upper_q <= g_row[Rows-1].total;
  assign product_o[WidthA+WidthB-1:Thin] = upper_q;
endmodule
