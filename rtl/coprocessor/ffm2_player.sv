// Walks through a stored program, and turns it into command words for the coprocessor.
//
// It fetches a word a cycle and sees each two cycles later. Any instruction but arithmetic is a
// jump, which drops the fetches behind it. The secret only becomes the bit of a SWAP or the address
// of a table's entry, so it changes no timing. Every program ends: only CALL goes back, a routine
// cannot call, and the zeros beyond an image are no instruction.
module ffm2_player #(
    parameter int ElementWords = 48
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic        start_i,
    input  logic [23:0] entry_i,
    output logic        busy_o,

    output logic [23:0] address_o,
    input  logic [31:0] word_i,

    output logic [8:0] position_o,
    input  logic [3:0] digit_i,

    input  logic        room_i,   // for a word that is fetched now, and those on their way
    output logic        valid_o,
    output logic [31:0] word_o
);

  localparam int CountBits = $clog2(ElementWords);

  typedef enum logic [1:0] {
    Stopped,
    Code,
    Seek,    // address_o counts elements, not yet words
    Element
  } mode_e;

  mode_e mode_q;
  logic [23:0] reading_q, following_q, resume_q, routine_q, return_q, callee;
  logic [CountBits-1:0] words_left_q;
  logic [15:0] operand;
  logic [7:0] opcode, d, repeats_q;
  logic [2:1] fetched_q, is_data_q;  // bit k: of the fetch k cycles ago
  logic fetches, is_instruction, is_arithmetic, loads, in_routine_q;

  assign {operand, d, opcode} = word_i;
  assign busy_o = mode_q != Stopped;
  assign fetches = room_i && (mode_q == Code || mode_q == Element);
  assign is_instruction = fetched_q[2] && !is_data_q[2];
  assign is_arithmetic = opcode >= ffm2_command_pkg::OpAdd && opcode < ffm2_command_pkg::OpDescribe;
  assign loads = opcode == ffm2_command_pkg::OpConstant || opcode == ffm2_command_pkg::OpLookup;
  assign callee = following_q - 24'(operand);
  assign valid_o = fetched_q[2] && (is_data_q[2] || is_arithmetic || loads);

  always_comb begin
    word_o = word_i;
    if (is_instruction && loads) word_o = {16'd0, d, ffm2_command_pkg::OpLoad};
    if (is_instruction && opcode == ffm2_command_pkg::OpSwap) word_o[15:8] = 8'(digit_i[0]);
  end

  always_ff @(posedge clk_i) begin
    fetched_q   <= {fetched_q[1], fetches};
    is_data_q   <= {is_data_q[1], mode_q == Element};
    reading_q   <= address_o;
    following_q <= reading_q + 1'b1;
    if (fetches) address_o <= address_o + 1'b1;

    case (mode_q)
      Stopped: begin
        address_o <= start_i ? entry_i : '0;
        {position_o, in_routine_q} <= '0;
        if (start_i) mode_q <= Code;
      end
      Seek: begin
        address_o <= address_o * 24'(ElementWords);
        words_left_q <= CountBits'(ElementWords - 1);
        mode_q <= Element;
      end
      Element:
      if (fetches) begin
        words_left_q <= words_left_q - 1'b1;
        if (words_left_q == '0) begin
          address_o <= resume_q;
          mode_q <= Code;
        end
      end
      default: ;
    endcase

    if (is_instruction && !is_arithmetic) begin
      fetched_q <= '0;
      if (loads) begin
        address_o <= 24'(operand) + (opcode == ffm2_command_pkg::OpLookup ? 24'(digit_i) : '0);
        resume_q <= following_q;
        mode_q <= Seek;
      end else if (opcode == ffm2_command_pkg::OpDigit) begin
        position_o <= position_o + operand[8:0];
        address_o  <= following_q;
      end else if (opcode == ffm2_command_pkg::OpCall && !in_routine_q) begin
        {address_o, routine_q} <= {2{callee}};
        {return_q, repeats_q, in_routine_q} <= {following_q, d, 1'b1};
      end else if (opcode == ffm2_command_pkg::OpReturn && in_routine_q) begin
        address_o <= repeats_q != '0 ? routine_q : return_q;
        in_routine_q <= repeats_q != '0;
        repeats_q <= repeats_q - 1'b1;
      end else begin
        mode_q <= Stopped;
      end
    end

    if (!rst_ni) begin
      mode_q <= Stopped;
      fetched_q <= '0;
    end
  end

`ifndef SYNTHESIS
  logic [2:1] instructions, data;  // on their way from the memory
  logic [23:0] coming, next_q;  // the next instruction, and the next outside a routine
  logic [CountBits:0] owed_q;  // words of a LOAD's element

  assign instructions = fetched_q & ~is_data_q;
  assign data = fetched_q & is_data_q;
  assign coming = instructions[2] ? following_q - 1'b1 : instructions[1] ? reading_q :
                  mode_q == Code ? address_o : resume_q;

  always_ff @(posedge clk_i) begin
    if (!busy_o) next_q <= entry_i;
    else if (is_instruction && !in_routine_q) next_q <= next_q + 1'b1;
    if (!busy_o) owed_q <= '0;
    else if (is_instruction && loads) owed_q <= (CountBits + 1)'(ElementWords);
    else if (data[2]) owed_q <= owed_q - 1'b1;

    if (rst_ni && !busy_o) stopped_is_silent : assert (fetched_q == '0);
    if (rst_ni && busy_o) begin
      never_goes_back : assert ((in_routine_q ? return_q : coming) == next_q);
      element_comes_whole : assert (is_instruction ? owed_q == '0 : !data[2] || owed_q != '0);
      element_is_counted :
      assert (32'(owed_q) == $countones(data) + (mode_q == Seek ? ElementWords :
              mode_q == Element ? 32'(words_left_q) + 1 : 0) && 32'(owed_q) <= ElementWords);
      code_waits_for_element : assert (mode_q == Code || instructions == '0);
    end
  end
`endif

endmodule
