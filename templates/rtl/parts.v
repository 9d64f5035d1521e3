{#- Small pieces of circuit that many modules have. #}

{#- A count that moves on at each clock where `step` holds. #}
{%- macro counter(c, n, step) %}
{%- if n.length == 1 %}
{%- for mark in n.marks %}
  wire {{ n.name }}_{{ mark.name }} = 1'b1;
{%- endfor %}
{%- else %}
  // An LFSR counts to {{ n.length }}. Each flag is set from the state just before its own.
  reg {{ v::range(n.lfsr.width) }} {{ n.name }}_reg;
{%- for mark in n.own_marks() %}
  reg {{ n.name }}_{{ mark.name }};  // At {{ mark.index }}.
{%- endfor %}
{%- for span in n.spans(true) %}
  reg {{ n.name }}_{{ span }};  // From 0 to {{ n.name }}_{{ span }}_end.
{%- endfor %}
{%- for mark in n.aliases() %}
  wire {{ n.name }}_{{ mark.name }} = {{ n.name }}_last;
{%- endfor %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {{ n.name }}_reg <= {{ v::hex(n.lfsr.width, n.seed) }};
{%- for mark in n.own_marks() %}
      {{ n.name }}_{{ mark.name }} <= {{ v::bit(mark.index == 0) }};
{%- endfor %}
{%- for span in n.spans(true) %}
      {{ n.name }}_{{ span }} <= 1'b1;
{%- endfor %}
    end else if ({{ step }}) begin
      {{ n.name }}_reg <= {% if n.reloads() %}{{ n.name }}_last ? {{ v::hex(n.lfsr.width, n.seed) }} : {% endif %}{{ v::lfsr_step(n.name ~ "_reg", n.lfsr) }};
{%- for mark in n.own_marks() %}
      {{ n.name }}_{{ mark.name }} <= {% if mark.index == 0 %}{{ n.name }}_last{% else %}({{ n.name }}_reg & {{ v::hex(n.lfsr.width, mark.mask) }}) == {{ v::hex(n.lfsr.width, mark.value) }}{% endif %};
{%- endfor %}
{%- for span in n.spans(true) %}
      {{ n.name }}_{{ span }} <= {{ n.name }}_last || {{ n.name }}_{{ span }} && !{{ n.name }}_{{ span }}_end;
{%- endfor %}
    end
  end
{%- endif %}
{%- for span in n.spans(false) %}
  wire {{ n.name }}_{{ span }} = 1'b1;
{%- endfor %}
{%- endmacro %}

{#- A register with no reset, or a wire if not `clocked`. #}
{%- macro stage(clocked, range, name, value, enable = "run") %}
{%- if clocked %}
  reg {{ range }} {{ name }};
  always @(posedge clk) if ({{ enable }}) {{ name }} <= {{ value }};
{%- else %}
  wire {{ range }} {{ name }} = {{ value }};
{%- endif %}
{%- endmacro %}

{#- `value`, as it was a number of clocks ago. #}
{%- macro delay(clocks, width, name, value, enable = "run") %}
{%- if v::n(clocks) > 1 %}
  reg {{ v::range(v::n(clocks) * v::n(width)) }} {{ name }}_line;
  always @(posedge clk) if ({{ enable }}) {{ name }}_line <= { {{ name }}_line{{ v::range((v::n(clocks) - 1) * v::n(width)) }}, {{ value }} };
  wire {{ v::range(width) }} {{ name }} = {{ name }}_line{{ v::top(v::n(clocks) * v::n(width), width) }};
{%- else if v::n(clocks) == 1 %}
  reg {{ v::range(width) }} {{ name }};
  always @(posedge clk) if ({{ enable }}) {{ name }} <= {{ value }};
{%- else %}
  wire {{ v::range(width) }} {{ name }} = {{ value }};
{%- endif %}
{%- endmacro %}

{#- Bit i of `name` is `flag` as it was i clocks ago. A reset clears it. #}
{%- macro trail(c, clocks, name, flag, enable = "run") %}
  reg [{{ clocks }}:1] {{ name }}_reg;
  wire [{{ clocks }}:0] {{ name }} = { {{ name }}_reg, {{ flag }} };

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {{ name }}_reg <= {{ v::zero(clocks) }};
    else if ({{ enable }}) {{ name }}_reg <= {{ name }}{{ v::range(clocks) }};
  end
{%- endmacro %}

{#- A register with a reset. #}
{%- macro state(c, width, name, start, enable, value) %}
  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {{ name }} <= {{ v::hex(width, start) }};
    else if ({{ enable }}) {{ name }} <= {{ value }};
  end
{%- endmacro %}

{#- The function `times`, for a matrix from the map `rows`. #}
{%- macro times() %}
  function [M-1:0] times;
    input [M*M-1:0] matrix;
    input [M-1:0] factor;
    integer row;
    for (row = 0; row < M; row = row + 1) times[row] = ^(matrix[row*M +: M] & factor);
  endfunction
{%- endmacro %}

{#- The stream ports of a part, joined to the wires `from`_t* and `to`_t*. #}
{%- macro connect(c, from, to) %}
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}),
    .s_axis_tdata({{ from }}_tdata), .s_axis_tvalid({{ from }}_tvalid), .s_axis_tready({{ from }}_tready),
    .m_axis_tdata({{ to }}_tdata), .m_axis_tvalid({{ to }}_tvalid), .m_axis_tlast({{ to }}_tlast)
{%- if c.backpressure %},
    .m_axis_tready({{ to }}_tready)
{%- endif %}
{%- endmacro %}
