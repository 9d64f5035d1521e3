// ---- Arithmetic in the field
{%- if field.is_recoded %}
//
// The elements are kept in the form in which their bits are sent, so that no symbol needs converting.
// The element 1 is therefore not the number 1.
{%- endif %}

#define FIELD_BITS {{ field.bits }}u
#define FIELD_ORDER {{ field.order() }}u  // The number of nonzero elements
#define ONE {{ "{:#x}"|format(field.one) }}u  // The element 1
#define BASE {{ "{:#x}"|format(field.base) }}u  // The generator's roots are powers of this element
#define FIRST_ROOT {{ field.first_root }}u  // The first of those roots is BASE to this power

{% if let Some((exp, log)) = field.tables %}
{% include "c/block/field/tables.c" %}
{% else %}
{% include "c/block/field/shifts.c" %}
{% endif %}
