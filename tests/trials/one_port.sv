// For 2^31 - 1. Both operands come through one port, highest byte first, for as long as `run` is
// high. The product goes out the same way from the fall of `fini`. `wake` is its reset.
module one_port (
    input  logic       tick,
    input  logic       wake,
    input  logic       run,
    input  logic [7:0] bus,
    output logic       fini,
    output logic [7:0] answer
);
  logic [63:0] pair_q;
  logic [31:0] sum, product_q;
  logic [61:0] whole;
  int count_q;

  assign whole = 62'(pair_q[63:32]) * 62'(pair_q[31:0]);
  assign sum = 32'(whole[61:31]) + 32'(whole[30:0]);
  assign fini = count_q < 9;
  assign answer = product_q[31:24];

  always_ff @(posedge tick) begin
    if (!wake || !run) begin
      {pair_q, product_q, count_q} <= '0;
    end else begin
      if (count_q < 8) pair_q <= {pair_q[55:0], bus};
      if (count_q == 8) product_q <= sum >= 32'h7fffffff ? sum - 32'h7fffffff : sum;
      else product_q <= product_q << 8;
      count_q <= count_q + 1;
    end
  end
endmodule
