{#- The outputs that only some decoders need, each registered beside the beat. #}
{%- if let Some(id) = m.output("id") %}

  reg {{ v::range(id.width) }} id_reg;
  always @(posedge clk) if (in_ready) id_reg <= in_id;
  assign out_id = id_reg;
{%- endif %}
{%- if m.has("out_erased") %}

  reg [LANES-1:0] erased_reg;
  always @(posedge clk) if (run) erased_reg <= in_erased & keep;
  assign out_erased = erased_reg;
{%- endif %}
{%- if m.has("out_keep") %}

  reg [LANES-1:0] keep_reg;
  reg continues_reg;
  always @(posedge clk) if (run) {keep_reg, continues_reg} <= {keep, is_received && !ends};
  assign {out_keep, out_continues} = {keep_reg, continues_reg};
{%- endif %}
{%- if m.has("out_restart") %}

  reg restart_reg;
  always @(posedge clk) if (run) restart_reg <= is_last || seen_reg < {{ v::dec(bits, d.before_last_slot()) }};
  assign out_restart = restart_reg;
{%- endif %}
{%- if let Some(before_last_round) = d.before_last_round %}
{{ parts::by_mode(before_last_round, "mode") }}
  reg codeword_last_reg;
  always @(posedge clk) if (run) codeword_last_reg <= seen_reg >= before_last_round;
  assign out_codeword_last = codeword_last_reg;
{%- endif %}
{%- if let Some(choice) = d.mode_choice %}

  // Bit i is set if the block ends after i lanes of this beat.
  reg [LANES:0] ending_reg;
{{- parts::by_mode(choice, "mode_reg") }}
  always @(posedge clk) if (run) ending_reg <= { {LANES{1'b0} }, ends} << kept_count(in_keep);
  assign out_ends = {{ parts::ends_by_mode(choice, "ending_reg", d.units) }};
{%- endif %}
