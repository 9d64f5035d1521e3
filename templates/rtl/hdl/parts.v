{#- Small pieces of circuit that many modules share. A macro that needs a Verilog expression is used
    with `call`, and the expression is the body of that call. #}

{#- Declares a register, or a wire where there is no clock. #}
{%- macro declare(signal) %}
  {% if signal.registered %}reg{% else %}wire{% endif %} {{ signal.bits() }}{{ signal }};
{%- endmacro %}

{#- Gives a declared signal its value. #}
{%- macro drive(signal, enable = "run") %}
{%- set right_side %}{{ caller() }}{% endset %}
{{- pieces::drive(signal, &enable, &right_side)? }}
{%- endmacro %}

{#- Declares a signal and drives it, which makes a pipeline register with no reset. #}
{%- macro stage(signal, enable = "run") %}
{%- set right_side %}{{ caller() }}{% endset %}
{{- pieces::stage(signal, &enable, &right_side)? }}
{%- endmacro %}

{#- The stages of a map that is cut by registers. #}
{%- macro pipelined(map, enable = "run") %}
{%- for (function, from, to) in map.parts %}
{%- if to.registered %}
  reg {{ to.bits() }}{{ to }};
  always @(posedge clk) {% if !enable.is_empty() %}if ({{ enable }}) {% endif %}{{ to }} <= {{ function }}({{ from }});
{%- else %}
  wire {{ to.bits() }}{{ to }} = {{ function }}({{ from }});
{%- endif %}
{%- endfor %}
{%- endmacro %}

{#- A value with zeros above it. #}
{%- macro widened(from, to) -%}
{% set value %}{{ caller() }}{% endset %}{{ v::widened(value, from, to) }}
{%- endmacro %}

{#- The body once for each step of a loop, in a generate block unless there is only one. #}
{%- macro generate(steps, label) %}
{%- set body %}{{ caller() }}{% endset %}
{{- steps.generate(label, body) }}
{%- endmacro %}

{%- macro rom_attributes() -%}
{{ attributes::rom(c.spec.hardware) }}
{%- endmacro %}

{%- macro array(memory, name) %}
  {{ attributes::ram(c.spec.hardware, memory) }}reg {{ v::range(memory.width) }} {{ name }} [0:{{ v::last(memory.depth) }}];
{%- endmacro %}

{#- A signal as it was some clocks ago. With no clocks, nothing is built. #}
{%- macro delay(line, enable = "run") %}
{{- pieces::delay(c, line, &enable)? }}
{%- endmacro %}

{#- A counter that steps on each clock where the body is true. With `clear` the counter has no
    reset, and instead restarts on a step where `clear` is true. If `clear` is always true at the
    last count, the counter needs no logic to wrap round, and `wraps` may be false. #}
{%- macro counter(n, clear = "", wraps = true) %}
{%- set moves %}{{ caller() }}{% endset %}
{{- pieces::counter(c, n, &moves, clear, *wraps)? }}
{%- endmacro %}

{#- A wire with a constant that may depend on the signal `mode`. #}
{%- macro by_mode(table, mode) %}
{{- pieces::by_mode(c, table, mode)? }}
{%- endmacro %}

{#- The arms of a `case` on a counter's state, each of which ends `assignment` with its value. #}
{%- macro by_count(counter, assignment, width, values) %}
{%- for (state, value) in counter.states().into_iter().zip(values.iter()) %}
      {% if loop.last %}default{% else %}{{ v::hex(counter.cycle.width, state) }}{% endif %}: {{ assignment }} {{ v::hex(width, value) }};  // For count {{ loop.index0 }}.
{%- endfor %}
{%- endmacro %}

{#- A function that counts the ones in `size` flags. It has half adders, as a tool would give each
    `+` a carry chain, which is slower at this size. #}
{%- macro count_ones(name, size, bits) %}
  function {{ v::range(bits) }} {{ name }};
    input {{ v::range(size) }} flags;
{%- if v::n(bits) == 1 %}
    {{ name }} = ^flags;
{%- else %}
    reg carry;
{%- let each_flag = v::each("at", size, size) %}
    integer {{ each_flag.variables() }}, place;
    begin
      {{ name }} = {{ v::zero(bits) }};
      {{ each_flag }} begin
        carry = flags[at];
        for (place = 0; place < {{ bits }}; place = place + 1) {carry, {{ name }}[place]} = {carry & {{ name }}[place], carry ^ {{ name }}[place]};
      end
    end
{%- endif %}
  endfunction
{%- endmacro %}

{#- A function of one field element, from the list of its values. #}
{%- macro element_table(name, bits, values) %}
  function {{ v::range(bits) }} {{ name }};
    input {{ v::range(bits) }} element;
    case (element)
{%- for row in v::rows(values, 3) %}
     {% for (element, value) in row %} {{ v::hex(bits, element) }}: {{ name }} = {{ v::hex(bits, value) }};{% endfor %}
{%- endfor %}
    endcase
  endfunction
{%- endmacro %}

{#- The function `kept_count`, for a tkeep whose first lane is on top. #}
{%- macro kept_count(lanes, bits) %}
  function {{ v::range(bits) }} kept_count;
    input {{ v::range(lanes) }} marks;
{%- if v::n(lanes) == 1 %}
    kept_count = {{ v::widened("marks", 1, bits) }};
{%- else %}
    integer count;
    begin
      kept_count = {{ v::zero(bits) }};
      for (count = 1; count <= {{ lanes }}; count = count + 1) if (marks[{{ lanes }}-count]) kept_count = count{{ v::range(bits) }};
    end
{%- endif %}
  endfunction
{%- endmacro %}

{#- A vector with a field for each mode. The current mode's field is `ending`, which says one-hot
    after how many lanes the block ends, and the other fields are zero. `choice` is the mode, one-hot. #}
{%- macro ends_by_mode(choice, ending, lanes) -%}
{ {% for mode in (0..choice.signal.width).rev() %}{{ ending }} & { {{ v::ends(lanes) }}{ {{ choice.signal }}[{{ mode }}]} }{% if !loop.last %}, {% endif %}{% endfor %} }
{%- endmacro %}

{#- The function `gf_times`, for a matrix from the map `gf_mul_matrix`. It has a line for each row,
    as Icarus Verilog takes five times as long over a loop. #}
{%- macro gf_times(bits) %}
  function [SYMBOL_W-1:0] gf_times;
    input [SYMBOL_W*SYMBOL_W-1:0] matrix;
    input [SYMBOL_W-1:0] factor;
    gf_times = {
{%- for row in (0..v::n(bits)).rev() %}
      ^(matrix[{{ row }}*SYMBOL_W +: SYMBOL_W] & factor){% if loop.last %} };{% else %},{% endif %}
{%- endfor %}
  endfunction
{%- endmacro %}

{#- The wire `name`, which is gf_times of `matrix` and `factor`.
    A six-input LUT sums three products, but ABC only
    finds that mapping if those sums are kept. #}
{%- macro product(name, matrix, factor, bits) %}
{{- pieces::product(c, name, &matrix, factor, v::n(bits))? }}
{%- endmacro %}

{#- The enable of a pipeline that stops as a whole while its output is refused. #}
{%- macro own_run() %}
{%- if m.has("out_ready") %}
  wire run = out_ready || !out_valid;

  assign in_ready = run;
{%- endif %}
{%- endmacro %}


{#- A clock enable that comes straight from the register `NAME_reg`. It is the caller's condition,
    one stage later, and is low whenever `run` is low. The module must have a skid buffer, because
    only then is the next value of `run` known a clock early. #}
{%- macro enable_register(name, initial) %}
{%- if m.sides().backpressure %}
  reg {{ name }}_reg, {{ name }}_wanted_reg;
  wire {{ name }}_wanted = run ? {{ caller() }} : {{ name }}_wanted_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) { {{ name }}_wanted_reg, {{ name }}_reg} <= {2{ {{ v::bit(initial) }} } };
    else { {{ name }}_wanted_reg, {{ name }}_reg} <= { {{ name }}_wanted, {{ name }}_wanted && ({{ m.sides().ready_next() }})};
  end
{%- else %}
  reg {{ name }}_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {{ name }}_reg <= {{ v::bit(initial) }};
    else {{ name }}_reg <= {{ caller() }};
  end
{%- endif %}
{%- endmacro %}

{#- A register that takes `next` on each `step`, but goes back to its start, the caller's text, on a
    reset or if `again`. As one condition, both use the flip-flops' own synchronous reset. #}
{%- macro restarting(register, again, next, step = "step") %}
  always @({{ c.edges }}) begin
{%- if c.resets_at_once %}
    if ({{ c.reset }}) {{ register }} <= {{ caller() }};
    else if ({{ step }}) {{ register }} <= {{ again }} ? {{ caller() }} : {{ next }};
{%- else %}
    if ({{ c.reset }} || ({{ step }} && {{ again }})) {{ register }} <= {{ caller() }};
    else if ({{ step }}) {{ register }} <= {{ next }};
{%- endif %}
  end
{%- endmacro %}

{#- With --lsb-first, a clockless module's ports have their first bit lowest. `name` is a function
    that turns `width` bits round. #}
{%- macro reverser(name, width) %}
{%- if c.spec.hardware.ports.lsb_first %}
{%- let each_bit = v::each("at", width, width) %}

  // The ports have their first bit lowest, but the logic in this module has it on top.
  function {{ v::range(width) }} {{ name }};
    input {{ v::range(width) }} bits;
    integer {{ each_bit.variables() }};
    {{ each_bit }} {{ name }}[at] = bits[{{ v::last(width) }}-at];
  endfunction
{%- endif %}
{%- endmacro %}

{#- The caller's value, passed through the function of `reverser` if --lsb-first is given. #}
{%- macro reversed(name) -%}
{% if c.spec.hardware.ports.lsb_first %}{{ name }}({{ caller() }}){% else %}{{ caller() }}{% endif %}
{%- endmacro %}
