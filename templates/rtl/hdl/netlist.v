{%- import "rtl/hdl/parts.v" as parts -%}
{#- The wires, delays and instances of a module that only joins others. #}
{%- for wire in d.wires %}
  wire {{ wire.bits() }}{{ wire }};
{%- endfor %}
{%- if !d.unread.is_empty() %}
  wire unused_wires = &{1'b0, {{ d.unread|join(", ") }} };
{%- endif %}
{%- if !d.delays.is_empty() %}

  // ---- Delays: a signal named x_d3 is the signal x, delayed by 3 registers ----
{% for line in d.delays %}
{{- parts::delay(line) }}
{%- endfor %}

  // ---- The stages ----
{%- endif %}
{% for item in d.items %}
{%- match item %}
{%- when Item::Instance(part) %}

  // {{ self::sentence(part.about) }}.{% if part.copies > 1 %} This is an array of {{ part.copies }} instances. A wire that is wider than its port is split among them.{% endif %}
  {{ c.name }}_{{ part.role }} u_{{ part.name }} {% if part.copies > 1 %}{{ v::range(part.copies) }} {% endif %}(
    {% for (port, wire) in part.connections %}.{{ port.name }}({{ wire }}){% if !loop.last %}, {% endif %}{% endfor %}
  );
{% when Item::Assign(wire, Net::Constant(value)) %}
  assign {{ wire }} = {{ v::hex(wire.width, value) }};
{%- when Item::Assign(wire, Net::Pick(source, bits)) %}
  assign {{ wire }} = {{ v::pick(source, bits, source.width) }};
{%- when Item::Assign(wire, Net::Join(sources)) %}
  assign {{ wire }} = {% if sources.len() > 1 %}{ {{ sources.iter().rev().collect::<Vec<_>>()|join(", ") }} }{% else %}{{ sources[0] }}{% endif %};
{%- when Item::Assign(wire, Net::Choice(flag, values)) %}
  assign {{ wire }} = {{ flag }} ? {{ v::hex(wire.width, values[1]) }} : {{ v::hex(wire.width, values[0]) }};
{%- endmatch %}
{%- endfor %}
