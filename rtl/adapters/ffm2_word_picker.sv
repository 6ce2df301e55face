// The word of a number that a word-serial core reads in a beat. The beats may go round again.
module ffm2_word_picker #(
    parameter int WordBits = 64,
    parameter int Words = (ffm2_prime_pkg::Bits + WordBits - 1) / WordBits,
    parameter bit HighWordFirst = 1'b0
) (
    input  logic [ffm2_prime_pkg::Bits-1:0] number_i,
    input  int                              beat_i,
    output logic [            WordBits-1:0] word_o
);
  logic [Words*WordBits-1:0] padded;
  int place;

  assign padded = (Words * WordBits)'(number_i);
  assign place  = HighWordFirst ? Words - 1 - beat_i % Words : beat_i % Words;
  assign word_o = padded[place*WordBits+:WordBits];
endmodule
