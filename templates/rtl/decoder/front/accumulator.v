{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
{%- match d %}
{%- when Accumulator::Running { .. } %}
// Horner's rule, a beat at a time. The whole word's syndrome shows during its last beat, and the
// register is free after that.
//
//   in_data --> (+) --+--> out_syndromes
//                ^    +--> register --> taps --+
//                +-----------------------------+
{%- when Accumulator::Whole(_) %}
// A word is one beat, so its syndrome is one XOR network.
{%- endmatch %}
{%- endblock %}

{% block body %}
{%- match d %}
{%- when Accumulator::Running { start, ring, share } %}
{%- let bits = ring.from.width %}
{#- The clear is written as the chip's flip-flops have it; otherwise it may cost a LUT a bit. #}
{%- let gated = m.has("in_clear") && c.spec.hardware.chip.target.enable_gates_reset() %}
{%- if let Some(share) = share %}
  // The beat's share is worked out a clock before the loop, and the flags come with it.
{%- call parts::stage(share) %}beat_share(in_data){% endcall %}
{% endif %}
  reg {{ v::range(bits) }} syndrome_reg;
  wire step = run && {% if gated %}(in_valid || in_clear){% else %}in_valid{% endif %};
  wire {{ v::range(bits) }} {{ ring.from }} = syndrome_next(syndrome_reg, {% if let Some(share) = share %}{{ share }}{% else %}in_data{% endif %}{% if m.has("in_ends") %}, in_ends{% endif %}{% if m.has("in_added") %}, in_added{% endif %});
{%- if ring.clocks() > 0 %}

  // The sum waits while {{ ring.clocks() }} other codeword{% if ring.clocks() > 1 %}s have their turns{% else %} has its turn{% endif %}.
{{- parts::delay(ring, "step") }}
{%- endif %}
{%- if gated %}

  always @(posedge clk) if (step) syndrome_reg <= in_clear ? {{ v::hex(bits, start) }} : {{ ring.to }};
{%- else if m.has("in_clear") %}

  always @(posedge clk) begin
    if (run && in_clear) syndrome_reg <= {{ v::hex(bits, start) }};
    else if (step) syndrome_reg <= {{ ring.to }};
  end
{%- else %}
{% call parts::restarting("syndrome_reg", "in_restart", ring.to) %}{{ v::hex(bits, start) }}{% endcall %}
{%- endif %}

  assign out_syndromes = {{ ring.from }};
{%- when Accumulator::Whole(map) %}
{{- parts::pipelined(map) }}

  assign out_syndromes = {{ map.result }};
{%- endmatch %}
{%- endblock %}
