// One step of the CRC-32 of Ethernet and zlib, least significant bit first. The register starts
// as all ones, and the checksum is its complement.
module ffm2_crc32 #(
    parameter int Bits = 8
) (
    input  logic [    31:0] crc_i,
    input  logic [Bits-1:0] data_i,
    output logic [    31:0] crc_o
);
  localparam logic [31:0] Polynomial = 32'hEDB88320;

  // The step is linear. Written as one parity for each bit, it maps to shallow trees. The loop
  // follows one bit of the result back through the shifts.
  function automatic logic [31:0] taps_of(input logic [4:0] position);
    taps_of = 32'd1 << position;
    for (int k = 0; k < Bits; k++) taps_of = {taps_of[30:0], ^(taps_of & Polynomial)};
  endfunction

  logic [31:0] mixed;

  assign mixed = crc_i ^ 32'(data_i);

  for (genvar i = 0; i < 32; i++) begin : g_bit
    localparam logic [31:0] Taps = taps_of(5'(i));

    assign crc_o[i] = ^(mixed & Taps);
  end
endmodule
