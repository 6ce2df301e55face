// Decides where a column's word goes. FFM2's two divisions by a power of two happen here, as
// wiring: a word of the product's top, or of the quotient, is cut from two neighbouring columns.
module ffm2_compact_cutter #(
    parameter int N = 4,  // words in a number
    parameter int GuardBits = 15,
    localparam int W = ffm2_compact_pkg::WordBits,
    localparam int IndexBits = ffm2_compact_pkg::IndexBits,
    localparam int NameBits = ffm2_compact_pkg::NameBits
) (
    input  logic                 clk_i,
    input  logic                 ends_column_i,
    input  logic [NameBits-1:0]  result_i,
    input  logic [IndexBits+1:0] column_i,
    // The rest is a cycle later.
    input  logic [W-1:0]         word_i,
    output logic [IndexBits:0]   address_o,
    output logic                 low_write_o,       // of word_i itself
    output logic                 top_write_o,
    output logic [W-1:0]         top_o,
    output logic                 quotient_write_o,
    output logic [W-1:0]         quotient_o
);
  // The product's top starts GuardBits below p's top bit, which is in word N - 1.
  localparam int TopShift = ffm2_prime_pkg::Bits - 1 - GuardBits - (N - 1) * W;
  localparam logic [IndexBits+1:0] FirstTop = (IndexBits + 2)'(N);
  localparam logic [IndexBits+1:0] FirstQuotient = (IndexBits + 2)'(N + 1);

  logic is_product, is_quotient, ends_column_q;
  logic [IndexBits-1:0] first;
  logic [W-1:0] previous_q;

  assign is_product = result_i[NameBits-1:1] == ffm2_compact_pkg::SlotProduct;
  assign is_quotient = result_i[NameBits-1:1] == ffm2_compact_pkg::SlotQuotient;
  assign first = IndexBits'(is_quotient ? FirstQuotient : column_i >= FirstTop ? FirstTop : '0);

  always_ff @(posedge clk_i) begin
    ends_column_q <= ends_column_i;
    address_o <= {result_i[0], column_i[IndexBits-1:0] - first};
    low_write_o <= ends_column_i && is_product && column_i < FirstTop;
    top_write_o <= ends_column_i && is_product && column_i >= FirstTop;
    quotient_write_o <= ends_column_i && is_quotient && column_i >= FirstQuotient;
    if (ends_column_q) previous_q <= word_i;
  end

  assign top_o = W'({word_i, previous_q} >> TopShift);
  assign quotient_o = W'({word_i, previous_q} >> GuardBits);
endmodule
