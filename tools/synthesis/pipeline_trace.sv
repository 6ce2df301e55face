// Offers operands to both cores without a pause, and prints "core cycle event" lines for
// pipeline_picture.py. What the multiplier is given is read from the core's own signals.
module pipeline_trace (
    input logic clk_i
);
  localparam int Cycles = 130;
  localparam int Pairs[2] = '{4, 10};
  localparam logic [ffm2_prime_pkg::Bits-1:0] Operand = ffm2_prime_pkg::P - 1;
  localparam int ResetAt = -ffm2_core_pkg::WipeCycles - 1;

  int cycle = ResetAt;

  always_ff @(posedge clk_i) begin
    cycle <= cycle + 1;
    if (cycle == Cycles) $finish;
  end

  for (genvar core = 0; core < 2; core++) begin : g_core
    localparam string Name = core == ffm2_core_pkg::CorePaper ? "paper" : "fast";

    int taken = 0;
    logic in_valid, in_ready, out_valid, multiplying, dividing, subtracting;
    logic [ffm2_prime_pkg::Bits-1:0] c;

    assign in_valid = cycle >= 0 && taken < Pairs[core];

    ffm2_core #(.Core(core)) u_top (
        .clk_i,
        .rst_ni(cycle != ResetAt),
        .in_valid_i(in_valid),
        .in_ready_o(in_ready),
        .a_i(Operand),
        .b_i(Operand),
        .out_valid_o(out_valid),
        .out_ready_i(1'b1),
        .c_o(c)
    );

    if (core == ffm2_core_pkg::CorePaper) begin : g_paper
      logic [1:0] rom_address;

      assign rom_address = u_top.g_paper.u_core.rom_address;
      assign subtracting = rom_address == ffm2_core_pkg::RomDivisor;
      assign dividing = rom_address != ffm2_core_pkg::RomZero;
      assign multiplying = u_top.g_paper.u_core.right != '0;
    end else begin : g_fast
      logic [2:0] step;

      assign step = u_top.g_fast.u_core.g_pipeline[0].u_pipeline.g_limb[0].u_operands.step_q;
      assign subtracting = step == ffm2_core_pkg::StepRemainder;
      assign dividing = step >= ffm2_core_pkg::StepQuotientLows;
      assign multiplying = step != ffm2_core_pkg::StepLows || in_valid && in_ready;
    end

    always_ff @(posedge clk_i) begin
      if (cycle >= 0) begin
        if (in_valid && in_ready) begin
          taken <= taken + 1;
          $display("%0s %0d in", Name, cycle);
        end
        if (subtracting) $display("%0s %0d remainder", Name, cycle);
        else if (dividing) $display("%0s %0d quotient", Name, cycle);
        else if (multiplying) $display("%0s %0d product", Name, cycle);
        if (out_valid) $display("%0s %0d out", Name, cycle);
        if (out_valid && c != 1) $fatal(1, "(p - 1)^2 is not 1");
      end
    end
  end
endmodule
