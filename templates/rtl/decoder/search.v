{#- Each search drives `start`, and gives `error` and `found` a fixed number of stages after a
    beat's turn. It also says whether the word was `explained`, once `count` is complete. #}
{%- match d.search %}
{%- when Search::Meggitt(s) %}
{% include "rtl/decoder/meggitt.v" %}
{%- when Search::Trap(s) %}
{% include "rtl/decoder/trap.v" %}
{%- when Search::InformationSets(s) %}
{% include "rtl/decoder/information_set.v" %}
{%- when Search::Algebraic(s) %}
{% include "rtl/decoder/chien.v" %}
{%- when Search::None %}
{%- endmatch %}
