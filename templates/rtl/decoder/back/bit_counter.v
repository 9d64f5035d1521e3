{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Counts the bits that the decoder flips, for m_axis_bit_errors. The error pattern of each beat
// comes in on fix_error, and out_bits is the running total.
{%- if m.has("scan_frame_last") %}
// The total is complete on the clock after a frame's last beat. It saturates at all ones.
{%- else %}
// The total is complete on the clock after a block's last beat.
{%- endif %}
{%- endblock %}

{% block body %}
{%- let (bits, framed) = (m.width("out_bits"), m.has("scan_frame_last")) %}
{%- let bits_of = v::spread("bits_of", m.width("fix_error") / d.m, d.m) %}
{{- bits_of }}
{{- parts::count_ones("ones", d.ones.group, d.share_bits) }}

  wire {{ d.ones.counting.from.bits() }}changed = fix_error & {% if m.has("scan_sent") %}{{ bits_of.of("scan_sent") }}{% else %}{{ bits_of.of("scan_coded") }}{% endif %};
{%- call parts::stage(d.ones.counting.to) %}{ {% for group in d.ones.counting.groups %}ones({% call parts::widened(group.len(), d.ones.group) %}changed[{{ group.start }} +: {{ group.len() }}]{% endcall %}){% if !loop.last %}, {% endif %}{% endfor %} }{% endcall %}
{%- for level in d.ones.adding %}
{%- call parts::stage(level.to) %}{ {% for group in level.groups %}{% for at in group.clone() %}{{ level.from }}{{ v::field(at, d.share_bits) }}{% if !loop.last %} + {% endif %}{% endfor %}{% if !loop.last %}, {% endif %}{% endfor %} }{% endcall %}
{%- endfor %}

  reg fresh_reg;  // The next beat starts a new total.
  reg {{ v::range(bits) }} total_reg;
{%- if m.has("in_extra") %}
  wire extra = scan_last && in_extra{% if framed %} && !scan_no_message{% endif %};
{%- endif %}
  wire [{{ bits }}:0] total = {1'b0, fresh_reg ? {{ v::zero(bits) }} : total_reg} + {{ v::widened(d.ones.counts, d.share_bits, v::ends(bits)) }}{% if m.has("in_extra") %} + {{ v::widened("extra", 1, v::ends(bits)) }}{% endif %};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) fresh_reg <= 1'b1;
    else if (run && scan_valid) fresh_reg <= scan_last{% if framed %} && scan_frame_last{% endif %};
  end

  always @(posedge clk) if (run && scan_valid) total_reg <= total{{ v::range(bits) }} | { {{ bits }}{total[{{ bits }}]} };

  assign out_bits = total_reg;
{%- endblock %}
