// c = a * b mod p, for a and b below the prime of ffm2_prime_pkg. docs/cores.md has the protocol.
//
// This module only chooses a core. FFM2 itself, Algorithm 3 of the paper (see docs/ffm2.md), is in
//   ffm2_paper_core.sv and ffm2_post_processor.sv   as the paper builds it;
//   ffm2_fast_pipeline.sv and ffm2_fold.sv          with fewer products.
module ffm2_core #(
    parameter int Core  = ffm2_core_pkg::CoreFast,
    parameter int Cores = ffm2_core_pkg::WideCores  // Read only by the wide core
) (
    input  logic                            clk_i,
    input  logic                            rst_ni,
    input  logic                            in_valid_i,
    output logic                            in_ready_o,
    input  logic [ffm2_prime_pkg::Bits-1:0] a_i,
    input  logic [ffm2_prime_pkg::Bits-1:0] b_i,
    output logic                            out_valid_o,
    input  logic                            out_ready_i,
    output logic [ffm2_prime_pkg::Bits-1:0] c_o
);
  if (Core == ffm2_core_pkg::CorePaper) begin : g_paper
    ffm2_paper_core u_core (.*);
  end else if (Core == ffm2_core_pkg::CoreFast) begin : g_fast
    ffm2_fast_core u_core (.*);
  end else if (Core == ffm2_core_pkg::CoreCustom) begin : g_custom
    ffm2_custom_core u_core (.*);
  end else if (Core == ffm2_core_pkg::CoreWide) begin : g_wide
    ffm2_fast_core #(.Cores(Cores)) u_core (.*);
  end else begin : g_unknown
    $error("ffm2: Core must be 0 (paper), 1 (fast), 3 (custom) or 4 (wide)");
  end
endmodule
