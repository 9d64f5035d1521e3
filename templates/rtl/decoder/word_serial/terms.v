{#- From the words of a solution to each symbol's sum. It works between the clocks on which `run` is high. #}
{%- let entry = v::n(ring.entry_bits) %}
  localparam CELLS = {{ ring.pes }};  // The terms in a word. A processing element updates each of them.
  localparam WORD_W = CELLS * SYMBOL_W;
  localparam SUM_W = SYMBOLS * SYMBOL_W;

  // ---- The terms are loaded from the solver, and then circulate in a ring once for each beat ----

  reg turning_reg, adding_reg, loading_reg;
{%- call parts::counter(ring.turn) %}turning_reg{% endcall %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {turning_reg, loading_reg} <= 2'b00;
    end else begin
      turning_reg <= run || (turning_reg && !{{ ring.turn.last() }});
      loading_reg <= in_granted || (loading_reg && !{{ ring.turn.last() }});
    end
  end

  assign in_ready = loading_reg;

  // A table has an entry for each word of terms. The low bits are the constants that move the terms
  // on by a beat. The high bits have a mask for each sum, which selects the terms of that sum.
{%- if ring.reads_ahead %}
  // The table's RAM is slow, so it is read one word ahead. The ring circulates once before the
  // first solution arrives, which fills ahead_reg.
  {{ parts::rom_attributes() }} reg {{ v::range(entry) }} ahead_reg;
  reg {{ v::range(entry) }} constants_reg;
  always @(posedge clk) if (turning_reg) constants_reg <= ahead_reg;
{%- else %}
  {% if ring.in_ram %}{{ parts::rom_attributes() }} {% endif %}reg {{ v::range(entry) }} constants_reg;
{%- endif %}
{%- set assignment %}{% if ring.reads_ahead %}ahead_reg{% else %}constants_reg{% endif %} <={% endset %}

  always @(posedge clk) if (turning_reg) begin
    {% if ring.in_ram %}{{ parts::rom_attributes() }} {% endif %}case ({{ ring.turn.state() }})
{{- parts::by_count(ring.turn, assignment, entry, ring.table) }}
    endcase
  end
{{ parts::gf_times(d.m) }}

  reg [WORD_W-1:0] terms_reg, stepped;
  integer cell_at;

  always @* begin
    for (cell_at = 0; cell_at < CELLS; cell_at = cell_at + 1) begin
      stepped[cell_at*SYMBOL_W +: SYMBOL_W] = gf_times(gf_mul_matrix(constants_reg[cell_at*SYMBOL_W +: SYMBOL_W]), terms_reg[cell_at*SYMBOL_W +: SYMBOL_W]);
    end
  end
{{ parts::delay(ring.ring, "turning_reg") }}
  always @(posedge clk) if (turning_reg) terms_reg <= loading_reg ? in_word : {{ ring.ring.to }};

  // ---- The sums{% if ring.groups > 1 %}: lambda's even terms, its odd terms, and omega{% endif %} ----
{%- let bits_of = v::spread("bits_of", ring.pes, d.m) %}
{{ bits_of }}

  reg {{ d.sums.bits() }}partial_reg;
  integer group;

  always @(posedge clk) begin
    adding_reg <= turning_reg;
    for (group = 0; group < {{ ring.groups }}; group = group + 1) begin
      if (run) partial_reg[group*SUM_W +: SUM_W] <= {SUM_W{1'b0} };
      else if (adding_reg) partial_reg[group*SUM_W +: SUM_W] <= add_terms(partial_reg[group*SUM_W +: SUM_W], terms_reg & {{ bits_of.of("constants_reg[WORD_W+group*CELLS +: CELLS]") }});
    end
  end
{% call parts::stage(d.sums) %}{% if ring.groups > 1 %}{raise_omega(partial_reg[2*SUM_W +: SUM_W]), partial_reg[0 +: 2*SUM_W]}{% else %}partial_reg{% endif %}{% endcall %}
