{%- if n.length > 1 %}
{%- let state = n.state() %}
  // {% if n.cycle.is_binary() %}Counts{% else %}An LFSR counts{% endif %} to {{ n.length }}. Each flag is set from the state just before its own.
  reg {{ state.bits() }}{{ state }};
{%- for mark in n.marks %}
  reg {{ mark.flag }};  // At {{ mark.index }}.
{%- endfor %}
{%- for (span, end) in n.spans %}
  reg {{ span }};  // From 0 to {{ end }}.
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
