// The steps of each arithmetic command and of the wipe. A step is a pass for the real part, the
// imaginary part or both in turn; taking turns gives each result time to leave the pipeline.
module ffm2_compact_program (
    input  logic [7:0]              opcode_i,
    output logic                    is_arithmetic_o,
    output logic [4:0]              first_step_o,
    output logic [2:0]              products_o,       // a 1 for each that COUNTERS counts
    output logic                    real_only_o,
    output logic                    inverts_o,

    input  logic [4:0]              step_i,           // the wipe starts at 0
    input  logic                    is_second_i,      // the step's first pass has been taken
    input  logic                    real_only_i,      // steps for both parts leave one out
    input  logic                    power_remains_i,  // from ffm2_compact_exponent
    input  logic                    multiplies_i,
    input  logic [6:0]              d_i,
    input  logic [6:0]              a_i,
    input  logic [6:0]              b_i,
    output ffm2_compact_pkg::pass_t pass_o,
    output logic                    ends_step_o,
    output logic                    ends_command_o,
    output logic                    repeats_o,        // goes on with the power's next product
    output logic                    sweeps_o,         // goes on with the next d
    output logic [4:0]              next_step_o
);
  // The first fields of a pass. The last bit here says that z counts only if a SWAP swaps. The
  // other parts of x and y are x' and y'.
  localparam logic [1:0] None = ffm2_compact_pkg::ColumnsNone, All = ffm2_compact_pkg::ColumnsAll;
  localparam logic [7:0] Plus = {None, 6'b000000};  // w + z
  localparam logic [7:0] Minus = {None, 6'b000010};  // w - z
  localparam logic [7:0] PlusIf = {None, 6'b000001};
  localparam logic [7:0] MinusIf = {None, 6'b000011};
  localparam logic [7:0] Product = {All, 6'b000000};  // x y
  localparam logic [7:0] Doubled = {All, 6'b001000};  // 2 x y
  localparam logic [7:0] Squared = {All, 6'b010000};  // x^2
  localparam logic [7:0] PairPlus = {All, 6'b100000};  // x y + x' y'
  localparam logic [7:0] PairMinus = {All, 6'b100100};  // w + x y - x' y'
  localparam logic [7:0] Squares = {All, 6'b110100};  // w + x^2 - x'^2
  localparam logic [7:0] Quotient = {ffm2_compact_pkg::ColumnsHigh, 6'b000000};
  localparam logic [7:0] Fold = {ffm2_compact_pkg::ColumnsLow, 6'b000100};  // w + z - x y

  // An operand is a slot and a part. Slots 0 to 2 stand for the command's registers.
  localparam logic [1:0] Re = 2'd0, Im = 2'd1, Own = 2'd2, Both = Own;
  localparam logic [9:0] D = {8'd0, Own}, DIm = {8'd0, Im};
  localparam logic [9:0] A = {8'd1, Own}, ARe = {8'd1, Re};
  localparam logic [9:0] B = {8'd2, Own};
  localparam logic [9:0] R = {ffm2_compact_pkg::SlotProduct, Own};
  localparam logic [9:0] Q = {ffm2_compact_pkg::SlotQuotient, Own};
  localparam logic [9:0] Zero = {ffm2_compact_pkg::SlotZero, Re};
  localparam logic [9:0] PP = {ffm2_compact_pkg::SlotPrimeSquared, Re};
  localparam logic [9:0] T = {ffm2_compact_pkg::SlotDivisor, Re};
  localparam logic [9:0] Mu = {ffm2_compact_pkg::SlotReciprocal, Re};

  localparam logic [4:0] Wipe = 5'd0, Add = 5'd3, Sub = 5'd4, Conjugate = 5'd5, Swap = 5'd7;
  localparam logic [4:0] Mul = 5'd10, Sqr = 5'd12, MulParts = 5'd14, Reduce = 5'd15;
  localparam logic [4:0] Invert = 5'd17, Square = 5'd19, Multiply = 5'd20, ClearIm = 5'd21;
  localparam logic [4:0] Sweep = 5'd28, Return = 5'd29, Done = 5'd30, Next = 5'd31;

  always_comb begin
    {is_arithmetic_o, products_o} = {1'b1, 3'b000};
    case (opcode_i)
      ffm2_command_pkg::OpAdd:       first_step_o = Add;
      ffm2_command_pkg::OpSub:       first_step_o = Sub;
      ffm2_command_pkg::OpConjugate: first_step_o = Conjugate;
      ffm2_command_pkg::OpSwap:      first_step_o = Swap;
      ffm2_command_pkg::OpMul:       {first_step_o, products_o} = {Mul, 3'b111};
      ffm2_command_pkg::OpSqr:       {first_step_o, products_o} = {Sqr, 3'b011};
      ffm2_command_pkg::OpMulParts:  {first_step_o, products_o} = {MulParts, 3'b011};
      ffm2_command_pkg::OpMulReal:   {first_step_o, products_o} = {MulParts, 3'b001};
      ffm2_command_pkg::OpInvert:    first_step_o = Invert;
      default: {is_arithmetic_o, first_step_o} = '0;
    endcase
  end
  assign inverts_o = opcode_i == ffm2_command_pkg::OpInvert;
  assign real_only_o = opcode_i == ffm2_command_pkg::OpMulReal || inverts_o;

  logic [64:0] row;
  logic [1:0] parts;
  logic [7:0] shape;
  logic [9:0] result, w, z, x, y;
  logic [4:0] successor;

  always_comb begin
    case (step_i)
      //                    parts shape   result  w     z     x     y     then
      Wipe:          row = {Both, Product,   R,   Zero, Zero, Zero, Zero, Next};
      Wipe + 1:      row = {Both, Quotient,  Q,   Zero, Zero, Zero, Zero, Next};
      Wipe + 2:      row = {Both, Plus,      D,   Zero, Zero, Zero, Zero, Sweep};

      Add:           row = {Both, Plus,      D,   A,    B,    Zero, Zero, Done};
      Sub:           row = {Both, Minus,     D,   A,    B,    Zero, Zero, Done};
      Conjugate:     row = {Re,   Plus,      D,   Zero, A,    Zero, Zero, Next};
      Conjugate + 1: row = {Im,   Minus,     D,   Zero, A,    Zero, Zero, Done};

      // The condition only ever masks a word, and is never part of an address.
      Swap:          row = {Both, Minus,     R,   A,    B,    Zero, Zero, Next};
      Swap + 1:      row = {Both, MinusIf,   A,   A,    R,    Zero, Zero, Next};
      Swap + 2:      row = {Both, PlusIf,    B,   B,    R,    Zero, Zero, Done};

      // Adding p^2 keeps 0 <= R < 2 p^2. A fourth product takes hardly longer than the sums that
      // would save it, and need not wait for them.
      Mul:           row = {Re,   PairMinus, R,   PP,   Zero, A,    B,    Next};
      Mul + 1:       row = {Im,   PairPlus,  R,   Zero, Zero, ARe,  B,    Reduce};
      Sqr:           row = {Re,   Squares,   R,   PP,   Zero, A,    A,    Next};
      Sqr + 1:       row = {Im,   Doubled,   R,   Zero, Zero, ARe,  A,    Reduce};
      MulParts:      row = {Both, Product,   R,   Zero, Zero, A,    B,    Reduce};

      // FFM2: R = q T + r is q + r modulo p. With q at most 1 short, r < 2 T and q + r < 4 p.
      Reduce:        row = {Both, Quotient,  Q,   Zero, Zero, R,    Mu,   Next};
      Reduce + 1:    row = {Both, Fold,      D,   Q,    R,    Q,    T,    Return};

      // 1 / a = a^(p - 2), which grows in d's real part while the other part holds a. Return leads
      // to Square or Multiply until the power is complete.
      Invert:        row = {Im,   Plus,      D,   Zero, ARe,  Zero, Zero, Next};
      Invert + 1:    row = {Re,   Plus,      D,   Zero, ARe,  Zero, Zero, Return};
      Square:        row = {Re,   Squared,   R,   Zero, Zero, D,    D,    Reduce};
      Multiply:      row = {Re,   Product,   R,   Zero, Zero, D,    DIm,  Reduce};

      default:       row = {Im,   Plus,      D,   Zero, Zero, Zero, Zero, Done};  // ClearIm
    endcase
  end
  assign {parts, shape, result, w, z, x, y, successor} = row;

  function automatic logic [8:0] locate(logic [9:0] operand, logic part, logic [20:0] registers);
    case (operand[9:2])
      D[9:2]:  locate[8:1] = {1'b0, registers[6:0]};
      A[9:2]:  locate[8:1] = {1'b0, registers[13:7]};
      B[9:2]:  locate[8:1] = {1'b0, registers[20:14]};
      default: locate[8:1] = operand[9:2];
    endcase
    locate[0] = operand[0] || (operand[1] && part);
  endfunction

  logic part;
  logic [20:0] registers;

  assign part = parts == Im || is_second_i;
  assign registers = {b_i, a_i, d_i};
  assign pass_o = {
    shape[7:1],
    shape[0] && !d_i[0],
    locate(result, part, registers),
    locate(w, part, registers),
    locate(z, part, registers),
    locate(x, part, registers),
    locate(y, part, registers)
  };
  assign ends_step_o = parts != Both || real_only_i || is_second_i;
  assign repeats_o = successor == Return && power_remains_i;
  assign sweeps_o = successor == Sweep && ends_step_o;
  assign ends_command_o = ends_step_o &&
      (successor == Done || (successor == Return && !real_only_i) || (sweeps_o && d_i == '1));

  always_comb begin
    case (successor)
      Next:    next_step_o = step_i + 1'b1;
      Sweep:   next_step_o = step_i;
      Return:  next_step_o = !power_remains_i ? ClearIm : multiplies_i ? Multiply : Square;
      default: next_step_o = successor;
    endcase
  end
endmodule
