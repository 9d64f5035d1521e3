{% extends "rtl/hdl/module.v" %}
{% block about %}
// Interleaved codewords are decoded side by side, each on its own track. The input has a value for
// each of {{ d.tracks }} tracks, and holds still while they are sent one at a time, the top one first.
{%- endblock %}

{% block body %}
{%- let bits = v::address_bits(d.tracks) %}
  reg {{ v::range(bits) }} track_reg;
  wire is_last = track_reg == {{ v::zero(bits) }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) track_reg <= {{ v::dec(bits, v::last(d.tracks)) }};
    else if (in_valid && out_ready) track_reg <= is_last ? {{ v::dec(bits, v::last(d.tracks)) }} : track_reg - 1'b1;
  end
{%- for field in d.fields %}

  function {{ field.bits() }}{{ field }}_of;
    input {{ v::range(v::times(d.tracks, field.width)) }} all;
    input {{ v::range(bits) }} track;
    case (track)
{%- for track in 0..d.tracks %}
      {% if loop.last %}default{% else %}{{ v::dec(bits, track) }}{% endif %}: {{ field }}_of = all{{ v::field(track, field.width) }};
{%- endfor %}
    endcase
  endfunction

  assign out_{{ field }} = {{ field }}_of(in_{{ field }}, track_reg);
{%- endfor %}
{%- for field in d.tags %}
  assign out_{{ field }} = in_{{ field }};
{%- endfor %}
  assign out_valid = in_valid;
  assign in_ready = out_ready && is_last;
{%- endblock %}
