{#- A loop that finds how far below `top` the one marked place is; the caller's text is the mark. #}
{%- macro count_down(result, counter, place, top, width) %}
    for ({{ place }} = {{ top }}; {{ place }} >= 0; {{ place }} = {{ place }} - 1) begin
      {{ result }} = {{ result }} | ({{ counter }} & { {{- width }}{ {{- caller() -}} } });
      {{ counter }} = {{ counter }} + 1'b1;
    end
{%- endmacro %}
