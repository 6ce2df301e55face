// a + b + c + carry, without a register, and only one gate slower than a sum of two.
module ffm2_ternary_adder #(
    parameter int Width = 760
) (
    input  logic [Width-1:0] a_i,
    input  logic [Width-1:0] b_i,
    input  logic [Width-1:0] c_i,
    input  logic             carry_i,
    output logic [Width-1:0] sum_o
);
  if (ffm2_core_pkg::Plain) begin : g_plain
    assign sum_o = a_i + b_i + c_i + Width'(carry_i);
  end else begin : g_saved
    logic [Width-1:0] parity, carries;

    ffm2_carry_save #(.Width(Width)) u_save (
        .parity_o (parity),
        .carries_o(carries),
        .*
    );

    ffm2_adder #(.Width(Width)) u_adder (
        .a_i(parity),
        .b_i(carries),
        .carry_i(1'b0),
        .sum_o
    );
  end
endmodule
