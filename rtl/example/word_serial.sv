// An example for tools/try-core.sh: operands and product travel a word at a time, lowest first.
// It takes its prime from ffm2_prime_pkg, and leaves the arithmetic to ffm2_custom_core.sv.
//
//   tools/try-core.sh --word-serial word_serial.sv ffm2_custom_core.sv
module word_serial #(
    parameter int WordBits = 128
) (
    input  logic                clock,
    input  logic                reset_n,
    input  logic                in_valid,
    output logic                in_ready,
    input  logic [WordBits-1:0] x,
    input  logic [WordBits-1:0] y,
    output logic                out_valid,
    input  logic                out_ready,
    output logic [WordBits-1:0] z
);
  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam int Words = (Bits + WordBits - 1) / WordBits;

  logic [Words*WordBits-1:0] x_q, y_q, z_q;
  logic [Bits-1:0] product;
  logic takes_pair, has_product;
  int taken_q, to_give_q;

  assign in_ready = taken_q < Words;
  assign out_valid = to_give_q != 0;
  assign z = z_q[WordBits-1:0];

  ffm2_custom_core u_multiplier (
      .clk_i      (clock),
      .rst_ni     (reset_n),
      .in_valid_i (!in_ready),
      .in_ready_o (takes_pair),
      .a_i        (x_q[Bits-1:0]),
      .b_i        (y_q[Bits-1:0]),
      .out_valid_o(has_product),
      .out_ready_i(!out_valid),
      .c_o        (product)
  );

  always_ff @(posedge clock) begin
    if (!reset_n) begin
      {x_q, y_q, z_q, taken_q, to_give_q} <= '0;
    end else begin
      if (in_valid && in_ready) begin
        x_q <= (Words * WordBits)'({x, x_q} >> WordBits);
        y_q <= (Words * WordBits)'({y, y_q} >> WordBits);
        taken_q <= taken_q + 1;
      end else if (!in_ready && takes_pair) begin
        taken_q <= 0;
      end
      if (has_product && !out_valid) begin
        z_q <= (Words * WordBits)'(product);
        to_give_q <= Words;
      end else if (out_valid && out_ready) begin
        z_q <= z_q >> WordBits;
        to_give_q <= to_give_q - 1;
      end
    end
  end
endmodule
