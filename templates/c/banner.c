// {{ s.name }}.{{ extension }}: {{ s.title }}
//
{%- if extension == "h" %}
{%- for (label, text) in s.facts %}
// {{ "{:<10}"|format(label) }} {{ text }}
{%- endfor %}
{%- endif %}
// Command    {{ s.command }}
//
// Written by cyclogen {{ s.version }}, and replaced when that command is run again. This file is
// yours to use, change and pass on freely, with no conditions.
