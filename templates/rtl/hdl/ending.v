{%- for map in m.maps %}

{{ pieces::map(map)? }}
{%- endfor %}

endmodule

{% include "rtl/hdl/epilogue.v" %}
