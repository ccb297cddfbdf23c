#!/bin/sh
# The SAT Competition's build entry. Set PORTABLE=1 if the solver will run on a CPU without AVX2.
root=$(dirname "$0")/..
if ! command -v dotnet >/dev/null && [ -x "$root/bin/spcolor" ]; then
    echo "There is no .NET SDK here, so the solver that came with the sources is used."
    exec "$root/bin/spcolor" --version
fi
exec make -C "$root" bin/spcolor
