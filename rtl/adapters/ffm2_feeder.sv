// Holds a pair of operands and hands it to a core in Beats steps, by one of two handshakes:
//   start   go_o is high for the first beat, once ready_i has been; the others follow at once.
//   valid   go_o is high for every beat, and a beat moves when ready_i is high too.
// With InFlight = 1 the operands stay on a_o and b_o until their product has left.
module ffm2_feeder #(
    parameter int Beats = 1,
    parameter bit Starts = 1'b1,
    parameter bit HoldsStart = 1'b0,  // go_o stays high until the product is finished
    parameter bit MayRest = 1'b0,     // The core allows a gap between two beats
    parameter int InFlight = 1
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic                            in_valid_i,
    output logic                            in_ready_o,
    input  logic [ffm2_prime_pkg::Bits-1:0] a_i,
    input  logic [ffm2_prime_pkg::Bits-1:0] b_i,

    output logic                            go_o,
    input  logic                            ready_i,
    output int                              beat_o,
    output logic [ffm2_prime_pkg::Bits-1:0] a_o,
    output logic [ffm2_prime_pkg::Bits-1:0] b_o,
    output logic                            offers_o,  // A beat waits
    output logic                            moves_o,   // The core takes it
    output logic                            running_o, // From the first beat to finishes_i

    input logic paused_i,
    input logic stalls_i,    // Brings such a gap, so that the bench's stalls reach into a number
    input logic finishes_i,  // The core gives the last word of a product
    input logic returns_i    // A product leaves the adapter
);
  logic holds_q, rests_q, was_ready_q, running_q, takes, empties;
  int owed_q;

  assign offers_o = holds_q && !rests_q;
  // A start waits on a register, since a core's ready may depend on its start.
  assign moves_o = offers_o && (Starts ? was_ready_q || beat_o != 0 : ready_i);
  assign running_o = running_q || moves_o;
  assign go_o = !Starts ? offers_o : HoldsStart ? running_o : moves_o && beat_o == 0;
  assign empties = moves_o && beat_o == Beats - 1;
  assign in_ready_o = !paused_i && owed_q < InFlight && (!holds_q || empties);
  assign takes = in_valid_i && in_ready_o;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {holds_q, rests_q, was_ready_q, running_q, a_o, b_o, beat_o, owed_q} <= '0;
    end else begin
      if (takes) {a_o, b_o} <= {a_i, b_i};
      if (moves_o) beat_o <= empties ? 0 : beat_o + 1;
      holds_q <= takes || holds_q && !empties;
      rests_q <= MayRest && stalls_i && moves_o && !empties;
      was_ready_q <= ready_i;
      running_q <= running_o && !finishes_i;
      owed_q <= owed_q + 32'(takes) - 32'(returns_i);
    end
  end
endmodule
