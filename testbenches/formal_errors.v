{#- Any pattern of errors within the code's reach, and what a decoder must make of it. #}
{%- let erasures = code.erasures && m.stream.is_some() %}

  (* anyconst *) reg [SENT*M-1:0] error;
{%- if erasures %}
  (* anyconst *) reg [SENT-1:0] erased;
{%- endif %}
  reg [7:0] weight;  // The number of wrong symbols.
  reg [7:0] cost;  // With erasures, the parity symbols needed: 1 for an erasure, 2 for an error.
  integer place;

  always @* begin
    weight = 0;
    cost = 0;
    for (place = 0; place < SENT; place = place + 1) begin
      weight = weight + |error[place*M +: M];
{%- if erasures %}
      cost = cost + (erased[place] ? 1 : |error[place*M +: M] ? 2 : 0);
{%- endif %}
    end
  end
{%- match code.reach %}
{%- when Reach::Burst(length) %}

  (* anyconst *) reg [{{ length - 1 }}:0] burst;
  (* anyconst *) reg [4:0] shift;
  wire [2*N-1:0] moved = burst << shift;
  wire correctable = 1'b1;
  wire hardest = weight == {{ length }};
  always @* assume (shift < N && error == (moved[N-1:0] | moved[2*N-1:N]){% if !code.cyclic %} && moved[2*N-1:N] == 0{% endif %});
{%- when Reach::Errors(t) %}

  wire correctable = {% if erasures %}cost <= N - K{% else %}weight <= {{ t }}{% endif %};
  wire hardest = weight == {{ t }}{% if code.extend %} + 1{% endif %};
  always @* assume (correctable{% if code.extend %} || hardest{% endif %});
{%- endmatch %}

{%- let whole = c.spec.hardware.decoder.keep_parity && m.stream.is_some() %}
  localparam IN = SENT * M, OUT = {% if whole %}SENT{% else %}K{% endif %} * M;
  wire [IN-1:0] given = sent_word ^ error;
  wire [OUT-1:0] wanted = {% if whole %}sent_word{% else %}sent_message{% endif %};
