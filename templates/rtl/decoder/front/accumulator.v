{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
{%- match d %}
{%- when Accumulator::Running { .. } %}
// The syndrome is the result of checking a received word against its parity. It is zero for a
// codeword, and otherwise depends only on the errors. The word comes in one beat at a time. On each
// beat, the running sum is multiplied by a constant and the beat is added (Horner's rule).
//
// out_syndromes holds the word's syndrome only during the word's last beat. The register then
// restarts for the next word.
//
//   in_data --> (+) --+--> out_syndromes
//                ^    +--> register --> taps --+
//                +-----------------------------+
{%- when Accumulator::Whole(_) %}
// The syndrome is the result of checking a received word against its parity. It is zero for a
// codeword, and otherwise depends only on the errors. The whole word comes in as one beat, so each
// bit of the syndrome is the XOR of some bits of in_data.
{%- endmatch %}
{%- endblock %}

{% block body %}
{%- match d %}
{%- when Accumulator::Running { start, ring, share } %}
{%- let bits = ring.from.width %}
{#- The clear is written as the chip's flip-flops have it; otherwise it may cost a LUT a bit. #}
{%- let gated = m.has("in_clear") && c.spec.hardware.chip.target.enable_gates_reset() %}
{%- if let Some(share) = share %}
  // To shorten the feedback loop, what a beat adds to the sum is computed one clock earlier. The
  // control inputs therefore come one clock after in_data.
{%- call parts::stage(share) %}beat_share(in_data){% endcall %}
{% endif %}
  reg {{ v::range(bits) }} syndrome_reg;
  wire step = run && {% if gated %}(in_valid || in_clear){% else %}in_valid{% endif %};
  wire {{ v::range(bits) }} {{ ring.from }} = syndrome_next(syndrome_reg, {% if let Some(share) = share %}{{ share }}{% else %}in_data{% endif %}{% if m.has("in_ends") %}, in_ends{% endif %}{% if m.has("in_added") %}, in_added{% endif %});
{%- if ring.clocks() > 0 %}

  // Interleaved codewords take turns, so the sum waits for {{ ring.clocks() }} beat{% if ring.clocks() > 1 %}s{% endif %} until its next turn.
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
