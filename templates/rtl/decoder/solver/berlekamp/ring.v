{#- The part of the header that all Berlekamp-Massey solvers share. #}
{%- macro about() %}
// A codeword's syndromes come in. They are the results of its parity checks, and depend only on the
// errors. The error locator lambda goes out: a polynomial whose roots mark the wrong positions. In
// a Reed-Solomon code, a second polynomial goes out too, from which the search computes the error
// values. The Berlekamp-Massey algorithm builds lambda in one iteration for each syndrome.
//
// The solver has two rows of cells, and each cell holds a field element. The row delta starts with
// the syndromes and ends with lambda. The row theta keeps an earlier delta. The discrepancy, in
// delta[0], is the amount by which the locator so far mispredicts the next syndrome. A swap is an
// iteration in which the locator's degree grows, and gamma is the discrepancy of the latest swap.
//
// A processing element (PE) updates one cell at a time. If there are fewer PEs than cells, both
// rows rotate past the PEs, and each step of that rotation is called a turn.
//
{%- endmacro %}

{#- A ring of `size` bits that moves down by `part`, with `new` entering on top. Unless it
    `is_longer` than that part, `new` is all of it. #}
{%- macro turned(new, ring, size, part, is_longer) -%}
{% if is_longer %}{ {{ new }}, {{ ring }}[{{ size }}-1:{{ part }}]}{% else %}{{ new }}{% endif %}
{%- endmacro %}

{#- The wire `NAME_row`, with a 1 in each cell that the table `cells` flags. #}
{%- macro ones(d, cells, mode) %}
{%- if d.start.ones_vary() %}
{{- pieces::by_mode(c, cells, mode)? }}
  wire [ROW_W-1:0] {{ cells.signal }}_row = ones_at({{ cells.signal }});
{%- else %}
  wire [ROW_W-1:0] {{ cells.signal }}_row = {{ v::hex(d.row_bits(), d.ones_at(cells.default)) }};
{%- endif %}
{%- endmacro %}

{#- The control and the start of delta, for whichever way the rows are loaded. #}
{%- macro control(c, d) %}
{{- solver::sizes(d)? }}
{%- if d.fold.serial_load %}
{{ solver::serial_sequence(c, d)? }}
{{ solver::start(c, d, "mode_reg")? }}
{%- else %}
{{ solver::sequence(c, d)? }}
{{ solver::start(c, d, "in_mode")? }}
{%- endif %}
{%- endmacro %}

{#- The wires `factor_next` and `lower`, which the second multiplier of each cell takes. With no
    erasure to work in, those are `found` and theta. #}
{%- macro factors(d, found) %}
{%- if d.erasure_entries > 0 %}
{{ solver::erasures(d, found)? }}
{%- else %}
  wire [SYMBOL_W-1:0] factor_next = {{ found }};
  wire [PES_W-1:0] lower = theta;
{%- endif %}

  // ---- The processing elements ----
{% endmacro %}

{#- From those and `upper` to `updated`, with two multipliers in each cell. #}
{%- macro multipliers(c, d) %}
{%- if d.fold.steps == 1 %}
{{- solver::whole_multipliers(c, d)? }}
{%- else %}
{{- solver::digit_multipliers(d)? }}
{%- endif %}
{%- endmacro %}

{#- The outputs of a solver whose locator lies in one piece. If it has no room for omega, the
    macro's body drives `out_gamma`. #}
{%- macro solution(c, d) %}
{%- if d.ratio.is_some() %}
{{ solver::auxiliary(c, d)? }}
{{- caller() }}
  assign out_auxiliary = theta_reg[SYMBOL_W +: {{ d.degree }}*SYMBOL_W];  // Its constant term is zero.
{%- else if d.has_omega %}
  assign out_omega = delta_reg[0 +: {{ d.degree }}*SYMBOL_W];
{%- endif %}
  assign out_lambda = delta_reg[{{ d.lambda_cells[d.degree] }}*SYMBOL_W +: {{ d.lambda_cells.len() }}*SYMBOL_W];
{%- endmacro %}
