  // ---- Error search: guess the few errors inside a set, and see if few remain outside ----

  localparam N = {{ s.n }};  // Positions in a word.
  localparam OUTSIDE = {{ s.outside }};  // Positions outside a set.

  // The sum of two weights of which 3 stands for 3 or more.
  function [1:0] add_few;
    input [1:0] p, q;
    add_few = {p[1] | q[1] | p[0] & q[0], p[0] ^ q[0] | p[1] & q[1] | p[0] & (p[1] | q[1])};
  endfunction

  // Whether a pattern has at most `limit` ones, for a limit below 3. It goes by fours, so that
  // guesses that agree in four bits share their logic.
  function few;
    input [OUTSIDE-1:0] pattern;
    input [1:0] limit;
    reg [OUTSIDE+3:0] rest;
    reg [1:0] weight;
    integer at;
    begin
      rest = {4'h0, pattern};
      weight = 2'd0;
      for (at = 0; at < OUTSIDE; at = at + 4) begin
        weight = add_few(weight, add_few({&rest[at +: 2], ^rest[at +: 2]}, {&rest[at+2 +: 2], ^rest[at+2 +: 2]}));
      end
      few = limit[1] ? weight != 2'd3 : limit[0] ? !weight[1] : weight == 2'd0;
    end
  endfunction

  // The ones in a pattern.
  function {{ v::range(s.weight_bits()) }} weigh;
    input [OUTSIDE-1:0] pattern;
    integer at;
    begin
      weigh = {{ v::zero(s.weight_bits()) }};
      for (at = 0; at < OUTSIDE; at = at + 1) weigh = weigh + {{ v::widened("pattern[at]", 1, s.weight_bits()) }};
    end
  endfunction
{{ parts::stage(d.clocked, "[S-1:0]", "whole", "syndrome") }}
{%- for set in s.sets %}
{%- let i = loop.index0 %}
{{ parts::stage(d.clocked, "[OUTSIDE-1:0]", "seen" ~ i, "view" ~ i ~ "(whole)") }}
  wire {{ v::range(set.len()) }} fits{{ i }};
{%- for guess in set %}
{%- let left = "seen" ~ i ~ " ^ " ~ v::hex(s.outside, guess.syndrome) %}
  assign fits{{ i }}[{{ loop.index0 }}] = {% if guess.limit < 3 %}few({{ left }}, {{ v::dec(2, guess.limit) }}){% else %}weigh({{ left }}) <= {{ v::dec(s.weight_bits(), guess.limit) }}{% endif %};
{%- endfor %}
{{- parts::stage(d.clocked, v::range(set.len()), "held" ~ i, "fits" ~ i) }}
{{- parts::stage(d.clocked, "[OUTSIDE-1:0]", "kept" ~ i, "seen" ~ i) }}
  wire [N-1:0] errors{{ i }} = place{{ i }}(held{{ i }}, kept{{ i }} & {OUTSIDE{|held{{ i }} } });
{%- endfor %}

  // Sets that succeed agree, since only one codeword is within reach.
  wire [N-1:0] errors = {% for set in s.sets %}errors{{ loop.index0 }}{% if !loop.last %} | {% endif %}{% endfor %};
  wire any_fit = |{ {% for set in s.sets %}held{{ loop.index0 }}{% if !loop.last %}, {% endif %}{% endfor %} };
{%- let padded = v::leading("errors", s.n, s.n + d.padding) %}
{%- if d.clocked %}
{{ parts::trail(c, 3, "guessing", "beat_last") }}
  assign start = guessing[3];
{%- endif %}
{%- if d.framing.single() %}
{{ parts::stage(d.clocked, "[LANES-1:0]", "found", padded) }}
{{- parts::stage(d.clocked, "", "covered", "any_fit") }}
{%- else %}
{{ parts::stage(true, v::range(s.n + d.padding), "errors_reg", "start ? " ~ padded ~ " : errors_reg << LANES") }}
{{- parts::stage(true, "", "covered", "any_fit", "run && start") }}
  wire [LANES-1:0] found = errors_reg{{ v::top(s.n + d.padding, d.framing.lanes) }};
{%- endif %}
{{- parts::delay(d.verdict_clocks(), 1, "explained", "covered") }}
  wire [W-1:0] error = found;  // A wrong bit can only be off by 1.
