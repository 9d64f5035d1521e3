#include <stdbool.h>
{%- if shape.overflows_16_bits() %}

#if SIZE_MAX <= 0xffffu
#error "A block of this code has too many {{ unit }}s for a size_t of 16 bits."
#endif
{%- endif %}
{%- if is_small %}

// An AVR copies constant tables into its RAM, unless they are marked to stay in flash. Reading them
// from flash then takes a special instruction.
#ifdef __AVR__
#include <avr/pgmspace.h>
#define IN_FLASH PROGMEM
#define LOAD(entry) pgm_read_byte(&(entry))
#else
#define IN_FLASH
#define LOAD(entry) (entry)
#endif
{%- endif %}

// ---- The sizes of one codeword

{% for (name, value, meaning) in sizes() -%}
#define {{ name }} {{ value }}u  // {{ meaning }}
{% endfor %}
{% include "c/block/symbols.c" %}

{% if let Some(field) = field %}
{% include "c/block/field/field.c" %}
{% endif %}

// ---- Encoding one codeword

{% if let Some(columns) = columns %}
// COLUMNS[i] is the parity of a message whose only 1 is followed by i zeros.
{{ columns }}
{% endif %}

{% match divider %}
{% when Divider::Rows(table) %}
{% include "c/block/divide/rows.c" %}
{% when Divider::Slices(slices) %}
{% include "c/block/divide/slices.c" %}
{% when Divider::Columns %}
{% include "c/block/divide/columns.c" %}
{% when Divider::Places(table) %}
{% include "c/block/divide/places.c" %}
{% endmatch %}

{% include "c/block/check.c" %}

// ---- Finding the errors in one codeword

{% include "c/block/errors.c" %}

{% if has_bytes %}
// ---- Blocks of bytes

{% include "c/block/bytes.c" %}
{% endif %}

{% if let Some(words) = words %}
// ---- Whole words

{% include "c/block/words.c" %}
{% endif %}

// ---- The self-test

{% include "c/block/self_test.c" %}
