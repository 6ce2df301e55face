// The ULX3S board: the runner and the compact coprocessor behind the serial link, on the USB serial
// port. The ports carry the names of the board's published constraints.
module ffm2_ulx3s (
    input  logic       clk_25mhz,
    input  logic [1:1] btn,         // FIRE1: resets, wipes and forgets the programs
    input  logic       ftdi_txd,    // from the host
    output logic       ftdi_rxd,    // to the host
    // verilator lint_off UNUSEDSIGNAL
    input  logic [1:0] wifi_gpio0,  // only so that ulx3s.lpf can pull it up, on either board
    // verilator lint_on UNUSEDSIGNAL
    output logic [1:0] led          // 0: running, 1: computing
);
  localparam int ClockHertz = 60_000_000;
  localparam int Baud = 3_000_000;
  localparam int ProgramWords = 16384;

  logic clk, rst_n, core_rst_n, idle;
  logic rx_valid, tx_valid, tx_ready;
  logic [7:0] rx_data, tx_data;
  logic cmd_valid, cmd_ready, rsp_valid, rsp_ready;
  logic core_cmd_valid, core_cmd_ready, core_rsp_valid, core_idle;
  logic [31:0] cmd_data, rsp_data, core_cmd_data, core_rsp_data;

  ffm2_ulx3s_clock u_clock (
      .oscillator_i(clk_25mhz),
      .reset_button_i(btn[1]),
      .clk_o(clk),
      .rst_no(rst_n)
  );

  ffm2_uart_receiver #(
      .CyclesPerBit(ClockHertz / Baud)
  ) u_receiver (
      .clk_i  (clk),
      .rst_ni (rst_n),
      .line_i (ftdi_txd),
      .valid_o(rx_valid),
      .data_o (rx_data)
  );

  ffm2_uart_transmitter #(
      .CyclesPerBit(ClockHertz / Baud)
  ) u_transmitter (
      .clk_i  (clk),
      .rst_ni (rst_n),
      .valid_i(tx_valid),
      .ready_o(tx_ready),
      .data_i (tx_data),
      .line_o (ftdi_rxd)
  );

  ffm2_serial_link u_link (
      .clk_i(clk),
      .rst_ni(rst_n),
      .rx_valid_i(rx_valid),
      .rx_data_i(rx_data),
      .tx_valid_o(tx_valid),
      .tx_ready_i(tx_ready),
      .tx_data_o(tx_data),
      .core_rst_no(core_rst_n),
      .cmd_valid_o(cmd_valid),
      .cmd_ready_i(cmd_ready),
      .cmd_data_o(cmd_data),
      .rsp_valid_i(rsp_valid),
      .rsp_ready_o(rsp_ready),
      .rsp_data_i(rsp_data)
  );

  ffm2_runner #(
      .ProgramWords(ProgramWords)
  ) u_runner (
      .clk_i(clk),
      .rst_ni(core_rst_n),
      .power_rst_ni(rst_n),
      .cmd_valid_i(cmd_valid),
      .cmd_ready_o(cmd_ready),
      .cmd_data_i(cmd_data),
      .rsp_valid_o(rsp_valid),
      .rsp_ready_i(rsp_ready),
      .rsp_data_o(rsp_data),
      .idle_o(idle),
      .core_cmd_valid_o(core_cmd_valid),
      .core_cmd_ready_i(core_cmd_ready),
      .core_cmd_data_o(core_cmd_data),
      .core_rsp_valid_i(core_rsp_valid),
      .core_rsp_data_i(core_rsp_data),
      .core_idle_i(core_idle)
  );

  ffm2_compact_coprocessor u_coprocessor (
      .clk_i(clk),
      .rst_ni(core_rst_n),
      .cmd_valid_i(core_cmd_valid),
      .cmd_ready_o(core_cmd_ready),
      .cmd_data_i(core_cmd_data),
      .rsp_valid_o(core_rsp_valid),
      .rsp_ready_i(rsp_ready),
      .rsp_data_o(core_rsp_data),
      .idle_o(core_idle)
  );

  always_ff @(posedge clk) led <= {!idle, rst_n};
endmodule
