{% extends "rtl/hdl/module.v" %}
{% block about %}
// A skid buffer cuts the timing path from out_ready to in_ready. Normally a beat passes straight
// through. A beat that the sink does not accept waits in skid_reg, so the stall can reach the
// source one clock later, from a register.
//
//   in_beat --+-----------------+--> out_beat
//             +--> skid_reg ----+
{%- endblock %}

{% block parameters %}#(
  parameter WIDTH = 1
) {% endblock %}

{% block ports %}
{%- for port in m.ports %}
  {% if port.output %}output{% else %}input {% endif %} wire {% if port.vector %}[WIDTH-1:0]{% else %}           {% endif %} {{ port.name }}{% if !loop.last %},{% endif %}  // {{ ports::meaning(m, port) }}
{%- endfor %}
{%- endblock %}

{% block body %}
  reg ready_reg;
  reg [WIDTH-1:0] skid_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) ready_reg <= 1'b1;
    else ready_reg <= out_ready || !out_valid;
  end

  // During a stall out_beat is skid_reg itself, so skid_reg keeps its value without an enable.
  always @(posedge clk) skid_reg <= out_beat;

  assign in_ready = ready_reg;
  assign out_valid = in_valid || !ready_reg;
  assign out_beat = ready_reg ? in_beat : skid_reg;
{%- endblock %}
