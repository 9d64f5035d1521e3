{% extends "rtl/stream/shell.v" %}
{% block about %}
// Puts the count of corrections back into each frame's status. The CRC check passes on only the
// bad-frame flag, so the rest of the status bypasses the check in a queue.
{%- endblock %}

{% block circuit %}
{%- let bits = m.sides().user %}
  wire take = in_valid && in_ready;
  wire has_status;
  wire {{ v::range(bits) }} decoded;

  {{ c.name }}_reporter_queue u_queue (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .in_valid(status_valid), .in_ready(status_ready), .in_user(status_user),
    .out_valid(has_status), .out_ready(take && in_last), .out_user(decoded)
  );

  wire {{ v::range(bits) }} status = decoded | {{ v::widened("in_user", 1, bits) }};
  assign in_ready = run && (has_status || !(in_valid && in_last));
{{ pieces::with_status(c, m, "in_last", "status")? }}
{%- endblock %}
