// The real or the imaginary parts of the registers. One write port and two synchronous read ports
// map to two copies in block RAM.
module ffm2_register_file (
    input logic clk_i,

    input  logic                                                read_i,
    input  ffm2_step_pkg::register_t                            a_i,
    input  ffm2_step_pkg::register_t                            b_i,
    output logic                     [ffm2_prime_pkg::Bits-1:0] a_o,
    output logic                     [ffm2_prime_pkg::Bits-1:0] b_o,

    input logic                                                write_i,
    input ffm2_step_pkg::register_t                            d_i,
    input logic                     [ffm2_prime_pkg::Bits-1:0] data_i
);

  // The scoreboard keeps a read from meeting a write of the same number.
  (* no_rw_check, ram_style = "block" *)
  logic [ffm2_prime_pkg::Bits-1:0] numbers_q[ffm2_command_pkg::Registers];

  always_ff @(posedge clk_i) begin
    if (write_i) numbers_q[d_i] <= data_i;
    if (read_i) begin
      a_o <= numbers_q[a_i];
      b_o <= numbers_q[b_i];
    end
  end

endmodule
