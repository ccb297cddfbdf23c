#!/bin/bash
# Runs the command-line tests on the solver of the arm64 wheel, under qemu-user: arm64.sh WHEEL [TEST OPTIONS]
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# pip takes the wheel only if its tag fits the platform.
platform=${1##*-}
"$PYTHON" -m venv "$work/environment"
"$work/environment/bin/pip" install --quiet --no-index --only-binary :all: --platform "${platform%.whl}" --target "$work/site" "$1"

# The emulator keeps a record of each reserved page, so the collector's usual 256 GB would be half of a short run.
cat > "$work/spcolor" <<END
#!/bin/sh
DOTNET_GCRegionRange=0x100000000 exec qemu-aarch64 -L /usr/aarch64-linux-gnu '$work/site/spcolor/bin/spcolor' "\$@"
END
chmod +x "$work/spcolor"
"$work/spcolor" --version | grep NEON

# The tests of the category Host would put their limits on the emulator, or expect the host's instructions.
# The rules for options are the same on any processor, and take hundreds of runs.
SPCOLOR_FOLDER=$work dotnet test tests/SpColor.Tests "${@:2}" --filter 'FullyQualifiedName~SpColor.Tests.Cli&Category!=Host&FullyQualifiedName!~RequestTests'
