{%- let extension = "c" -%}
{% include "c/banner.c" %}

#include "{{ s.name }}.h"
{%- if s.fills_an_avr %}

#ifdef __AVR__
#error "These tables do not fit the RAM of an AVR. Generate the C with --optimize size."
#endif
{%- endif %}

{{ definitions }}
