// Makes a * b mod p from a core that gives a * b / R, in two passes: (a * b / R) * R^2 / R.
// Both passes of several pairs share the core, so that a pipelined one stays full.
module ffm2_montgomery_adapter #(
    parameter int DepthBits = 6  // 2^DepthBits pairs may be under way
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic                            in_valid_i,
    output logic                            in_ready_o,
    input  logic [ffm2_prime_pkg::Bits-1:0] a_i,
    input  logic [ffm2_prime_pkg::Bits-1:0] b_i,
    output logic                            out_valid_o,
    input  logic                            out_ready_i,
    output logic [ffm2_prime_pkg::Bits-1:0] c_o,

    output logic                            core_in_valid_o,
    input  logic                            core_in_ready_i,
    output logic [ffm2_prime_pkg::Bits-1:0] core_a_o,
    output logic [ffm2_prime_pkg::Bits-1:0] core_b_o,
    input  logic                            core_out_valid_i,
    output logic                            core_out_ready_o,
    input  logic [ffm2_prime_pkg::Bits-1:0] core_c_i
);
  logic [ffm2_prime_pkg::Bits-1:0] halfway;
  logic [DepthBits:0] pairs_q, passes;
  logic wiping, has_halfway, has_room, first_waits_q, sends_second, ends_second, takes, gives;

  // A second pass goes first, unless that would change operands which are on offer already.
  assign sends_second = has_halfway && !first_waits_q;
  // Each pair has a place in the queue, so a first pass never blocks the core.
  assign has_room = !wiping && !pairs_q[DepthBits];
  assign core_in_valid_o = sends_second || in_valid_i && has_room;
  assign core_a_o = sends_second ? halfway : a_i;
  assign core_b_o = sends_second ? ffm2_prime_pkg::RSquared : b_i;
  assign in_ready_o = core_in_ready_i && has_room && !sends_second;
  assign takes = core_in_valid_o && core_in_ready_i;

  assign core_out_ready_o = passes != '0 && (!ends_second || out_ready_i);
  assign gives = core_out_valid_i && core_out_ready_o;
  assign out_valid_o = core_out_valid_i && passes != '0 && ends_second;
  assign c_o = core_c_i;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {pairs_q, first_waits_q} <= '0;
    end else begin
      first_waits_q <= core_in_valid_o && !core_in_ready_i && !sends_second;
      pairs_q <= pairs_q + (DepthBits + 1)'(takes && !sends_second) -
          (DepthBits + 1)'(gives && ends_second);
    end
  end

  ffm2_queue #(.Width(1), .DepthBits(DepthBits)) u_passes (
      .clk_i,
      .rst_ni,
      .push_i (takes),
      .data_i (sends_second),
      .pop_i  (gives),
      .data_o (ends_second),
      .count_o(passes)
  );

  ffm2_wiped_queue #(.Width(ffm2_prime_pkg::Bits), .DepthBits(DepthBits)) u_halfway (
      .clk_i,
      .rst_ni,
      .wiping_o(wiping),
      .push_i  (gives && !ends_second),
      .data_i  (core_c_i),
      .valid_o (has_halfway),
      .ready_i (sends_second && core_in_ready_i),
      .data_o  (halfway)
  );
endmodule
