{%- let all = functions::of(map) %}
  // Linear map (an XOR network): {{ map.about }}.
{%- if all.len() > 1 %}
  function {{ v::range(map.outputs()) }} {{ map.name }};
{%- for input in map.inputs %}
    input {{ v::range(input.1) }} {{ input.0 }};
{%- endfor %}
    begin
{%- for function in all.iter() %}
      {{ map.name }}{{ v::top(function.outputs.end, function.outputs.len()) }} = {{ function.name }}({% for input in map.inputs %}{{ input.0 }}{% if !loop.last %}, {% endif %}{% endfor %});
{%- endfor %}
    end
  endfunction
{%- endif %}
{%- for function in all.iter() %}
{%- let text = Equations::of(map, function) %}
{%- if all.len() > 1 %}
{% endif %}
  function {{ v::range(function.outputs.len()) }} {{ function.name }};
{%- for input in map.inputs %}
    input {{ v::range(input.1) }} {{ input.0 }};
{%- endfor %}
{%- if !text.shared.is_empty() %}
    reg {{ text.shared|join(", ") }};
{%- endif %}
{%- if !text.copies.is_empty() %}
    reg {{ v::range(text.group_bits) }} {{ text.copies|join(", ") }};
{%- endif %}
{%- if !text.unread.is_empty() %}
    reg unused;
{%- endif %}
{%- if function.is_kept_apart %}
    /* verilator no_inline_task */
{%- endif %}
    begin
{%- for line in text.lines %}
{%- match line %}
{%- when Line::Label(label) %}
      // {{ label }}
{%- when Line::Assign(target, value) %}
      {{ target }} = {{ value }};
{%- when Line::Join(target, values) %}
      {{ target }} = {
{%- for value in values %}
        {{ value }}{% if loop.last %} };{% else %},{% endif %}
{%- endfor %}
{%- endmatch %}
{%- endfor %}
{%- if !text.unread.is_empty() %}
      unused = &{ {{ text.unread|join(", ") }} };
{%- endif %}
    end
  endfunction
{%- endfor %}
