// Compares the tiled product with a plain `*`, at the width of limb that each of the project's
// primes has. One level of Karatsuba's method on limbs that have grown twice has leaves of the
// widest kind, and the last two shapes have all three levels.
module product_bench (
    input logic clk_i
);
  localparam int Cycles = 20000;
  localparam int Shapes = 10;
  localparam int Limbs[Shapes] = '{17, 22, 28, 32, 39, 48, 49, 72, 9, 9};

  int cycle = 0;
  // verilator lint_off UNUSEDSIGNAL
  logic [7:0][95:0] a, b;
  // verilator lint_on UNUSEDSIGNAL

  // Words of all ones and all zeros are common, to make long carries. Bit 95 becomes the sign, so
  // both ends of a limb's range are common too.
  function automatic logic [95:0] draw();
    for (int i = 0; i < 3; i++) begin
      int kind = $urandom_range(3);

      draw[32*i+:32] = kind == 0 ? '0 : kind == 1 ? '1 : $urandom;
    end
    draw[95] = 1'($urandom);
  endfunction

  always_ff @(posedge clk_i) begin
    cycle <= cycle + 1;
    for (int i = 0; i < 8; i++) {a[i], b[i]} <= {draw(), draw()};
    if (cycle == Cycles) $finish;
  end

  for (genvar shape = 0; shape < Shapes; shape++) begin : g_shape
    localparam int Limb = Limbs[shape];
    localparam int Levels = shape >= Shapes - 2 ? 3 : 1;
    localparam bit Deep = shape % 2 == 0;
    localparam int Growth = 3 - Levels;
    localparam int Bits = Limb + 1 + Growth, BitsB = Growth > 0 ? Bits : Bits + 1;
    localparam int DigitBits = Limb + ffm2_core_pkg::Guard;
    localparam int Wide = (2 * Limb << Levels) + 2 * ffm2_core_pkg::Guard;
    localparam int Delay = 4 + Levels + (Deep ? 2 * Levels - 1 : 0);

    logic [2**Levels-1:0][Bits-1:0] a_limbs;
    logic [2**Levels-1:0][BitsB-1:0] b_limbs;
    logic [2*2**Levels-1:0][DigitBits-1:0] digits;
    logic [Wide-1:0] a_value, b_value, product;
    logic [Delay-1:0][Wide-1:0] expected_q;

    always_comb begin
      {a_value, b_value} = '0;
      for (int i = 0; i < 2 ** Levels; i++) begin
        a_limbs[i] = {a[i][95], (Bits - 1)'(a[i])};
        b_limbs[i] = BitsB'($signed({b[i][95], (Bits - 1)'(b[i])}));
        // The range of ffm2_rescale's limbs.
        if (Growth == 0) b_limbs[i] += BitsB'(1) << (Limb - 1);
        a_value += Wide'($signed(a_limbs[i])) << i * Limb;
        b_value += Wide'($signed(b_limbs[i])) << i * Limb;
      end
    end

    always_comb begin
      product = '0;
      for (int i = 0; i < 2 * 2 ** Levels; i++) product += Wide'($signed(digits[i])) << i * Limb;
    end

    ffm2_karatsuba #(.Levels(Levels), .Limb(Limb), .Growth(Growth), .Deep(Deep)) u_product (
        .clk_i,
        .a_i(a_limbs),
        .b_i(b_limbs),
        .product_o(digits)
    );

    always_ff @(posedge clk_i) begin
      expected_q <= {expected_q[Delay-2:0], a_value * b_value};
      if (cycle > Delay && product != expected_q[Delay-1]) begin
        $fatal(1, "limbs of %0d, cycle %0d: %x is not %x", Limb, cycle, product,
               expected_q[Delay-1]);
      end
    end
  end
endmodule
