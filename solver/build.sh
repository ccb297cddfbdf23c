#!/bin/sh
# The SAT Competition's build entry. Set PORTABLE=1 if the solver will run on a CPU without AVX2.
root=$(dirname "$0")/..
if ! dotnet --list-sdks 2>/dev/null | grep -q '^10\.' && [ -x "$root/bin/spcolor" ]; then
    if [ "${PORTABLE:-0}" != 0 ] && ! "$root/bin/spcolor" --version | grep -q 128-bit; then
        echo "PORTABLE=1 needs the .NET 10 SDK, since the solver that came with the sources uses AVX2." >&2
        exit 1
    fi
    echo "There is no .NET 10 SDK here, so the solver that came with the sources is used."
    exec "$root/bin/spcolor" --version
fi
exec make -C "$root" bin/spcolor
