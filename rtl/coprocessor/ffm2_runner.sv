// Stands between a link and any coprocessor, and plays stored programs to it in the host's place.
// Commands that are not its own pass through. docs/programs.md describes it.
//
// The coprocessor shares rst_ni and rsp_ready_i with this module.
module ffm2_runner #(
    parameter int ProgramWords = 65536
) (
    input logic clk_i,
    input logic rst_ni,       // abandons all work and wipes, but keeps a complete image
    input logic power_rst_ni, // forgets the image

    input  logic        cmd_valid_i,
    output logic        cmd_ready_o,
    input  logic [31:0] cmd_data_i,
    output logic        rsp_valid_o,
    input  logic        rsp_ready_i,
    output logic [31:0] rsp_data_o,
    output logic        idle_o,

    output logic        core_cmd_valid_o,
    input  logic        core_cmd_ready_i,
    output logic [31:0] core_cmd_data_o,
    input  logic        core_rsp_valid_i,
    input  logic [31:0] core_rsp_data_i,
    input  logic        core_idle_i
);

  localparam int ElementWords = 2 * ((ffm2_prime_pkg::Bits + 31) / 32);
  localparam int SecretWords = ffm2_command_pkg::SecretWords;
  localparam int IndexBits = $clog2(ElementWords + SecretWords);
  localparam int MarkBits = $clog2(ffm2_command_pkg::WordsPerMark);
  localparam int QueueBits = 5;
  localparam int ImageLatency = 4;
  // So many words may be fetched before has_room_q shows the first of them.
  localparam int FetchesInFlight = ImageLatency + 3;

  typedef enum logic [3:0] {
    Command,
    PassElement,
    TakeSecret,
    Install,
    Run,
    SkipWord,     // the IDENTIFY that only a device without a runner answers
    AwaitReplies,
    Describe,
    AwaitQueue,
    Sweep         // zeros run through the queue and the secret
  } state_e;

  state_e state_q, asked_q;  // the second is where word_q leads, if it is a command
  logic [31:0] word_q, played_word, image_word, description_q;
  logic [23:0] image_address, image_length;
  logic [32*ffm2_command_pkg::DigestWords-1:0] digest;
  logic [IndexBits-1:0] index_q;
  logic [MarkBits-1:0] played_q;
  logic [QueueBits:0] queued;
  logic [8:0] position;
  logic [7:0] opcode;
  logic [3:0] digit;
  logic word_valid_q, mark_due_q, has_image_q, has_room_q, has_replied_q, describes_q;
  logic is_own_q, is_nop_q;
  logic wants_word, takes, dispatches, passes, sweeps, described, install_ends, playing, played;

  assign opcode = cmd_valid_i ? cmd_data_i[7:0] : ffm2_command_pkg::OpNop;
  assign described = describes_q && rsp_ready_i;
  assign sweeps = state_q == Sweep;

  always_comb begin
    case (state_q)
      Command, PassElement: wants_word = has_room_q;
      TakeSecret, Install, SkipWord: wants_word = 1'b1;
      Run: wants_word = mark_due_q && is_nop_q;
      default: wants_word = 1'b0;
    endcase
  end

  assign takes = word_valid_q && wants_word;
  assign dispatches = word_valid_q && has_room_q && state_q == Command;
  assign passes = dispatches && !is_own_q || word_valid_q && has_room_q && state_q == PassElement;
  assign cmd_ready_o = !word_valid_q || takes;
  assign idle_o = core_idle_i && !core_cmd_valid_o && !word_valid_q && !cmd_valid_i &&
                  wants_word && state_q != Run;

  always_ff @(posedge clk_i) begin
    has_image_q <= image_length != '0;
    has_room_q <= queued <= (QueueBits + 1)'(2 ** QueueBits - FetchesInFlight);
    has_replied_q <= state_q == AwaitReplies && !core_cmd_valid_o && core_idle_i;
    describes_q <= state_q == Describe && !described;
    if (cmd_ready_o) begin
      {word_valid_q, word_q} <= cmd_valid_i ? {1'b1, cmd_data_i} : '0;
      is_own_q <= opcode[7:2] == ffm2_command_pkg::OpDescribe[7:2];  // up to RUN
      is_nop_q <= opcode == ffm2_command_pkg::OpNop;
      case (opcode)
        ffm2_command_pkg::OpLoad: asked_q <= PassElement;
        ffm2_command_pkg::OpSecret: asked_q <= TakeSecret;
        ffm2_command_pkg::OpInstall: asked_q <= Install;
        ffm2_command_pkg::OpRun: asked_q <= Run;
        ffm2_command_pkg::OpDescribe: asked_q <= SkipWord;
        ffm2_command_pkg::OpWipe: asked_q <= AwaitQueue;
        default: asked_q <= Command;
      endcase
    end
    if (takes || sweeps || described) index_q <= index_q + 1'b1;

    case (state_q)
      Command: begin
        index_q <= '0;
        if (dispatches) state_q <= asked_q;
      end
      PassElement: if (passes && index_q == IndexBits'(ElementWords - 1)) state_q <= Command;
      TakeSecret: if (word_valid_q && index_q == IndexBits'(SecretWords - 1)) state_q <= Command;
      Install: if (install_ends) state_q <= Command;
      Run: if (!playing) state_q <= Command;
      SkipWord: if (word_valid_q) state_q <= AwaitReplies;
      AwaitReplies: begin
        index_q <= '0;
        if (has_replied_q) state_q <= Describe;
      end
      Describe:
      if (described && index_q[2:0] == 3'(ffm2_command_pkg::IdentityWords - 1)) state_q <= Command;
      AwaitQueue: if (!core_cmd_valid_o) state_q <= Sweep;
      default: if (index_q == IndexBits'(SecretWords - 1)) state_q <= Command;
    endcase

    // A NOP that waits behind RUN is taken once for so many words, which shows the host progress.
    if (takes) mark_due_q <= 1'b0;
    if (played && &played_q) mark_due_q <= 1'b1;
    played_q <= playing ? played_q + MarkBits'(played) : '0;

    if (!rst_ni) begin
      state_q <= Sweep;
      {word_valid_q, word_q, index_q, mark_due_q, describes_q} <= '0;
    end
  end

  ffm2_image_memory #(
      .Words(ProgramWords)
  ) u_image (
      .clk_i,
      .rst_ni   (power_rst_ni),
      .start_i  (dispatches && asked_q == Install),
      .valid_i  (word_valid_q && state_q == Install),
      .word_i   (word_q),
      .last_o   (install_ends),
      .length_o (image_length),
      .digest_o (digest),
      .address_i(image_address),
      .word_o   (image_word)
  );

  ffm2_secret u_secret (
      .clk_i,
      .write_i   (word_valid_q && state_q == TakeSecret || sweeps),
      .index_i   (index_q[$clog2(SecretWords)-1:0]),
      .word_i    (sweeps ? '0 : word_q),
      .position_i(position),
      .digit_o   (digit)
  );

  ffm2_player #(
      .ElementWords(ElementWords),
      .Latency(ImageLatency)
  ) u_player (
      .clk_i,
      .rst_ni,
      .start_i   (dispatches && asked_q == Run),
      .entry_i   (word_q[31:8]),
      .busy_o    (playing),
      .address_o (image_address),
      .word_i    (image_word),
      .position_o(position),
      .digit_i   (digit),
      .room_i    (has_room_q),
      .valid_o   (played),
      .word_o    (played_word)
  );

  // It keeps the coprocessor fed while the player jumps.
  ffm2_queue #(
      .Width(32),
      .DepthBits(QueueBits)
  ) u_commands (
      .clk_i,
      .rst_ni,
      .push_i (played || passes || sweeps),
      .data_i (played ? played_word : passes ? word_q : '0),
      .pop_i  (core_cmd_valid_o && core_cmd_ready_i || sweeps),
      .data_o (core_cmd_data_o),
      .count_o(queued)
  );

  always_ff @(posedge clk_i) begin
    core_cmd_valid_o <= played || passes || queued[QueueBits:1] != '0 ||
                        queued[0] && !core_cmd_ready_i;
    if (!rst_ni) core_cmd_valid_o <= 1'b0;
  end

  // A word of the reply is chosen in one cycle, and offered from the next.
  always_ff @(posedge clk_i) begin
    case (index_q[2:0])
      3'd0: description_q <= ffm2_command_pkg::RunnerMagic;
      3'd1: description_q <= ffm2_command_pkg::ImageFormat;
      3'd2: description_q <= ProgramWords;
      3'd3: description_q <= {8'd0, image_length};
      default: description_q <= has_image_q ? digest[32*index_q[1:0]+:32] : '0;
    endcase
  end

  assign rsp_valid_o = describes_q || core_rsp_valid_i;
  assign rsp_data_o  = describes_q ? description_q : core_rsp_data_i;

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (rst_ni) begin
      plays_only_when_asked : assert (!playing || state_q == Run);
      one_word_a_cycle : assert ($onehot0({played, passes, sweeps}));
      describes_when_asked : assert (!describes_q || state_q == Describe);
      offers_what_it_has : assert (core_cmd_valid_o == (queued != '0));
      asks_no_sweep : assert (!word_valid_q || asked_q <= SkipWord || asked_q == AwaitQueue);
      sweeps_an_empty_queue : assert (!sweeps || queued == '0);
      secret_in_bounds :
      assert (!(sweeps || state_q == TakeSecret) || index_q < IndexBits'(SecretWords));
      sweep_starts_at_zero : assert (state_q != AwaitQueue || index_q == '0);
    end
  end
`endif

endmodule
