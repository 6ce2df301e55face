// A memory that may fill a chip. It is cut into banks, each with registers of its own on either
// side, so that no cycle holds both a block RAM and a long wire.
module ffm2_banked_ram #(
    parameter int Words = 1024
) (
    input  logic                     clk_i,
    input  logic [$clog2(Words)-1:0] address_i,
    input  logic                     write_i,
    input  logic [             31:0] word_i,
    output logic [             31:0] word_o      // three cycles after an address that is not written
);

  localparam int AddressBits = $clog2(Words);
  // Sixteen block RAMs of 32 Kibit. The plain form has one bank.
  localparam int BankBits = ffm2_core_pkg::Plain || AddressBits < 14 ? AddressBits : 14;
  localparam int Banks = (Words + 2 ** BankBits - 1) / 2 ** BankBits;

  logic [32*Banks-1:0] answers;  // 0 from all banks but one
  logic [31:0] word_q;

  always_ff @(posedge clk_i) word_q <= word_i;

  for (genvar i = 0; i < Banks; i++) begin : g_bank
    localparam int Left = Words - i * 2 ** BankBits;
    localparam int Size = Left > 2 ** BankBits ? 2 ** BankBits : Left < 2 ? 2 : Left;
    localparam int Bits = $clog2(Size);

    (* no_rw_check *) logic [31:0] words_q[Size];
    logic [31:0] read_q, answer_q;
    logic [Bits-1:0] address;
    logic [2:1] is_chosen_q;
    logic is_chosen, writes_q;

    assign is_chosen = address_i >> BankBits == AddressBits'(i);
    assign answers[32*i+:32] = answer_q;

    ffm2_copy #(.Width(Bits)) u_address (.clk_i, .d_i(address_i[Bits-1:0]), .q_o(address));

    always_ff @(posedge clk_i) begin
      is_chosen_q <= {is_chosen_q[1], is_chosen};
      writes_q <= write_i && is_chosen;
      if (writes_q) words_q[address] <= word_q;
      read_q   <= words_q[address];
      answer_q <= is_chosen_q[2] ? read_q : '0;
    end
  end

  always_comb begin
    word_o = '0;
    for (int i = 0; i < Banks; i++) word_o = word_o | answers[32*i+:32];
  end

endmodule
