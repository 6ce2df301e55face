// Stops elaboration for a prime that breaks the bounds in docs/ulx3s.md. It makes no logic.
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
