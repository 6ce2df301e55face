// Takes products from the core, and turns those of a command into a step that writes its register.
// That step starts in the cycle after the last product, whatever else is offered.
module ffm2_collector (
    input logic clk_i,
    input logic rst_ni,

    input  logic                     expect_i,
    input  ffm2_step_pkg::recipe_e   recipe_i,
    input  ffm2_step_pkg::register_t register_i,
    output logic                     full_o,
    output logic                     busy_o,      // a step is still to come

    input  logic                            product_valid_i,
    output logic                            product_ready_o,  // a product is expected
    input  logic [ffm2_prime_pkg::Bits-1:0] product_i,

    output logic                   sum_valid_o,
    output ffm2_step_pkg::terms_t  terms_o,
    output ffm2_step_pkg::target_t target_o,

    // The command's products, a cycle after their step.
    output logic [ffm2_prime_pkg::Bits-1:0] first_o,
    output logic [ffm2_prime_pkg::Bits-1:0] middle_o,
    output logic [ffm2_prime_pkg::Bits-1:0] last_o
);

  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int Digit = ffm2_core_pkg::Digit;
  localparam int Digits = (Bits + Digit - 1) / Digit;
  localparam int DepthBits = 5;
  // So many commands may be expected before full_o shows the first of them.
  localparam int Lag = 3;

  // A command is noted, waits in the queue, is served, and is then summed.
  logic [8:0] noted_q, oldest;
  logic [DepthBits:0] count;
  logic [1:0] recipe_q, index_q;
  logic has_noted_q, finishes, serves_next;
  ffm2_step_pkg::register_t destination_q, summed_q;
  ffm2_step_pkg::terms_t terms;

  ffm2_queue #(
      .Width(9),
      .DepthBits(DepthBits)
  ) u_expected (
      .clk_i,
      .rst_ni,
      .push_i (has_noted_q),
      .data_i (noted_q),
      .pop_i  (serves_next && count != '0),
      .data_o (oldest),
      .count_o(count)
  );

  assign finishes = product_valid_i && product_ready_o && index_q == recipe_q;
  assign serves_next = finishes || !product_ready_o;
  assign busy_o = has_noted_q || count != '0 || product_ready_o;

  always_ff @(posedge clk_i) begin
    {has_noted_q, noted_q} <= {expect_i, recipe_i, register_i};
    full_o <= count > (DepthBits + 1)'(2 ** DepthBits - Lag);
    if (serves_next) {product_ready_o, recipe_q, destination_q} <= {count != '0, oldest};
    index_q <= serves_next ? '0 : index_q + 2'(product_valid_i);
    {sum_valid_o, summed_q} <= {finishes, destination_q};
    terms_o <= terms;
    if (!rst_ni) {has_noted_q, product_ready_o, sum_valid_o} <= '0;
  end

  always_comb begin
    terms = '0;
    terms.re_left = ffm2_step_pkg::ReLeftFirst;
    if (recipe_q != ffm2_step_pkg::RecipeReal) terms.im_right = ffm2_step_pkg::ImRightLast;
    if (recipe_q == ffm2_step_pkg::RecipeThree) begin
      terms.re_right = ffm2_step_pkg::ReRightMiddle;
      terms.im_left = ffm2_step_pkg::ImLeftFirst;
      {terms.re_subtract, terms.im_subtract} = '1;
    end

    target_o = '0;
    {target_o.to_re, target_o.to_im} = '1;
    target_o.name = summed_q;
  end

  // No wide register waits for the handshake: each takes whatever the core shows, until its product
  // has come. So they also hold nothing once the core holds nothing.
  logic [Digits-1:0] awaits_first, awaits_middle;
  logic [Bits-1:0] shown_q;

  ffm2_copies #(.Count(Digits)) u_first (.clk_i, .d_i(index_q == '0), .q_o(awaits_first));
  ffm2_copies #(.Count(Digits)) u_middle (.clk_i, .d_i(!index_q[1]), .q_o(awaits_middle));

  always_ff @(posedge clk_i) begin
    shown_q <= product_i;
    last_o  <= shown_q;
  end

  for (genvar i = 0; i < Digits; i++) begin : g_digit
    localparam int Low = i * Digit;
    localparam int Size = i < Digits - 1 ? Digit : Bits - Low;

    always_ff @(posedge clk_i) begin
      if (awaits_first[i]) first_o[Low+:Size] <= shown_q[Low+:Size];
      if (awaits_middle[i]) middle_o[Low+:Size] <= shown_q[Low+:Size];
    end
  end

endmodule
