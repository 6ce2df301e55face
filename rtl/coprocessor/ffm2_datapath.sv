// The pipeline that every number passes through, in two lanes: read, choose the terms, add, then
// deliver. It takes a step in any cycle and never stalls.
module ffm2_datapath (
    input logic clk_i,
    input logic rst_ni,

    input logic                     sum_valid_i,
    input ffm2_step_pkg::terms_t    terms_i,
    input ffm2_step_pkg::target_t   target_i,
    input logic                     read_i,
    input ffm2_step_pkg::register_t a_i,
    input ffm2_step_pkg::register_t b_i,

    // The collector's terms, a cycle after their step.
    input logic [ffm2_prime_pkg::Bits-1:0] first_i,
    input logic [ffm2_prime_pkg::Bits-1:0] middle_i,
    input logic [ffm2_prime_pkg::Bits-1:0] last_i,

    // The buffer, through which numbers come and go a word at a time.
    input  logic        shift_i,
    input  logic [31:0] word_i,
    output logic [31:0] word_o,
    output logic        buffer_pending_o,  // a number is on its way there

    output logic                            factors_valid_o,
    input  logic                            factors_ready_i,
    output logic [ffm2_prime_pkg::Bits-1:0] factor_a_o,
    output logic [ffm2_prime_pkg::Bits-1:0] factor_b_o,
    output logic                            factors_full_o,   // counting those on their way

    output logic inverse_pending_o,

    output logic                     complete_o,
    output ffm2_step_pkg::register_t completed_o,
    output logic                     busy_o,
    output logic                     wiping_o
);

  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int BufferBits = (Bits + 31) / 32 * 32;
  // Sixteen pairs feed the wide core during most of a LOAD.
  localparam int QueueBits = 4;

  logic [2:0] occupied_q;  // the stages
  ffm2_step_pkg::terms_t terms_q;
  ffm2_step_pkg::target_t choosing_q, adding_q, delivering_q;
  logic [Bits-1:0] a_re, a_im, b_re, b_im, re_left, re_right, im_left, im_right, re, im, inverse;
  logic [BufferBits-1:0] buffer_q;
  logic [QueueBits:0] queued, promised_q;
  logic promises, takes_factors, inverting;

  // An empty stage adds zeros, so the lanes keep nothing.
  always_ff @(posedge clk_i) begin
    occupied_q <= {occupied_q[1:0], sum_valid_i};
    terms_q <= sum_valid_i ? terms_i : '0;
    choosing_q <= sum_valid_i ? target_i : '0;
    adding_q <= choosing_q;
    delivering_q <= adding_q;
    if (!rst_ni) {occupied_q, choosing_q, adding_q, delivering_q} <= '0;
  end

  ffm2_register_file u_real_parts (
      .a_o    (a_re),
      .b_o    (b_re),
      .write_i(delivering_q.to_re),
      .d_i    (delivering_q.name),
      .data_i (re),
      .*
  );

  ffm2_register_file u_imaginary_parts (
      .a_o    (a_im),
      .b_o    (b_im),
      .write_i(delivering_q.to_im),
      .d_i    (delivering_q.name),
      .data_i (im),
      .*
  );

  always_comb begin
    case (terms_q.re_left)
      ffm2_step_pkg::ReLeftARe: re_left = a_re;
      ffm2_step_pkg::ReLeftFirst: re_left = first_i;
      ffm2_step_pkg::ReLeftBuffer: re_left = buffer_q[Bits-1:0];
      default: re_left = '0;
    endcase
    case (terms_q.re_right)
      ffm2_step_pkg::ReRightAIm: re_right = a_im;
      ffm2_step_pkg::ReRightBRe: re_right = b_re;
      ffm2_step_pkg::ReRightMiddle: re_right = middle_i;
      ffm2_step_pkg::ReRightInverse: re_right = inverse;
      default: re_right = '0;
    endcase
    case (terms_q.im_left)
      ffm2_step_pkg::ImLeftAIm: im_left = a_im;
      ffm2_step_pkg::ImLeftBIm: im_left = b_im;
      ffm2_step_pkg::ImLeftFirst: im_left = first_i;
      ffm2_step_pkg::ImLeftBuffer: im_left = buffer_q[Bits-1:0];
      default: im_left = '0;
    endcase
    case (terms_q.im_right)
      ffm2_step_pkg::ImRightBRe: im_right = b_re;
      ffm2_step_pkg::ImRightBIm: im_right = b_im;
      ffm2_step_pkg::ImRightLast: im_right = last_i;
      default: im_right = '0;
    endcase
  end

  ffm2_modular_adder u_real_lane (
      .clk_i,
      .subtract_i(terms_q.re_subtract),
      .left_i    (re_left),
      .right_i   (re_right),
      .result_o  (re)
  );

  ffm2_modular_adder u_imaginary_lane (
      .clk_i,
      .subtract_i(terms_q.im_subtract),
      .left_i    (im_left),
      .right_i   (im_right),
      .result_o  (im)
  );

  always_ff @(posedge clk_i) begin
    if (delivering_q.to_buffer) buffer_q <= BufferBits'(re);
    else if (shift_i) buffer_q <= BufferBits'({word_i, buffer_q} >> 32);
  end

  ffm2_inverter u_inverter (
      .clk_i,
      .rst_ni   (rst_ni && !wiping_o),
      .start_i  (delivering_q.to_inverter),
      .x_i      (re),
      .busy_o   (inverting),
      .inverse_o(inverse)
  );

  // In a wipe, zeros run through the queue, which stays empty.
  assign wiping_o = delivering_q.wipes;
  assign promises = sum_valid_i && target_i.to_factors;
  assign takes_factors = factors_valid_o && factors_ready_i;

  ffm2_queue #(
      .Width(2 * Bits),
      .DepthBits(QueueBits)
  ) u_factors (
      .clk_i,
      .rst_ni,
      .push_i (delivering_q.to_factors || wiping_o),
      .data_i ({re, im}),
      .pop_i  (takes_factors || wiping_o),
      .data_o ({factor_a_o, factor_b_o}),
      .count_o(queued)
  );

  always_ff @(posedge clk_i) begin
    if (promises != takes_factors) promised_q <= promises ? promised_q + 1'b1 : promised_q - 1'b1;
    if (!rst_ni) promised_q <= '0;
  end

  assign factors_full_o = promised_q[QueueBits];
  assign factors_valid_o = queued != '0 && !wiping_o;

  assign word_o = buffer_q[31:0];
  assign buffer_pending_o = choosing_q.to_buffer || adding_q.to_buffer || delivering_q.to_buffer;
  assign inverse_pending_o = choosing_q.to_inverter || adding_q.to_inverter ||
                             delivering_q.to_inverter || inverting;
  assign complete_o = (delivering_q.to_re || delivering_q.to_im) && !wiping_o;
  assign completed_o = delivering_q.name;
  assign busy_o = occupied_q != '0;

`ifndef SYNTHESIS
  logic [2:0] pairs, wipes;  // by stage

  assign pairs = {choosing_q.to_factors, adding_q.to_factors, delivering_q.to_factors};
  assign wipes = {choosing_q.wipes, adding_q.wipes, delivering_q.wipes};

  always_ff @(posedge clk_i) begin
    if (rst_ni) begin
      has_credit : assert (promised_q <= (QueueBits + 1)'(2 ** QueueBits));
      no_pair_lost : assert (32'(promised_q) == 32'(queued) + $countones(pairs));
      empty_stages_write_nothing :
      assert ((occupied_q[0] || choosing_q == '0) && (occupied_q[1] || adding_q == '0) &&
              (occupied_q[2] || delivering_q == '0));
      wipes_make_no_pair : assert ((pairs & wipes) == '0);
    end
  end
`endif

endmodule
