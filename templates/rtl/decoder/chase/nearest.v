{#- A tree that finds the nearest candidate of all testers, and the best of all rounds. #}

  // ---- Find the candidate with the smallest distance. In a tie, the lower pattern wins ----

  function [CANDIDATE_W-1:0] nearer;
    input [CANDIDATE_W-1:0] higher, lower;
    nearer = higher[CANDIDATE_W-1 -: DISTANCE_W] < lower[CANDIDATE_W-1 -: DISTANCE_W] ? higher : lower;
  endfunction
{%- if d.testers > 1 %}

  genvar pair;
{%- endif %}
{%- for count in d.rivals() %}
{%- set earlier %}candidates{{ loop.index0 }}{% if !loop.first %}_reg{% endif %}{% endset %}
  reg [{{ count }}*CANDIDATE_W-1:0] candidates{{ loop.index }}_reg;
  generate
    for (pair = 0; pair < {{ count }}; pair = pair + 1) begin : g_pair{{ loop.index }}
      always @(posedge clk) if (run) candidates{{ loop.index }}_reg[pair*CANDIDATE_W +: CANDIDATE_W] <= nearer({{ earlier }}[(2*pair+1)*CANDIDATE_W +: CANDIDATE_W], {{ earlier }}[2*pair*CANDIDATE_W +: CANDIDATE_W]);
    end
  endgenerate
{%- endfor %}

  wire [CANDIDATE_W-1:0] candidate = candidates{{ d.rivals().len() }}{% if d.testers > 1 %}_reg{% endif %};
  reg [CANDIDATE_W-1:0] best_reg;
  always @(posedge clk) if (run) best_reg <= {% if d.rounds > 1 %}ended_reg[{{ d.stages.compared }}] ? candidate : nearer(candidate, best_reg){% else %}candidate{% endif %};
