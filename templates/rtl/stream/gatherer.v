{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A shift register takes {{ d.track.length }} solutions, and then offers them all with the first on top.
{%- endblock %}

{% block body %}
{%- let (one, all) = (m.width("in_solution"), m.width("out_solution")) %}
  reg {{ v::range(all) }} solutions_reg;
  reg full_reg;
  wire take = in_valid && in_ready;
{% call parts::counter(d.track) %}take{% endcall %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) full_reg <= 1'b0;
    else if (in_ready) full_reg <= in_valid && {{ d.track.last() }};
  end

  always @(posedge clk) if (take) solutions_reg <= {solutions_reg{{ v::range(all - one) }}, in_solution};

  assign in_ready = out_ready || !full_reg;
  assign {out_valid, out_solution} = {full_reg, solutions_reg};
{%- endblock %}
