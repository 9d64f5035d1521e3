{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A self-synchronizing scrambler XORs each data bit with earlier scrambled bits, at the delays that
// the polynomial lists. The descrambler XORs the same earlier bits again, so it can join the stream
// at any time. The history of scrambled bits runs on from frame to frame.
// After a reset, the history is {% if d.history.is_zero() %}all zeros{% else %}{{ v::hex(d.degree, d.history) }}{% endif %}.
{%- if d.rewind.is_none() %}
//
// Every lane of a beat is treated as data, whatever tkeep says. tkeep is only passed on.
{%- endif %}
{%- endblock %}

{% block circuit %}
{%- let lanes = m.width("s_axis_tkeep") %}
  wire take = run && in_valid;
  wire is_last = in_last;

  reg {{ v::range(d.degree) }} history_reg;  // The latest scrambled bits, the newest lowest.
  wire {{ v::range(d.width) }} changed = {% for map in m.maps.iter().rev() %}{{ map.name }}({% endfor %}in_data, history_reg{% for _ in m.maps %}){% endfor %};
  wire {{ v::range(d.width) }} sent = {% if d.inverse %}in_data{% else %}changed{% endif %};
{%- if let Some(rewind) = d.rewind %}
{%- let bits_of = v::spread("bits_of", lanes, rewind.unit) %}
{{ parts::kept_count(lanes, rewind.count_bits) }}
{{ pieces::shifter("rewind", rewind)? }}
{{- bits_of }}

  // The unused lanes of a last beat are never sent, so they are left out of the history.
  wire {{ v::range(lanes) }} lanes = in_last ? in_keep : { {{ lanes }}{1'b1} };
  wire {{ v::range(d.degree) }} history_next = rewind({history_reg, sent}, {{ v::dec(rewind.count_bits, lanes) }} - kept_count(lanes));
  wire {{ v::range(d.width) }} result = changed & {{ bits_of.of("lanes") }};
{%- else %}
  wire {{ v::range(lanes) }} lanes = in_keep;
  wire {{ v::range(d.degree) }} history_next = {{ v::shifted_in("history_reg", d.degree, "sent", d.width) }};
{%- if d.width > d.degree %}
  wire unused_sent = &{1'b0, sent{{ v::above(d.width, d.degree) }} };
{%- endif %}
  wire {{ v::range(d.width) }} result = changed;
{%- endif %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) history_reg <= {{ v::hex(d.degree, d.history) }};
    else if (take) history_reg <= history_next;
  end
{{ pieces::scrambler_sides(c, m)? }}
{%- endblock %}
