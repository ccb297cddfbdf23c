#!/bin/sh
# usage: linear-time.sh ALGORITHM INSTANCE SEED
# Gives spcolor one second for each 10,000 vertices, so that a sweep over sizes measures what it solves in linear time.
seconds=$(awk '$1 == "p" { print $3 / 10000; exit }' "$2")
exec "${SPCOLOR:-$(dirname "$0")/../bin/spcolor}" "$2" --algorithm "$1" --seed "$3" --timeout "$seconds"
