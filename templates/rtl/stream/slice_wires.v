{#- Declares the handshake of the output register early, as `run` may depend on it. #}
{%- if s.registered && s.backpressure %}
  wire slice_valid, slice_ready;  // The handshake before the output register.
{%- endif %}
