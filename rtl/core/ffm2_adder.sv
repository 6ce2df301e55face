// a + b + carry, without a register. The carry ripples through at most Chain bits: each segment is
// added both with and without a carry, and a short addition of their carries selects the sums.
module ffm2_adder #(
    parameter int Width = 760,
    parameter int Chain = ffm2_core_pkg::Plain ? Width : ffm2_core_pkg::LongestCarryChain
) (
    input  logic [Width-1:0] a_i,
    input  logic [Width-1:0] b_i,
    input  logic             carry_i,
    output logic [Width-1:0] sum_o
);
  localparam int Segments = (Width + Chain - 1) / Chain;

  if (Segments == 1) begin : g_short
    assign sum_o = a_i + b_i + Width'(carry_i);
  end else begin : g_long
    // Bit i: segment i always gives a carry, gives one if it gets one, and gets one.
    logic [Segments-1:0] generates, passes, carries;

    assign carries = (generates + passes + Segments'(carry_i)) ^ generates ^ passes;

    for (genvar i = 0; i < Segments; i++) begin : g_segment
      localparam int Bits = i < Segments - 1 ? Chain : Width - i * Chain;

      logic [Bits:0] a, b;
      logic [Bits-1:0] plain, carried, chosen;

      assign a = {1'b0, a_i[i*Chain+:Bits]};
      assign b = {1'b0, b_i[i*Chain+:Bits]};
      // a - ~b is a + b + 1. Written that way, or selected with `?`, synthesis would make one adder
      // of the two and join the chains again.
      assign {generates[i], plain} = a + b;
      assign {passes[i], carried} = a - ~b;
      assign chosen = {Bits{carries[i]}};
      assign sum_o[i*Chain+:Bits] = (chosen & carried) | (~chosen & plain);
    end
  end
endmodule
