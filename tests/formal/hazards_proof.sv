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

  (* hierconn *) logic [6:0] \u.u_rules.name ;
  (* hierconn *) logic [127:0] \u.u_rules.outstanding_q , \u.u_scoreboard.pending_q ;
  (* hierconn *) logic [Depth*EntryBits-1:0] \u.u_collector.u_expected.entries ;
  (* hierconn *) logic [Depth-1:0] \u.u_collector.u_expected.is_held ;
  (* hierconn *) logic [12:0] \u.u_datapath.choosing_q , \u.u_datapath.adding_q ;
  (* hierconn *) logic [12:0] \u.u_datapath.delivering_q ;
  (* hierconn *) logic [81:0] \u.u_sequencer.u_steps.spare_q ;
  (* hierconn *) logic \u.u_sequencer.has_room ;

  ffm2_step_pkg::step_t spare_step;
  ffm2_step_pkg::terms_t spare_terms;
  ffm2_step_pkg::target_t spare_target;
  logic [48:0] spare_operands;
  logic spare_writes;

  assign {spare_step, spare_terms, spare_target, spare_operands} = \u.u_sequencer.u_steps.spare_q ;
  assign spare_writes = (spare_target.to_re || spare_target.to_im) && !spare_target.wipes;

  logic [6:0] name;
  logic [3*13-1:0] stages;
  logic [Depth+2:0] places;  // where a write of the watched register is

  assign name = \u.u_rules.name ;
  assign stages = {\u.u_datapath.delivering_q , \u.u_datapath.adding_q , \u.u_datapath.choosing_q };

  for (genvar i = 0; i < Depth; i++) begin : g_entry
    assign places[i] = \u.u_collector.u_expected.is_held [i] &&
        \u.u_collector.u_expected.entries [i*EntryBits+:7] == name;
  end

  for (genvar i = 0; i < 3; i++) begin : g_stage
    logic to_re, to_im, wipes;
    logic [2:0] to_others;
    logic [6:0] target;

    assign {to_re, to_im, to_others, wipes, target} = stages[13*i+:13];
    assign places[Depth+i] = (to_re || to_im) && !wipes && target == name;
  end

  always_ff @(posedge clk_i) begin
    if (rst_ni) begin
      scoreboard_is_true :
      assert (\u.u_scoreboard.pending_q [name] == \u.u_rules.outstanding_q [name]);
      write_is_in_one_place :
      assert ((places & (places - 1'b1)) == '0 &&
              (places != '0) == \u.u_rules.outstanding_q [name]);
      if (!\u.u_sequencer.has_room ) begin
        spare_step_is_sound :
        assert (2'(spare_step.reserves) == 2'(spare_writes) + 2'(spare_step.expects_products) &&
                !(spare_target.wipes && spare_target.to_factors));
      end
    end
  end
endmodule
