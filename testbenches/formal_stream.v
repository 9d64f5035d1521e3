// The stream rules of {{ c.name }}_{{ m.role }}. Nothing is assumed about its inputs or its state.

module {{ top }} (
{%- include "../testbenches/formal_ports.v" %}
  output wire covered
);
{% include "../testbenches/formal_dut.v" %}

  wire reset = {{ c.reset }};
  wire ready = {% if s.backpressure %}m_axis_tready{% else %}1'b1{% endif %};
  wire {{ v::range(v::total(beat)) }} beat = { {{ beat|join(", ") }} };
  wire stuck = !reset && !m_axis_tvalid && !s_axis_tready;

  reg was_reset = 1'b0, was_stalled = 1'b0;
  reg [2:0] was_ready = 3'b000;
  reg {{ v::range(stuck_clocks) }} was_stuck = {{ v::zero(stuck_clocks) }};
  reg {{ v::range(v::total(beat)) }} old_beat;

  always @(posedge clk) begin
    was_reset <= reset;
    was_stalled <= !reset && m_axis_tvalid && !ready;
    was_ready <= {was_ready[1:0], ready};
    was_stuck <= {was_stuck{{ v::range(stuck_clocks - 1) }}, stuck};
    old_beat <= beat;
  end

  always @* begin
    // A reset drops what is in flight.
    if (was_reset) assert (!m_axis_tvalid);
    // A stalled beat holds still.
    if (was_stalled && !reset) assert (m_axis_tvalid && beat == old_beat);
{%- if !s.inner %}
    // No beat is taken during a reset.
    if (reset) assert (!s_axis_tready);
{%- endif %}
{%- if s.rate == Rate::AlwaysReady %}
    // While the sink is ready, so is the input.
    if (!reset && ready && {% if chain %}&was_ready{% else %}was_ready[0]{% endif %}) assert (s_axis_tready);
{%- endif %}
{%- if !chain && s.rate != Rate::Elastic %}
    // tvalid does not wait for tready: with nothing to offer, the module goes on taking input.
    assert (!(stuck && &was_stuck));
{%- endif %}
  end

  assign covered = !reset && m_axis_tvalid{% if s.backpressure %} && was_stalled{% endif %};
endmodule
