// The pipeline that every number passes through, in two lanes. It takes a step in any cycle and
// never stalls. Counted from a step's start, it reads in cycle 0, chooses the terms in 1, adds in 2
// to 4, and delivers in 5.
//
// Whether a step starts is known late in a cycle. So the read and the choice are made for any step
// that is offered, and only the delivery depends on its start.
module ffm2_datapath (
    input logic clk_i,
    input logic rst_ni,

    input logic                     starts_i,
    input ffm2_step_pkg::terms_t    terms_i,   // zeros without a step, so the lanes keep nothing
    input ffm2_step_pkg::target_t   target_i,
    input logic                     read_i,
    input ffm2_step_pkg::register_t a_i,
    input ffm2_step_pkg::register_t b_i,

    // The collector's terms, a cycle after their step.
    input logic [ffm2_prime_pkg::Bits-1:0] first_i,
    input logic [ffm2_prime_pkg::Bits-1:0] middle_i,
    input logic [ffm2_prime_pkg::Bits-1:0] last_i,

    // The buffer, which shifts a cycle later.
    input  logic        shift_i,
    input  logic [31:0] word_i,            // 0 during an inversion
    output logic [31:0] word_o,
    output logic        buffer_pending_o,  // a number or its inverse is on its way there

    output logic                            factors_valid_o,
    input  logic                            factors_ready_i,
    output logic [ffm2_prime_pkg::Bits-1:0] factor_a_o,
    output logic [ffm2_prime_pkg::Bits-1:0] factor_b_o,
    output logic                            factors_full_o,   // counting those on their way

    output logic                     complete_o,
    output ffm2_step_pkg::register_t completed_o,
    output logic                     busy_o,       // a step is under way, and has cycles left
    output logic                     wiping_o
);

  localparam int Bits = ffm2_prime_pkg::Bits;

  logic [4:1] occupied_q;  // by cycle
  ffm2_step_pkg::target_t choosing_q, adding_q, carrying_q, correcting_q;
  logic [Bits-1:0] a_re, a_im, b_re, b_im, re_left, re_right, im_left, im_right, re, im, buffer;
  logic [31:0] inverse_word;
  logic re_subtract_q, im_subtract_q, takes_buffer_q, re_left_sign_q, inverts_q;
  logic inverting, inverter_shifts, inverse_is_negative;

  always_ff @(posedge clk_i) begin
    occupied_q <= {occupied_q[3:1], starts_i};
    choosing_q <= starts_i ? target_i : '0;
    {adding_q, carrying_q, correcting_q} <= {choosing_q, adding_q, carrying_q};
    complete_o <= (correcting_q.to_re || correcting_q.to_im) && !correcting_q.wipes;
    completed_o <= correcting_q.name;
    inverts_q <= correcting_q.to_inverter;
    wiping_o <= correcting_q.wipes;
    buffer_pending_o <= starts_i && target_i.to_buffer || choosing_q.to_buffer ||
                        adding_q.to_buffer || carrying_q.to_buffer || correcting_q.to_buffer ||
                        inverts_q || inverting;
    if (!rst_ni) begin
      {occupied_q, choosing_q, adding_q, carrying_q, correcting_q} <= '0;
      {complete_o, inverts_q, wiping_o} <= '0;
    end
  end

  assign busy_o = occupied_q != '0;

  ffm2_register_file u_real_parts (
      .a_o    (a_re),
      .b_o    (b_re),
      .write_i(correcting_q.to_re),
      .d_i    (correcting_q.name),
      .data_i (re),
      .*
  );

  ffm2_register_file u_imaginary_parts (
      .a_o    (a_im),
      .b_o    (b_im),
      .write_i(correcting_q.to_im),
      .d_i    (correcting_q.name),
      .data_i (im),
      .*
  );

  ffm2_term u_re_left (
      .clk_i,
      .choice_i(terms_i.re_left),
      .one_i   (a_re),
      .two_i   (first_i),
      .three_i (buffer),
      .term_o  (re_left)
  );

  ffm2_term u_re_right (
      .clk_i,
      .choice_i(terms_i.re_right),
      .one_i   (a_im),
      .two_i   (b_re),
      .three_i (middle_i),
      .term_o  (re_right)
  );

  ffm2_term u_im_left (
      .clk_i,
      .choice_i(terms_i.im_left),
      .one_i   (a_im),
      .two_i   (b_re),
      .three_i (first_i),
      .term_o  (im_left)
  );

  ffm2_term u_im_right (
      .clk_i,
      .choice_i(terms_i.im_right),
      .one_i   (b_im),
      .two_i   (last_i),
      .three_i (buffer),
      .term_o  (im_right)
  );

  // Only an inverse has a sign. Its step subtracts 0, so that the lane adds p if it is negative.
  always_ff @(posedge clk_i) begin
    {re_subtract_q, im_subtract_q} <= {terms_i.re_subtract, terms_i.im_subtract};
    takes_buffer_q <= terms_i.re_left == ffm2_step_pkg::ReLeftBuffer;
    re_left_sign_q <= takes_buffer_q && re_subtract_q && inverse_is_negative;
  end

  ffm2_modular_adder u_real_lane (
      .clk_i,
      .subtract_i(re_subtract_q),
      .left_i    ({re_left_sign_q, re_left}),
      .right_i   ({1'b0, re_right}),
      .result_o  (re)
  );

  ffm2_modular_adder u_imaginary_lane (
      .clk_i,
      .subtract_i(im_subtract_q),
      .left_i    ({1'b0, im_left}),
      .right_i   ({1'b0, im_right}),
      .result_o  (im)
  );

  ffm2_buffer u_buffer (
      .clk_i,
      .shift_i (shift_i || inverter_shifts),
      .word_i  (word_i | inverse_word),
      .word_o,
      .load_i  (correcting_q.to_buffer),
      .number_i(re),
      .number_o(buffer)
  );

  ffm2_inverter u_inverter (
      .clk_i,
      .rst_ni    (rst_ni && !wiping_o),
      .start_i   (inverts_q),
      .busy_o    (inverting),
      .shift_o   (inverter_shifts),
      .word_i    (word_o),
      .word_o    (inverse_word),
      .negative_o(inverse_is_negative)
  );

  ffm2_factor_queue u_factors (
      .clk_i,
      .rst_ni,
      .promise_i(starts_i && target_i.to_factors),
      .full_o   (factors_full_o),
      .push_i   (correcting_q.to_factors),
      .wipe_i   (correcting_q.wipes),
      .pair_i   ({re, im}),
      .valid_o  (factors_valid_o),
      .ready_i  (factors_ready_i),
      .pair_o   ({factor_a_o, factor_b_o})
  );

`ifndef SYNTHESIS
  logic [4:1] pairs, wipes;  // by cycle

  assign pairs = {
    correcting_q.to_factors, carrying_q.to_factors, adding_q.to_factors, choosing_q.to_factors
  };
  assign wipes = {correcting_q.wipes, carrying_q.wipes, adding_q.wipes, choosing_q.wipes};

  always_ff @(posedge clk_i) begin
    if (rst_ni) begin
      empty_stages_write_nothing :
      assert ((occupied_q[1] || choosing_q == '0) && (occupied_q[2] || adding_q == '0) &&
              (occupied_q[3] || carrying_q == '0) && (occupied_q[4] || correcting_q == '0));
      wipes_make_no_pair : assert ((pairs & wipes) == '0);
    end
  end
`endif

endmodule
