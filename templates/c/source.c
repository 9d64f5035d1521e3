{%- let extension = "c" -%}
{% include "c/banner.c" %}

#include "{{ s.name }}.h"

{{ definitions }}
