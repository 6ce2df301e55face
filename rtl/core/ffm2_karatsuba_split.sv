// The second and third of an operand's words for Karatsuba: word_o is its high half after load_i,
// and the sum of its halves after add_i.
module ffm2_karatsuba_split #(
    parameter int Half = 376
) (
    input  logic              clk_i,
    input  logic              load_i,
    input  logic              add_i,
    input  logic [2*Half-1:0] value_i,
    output logic [    Half:0] word_o
);
  logic [Half-1:0] low_q;
  logic [Half:0] sum;

  ffm2_adder #(.Width(Half + 1)) u_adder (
      .a_i(word_o),
      .b_i({1'b0, low_q}),
      .carry_i(1'b0),
      .sum_o(sum)
  );

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      low_q  <= value_i[Half-1:0];
      word_o <= {1'b0, value_i[Half+:Half]};
    end else if (add_i) begin
      word_o <= sum;
    end
  end
endmodule
