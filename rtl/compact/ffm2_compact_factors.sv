// Reads a term's x and y, ReadCycles later. Each has its own copy of the registers.
module ffm2_compact_factors #(
    parameter int N = 4,  // words in a number
    localparam int W = ffm2_compact_pkg::WordBits,
    localparam int IndexBits = ffm2_compact_pkg::IndexBits,
    localparam int NameBits = ffm2_compact_pkg::NameBits,
    localparam int AddressBits = ffm2_compact_pkg::AddressBits
) (
    input  logic                   clk_i,
    input  logic [NameBits-1:0]    x_name_i,
    input  logic [IndexBits-1:0]   i_i,
    input  logic [NameBits-1:0]    y_name_i,
    input  logic [IndexBits-1:0]   j_i,
    output logic [W-1:0]           x_o,
    output logic [W-1:0]           y_o,
    input  logic                   write_i,         // to the registers
    input  logic [AddressBits-1:0] write_address_i,
    input  logic [W-1:0]           write_data_i,
    input  logic                   work_write_i,    // to the quotient, or else the product's top
    input  logic                   work_quotient_i,
    input  logic [IndexBits:0]     work_address_i,
    input  logic [W-1:0]           work_data_i
);
  localparam int Bits = W << IndexBits;
  localparam logic [Bits-1:0] Divisor = Bits'(ffm2_prime_pkg::P) + 1;
  // 2^(N W + bits of p - 1) / T, which fills N words.
  localparam logic [Bits-1:0] Reciprocal =
      Bits'(ffm2_prime_pkg::Reciprocal) << (N * W - 2 * ffm2_prime_pkg::Width);

  logic [W-1:0] x_register, x_work, y_register, y_constant;
  logic [2:1] x_is_register_q, y_is_register_q;

  ffm2_compact_ram #(.AddressBits(AddressBits)) u_x_registers (
      .clk_i,
      .address_i({x_name_i[NameBits-2:0], i_i}),
      .data_o(x_register),
      .write_i,
      .write_address_i,
      .write_data_i
  );

  ffm2_compact_ram #(.AddressBits(IndexBits + 2)) u_x_work (
      .clk_i,
      .address_i({x_name_i[NameBits-1:1] == ffm2_compact_pkg::SlotQuotient, x_name_i[0], i_i}),
      .data_o(x_work),
      .write_i(work_write_i),
      .write_address_i({work_quotient_i, work_address_i}),
      .write_data_i(work_data_i)
  );

  ffm2_compact_ram #(.AddressBits(AddressBits)) u_y_registers (
      .clk_i,
      .address_i({y_name_i[NameBits-2:0], j_i}),
      .data_o(y_register),
      .write_i,
      .write_address_i,
      .write_data_i
  );

  ffm2_compact_rom #(.AddressBits(IndexBits + 1), .Contents({Reciprocal, Divisor})) u_y_constants (
      .clk_i,
      .enable_i(y_name_i[NameBits-1:1] == ffm2_compact_pkg::SlotDivisor ||
                y_name_i[NameBits-1:1] == ffm2_compact_pkg::SlotReciprocal),
      .address_i({y_name_i[NameBits-1:1] == ffm2_compact_pkg::SlotReciprocal, j_i}),
      .data_o(y_constant)
  );

  always_ff @(posedge clk_i) begin
    x_is_register_q <= {x_is_register_q[1], !x_name_i[NameBits-1]};
    y_is_register_q <= {y_is_register_q[1], !y_name_i[NameBits-1]};
    x_o <= x_is_register_q[2] ? x_register : x_work;
    y_o <= y_is_register_q[2] ? y_register : y_constant;
  end
endmodule
