// Drives a streaming module and checks its output, in two passes over the same vectors.
//
// The first pass offers a beat on every clock and never stalls the output. It checks the module's
// latency and throughput. The second pass adds random stalls, and resets at random moments. After a
// reset it sends the unfinished blocks again. Both passes fail on a wrong value, an X, an output
// that changes while it is stalled, an extra beat or a hang.

{% include "rtl/hdl/prologue.v" %}

module {{ c.name }}_stream_check #(
  parameter LATENCY = 1,
  parameter BLOCKS = 1,
  parameter EXACT_LATENCY = 1'b1,  // If 0, LATENCY is only an upper limit.
  parameter STEADY_ROWS = 0,  // In the first pass, the first STEADY_ROWS input beats may
  parameter STEADY_WAITS = 0,  // wait for tready for at most STEADY_WAITS clocks in all.
  parameter GAPLESS = 1'b0,  // If 1, the output must have no gap in the first pass.
  parameter READY_IN_RESET = 1'b0,  // If 1, s_axis_tready may be high during a reset.
  parameter LOCKS = 0,  // How often `locked` must rise in the first pass. It must end low.
  parameter SINK_STALLS = 1'b1,  // If 0, the module has no m_axis_tready.
{%- if c.spec.hardware.ports.status %}
  parameter [63:0] CHANNEL = 64'd0,  // What a Viterbi decoder's `bits` and `bit_errors` must show at the end.
{%- endif %}
  parameter [31:0] SEED = 32'd1,
{% include "../testbenches/parameters.v" %}
) (
  output reg clk,
  output reg reset,
  output reg [GIVEN_BITS-1:0] given,
  output reg s_valid,
  input wire s_ready,
  input wire [EXPECTED_BITS-1:0] actual,
  input wire m_valid,
  output reg m_ready,
  input wire locked,
{%- if c.spec.hardware.ports.status %}
  output reg clear,
  input wire [63:0] channel,
{%- endif %}
  output reg done,
  output reg failed
);
{% include "../testbenches/vectors.v" %}

  // SPAN is roughly the clocks that one block takes. PATIENCE clocks with no beat count as a hang.
  localparam SPAN = LATENCY + (GIVEN_ROWS + EXPECTED_ROWS) / BLOCKS / 2 + 4;
  localparam PATIENCE = 2 * SPAN + 300;

  reg [31:0] random;
  reg rough;  // High in the second pass.
  reg held, taken, was_locked;
  reg [EXPECTED_BITS-1:0] held_beat;
  integer sent, received;  // The next row of each vector file.
  integer first_sent, first_received;  // The rows at which the oldest unfinished block starts.
  integer resets_given;
  integer clock, start_clock, quiet, resets, reset_clock, spell, source_mood, sink_mood, waits, locks;

{% include "../testbenches/roll.v" %}

  // Looks at the ports just before a rising edge.
  task observe;
    begin
      quiet = quiet + 1;
      taken = s_valid && s_ready;
      if (^{s_ready, m_valid, locked} === 1'bx) fail("m_axis_tvalid, s_axis_tready or locked is X", received);
      if (locked && !was_locked) locks = locks + 1;
      was_locked = locked;
      if (held && (!m_valid || actual !== held_beat)) fail("the output changed while m_axis_tready was low", received);
      if (!rough && sent < STEADY_ROWS && s_valid && !s_ready) waits = waits + 1;
      if (waits > STEADY_WAITS) fail("s_axis_tready was low for too many clocks at full rate", received);
      if (!rough && GAPLESS && !m_valid && received > 0 && received < EXPECTED_ROWS) begin
        fail("the output has a gap at full rate", received);
      end
      if (taken) begin
        if (sent == 0) start_clock = clock;
        sent = sent + 1;
        quiet = 0;
      end
      if (m_valid && received == EXPECTED_ROWS) begin
        fail("the module output more beats than expected", received);
      end else if (m_valid && m_ready) begin
        if (!rough && received == 0 && (EXACT_LATENCY ? clock - start_clock != LATENCY : clock - start_clock > LATENCY)) begin
          fail("the latency is not the one that the datasheet states", 0);
        end
        compare(received);
        received = received + 1;
        quiet = 0;
        if (received < EXPECTED_ROWS && expected_rows[received][EXPECTED_TOP]) begin
          first_received = received;
          first_sent = first_sent + 1;
          while (!given_rows[first_sent][GIVEN_TOP]) first_sent = first_sent + 1;
        end
      end
      held = m_valid && !m_ready;
      held_beat = actual;
      if (quiet > PATIENCE) fail("timed out, because no beat went in or came out", received);
    end
  endtask

  // Sets the inputs for the next clock. The source and the sink each keep a random "mood" for
  // `spell` clocks. Moods 0 and 1 never stall, 2 and 3 stall one clock in four, and 4 stalls three
  // in four. In mood 5 the source pauses, and the sink waits for tvalid before it raises tready.
  task drive;
    begin
      roll;
      if (spell == 0) begin
        spell = 1 + {26'd0, random[5:0]};
        source_mood = rough ? {24'd0, random[15:8]} % 6 : 0;
        sink_mood = rough && SINK_STALLS ? {24'd0, random[23:16]} % 6 : 0;
        if (source_mood == 5 || quiet > 64) spell = spell / 4 + 1;
        if (quiet > 64) {source_mood, sink_mood} = 64'd0;
      end
      spell = spell - 1;
      m_ready = sink_mood < 2 || (sink_mood < 4 ? |random[25:24] : sink_mood == 4 ? &random[25:24] : held);
      if (taken || !s_valid) begin
        s_valid = sent < GIVEN_ROWS && (source_mood < 2 || (source_mood < 4 ? |random[27:26] : source_mood == 4 && &random[27:26]));
        given = s_valid ? given_rows[sent][GIVEN_BITS-1:0] : ~given_rows[clock % GIVEN_ROWS][GIVEN_BITS-1:0];
      end
    end
  endtask

  // One clock of reset, which drops all data inside the module.
  task restart;
    begin
      reset = 1'b1;
      #3 if (!READY_IN_RESET && s_ready !== 1'b0) fail("s_axis_tready is not low during a reset", received);
      #1 clk = 1'b1;
      #5 clk = 1'b0;
      #1 reset = 1'b0;
      {s_valid, held, taken, was_locked} = 4'b0000;
      sent = first_sent;
      received = first_received;
      quiet = 0;
      roll;
      reset_clock = clock + 2 + {1'b0, random[30:0]} % (resets % 2 == 0 ? 2 * SPAN : SPAN + 8 * GIVEN_ROWS / (resets + 8));
    end
  endtask

  // With +progress, prints the blocks done in both passes, about a hundred times in each.
  integer next_report;
  task report;
    if (received >= next_report) begin
      next_report = received + EXPECTED_ROWS / 100 + 1;
      if ($test$plusargs("progress")) begin
        $display("PROGRESS %0s %0d %0d", NAME, $rtoi(BLOCKS * (1.0 * received / EXPECTED_ROWS + rough)), 2 * BLOCKS);
        $fflush;
      end
    end
  endtask

  task run_pass;
    begin
      {first_sent, first_received, spell, next_report} = 128'd0;
      resets = !rough ? 0 : SPAN > 2000 ? 2 : 6 + BLOCKS / 16;
      restart;
      while (!failed && (received < EXPECTED_ROWS || sent < GIVEN_ROWS || quiet < LATENCY + 4 && quiet < {% if c.spec.hardware.ports.status %}PATIENCE{% else %}300{% endif %})) begin
        drive;
        #3 observe;
        report;
        #1 clk = 1'b1;
        #5 clk = 1'b0;
        #1 clock = clock + 1;
        if (resets > 0 && clock >= reset_clock && received < EXPECTED_ROWS) begin
          resets = resets - 1;
          resets_given = resets_given + 1;
          restart;
        end
      end
{%- if c.spec.hardware.ports.status %}
      if (channel !== CHANNEL) fail("`bits` or `bit_errors` has the wrong value", received);
      clear = 1'b1;
      #4 clk = 1'b1;
      #5 {clk, clear} = 2'b00;
      #1 if (channel !== 64'd0) fail("a status counter is not zero after `clear`", received);
{%- endif %}
    end
  endtask

  initial begin
    {clk, reset, s_valid, m_ready, rough} = 5'b00000;
{%- if c.spec.hardware.ports.status %}
    clear = 1'b0;
{%- endif %}
    given = {GIVEN_BITS{1'b0} };
    random = SEED ^ 32'h9e3779b9 | 32'd1;
    {clock, start_clock, waits, locks, resets_given} = 160'd0;
    load;
    #1 run_pass;
    if (locks != LOCKS || was_locked) fail("locked did not rise and fall as often as expected", received);
    rough = 1'b1;
    run_pass;
    if (!failed) begin
      $display("PASS %0s: %0s", NAME, SUMMARY);
      $write("     sent at full rate, then again with random ");
      if (SINK_STALLS) $write("stalls");
      else $write("gaps in the input");
      if (resets_given > 0) $write(" and %0d reset", resets_given);
      if (resets_given > 1) $write("s");
      $write("\n");
    end
    done = 1'b1;
  end
endmodule

{% include "rtl/hdl/epilogue.v" %}
