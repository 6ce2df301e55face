// Runs one term a cycle, and never stalls. ffm2_compact_pkg numbers the stages. The addends are
// read as late as they can be, so a sum need not wait as long for its operands as a product does.
module ffm2_compact_datapath #(
    parameter int N = 4,  // words in a number
    parameter int GuardBits = 15,
    localparam int W = ffm2_compact_pkg::WordBits,
    localparam int AddressBits = ffm2_compact_pkg::AddressBits
) (
    input  logic                    clk_i,
    input  ffm2_compact_pkg::term_t term_i,
    // The registers, for a transfer while no pass runs.
    input  logic                    transfers_i,
    input  logic [AddressBits-1:0]  address_i,
    output logic [W-1:0]            read_data_o,  // ReadCycles later
    input  logic                    write_i,
    input  logic [W-1:0]            write_data_i
);
  localparam int IndexBits = ffm2_compact_pkg::IndexBits;
  localparam int NameBits = ffm2_compact_pkg::NameBits;

  logic [W-1:0] x, y, w, z, word, top, quotient, corrected, write_data_q;
  logic [4*ffm2_compact_pkg::SumBits-1:0] limbs;
  logic [AddressBits-1:0] corrected_address, write_address_q;
  logic [IndexBits:0] work_address;
  logic low_write, top_write, quotient_write, corrected_valid, write_q;

  ffm2_compact_factors #(.N(N)) u_factors (
      .clk_i,
      .x_name_i(transfers_i ? {1'b0, address_i[AddressBits-1:IndexBits]} : term_i.x),
      .i_i(transfers_i ? address_i[IndexBits-1:0] : term_i.i),
      .y_name_i(term_i.y),
      .j_i(term_i.j),
      .x_o(x),
      .y_o(y),
      .write_i(write_q),
      .write_address_i(write_address_q),
      .write_data_i(write_data_q),
      .work_write_i(top_write || quotient_write),
      .work_quotient_i(quotient_write),
      .work_address_i(work_address),
      .work_data_i(quotient_write ? quotient : top)
  );
  assign read_data_o = x;

  ffm2_compact_multiplier u_multiplier (
      .clk_i,
      .x_i(x),
      .y_i(y),
      .limbs_o(limbs)
  );

  logic [NameBits-1:0] w_name, z_name;
  logic [IndexBits:0] term_column, addend_column;
  logic omits, inverts;

  // Inside the port's concatenation, Yosys would give this the wrong width.
  assign term_column = (IndexBits + 1)'(term_i.column);

  ffm2_delay #(
      .Width (2 * NameBits + IndexBits + 3),
      .Cycles(ffm2_compact_pkg::StageAddends - ffm2_compact_pkg::ReadCycles)
  ) u_to_addends (
      .clk_i,
      .d_i({term_i.w, term_i.z, term_column, term_i.omits, term_i.negates}),
      .q_o({w_name, z_name, addend_column, omits, inverts})
  );

  ffm2_compact_addends u_addends (
      .clk_i,
      .w_name_i(w_name),
      .z_name_i(z_name),
      .column_i(addend_column),
      .omits_i(omits),
      .negates_i(inverts),
      .w_o(w),
      .z_o(z),
      .write_i(write_q),
      .write_address_i(write_address_q),
      .write_data_i(write_data_q),
      .work_address_i(work_address),
      .low_write_i(low_write),
      .low_data_i(word),
      .quotient_write_i(quotient_write),
      .quotient_data_i(quotient)
  );

  logic ends_column, ends_pass, doubles, subtracts, negates;

  ffm2_delay #(.Width(5), .Cycles(ffm2_compact_pkg::StageProduct)) u_to_accumulator (
      .clk_i,
      .d_i({term_i.ends_column, term_i.ends_pass, term_i.doubles, term_i.subtracts,
            term_i.negates}),
      .q_o({ends_column, ends_pass, doubles, subtracts, negates})
  );

  ffm2_compact_accumulator u_accumulator (
      .clk_i,
      .limbs_i(limbs),
      .ends_column_i(ends_column),
      .ends_pass_i(ends_pass),
      .doubles_i(doubles),
      .subtracts_i(subtracts),
      .negates_i(negates),
      .w_i(w),
      .z_i(z),
      .word_o(word)
  );

  logic has_word;
  logic [NameBits-1:0] result;
  logic [IndexBits+1:0] column;

  ffm2_delay #(
      .Width (NameBits + IndexBits + 3),
      .Cycles(ffm2_compact_pkg::StageWord - 1)
  ) u_to_word (
      .clk_i,
      .d_i({term_i.ends_column, term_i.result, term_i.column}),
      .q_o({has_word, result, column})
  );

  ffm2_compact_cutter #(.N(N), .GuardBits(GuardBits)) u_cutter (
      .clk_i,
      .ends_column_i(has_word),
      .result_i(result),
      .column_i(column),
      .word_i(word),
      .address_o(work_address),
      .low_write_o(low_write),
      .top_write_o(top_write),
      .top_o(top),
      .quotient_write_o(quotient_write),
      .quotient_o(quotient)
  );

  ffm2_compact_corrector #(.N(N)) u_corrector (
      .clk_i,
      .valid_i(has_word && !result[NameBits-1]),
      .address_i({result[NameBits-2:0], column[IndexBits-1:0]}),
      .word_i(word),
      .valid_o(corrected_valid),
      .address_o(corrected_address),
      .word_o(corrected)
  );

  always_ff @(posedge clk_i) begin
    write_q <= corrected_valid || write_i;
    write_address_q <= transfers_i ? address_i : corrected_address;
    write_data_q <= transfers_i ? write_data_i : corrected;
  end
endmodule
