// Digits that keep their carries, divided by 2^Shift, as limbs of Bits bits. Shift may be negative.
//
// Each digit is cut at bit Cut, from 1 to Limb. Its upper part starts one limb and its lower part
// ends the one below, so only the bits in which they overlap are added. If Cut is at least Guard,
// every limb but the top one lies in [-2^(Limb - 1), 3 * 2^(Limb - 1)). The top one takes all that
// is above it. Lower digits are dropped, and the lowest that counts is rounded to the nearest.
module ffm2_rescale #(
    parameter int Digits = 16,
    parameter int Shift = 0,
    parameter int Count = 16,
    parameter int Bits = 50,
    localparam int Limb = ffm2_prime_pkg::Word / ffm2_core_pkg::Limbs,
    localparam int DigitBits = Limb + ffm2_core_pkg::Guard
) (
    // verilator lint_off UNUSEDSIGNAL
    input  logic [Digits*DigitBits-1:0] digits_i,
    // verilator lint_on UNUSEDSIGNAL
    output logic [      Count*Bits-1:0] limbs_o
);
  localparam int Cut = ((Shift - 1) % Limb + Limb) % Limb + 1;
  localparam int First = (Shift - Cut) / Limb;
  localparam int Alone = Limb - Cut;  // The bits of a limb that come from one digit

  for (genvar i = 0; i < Count + 2; i++) begin : g_digit
    // verilator lint_off UNUSEDSIGNAL
    logic signed [DigitBits-1:0] value;
    // verilator lint_on UNUSEDSIGNAL

    if (First + i >= 0 && First + i < Digits) begin : g_given
      assign value = digits_i[(First+i)*DigitBits+:DigitBits];
    end else begin : g_zero
      assign value = '0;
    end
  end

  for (genvar i = 0; i < Count; i++) begin : g_limb
    logic [Bits-1:0] lower;
    logic [Bits-Alone-1:0] upper;

    assign lower = Bits'(g_digit[i].value >>> Cut) + Bits'(i == 0 && g_digit[0].value[Cut-1]);

    if (i < Count - 1) begin : g_inner
      assign upper = (Bits - Alone)'(g_digit[i+1].value[Cut-1:0]);
    end else begin : g_top
      assign upper = (Bits - Alone)'(g_digit[i+1].value) +
                     ((Bits - Alone)'(g_digit[i+2].value) << Limb);
    end

    if (Alone > 0) begin : g_overlap
      assign limbs_o[i*Bits+:Bits] = {lower[Bits-1:Alone] + upper, lower[Alone-1:0]};
    end else begin : g_aligned
      assign limbs_o[i*Bits+:Bits] = lower + upper;
    end
  end
endmodule
