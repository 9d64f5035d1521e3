{#- What is added to the word of an address, as the last terms of a sum. #}
{%- macro mask(codec, has_address, address) -%}
{% if has_address %} ^ { {{ v::zero(codec.message_bits) }}, address_mask({{ address }})}{% else if let Some(constant) = codec.constant %} ^ {{ v::hex(codec.word_bits, constant) }}{% endif %}
{%- endmacro %}
