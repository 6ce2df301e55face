// The real or the imaginary parts of the registers. One write port and two synchronous read ports
// map to two copies in block RAM.
module ffm2_register_file (
    input logic clk_i,

    // These three reach every block RAM within the cycle, so they must come from registers.
    input  logic                                                read_i,
    input  ffm2_step_pkg::register_t                            a_i,
    input  ffm2_step_pkg::register_t                            b_i,
    output logic                     [ffm2_prime_pkg::Bits-1:0] a_o,
    output logic                     [ffm2_prime_pkg::Bits-1:0] b_o,

    input logic                                                write_i,
    input ffm2_step_pkg::register_t                            d_i,
    input logic                     [ffm2_prime_pkg::Bits-1:0] data_i   // a cycle after those two
);

  localparam int Bits = ffm2_prime_pkg::Bits;
  // So many bits share a copy of the write's address: two of the widest block RAMs.
  localparam int Slice = ffm2_core_pkg::Plain ? Bits : 144;
  localparam int Slices = (Bits + Slice - 1) / Slice;

  for (genvar i = 0; i < Slices; i++) begin : g_slice
    localparam int Low = i * Slice;
    localparam int Size = i < Slices - 1 ? Slice : Bits - Low;

    // A read that meets a write of the same number is for a step that must still wait.
    (* no_rw_check, ram_style = "block" *) logic [Size-1:0] numbers_q[ffm2_command_pkg::Registers];
    logic [Size-1:0] a_q, b_q;
    logic [6:0] d;
    logic writes;

    ffm2_copy #(.Width(8)) u_write (.clk_i, .d_i({write_i, d_i}), .q_o({writes, d}));

    always_ff @(posedge clk_i) begin
      if (writes) numbers_q[d] <= data_i[Low+:Size];
      if (read_i) begin
        a_q <= numbers_q[a_i];
        b_q <= numbers_q[b_i];
      end
    end

    assign a_o[Low+:Size] = a_q;
    assign b_o[Low+:Size] = b_q;
  end

endmodule
