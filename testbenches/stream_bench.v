{#- The reset of a streaming module's bench, and the parameters that only its checker has. #}
  wire reset;
  assign {{ c.reset_port }} = {% if c.spec.hardware.ports.reset.is_active_low() %}!{% endif %}reset;

  {{ c.name }}_stream_check #(
    .LATENCY({{ bench.module.latency.unwrap_or(0) }}), .BLOCKS({{ bench.blocks }}), .SINK_STALLS({{ v::bit(stream.backpressure) }}), .READY_IN_RESET({{ v::bit(stream.inner) }}), .SEED({{ v::hex(32, seed) }}),
{%- if bench.module.has("locked") %}
    .LOCKS({{ bench.locks }}),
{%- endif %}
{%- if let Some(counts) = bench.channel %}
    .CHANNEL({ {{ v::dec(32, counts[0]) }}, {{ v::dec(32, counts[1]) }} }),
{%- endif %}
{%- match stream.rate %}
{%- when Rate::AlwaysReady %}
    .STEADY_ROWS({{ bench.given.rows }}),
{%- when Rate::Gapless %}
    .GAPLESS(1'b1),
{%- when Rate::Elastic %}
    .EXACT_LATENCY(1'b0), .STEADY_ROWS({{ bench.steady_rows }}), .STEADY_WAITS({{ bench.steady_waits }}),
{%- endmatch %}
