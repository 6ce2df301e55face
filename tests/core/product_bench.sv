// Compares the tiled product with a plain `*`, at the width of limb that each of the project's
// primes has. One level of Karatsuba's method on limbs that have grown twice has leaves of the
// widest kind, and the last shape has all three levels.
module product_bench (
    input logic clk_i
);
  localparam int Cycles = 20000;
  localparam int Shapes = 10;
  localparam int Limbs[Shapes] = '{1, 16, 28, 32, 39, 46, 48, 49, 72, 3};
  localparam int LeafDelay = 4;

  int cycle = 0;
  // verilator lint_off UNUSEDSIGNAL
  logic [7:0][95:0] a, b;
  // verilator lint_on UNUSEDSIGNAL

  // Words of all ones and all zeros are common, to make long carries.
  function automatic logic [95:0] draw();
    for (int i = 0; i < 3; i++) begin
      int kind = $urandom_range(3);

      draw[32*i+:32] = kind == 0 ? '0 : kind == 1 ? '1 : $urandom;
    end
  endfunction

  always_ff @(posedge clk_i) begin
    cycle <= cycle + 1;
    for (int i = 0; i < 8; i++) {a[i], b[i]} <= {draw(), draw()};
    if (cycle == Cycles) $finish;
  end

  for (genvar shape = 0; shape < Shapes; shape++) begin : g_shape
    localparam int Limb = Limbs[shape];
    localparam int Levels = shape == Shapes - 1 ? 3 : 1;
    localparam int Growth = 3 - Levels;
    localparam int Grown = Limb + Growth;
    localparam int Wide = 2 * ((Limb << Levels) + Growth);
    localparam int Delay = LeafDelay + Levels;
    localparam logic [Grown-1:0] Largest = Grown'({Limb{1'b1}}) << Growth;  // A sum of full limbs

    logic [2**Levels-1:0][Grown-1:0] a_limbs, b_limbs;
    logic [Wide-1:0] a_value, b_value, product;
    logic [Delay-1:0][Wide-1:0] expected_q;

    always_comb begin
      {a_value, b_value} = '0;
      for (int i = 0; i < 2 ** Levels; i++) begin
        a_limbs[i] = Grown'(a[i]) < Largest ? Grown'(a[i]) : Largest;
        b_limbs[i] = Grown'(b[i]) < Largest ? Grown'(b[i]) : Largest;
        a_value += Wide'(a_limbs[i]) << i * Limb;
        b_value += Wide'(b_limbs[i]) << i * Limb;
      end
    end

    ffm2_karatsuba #(.Levels(Levels), .Limb(Limb), .Growth(Growth)) u_product (
        .clk_i,
        .a_i(a_limbs),
        .b_i(b_limbs),
        .product_o(product)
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
