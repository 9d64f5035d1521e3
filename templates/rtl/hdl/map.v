{%- let text = Equations::of(map) %}
  // Linear map: {{ map.about }}.
  function {{ v::range(map.outputs()) }} {{ map.name }};
{%- for input in map.inputs %}
    input {{ v::range(input.1) }} {{ input.0 }};
{%- endfor %}
{%- if !text.shared.is_empty() %}
    reg {{ text.shared|join(", ") }};
{%- endif %}
{%- if !text.unread.is_empty() %}
    reg unused;
{%- endif %}
    begin
{%- for line in text.lines %}
{%- match line %}
{%- when Line::Label(label) %}
      // {{ label }}
{%- when Line::Assign(target, value) %}
      {{ target }} = {{ value }};
{%- endmatch %}
{%- endfor %}
{%- if !text.unread.is_empty() %}
      unused = &{ {{ text.unread|join(", ") }} };
{%- endif %}
    end
  endfunction
