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

  // A lemma for the induction. Yosys joins each `hierconn` wire to the signal of that name.
  localparam logic [3:0] Install = 4'd3;

  (* hierconn *) logic [3:0] \u_runner.state_q ;
  (* hierconn *) logic [24:0] \u_runner.u_image.left_q ;

  always_ff @(posedge clk_i) begin
    if (rst_ni && \u_runner.state_q == Install) begin
      install_ends : assert (\u_runner.u_image.left_q != '0);
    end
  end
endmodule
