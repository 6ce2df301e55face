// The runner under any host and any coprocessor, whatever its memory holds. The size is no power of
// two, so that an address can be out of bounds.
// verilator lint_off UNDRIVEN
// verilator lint_off UNUSEDSIGNAL
module runner_proof (
    input logic        clk_i,
    input logic        rst_ni,
    input logic        session_rst_ni,
    input logic        cmd_valid_i,
    input logic [31:0] cmd_data_i,
    input logic        rsp_ready_i,
    input logic        core_cmd_ready_i,
    input logic        core_rsp_valid_i,
    input logic [31:0] core_rsp_data_i,
    input logic        core_idle_i
);
  logic cmd_ready_o, rsp_valid_o, idle_o, core_cmd_valid_o;
  logic [31:0] rsp_data_o, core_cmd_data_o;

  ffm2_runner #(.ProgramWords(12)) u_runner (
      .rst_ni(rst_ni && session_rst_ni),
      .power_rst_ni(rst_ni),
      .*
  );

  // Lemmas for the induction. Yosys joins each `hierconn` wire to the signal of that name.
  localparam logic [3:0] Install = 4'd3;

  (* hierconn *) logic [3:0] \u_runner.state_q ;
  (* hierconn *) logic [24:0] \u_runner.u_image.left_q ;
  (* hierconn *) logic [5:0] \u_runner.queued ;
  (* hierconn *) logic [3:0] \u_runner.u_player.fetched_q ;
  (* hierconn *) logic \u_runner.played , \u_runner.has_room_q , \u_runner.u_image.at_crc_q ;

  logic [5:0] coming;  // the words that may still reach the queue, if no more room is granted

  assign coming = {\u_runner.has_room_q , \u_runner.u_player.fetched_q , \u_runner.played };

  always_ff @(posedge clk_i) begin
    if (rst_ni) room_is_real : assert (32'(\u_runner.queued ) + $countones(coming) <= 32);
    if (rst_ni && \u_runner.state_q == Install) begin
      install_ends : assert (\u_runner.u_image.left_q != '0);
      knows_the_crc : assert (\u_runner.u_image.at_crc_q == (\u_runner.u_image.left_q == 25'd1));
    end
  end
endmodule
