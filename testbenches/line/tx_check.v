// Drives a link's transmitter, and checks every bit that it puts on the line.
//
// The expected rows hold the bits of an idle frame, if the line is continuous, and then the bits of each frame. The line must carry those frames in order, with nothing but whole idle frames between them. It must have no gap while the source keeps up. A continuous line must never have a gap.

{% include "rtl/hdl/prologue.v" %}

module {{ c.name }}_tx_check #(
  parameter LINE_W = 1,
  parameter HAS_LAST = 1'b0,  // If 1, m_last must mark each beat in which a frame ends.
  parameter ROWS_DUE = 1,  // The rows of frames that must come out.
  parameter FRAME_ROWS = 1,
  parameter IDLE_ROWS = 0,  // If 0, the line is not continuous.
  parameter FORMS = 1,  // Each frame is in the file this many times, once for each place in a group.
  parameter BRANCHES = 1,  // Row j of a frame comes j mod BRANCHES frames late, after an interleaver.
  parameter MARKS_IDLE_END = 1'b1,
  parameter MAY_REST = 1'b0,  // If 1, idle frames may come between payloads even at full rate.
  parameter MAY_PAUSE = 1'b0,  // If 1, the transmitter is too slow to give a beat in every clock.
{% include "../testbenches/line/parameters.v" %}
  input wire [LINE_W-1:0] m_bits  // The first bit is on top.
);
  wire [EXPECTED_BITS-1:0] actual = {EXPECTED_BITS{1'b0} };
{% include "../testbenches/vectors.v" %}

  localparam SOURCE_IS_LINE = 1'b0;
  localparam BEAT_BITS = LINE_W + 1;
  localparam LATE_ROWS = (BRANCHES - 1) * FRAME_ROWS;
{% include "../testbenches/line/state.v" %}

  wire [BEAT_BITS-1:0] beat = {m_last, m_bits};
  reg [EXPECTED_BITS-1:0] row, recent [0:LATE_ROWS];
  reg begun, ended;
  reg may_be_data, may_be_idle;  // What the current frame has matched so far.
  integer row_bits, line_rows;  // The bits in `row`, and the rows that the line has had.
  integer frame_row, offset, form;  // The next frame's first row, and the place in the current frame.
  integer data_rows;  // The rows of the whole frames that have come out.
{%- if c.spec.hardware.inner.is_some() %}
  integer digit, state, coded;  // The place in the inner code's pattern, its state, and its step's bits so far.
{%- endif %}
  wire is_complete = data_rows + (IDLE_ROWS == 0 ? offset : 0) >= ROWS_DUE;

  task start_over;
    begin
      {row_bits, line_rows, offset, form, data_rows} = 160'd0;
      frame_row = FORMS * IDLE_ROWS;
{%- if c.spec.hardware.inner.is_some() %}
      {digit, state, coded} = 96'd0;
{%- endif %}
      {begun, may_be_data, may_be_idle} = {2'b01, IDLE_ROWS > 0};
    end
  endtask

  // Compares a row with both the next frame and the idle frame.
  task match;
    input [EXPECTED_BITS-1:0] bits;
    integer at;
    begin
      at = frame_row + form * FRAME_ROWS + offset;
      may_be_data = may_be_data && at < EXPECTED_ROWS && bits === expected_rows[at][EXPECTED_BITS-1:0];
      may_be_idle = may_be_idle && bits === expected_rows[form * IDLE_ROWS + offset][EXPECTED_BITS-1:0];
      if (!may_be_data && !may_be_idle) fail("the line has neither the next frame nor an idle frame", at);
      offset = offset + 1;
      if (may_be_data && (at + 1 == EXPECTED_ROWS || expected_rows[at + 1][EXPECTED_TOP])) begin
        frame_row = frame_row + FORMS * offset;
        data_rows = data_rows + offset;
        {ended, quiet, offset} = {1'b1, 64'd0};
      end else if (may_be_idle && offset == IDLE_ROWS) begin
        if (!rough && !MAY_REST && data_rows > 0 && data_rows < ROWS_DUE) fail("an idle frame came although a payload was waiting", at);
        {ended, offset} = {ended || MARKS_IDLE_END, 32'd0};
      end
      if (offset == 0) begin
        form = (form + 1) % FORMS;
        {may_be_data, may_be_idle} = {1'b1, IDLE_ROWS > 0};
      end
    end
  endtask

  task take_bit;
    input value;
    begin
      row = row << 1;
      row[0] = value;
      row_bits = (row_bits + 1) % EXPECTED_BITS;
      if (row_bits == 0) begin
        recent[line_rows % (LATE_ROWS + 1)] = row;
        if (line_rows >= LATE_ROWS) match(recent[(line_rows - LATE_ROWS + line_rows % BRANCHES * FRAME_ROWS) % (LATE_ROWS + 1)]);
        line_rows = line_rows + 1;
      end
    end
  endtask
{%- if let Some(line) = c.spec.hardware.inner %}

{% include "../testbenches/line/inner.v" %}
{%- endif %}

  task watch_sink;
    integer at;
    reg is_filling;
    begin
      if (begun && !m_valid && (IDLE_ROWS > 0 || !rough && !MAY_PAUSE && !is_complete)) fail("the line has a gap", frame_row + offset);
      if (!begun && !rough && !TWO_CLOCKS && sent > 0 && clock - start_clock > LATENCY) fail("the latency is not the one that the datasheet states", 0);
      begun = begun || m_valid;
      if (m_valid && m_ready) begin
        {ended, is_filling} = {1'b0, line_rows < LATE_ROWS};
        if (IDLE_ROWS == 0) quiet = 0;
        for (at = LINE_W - 1; at >= 0; at = at - 1) take_{% if c.spec.hardware.inner.is_some() %}coded_{% endif %}bit(m_bits[at]);
        if (HAS_LAST && !is_filling && m_last !== ended) fail("m_axis_tlast is wrong", frame_row + offset);
      end
    end
  endtask

{%- let receives = false %}
{% include "../testbenches/line/driver.v" %}
endmodule

{% include "rtl/hdl/epilogue.v" %}
