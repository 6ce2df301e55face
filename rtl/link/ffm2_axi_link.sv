// The AXI4-Lite front end: a 32 KiB window of counters and rings, mapped in docs/links.md. It acts
// on the values of its registers, never on an access, so plain memory can stand for it.
// The bus ports carry their standard names.
module ffm2_axi_link (
    input logic clk_i,
    input logic rst_ni,

    input  logic        s_axi_awvalid,
    output logic        s_axi_awready,
    input  logic [14:0] s_axi_awaddr,
    input  logic        s_axi_wvalid,
    output logic        s_axi_wready,
    input  logic [31:0] s_axi_wdata,
    input  logic [ 3:0] s_axi_wstrb,
    output logic        s_axi_bvalid,
    input  logic        s_axi_bready,
    output logic [ 1:0] s_axi_bresp,
    input  logic        s_axi_arvalid,
    output logic        s_axi_arready,
    input  logic [14:0] s_axi_araddr,
    output logic        s_axi_rvalid,
    input  logic        s_axi_rready,
    output logic [31:0] s_axi_rdata,
    output logic [ 1:0] s_axi_rresp,

    output logic        core_rst_no,
    output logic        cmd_valid_o,
    input  logic        cmd_ready_i,
    output logic [31:0] cmd_data_o,
    input  logic        rsp_valid_i,
    output logic        rsp_ready_o,
    input  logic [31:0] rsp_data_i
);
  localparam logic [31:0] MagicValue = 32'h574D4646;  // "FFMW"
  localparam logic [31:0] VersionValue = 32'd1;

  localparam logic [14:0] Magic = 15'h00;
  localparam logic [14:0] Version = 15'h04;
  localparam logic [14:0] ActiveSession = 15'h08;
  localparam logic [14:0] CommandsTaken = 15'h0C;
  localparam logic [14:0] RepliesWritten = 15'h10;
  localparam logic [14:0] CommandChecksum = 15'h14;
  localparam logic [14:0] ReplyChecksum = 15'h18;
  localparam logic [14:0] Session = 15'h40;
  localparam logic [14:0] CommandsWritten = 15'h44;
  localparam logic [14:0] RepliesTaken = 15'h48;
  localparam logic [14:0] ReplyRing = 15'h1000;
  localparam logic [14:0] CommandRing = 15'h4000;

  localparam logic [1:0] Okay = 2'b00;
  localparam logic [1:0] SlaveError = 2'b10;

  // Writes: address and data are taken together, at most every other cycle.
  logic [31:0] session_q;
  logic [15:0] commands_written_q, replies_taken_q;
  logic whole_word, write;

  assign s_axi_wready = s_axi_awready;
  assign whole_word   = &s_axi_wstrb && s_axi_awaddr[1:0] == '0;
  assign write        = s_axi_awready && whole_word;

  always_ff @(posedge clk_i) begin
    s_axi_awready <= !s_axi_awready && s_axi_awvalid && s_axi_wvalid &&
                     (!s_axi_bvalid || s_axi_bready);
    s_axi_bvalid <= s_axi_awready || (s_axi_bvalid && !s_axi_bready);
    if (s_axi_awready) s_axi_bresp <= whole_word ? Okay : SlaveError;

    if (write && s_axi_awaddr == Session) session_q <= s_axi_wdata;
    if (write && s_axi_awaddr == CommandsWritten) commands_written_q <= s_axi_wdata[15:0];
    if (write && s_axi_awaddr == RepliesTaken) replies_taken_q <= s_axi_wdata[15:0];

    if (!rst_ni) begin
      s_axi_awready      <= 1'b0;
      s_axi_bvalid       <= 1'b0;
      session_q          <= '0;
      commands_written_q <= '0;
      replies_taken_q    <= '0;
    end
  end

  // A new session number wipes everything, and becomes the active one when that is done.
  // Session 0 takes no commands, so a host that has not yet noticed a reset leaves nothing here.
  logic [31:0] active_session_q;
  logic clear, wiping, running_q, is_new_q;

  assign clear = !rst_ni || is_new_q;

  always_ff @(posedge clk_i) begin
    is_new_q  <= rst_ni && write && s_axi_awaddr == Session && s_axi_wdata != session_q;
    running_q <= !clear && !wiping && session_q != '0;
    if (!rst_ni) active_session_q <= '0;
    else if (!clear && !wiping) active_session_q <= session_q;
  end

  logic [31:0] reply_data;
  logic [15:0] commands_taken, replies_written;

  ffm2_link_rings #(
      .CommandBits(12),
      .ReplyBits  (10)
  ) u_rings (
      .clk_i,
      .clear_i           (clear),
      .wiping_o          (wiping),
      .command_write_i   (write && running_q && s_axi_awaddr[14] == CommandRing[14]),
      .command_address_i (s_axi_awaddr[13:2]),
      .command_data_i    (s_axi_wdata),
      .commands_written_i(running_q ? commands_written_q : 16'd0),
      .commands_taken_o  (commands_taken),
      .reply_address_i   (s_axi_araddr[11:2]),
      .reply_data_o      (reply_data),
      .replies_written_o (replies_written),
      .replies_taken_i   (replies_taken_q),
      .core_rst_no,
      .cmd_valid_o,
      .cmd_ready_i,
      .cmd_data_o,
      .rsp_valid_i,
      .rsp_ready_o,
      .rsp_data_i
  );

  // Checksums of the words that reached and left the coprocessor, in step with their counters.
  logic [31:0] command_crc_q, command_crc_d, reply_crc_q, reply_crc_d;

  ffm2_crc32 #(
      .Bits(32)
  ) u_command_crc (
      .crc_i (command_crc_q),
      .data_i(cmd_data_o),
      .crc_o (command_crc_d)
  );

  ffm2_crc32 #(
      .Bits(32)
  ) u_reply_crc (
      .crc_i (reply_crc_q),
      .data_i(rsp_data_i),
      .crc_o (reply_crc_d)
  );

  always_ff @(posedge clk_i) begin
    if (cmd_valid_o && cmd_ready_i) command_crc_q <= command_crc_d;
    if (rsp_valid_i && rsp_ready_o) reply_crc_q <= reply_crc_d;
    if (wiping) begin
      command_crc_q <= '1;
      reply_crc_q   <= '1;
    end
  end

  // Reads: one cycle for the RAM, and one to choose the word.
  logic [14:0] read_address_q;
  logic [31:0] read_word;
  logic reading_q;

  assign s_axi_arready = !reading_q && !s_axi_rvalid;
  assign s_axi_rresp   = Okay;

  always_comb begin
    case (read_address_q)
      Magic:           read_word = MagicValue;
      Version:         read_word = VersionValue;
      ActiveSession:   read_word = active_session_q;
      CommandsTaken:   read_word = {16'd0, commands_taken};
      RepliesWritten:  read_word = {16'd0, replies_written};
      CommandChecksum: read_word = ~command_crc_q;
      ReplyChecksum:   read_word = ~reply_crc_q;
      Session:         read_word = session_q;
      CommandsWritten: read_word = {16'd0, commands_written_q};
      RepliesTaken:    read_word = {16'd0, replies_taken_q};
      default:         read_word = read_address_q[14:12] == ReplyRing[14:12] ? reply_data : '0;
    endcase
  end

  always_ff @(posedge clk_i) begin
    read_address_q <= s_axi_araddr & ~15'd3;
    reading_q      <= rst_ni && s_axi_arvalid && s_axi_arready;
    s_axi_rvalid   <= rst_ni && (reading_q || (s_axi_rvalid && !s_axi_rready));
    if (reading_q) s_axi_rdata <= read_word;
  end

`ifndef SYNTHESIS
  // AXI's rules for a subordinate. The counts are of requests that await their response.
  logic [1:0] writes_q, reads_q;
  logic takes_address, takes_data;

  assign takes_address = s_axi_awvalid && s_axi_awready;
  assign takes_data = s_axi_wvalid && s_axi_wready;

  always_ff @(posedge clk_i) begin
    writes_q <= writes_q + 2'(takes_address) - 2'(s_axi_bvalid && s_axi_bready);
    reads_q <= reads_q + 2'(s_axi_arvalid && s_axi_arready) - 2'(s_axi_rvalid && s_axi_rready);
    if (!rst_ni) {writes_q, reads_q} <= '0;

    if (rst_ni) begin
      address_with_data : assert (takes_address == takes_data);
      one_response_a_write : assert (writes_q == 2'(s_axi_bvalid));
      one_response_a_read : assert (reads_q == 2'(reading_q) + 2'(s_axi_rvalid) && reads_q <= 1);
      if ($past(!rst_ni)) quiet_after_reset : assert (!s_axi_bvalid && !s_axi_rvalid);
      if ($past(rst_ni && s_axi_bvalid && !s_axi_bready)) begin
        write_response_stays : assert (s_axi_bvalid && s_axi_bresp == $past(s_axi_bresp));
      end
      if ($past(rst_ni && s_axi_rvalid && !s_axi_rready)) begin
        read_response_stays : assert (s_axi_rvalid && s_axi_rdata == $past(s_axi_rdata));
      end
      if ($past(rst_ni && s_axi_awvalid && s_axi_wvalid && !s_axi_awready && writes_q == '0)) begin
        write_is_taken : assert (s_axi_awready);
      end
      read_is_taken : assert (reads_q != '0 || s_axi_arready);
      if ($past(cmd_valid_o && !cmd_ready_i && !clear && !wiping)) begin
        command_stays : assert (cmd_valid_o && cmd_data_o == $past(cmd_data_o));
      end
    end
  end
`endif
endmodule
