// Holds an image: programs and their constants. Only a whole image with the right checksum can be
// read. From the start of an INSTALL until then, and beyond the image's end, every word reads 0.
module ffm2_image_memory #(
    parameter int Words = 1024
) (
    input logic clk_i,
    input logic rst_ni,  // forgets the image

    // An INSTALL: the command, then the image, its digest and the CRC of both. It may break off.
    input  logic        start_i,
    input  logic        valid_i,
    input  logic [31:0] word_i,
    output logic        last_o,   // this valid word is the CRC

    output logic [                                23:0] length_o,  // 0 without an image
    output logic [32*ffm2_command_pkg::DigestWords-1:0] digest_o,  // valid with one

    input  logic [23:0] address_i,
    output logic [31:0] word_o      // two cycles after its address
);

  if (Words < 2 || Words >= 2 ** 24) begin : g_bad_size
    $error("ffm2: ProgramWords must be from 2 to 2^24 - 1");
  end

  localparam int AddressBits = $clog2(Words);
  localparam int TrailerWords = ffm2_command_pkg::DigestWords + 1;

  logic [24:0] left_q;
  logic [23:0] promised_q;
  logic [31:0] crc_q, crc_d, write_word_q, read_word_q;
  logic [AddressBits-1:0] write_address_q;
  logic fits, write_q, inside_q;

  ffm2_crc32 #(
      .Bits(32)
  ) u_crc (
      .crc_i (crc_q),
      .data_i(word_i),
      .crc_o (crc_d)
  );

  assign fits   = promised_q <= 24'(Words);
  assign last_o = valid_i && left_q == 25'd1;

  always_ff @(posedge clk_i) begin
    write_q <= valid_i && fits && left_q > 25'(TrailerWords);
    if (write_q) write_address_q <= write_address_q + 1'b1;
    if (valid_i) begin
      left_q <= left_q - 1'b1;
      crc_q <= crc_d;
      write_word_q <= word_i;
      if (!last_o) digest_o <= {word_i, digest_o[32*ffm2_command_pkg::DigestWords-1:32]};
    end
    if (last_o && fits && word_i == ~crc_q) length_o <= promised_q;
    if (start_i) begin
      promised_q <= word_i[31:8];
      left_q <= 25'(word_i[31:8]) + 25'(TrailerWords);
      crc_q <= '1;
      write_address_q <= '0;
    end
    if (start_i || !rst_ni) length_o <= '0;
    // An INSTALL that is under way comes to nothing.
    if (!rst_ni) promised_q <= '0;
  end

  // What is read during an INSTALL is thrown away.
  (* no_rw_check *) logic [31:0] words_q[Words];

  always_ff @(posedge clk_i) begin
    if (write_q) words_q[write_address_q] <= write_word_q;
    read_word_q <= words_q[address_i[AddressBits-1:0]];
    inside_q <= address_i < length_o;
    word_o <= inside_q ? read_word_q : '0;
  end

`ifndef SYNTHESIS
  logic [24:0] written_q;  // since the INSTALL; unlike the address, it does not wrap

  always_ff @(posedge clk_i) begin
    if (start_i || !rst_ni) written_q <= '0;
    else if (write_q) written_q <= written_q + 1'b1;

    if (rst_ni) begin
      image_fits : assert (length_o <= 24'(Words));
      writes_fit : assert (!write_q || promised_q <= 24'(Words));
      if (promised_q != '0 && fits) begin
        writes_in_bounds : assert (!write_q || written_q < 25'(promised_q));
        writes_in_order : assert (write_address_q == AddressBits'(written_q));
        every_word_written :
        assert (26'(written_q) + 26'(write_q) + (left_q > 25'(TrailerWords) ?
                26'(left_q) - 26'(TrailerWords) : '0) == 26'(promised_q));
      end
      if ($past(rst_ni && address_i >= length_o, 2) && $past(rst_ni)) begin
        zeros_beyond_the_image : assert (word_o == '0);
      end
    end
  end
`endif

endmodule
