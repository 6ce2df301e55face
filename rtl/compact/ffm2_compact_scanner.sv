// Turns a pass into terms, column by column: column c is the sum of x[i] y[j] over i + j = c. A
// column without any product still takes one term.
module ffm2_compact_scanner #(
    parameter int N = 4  // words in a number
) (
    input  logic                    clk_i,
    input  logic                    rst_ni,
    input  logic                    valid_i,
    output logic                    ready_o,
    input  ffm2_compact_pkg::pass_t pass_i,
    output logic                    busy_o,
    output ffm2_compact_pkg::term_t term_o
);
  localparam int IndexBits = ffm2_compact_pkg::IndexBits;
  localparam int Bits = IndexBits + 2;
  localparam logic [Bits-1:0] Top = Bits'(N - 1);
  localparam logic [Bits-1:0] ZeroWords = Bits'(ffm2_prime_pkg::Shift / ffm2_compact_pkg::WordBits);
  localparam logic [ffm2_compact_pkg::NameBits-1:0] Zero = {ffm2_compact_pkg::SlotZero, 1'b0};

  ffm2_compact_pkg::pass_t pass_q;
  logic [Bits-1:0] column_q, i_q, j_q, lowest_j_q, first_column, next_column, last_column, lowest_j;
  logic is_second_q, is_last_column_q, multiplies, has_second, ends_column;

  assign first_column = pass_i.columns == ffm2_compact_pkg::ColumnsHigh ? Top : '0;
  // The guard bits move each word of the quotient into the next column.
  assign last_column = pass_q.columns == ffm2_compact_pkg::ColumnsHigh ? Bits'(2 * N) :
      pass_q.columns == ffm2_compact_pkg::ColumnsAll ? Bits'(2 * N - 1) : Top;
  // Words of y below this one are left out.
  assign lowest_j = pass_i.columns == ffm2_compact_pkg::ColumnsNone ? Bits'(N) :
      pass_i.columns == ffm2_compact_pkg::ColumnsLow ? ZeroWords : '0;

  assign multiplies = busy_o && i_q <= Top && j_q >= lowest_j_q;
  assign has_second = pass_q.pairs && !is_second_q && !is_last_column_q;
  assign ends_column = !has_second &&
      (i_q >= Top || j_q <= lowest_j_q || (pass_q.squares && j_q <= i_q + 1'b1));
  assign ready_o = !busy_o || (ends_column && is_last_column_q);
  assign next_column = column_q + 1'b1;

  always_ff @(posedge clk_i) begin
    is_second_q <= has_second && !ready_o;
    if (ready_o) begin
      {busy_o, pass_q} <= {valid_i, pass_i};
      {column_q, i_q, j_q} <= {first_column, Bits'(0), first_column};
      {lowest_j_q, is_last_column_q} <= {lowest_j, 1'b0};
    end else if (ends_column) begin
      column_q <= next_column;
      {i_q, j_q} <= next_column > Top ? {next_column - Top, Top} : {Bits'(0), next_column};
      is_last_column_q <= next_column == last_column;
    end else if (!has_second) begin
      {i_q, j_q} <= {i_q + 1'b1, j_q - 1'b1};
    end
    if (!rst_ni) busy_o <= 1'b0;
  end

  assign term_o.ends_column = ends_column || !busy_o;
  assign term_o.ends_pass = ready_o;
  assign term_o.doubles = pass_q.doubles || (pass_q.squares && i_q != j_q);
  assign term_o.subtracts = pass_q.subtracts && is_second_q == pass_q.pairs;
  assign term_o.negates = pass_q.negates;
  assign term_o.omits = pass_q.omits;
  assign term_o.i = i_q[IndexBits-1:0];
  assign term_o.j = j_q[IndexBits-1:0];
  assign term_o.column = column_q;
  assign term_o.result = busy_o ? pass_q.result : Zero;
  assign term_o.w = pass_q.w;
  assign term_o.z = pass_q.z;
  assign term_o.x = pass_q.x ^ ffm2_compact_pkg::NameBits'(is_second_q);
  assign term_o.y = multiplies ? pass_q.y ^ ffm2_compact_pkg::NameBits'(is_second_q) : Zero;
endmodule
