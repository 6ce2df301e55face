// Takes products from the core, and turns those of a command into a step that writes its register.
module ffm2_collector (
    input logic clk_i,
    input logic rst_ni,
    input logic wipe_i,

    input  logic                     expect_i,
    input  ffm2_step_pkg::recipe_e   recipe_i,
    input  ffm2_step_pkg::register_t register_i,
    output logic                     full_o,

    input  logic                            product_valid_i,
    output logic                            product_ready_o,  // a product is expected
    input  logic [ffm2_prime_pkg::Bits-1:0] product_i,

    output logic                   sum_valid_o,
    output ffm2_step_pkg::terms_t  terms_o,
    output ffm2_step_pkg::target_t target_o,

    // The command's products, in the next cycle.
    output logic [ffm2_prime_pkg::Bits-1:0] first_o,
    output logic [ffm2_prime_pkg::Bits-1:0] middle_o,
    output logic [ffm2_prime_pkg::Bits-1:0] last_o
);

  localparam int DepthBits = 5;

  logic [DepthBits:0] count;
  logic [1:0] recipe, index_q;
  logic arrives;
  ffm2_step_pkg::register_t destination;

  ffm2_queue #(
      .Width(9),
      .DepthBits(DepthBits)
  ) u_expected (
      .clk_i,
      .rst_ni,
      .push_i (expect_i),
      .data_i ({recipe_i, register_i}),
      .pop_i  (sum_valid_o),
      .data_o ({recipe, destination}),
      .count_o(count)
  );

  assign full_o = count[DepthBits];
  assign product_ready_o = count != '0;
  assign arrives = product_valid_i && product_ready_o;
  assign sum_valid_o = arrives && index_q == recipe;

  always_comb begin
    terms_o = '0;
    terms_o.re_left = ffm2_step_pkg::ReLeftFirst;
    if (recipe != ffm2_step_pkg::RecipeReal) terms_o.im_right = ffm2_step_pkg::ImRightLast;
    if (recipe == ffm2_step_pkg::RecipeThree) begin
      terms_o.re_subtract = 1'b1;
      terms_o.re_right = ffm2_step_pkg::ReRightMiddle;
      terms_o.im_left = ffm2_step_pkg::ImLeftFirst;
    end

    target_o = '0;
    {target_o.to_re, target_o.to_im} = '1;
    target_o.name = destination;
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni || sum_valid_o) index_q <= '0;
    else if (arrives) index_q <= index_q + 1'b1;

    if (wipe_i) begin
      {first_o, middle_o, last_o} <= '0;
    end else if (arrives) begin
      if (index_q == '0) first_o <= product_i;
      middle_o <= last_o;
      last_o   <= product_i;
    end
  end

endmodule
