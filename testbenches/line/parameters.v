  parameter LATENCY = 1,  // An upper limit, which is checked if there is only one clock.
  parameter FRAME_BEATS = 1,  // The beats of the line in which a frame passes.
  parameter SINK_STALLS = 1'b1,  // If 0, the module has no m_axis_tready.
  parameter DRAIN = 0,  // The further clocks for which the module may be at work after its last beat.
  parameter TWO_CLOCKS = 1'b0,
  parameter LINE_PERIOD = 1,  // The period of line_clk, in any unit,
  parameter SLOWEST_PERIOD = 1,  // and the longest period of clk that the datasheet allows.
  parameter [31:0] SEED = 32'd1,
{% include "../testbenches/parameters.v" %}
) (
  output reg s_clk,  // The clock of the module's input, and of the whole module if it has only one.
  output reg m_clk,  // The clock of the module's output.
  output reg reset,
  output reg done,
  output reg failed,
  output reg [GIVEN_BITS-1:0] given,
  output reg s_valid,
  input wire s_ready,
  input wire m_valid,
  output reg m_ready,
  input wire m_last,
