#!/bin/bash
# Clones the committed tree, makes every kind of package in it, deletes the clone, and uses each package.
set -euo pipefail

checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

git clone -q "file://$checkout" clone

# The clone takes the checkout's programs, since compiling them again would be most of this test.
mkdir clone/artifacts clone/bin
cp -R "$checkout/artifacts/solvers" clone/artifacts
cp -R "$checkout/bin/harness" "$checkout/bin/spcolor-harness" clone/bin
make -C clone install dist competition pack PORTABLE=1 DESTDIR="$work/staged root" PREFIX=/opt/spcolor > build.log 2>&1 || { cat build.log; exit 1; }
mv clone/dist packages
cp clone/instances/hard-5000.hcnf.gz .
mkdir example
awk '/^```/ { inside = 0 } inside; /^```csharp/ { inside = 1 }' clone/docs/library.md > example/Program.cs
"${PYTHON:-python3}" -m venv environment
environment/bin/pip install --no-index -e ./clone > pip.log 2>&1 && exit 1
grep -q 'cannot be installed with -e' pip.log
environment/bin/pip install --no-index ./clone > pip.log 2>&1 || { cat pip.log; exit 1; }
rm -rf clone

# Expects both commands in a folder, with nothing but the system's programs and dotnet on PATH.
try_commands() {
    local path status=0
    path=/usr/bin:/bin:$(dirname "$(command -v dotnet)")
    PATH=$path "$1/spcolor" hard-5000.hcnf.gz --timeout 120 > answer || status=$?
    [ $status = 10 ]
    PATH=$path "$1/spcolor-harness" check hard-5000.hcnf.gz answer
    PATH=$path "$1/spcolor-harness" sweep --vertices 50 --alpha 1 --trials 2 --timeout 60 --out sweep > sweep.log 2>&1 || { cat sweep.log; exit 1; }
    grep -q '^auto,50,1,2,2,0,0,0,' sweep/summary.csv
    [ -s sweep/success.png ]
    rm -r sweep
}

try_commands "$work/staged root/opt/spcolor/bin"
if [ "$(uname -m)" = x86_64 ]; then
    "$work/staged root/opt/spcolor/bin/spcolor" --version | grep -q '128-bit SSE'
fi

mkdir unpacked
tar -xzf packages/spcolor-*.tar.gz -C unpacked --strip-components=1
try_commands "$work/unpacked/bin"

mkdir entry proofs
tar -xzf packages/competition-*.tar.gz -C entry
mkdir without-dotnet && ln -s "$(command -v dirname)" "$(command -v grep)" without-dotnet
PATH=$work/without-dotnet entry/build.sh
printf 'p cnf 1 2\n1 0\n-1 0\n' > refuted.cnf
entry/run.sh refuted.cnf proofs > answer || [ $? = 20 ]
unpacked/bin/spcolor-harness check refuted.cnf answer --proof proofs/proof.out
rm entry/bin/spcolor
entry/build.sh > build.log 2>&1 || { cat build.log; exit 1; }
entry/run.sh hard-5000.hcnf.gz proofs > answer || [ $? = 10 ]
unpacked/bin/spcolor-harness check hard-5000.hcnf.gz answer

PATH=$work/environment/bin python -c 'import spcolor; assert spcolor.color([(1, 2), (2, 3), (3, 1)]).colors == 3'
PATH=$work/environment/bin spcolor --version

# A cache of its own, so that no package of the same version from an earlier build is used.
cached=$(dotnet nuget locals global-packages --list | sed 's/^[^ ]* //')
export NUGET_PACKAGES=$work/cache
dotnet tool install --tool-path tools --source packages SpColor.Tool > /dev/null
dotnet tool install --tool-path tools --source packages SpColor.Harness.Tool > /dev/null
try_commands "$work/tools"

cat > example/example.csproj <<END
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>enable</Nullable>
    <RestoreSources>$work/packages;$cached</RestoreSources>
    <NuGetAudit>false</NuGetAudit>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="SpColor" Version="*" />
  </ItemGroup>
</Project>
END
dotnet run --project example --disable-build-servers | tee example.log
grep -q '^Satisfiable' example.log
[ -s "$(echo cache/spcolor/*/lib/net10.0/SpColor.xml)" ]
echo "install: 6 passed, 0 failed"
