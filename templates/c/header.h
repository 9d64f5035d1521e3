{%- let extension = "h" -%}
{% include "c/banner.c" %}
//
// Add {{ s.name }}.c to your program, and include this header. There is nothing to initialise. The
// functions allocate no memory and keep no state, so any number of threads and interrupt handlers
// may call them at once.

#ifndef CYCLOGEN_{{ s.prefix }}_H
#define CYCLOGEN_{{ s.prefix }}_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// The bytes of constant tables, and the bytes of stack that are enough for any one call.
#define {{ s.prefix }}_TABLE_BYTES {{ s.table_bytes }}u
#define {{ s.prefix }}_STACK_BYTES {{ s.stack_bytes }}u

{{ declarations }}

// Returns 0 if the compiled functions give the results that cyclogen computed for a
// built-in example. Call this once on your target, to check your compiler and its options.
int {{ s.name }}_self_test(void);

#ifdef __cplusplus
}
#endif

#endif
