// Reads a column's w and z, ReadCycles later. Each has its own copy of the registers.
module ffm2_compact_addends #(
    localparam int W = ffm2_compact_pkg::WordBits,
    localparam int IndexBits = ffm2_compact_pkg::IndexBits,
    localparam int NameBits = ffm2_compact_pkg::NameBits,
    localparam int AddressBits = ffm2_compact_pkg::AddressBits
) (
    input  logic                   clk_i,
    input  logic [NameBits-1:0]    w_name_i,
    input  logic [NameBits-1:0]    z_name_i,
    input  logic [IndexBits:0]     column_i,
    input  logic                   omits_i,
    input  logic                   negates_i,
    output logic [W-1:0]           w_o,
    output logic [W-1:0]           z_o,              // inverted if it is negated
    input  logic                   write_i,          // to the registers
    input  logic [AddressBits-1:0] write_address_i,
    input  logic [W-1:0]           write_data_i,
    input  logic [IndexBits:0]     work_address_i,
    input  logic                   low_write_i,      // to the product's low half
    input  logic [W-1:0]           low_data_i,
    input  logic                   quotient_write_i,
    input  logic [W-1:0]           quotient_data_i
);
  localparam int Bits = 2 * W << IndexBits;
  localparam logic [Bits-1:0] P = Bits'(ffm2_prime_pkg::P);

  logic [IndexBits-1:0] index;
  logic [W-1:0] w_register, w_quotient, w_constant, z_register, z_low;
  logic w_is_register, w_is_quotient, z_is_register, z_is_low, negates;

  assign index = column_i[IndexBits-1:0];

  ffm2_compact_ram #(.AddressBits(AddressBits)) u_w_registers (
      .clk_i,
      .address_i({w_name_i[NameBits-2:0], index}),
      .data_o(w_register),
      .write_i,
      .write_address_i,
      .write_data_i
  );

  ffm2_compact_ram #(.AddressBits(IndexBits + 1)) u_w_quotient (
      .clk_i,
      .address_i({w_name_i[0], index}),
      .data_o(w_quotient),
      .write_i(quotient_write_i),
      .write_address_i(work_address_i),
      .write_data_i(quotient_data_i)
  );

  ffm2_compact_rom #(.AddressBits(IndexBits + 1), .Contents(P * P)) u_w_constant (
      .clk_i,
      .enable_i(w_name_i[NameBits-1:1] == ffm2_compact_pkg::SlotPrimeSquared),
      .address_i(column_i),
      .data_o(w_constant)
  );

  ffm2_compact_ram #(.AddressBits(AddressBits)) u_z_registers (
      .clk_i,
      .address_i({z_name_i[NameBits-2:0], index}),
      .data_o(z_register),
      .write_i,
      .write_address_i,
      .write_data_i
  );

  ffm2_compact_ram #(.AddressBits(IndexBits + 1)) u_z_low (
      .clk_i,
      .address_i({z_name_i[0], index}),
      .data_o(z_low),
      .write_i(low_write_i),
      .write_address_i(work_address_i),
      .write_data_i(low_data_i)
  );

  ffm2_delay #(.Width(5), .Cycles(2)) u_choice (
      .clk_i,
      .d_i({
        !w_name_i[NameBits-1],
        w_name_i[NameBits-1:1] == ffm2_compact_pkg::SlotQuotient,
        !z_name_i[NameBits-1] && !omits_i,
        z_name_i[NameBits-1:1] == ffm2_compact_pkg::SlotProduct && !omits_i,
        negates_i
      }),
      .q_o({w_is_register, w_is_quotient, z_is_register, z_is_low, negates})
  );

  always_ff @(posedge clk_i) begin
    w_o <= w_is_register ? w_register : w_is_quotient ? w_quotient : w_constant;
    z_o <= (z_is_register ? z_register : z_is_low ? z_low : '0) ^ {W{negates}};
  end
endmodule
