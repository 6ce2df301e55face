// Holds a pass back until it cannot read a word that is still on its way to memory. It looks only
// at names, never at values.
//
// A pass reads word k at least k cycles after it starts. Word k of a result is written at most k
// cycles after the point that is given below for word 0, so it is enough to wait for that.
module ffm2_compact_interlock #(
    parameter int N = 4,  // words in a number, and the fewest terms in a pass
    localparam int NameBits = ffm2_compact_pkg::NameBits
) (
    input  logic                clk_i,
    input  logic                valid_i,   // a pass waits, with these operands
    input  logic [NameBits-1:0] w_i,
    input  logic [NameBits-1:0] z_i,
    input  logic [NameBits-1:0] x_i,
    input  logic [NameBits-1:0] y_i,
    input  logic                pairs_i,   // it reads both parts of x and y
    output logic                clear_o,   // the pass that waited a cycle ago may start
    input  logic                issues_i,  // a term leaves the scanner, with this result
    input  logic [NameBits-1:0] result_i,
    output logic                busy_o     // a word has yet to be written
);
  // The stage of a pass's last term from which word 0 of its result may be named.
  localparam int RegisterReady = ffm2_compact_pkg::StageWrite;
  localparam int WorkReady = ffm2_compact_pkg::StageWord - (N - 1);
  // From the comparison here to naming the operand.
  localparam int FactorLead = 2;
  localparam int AddendLead = 2 + ffm2_compact_pkg::StageAddends - ffm2_compact_pkg::ReadCycles;

  localparam int Stages = RegisterReady - FactorLead;
  localparam int BusyStages = RegisterReady + N;

  logic [BusyStages-1:0] issued;
  logic [BusyStages-1:1] issued_q;
  logic [Stages*NameBits-1:0] results;
  logic [Stages*NameBits-1:NameBits] results_q;
  logic [Stages-1:0] conflicts;

  assign issued  = {issued_q, issues_i};
  assign results = {results_q, result_i};

  // A pass fills N stages or more, so every Nth stage before the limit shows them all.
  function automatic logic watches(int stage, int limit);
    watches = stage == 0 || (stage < limit && (limit - 1 - stage) % N == 0);
  endfunction

  for (genvar k = 0; k < Stages; k++) begin : g_stage
    logic [NameBits-1:0] result, ignored;
    logic is_work, is_factor, is_addend;

    assign result = results[k*NameBits+:NameBits];
    assign ignored = NameBits'(pairs_i);
    assign is_work = result[NameBits-1];
    assign is_factor = ((result ^ x_i) & ~ignored) == '0 || ((result ^ y_i) & ~ignored) == '0;
    assign is_addend = result == w_i || result == z_i;
    assign conflicts[k] = issued[k] && (
        (is_factor && (is_work ? watches(k, WorkReady - FactorLead) :
                                 watches(k, RegisterReady - FactorLead))) ||
        (is_addend && (is_work ? watches(k, WorkReady - AddendLead) :
                                 watches(k, RegisterReady - AddendLead))));
  end

  always_ff @(posedge clk_i) begin
    issued_q <= issued[BusyStages-2:0];
    results_q <= results[(Stages-1)*NameBits-1:0];
    clear_o <= valid_i && conflicts == '0;
    busy_o <= issued != '0;
  end
endmodule
