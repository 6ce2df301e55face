// A value, so many cycles later. With 0 cycles it is a wire, and with many a shift register.
module ffm2_delay #(
    parameter int Width  = 1,
    parameter int Cycles = 1
) (
    // verilator lint_off UNUSEDSIGNAL
    input  logic             clk_i,
    // verilator lint_on UNUSEDSIGNAL
    input  logic [Width-1:0] d_i,
    output logic [Width-1:0] q_o
);
  // The stages would swell a waveform, and show nothing that the ports do not.
  // verilator tracing_off
  for (genvar i = 0; i <= Cycles; i++) begin : g_stage
    logic [Width-1:0] value;

    if (i == 0) begin : g_first
      assign value = d_i;
    end else begin : g_next
      always_ff @(posedge clk_i) value <= g_stage[i-1].value;
    end
  end
  // verilator tracing_on

  assign q_o = g_stage[Cycles].value;
endmodule
