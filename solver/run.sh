#!/bin/sh
# The SAT Competition's run entry. The proof of an UNSATISFIABLE answer goes to DIRECTORY/proof.out.
if [ $# -ne 2 ]; then
    echo "usage: run.sh INSTANCE DIRECTORY" >&2
    exit 1
fi
exec "$(dirname "$0")/../bin/spcolor" --proof "$2/proof.out" -- "$1"
