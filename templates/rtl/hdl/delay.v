{%- import "rtl/hdl/parts.v" as parts -%}
{%- let from = &line.from %}
{%- let to = &line.to %}
{%- let clocks = line.clocks() %}
{%- let gate = v::gate(enable) %}
{%- if let Some(memory) = line.memory %}
{%- let bits = memory.address_bits() %}
{{- parts::array(memory, to.sibling("line", 1)) }}
  reg {{ to.bits() }}{% if memory.is_slow %}{{ to.name }}_read_reg, {% endif %}{{ to }};
{%- decl written %}
{%- decl read %}
{%- if memory.one_pointer %}
{%- let written = to.sibling("ptr", v::n(bits)).register() %}
{%- let read = written.clone() %}
  reg {{ read.bits() }}{{ read }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {{ read }} <= {{ v::zero(bits) }};
    else if ({{ enable }}) {{ read }} <= {{ v::next_address(memory, read) }};
  end
{%- else %}
{%- let written = to.sibling("wr_ptr", v::n(bits)).register() %}
{%- let read = to.sibling("rd_ptr", v::n(bits)).register() %}
  reg {{ read.bits() }}{{ written }}, {{ read }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) { {{ written }}, {{ read }} } <= { {{ v::zero(bits) }}, {{ v::dec(bits, 1) }} };
    else if ({{ enable }}) { {{ written }}, {{ read }} } <= { {{ read }}, {{ v::next_address(memory, read) }} };
  end
{%- endif %}

  always @(posedge clk) if ({{ enable }}) begin
    {{ to.name }}_line[{{ written }}] <= {{ from }};
{%- if memory.is_slow %}
    {{ to.name }}_read_reg <= {{ to.name }}_line[{{ read }}];
    {{ to }} <= {{ to.name }}_read_reg;
{%- else %}
    {{ to }} <= {{ to.name }}_line[{{ read }}];
{%- endif %}
  end
{% else if clocks > 0 %}
{%- let chain = line.chain() %}
  reg {{ chain.bits() }}{{ chain }};
{%- if clocks > 1 %}
  wire {{ to.bits() }}{{ to }} = {{ chain }}{{ v::top(chain.width, to.width) }};
{%- endif %}
{%- if from.strobe %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {{ chain }} <= {{ v::zero(chain.width) }};
    else {{ gate }}{{ chain }} <= {% if clocks > 1 %}{ {{ chain }}{{ v::below(chain.width, to.width) }}, {{ from }} }{% else %}{{ from }}{% endif %};
  end
{% else %}
  always @(posedge clk) {{ gate }}{{ chain }} <= {% if clocks > 1 %}{ {{ chain }}{{ v::below(chain.width, to.width) }}, {{ from }} }{% else %}{{ from }}{% endif %};
{%- endif %}
{%- endif %}
