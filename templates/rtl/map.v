{%- let text = v::Equations::of(map) %}
  // Linear map: {{ map.about }}.
  function {{ v::range(map.outputs()) }} {{ map.name }};
{%- for input in map.inputs %}
    input {{ v::range(input.1) }} {{ input.0 }};
{%- endfor %}
{%- if !text.shared.is_empty() %}
    reg {{ text.shared|join(", ") }};
{%- endif %}
    begin
{%- for line in text.lines %}
      {{ line }};
{%- endfor %}
    end
  endfunction
