// The serial front end: carries the coprocessor's commands and replies over a line that may
// damage or lose bytes. docs/links.md has the protocol. There is no timer here: the host repeats.
module ffm2_serial_link #(
    // 2^12 words last 55 ms at 3 Mbaud, well above the 16 ms for which a USB adapter holds bytes.
    parameter int CommandBits = 12,
    parameter int ReplyBits   = 10
) (
    input logic clk_i,
    input logic rst_ni,

    input logic       rx_valid_i,
    input logic [7:0] rx_data_i,

    output logic       tx_valid_o,
    input  logic       tx_ready_i,
    output logic [7:0] tx_data_o,

    output logic        core_rst_no,
    output logic        cmd_valid_o,
    input  logic        cmd_ready_i,
    output logic [31:0] cmd_data_o,
    input  logic        rsp_valid_i,
    output logic        rsp_ready_o,
    input  logic [31:0] rsp_data_i
);
  localparam logic [15:0] Capacity = 16'(2 ** CommandBits);
  // This bit of the count of taken commands toggles with each eighth of the ring.
  localparam int CreditBit = CommandBits - 3;

  logic header, open, probe, word_valid, done, intact;
  logic [5:0] tag, tag_q;
  logic [7:0] length;
  logic [15:0] position, acknowledged;
  logic [31:0] session, word;

  ffm2_request_parser u_parser (
      .clk_i,
      .rst_ni,
      .rx_valid_i,
      .rx_data_i,
      .header_o       (header),
      .open_o         (open),
      .probe_o        (probe),
      .tag_o          (tag),
      .length_o       (length),
      .session_o      (session),
      .position_o     (position),
      .replies_taken_o(acknowledged),
      .word_valid_o   (word_valid),
      .word_o         (word),
      .done_o         (done),
      .intact_o       (intact)
  );

  // Commands go into the free part of the ring as they arrive, and count once the checksum holds.
  logic [31:0] session_q;
  logic [15:0] accepted_q, incoming_q, room_q, commands_taken;
  logic ours_q, in_turn_q, wiping, opened, served, refused;

  assign opened  = done && intact && open;
  assign served  = done && intact && ours_q;
  assign refused = done && !(intact && ours_q && (in_turn_q || length == '0));

  always_ff @(posedge clk_i) begin
    room_q <= Capacity - (accepted_q - commands_taken);
    if (header) begin
      ours_q     <= session == session_q;
      in_turn_q  <= session == session_q && position == accepted_q && {8'd0, length} <= room_q &&
                    !wiping;
      incoming_q <= accepted_q;
    end else if (word_valid) begin
      incoming_q <= incoming_q + 1'b1;
    end

    if (!rst_ni || opened) begin
      session_q  <= rst_ni ? session : '0;
      accepted_q <= '0;
    end else if (served && in_turn_q) begin
      accepted_q <= incoming_q;
    end
  end

  // Replies stay in their ring until the host has acknowledged them.
  logic [15:0] replies_written, replies_sent_q, replies_taken_q, unsent;
  logic [7:0] limit_q;
  logic answer_q, lost_q, report_due_q, credit_q, start, over_limit;

  assign unsent = replies_written - replies_sent_q;
  assign over_limit = unsent > {8'd0, limit_q};
  assign start = !tx_valid_o && !wiping && !done &&
      (report_due_q || replies_written != replies_sent_q || credit_q != commands_taken[CreditBit]);

  always_ff @(posedge clk_i) begin
    if (start) begin
      replies_sent_q <= over_limit ? replies_sent_q + {8'd0, limit_q} : replies_written;
      credit_q       <= commands_taken[CreditBit];
      answer_q       <= 1'b0;
      report_due_q   <= 1'b0;
    end
    if (refused) begin
      // One report covers a run of refusals, but a host that lost its session is always told.
      lost_q <= 1'b1;
      if (!lost_q || (intact && !ours_q)) report_due_q <= 1'b1;
    end
    if (served) replies_taken_q <= acknowledged;
    if (served && probe) begin
      replies_sent_q <= acknowledged;
      tag_q          <= tag;
      lost_q         <= 1'b0;
      answer_q       <= 1'b1;
      report_due_q   <= 1'b1;
    end
    if (!rst_ni || opened) begin
      replies_sent_q  <= '0;
      replies_taken_q <= '0;
      credit_q        <= 1'b0;
      tag_q           <= rst_ni ? tag : '0;
      lost_q          <= 1'b0;
      answer_q        <= rst_ni;
      report_due_q    <= rst_ni;
    end
  end

  // A noisy line may pass no long report at all. So the limit on their length, 2^k - 1 from 7 to
  // 255, halves when the host has missed some, and doubles when it has taken more without a loss.
  always_ff @(posedge clk_i) begin
    if (!rst_ni || opened) begin
      limit_q <= '1;
    end else if (served && probe) begin
      if (acknowledged != replies_sent_q) limit_q <= {1'b0, limit_q[7:4], 3'b111};
    end else if (served && acknowledged != replies_taken_q) begin
      limit_q <= {limit_q[6:0], 1'b1};
    end
  end

  logic [ReplyBits-1:0] reply_address;
  logic [31:0] reply_data;

  ffm2_report_sender #(
      .CommandBits(CommandBits),
      .ReplyBits  (ReplyBits)
  ) u_sender (
      .clk_i,
      .rst_ni,
      .start_i            (start),
      .answer_i           (answer_q),
      .lost_i             (lost_q),
      .tag_i              (tag_q),
      .length_i           (over_limit ? limit_q : unsent[7:0]),
      .session_i          (session_q),
      .position_i         (replies_sent_q),
      .commands_accepted_i(accepted_q),
      .commands_taken_i   (commands_taken),
      .reply_address_o    (reply_address),
      .reply_data_i       (reply_data),
      .tx_valid_o,
      .tx_ready_i,
      .tx_data_o
  );

  ffm2_link_rings #(
      .CommandBits(CommandBits),
      .ReplyBits  (ReplyBits)
  ) u_rings (
      .clk_i,
      .clear_i           (!rst_ni || opened),
      .wiping_o          (wiping),
      .command_write_i   (word_valid && in_turn_q),
      .command_address_i (incoming_q[CommandBits-1:0]),
      .command_data_i    (word),
      .commands_written_i(accepted_q),
      .commands_taken_o  (commands_taken),
      .reply_address_i   (reply_address),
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
endmodule
