// The inverter and its buffer, on every number below a small prime. For a large one it tries the
// numbers next to 0 and p, and random ones. Each must take as long as the first.
module inverter_bench (
    input logic clk_i
);
  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int Wide = 2 * Bits + 32;
  localparam logic [Wide-1:0] P = Wide'(ffm2_prime_pkg::P);
  localparam int Numbers = Bits < 12 ? int'(P) : 200;

  logic [Wide-1:0] noise, x = '0, inverse;
  logic [Bits-1:0] number;
  logic [31:0] lowest_word, inverse_word;
  logic busy, shifts, is_negative;
  logic [2:0] ends = '0;  // bit k: it was busy k + 1 cycles ago
  int cycle = -2, first_cycles, count = 0;

  ffm2_buffer u_buffer (
      .clk_i,
      .shift_i (shifts),
      .word_i  (inverse_word),
      .word_o  (lowest_word),
      .load_i  (cycle == 0),
      .number_i(x[Bits-1:0]),
      .number_o(number)
  );

  ffm2_inverter u_inverter (
      .clk_i,
      .rst_ni    (cycle != -2),
      .start_i   (cycle == 1),
      .busy_o    (busy),
      .shift_o   (shifts),
      .word_i    (lowest_word),
      .word_o    (inverse_word),
      .negative_o(is_negative)
  );

  // Below p only if the signed result is in [-p, p).
  assign inverse = Wide'(number) + (is_negative ? P - (Wide'(1) << Bits) : '0);

  always_ff @(posedge clk_i) begin
    cycle <= cycle + 1;
    ends  <= {ends[1:0], busy};
    for (int i = 0; i < Wide; i++) if (cycle == 0) noise[i] <= 1'($urandom);

    // The coprocessor takes the result three cycles after the inverter's last.
    if (cycle > 1 && ends == 3'b100) begin
      if (inverse >= P || (x == '0 ? inverse != '0 : x * inverse % P != Wide'(1))) begin
        $fatal(1, "%x is not the inverse of %x", inverse, x);
      end
      if (count == 0) first_cycles <= cycle;
      else if (cycle != first_cycles) $fatal(1, "%x took %0d cycles", x, cycle);
      if (count == Numbers - 1) $finish;

      if (Bits < 12 || count < 8) x <= x + 1;
      else x <= count < 16 ? P + Wide'(count) - 16 : noise % P;
      count <= count + 1;
      cycle <= 0;
    end
  end
endmodule
