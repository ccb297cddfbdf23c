#!/bin/sh
# The SAT Competition's build entry. Set PORTABLE=1 if the solver will run on a CPU without AVX2.
exec make -C "$(dirname "$0")/.." bin/spcolor
