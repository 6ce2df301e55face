// Stops elaboration unless the constants in ffm2_prime_pkg belong together and meet the bounds
// that docs/cores.md derives. It makes no logic.
module ffm2_prime_check;
  localparam int N = ffm2_prime_pkg::Width;
  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int Scale = 2 * N + Bits - 1;
  localparam int Word = ffm2_prime_pkg::Word, Limb = Word / 8, Fraction = ffm2_prime_pkg::Fraction;
  localparam int Guard = ffm2_core_pkg::Guard;
  localparam int LeadingCut = (Bits - 2 - Fraction + Limb) % Limb + 1;
  localparam int Wide = Scale + 2 * Word;

  localparam logic [Wide-1:0] One = 1;
  localparam logic [Wide-1:0] P = Wide'(ffm2_prime_pkg::P);
  localparam logic [Wide-1:0] Divisor = Wide'(ffm2_prime_pkg::Divisor);
  localparam logic [Wide-1:0] T = Divisor << ffm2_prime_pkg::Shift;
  localparam logic [Wide-1:0] Shortfall = (One << Scale) - Wide'(ffm2_prime_pkg::Reciprocal) * T;
  localparam logic [Wide-1:0] ShortfallOfP =
      (One << (2 * Word + Bits - 1)) - Wide'(ffm2_prime_pkg::ReciprocalOfP) * P;

  if (P != (ffm2_prime_pkg::Sign < 0 ? T - One : T + One) || P >> (Bits - 1) != One) begin : g_form
    $error("ffm2: P is not 2^Shift * Divisor + Sign, of Bits bits");
  end
  if (Shortfall > T) begin : g_reciprocal
    $error("ffm2: Reciprocal is not 2^(2 * Width + Bits - 1) / T, rounded down");
  end
  if (ShortfallOfP >= P) begin : g_reciprocal_of_p
    $error("ffm2: ReciprocalOfP is not 2^(2 * Word + Bits - 1) / P, rounded down");
  end
  // Both of the fast core's shifts must cut a digit at least Guard bits up: see ffm2_rescale.
  if (Word % 8 != 0 || Word < N || Limb <= Guard || Fraction < Guard || Fraction > Limb ||
      Fraction >= 2 * Word - Bits || LeadingCut < Guard) begin : g_limbs
    $error("ffm2: Word and Fraction do not fit the prime");
  end
  // So the paper's core has its quotient to within 1.
  if (2 * N < Bits + 3) begin : g_quotient
    $error("ffm2: the prime does not fit: the quotient needs 2 * Width >= Bits + 3");
  end
  // So the remainder is below 2 * Divisor, and one word must hold that.
  if (Divisor >> (N - 1) != '0) begin : g_remainder
    $error("ffm2: the prime does not fit: the remainder needs 2 * Divisor < 2^Width");
  end
endmodule
