{#- The wire `name`, which is the caller's text as it was `clocks` ago. #}
{%- macro later(name, line_bits, clocks) %}
{%- if v::n(clocks) == 0 %}
  wire {{ v::range(line_bits) }} {{ name }} = {{ caller() }};
{%- else %}
{%- let all = v::times(line_bits, clocks) %}
  reg {{ v::range(all) }} {{ name }}_line_reg;
  wire {{ v::range(line_bits) }} {{ name }} = {{ name }}_line_reg{{ v::top(all, line_bits) }};
  always @(posedge clk) if (run) {{ name }}_line_reg <= {% if v::n(clocks) > 1 %}{ {{ name }}_line_reg{{ v::below(all, line_bits) }}, {{ caller() }} }{% else %}{{ caller() }}{% endif %};
{%- endif %}
{%- endmacro %}

{#- The registers of a relay. #}
{%- macro relay(line) %}
{%- for (from, to, stage) in line.steps %}
  reg {{ to.bits() }}{{ to }};
  always @(posedge clk) if (run && ended_reg[{{ stage }}]) {{ to }} <= {{ from }};
{%- endfor %}
{%- endmacro %}

{#- The register `name`, which takes a table's entry at the caller's address. #}
{%- macro lookup(name, table) %}
  {% if table.in_ram %}{{ attributes::rom(c.spec.hardware) }} {% endif %}reg {{ v::range(table.bits) }} {{ name }};

  always @(posedge clk) if (run) begin
    {% if table.in_ram %}{{ attributes::rom(c.spec.hardware) }} {% endif %}case ({{ caller() }})
{%- for row in table.entries.chunks(2) %}
     {% for (address, value) in row %} {{ v::hex(table.address_bits, address) }}: {{ name }} <= {{ v::hex(table.bits, value) }};{% endfor %}
{%- endfor %}
{%- if table.has_gaps() %}
      default: {{ name }} <= {{ v::zero(table.bits) }};
{%- endif %}
    endcase
  end
{%- endmacro %}
