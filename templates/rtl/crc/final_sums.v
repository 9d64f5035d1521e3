{% extends "rtl/hdl/module.v" %}
{% block about %}
// Each output is one LUT, which XORs a few of the inputs. The module is kept whole in synthesis.
// Otherwise a tool builds some outputs from others, which saves it next to nothing and adds a level
// of logic to the CRC's feedback loop.
{%- endblock %}

{% block attributes %}(* keep_hierarchy = "yes" *)
{% endblock %}

{% block body %}
  assign {crc, crc_next} = final_sums(partial);
{%- endblock %}
