// The pairs of factors that wait for the core. A pair's place is promised when its step starts.
module ffm2_factor_queue (
    input logic clk_i,
    input logic rst_ni,

    input  logic promise_i,
    output logic full_o,     // of pairs and promises

    input logic                              push_i,
    input logic                              wipe_i,  // the pair runs through, and is not offered
    input logic [2*ffm2_prime_pkg::Bits-1:0] pair_i,  // a cycle after those two

    output logic                              valid_o,
    input  logic                              ready_i,
    output logic [2*ffm2_prime_pkg::Bits-1:0] pair_o
);

  // Sixteen pairs feed the wide core during most of a LOAD.
  localparam int DepthBits = 4;
  localparam int Depth = 2 ** DepthBits;

  logic [DepthBits:0] queued;
  logic [Depth-1:0] promised_q;  // in unary, as both of its changes are known late in a cycle
  logic writes_q, wipes_q, takes, arrives;

  assign takes = valid_o && ready_i;
  assign arrives = writes_q && !wipes_q;
  assign full_o = promised_q[Depth-1];

  ffm2_queue #(
      .Width(2 * ffm2_prime_pkg::Bits),
      .DepthBits(DepthBits)
  ) u_pairs (
      .clk_i,
      .rst_ni,
      .push_i (writes_q),
      .data_i (pair_i),
      .pop_i  (takes || wipes_q),
      .data_o (pair_o),
      .count_o(queued)
  );

  always_ff @(posedge clk_i) begin
    writes_q <= push_i || wipe_i;
    wipes_q  <= wipe_i;
    valid_o  <= !wipe_i && (arrives || queued[DepthBits:1] != '0 || queued[0] && !takes);
    if (promise_i != takes) promised_q <= takes ? promised_q >> 1 : {promised_q[Depth-2:0], 1'b1};
    if (!rst_ni) {writes_q, wipes_q, valid_o, promised_q} <= '0;
  end

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (rst_ni) begin
      has_credit : assert (!promise_i || !full_o);
      count_is_unary : assert ((promised_q & (promised_q + 1'b1)) == '0);
      offers_what_it_has : assert (valid_o == (queued != '0 && !wipes_q));
      wipes_write : assert (writes_q || !wipes_q);
    end
  end
`endif

endmodule
