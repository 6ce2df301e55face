// Joins the words of a core's products, and queues them for a reader that may stall. The core
// gives them by one of two handshakes:
//   done    done_i rises with the first word, and may stay high; the others follow at once.
//   valid   done_i is high for every word. If the core Waits, a word moves only with take_o.
module ffm2_gatherer #(
    parameter int WordBits = ffm2_prime_pkg::Bits,
    parameter int Words = 1,
    parameter bit HighWordFirst = 1'b0,
    parameter bit IsDone = 1'b1,
    parameter bit Waits = 1'b0,
    parameter int InFlight = 1  // The feeder lets no more than these be under way
) (
    input  logic clk_i,
    input  logic rst_ni,
    output logic wiping_o,

    input  logic                running_i,  // A done that rises at any other time means idle
    input  logic                done_i,
    output logic                take_o,
    input  logic [WordBits-1:0] word_i,
    output logic                offered_o,  // word_i is one of a product
    output logic                finishes_o,

    output logic                      out_valid_o,
    input  logic                      out_ready_i,
    output logic [Words*WordBits-1:0] c_o
);
  logic [Words*WordBits-1:0] product_d, product_q;
  logic was_done_q, moves;
  int count_q, place;

  assign offered_o = IsDone ? running_i && done_i && !was_done_q || count_q != 0 : done_i;
  // The reader's stalls reach a core that can wait, so that the bench tries them on each word.
  // out_ready_i must therefore not wait for out_valid_o.
  assign take_o = !Waits || out_ready_i;
  assign moves = offered_o && take_o;
  assign finishes_o = moves && count_q == Words - 1;
  assign place = HighWordFirst ? Words - 1 - count_q : count_q;

  always_comb begin
    product_d = product_q;
    product_d[place*WordBits+:WordBits] = word_i;
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {product_q, count_q, was_done_q} <= '0;
    end else begin
      was_done_q <= done_i;
      if (moves) begin
        product_q <= product_d;
        count_q   <= finishes_o ? 0 : count_q + 1;
      end
    end
  end

  ffm2_wiped_queue #(
      .Width    (Words * WordBits),
      .DepthBits(InFlight > 1 ? $clog2(InFlight) : 1)
  ) u_products (
      .clk_i,
      .rst_ni,
      .wiping_o,
      .push_i (finishes_o),
      .data_i (product_d),
      .valid_o(out_valid_o),
      .ready_i(out_ready_i),
      .data_o (c_o)
  );
endmodule
