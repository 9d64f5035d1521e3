{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Passes the decoded codewords on, and says of each whether it has a marker. The lock is lost after {{ TO_LOSE }} uncorrectable codewords in a row. It is also lost if a correctable codeword lacks the marker that is due in it, which happens on a line of zeros, and that codeword is then flagged.
//
// The codewords that follow a loss are already on their way, so this stage drops the next {{ d.lag }}.
{%- endblock %}

{% block circuit %}
{%- let ((mask, value), lag) = (d.fixed(), v::count_bits(d.lag)) %}
  wire take = run && in_valid;
  reg {{ v::range(lag) }} to_drop_reg;
  reg drops_reg;  // High while to_drop_reg is not zero.
  reg restarts_reg;  // High before the first codeword of a lock, which follows the marker's.
  wire ends = take && in_last && !drops_reg;
{% call parts::counter(d.codeword, "restarts_reg") %}ends || restarts_reg{% endcall %}
{%- if d.codeword.length == 1 %}
  wire unused_restarts = &{1'b0, restarts_reg};
{%- endif %}
  wire has_marker = {{ d.codeword.last() }};

  reg is_first_reg, is_unmarked_reg;
  reg [1:0] failures_reg;  // The uncorrectable codewords in a row.
  reg valid_reg, judged_reg, lost_reg;
  wire lacks_marker = has_marker && is_unmarked_reg;
  wire loses = in_user[0] ? failures_reg == {{ v::dec(2, v::last(TO_LOSE)) }} : lacks_marker;

  always @(posedge clk) if (take && is_first_reg) is_unmarked_reg <= (in_data{{ v::range(FIXED_SPAN) }} & {{ v::hex(FIXED_SPAN, mask) }}) != {{ v::hex(FIXED_SPAN, value) }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {valid_reg, judged_reg, lost_reg, drops_reg, failures_reg, to_drop_reg} <= {6'd0, {{ v::zero(lag) }} };
      {is_first_reg, restarts_reg} <= 2'b11;
    end else begin
      if (run) valid_reg <= in_valid && !drops_reg;
      if (take) is_first_reg <= in_last;
      {judged_reg, lost_reg, restarts_reg} <= {ends, ends && loses, drops_reg};
      if (ends) begin
        failures_reg <= in_user[0] && !loses ? failures_reg + 1'b1 : 2'd0;
        {drops_reg, to_drop_reg} <= loses ? {1'b1, {{ v::dec(lag, d.lag) }} } : {1'b0, {{ v::zero(lag) }} };
      end else if (take && in_last) begin
        {drops_reg, to_drop_reg} <= {to_drop_reg != {{ v::dec(lag, 1) }}, to_drop_reg - 1'b1};
      end
    end
  end

  reg {{ v::range(m.sides().output.width()) }} data_reg;
  reg [4:0] user_reg;
  reg last_reg;
  always @(posedge clk) if (run) {data_reg, last_reg, user_reg} <= {in_data, in_last, has_marker, in_user[0] || lacks_marker ? 4'b0001 : in_user};

  assign in_ready = run;
  assign {outcome_valid, outcome_lost} = {judged_reg, lost_reg};
  assign out_valid = valid_reg;
  assign out_data = data_reg;
  assign out_last = last_reg;
  assign out_user = user_reg;
{%- endblock %}
