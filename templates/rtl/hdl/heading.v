{%- if m.public %}
{%- for fact in c.facts %}
// {{ "{:<10}"|format(fact.0) }} {{ fact.1 }}
{%- endfor %}
{%- if let Some(order) = m.bit_order %}
// Bit order  {{ order }}
{%- endif %}
{%- if c.resets_at_once && m.has("rst_n") %}
// Reset      rst_n is asynchronous. It may fall at any time, but must rise in step with clk.
{%- endif %}
{%- endif %}
// Latency    {{ ports::latency(m) }}
{%- if m.terms.len() > 1 %}:
{%- for (clocks, reason) in m.terms %}
//            {{ "{:>5}"|format(clocks) }} for {{ reason }}
{%- endfor %}
{%- endif %}
// Command    {{ c.command }}
//
// Written by cyclogen {{ c.version }}, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

{% include "rtl/hdl/prologue.v" %}
