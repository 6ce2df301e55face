// The runner before a coprocessor that only gives back each word, so that a bench sees them all.
module runner_echo (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic        cmd_valid_i,
    output logic        cmd_ready_o,
    input  logic [31:0] cmd_data_i,
    output logic        rsp_valid_o,
    input  logic        rsp_ready_i,
    output logic [31:0] rsp_data_o,
    output logic        idle_o
);
  logic powered_q = 1'b0;
  logic valid;
  logic [31:0] word;

  always_ff @(posedge clk_i) powered_q <= 1'b1;

  // Not a power of two, so that some addresses name no word.
  ffm2_runner #(
      .ProgramWords(50000)
  ) u_runner (
      .power_rst_ni    (powered_q),
      .core_cmd_valid_o(valid),
      .core_cmd_ready_i(rsp_ready_i),
      .core_cmd_data_o (word),
      .core_rsp_valid_i(valid),
      .core_rsp_data_i (word),
      .core_idle_i     (1'b1),
      .*
  );
endmodule
