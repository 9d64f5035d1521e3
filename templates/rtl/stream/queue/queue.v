{#- A queue, which is a FIFO in a RAM or else a single register. -#}
{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
{%- if d.memory.is_some() %}
// A FIFO of {{ d.capacity }} entries, followed by an output register that holds the oldest entry.
{%- if d.burst > 1 %}
// out_valid rises only when {{ d.burst }} entries are stored. The reader may then take that many entries in
// a row, even if out_valid falls meanwhile.
{%- endif %}
{%- if let Some(first) = d.first %}
// The RAM has one port, which makes it smaller. A {% if *first == Access::Write %}read waits for any write{% else %}write waits for any read{% endif %}.
{%- endif %}
//
//   in --> RAM --> register --> out
{%- else %}
// A register that holds one entry until it is taken.
{%- endif %}
{%- endblock %}

{% block body %}
{%- let width = d.width() %}
  wire {{ v::range(width) }} entry = { {% for field in d.fields %}in_{{ field }}{% if !loop.last %}, {% endif %}{% endfor %} };
  reg {{ v::range(width) }} oldest_reg;
  reg shown_reg;  // oldest_reg holds an entry.
{%- if let Some(memory) = d.memory %}
{%- include "rtl/stream/queue/fifo.v" %}
{%- else %}
{%- include "rtl/stream/queue/register.v" %}
{%- endif %}
  assign { {% for field in d.fields %}out_{{ field }}{% if !loop.last %}, {% endif %}{% endfor %} } = oldest_reg;
{%- endblock %}
