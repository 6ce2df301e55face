// Sends one of the device's report frames (docs/links.md) as bytes, up to one a cycle.
module ffm2_report_sender #(
    parameter int CommandBits = 12,
    parameter int ReplyBits   = 10
) (
    input logic clk_i,
    input logic rst_ni,

    // The fields are sampled together with `start_i`, which is allowed while `tx_valid_o` is low.
    input logic        start_i,
    input logic        answer_i,
    input logic        lost_i,
    input logic [ 5:0] tag_i,
    input logic [ 7:0] length_i,
    input logic [31:0] session_i,
    input logic [15:0] position_i,
    input logic [15:0] commands_accepted_i,
    input logic [15:0] commands_taken_i,

    output logic [ReplyBits-1:0] reply_address_o,
    input  logic [         31:0] reply_data_i,     // one cycle after its address

    output logic       tx_valid_o,
    input  logic       tx_ready_i,
    output logic [7:0] tx_data_o
);
  localparam logic [7:0] Mark = 8'hF2;
  localparam logic [7:0] ReportMark = 8'hD5;
  localparam logic [7:0] Version = 8'd1;

  // The word that is going out. The payload follows the last header word in the same state.
  typedef enum logic [2:0] {
    Kind,
    Session,
    Counters,
    Body,
    Checksum
  } state_e;

  state_e state_q;
  logic [31:0] word_q, session_q, counters_q, crc_q, crc_d;
  logic [15:0] taken_q;
  logic [7:0] words_left_q, plain_byte;
  logic [1:0] byte_q;

  // Fed with its own low byte, the CRC register just shifts.
  assign plain_byte = state_q == Checksum ? crc_q[7:0] : word_q[7:0];
  assign tx_data_o  = state_q == Checksum ? ~plain_byte : plain_byte;

  ffm2_crc32 u_crc (
      .crc_i (crc_q),
      .data_i(plain_byte),
      .crc_o (crc_d)
  );

  always_ff @(posedge clk_i) begin
    if (start_i) begin
      tx_valid_o      <= 1'b1;
      state_q         <= Kind;
      byte_q          <= '0;
      crc_q           <= '1;
      word_q          <= {length_i, tag_i, lost_i, answer_i, ReportMark, Mark};
      session_q       <= session_i;
      counters_q      <= {commands_accepted_i, position_i};
      taken_q         <= commands_taken_i;
      words_left_q    <= length_i;
      reply_address_o <= position_i[ReplyBits-1:0];
    end else if (tx_valid_o && tx_ready_i) begin
      crc_q  <= crc_d;
      word_q <= word_q >> 8;
      byte_q <= byte_q + 1'b1;
      if (byte_q == 2'd3) begin
        case (state_q)
          Kind: begin
            word_q  <= session_q;
            state_q <= Session;
          end
          Session: begin
            word_q  <= counters_q;
            state_q <= Counters;
          end
          Counters: begin
            word_q  <= {Version, 8'(CommandBits), taken_q};
            state_q <= Body;
          end
          Body: begin
            if (words_left_q == '0) begin
              state_q <= Checksum;
            end else begin
              word_q          <= reply_data_i;
              words_left_q    <= words_left_q - 1'b1;
              reply_address_o <= reply_address_o + 1'b1;
            end
          end
          default: tx_valid_o <= 1'b0;
        endcase
      end
    end

    if (!rst_ni) tx_valid_o <= 1'b0;
  end
endmodule
