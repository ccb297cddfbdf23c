#!/bin/sh
# The SAT Competition's build entry. Set PORTABLE=1 if the solver will run on a CPU without AVX2.
root=$(dirname "$0")/..
if ! dotnet --list-sdks 2>/dev/null | grep -q '^10\.' && [ -x "$root/bin/spcolor" ]; then
    echo "There is no .NET 10 SDK here, so the solver that came with the sources is used."
    exec "$root/bin/spcolor" --version
fi
exec make -C "$root" bin/spcolor
