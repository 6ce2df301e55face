// Holds a number that comes or goes a word at a time. Each order comes a cycle before it is obeyed.
module ffm2_buffer (
    input logic clk_i,

    input  logic        shift_i,
    input  logic [31:0] word_i,   // comes with shift_i, and enters at the top
    output logic [31:0] word_o,   // the lowest

    input  logic                            load_i,
    input  logic [ffm2_prime_pkg::Bits-1:0] number_i,  // a cycle after load_i
    output logic [ffm2_prime_pkg::Bits-1:0] number_o
);

  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int Width = (Bits + 31) / 32 * 32;
  localparam int Digit = ffm2_core_pkg::Digit;
  localparam int Digits = (Width + Digit - 1) / Digit;

  logic [Width-1:0] words_q, loaded, shifted;
  logic [31:0] word_q;
  logic [Digits-1:0] changes, loads;

  ffm2_copies #(.Count(Digits)) u_changes (.clk_i, .d_i(load_i || shift_i), .q_o(changes));
  ffm2_copies #(.Count(Digits)) u_loads (.clk_i, .d_i(load_i), .q_o(loads));

  assign loaded = Width'(number_i);
  assign shifted = Width'({word_q, words_q} >> 32);
  assign word_o = words_q[31:0];
  assign number_o = words_q[Bits-1:0];

  always_ff @(posedge clk_i) word_q <= word_i;

  for (genvar i = 0; i < Digits; i++) begin : g_digit
    localparam int Low = i * Digit;
    localparam int Size = i < Digits - 1 ? Digit : Width - Low;

    always_ff @(posedge clk_i) begin
      if (changes[i]) words_q[Low+:Size] <= loads[i] ? loaded[Low+:Size] : shifted[Low+:Size];
    end
  end

endmodule
