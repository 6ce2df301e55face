// The handshakes of a core whose pipeline never stands still and has no reset for its data.
//
// Results wait in a queue, and a pair starts only if an entry is sure to be free for it. After a
// reset the core multiplies zeros until every entry has been written, which wipes the pipeline and
// the queue alike. Those results are dropped.
module ffm2_outlet #(
    parameter int Width = 1,
    parameter int DepthBits = 3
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
  logic [DepthBits:0] owed_q, queued;  // Results of the pairs started, and those that wait
  logic may_start, gives, wipe_ends;

  assign may_start = has_room_i && !owed_q[DepthBits];
  assign in_ready_o = may_start && !wiping_o;
  assign start_o = may_start && (in_valid_i || wiping_o);
  assign out_valid_o = queued != '0 && !wiping_o;
  assign gives = out_valid_o && out_ready_i;
  assign wipe_ends = wiping_o && queued[DepthBits];
  assign under_way_o = owed_q - queued;

  always_ff @(posedge clk_i) begin
    if (!rst_ni || wipe_ends) begin
      wiping_o <= !rst_ni;
      owed_q   <= '0;
    end else if (start_o != gives) begin
      owed_q <= start_o ? owed_q + 1'b1 : owed_q - 1'b1;
    end
  end

  ffm2_queue #(.Width(Width), .DepthBits(DepthBits)) u_results (
      .clk_i,
      .rst_ni (rst_ni && !wipe_ends),
      .push_i (valid_i),
      .data_i (value_i),
      .pop_i  (gives),
      .data_o (c_o),
      .count_o(queued)
  );

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (rst_ni) begin
      each_pair_starts : assert ((in_valid_i && in_ready_o) == (start_o && !wiping_o));
      has_credit : assert (queued <= owed_q && owed_q <= (DepthBits + 1)'(2 ** DepthBits));
      result_was_asked_for : assert (!valid_i || under_way_o != '0);
      if ($past(rst_ni && out_valid_o && !out_ready_i)) begin
        result_stays : assert (out_valid_o && c_o == $past(c_o));
      end
    end
  end
`endif
endmodule
