// The paper's reconfigurable Width x Width multiplier. It takes a pair of words in every cycle.
//
//   Stage 1      operand buffer
//   Stages 2-5   27 leaves, each on an eighth of a and of b, or on differences of such limbs
//   Stages 6-8   three levels of Karatsuba's method: 27, 9 and 3 terms, then the product's digits
//   Stage 9      accumulator: sum_o
//
// A longer product is summed column by column, lowest first, as sum_mode_i directs. The finished
// columns move into columns_o from the top, so that {sum_o, columns_o} starts with the result.
module ffm2_multiplier #(
    localparam int Width = ffm2_prime_pkg::Width
) (
    input  logic               clk_i,
    input  logic [  Width-1:0] a_i,
    input  logic [  Width-1:0] b_i,
    input  logic [        1:0] sum_mode_i,
    output logic [  2*Width:0] sum_o,
    output logic [3*Width-1:0] columns_o
);
  localparam int Limbs = ffm2_core_pkg::Limbs, Limb = ffm2_prime_pkg::Word / Limbs;
  localparam int Guard = ffm2_core_pkg::Guard, DigitBits = Limb + Guard;
  localparam int SumBits = 2 * Width + 1;
  localparam int Digit = ffm2_core_pkg::Digit, Copies = (SumBits + Digit - 1) / Digit;
  // A digit's carry is signed. With its top bit flipped it is not, and Bias is what that adds.
  localparam logic [Limb-1:0] Flip = Limb'(2 ** (Guard - 1));
  localparam logic [SumBits-1:0] Bias = SumBits'({2 * Limbs{Flip}}) << Limb;

  logic [Limbs*Limb-1:0] a_q, b_q;
  logic [Limbs*(Limb+1)-1:0] a;
  logic [Limbs*(Limb+2)-1:0] b;
  logic [2*Limbs*DigitBits-1:0] product;
  // verilator lint_off UNUSEDSIGNAL
  logic [(2*Limbs+1)*Limb-1:0] sums, carries;
  // verilator lint_on UNUSEDSIGNAL
  logic [1:0] mode;
  logic [Copies-1:0] same_column, next_column;
  logic [SumBits-1:0] addend, upper, parity, saved, sum_d;

  for (genvar i = 0; i < Limbs; i++) begin : g_limb
    assign a[i*(Limb+1)+:Limb+1] = {1'b0, a_q[i*Limb+:Limb]};
    assign b[i*(Limb+2)+:Limb+2] = {2'b0, b_q[i*Limb+:Limb]};
  end

  ffm2_word_product #(.Deep(1'b0)) u_product (.clk_i, .a_i(a), .b_i(b), .product_o(product));

  assign {sums[2*Limbs*Limb+:Limb], carries[Limb-1:0]} = '0;

  for (genvar i = 0; i < 2 * Limbs; i++) begin : g_digit
    logic [DigitBits-1:0] digit;

    assign digit = product[i*DigitBits+:DigitBits];
    assign sums[i*Limb+:Limb] = digit[Limb-1:0];
    assign carries[(i+1)*Limb+:Limb] = Limb'({!digit[DigitBits-1], digit[DigitBits-2:Limb]});
  end

  ffm2_delay #(.Width(2), .Cycles(ffm2_core_pkg::ProductDelay - 1)) u_mode (
      .clk_i,
      .d_i(sum_mode_i),
      .q_o(mode)
  );

  ffm2_copies #(.Count(Copies)) u_same_column (
      .clk_i,
      .d_i(mode == ffm2_core_pkg::SumSameColumn),
      .q_o(same_column)
  );

  ffm2_copies #(.Count(Copies)) u_next_column (
      .clk_i,
      .d_i(mode == ffm2_core_pkg::SumNextColumn),
      .q_o(next_column)
  );

  assign upper = sum_o >> Width;

  for (genvar i = 0; i < Copies; i++) begin : g_copy
    localparam int Low = i * Digit, Size = i < Copies - 1 ? Digit : SumBits - Low;

    assign addend[Low+:Size] = same_column[i] ? sum_o[Low+:Size] :
                               next_column[i] ? upper[Low+:Size] : '0;

    if (Low < Width) begin : g_columns
      localparam int Part = Low + Size < Width ? Size : Width - Low;

      always_ff @(posedge clk_i) begin
        if (next_column[i]) begin
          columns_o[2*Width+Low+:Part] <= sum_o[Low+:Part];
          columns_o[Width+Low+:Part] <= columns_o[2*Width+Low+:Part];
          columns_o[Low+:Part] <= columns_o[Width+Low+:Part];
        end
      end
    end
  end

  ffm2_carry_save #(.Width(SumBits)) u_unbias (
      .a_i(sums[SumBits-1:0]),
      .b_i(carries[SumBits-1:0]),
      .c_i(-Bias),
      .carry_i(1'b0),
      .parity_o(parity),
      .carries_o(saved)
  );

  // A column has at most two products, so with its carry it is below 2^SumBits.
  ffm2_ternary_adder #(.Width(SumBits)) u_accumulate (
      .a_i(addend),
      .b_i(parity),
      .c_i(saved),
      .carry_i(1'b0),
      .sum_o(sum_d)
  );

  always_ff @(posedge clk_i) begin
    a_q   <= (Limbs * Limb)'(a_i);
    b_q   <= (Limbs * Limb)'(b_i);
    sum_o <= sum_d;
  end
endmodule
