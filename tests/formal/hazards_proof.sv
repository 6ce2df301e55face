// The coprocessor under any commands, around any core. Induction needs lemmas that span several
// modules, so they stand here: Yosys joins each `hierconn` wire to the signal of that name.
// verilator lint_off UNDRIVEN
// verilator lint_off UNUSEDSIGNAL
module hazards_proof (
    input logic        clk_i,
    input logic        rst_ni,
    input logic        cmd_valid_i,
    input logic [31:0] cmd_data_i,
    input logic        rsp_ready_i
);
  localparam int Depth = 4, EntryBits = 9;  // of the collector's queue, as prove.sh shortens it

  logic cmd_ready_o, rsp_valid_o, idle_o;
  logic [31:0] rsp_data_o;

  ffm2_coprocessor #(.Core(ffm2_core_pkg::CoreCustom)) u (.*);

  (* hierconn *) logic [6:0] \u.u_rules.name , \u.a_q , \u.b_q , \u.completed ;
  (* hierconn *) logic [127:0] \u.u_rules.outstanding_q , \u.u_scoreboard.pending_q ;
  (* hierconn *) logic [2:0] \u.u_scoreboard.waits_q ;
  (* hierconn *) logic [Depth*EntryBits-1:0] \u.u_collector.u_expected.entries ;
  (* hierconn *) logic [Depth-1:0] \u.u_collector.u_expected.is_held ;
  (* hierconn *) logic [2:0] \u.u_collector.count ;
  (* hierconn *) logic [EntryBits-1:0] \u.u_collector.noted_q ;
  (* hierconn *) logic [6:0] \u.u_collector.destination_q , \u.u_collector.summed_q ;
  (* hierconn *) logic \u.u_collector.has_noted_q , \u.product_ready , \u.product_sum ;
  (* hierconn *) logic \u.collector_full , \u.complete , \u.has_next , \u.has_step_q ;
  (* hierconn *) logic [12:0] \u.u_datapath.choosing_q , \u.u_datapath.adding_q ;
  (* hierconn *) logic [12:0] \u.u_datapath.carrying_q , \u.u_datapath.correcting_q ;
  (* hierconn *) logic [15:0] \u.u_datapath.u_factors.promised_q ;
  (* hierconn *) logic [4:0] \u.u_datapath.u_factors.queued ;
  (* hierconn *) logic [3:0] \u.u_datapath.pairs ;
  (* hierconn *) logic \u.u_datapath.u_factors.arrives ;
  (* hierconn *) logic [11:0] \u.step_q , \u.next_step ;
  (* hierconn *) logic [12:0] \u.target_q , \u.next_target ;
  (* hierconn *) logic [83:0] \u.u_sequencer.u_steps.spare_q ;
  (* hierconn *) logic \u.u_sequencer.has_room ;

  // The steps that have left the microcode: in the skid buffer's two registers, and offered.
  logic [3*25-1:0] steps;
  logic [2:0] has_step;

  assign steps = {
    \u.u_sequencer.u_steps.spare_q [83:72], \u.u_sequencer.u_steps.spare_q [61:49],
    \u.next_step , \u.next_target , \u.step_q , \u.target_q
  };
  assign has_step = {!\u.u_sequencer.has_room , \u.has_next , 1'b1};

  for (genvar i = 0; i < 3; i++) begin : g_step
    logic sums, reads, reserves, expects, drains, to_re, to_im, to_factors, wipes, writes;

    assign {sums, reads, reserves, expects} = steps[25*i+21+:4];
    assign drains = steps[25*i+14];
    assign {to_re, to_im, to_factors, wipes} = {steps[25*i+11+:2], steps[25*i+7+:2]};
    assign writes = (to_re || to_im) && !wipes;

    always_ff @(posedge clk_i) begin
      if (rst_ni && has_step[i]) begin
        assert (2'(reserves) == 2'(writes) + 2'(expects) && !(wipes && to_factors) &&
                (sums ? !drains : !reserves));
      end
    end
  end

  logic [6:0] name;
  logic [4*13-1:0] stages;
  logic [Depth+7:0] places;  // where a write of the watched register is
  logic [2:0] needs;  // the offered step needs it
  logic is_outstanding;

  assign name = \u.u_rules.name ;
  assign is_outstanding = \u.u_rules.outstanding_q [name];
  assign stages = {
    \u.u_datapath.correcting_q , \u.u_datapath.carrying_q ,
    \u.u_datapath.adding_q , \u.u_datapath.choosing_q
  };
  assign needs = {
    g_step[0].reserves && \u.target_q [6:0] == name,
    g_step[0].reads && \u.b_q == name,
    g_step[0].reads && \u.a_q == name
  };

  for (genvar i = 0; i < Depth; i++) begin : g_entry
    assign places[i] = \u.u_collector.u_expected.is_held [i] &&
        \u.u_collector.u_expected.entries [i*EntryBits+:7] == name;
  end

  for (genvar i = 0; i < 4; i++) begin : g_stage
    logic to_re, to_im, wipes;
    logic [2:0] to_others;
    logic [6:0] target;

    assign {to_re, to_im, to_others, wipes, target} = stages[13*i+:13];
    assign places[Depth+i] = (to_re || to_im) && !wipes && target == name;
  end

  assign places[Depth+4+:4] = {
    \u.u_collector.has_noted_q && \u.u_collector.noted_q [6:0] == name,
    \u.product_ready && \u.u_collector.destination_q == name,
    \u.product_sum && \u.u_collector.summed_q == name,
    \u.complete && \u.completed == name
  };

  always_ff @(posedge clk_i) begin
    if (rst_ni) begin
      scoreboard_is_true :
      assert (\u.u_scoreboard.pending_q [name] == is_outstanding || needs[2] && !is_outstanding);
      waits_for_what_it_needs :
      assert ((\u.u_scoreboard.waits_q & needs) == (is_outstanding ? needs : '0));
      write_is_in_one_place :
      assert ((places & (places - 1'b1)) == '0 && (places != '0) == is_outstanding);
      no_step_is_zeros : assert (\u.has_step_q || \u.step_q == '0);
      collector_has_room :
      assert (32'(\u.u_collector.count ) + 32'(\u.u_collector.has_noted_q ) +
              32'(!\u.collector_full ) <= Depth);
      no_pair_lost :
      assert (\u.u_datapath.u_factors.promised_q + 17'd1 == 17'd1 << (
              32'(\u.u_datapath.u_factors.queued ) + 32'(\u.u_datapath.u_factors.arrives ) +
              $countones(\u.u_datapath.pairs )));
    end
  end
endmodule
