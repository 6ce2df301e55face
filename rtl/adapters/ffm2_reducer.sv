// Brings a product below 2p to below p.
module ffm2_reducer (
    input  logic [  ffm2_prime_pkg::Bits:0] value_i,
    output logic [ffm2_prime_pkg::Bits-1:0] value_o
);
  localparam int Bits = ffm2_prime_pkg::Bits;
  localparam logic [Bits:0] P = {1'b0, ffm2_prime_pkg::P};

  assign value_o = Bits'(value_i >= P ? value_i - P : value_i);
endmodule
