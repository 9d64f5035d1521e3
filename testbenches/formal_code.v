{%- import "../testbenches/formal_opening.v" as proof -%}
{#- The properties, unless the run is that of the cover or of the lemmas. -#}
{%- macro guarded() -%}
`ifdef COVER
  always @* assert (!covered);
`elsif LEMMAS
`else
{{- caller() }}
`endif
{%- endmacro -%}
{% call proof::opening("the definition of the code") %}correctable pattern of errors{% endcall %}
  output wire covered  // The prover must be able to raise this, which shows that the proof is not empty.
);
  // A symbol has M bits. A codeword has N symbols, of which K are the message. SENT also counts a symbol
  // that --extend adds. FIELD is the field polynomial, and G is the generator polynomial.
  localparam M = {{ code.m() }};
  localparam N = {{ code.n }};
  localparam K = {{ code.k }};
  localparam SENT = {{ code.length() }};
  localparam [M:0] FIELD = {{ v::hex(code.m() + 1, code.alphabet.poly) }};
  localparam [(N-K+1)*M-1:0] G = {{ v::hex((code.r() + 1) * code.m(), self::pack(code.generator, code.m())) }};

{% include "../testbenches/formal_times.v" %}
{%- include "../testbenches/formal_encoding.v" %}
{%- if decodes %}
{%- include "../testbenches/formal_errors.v" %}
{%- else %}

  localparam IN = K * M, OUT = SENT * M;
  wire [IN-1:0] given = sent_message;
  wire [OUT-1:0] wanted = sent_word;
  wire correctable = 1'b1;
  wire hardest = &sent_message;
{%- endif %}
{%- include "../testbenches/formal_wires.v" %}
{%- if let Some(s) = m.stream %}
{%- include "../testbenches/formal_block.v" %}
{%- else if decodes %}

  assign codeword = {{ v::pick("given", self.order(code.length()), code.length() * code.m()) }};
  assign covered = hardest;

{% call guarded() %}
  always @* assert (uncorrectable == !correctable && corrected == (correctable && weight != 0) && (!correctable || message == {{ v::pick("wanted", self.order(code.k.clone()), code.k * code.m()) }}));
{%- endcall %}
{%- else %}

  assign message = {{ v::pick("given", self.order(code.k.clone()), code.k * code.m()) }};
  always @* assert (codeword == {{ v::pick("wanted", self.order(code.length()), code.length() * code.m()) }});
  assign covered = hardest;
{%- endif %}
{%- if !sums.is_empty() %}
{% include "../testbenches/formal_lemmas.v" %}
{%- endif %}
endmodule
