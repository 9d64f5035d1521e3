{%- import "../testbenches/formal_opening.v" as proof -%}
{%- import "../testbenches/formal_later.v" as past -%}
{%- let (message_bits, word_bits, clocks) = (generator.inputs, generator.rows.len(), m.latency.unwrap_or(0)) -%}
{% call proof::opening("the code's generator matrix") %}pattern of up to {{ weight }} errors{% endcall %}
{%- if m.stream.is_some() %}
  input wire reset,
{%- endif %}
  input wire {{ v::range(message_bits) }} sent_message,
  input wire {{ v::range(word_bits) }} pattern,
  output wire holds,
  output wire covered
);
  wire {{ v::range(word_bits) }} product;
{% for row in generator.rows %}
  assign product[{{ loop.index0 }}] = {% if row.weight() == 1 %}sent_message[{{ row.degree() }}]{% else %}^(sent_message & {{ v::hex(message_bits, row) }}){% endif %};
{%- endfor %}

  wire {{ v::range(word_bits) }} sent_word = product ^ {{ v::hex(word_bits, offset) }};
  wire {{ v::range(word_bits) }} given = {% if decodes %}sent_word ^ pattern{% else %}sent_message{% endif %};
{%- include "../testbenches/formal_wires.v" %}
{% decl wanted_bits %}
{%- if whole %}
{%- let wanted_bits = word_bits %}
{%- call past::later("wanted", word_bits, clocks) %}sent_word{% endcall %}
{%- else %}
{%- let wanted_bits = message_bits %}
{%- call past::later("wanted", message_bits, clocks) %}sent_message{% endcall %}
{%- endif %}
{%- if let Some(s) = m.stream %}
  wire {{ v::range(wanted_bits) }} wrong = wanted ^ {{ v::pick("m_axis_tdata", s.output, m.width("m_axis_tdata")) }};

  // A word goes in on every clock, and nothing stalls. `cyclogen prove` holds `reset` low, so that
  // the proof starts from any state. It raises `reset` for the first clock only if the module needs
  // that, as a FIFO's pointers do.
  assign {{ c.reset_port }} = {% if c.spec.hardware.ports.reset.is_active_low() %}!{% endif %}reset;
  assign s_axis_tvalid = 1'b1;
  assign s_axis_tdata = {{ v::pick("given", s.input.inverse(), s.input.width()) }};
{%- if s.backpressure %}
  assign m_axis_tready = 1'b1;
{%- endif %}
{%- else if decodes %}
  wire {{ v::range(wanted_bits) }} wrong = wanted ^ {{ v::pick("message", self.order(message_bits), message_bits) }};

  assign codeword = {{ v::pick("given", self.order(word_bits), word_bits) }};
{%- else %}
  wire {{ v::range(wanted_bits) }} wrong = wanted ^ {{ v::pick("codeword", self.order(word_bits), word_bits) }};

  assign message = {{ v::pick("given", self.order(message_bits), message_bits) }};
{%- endif %}
{%- if decodes %}

  // The wrong symbols are counted in unary: bit i of a count is set if more than i symbols are wrong.
  wire [{{ weight }}:0] counts [0:{{ code.length() }}];
  assign counts[0] = 0;

  genvar at;
  generate
    for (at = 0; at < {{ code.length() }}; at = at + 1) begin : g_symbol
      assign counts[at+1] = |pattern[at*{{ code.m() }} +: {{ code.m() }}] ? {counts[at], 1'b1} : counts[at];
    end
  endgenerate
{% call past::later("count", v::ends(weight), clocks) %}counts[{{ code.length() }}]{% endcall %}
{%- if m.stream.is_some() %}
  wire is_flagged = m_axis_tvalid && m_axis_tuser[0];
  wire is_restored = m_axis_tvalid && !m_axis_tuser[0] && count == ~(~0 << (m_axis_tuser >> 1));
{%- else %}
  wire is_flagged = uncorrectable && !corrected;
  wire is_restored = !uncorrectable && corrected == count[0];
{%- endif %}

  assign holds = count[{{ weight }}] || (count[{{ code.t() }}] ? is_flagged : is_restored && wrong == 0);
  assign covered = !count[{{ weight }}]{% if weight > 0 %} && count[{{ v::last(weight) }}]{% endif %};
{%- else %}

  assign holds = {% if m.stream.is_some() %}m_axis_tvalid && {% endif %}wrong == 0;
  assign covered = 1'b1;
{%- endif %}

  always @* assert (holds);
endmodule
