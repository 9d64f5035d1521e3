{% extends "rtl/stream/shell.v" %}
{% block about %}
// Passes every beat on, and counts each frame by the status on its last beat. Each count stops at
// its largest value. A reset or a clock of `clear` sets all counts to zero.
{%- endblock %}

{% block circuit %}
{%- let (bits, w) = (d.status_bits, m.width("good_frames")) %}
  wire take = run && in_valid;
  assign in_ready = run;
{{ pieces::with_status(c, m, "in_last", "in_user")? }}

  // ---- The counts ----

  wire ends_frame = run && valid_reg && last_reg{% if m.sides().user > v::n(bits) %} && !user_reg[{{ bits }}]{% endif %};
  reg good_reg, bad_reg, locked_reg, lost_reg;
  reg {{ v::range(w) }} good_frames_reg, bad_frames_reg, lock_losses_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {good_reg, bad_reg, locked_reg, lost_reg} <= 4'b0000;
      {good_frames_reg, bad_frames_reg, lock_losses_reg} <= {3{ {{ v::zero(w) }} } };
    end else begin
      {good_reg, bad_reg} <= {ends_frame && !user_reg[0], ends_frame && user_reg[0]};
      {locked_reg, lost_reg} <= {locked, locked_reg && !locked};
      if (good_reg && !(&good_frames_reg)) good_frames_reg <= good_frames_reg + 1'b1;
      if (bad_reg && !(&bad_frames_reg)) bad_frames_reg <= bad_frames_reg + 1'b1;
      if (lost_reg && !(&lock_losses_reg)) lock_losses_reg <= lock_losses_reg + 1'b1;
      if (clear) {good_frames_reg, bad_frames_reg, lock_losses_reg} <= {3{ {{ v::zero(w) }} } };
    end
  end

  assign {good_frames, bad_frames, lock_losses} = {good_frames_reg, bad_frames_reg, lock_losses_reg};
{%- if v::n(bits) > 1 %}

  reg {{ v::range(v::last(bits)) }} corrected_reg;
  reg {{ v::range(w) }} corrections_reg;
  reg corrections_full_reg;  // The sum has wrapped round.
  wire [{{ w }}:0] sum = {1'b0, corrections_reg} + {{ v::widened("corrected_reg", v::last(bits), v::ends(w)) }};
  always @(posedge clk) corrected_reg <= user_reg{{ v::above(bits, 1) }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {corrections_full_reg, corrections_reg} <= {{ v::zero(v::ends(w)) }};
    else if (clear) {corrections_full_reg, corrections_reg} <= {{ v::zero(v::ends(w)) }};
    else if (good_reg && !corrections_full_reg) {corrections_full_reg, corrections_reg} <= sum;
  end

  assign corrections = corrections_reg | { {{ w }}{corrections_full_reg} };
{%- if m.has("corrected_frames") %}

  reg {{ v::range(w) }} corrected_frames_reg;
  assign corrected_frames = corrected_frames_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) corrected_frames_reg <= {{ v::zero(w) }};
    else if (clear) corrected_frames_reg <= {{ v::zero(w) }};
    else if (good_reg && |corrected_reg && !(&corrected_frames_reg)) corrected_frames_reg <= corrected_frames_reg + 1'b1;
  end
{%- endif %}
{%- else %}
  assign corrections = {{ v::zero(w) }};  // This receiver only detects errors.
{%- endif %}
{%- endblock %}
