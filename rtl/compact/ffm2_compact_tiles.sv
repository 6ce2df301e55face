// Multiplies numbers of 37 to 54 bits in two cycles: nine of the FPGA's 18 x 18 multipliers, and
// then their sum. The tiles of one diagonal do not overlap, so they are joined without an adder.
module ffm2_compact_tiles #(
    parameter int Width = 48
) (
    input  logic               clk_i,
    input  logic [  Width-1:0] a_i,
    input  logic [  Width-1:0] b_i,
    output logic [2*Width-1:0] product_o
);
  localparam int Tile = 18;
  localparam int Top = Width - 2 * Tile;
  localparam int EdgeBits = Tile + Top, SideBits = 2 * Tile + EdgeBits;
  localparam int UpperBits = 2 * Width - Tile;

  logic [Tile-1:0] a0, a1, b0, b1;
  logic [Top-1:0] a2, b2;
  logic [2*Tile-1:0] p00_q, p01_q, p10_q, p11_q;
  logic [EdgeBits-1:0] p02_q, p20_q, p12_q, p21_q;
  logic [2*Top-1:0] p22_q;
  logic [EdgeBits:0] corners;
  logic [SideBits:0] sides;
  logic [UpperBits-Tile-1:0] centre;
  logic [UpperBits-1:0] upper;

  assign {a2, a1, a0} = a_i;
  assign {b2, b1, b0} = b_i;

  assign corners = {1'b0, p02_q} + {1'b0, p20_q};
  assign sides = {1'b0, p12_q, p01_q} + {1'b0, p21_q, p10_q};
  assign centre = {p22_q, p11_q} + (UpperBits - Tile)'(corners);
  assign upper = {centre, p00_q[Tile+:Tile]} + UpperBits'(sides);

  always_ff @(posedge clk_i) begin
    p00_q <= a0 * b0;
    p01_q <= a0 * b1;
    p02_q <= a0 * b2;
    p10_q <= a1 * b0;
    p11_q <= a1 * b1;
    p12_q <= a1 * b2;
    p20_q <= a2 * b0;
    p21_q <= a2 * b1;
    p22_q <= a2 * b2;
    product_o <= {upper, p00_q[Tile-1:0]};
  end
endmodule
