# Sourced. Installs the compilers and the simulator with which the generated C is checked.

packages="clang libclang-rt-dev gcc-avr avr-libc simavr gcc-arm-none-eabi"
. scripts/install.sh
