// Names and figures that the cores share.
// verilator lint_off UNUSEDPARAM
package ffm2_core_pkg;
  // The values of ffm2_core's parameter Core.
  localparam int CorePaper = 0;
  localparam int CoreFast = 1;
  localparam int CoreCustom = 3;
  localparam int CoreWide = 4;

  // How many fast cores the wide one has, unless its parameter Cores says otherwise.
  localparam int WideCores = 3;

  // So many cycles after a reset, a core holds nothing of earlier operands.
  localparam int WipeCycles = 128;

  // The cycles of the fast core: from one pair of operands to the next, and to its result.
  localparam int FastPeriod = 7;
  localparam int FastLatency = 35;

  // Cycles from ffm2_multiplier's operands to its product_o, and to its sum_o.
  localparam int ProductDelay = 8;
  localparam int SumDelay = 9;

  // What ffm2_multiplier adds a product to.
  localparam logic [1:0] SumStart = 2'd0;  // Zero
  localparam logic [1:0] SumSameColumn = 2'd1;  // The sum so far
  localparam logic [1:0] SumNextColumn = 2'd2;  // The sum so far, without its lowest word

  // The words of ffm2_rom.
  localparam logic [1:0] RomZero = 2'd0;
  localparam logic [1:0] RomReciprocalLow = 2'd1;
  localparam logic [1:0] RomReciprocalHigh = 2'd2;
  localparam logic [1:0] RomDivisor = 2'd3;

  // In bits. A wide addition is fastest if this is near the number of such chains that it takes.
  localparam int LongestCarryChain = 32;

  // The unsigned operands of one DSP block: a DSP48E1, unless FFM2_SQUARE_TILES asks for 18 x 18.
`ifdef FFM2_SQUARE_TILES
  localparam int TileA = 18, TileB = 18;
`else
  localparam int TileA = 24, TileB = 17;
`endif

  // Tiled products and segmented adders suit synthesis. A plain `*` and `+` simulate faster, and
  // agree with them cycle for cycle.
`ifdef FFM2_PLAIN
  localparam bit Plain = 1'b1;
`else
  localparam bit Plain = 1'b0;
`endif

  // A wide number is cut into digits of so many bits. Each has a carry chain of its own, and its own
  // copy of every control signal. The plain form has one digit.
  localparam int Digit = Plain ? 2 ** 14 : 48;
endpackage
// verilator lint_on UNUSEDPARAM
