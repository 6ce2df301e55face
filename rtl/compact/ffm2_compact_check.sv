// Stops elaboration for a prime that breaks the bounds of the reduction. It makes no logic.
//
// With T = p + 1, FFM2 replaces R = q T + r by r + q. Products are added before they are reduced,
// so 0 <= R < 2 p^2, and q is below 2 p - 2. Let p have n bits in N words of 192, let g be
// GuardBits, and let the reciprocal m be about 2^(192 N + n - 1) / T. The steps are:
//
//   cut         H = floor(R / 2^(n - 1 - g))                                   H fits N words
//   quotient    q = floor(H m / 2^(192 N + g)), without the N - 1 low columns  at most 1 short
//   fold        v = R - q T + q, on the low N words                            0 <= v < 4 p
//   correction  v is compared with p, 2 p and 3 p                              0 <= result < p
//
// These hold because the estimate, before it is rounded down, is less than 1 short of R / T:
//
// - It loses less than 2^-g to R's low bits, and less than N 2^-g to the low columns. Together that
//   is below 1/2 if g >= 4 and N <= 4, and g is at least 4 if p's top word has 6 to 186 bits.
// - It loses at most 1/2 to m's precision, if the prime's package has 2 Width >= n + 3.
module ffm2_compact_check #(
    parameter int N = 4,  // words in a number
    parameter int GuardBits = 15
);
  ffm2_prime_check u_constants ();

  if (ffm2_prime_pkg::Sign != -1) begin : g_sign
    $error("ffm2: the compact coprocessor needs a prime of the form T - 1");
  end
  if (N < 2 || N > 2 ** ffm2_compact_pkg::IndexBits) begin : g_words
    $error("ffm2: the compact coprocessor needs a prime of 2 to 4 words of 192 bits");
  end
  // The estimate loses (N + 1) / 2^GuardBits, which must stay below 1/2. This also leaves room in
  // N words for 4 p and a sign.
  if (GuardBits < 4) begin : g_top_word
    $error("ffm2: the compact coprocessor needs 6 to 186 bits in the prime's top word");
  end
  if (2 * ffm2_prime_pkg::Width > N * ffm2_compact_pkg::WordBits) begin : g_reciprocal
    $error("ffm2: the compact coprocessor needs a reciprocal that is no longer than a number");
  end
endmodule
