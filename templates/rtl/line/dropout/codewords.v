{%- import "rtl/hdl/parts.v" as parts -%}
{#- `sequence_bits` and `ends_frame`, for a message that comes codeword by codeword. #}
{%- call parts::counter(d.symbol) %}take{% endcall %}
{% call parts::counter(d.word) %}take && {{ d.symbol.last() }}{% endcall %}

  wire ends_frame = {{ d.symbol.last() }} && {{ d.word.last() }};

  // The sequence was applied to interleaved codewords, but here the codewords come one after
  // another. Within a codeword the sequence therefore advances by {{ d.word.length }} symbols at a time, and each
  // codeword starts one symbol later in the sequence than the codeword before.
  localparam {{ v::range(generator.degree) }} START = {{ v::hex(generator.degree, generator.start) }};

  reg {{ v::range(generator.degree) }} state_reg;  // The sequence's bits from this symbol on.
  reg {{ v::range(generator.degree) }} word_state_reg;  // state_reg at this codeword's first symbol.
  wire {{ v::range(generator.width) }} {% if generator.inverted %}plain_bits{% else %}sequence_bits{% endif %};
  wire {{ v::range(generator.degree) }} state_next;
  assign { {% if generator.inverted %}plain_bits{% else %}sequence_bits{% endif %}, state_next} = look_ahead(state_reg);
{%- if generator.inverted %}
  wire {{ v::range(generator.width) }} sequence_bits = ~plain_bits;
{%- endif %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {state_reg, word_state_reg} <= {START, START};
    else if (take && ends_frame) {state_reg, word_state_reg} <= {START, START};
    else if (take && {{ d.symbol.last() }}) {state_reg, word_state_reg} <= {2{next_word(word_state_reg)} };
    else if (take) state_reg <= state_next;
  end
