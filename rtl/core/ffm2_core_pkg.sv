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
  localparam int FastLatency = 52;

  // Cycles from the choice of two words to their product, in the paper's core and in the fast one,
  // and to ffm2_multiplier's sum_o.
  localparam int ProductDelay = 8;
  localparam int DeepProductDelay = 13;
  localparam int SumDelay = 9;

  // The word products of the fast core: see ffm2_fast_operands.
  localparam logic [2:0] StepLows = 3'd0, StepHighs = 3'd1, StepGaps = 3'd2, StepRemainder = 3'd3;
  localparam logic [2:0] StepQuotientLows = 3'd4, StepQuotientHighs = 3'd5, StepQuotientGaps = 3'd6;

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

  // The operands of one DSP block, without their signs: a DSP48E1's 25 x 18 bits, unless
  // FFM2_SQUARE_TILES asks for 18 x 18.
`ifdef FFM2_SQUARE_TILES
  localparam int TileA = 17, TileB = 17;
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

  // A wide number is cut into digits of so many bits. Each has a carry chain of its own, and its
  // own copy of every control signal. The plain form has one digit.
  localparam int Digit = Plain ? 2 ** 14 : 48;

  // A word of the multiplier is cut into limbs. A digit of a product has the weight of a limb,
  // and Guard more bits for its carry and its sign. docs/cores.md shows that those are enough.
  localparam int Limbs = Plain ? 1 : 8;
  localparam int Guard = 8;
endpackage
// verilator lint_on UNUSEDPARAM
