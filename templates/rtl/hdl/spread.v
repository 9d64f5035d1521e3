
  function {{ v::range(v::n(lanes) * v::n(bits)) }} {{ name }};
    input {{ v::range(lanes) }} flags;
{%- let each_lane = v::each("at", lanes, lanes) %}
    integer {{ each_lane.variables() }};
    {{ each_lane }} {{ name }}[at*{{ bits }} +: {{ bits }}] = { {{ bits }}{flags[at]} };
  endfunction
