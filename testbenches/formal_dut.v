  {{ c.name }}_{{ m.role }} dut ({% for port in m.ports %}.{{ port.name }}({{ port.name }}){% if !loop.last %}, {% endif %}{% endfor %});
