// Constant words, in logic. A word, or 0 without enable_i, comes two cycles after its address.
module ffm2_compact_rom #(
    parameter int AddressBits = 3,
    localparam int W = ffm2_compact_pkg::WordBits,
    parameter logic [(W<<AddressBits)-1:0] Contents = '0
) (
    input  logic                   clk_i,
    input  logic                   enable_i,
    input  logic [AddressBits-1:0] address_i,
    output logic [W-1:0]           data_o
);
  logic enable_q;
  logic [AddressBits-1:0] address_q;

  always_ff @(posedge clk_i) begin
    {enable_q, address_q} <= {enable_i, address_i};
    data_o <= '0;
    for (int k = 0; k < 2 ** AddressBits; k++) begin
      if (enable_q && address_q == AddressBits'(k)) data_o <= Contents[k*W+:W];
    end
  end
endmodule
