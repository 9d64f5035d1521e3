{#- The ports of the checker of a streaming module. #}
    .reset(reset), .s_valid(s_axis_tvalid), .s_ready(s_axis_tready),
    .m_valid(m_axis_tvalid), .m_ready({% if bench.module.has("m_axis_tready") %}m_axis_tready{% endif %}), .locked({% if bench.module.has("locked") %}locked{% else %}1'b0{% endif %}),
{%- if bench.channel.is_some() %}
    .clear(clear), .channel({bits, bit_errors}),
{%- else if c.spec.hardware.ports.status %}
    .clear(), .channel(64'd0),
{%- endif %}
