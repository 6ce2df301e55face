// One limb of the two words that the fast core multiplies next, with its own copy of the controls.
//
//   Step                 a_o in the next cycle   b_o
//   StepLows             a0                      b0        or zeros, if no pair is taken
//   StepHighs            a1                      b1
//   StepGaps             a0 - a1                 b1 - b0
//   StepQuotientLows     m1                      u0        m is the reciprocal, and u the top of C
//   StepQuotientHighs    m1                      u1
//   StepQuotientGaps     m0 - m1                 u1
//   StepRemainder        -Divisor                q0
(* keep_hierarchy = "yes" *)
module ffm2_fast_operands #(
    parameter int Index = 0,
    localparam int Limb = ffm2_prime_pkg::Word / ffm2_core_pkg::Limbs
) (
    input  logic            clk_i,
    input  logic [     2:0] next_step_i,
    input  logic            takes_i,
    input  logic [Limb-1:0] a0_i,
    input  logic [Limb-1:0] a1_i,
    input  logic [Limb-1:0] b0_i,
    input  logic [Limb-1:0] b1_i,
    input  logic [Limb+1:0] u0_i,
    input  logic [Limb+1:0] u1_i,
    input  logic [Limb+1:0] q0_i,
    output logic [  Limb:0] a_o,
    output logic [Limb+1:0] b_o
);
  localparam int Word = ffm2_prime_pkg::Word;
  localparam logic [2*Word-1:0] Reciprocal = ffm2_prime_pkg::ReciprocalOfP;
  localparam logic [Word-1:0] Divisor = Word'(ffm2_prime_pkg::Divisor);
  localparam logic [Limb:0] M0 = {1'b0, Reciprocal[Index*Limb+:Limb]};
  localparam logic [Limb:0] M1 = {1'b0, Reciprocal[Word+Index*Limb+:Limb]};
  localparam logic [Limb:0] MinusDivisor = -{1'b0, Divisor[Index*Limb+:Limb]};

  logic [2:0] step_q;
  logic [1:0] b_from_q, b_next_from_q;  // Two bits choose among four terms in one LUT
  logic [Limb:0] a_next_q;
  logic [Limb+1:0] b_next_q;
  logic opens_q;

  always_ff @(posedge clk_i) begin
    step_q  <= next_step_i;
    opens_q <= next_step_i == ffm2_core_pkg::StepLows;
    case (next_step_i)
      ffm2_core_pkg::StepLows: {b_from_q, b_next_from_q} <= {2'd0, 2'd0};
      ffm2_core_pkg::StepHighs: {b_from_q, b_next_from_q} <= {2'd1, 2'd1};
      ffm2_core_pkg::StepQuotientLows: {b_from_q, b_next_from_q} <= {2'd2, 2'd2};
      ffm2_core_pkg::StepRemainder: {b_from_q, b_next_from_q} <= {2'd3, 2'd3};
      default: {b_from_q, b_next_from_q} <= {2'd1, 2'd3};
    endcase
  end

  always_ff @(posedge clk_i) begin
    if (opens_q && !takes_i) begin
      {a_o, a_next_q, b_o, b_next_q} <= '0;
    end else begin
      case (step_q)
        ffm2_core_pkg::StepLows: a_o <= {1'b0, a0_i};
        ffm2_core_pkg::StepHighs, ffm2_core_pkg::StepGaps: a_o <= a_next_q;
        ffm2_core_pkg::StepQuotientGaps: a_o <= M0 - M1;
        ffm2_core_pkg::StepRemainder: a_o <= MinusDivisor;
        default: a_o <= M1;
      endcase
      a_next_q <= opens_q ? {1'b0, a1_i} : a_o - a_next_q;
      case (b_from_q)
        2'd0: b_o <= {2'b0, b0_i};
        2'd1: b_o <= b_next_q;
        2'd2: b_o <= u0_i;
        default: b_o <= q0_i;
      endcase
      case (b_next_from_q)
        2'd0: b_next_q <= {2'b0, b1_i};
        2'd1: b_next_q <= b_next_q - b_o;
        2'd2: b_next_q <= u1_i;
        default: ;
      endcase
    end
  end
endmodule
