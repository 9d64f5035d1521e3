
`ifdef LEMMAS
  `define COPIES
`elsif CUT
  `define COPIES
`endif

`ifdef COPIES
  // A SAT solver is slow to see that the syndrome depends only on the errors, not on the message, so
  // the proof has two runs. The run with LEMMAS defined proves that fact, beat by beat. It compares
  // the module with three copies, which get the codeword alone, the errors alone, and zeros. The run
  // with CUT defined removes the logic that computes the syndrome, and assumes the proved fact.
{%- for part in [("clean", "sent_word"), ("noise", "error"), ("blank", "{IN{1'b0}}")] %}
{%- if let Some(s) = m.stream %}

  reg [IN+IN_WIDTH-1:0] {{ part.0 }}_queue;
  wire [IN_WIDTH-1:0] {{ part.0 }}_beat = {{ part.0 }}_queue[IN+IN_WIDTH-1 -: IN_WIDTH];
  always @(posedge clk) {{ part.0 }}_queue <= clock == 0 ? { {{ part.1 }}, padding} : {{ part.0 }}_queue << IN_WIDTH;
  {{ c.name }}_{{ m.role }} {{ part.0 }} (.clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .s_axis_tvalid(s_axis_tvalid), .s_axis_tdata({{ v::pick(Signal::bus(part.0, 1).sibling("beat", 1), s.input.inverse(), s.input.width()) }}){% if s.backpressure %}, .m_axis_tready(1'b1){% endif %});
{%- else %}
  wire [IN-1:0] {{ part.0 }}_word = {{ part.1 }};
  {{ c.name }}_{{ m.role }} {{ part.0 }} (.codeword({{ v::pick(Signal::bus(part.0, 1).sibling("word", 1), self.order(code.length()), code.length() * code.m()) }}));
{%- endif %}
{%- endfor %}

  genvar one;  // One assertion for each bit is far quicker to prove than one for all bits.
{%- for sum in sums %}
{%- let (name, path) = (sum.name, &sum.path) %}

  (* hierconn *) wire {{ v::range(sum.bits) }} \dut.{{ path }} , \clean.{{ path }} , \noise.{{ path }} , \blank.{{ path }} ;
  wire {{ v::range(sum.bits) }} {{ name }}_of_error = \noise.{{ path }} ^ \blank.{{ path }} ;
{%- if m.stream.is_some() %}
  wire {{ name }}_growing = clock >= {{ sum.from }} && clock < {{ sum.from }} + IN_BEATS;
  wire {{ name }}_whole = clock == {{ sum.from }} + IN_BEATS - 1;
{%- else %}
  wire {{ name }}_growing = 1'b1, {{ name }}_whole = 1'b1;
{%- endif %}

`ifdef LEMMAS
  generate
    for (one = 0; one < {{ sum.bits }}; one = one + 1) begin : g_{{ name }}
      always @* begin
        if ({{ name }}_growing) assert (\dut.{{ path }} [one] == (\clean.{{ path }} [one] ^ {{ name }}_of_error[one]));
        if ({{ name }}_whole) assert (!\clean.{{ path }} [one]);
      end
    end
  endgenerate
`else
  always @* if ({{ name }}_whole) assume (\dut.{{ path }} == {{ name }}_of_error);
`endif
{%- endfor %}
`endif
