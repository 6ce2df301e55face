// The coprocessor, with the ports of its core brought out for the simulator to watch.
module ffm2_sim_top #(
    parameter int Core = 1
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic        cmd_valid_i,
    output logic        cmd_ready_o,
    input  logic [31:0] cmd_data_i,

    output logic        rsp_valid_o,
    input  logic        rsp_ready_i,
    output logic [31:0] rsp_data_o,

    output logic idle_o,

    output logic                            core_in_valid_o,
    output logic                            core_in_ready_o,
    output logic                            core_takes_o,
    output logic [ffm2_prime_pkg::Bits-1:0] core_a_o,
    output logic [ffm2_prime_pkg::Bits-1:0] core_b_o,
    output logic                            core_out_valid_o,
    output logic                            core_out_ready_o,
    output logic                            core_gives_o,
    output logic [ffm2_prime_pkg::Bits-1:0] core_c_o
);

  ffm2_coprocessor #(.Core(Core)) u_coprocessor (.*);

  assign core_in_valid_o = u_coprocessor.u_core.in_valid_i;
  assign core_in_ready_o = u_coprocessor.u_core.in_ready_o;
  assign core_takes_o = core_in_valid_o && core_in_ready_o;
  assign core_a_o = u_coprocessor.u_core.a_i;
  assign core_b_o = u_coprocessor.u_core.b_i;
  assign core_out_valid_o = u_coprocessor.u_core.out_valid_o;
  assign core_out_ready_o = u_coprocessor.u_core.out_ready_i;
  assign core_gives_o = core_out_valid_o && core_out_ready_o;
  assign core_c_o = u_coprocessor.u_core.c_o;

endmodule
