{%- let name = table.signal %}
{%- if table.varies() %}

  function {{ name.bits() }}{{ name }}_in_mode;
    input {{ v::range(c.mode_bits) }} number;
    case (number)
{%- for (modes, value) in table.arms %}
      {% for number in modes %}{{ v::dec(c.mode_bits, number) }}{% if !loop.last %}, {% endif %}{% endfor %}: {{ name }}_in_mode = {{ table.literal(value) }};
{%- endfor %}
      default: {{ name }}_in_mode = {{ table.literal(table.default) }};
    endcase
  endfunction

  wire {{ name.bits() }}{{ name }} = {{ name }}_in_mode({{ mode }});
{%- else %}
  wire {{ name.bits() }}{{ name }} = {{ table.literal(table.default) }};
{%- endif %}
