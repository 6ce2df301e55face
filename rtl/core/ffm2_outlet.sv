// The handshakes of a core whose pipeline never stands still and has no reset for its data.
//
// Results wait in a queue, and a pair starts only if an entry is sure to be free for it. After a
// reset no operands go in, so the old ones run out of the pipeline. What follows them is then
// written over every entry of the queue.
module ffm2_outlet #(
    parameter int Width = 1,
    parameter int DepthBits = 3,
    parameter int FlushCycles = 0  // For so long after a reset, pairs of zeros are started
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic               in_valid_i,
    output logic               in_ready_o,
    input  logic               has_room_i,   // The schedule allows a start
    output logic               start_o,
    output logic               wiping_o,     // The operands must be taken for 0
    output logic [DepthBits:0] under_way_o,  // Pairs in the pipeline, for the core's assertions

    input  logic             valid_i,
    input  logic [Width-1:0] value_i,
    output logic             out_valid_o,
    input  logic             out_ready_i,
    output logic [Width-1:0] c_o
);
  localparam int CountBits = $clog2(ffm2_core_pkg::WipeCycles);
  localparam int LongestLatency = 56;  // By then either core gives nothing of earlier operands
  localparam logic [CountBits-1:0] WipeEndsAt = CountBits'(LongestLatency + 2 ** DepthBits);

  logic [DepthBits:0] owed_q, queued;  // Results of the pairs started, and those that wait
  logic [CountBits-1:0] wiped_q;  // Cycles
  logic may_start, flushes, gives, settles;

  assign may_start = has_room_i && !owed_q[DepthBits];
  assign flushes = FlushCycles > 0 && wiping_o && 32'(wiped_q) + 1 <= FlushCycles;
  assign in_ready_o = may_start && !wiping_o;
  assign start_o = in_ready_o && in_valid_i || may_start && flushes;
  assign gives = out_valid_o && out_ready_i;
  assign settles = wiping_o ? valid_i : gives;
  assign under_way_o = owed_q - queued;

  always_ff @(posedge clk_i) begin
    if (start_o != settles) owed_q <= start_o ? owed_q + 1'b1 : owed_q - 1'b1;
    out_valid_o <= valid_i && !wiping_o || queued > (DepthBits + 1)'(gives);
    if (wiped_q != WipeEndsAt) wiped_q <= wiped_q + 1'b1;
    else if (owed_q == '0) wiping_o <= 1'b0;
    if (!rst_ni) begin
      wiping_o <= 1'b1;
      {wiped_q, owed_q, out_valid_o} <= '0;
    end
  end

  ffm2_queue #(.Width(Width), .DepthBits(DepthBits)) u_results (
      .clk_i,
      .rst_ni,
      .push_i (valid_i || wiping_o),
      .data_i (value_i),
      .pop_i  (gives || wiping_o),
      .data_o (c_o),
      .count_o(queued)
  );

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (rst_ni) begin
      each_pair_starts : assert ((in_valid_i && in_ready_o) == (start_o && !wiping_o));
      has_credit : assert (queued <= owed_q && owed_q <= (DepthBits + 1)'(2 ** DepthBits));
      valid_while_queued : assert (out_valid_o == (queued != '0));
      wipe_queues_nothing : assert (!wiping_o || queued == '0);
      result_was_asked_for : assert (!valid_i || under_way_o != '0);
      if ($past(rst_ni && out_valid_o && !out_ready_i)) begin
        result_stays : assert (out_valid_o && c_o == $past(c_o));
      end
    end
  end
`endif
endmodule
