{%- if n.length > 1 %}
{%- let state = n.state() %}
  // {{ state }} counts from 0 to {{ v::last(n.length) }}{% if !n.cycle.is_binary() %}, as an LFSR, so its value is not the count in binary{% endif %}.
  // Each flag is a register, so it is decoded from the state one count earlier.
  reg {{ state.bits() }}{{ state }};
{%- for mark in n.marks %}
  reg {{ mark.flag }};  // High at count {{ mark.index }}.
{%- endfor %}
{%- for (span, end) in n.spans %}
  reg {{ span }};  // High from count 0 until {{ end }}, inclusive.
{%- endfor %}
{%- if clear.is_empty() %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
{%- else %}

  always @(posedge clk) if ({{ step }}) begin
    if ({{ clear }}) begin
{%- endif %}
      {{ state }} <= {{ v::hex(state.width, n.seed) }};
{%- for mark in n.marks %}
      {{ mark.flag }} <= {{ v::bit(mark.index == 0) }};
{%- endfor %}
{%- for (span, _) in n.spans %}
      {{ span }} <= 1'b1;
{%- endfor %}
    end else {% if clear.is_empty() %}if ({{ step }}) {% endif %}begin
      {{ state }} <= {% if wraps && n.reloads() %}{{ n.last() }} ? {{ v::hex(state.width, n.seed) }} : {% endif %}{{ v::stepped(state, n.cycle) }};
{%- for mark in n.marks %}
      {{ mark.flag }} <= {% if let Some(before) = n.before(mark) %}{{ before }}{% else if n.cycle.is_binary() %}{{ state }} == {{ v::dec(state.width, mark.value) }}{% else %}({{ state }} & {{ v::hex(state.width, mark.mask) }}) == {{ v::hex(state.width, mark.value) }}{% endif %};
{%- endfor %}
{%- for (span, end) in n.spans %}
      {{ span }} <= {% if wraps %}{{ n.last() }} || ({{ span }} && !{{ end }}){% else %}{{ span }} && !{{ end }}{% endif %};
{%- endfor %}
    end
  end
{%- endif %}
