// A first-in, first-out queue that maps to distributed RAM. Its user watches the count: pushing
// when full and popping when empty are not allowed, unless both happen at once.
module ffm2_queue #(
    parameter int Width = 1,
    parameter int DepthBits = 2
) (
    input  logic               clk_i,
    input  logic               rst_ni,
    input  logic               push_i,
    input  logic [  Width-1:0] data_i,
    input  logic               pop_i,
    output logic [  Width-1:0] data_o,
    output logic [DepthBits:0] count_o
);
  localparam int Digit = ffm2_core_pkg::Digit;
  localparam int Digits = (Width + Digit - 1) / Digit;

  logic [DepthBits:0] head_d, head_q, tail_d, tail_q;
  logic [Digits*DepthBits-1:0] heads, tails;

  assign head_d  = rst_ni ? head_q + (DepthBits + 1)'(pop_i) : '0;
  assign tail_d  = rst_ni ? tail_q + (DepthBits + 1)'(push_i) : '0;
  assign count_o = tail_q - head_q;

  always_ff @(posedge clk_i) {head_q, tail_q} <= {head_d, tail_d};

  if (Digits == 1) begin : g_narrow
    assign {heads, tails} = {head_q[DepthBits-1:0], tail_q[DepthBits-1:0]};
  end else begin : g_wide
    ffm2_copies #(.Width(DepthBits), .Count(Digits)) u_heads (
        .clk_i,
        .d_i(head_d[DepthBits-1:0]),
        .q_o(heads)
    );

    ffm2_copies #(.Width(DepthBits), .Count(Digits)) u_tails (
        .clk_i,
        .d_i(tail_d[DepthBits-1:0]),
        .q_o(tails)
    );
  end

  for (genvar i = 0; i < Digits; i++) begin : g_digit
    localparam int Size = i < Digits - 1 ? Digit : Width - i * Digit;

    (* ram_style = "distributed" *) logic [Size-1:0] entries_q[2**DepthBits];

    assign data_o[i*Digit+:Size] = entries_q[heads[i*DepthBits+:DepthBits]];

    always_ff @(posedge clk_i) begin
      if (push_i) entries_q[tails[i*DepthBits+:DepthBits]] <= data_i[i*Digit+:Size];
    end
  end

`ifndef SYNTHESIS
  // One entry at a time is watched on its way through. A proof may pick any.
`ifdef FORMAL
  (* anyseq *) logic picks;
  // For lemmas about all that a queue holds.
  logic [2**DepthBits*Width-1:0] entries;
  logic [2**DepthBits-1:0] is_held;

  for (genvar i = 0; i < 2 ** DepthBits; i++) begin : g_entry
    assign entries[i*Width+:Width] = g_digit[0].entries_q[i];
    assign is_held[i] = {1'b0, DepthBits'(i) - head_q[DepthBits-1:0]} < count_o;
  end
`else
  localparam logic picks = 1'b1;
`endif
  localparam int FirstDigit = Digits > 1 ? Digit : Width;

  logic watching_q;
  logic [Width-1:0] watched_q;
  logic [DepthBits:0] ahead_q;  // of it in the queue

  always_ff @(posedge clk_i) begin
    if (!rst_ni || watching_q && pop_i && ahead_q == '0) begin
      {watching_q, watched_q, ahead_q} <= '0;
    end else if (watching_q) begin
      ahead_q <= ahead_q - (DepthBits + 1)'(pop_i);
    end else if (picks && push_i && !(pop_i && count_o == '0)) begin
      {watching_q, watched_q, ahead_q} <= {1'b1, data_i, count_o - (DepthBits + 1)'(pop_i)};
    end

    if (rst_ni) begin
      no_overflow : assert (!push_i || pop_i || !count_o[DepthBits]);
      no_underflow : assert (!pop_i || push_i || count_o != '0);
      count_in_range : assert (count_o <= (DepthBits + 1)'(2 ** DepthBits));
      if (watching_q) begin
        entry_kept :
        assert (ahead_q < count_o &&
                g_digit[0].entries_q[DepthBits'(head_q+ahead_q)] == watched_q[FirstDigit-1:0]);
        first_in_first_out : assert (ahead_q != '0 || data_o == watched_q);
      end
    end
  end
`endif

endmodule
