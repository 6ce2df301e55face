// Takes the whole AXI block through a session as docs/fpga.md describes it: (3 + 2i)^2 = 5 + 12i.
module axi_block_bench (
    input logic clk_i
);
  localparam int E = (ffm2_prime_pkg::Bits + 31) / 32;
  localparam int Commands = 2 * E + 3;
  localparam int Steps = Commands + 6;

  typedef struct packed {
    logic        writes;   // or else reads until it sees the value
    logic [14:0] address;
    logic [31:0] value;
  } access_t;

  function automatic logic [31:0] command(int k);
    case (k)
      0: return {24'h000001, ffm2_command_pkg::OpLoad};
      1: return 3;
      1 + E: return 2;
      Commands - 2: return {24'h010102, ffm2_command_pkg::OpSqr};
      Commands - 1: return {24'h000200, ffm2_command_pkg::OpStore};
      default: return 0;
    endcase
  endfunction

  function automatic access_t script(int k);
    case (k)
      0: return {1'b1, 15'h40, 32'd77};
      1: return {1'b0, 15'h08, 32'd77};
      Steps - 4: return {1'b1, 15'h44, 32'(Commands)};
      Steps - 3: return {1'b0, 15'h10, 32'(2 * E)};
      Steps - 2: return {1'b0, 15'h1000, 32'd5};
      Steps - 1: return {1'b0, 15'h1000 + 15'(4 * E), 32'd12};
      default: return {1'b1, 15'h4000 + 15'(4 * (k - 2)), command(k - 2)};
    endcase
  endfunction

  int cycle = 0, step = 0;
  logic asking = 1'b0, waiting = 1'b0;
  logic awready, wready, bvalid, arready, rvalid, idle;
  logic [1:0] bresp, rresp;
  logic [31:0] rdata;
  access_t access;

  assign access = script(step);

  ffm2_axi_wrapper u_block (
      .s_axi_aclk   (clk_i),
      .s_axi_aresetn(cycle > 1),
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
    if (cycle > 1 && !asking && !waiting && step < Steps) asking <= 1'b1;
    if (asking && (access.writes ? awready && wready : arready)) {asking, waiting} <= 2'b01;
    if (waiting && (bvalid || rvalid)) begin
      waiting <= 1'b0;
      if (bvalid ? bresp == '0 : rresp == '0 && rdata == access.value) step <= step + 1;
    end
    if (step == Steps && idle) $finish;
    if (cycle == 10000) $fatal(1, "stuck at step %0d; last read %x", step, rdata);
  end
endmodule
