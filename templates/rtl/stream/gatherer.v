{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Interleaved codewords are decoded side by side, each on its own track, but they share a solver. A
// shift register collects the solver's results for {{ d.track.length }} tracks. It then offers them all at once,
// with the first result in the top bits.
{%- endblock %}

{% block body %}
{%- for field in d.fields %}
  reg {{ v::range(v::times(d.track.length, field.width)) }} {{ field }}_reg;
{%- endfor %}
  reg full_reg;
  wire take = in_valid && in_ready;
{% call parts::counter(d.track) %}take{% endcall %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) full_reg <= 1'b0;
    else if (in_ready) full_reg <= in_valid && {{ d.track.last() }};
  end

  always @(posedge clk) if (take) begin
{%- for field in d.fields %}
    {{ field }}_reg <= { {{ field }}_reg{{ v::below(v::times(d.track.length, field.width), field.width) }}, in_{{ field }} };
{%- endfor %}
  end

  assign in_ready = out_ready || !full_reg;
  assign out_valid = full_reg;
{%- for field in d.fields %}
  assign out_{{ field }} = {{ field }}_reg;
{%- endfor %}
{%- endblock %}
