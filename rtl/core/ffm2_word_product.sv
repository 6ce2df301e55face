// The product of two words, as digits that keep their carries: see ffm2_karatsuba. In the plain
// form a word is one limb, which a simulator multiplies fastest.
module ffm2_word_product #(
    parameter bit Deep = 1'b1,
    localparam int Limbs = ffm2_core_pkg::Limbs,
    localparam int Limb = ffm2_prime_pkg::Word / ffm2_core_pkg::Limbs,
    localparam int DigitBits = Limb + ffm2_core_pkg::Guard
) (
    input  logic                         clk_i,
    input  logic [   Limbs*(Limb+1)-1:0] a_i,
    input  logic [   Limbs*(Limb+2)-1:0] b_i,
    output logic [2*Limbs*DigitBits-1:0] product_o
);
  if (ffm2_core_pkg::Plain) begin : g_plain
    localparam int Wide = Limb + DigitBits;
    localparam int Delay = Deep ? ffm2_core_pkg::DeepProductDelay : ffm2_core_pkg::ProductDelay;

    logic [Wide-1:0] product_q, product;

    // An idle multiplier has b = 0. Verilator has no signed product of this width.
    always_ff @(posedge clk_i) begin
      if (b_i == '0) product_q <= '0;
      else product_q <= $unsigned(Wide'($signed(a_i))) * $unsigned(Wide'($signed(b_i)));
    end

    ffm2_delay #(.Width(Wide), .Cycles(Delay - 2)) u_delay (.clk_i, .d_i(product_q), .q_o(product));

    assign product_o = {product[Limb+:DigitBits], DigitBits'(product[Limb-1:0])};
  end else begin : g_tiled
    ffm2_karatsuba #(.Levels($clog2(Limbs)), .Limb(Limb), .Deep(Deep)) u_product (.*);
  end
endmodule
