{#- The wire `is_sent`, which follows the puncturing on each `step`. If `restarts`, it starts again after `ends_frame`. #}
{%- let (digits, pattern) = self::pattern(d.code) %}
  // The puncturing pattern {{ d.code.pattern() }} goes round, with its first digit lowest.
  localparam {{ v::range(digits) }} PATTERN = {{ digits }}'b{{ pattern }};
{%- if d.code.masks.len() == 1 %}
  wire {{ v::range(n) }} is_sent = PATTERN;
{%- else %}
  reg {{ v::range(digits) }} pattern_reg;
  wire {{ v::range(n) }} is_sent = pattern_reg{{ v::range(n) }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) pattern_reg <= PATTERN;
    else if (step) pattern_reg <= {% if restarts %}ends_frame ? PATTERN : {% endif %}{is_sent, pattern_reg{{ v::above(digits, n) }} };
  end
{%- endif %}
