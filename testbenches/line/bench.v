{#- The clocks and resets of the bench of a link's end, and the parameters that only its checker has. #}
{%- let (s, options) = (bench.module.sides(), c.spec.hardware.line) %}
{%- set level %}{% if c.spec.hardware.ports.reset.is_active_low() %}!{% endif %}reset{% endset %}
  wire reset;
  assign {{ c.reset_port }} = {{ level }};
{%- if options.has_clock %}
  assign line_{{ c.reset_port }} = {{ level }};
{%- endif %}

  {{ c.name }}_{{ bench.module.role }}_check #(
    .LATENCY({{ bench.module.latency.unwrap_or(0) }}), .FRAME_BEATS({{ test.frame_beats }}), .SINK_STALLS({{ v::bit(s.backpressure) }}), .SEED({{ v::hex(32, seed) }}),
    .TWO_CLOCKS({{ v::bit(options.has_clock) }}), .LINE_PERIOD({{ LINE_PERIOD }}), .SLOWEST_PERIOD({{ test.slowest_period }}),
{%- if c.spec.hardware.inner.is_some() %}
    .DRAIN({{ test.drain }}),
{%- endif %}
{%- match test.side %}
{%- when Side::Sent(sent) %}
    .LINE_W({{ s.output.width() }}), .HAS_LAST({{ v::bit(!s.is_raw) }}), .ROWS_DUE({{ sent.rows_due }}), .FRAME_ROWS({{ sent.frame_rows }}), .IDLE_ROWS({{ sent.idle_rows }}),
    .FORMS({{ sent.forms }}), .BRANCHES({{ sent.branches }}), .MARKS_IDLE_END({{ v::bit(sent.marks_idle_end) }}), .MAY_REST({{ v::bit(sent.may_rest) }}),{% if test.is_slow %} .MAY_PAUSE(1'b1),{% endif %}
{%- when Side::Received(counts) %}
    .CONTINUOUS({{ v::bit(options.is_continuous) }}), .LOCKS({{ bench.locks }}), .STEADY_ROWS({{ bench.steady_rows }}), .STEADY_WAITS({{ bench.steady_waits }}),
    .MARKS({{ v::hex(v::total(bench.outputs), bench.marks) }}),
{%- if let Some(counts) = bench.channel %}
    .CHANNEL({ {{ v::dec(32, counts[0]) }}, {{ v::dec(32, counts[1]) }} }),
{%- endif %}
{%- if bench.module.has("clear") %}
    .COUNTS({ {% for count in counts %}{{ v::dec(32, count) }}{% if !loop.last %}, {% endif %}{% endfor %} }),
{%- endif %}
{%- endmatch %}
