// The secret register: 512 digits of four bits, written a word at a time. Any digit takes as long
// to read as any other.
module ffm2_secret (
    input logic clk_i,

    input logic                                             write_i,
    input logic [$clog2(ffm2_command_pkg::SecretWords)-1:0] index_i,
    input logic [                                     31:0] word_i,

    input  logic [8:0] position_i,
    output logic [3:0] digit_o      // a cycle after its position
);

  logic [31:0] words_q[ffm2_command_pkg::SecretWords];
  logic [31:0] word;

  assign word = words_q[position_i[8:3]];

  always_ff @(posedge clk_i) begin
    if (write_i) words_q[index_i] <= word_i;
    digit_o <= word[4*position_i[2:0]+:4];
  end

endmodule
