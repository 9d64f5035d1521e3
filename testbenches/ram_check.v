// Takes a RAM through a script of steps, and checks each answer and each error that it reports.
//
// On every clock it also checks for X, that answers come at the stated latency, and that a ready is
// low only after a reset, after a byte write, or for the other side's turn at a single port.

{% include "rtl/hdl/prologue.v" %}

module {{ c.name }}_ram_check #(
  parameter ADDR_W = 1,
  parameter DATA_W = 1,
  parameter WORD_W = 1,
  parameter BYTES = 1,
  parameter WORDS = 2,
  parameter LATENCY = 3,
  parameter HOLD = 4,  // The clocks for which a byte write keeps the readies low.
  parameter ONE_PORT = 1'b0,
  parameter CAN_STORE = 1'b1,  // If not, the script ends at its first STORE.
{% include "../testbenches/parameters.v" %}
) (
  output reg clk,
  output reg reset,
  output reg wr_valid,
  input wire wr_ready,
  output reg [ADDR_W-1:0] wr_addr,
  output reg [DATA_W-1:0] wr_data,
  output reg [BYTES-1:0] wr_strb,
  output reg rd_valid,
  input wire rd_ready,
  output reg [ADDR_W-1:0] rd_addr,
  output reg scrub,
  output reg store,  // Puts `word` into the array at wr_addr.
  output reg [WORD_W-1:0] word,
  input wire q_valid,
  input wire [DATA_W-1:0] q_data,
  input wire q_corrected,
  input wire q_uncorrectable,
  input wire error_valid,
  input wire [ADDR_W-1:0] error_addr,
  input wire error_fatal,
  output reg done,
  output reg failed
);
  // A step offers its accesses until they are taken; waits until nothing is in flight; stores a
  // word; scrubs until an error is reported; or gives a reset in the middle of its accesses.
  localparam [2:0] ACCESS = 0, DRAIN = 1, STORE = 2, SCRUB_TO_ERROR = 3, RESET = 4;

  // What happens in a clock, with zeros for all that means nothing.
  wire [EXPECTED_BITS-1:0] actual = {
    q_valid, q_valid && q_uncorrectable, q_valid && q_corrected, error_valid, error_valid && error_fatal,
    error_valid ? error_addr : {ADDR_W{1'b0} }, q_valid && !q_uncorrectable ? q_data : {DATA_W{1'b0} }
  };

{% include "../testbenches/vectors.v" %}

  reg [2:0] action;
  reg [LATENCY-1:0] reads;  // The reads of the last clocks.
  reg filling;
  reg racing;  // The scrubber runs beside the accesses, so errors may be reported at any time.
  reg dropping;  // A reset is coming, so what is in flight is not in the vectors.
  reg wants_write, wants_read, wants_scrub, wrote, has_read, reported, write_waited, read_waited;
  integer at, received, held, waited, resets;

  task check_readies;
    begin
      if (filling && (wr_ready || rd_ready)) begin
        if (waited < WORDS) fail("it is ready before it can be filled", received);
        filling = 1'b0;
      end
      if (held > 0 && (wr_ready || rd_ready)) fail("it is ready during a byte write", received);
      if (!filling && held == 0) begin
        if (!(ONE_PORT && rd_valid) && !wr_ready || !(ONE_PORT && wr_valid) && !rd_ready) fail("a ready is low for no reason", received);
        if (ONE_PORT && wr_valid && rd_valid && wr_ready == rd_ready) fail("not just one access is taken", received);
        if (write_waited && !wrote || read_waited && !has_read) fail("an access lost its turn", received);
        {write_waited, read_waited} = {wr_valid && !wr_ready, rd_valid && !rd_ready};
      end
      held = wrote && !(&wr_strb) ? HOLD : held > 0 ? held - 1 : 0;
    end
  endtask

  // One clock, with a look at the ports just before its edge.
  task tick;
    begin
      #3 {wrote, has_read, reported} = {wr_valid && wr_ready, rd_valid && rd_ready, error_valid};
      if (^{wr_ready, rd_ready, q_valid, error_valid} === 1'bx) fail("a ready or a valid is X", received);
      if (q_valid != reads[LATENCY-1]) fail("the latency is not as stated", received);
      check_readies;
      if (!dropping && (q_valid || error_valid && !racing)) begin
        if (received == EXPECTED_ROWS) fail("something came after the last event", received);
        else compare(received);
        received = received + 1;
      end
      reads = {reads[LATENCY-2:0], has_read};
      waited = waited + 1;
      if (waited > (scrub && !racing ? LATENCY + 2 : 1) * WORDS + 8 * HOLD) fail("timed out", received);
      #1 clk = 1'b1;
      #5 clk = 1'b0;
      #1 {wr_valid, rd_valid} = {wr_valid && !wrote, rd_valid && !has_read};
    end
  endtask

  task drain;
    begin
      while (!failed && (filling || held > 0)) tick;
      repeat (2 * HOLD) tick;
      racing = 1'b0;
    end
  endtask

  task restart;
    begin
      reset = 1'b1;
      #3 if (wr_ready !== 1'b0 || rd_ready !== 1'b0) fail("a ready is not low during a reset", received);
      #1 clk = 1'b1;
      #5 clk = 1'b0;
      #1 {reset, wr_valid, rd_valid, dropping, write_waited, read_waited} = 6'd0;
      {filling, reads} = {1'b1, {LATENCY{1'b0} } };
      {held, waited} = 64'd0;
    end
  endtask

  task run_step;
    begin
      waited = 0;
      scrub = 1'b0;
      if (action != ACCESS && action != SCRUB_TO_ERROR && at > 0) drain;
      case (action)
        ACCESS: begin
          {scrub, wr_valid, rd_valid} = {wants_scrub, wants_write, wants_read};
          racing = racing || scrub;
          tick;
          while (!failed && (wr_valid || rd_valid)) tick;
        end
        STORE: begin
          store = 1'b1;
          tick;
          store = 1'b0;
        end
        SCRUB_TO_ERROR: begin
          drain;
          {scrub, reported} = 2'b10;
          while (!failed && !reported) tick;
        end
        RESET: begin
          {dropping, wr_valid, rd_valid} = {3{at > 0} };
          if (at > 0) repeat (1 + (resets + at) % HOLD) tick;
          resets = resets + 1;
          restart;
        end
        default: ;
      endcase
    end
  endtask

  initial begin
    {clk, reset, wr_valid, rd_valid, scrub, store, racing} = 7'd0;
    {received, resets} = 64'd0;
    load;
    #1 for (at = 0; at < GIVEN_ROWS && !failed && !done; at = at + 1) begin
      {action, wants_scrub, wants_write, wants_read, wr_addr, rd_addr, wr_strb, wr_data, word} = given_rows[at][GIVEN_BITS-1:0];
      if (action == STORE && !CAN_STORE) begin
        drain;
        if (!failed) $display("PASS %0s: the first %0d steps", NAME, at);
        done = 1'b1;
      end else begin
        run_step;
      end
    end
    if (!done && received != EXPECTED_ROWS) fail("an answer or an error is missing", received);
    if (!done) $display("PASS %0s: %0d steps, with hazards, faults and resets", NAME, GIVEN_ROWS);
    done = 1'b1;
  end
endmodule

{% include "rtl/hdl/epilogue.v" %}
