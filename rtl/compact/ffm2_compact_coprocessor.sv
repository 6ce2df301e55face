// The coprocessor of docs/coprocessor.md for a small FPGA: one word product a cycle, and the
// registers in block RAM. ffm2_compact_program lists the passes of every command. A MUL takes four
// products here, although COUNTERS counts three, as on every coprocessor.
//
//   commands -> sequencer -> scanner -> multiplier -> accumulator -+-> cutter ----> R and q
//       |       (passes)     (terms)       ^ x, y        ^ w, z    +-> corrector -> registers
//       +-----> transfer <-> registers
//       +-----> status
module ffm2_compact_coprocessor (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic        cmd_valid_i,
    output logic        cmd_ready_o,
    input  logic [31:0] cmd_data_i,
    output logic        rsp_valid_o,
    input  logic        rsp_ready_i,
    output logic [31:0] rsp_data_o,
    output logic        idle_o
);
  localparam int W = ffm2_compact_pkg::WordBits;
  localparam int AddressBits = ffm2_compact_pkg::AddressBits;
  localparam int N = (ffm2_prime_pkg::Bits + W - 1) / W;
  // The bits below the point with which a quotient is estimated: as many as let the product's top
  // fit N words and start inside word N - 1.
  localparam int TopWordBits = ffm2_prime_pkg::Bits - (N - 1) * W;
  localparam int GuardBits = (TopWordBits < W / 2 ? TopWordBits : W - TopWordBits) - 2;

  ffm2_compact_check #(.N(N), .GuardBits(GuardBits)) u_check ();

  logic [31:0] word_q;
  logic [7:0] opcode;
  logic [6:0] d, a, b;
  logic word_valid_q, is_arithmetic, dispatches, serves, wipes, starts_wipe_q, wiping_q;
  logic sequencing, pass_valid, pass_clear, scanner_ready, scanning, writing, computing;
  logic transferring, starved, stored_valid, status_valid, counts_product;

  assign {b, a, d, opcode} = {word_q[30:24], word_q[22:16], word_q[14:8], word_q[7:0]};
  assign computing = sequencing || pass_valid || scanning || writing;
  // Arithmetic follows arithmetic at once; any other command waits until all has come to rest.
  assign dispatches = word_valid_q && !wiping_q && !transferring && !status_valid &&
      (is_arithmetic ? !sequencing : !computing);
  assign serves = dispatches && !is_arithmetic;
  assign cmd_ready_o = !word_valid_q;
  assign idle_o = !word_valid_q && !wiping_q && !computing && !status_valid &&
      (!transferring || starved);
  assign wipes = !rst_ni || (serves && opcode == ffm2_command_pkg::OpWipe);

  always_ff @(posedge clk_i) begin
    if (cmd_valid_i && cmd_ready_o) {word_valid_q, word_q} <= {1'b1, cmd_data_i};
    if (!rst_ni || dispatches || (word_valid_q && starved)) {word_valid_q, word_q} <= '0;
    starts_wipe_q <= wipes;
    wiping_q <= wipes || starts_wipe_q || (wiping_q && computing);
  end

  ffm2_compact_pkg::pass_t pass;
  ffm2_compact_pkg::term_t term;
  logic [W-1:0] stored, loaded;
  logic [AddressBits-1:0] transfer_address;
  logic transfer_write;
  logic [31:0] stored_data, status_data;

  ffm2_compact_sequencer u_sequencer (
      .clk_i,
      .rst_ni(!starts_wipe_q),
      .opcode_i(opcode),
      .d_i(d),
      .a_i(a),
      .b_i(b),
      .is_arithmetic_o(is_arithmetic),
      .start_i(dispatches && is_arithmetic),
      .busy_o(sequencing),
      .valid_o(pass_valid),
      .ready_i(pass_clear && scanner_ready),
      .pass_o(pass),
      .counts_product_o(counts_product)
  );

  ffm2_compact_interlock #(.N(N)) u_interlock (
      .clk_i,
      .valid_i(pass_valid),
      .w_i(pass.w),
      .z_i(pass.z),
      .x_i(pass.x),
      .y_i(pass.y),
      .pairs_i(pass.pairs),
      .clear_o(pass_clear),
      .issues_i(scanning),
      .result_i(term.result),
      .busy_o(writing)
  );

  ffm2_compact_scanner #(.N(N)) u_scanner (
      .clk_i,
      .rst_ni(!starts_wipe_q),
      .valid_i(pass_valid && pass_clear),
      .ready_o(scanner_ready),
      .pass_i(pass),
      .busy_o(scanning),
      .term_o(term)
  );

  ffm2_compact_datapath #(.N(N), .GuardBits(GuardBits)) u_datapath (
      .clk_i,
      .term_i(term),
      .transfers_i(transferring),
      .address_i(transfer_address),
      .read_data_o(stored),
      .write_i(transfer_write),
      .write_data_i(loaded)
  );

  ffm2_compact_transfer #(.N(N)) u_transfer (
      .clk_i,
      .rst_ni,
      .clear_i(wiping_q),
      .load_i(serves && opcode == ffm2_command_pkg::OpLoad),
      .store_i(serves && opcode == ffm2_command_pkg::OpStore),
      .register_i(opcode == ffm2_command_pkg::OpLoad ? d : a),
      .busy_o(transferring),
      .starved_o(starved),
      .in_valid_i(word_valid_q),
      .in_data_i(word_q),
      .out_valid_o(stored_valid),
      .out_ready_i(rsp_ready_i),
      .out_data_o(stored_data),
      .address_o(transfer_address),
      .read_data_i(stored),
      .write_o(transfer_write),
      .write_data_o(loaded)
  );

  ffm2_compact_status u_status (
      .clk_i,
      .rst_ni,
      .clear_i(wiping_q),
      .count_cycle_i(!idle_o),
      .count_product_i(counts_product),
      .identify_i(serves && opcode == ffm2_command_pkg::OpIdentify),
      .counters_i(serves && opcode == ffm2_command_pkg::OpCounters),
      .valid_o(status_valid),
      .ready_i(rsp_ready_i),
      .data_o(status_data)
  );

  assign rsp_valid_o = stored_valid || status_valid;
  assign rsp_data_o  = status_valid ? status_data : stored_data;
endmodule
