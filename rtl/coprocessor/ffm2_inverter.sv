// 1 / x mod p, or 0 for 0, by the binary Euclidean algorithm, in 4 * Bits cycles for any x.
//
// From (a, b, u, v) = (x, p, 1, 0), each round keeps a = u x and b = v x modulo p, and b odd: if a
// is odd it takes the smaller of a and b from the larger, and then it halves a. Between them a and
// b lose a bit in each round, so 2 * Bits rounds leave a = 0 and b = 1.
//
// A round has two cycles, so that neither of its two adders waits for the other.
// The first compares a with b and halves the last round's u; the second subtracts.
module ffm2_inverter (
    input logic clk_i,
    input logic rst_ni,  // ends the work; with start_i and a zero it also wipes

    input logic                            start_i,
    input logic [ffm2_prime_pkg::Bits-1:0] x_i,

    output logic                            busy_o,
    output logic [ffm2_prime_pkg::Bits-1:0] inverse_o
);

  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int Wide = Bits + 1;
  localparam int CountBits = $clog2(4 * Bits + 1);
  localparam logic [Wide-1:0] P = Wide'(ffm2_prime_pkg::P);

  logic [CountBits-1:0] cycles_left_q;
  logic subtracts, swap_q;
  logic [Bits-1:0] a_q, b_q, v_q, larger, smaller;
  logic [Wide-1:0] u_q, difference, u_left, u_right, u_sum;

  assign busy_o = cycles_left_q != '0;
  assign subtracts = cycles_left_q[0];
  assign inverse_o = v_q;

  assign larger = swap_q ? b_q : a_q;
  assign smaller = swap_q ? a_q : a_q[0] ? b_q : '0;

  ffm2_adder #(
      .Width(Wide)
  ) u_subtract (
      .a_i    ({1'b0, larger}),
      .b_i    (~{1'b0, smaller}),
      .carry_i(1'b1),
      .sum_o  (difference)
  );

  // A difference u is between -p and p. Adding 0, p or 2p makes it even, at least 0 and below 2p.
  always_comb begin
    if (subtracts) u_right = ~(swap_q ? u_q : a_q[0] ? {1'b0, v_q} : '0);
    else u_right = u_q[0] ? P : u_q[Bits] ? P << 1 : '0;
  end
  assign u_left = swap_q ? {1'b0, v_q} : u_q;

  ffm2_adder #(
      .Width(Wide)
  ) u_add (
      .a_i    (u_left),
      .b_i    (u_right),
      .carry_i(subtracts),
      .sum_o  (u_sum)
  );

  always_ff @(posedge clk_i) begin
    if (start_i) begin
      cycles_left_q <= CountBits'(4 * Bits);
      swap_q <= 1'b0;
      a_q <= x_i;
      b_q <= ffm2_prime_pkg::P;
      u_q <= Wide'(2);
      v_q <= '0;
    end else if (busy_o) begin
      cycles_left_q <= cycles_left_q - 1'b1;
      swap_q <= !subtracts && difference[Bits];
      u_q <= subtracts ? u_sum : u_sum >> 1;
      if (subtracts) a_q <= difference[Bits:1];
      if (swap_q) b_q <= a_q;
      if (swap_q) v_q <= u_q[Bits-1:0];
    end
    if (!rst_ni) cycles_left_q <= '0;
  end

endmodule
