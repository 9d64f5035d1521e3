{#- The properties, unless the run is that of the cover or of the lemmas. -#}
{%- macro guarded() -%}
`ifdef COVER
  always @* assert (!covered);
`elsif LEMMAS
`else
{{- caller() }}
`endif
{%- endmacro -%}
// Checks {{ c.name }}_{{ m.role }} against the definition of the code, for every message
{%- if decodes %} and every
// correctable pattern of errors
{%- endif %}.

module {{ top }} (
{%- if m.stream.is_some() %}
  input wire clk,
{%- endif %}
  output wire covered
);
  localparam M = {{ code.m() }};
  localparam N = {{ code.n }};
  localparam K = {{ code.k }};
  localparam SENT = {{ code.length() }};
  localparam [M:0] FIELD = {{ v::hex(code.m() + 1, code.alphabet.poly) }};
  localparam [(N-K+1)*M-1:0] G = {{ v::hex((code.r() + 1) * code.m(), self::pack(code.generator, code.m())) }};

{% include "../testbenches/formal_times.v" %}

  // Each symbol of a word through a change of basis.
  function [N*M-1:0] convert;
    input [N*M-1:0] symbols;
    input [M*M-1:0] columns;
    integer at;
    begin
      convert = 0;
      for (at = 0; at < N*M; at = at + 1) begin
        if (symbols[at]) convert[at/M*M +: M] = convert[at/M*M +: M] ^ columns[at%M*M +: M];
      end
    end
  endfunction

  // {% if code.form == Form::Systematic %}The multiple of g(x) that starts with the message{% else %}The message times g(x){% endif %}.
  function [N*M-1:0] multiple;
    input [K*M-1:0] symbols;
    reg [M-1:0] digit;
    integer power, tap;
    begin
      multiple = 0;
      for (power = K - 1; power >= 0; power = power - 1) begin
        digit = symbols[power*M +: M]{% if code.form == Form::Systematic %} ^ multiple[(power+N-K)*M +: M]{% endif %};
        for (tap = 0; tap <= N - K; tap = tap + 1) begin
          multiple[(power+tap)*M +: M] = multiple[(power+tap)*M +: M] ^ times(digit, G[tap*M +: M]);
        end
      end
    end
  endfunction

  (* anyconst *) reg [K*M-1:0] sent_message;
{%- if let Some(basis) = basis %}
  wire [N*M-1:0] plain = convert(multiple(convert(sent_message, {{ v::hex(64, basis[1]) }})), {{ v::hex(64, basis[0]) }});
{%- else %}
  wire [N*M-1:0] plain = multiple(sent_message);
{%- endif %}
  wire [N*M-1:0] offset = plain ^ {{ v::hex(code.n * code.m(), code.parity_xor) }};
  wire [SENT*M-1:0] sent_word = {% if code.extend %}{offset, {% if code.odd_parity %}~{% endif %}^offset}{% else %}offset{% endif %};
{%- if decodes %}
{%- let erasures = code.erasures && m.stream.is_some() %}

  (* anyconst *) reg [SENT*M-1:0] error;
{%- if erasures %}
  (* anyconst *) reg [SENT-1:0] erased;
{%- endif %}
  reg [7:0] weight, cost;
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
{%- else %}

  localparam IN = K * M, OUT = SENT * M;
  wire [IN-1:0] given = sent_message;
  wire [OUT-1:0] wanted = sent_word;
  wire correctable = 1'b1;
  wire hardest = &sent_message;
{%- endif %}
{% for port in m.ports %}
{%- if port.name != "clk" %}
  wire {% if port.vector %}{{ v::range(port.width) }} {% endif %}{{ port.name }};
{%- endif %}
{%- endfor %}

{% include "../testbenches/formal_dut.v" %}
{%- if let Some(s) = m.stream %}

  // One clock of reset from any state, then the block with no stall. Padding is arbitrary.
  localparam IN_WIDTH = {{ s.input.width() }}, IN_BEATS = (IN + IN_WIDTH - 1) / IN_WIDTH;
  localparam OUT_WIDTH = {{ s.output.width() }}, OUT_BEATS = (OUT + OUT_WIDTH - 1) / OUT_WIDTH;

  (* anyconst *) reg [IN_WIDTH-1:0] padding;
  reg [11:0] clock = 0;
  reg [5:0] beats = 0;
  reg [IN+IN_WIDTH-1:0] queue;
  reg [OUT+OUT_WIDTH-1:0] due;
  wire [IN_WIDTH-1:0] in_beat = queue[IN+IN_WIDTH-1 -: IN_WIDTH];
  wire [OUT_WIDTH-1:0] out_beat = {{ v::pick("m_axis_tdata", s.output, m.width("m_axis_tdata")) }};
  wire shown = clock > 0 && m_axis_tvalid;

  assign {{ c.reset_port }} = clock {% if c.spec.hardware.ports.reset.is_active_low() %}!={% else %}=={% endif %} 0;
  assign s_axis_tvalid = clock > 0 && clock <= IN_BEATS;
  assign s_axis_tdata = {{ v::pick("in_beat", s.input.inverse(), s.input.width()) }};
{%- if s.backpressure %}
  assign m_axis_tready = 1'b1;
{%- endif %}
{%- if let Some(lanes) = s.erasures %}

  reg [SENT+IN_WIDTH/M-1:0] marks;
  wire [IN_WIDTH/M-1:0] in_marks = marks[SENT+IN_WIDTH/M-1 -: IN_WIDTH/M];
  always @(posedge clk) marks <= clock == 0 ? {erased, padding[IN_WIDTH/M-1:0]} : marks << IN_WIDTH / M;
  assign s_axis_tuser = {{ v::pick("in_marks", lanes.inverse(), lanes.width()) }};
{%- endif %}

  always @(posedge clk) begin
    clock <= clock + 1'b1;
    beats <= beats + shown;
    queue <= clock == 0 ? {given, padding} : queue << IN_WIDTH;
    due <= clock == 0 ? {wanted, {{ v::hex(s.output.width(), filling) }} } : shown ? due << OUT_WIDTH : due;
  end

  assign covered = beats == OUT_BEATS && hardest;

{% call guarded() %}
  always @* begin
    if (s_axis_tvalid) assert (s_axis_tready);
    if (shown) assert (beats < OUT_BEATS && m_axis_tlast == (beats == OUT_BEATS - 1));
    if (shown && correctable) assert (out_beat == due[OUT+OUT_WIDTH-1 -: OUT_WIDTH]);
{%- if decodes %}
    if (shown && m_axis_tlast) assert (correctable ? m_axis_tuser == 2 * weight : m_axis_tuser[0]);
{%- endif %}
    if (clock == {{ m.latency.unwrap_or(0) + 1 }} + (SENT * M + {% if decodes %}IN_WIDTH - 1) / IN_WIDTH{% else %}OUT_WIDTH - 1) / OUT_WIDTH{% endif %}) assert (beats == OUT_BEATS);
  end
{%- endcall %}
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
