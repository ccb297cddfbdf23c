# make            build bin/spcolor and bin/spcolor-harness (PORTABLE=1: for any CPU of this architecture)
# make run        solve a bundled instance from the hard phase
# make test       run the quick tests; lint, test-slow, test-python, test-arm64, test-slurm and test-install are the other checks
# make bench      run the benchmarks (BENCH='*Sweep*' picks some)
# make reach      hold a grid of ensembles to its recorded work and costs (SEED=7, ROWS=SAT, SMALL=1, JOBS=2); record-reach records it
# make growth     hold the time to the size of easy shapes, in every mode (ROWS=star)
# make prices     hold each engine's counted work against the clock, and against the other engines'
# make curve      draw the README's plot and the success curve into results/curve
# make thresholds measure how far walksat, sid and reinforce get in linear time, into results/thresholds
# make install    install under PREFIX, below DESTDIR if given; uninstall undoes it
# make wheel      write the Python wheel to dist/; wheel-arm64 cross-builds it and bin/arm64/spcolor
# make dist       write a tarball to dist/; pack writes the NuGet packages there
# make competition write an archive for the SAT Competition to dist/

PREFIX ?= /usr/local
BENCH ?= *
SEED ?= 2026
ROWS ?=
JOBS ?= 1

VERSION := $(shell sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' Directory.Build.props)
DIST := spcolor-$(VERSION)-$(shell uname -s | tr A-Z a-z)-$(shell uname -m)

# Native AOT leaves AVX2 off unless it is asked for.
HAS_V3 := $(shell grep -sw avx2 /proc/cpuinfo | grep -w fma | grep -qw bmi2 && echo yes)
INSTRUCTIONS := $(if $(filter-out 0,$(PORTABLE)),,$(if $(HAS_V3),x86-64-v3))

# No build server may outlive make.
export MSBUILDDISABLENODEREUSE := 1
export DOTNET_NOLOGO := 1

# The analyzers take three quarters of a compilation, so only lint runs them.
QUICKLY := --disable-build-servers -p:RunAnalyzers=false
BUILD := -c Release $(QUICKLY)

# Searches in tests have a budget of work. This ends whatever else may hang.
NO_HANG := --blame-hang-timeout 5m --blame-hang-dump-type none --results-directory artifacts/tests

# The system's own, which sees the packages that apt installs.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
PYTHON_SOURCES := tests/reach solver/python
PYTHON_CODE := $(PYTHON_SOURCES) tests/python

sources = $(shell find $(1) -type f 2>/dev/null) $(wildcard Directory.*) global.json Makefile
SOLVER_SOURCES := $(call sources,solver/SpColor solver/SpColor.CommandLine solver/SpColor.Cli)
HARNESS_SOURCES := $(call sources,harness/SpColor.Harness harness/SpColor.Cavity) $(SOLVER_SOURCES)

.PHONY: all run test test-slow test-python test-arm64 test-slurm test-install lint format bench reach record-reach growth prices curve thresholds install uninstall dist competition pack wheel wheel-arm64 clean prerequisites always
.NOTPARALLEL:
.DELETE_ON_ERROR:

all: bin/spcolor bin/spcolor-harness

prerequisites:
	@command -v dotnet >/dev/null || { echo "missing: the .NET 10 SDK; 'dotnet' is not on PATH" >&2; exit 1; }
	@dotnet --list-sdks | grep -q '^10\.' || { echo "missing: version 10 of the .NET SDK; see 'dotnet --list-sdks'" >&2; exit 1; }
	@command -v clang >/dev/null || command -v gcc >/dev/null || { echo "missing: a C compiler (gcc or clang), which Native AOT links with" >&2; exit 1; }

# Changes only when the instruction set does, so that switching PORTABLE rebuilds.
artifacts/instructions: always
	@mkdir -p artifacts; echo '$(INSTRUCTIONS)' | cmp -s - $@ || echo '$(INSTRUCTIONS)' > $@

# Each build of the solver has a folder: portable for any CPU of this architecture, x86-64-v3 with AVX2, and arm64.
TARGET_portable := --use-current-runtime
TARGET_x86-64-v3 := --use-current-runtime -p:IlcInstructionSet=x86-64-v3
# The libraries of another processor must not mix with those of this one.
TARGET_arm64 := -r linux-arm64 --artifacts-path artifacts/arm64 -p:CppCompilerAndLinker=aarch64-linux-gnu-gcc -p:ObjCopyName=aarch64-linux-gnu-objcopy
WHEEL_SOLVERS := portable $(if $(filter x86_64,$(shell uname -m)),x86-64-v3)

.PRECIOUS: artifacts/solvers/%/spcolor-cli
artifacts/solvers/%/spcolor-cli: $(SOLVER_SOURCES) | prerequisites
	dotnet publish solver/SpColor.Cli $(BUILD) -p:Native=true $(TARGET_$*) -o $(@D)
	touch $@

bin/spcolor: artifacts/solvers/$(or $(INSTRUCTIONS),portable)/spcolor-cli artifacts/instructions
	install -D $< $@

bin/arm64/spcolor: artifacts/solvers/arm64/spcolor-cli
	install -D $< $@

# Self-contained, so that it also runs on cluster nodes without .NET.
bin/spcolor-harness: $(HARNESS_SOURCES) | prerequisites
	rm -rf bin/harness
	dotnet publish harness/SpColor.Harness $(BUILD) --use-current-runtime --self-contained -p:PublishReadyToRun=true -o bin/harness
	ln -sf harness/spcolor-harness $@
	touch $@

run: all
	bin/spcolor -n instances/hard-5000.hcnf.gz --timeout 60; test $$? = 10

test: all
	dotnet test tests/SpColor.Tests $(BUILD) $(NO_HANG) --filter Category!=Slow

# The Checked configuration has assertions on, and those allocate.
# The vector kernels have three paths, and the runtime's settings choose among them.
test-slow: all
	dotnet test tests/SpColor.Tests $(BUILD) $(NO_HANG) --filter Category=Slow
	dotnet test tests/SpColor.Tests -c Checked $(QUICKLY) $(NO_HANG) --filter 'Category=Property&Name!~Allocate'
	dotnet test tests/SpColor.Tests -c Release --no-build $(NO_HANG) --filter Category=Vector -e DOTNET_MaxVectorTBitWidth=128
	dotnet test tests/SpColor.Tests -c Release --no-build $(NO_HANG) --filter Category=Vector -e DOTNET_EnableHWIntrinsic=0

test-python: wheel bin/spcolor-harness
	PYTHON='$(PYTHON)' tests/python/run.sh dist/spcolor-$(VERSION)-*_$(shell uname -m).whl

test-arm64: all wheel-arm64
	PYTHON='$(PYTHON)' tests/arm64.sh dist/spcolor-$(VERSION)-*_aarch64.whl $(BUILD) $(NO_HANG)

test-slurm: all
	tests/slurm.sh

test-install: all wheel
	PYTHON='$(PYTHON)' tests/install.sh

lint: prerequisites
	dotnet build spcolor.sln -c Release --disable-build-servers --no-incremental
	dotnet tool restore
	dotnet csharpier check .
	black --quiet --check --diff --line-length 120 $(PYTHON_CODE)
	flake8 --max-line-length 120 --extend-ignore E203 $(PYTHON_CODE)
	mypy --strict --cache-dir artifacts/mypy $(PYTHON_SOURCES)

format: prerequisites
	dotnet tool restore
	dotnet csharpier format .
	black --quiet --line-length 120 $(PYTHON_CODE)

bench: prerequisites
	dotnet run --project harness/SpColor.Benchmarks $(BUILD) -- --filter '$(BENCH)'

reach: all
	python3 -B tests/reach/reach.py --seed '$(SEED)' --rows '$(ROWS)' --jobs '$(JOBS)' $(if $(SMALL),--small)
	python3 -B tests/reach/costs.py --seed '$(SEED)' --rows '$(ROWS)' --jobs '$(JOBS)'

record-reach: all
	python3 -B tests/reach/reach.py --record --rows '$(ROWS)' --jobs '$(JOBS)'
	python3 -B tests/reach/costs.py --record --rows '$(ROWS)' --jobs '$(JOBS)'

growth: bin/spcolor
	python3 -B tests/reach/growth.py --rows '$(ROWS)'

prices: all
	python3 -B tests/reach/prices.py

curve: all
	bin/spcolor-harness sweep --vertices 50000 --alpha 1.85,1.9,1.95,1.97,1.99:2.11:0.01,2.094,2.097 --trials 8 --timeout 5 \
		--solvers auto,sid,fms --jobs 2 --out results/curve

threshold = bin/spcolor-harness sweep --vertices 3000,10000,30000,100000 --alpha $(2) --trials 8 --timeout 12 \
	--external '$(1)-linear=$(CURDIR)/tests/linear-time.sh $(1) {instance} {seed}' --jobs 2 --out results/thresholds/$(1)

thresholds: all
	$(call threshold,walksat,1.94:2.04:0.02)
	$(call threshold,sid,2.06:2.11:0.01)
	$(call threshold,reinforce,2.075:2.11:0.007)

install: all
	mkdir -p '$(DESTDIR)$(PREFIX)/bin' '$(DESTDIR)$(PREFIX)/lib' '$(DESTDIR)$(PREFIX)/share/doc/spcolor'
	install bin/spcolor '$(DESTDIR)$(PREFIX)/bin/spcolor'
	rm -rf '$(DESTDIR)$(PREFIX)/lib/spcolor'
	cp -R bin/harness '$(DESTDIR)$(PREFIX)/lib/spcolor'
	chmod -R a+rX '$(DESTDIR)$(PREFIX)/lib/spcolor'
	ln -sf ../lib/spcolor/spcolor-harness '$(DESTDIR)$(PREFIX)/bin/spcolor-harness'
	cp -R README.md LICENSE CITATION.cff docs instances '$(DESTDIR)$(PREFIX)/share/doc/spcolor'

uninstall:
	rm -f '$(DESTDIR)$(PREFIX)/bin/spcolor' '$(DESTDIR)$(PREFIX)/bin/spcolor-harness'
	rm -rf '$(DESTDIR)$(PREFIX)/lib/spcolor' '$(DESTDIR)$(PREFIX)/share/doc/spcolor'

dist: all
	rm -rf artifacts/dist
	$(MAKE) install DESTDIR=artifacts/dist PREFIX=/$(DIST)
	mkdir -p dist
	tar -czf dist/$(DIST).tar.gz -C artifacts/dist $(DIST)

# The rules want the two scripts at the top. The organizers' machines may lack .NET, so the built solver comes along.
competition: bin/spcolor
	rm -rf artifacts/competition
	mkdir -p artifacts/competition dist
	cp -R --parents bin/spcolor solver/SpColor* Directory.* global.json .editorconfig Makefile LICENSE artifacts/competition
	cp solver/competition.md artifacts/competition/README.md
	for script in build.sh run.sh; do sed 's:/\.\.::' solver/$$script | install /dev/stdin artifacts/competition/$$script; done
	tar -czf dist/competition-$(DIST).tar.gz -C artifacts/competition .

pack: prerequisites
	dotnet pack spcolor.sln $(BUILD) -o dist

wheel: $(WHEEL_SOLVERS:%=artifacts/solvers/%/spcolor-cli)
	'$(PYTHON)' -B solver/python/backend/pack_wheel.py "$${WHEEL_FOLDER:-dist}" $^

wheel-arm64: bin/arm64/spcolor
	'$(PYTHON)' -B solver/python/backend/pack_wheel.py dist $<

clean:
	rm -rf artifacts bin dist BenchmarkDotNet.Artifacts
