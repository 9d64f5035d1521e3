"""A FuseSoC library with one generator. ``python -m cyclogen.fusesoc`` prints its folder."""
