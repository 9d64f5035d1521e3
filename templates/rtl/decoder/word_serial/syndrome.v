{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The syndromes are the values of a received word at the roots of g(x). They are all zero for a
// codeword, and otherwise depend only on the errors. A symbol's locator X is the field element that
// stands for its position, and the symbol adds its value times X^j to syndrome j.
//
// To save logic, this module takes several clocks for each beat. The syndromes circulate in a ring,
// in words of one syndrome for each processing element (PE). Each PE's multiplier computes the term
// for the next word. The finished syndromes go out word by word during the codeword's last beat.
//
//   in_data --> (x first powers) --> terms --+--> (+) --+--> out_syndromes
//                    (x ratio) ------^-------+     ^    |
//                                                  +-- ring
{%- endblock %}

{% block body %}
{%- let word = m.width("out_syndromes") %}
  localparam SYMBOL_W = {{ d.m }};
  localparam PES = {{ d.pes }};  // Processing elements, and so syndromes in a word.
  localparam WORD_W = PES * SYMBOL_W;

  // ---- Control: one clock to take a beat, one for its first terms, and one for each word ----

  // The state is one-hot, and these are the numbers of its bits.
  localparam IDLE = 0;  // Waiting for a beat.
  localparam LEAD = 1;  // Computing the beat's first terms.
  localparam SUM = 2;  // Adding terms to the syndromes, one word on each clock.

  reg [2:0] state_reg;
  reg last_reg, codeword_last_reg;
  wire advance = state_reg[SUM] && (out_ready || !codeword_last_reg);
{%- call parts::counter(d.turn) %}advance{% endcall %}
  wire finish = advance && {{ d.turn.last() }};
{%- call parts::counter(d.slot) %}finish{% endcall %}
  wire step = finish{% if d.slot.length > 1 %} && {{ d.slot.last() }}{% endif %};  // The next beat is at a new position in its codeword.

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      state_reg <= 3'b001 << IDLE;
    end else begin
      state_reg[IDLE] <= finish || (state_reg[IDLE] && !in_valid);
      state_reg[LEAD] <= state_reg[IDLE] && in_valid;
      state_reg[SUM] <= state_reg[LEAD] || (state_reg[SUM] && !finish);
    end
  end

  always @(posedge clk) if (state_reg[IDLE]) {last_reg, codeword_last_reg} <= {in_last, {% if m.has("in_codeword_last") %}in_codeword_last{% else %}in_last{% endif %} };
{%- for field in d.carried %}

  reg {{ field.bits() }}{{ field }}_reg;
  always @(posedge clk) if (state_reg[IDLE]) {{ field }}_reg <= in_{{ field }};
  assign out_{{ field }} = {{ field }}_reg;
{%- endfor %}

  // ---- Powers of the beat's locator X ----

  // The low WORD_W bits have X^j for each syndrome j of the first word. The top bits have X^PES,
  // which is the ratio from one word's terms to the next word's.
  reg [WORD_W+SYMBOL_W-1:0] powers_reg;
  reg fresh_reg;  // The beat is its codeword's first.
{%- if let Some(first_root) = d.first_root %}
{{- parts::by_mode(first_root, "mode_reg") }}
{%- let powers_of = v::spread("powers_of", first_root.signal.width, d.power_bits()) %}
{{- powers_of }}
  wire [WORD_W+SYMBOL_W-1:0] powers = powers_next({ {{ first_root.signal.width }}{powers_reg} } & {{ powers_of.of("first_root") }});
{%- else %}
  wire [WORD_W+SYMBOL_W-1:0] powers = powers_next(powers_reg);
{%- endif %}
{% call parts::restarting("{fresh_reg, powers_reg}", "last_reg", "{1'b0, powers}") %}{1'b1, {{ v::hex(d.power_bits(), d.ones) }} }{% endcall %}

  // ---- What the beat adds to each word ----
{{ parts::gf_times(d.m) }}

  reg [SYMBOL_W*SYMBOL_W-1:0] factor_reg;  // The PEs' common factor, as its multiplication matrix.
  reg [WORD_W-1:0] terms_reg;
  wire [WORD_W-1:0] terms_next, share;
  wire moving = !state_reg[SUM] || advance;
  wire [SYMBOL_W-1:0] first_factor = {% if d.symbols > 1 %}{{ v::hex(d.m, 1) }}{% else %}values_of(in_data){% endif %};

  always @(posedge clk) if (moving) begin
    factor_reg <= gf_mul_matrix(state_reg[IDLE] ? first_factor : powers_reg[WORD_W +: SYMBOL_W]);
    terms_reg <= state_reg[IDLE] ? powers_reg[WORD_W-1:0] : terms_next;
  end
{%- if d.symbols > 1 %}

  // A beat has several symbols, so terms_reg holds only the powers of X. Each power is multiplied
  // by the value of the whole beat at the syndrome's root.
  reg {{ v::range(v::times(d.symbols, d.m)) }} values_reg;
  reg [WORD_W-1:0] beat_reg;

  always @(posedge clk) if (moving) begin
    values_reg <= state_reg[IDLE] ? values_of(in_data) : values_next(values_reg);
    beat_reg <= beat_at_roots(values_reg);
  end
{%- endif %}

  genvar pe;
  generate
    for (pe = 0; pe < PES; pe = pe + 1) begin : g_pe
      wire [SYMBOL_W-1:0] term = terms_reg[pe*SYMBOL_W +: SYMBOL_W];
      assign terms_next[pe*SYMBOL_W +: SYMBOL_W] = gf_times(factor_reg, term);
      assign share[pe*SYMBOL_W +: SYMBOL_W] = {% if d.symbols > 1 %}gf_times(gf_mul_matrix(term), beat_reg[pe*SYMBOL_W +: SYMBOL_W]){% else %}term{% endif %};
    end
  endgenerate

  // ---- The ring of syndromes ----

  wire [WORD_W-1:0] sum;
{%- if d.starts.is_empty() %}
  wire [WORD_W-1:0] start = {WORD_W{1'b0} };
{%- else %}
  reg [WORD_W-1:0] start;  // Cancels the constant that the encoder XORs onto the parity.

  always @* begin
    case ({{ d.turn.state() }})
{{- parts::by_count(d.turn, "start =", word, d.starts) }}
    endcase
  end
{% endif %}
{{- parts::delay(d.ring, "advance") }}
  assign sum = (fresh_reg ? start : {{ d.ring.to }}) ^ share;

  assign in_ready = state_reg[IDLE];
  assign {out_valid, out_syndromes} = {state_reg[SUM] && codeword_last_reg, sum};
{%- endblock %}
