// Takes the whole AXI block through sessions as docs/links.md describes them. One stores a program
// that squares, the next computes x^2 + x for x = 3 + 2i, and after a reset the program is gone.
module axi_block_bench (
    input logic clk_i
);
  localparam int E = (ffm2_prime_pkg::Bits + 31) / 32;
  localparam logic [14:0] ResetsBlock = 15'h7C;  // an address that the block ignores

  typedef struct packed {
    logic        writes;   // or else reads until it sees the value
    logic [14:0] address;
    logic [31:0] value;
  } access_t;

  access_t script[128];
  int steps, commands;

  function automatic void add(logic writes, logic [14:0] address, logic [31:0] value);
    script[steps] = {writes, address, value};
    steps++;
  endfunction

  function automatic void open_session(int session);
    add(1'b1, 15'h44, 0);
    add(1'b1, 15'h40, session);
    add(1'b0, 15'h08, session);
    commands = 0;
  endfunction

  function automatic void send(logic [23:0] operands, logic [7:0] low_byte);
    add(1'b1, 15'h4000 + 15'(4 * commands), {operands, low_byte});
    commands++;
  endfunction

  function automatic void await_replies(int count);
    add(1'b1, 15'h44, commands);
    add(1'b0, 15'h10, count);
  endfunction

  function automatic void expect_image_length(int words);
    send('0, ffm2_command_pkg::OpDescribe);
    send('0, ffm2_command_pkg::OpIdentify);
    await_replies(ffm2_command_pkg::IdentityWords);
    add(1'b0, 15'h1000, ffm2_command_pkg::RunnerMagic);
    add(1'b0, 15'h100C, words);
  endfunction

  initial begin
    steps = 0;
    open_session(77);
    send(24'd2, ffm2_command_pkg::OpInstall);
    send(24'h010102, ffm2_command_pkg::OpSqr);
    send('0, ffm2_command_pkg::OpReturn);
    for (int k = 1; k <= ffm2_command_pkg::DigestWords; k++) send('0, 8'(k));
    send(24'h613B1A, 8'h1A);  // zlib's CRC of those six words
    expect_image_length(2);

    open_session(78);
    send(24'h000001, ffm2_command_pkg::OpLoad);
    for (int k = 0; k < 2 * E; k++) send('0, k == 0 ? 8'd3 : k == E ? 8'd2 : 8'd0);
    send('0, ffm2_command_pkg::OpRun);
    send(24'h010202, ffm2_command_pkg::OpAdd);
    send(24'h000200, ffm2_command_pkg::OpStore);
    await_replies(2 * E);
    add(1'b0, 15'h1000, 8);
    add(1'b0, 15'h1000 + 15'(4 * E), 14);

    add(1'b1, ResetsBlock, 0);
    open_session(79);
    expect_image_length(0);
  end

  int cycle = 0, step = 0;
  logic asking = 1'b0, waiting = 1'b0, resetting = 1'b0;
  logic awready, wready, bvalid, arready, rvalid, idle;
  logic [1:0] bresp, rresp;
  logic [31:0] rdata;
  access_t access;

  assign access = script[step];

  ffm2_axi_wrapper u_block (
      .s_axi_aclk   (clk_i),
      .s_axi_aresetn(cycle > 1 && !resetting),
      .s_axi_awvalid(asking && access.writes),
      .s_axi_awready(awready),
      .s_axi_awaddr (access.address),
      .s_axi_wvalid (asking && access.writes),
      .s_axi_wready (wready),
      .s_axi_wdata  (access.value),
      .s_axi_wstrb  ('1),
      .s_axi_bvalid (bvalid),
      .s_axi_bready (1'b1),
      .s_axi_bresp  (bresp),
      .s_axi_arvalid(asking && !access.writes),
      .s_axi_arready(arready),
      .s_axi_araddr (access.address),
      .s_axi_rvalid (rvalid),
      .s_axi_rready (1'b1),
      .s_axi_rdata  (rdata),
      .s_axi_rresp  (rresp),
      .idle_o       (idle)
  );

  always_ff @(posedge clk_i) begin
    cycle <= cycle + 1;
    if (cycle > 1 && !asking && !waiting && step < steps) asking <= 1'b1;
    if (asking && (access.writes ? awready && wready : arready)) {asking, waiting} <= 2'b01;
    resetting <= waiting && bvalid && access.address == ResetsBlock;
    if (waiting && (bvalid || rvalid)) begin
      waiting <= 1'b0;
      if (bvalid ? bresp == '0 : rresp == '0 && rdata == access.value) step <= step + 1;
    end
    if (step == steps && idle) $finish;
    if (cycle == 30000) $fatal(1, "stuck at step %0d; last read %x", step, rdata);
  end
endmodule
