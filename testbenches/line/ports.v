{#- The ports of the checker of a link's end. #}
{%- let (m, s) = (bench.module, bench.module.sides()) %}
    .s_clk({% if s.line_side == LineSide::Input %}line_{% endif %}clk), .m_clk({% if s.line_side == LineSide::Output %}line_clk{% else if s.line_side == LineSide::Input %}clk{% endif %}), .reset(reset), .done(finished), .failed(failed),
    .given({ {{ bench.inputs|join(", ") }} }), .s_valid(s_axis_tvalid), .s_ready(s_axis_tready),
    .m_valid(m_axis_tvalid), .m_ready({% if s.backpressure %}m_axis_tready{% endif %}), .m_last({% if s.is_raw %}1'b0{% else %}m_axis_tlast{% endif %}),
{%- match test.side %}
{%- when Side::Sent(_) %}
    .m_bits({{ v::pick("m_axis_tdata", s.output, m.width("m_axis_tdata")) }})
{%- when Side::Received(_) %}
    .locked(locked), .overflow({% if m.has("overflow") %}overflow{% else %}1'b0{% endif %}),
{%- if m.has("clear") %}
    .clear(clear), .counts({good_frames, bad_frames, corrections, lock_losses, {% if bench.module.has("corrected_frames") %}corrected_frames{% else %}32'd0{% endif %} }),
{%- else %}
    .clear(), .counts(160'd0),
{%- endif %}
    .channel({% if bench.channel.is_some() %}{bits, bit_errors}{% else %}64'd0{% endif %}),
    .actual({ {{ bench.outputs|join(", ") }} })
{%- endmatch %}
