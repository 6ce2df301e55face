// Multiplies two words in six cycles, with 81 of the FPGA's multipliers: Karatsuba twice over. The
// product is the sum of limb k times 2^(k LimbBits), and the two middle limbs may be negative.
module ffm2_compact_multiplier #(
    localparam int L = ffm2_compact_pkg::LimbBits,
    localparam int S = ffm2_compact_pkg::SumBits
) (
    input  logic           clk_i,
    input  logic [2*L-1:0] x_i,
    input  logic [2*L-1:0] y_i,
    output logic [4*S-1:0] limbs_o
);
  localparam int MiddleBits = L + 4;  // with the sign

  logic [2*L-1:0] x_q, y_q;
  logic [L:0] x_sum_q, y_sum_q;
  logic [L-1:0] lows0, lows1, highs0, highs1, sums0, limb0_q, limb3_q;
  logic [L+1:0] sums1;
  logic [MiddleBits-1:0] shared, limb1_q, limb2_q;

  ffm2_compact_karatsuba #(.Width(L)) u_lows (
      .clk_i,
      .a_i(x_q[0+:L]),
      .b_i(y_q[0+:L]),
      .product_o({lows1, lows0})
  );

  ffm2_compact_karatsuba #(.Width(L)) u_highs (
      .clk_i,
      .a_i(x_q[L+:L]),
      .b_i(y_q[L+:L]),
      .product_o({highs1, highs0})
  );

  ffm2_compact_karatsuba #(.Width(L + 1)) u_sums (
      .clk_i,
      .a_i(x_sum_q),
      .b_i(y_sum_q),
      .product_o({sums1, sums0})
  );

  assign shared = MiddleBits'(lows1) - MiddleBits'(highs0);

  always_ff @(posedge clk_i) begin
    {x_q, y_q} <= {x_i, y_i};
    x_sum_q <= {1'b0, x_i[0+:L]} + {1'b0, x_i[L+:L]};
    y_sum_q <= {1'b0, y_i[0+:L]} + {1'b0, y_i[L+:L]};
    limb0_q <= lows0;
    limb1_q <= MiddleBits'(sums0) - MiddleBits'(lows0) + shared;
    limb2_q <= MiddleBits'(sums1) - MiddleBits'(highs1) - shared;
    limb3_q <= highs1;
  end

  assign limbs_o = {
    S'(limb3_q),
    {(S - MiddleBits) {limb2_q[MiddleBits-1]}}, limb2_q,
    {(S - MiddleBits) {limb1_q[MiddleBits-1]}}, limb1_q,
    S'(limb0_q)
  };
endmodule
