// A pipeline with valid and no ready or reset. Its % is wider than Verilator's own limit.
module overlapped (
    input  wire         clk,
    input  wire         in_valid,
    input  wire [433:0] a,
    input  wire [433:0] b,
    input  wire [433:0] n,
    output wire         out_valid,
    output reg  [433:0] result
);
  reg [1:0] valid = 0;
  reg [433:0] a_q, b_q;

  assign out_valid = valid[1];

  always @(posedge clk) begin
    valid <= {valid[0], in_valid};
    {a_q, b_q} <= {a, b};
    result <= 434'(868'(a_q) * 868'(b_q) % 868'(n));
  end
endmodule
