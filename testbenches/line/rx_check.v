// Drives a link's receiver with a line, and checks the frames that come out.
//
// While the sink is always ready, the receiver must take a beat on every clock, and give out every frame. A continuous receiver must take a beat on every clock whatever the sink does. It may then leave out whole frames, but exactly as many as `overflow` has pulsed.

{% include "rtl/hdl/prologue.v" %}

module {{ c.name }}_rx_check #(
  parameter CONTINUOUS = 1'b0,
  parameter LOCKS = 0,  // How often `locked` must rise. It must end low.
  parameter STEADY_ROWS = 0,  // In the first pass, the first STEADY_ROWS input beats may
  parameter STEADY_WAITS = 0,  // wait for tready for at most STEADY_WAITS clocks in all.
  parameter [159:0] COUNTS = 160'd0,  // What the status counters must show at the end.
  parameter [63:0] CHANNEL = 64'd0,  // The same for an inner decoder's `bits` and `bit_errors`.
  parameter MARKS = 0,  // In a flagged frame, the further bits that are checked where a 1 is expected.
{% include "../testbenches/line/parameters.v" %}
  input wire [EXPECTED_BITS-1:0] actual,
  input wire locked,
  input wire overflow,
  output reg clear,
  input wire [159:0] counts,
  input wire [63:0] channel
);
{% include "../testbenches/vectors.v" %}

  localparam SOURCE_IS_LINE = 1'b1;
  localparam BEAT_BITS = EXPECTED_BITS;
{% include "../testbenches/line/state.v" %}

  wire [BEAT_BITS-1:0] beat = actual;
  reg [EXPECTED_BITS-1:0] frame [0:EXPECTED_ROWS-1];  // The beats of the frame that is coming out.
  reg was_locked;
  integer beats, received;  // The beats in `frame`, and the next expected row.
  integer frames, frames_done, unexplained;  // `unexplained` are dropped frames that no gap has shown yet.
  integer locks, waits;
  wire is_complete = frames_done + unexplained == frames && beats == 0 && locks == LOCKS && !was_locked;

  task start_over;
    integer at;
    begin
      {beats, received, frames, frames_done, unexplained, locks, waits} = 224'd0;
      {was_locked, clear} = 2'b00;
      for (at = 0; at < EXPECTED_ROWS; at = at + 1) if (expected_rows[at][EXPECTED_TOP]) frames = frames + 1;
    end
  endtask

  // Whether `frame` is the expected frame that starts at this row.
  function is_frame_at;
    input integer first;
    integer at;
    reg [EXPECTED_BITS-1:0] checked;
    begin
      is_frame_at = first + beats <= EXPECTED_ROWS;
      for (at = 0; at < beats && is_frame_at; at = at + 1) begin
        checked = expected_rows[first + at][EXPECTED_TOP+1] ? FLAGS | MARKS & expected_rows[first + at][EXPECTED_BITS-1:0] : {EXPECTED_BITS{1'b1} };
        is_frame_at = (frame[at] & checked) === (expected_rows[first + at][EXPECTED_BITS-1:0] & checked);
      end
    end
  endfunction

  task end_frame;
    begin
      while (unexplained > 0 && received < EXPECTED_ROWS && !is_frame_at(received)) begin
        received = received + 1;
        while (received < EXPECTED_ROWS && !expected_rows[received][EXPECTED_TOP]) received = received + 1;
        {unexplained, frames_done} = {unexplained - 32'd1, frames_done + 32'd1};
      end
      if (!is_frame_at(received)) fail("a frame has wrong data, a wrong length or a wrong status", received);
      {received, frames_done, beats} = {received + beats, frames_done + 32'd1, 32'd0};
    end
  endtask

  task watch_source;
    begin
      if (CONTINUOUS && !s_ready) fail("the receiver stalled the line", received);
      if (!rough && sent < STEADY_ROWS && s_valid && !s_ready) waits = waits + 1;
      if (waits > STEADY_WAITS) fail("s_axis_tready was low for too many clocks at full rate", received);
    end
  endtask

  task watch_sink;
    begin
      if (^{locked, overflow, counts} === 1'bx) fail("locked, overflow or a count is X", received);
      if (locked && !was_locked) locks = locks + 1;
      was_locked = locked;
      if (locks > LOCKS) fail("locked rose more often than expected", received);
      if (overflow) unexplained = unexplained + 1;
      if (overflow && (!rough || !SINK_STALLS)) fail("a frame was dropped although the sink was always ready", received);
      if (m_valid && m_ready) begin
        if (^actual === 1'bx) fail("an output is X", received);
        if (received + beats >= EXPECTED_ROWS) fail("the module output more beats than expected", received);
        if (!rough && !TWO_CLOCKS && received + beats == 0 && clock - start_clock > LATENCY) fail("the latency is not the one that the datasheet states", 0);
        frame[beats] = actual;
        {beats, quiet} = {beats + 32'd1, 32'd0};
        if (m_last) end_frame;
      end
    end
  endtask

  task end_pass;
    begin
      if (counts !== COUNTS || channel !== CHANNEL) fail("a status counter has the wrong value", received);
      clear = 1'b1;
      tick;
      while (!m_turn) tick;
      clear = 1'b0;
      if ({counts, channel} !== 224'd0) fail("a status counter is not zero after `clear`", received);
    end
  endtask
{%- let receives = true %}

{% include "../testbenches/line/driver.v" %}
endmodule

{% include "rtl/hdl/epilogue.v" %}
