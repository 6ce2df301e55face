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
    output logic [31:0] word_o      // four cycles after its address
);

  if (Words < 2 || Words >= 2 ** 24) begin : g_bad_size
    $error("ffm2: ProgramWords must be from 2 to 2^24 - 1");
  end

  localparam int AddressBits = $clog2(Words);
  localparam int TrailerWords = ffm2_command_pkg::DigestWords + 1;

  logic [24:0] left_q;
  logic [23:0] promised_q;
  logic [31:0] crc_q, crc_d, write_word_q;
  logic [AddressBits-1:0] write_address_q;
  logic fits_q, in_image_q, at_crc_q, write_q;

  ffm2_crc32 #(
      .Bits(32)
  ) u_crc (
      .crc_i (crc_q),
      .data_i(word_i),
      .crc_o (crc_d)
  );

  assign last_o = valid_i && at_crc_q;

  always_ff @(posedge clk_i) begin
    write_q <= valid_i && fits_q && in_image_q;
    if (write_q) write_address_q <= write_address_q + 1'b1;
    if (valid_i) begin
      left_q <= left_q - 1'b1;
      if (left_q == 25'(TrailerWords + 1)) in_image_q <= 1'b0;
      at_crc_q <= left_q == 25'd2;
      crc_q <= crc_d;
      write_word_q <= word_i;
      if (!at_crc_q) digest_o <= {word_i, digest_o[32*ffm2_command_pkg::DigestWords-1:32]};
    end
    if (last_o && fits_q && word_i == ~crc_q) length_o <= promised_q;
    if (start_i) begin
      promised_q <= word_i[31:8];
      left_q <= 25'(word_i[31:8]) + 25'(TrailerWords);
      fits_q <= word_i[31:8] <= 24'(Words);
      in_image_q <= word_i[31:8] != '0;
      at_crc_q <= 1'b0;
      crc_q <= '1;
      write_address_q <= '0;
    end
    if (start_i || !rst_ni) length_o <= '0;
    // An INSTALL that is under way comes to nothing.
    if (!rst_ni) {fits_q, write_q} <= '0;
  end

  logic [AddressBits-1:0] address;
  logic [31:0] stored_word;
  logic [3:1] inside_q;  // bit k: so was the address k cycles ago

  // What is read during an INSTALL is thrown away.
  assign address = write_q ? write_address_q : address_i[AddressBits-1:0];

  ffm2_banked_ram #(
      .Words(Words)
  ) u_ram (
      .clk_i,
      .address_i(address),
      .write_i  (write_q),
      .word_i   (write_word_q),
      .word_o   (stored_word)
  );

  always_ff @(posedge clk_i) begin
    inside_q <= {inside_q[2:1], address_i < length_o};
    word_o   <= inside_q[3] ? stored_word : '0;
  end

`ifndef SYNTHESIS
  logic [24:0] written_q;  // since the INSTALL; unlike the address, it does not wrap
  logic [4:1] beyond_q;  // bit k: so was the address k cycles ago

  always_ff @(posedge clk_i) begin
    beyond_q <= rst_ni ? {beyond_q[3:1], address_i >= length_o} : '0;
    if (start_i || !rst_ni) written_q <= '0;
    else if (write_q) written_q <= written_q + 1'b1;

    if (rst_ni) begin
      image_fits : assert (length_o <= 24'(Words));
      writes_fit : assert (!write_q || fits_q);
      if (fits_q) begin
        promise_fits : assert (promised_q <= 24'(Words));
        knows_its_place :
        assert (in_image_q == (left_q > 25'(TrailerWords)) && at_crc_q == (left_q == 25'd1));
        writes_in_bounds : assert (!write_q || written_q < 25'(promised_q));
        writes_in_order : assert (write_address_q == AddressBits'(written_q));
        every_word_written :
        assert (26'(written_q) + 26'(write_q) + (left_q > 25'(TrailerWords) ?
                26'(left_q) - 26'(TrailerWords) : '0) == 26'(promised_q));
      end
      zeros_beyond_the_image : assert (!beyond_q[4] || word_o == '0);
    end
  end
`endif

endmodule
