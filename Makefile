# Targets: all (the default), install, uninstall, deb, check, test, lint, fuzz, bench, testdata, docs, clean.
# docs/architecture.md lists the other checks.
# It installs no packages: scripts/deps does.

PREFIX ?= /usr/local
BUILD ?= build
CFLAGS ?= -O2 -g1
CXXFLAGS ?= $(CFLAGS)
GLSLC ?= glslc
SPIRV_OPT ?= spirv-opt
PYTHON ?= /usr/bin/python3
FUZZ_SECONDS ?= 30

PACKAGES := OpenEXR libcjson stb libtiff-4
INCLUDES := -D_GNU_SOURCE -Isrc -Ikernels/include \
	$(patsubst -I%,-isystem %,$(shell pkg-config --cflags-only-I $(PACKAGES) 2>/dev/null))
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wformat=2 $(if $(WERROR),-Werror)
# Results must not depend on whether the processor fuses a multiply with an add.
COMMON := -pipe -pthread -ffp-contract=off -fno-math-errno $(INSTRUMENT)
C_OPTIONS = -std=c11 $(INCLUDES) $(CPPFLAGS) $(WARNINGS) -Wconversion -Wmissing-prototypes $(COMMON)
CXX_OPTIONS = -std=c++17 $(INCLUDES) $(CPPFLAGS) $(WARNINGS) $(COMMON)
LIBRARIES := -Wl,--as-needed $(shell pkg-config --libs $(PACKAGES) 2>/dev/null) -ldeflate -ldl -lm
LINK = $(CXX) $(CXXFLAGS) $(COMMON) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

objects = $(patsubst %,$(BUILD)/obj/%.o,$(1))
# Builds with other compilers or sanitizers share the first one's generated files.
GENERATED ?= $(BUILD)
SHADER_TEXTS := $(sort $(wildcard kernels/strategies/*/*.glsl kernels/prelude/* kernels/export/*)) \
	kernels/include/interface.h
LIBRARY_SOURCES := $(sort $(wildcard src/*/*.c src/*/*/*.c src/*/*/*.cpp)) $(GENERATED)/kernels.c \
	$(GENERATED)/page.c $(GENERATED)/shaders.c
# The host's scores are built again for wider instruction sets, which are chosen at run time.
WIDE_OBJECTS := $(if $(filter x86_64-%,$(shell $(CC) -dumpmachine)), \
	$(call objects,$(addsuffix .avx2,$(wildcard src/scores/simd/*.c)) src/scores/simd/errors.c.avx512))
CLI_SOURCES := $(filter-out cli/main.c cli/describe.c cli/assemble.c,$(sort $(wildcard cli/*.c)))
LIBRARY := $(BUILD)/libhalfres.a

.PHONY: all install uninstall deb check test test-programs test-exhaustive test-drivers test-ports \
	test-systems test-threads hosts lint fuzz fuzz-programs bench bench-flicker bench-blind bench-advice testdata docs picture \
	clean check-packages
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/halfres $(BUILD)/halfres.1 $(BUILD)/halfres.bash

check-packages:
	@pkg-config --exists $(PACKAGES) && command -v $(GLSLC) >/dev/null && \
		command -v $(SPIRV_OPT) >/dev/null || \
		{ echo "Some build packages are missing; 'scripts/deps build' installs them." >&2; exit 1; }

$(BUILD)/obj/%.c.o: %.c Makefile | check-packages
	@mkdir -p $(@D)
	$(CC) $(C_OPTIONS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/obj/%.c.avx2.o: %.c Makefile | check-packages
	@mkdir -p $(@D)
	$(CC) $(C_OPTIONS) $(CFLAGS) -mavx2 -DBUILT_FOR_AVX2 -MMD -MP -c $< -o $@

$(BUILD)/obj/%.c.avx512.o: %.c Makefile | check-packages
	@mkdir -p $(@D)
	$(CC) $(C_OPTIONS) $(CFLAGS) -mavx512f -mavx512dq -DBUILT_FOR_AVX512 -MMD -MP -c $< -o $@

# Unless you set CFLAGS, the files that loop over pixels get -O3, and those that never do -O1, which
# compiles far sooner.
VECTORISED := $(wildcard src/scores/*.c src/scores/simd/*.c src/capture/depth/*.c \
	src/capture/normals/*.c testdata/generator/*.c) src/base/plane.c \
	src/capture/signal.c src/capture/noise.c src/capture/checks/alignment.c src/report/pictures.c \
	src/export/runner/texels.c src/io/formats/samples.c src/io/formats/exr_write.cpp
UNHURRIED := $(wildcard cli/*.c $(patsubst %,src/%/*.c,capture/files export gpu job job/run job/merge \
	job/recommend judge judge/search report/json report/text results strategy strategy/text))
ifeq ($(origin CFLAGS),file)
$(call objects,$(VECTORISED)) $(WIDE_OBJECTS): CFLAGS += -O3
$(call objects,$(UNHURRIED)): CFLAGS += -O1
endif

ifeq ($(findstring clang,$(shell $(CXX) --version 2>/dev/null)),)
$(call objects,src/io/formats/exr_write.cpp): COMMON += -fwhole-program
endif

# It lets these files' loops over pixels be vectorised. Elsewhere it would do harm: with it, gcc 12
# gets some comparisons with a constant NaN wrong.
$(call objects,src/capture/depth/depth.c src/capture/normals/normals.c): COMMON += -fno-trapping-math

$(BUILD)/obj/%.cpp.o: %.cpp Makefile | check-packages
	@mkdir -p $(@D)
	$(CXX) $(CXX_OPTIONS) $(CXXFLAGS) -MMD -MP -c $< -o $@

include kernels/kernels.mk

ifeq ($(GENERATED),$(BUILD))
$(BUILD)/assemble: $(call objects,cli/assemble.c src/io/input.c src/io/checksum.c src/gpu/spirv.c \
		$(BUILD)/sources.c $(wildcard src/base/*.c src/strategy/*.c src/strategy/*/*.c))
	$(LINK)

$(BUILD)/sources.c: $(SHADER_TEXTS) scripts/embed
	@mkdir -p $(@D)
	scripts/embed shaders $(SHADER_TEXTS) > $@

# A file that comes out as it was keeps its date, so that its kernel is not compiled again.
$(BUILD)/assembled/done: $(BUILD)/assemble
	@rm -rf $(@D)/expanded && mkdir -p $(@D)/expanded
	HALFRES_GLSLC=$(GLSLC) $< $(@D)
	@touch $@

$(BUILD)/assembled/%.comp: $(BUILD)/assembled/done ;

$(BUILD)/shaders.c: $(BUILD)/assembled/done
	scripts/embed shaders $(SHADER_TEXTS) $(BUILD)/assembled/expanded/* > $@
endif

$(GENERATED)/page.c: $(sort $(wildcard src/report/page/assets/*)) scripts/embed
	@mkdir -p $(@D)
	scripts/embed text $(filter src/%,$^) > $@

$(LIBRARY): $(call objects,$(LIBRARY_SOURCES)) $(WIDE_OBJECTS)
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/halfres: $(call objects,cli/main.c $(CLI_SOURCES) $(TEST_HOOKS)) $(LIBRARY)
	$(LINK)

$(BUILD)/describe: $(call objects,cli/describe.c $(CLI_SOURCES)) $(LIBRARY)
	$(LINK)

$(BUILD)/generate: $(call objects,$(wildcard testdata/generator/*.c)) $(LIBRARY)
	$(LINK)

$(BUILD)/floor $(BUILD)/checks: $(BUILD)/%: $(call objects,scripts/bench/%.c) $(LIBRARY)
	$(LINK)

$(BUILD)/halfres.1: $(BUILD)/describe
	$< manual > $@

$(BUILD)/halfres.bash: $(BUILD)/describe
	$< completion > $@

# Installing

ROOT = $(DESTDIR)$(PREFIX)

install: all
	install -D -m 755 $(BUILD)/halfres "$(ROOT)/bin/halfres"
	install -D -m 755 scripts/halfres_renderdoc.py "$(ROOT)/bin/halfres-renderdoc"
	install -D -m 644 $(BUILD)/halfres.1 "$(ROOT)/share/man/man1/halfres.1"
	install -D -m 644 $(BUILD)/halfres.bash "$(ROOT)/share/bash-completion/completions/halfres"
	install -D -m 644 -t "$(ROOT)/share/doc/halfres" README.md LICENSE
	install -D -m 644 -t "$(ROOT)/share/doc/halfres/docs" docs/*.*
	install -D -m 644 -t "$(ROOT)/share/doc/halfres/docs/examples" docs/examples/*

uninstall:
	rm -f "$(ROOT)/bin/halfres" "$(ROOT)/bin/halfres-renderdoc" "$(ROOT)/share/man/man1/halfres.1" \
		"$(ROOT)/share/bash-completion/completions/halfres"
	rm -rf "$(ROOT)/share/doc/halfres"

deb: all
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR=$(BUILD)/deb/root PREFIX=/usr
	scripts/package $(BUILD)/deb $(BUILD)

# Checking

UNIT_TESTS := $(patsubst tests/unit/%.c,$(BUILD)/tests/%,$(wildcard tests/unit/test_*.c))
UNIT_SUPPORT := $(filter-out tests/unit/test_%,$(wildcard tests/unit/*.c))
FUZZERS := $(patsubst tests/fuzz/%.c,$(BUILD)/%,$(wildcard tests/fuzz/fuzz_*.c))
HOSTS := $(BUILD)/count_instructions
SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all \
	-fno-omit-frame-pointer

$(BUILD)/tests/%: $(call objects,tests/unit/%.c $(UNIT_SUPPORT) $(CLI_SOURCES) $(TEST_HOOKS)) $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) -lcmocka

$(BUILD)/fuzz_%: $(call objects,tests/fuzz/fuzz_%.c $(CLI_SOURCES)) $(LIBRARY)
	$(LINK) -fsanitize=fuzzer

$(BUILD)/obj/tests/%.o: INCLUDES += -Icli

$(HOSTS): $(BUILD)/%: $(call objects,tests/hosts/%.c tests/hosts/host.c)
	$(LINK)

hosts: $(HOSTS)
test-programs: $(BUILD)/halfres $(UNIT_TESTS)
fuzz-programs: $(FUZZERS)

check: all $(UNIT_TESTS)
	tests/run quick $(BUILD) $(BUILD)

test: all $(UNIT_TESTS) $(BUILD)/generate
	tests/run usual $(BUILD) $(BUILD)

test-exhaustive: all $(BUILD)/generate
	$(MAKE) test-programs GENERATED=$(GENERATED) BUILD=$(BUILD)/sanitized CFLAGS='-O1 -g1' \
		INSTRUMENT='$(SANITIZERS)' TEST_HOOKS=tests/keep_loaded.c
	tests/run all $(BUILD) $(BUILD)/sanitized

test-drivers: all hosts $(BUILD)/generate
	BUILD=$(abspath $(BUILD)) bats tests/drivers

test-ports: all
	BUILD=$(abspath $(BUILD)) bats tests/ports

test-systems: all
	BUILD=$(abspath $(BUILD)) bats tests/systems

test-threads: all
	$(MAKE) $(BUILD)/threads/halfres GENERATED=$(GENERATED) BUILD=$(BUILD)/threads CFLAGS='-O1 -g1' \
		INSTRUMENT=-fsanitize=thread TEST_HOOKS=tests/keep_loaded.c
	BUILD=$(abspath $(BUILD)) bats tests/threads

fuzz: $(GENERATED)/kernels.c $(GENERATED)/page.c $(GENERATED)/shaders.c
	$(MAKE) fuzz-programs GENERATED=$(GENERATED) BUILD=$(BUILD)/fuzz CC=clang CXX=clang++ CFLAGS='-O1 -g1' \
		INSTRUMENT='$(SANITIZERS) -fsanitize=fuzzer-no-link'
	tests/fuzz/run $(BUILD)/fuzz $(FUZZ_SECONDS)

lint:
	C_OPTIONS='$(C_OPTIONS) -Icli' CXX_OPTIONS='$(CXX_OPTIONS)' scripts/lint

bench: $(BUILD)/halfres $(BUILD)/generate $(BUILD)/floor $(BUILD)/checks
	$(PYTHON) scripts/bench/bench.py --build $(BUILD) $(if $(CAPTURE),--capture "$(CAPTURE)") $(BENCH)

bench-flicker: $(BUILD)/halfres $(BUILD)/generate
	$(PYTHON) -B scripts/bench/flicker.py --build $(BUILD) $(BENCH)

bench-blind: $(BUILD)/halfres $(BUILD)/generate
	$(PYTHON) -B scripts/bench/blind.py --build $(BUILD) $(BENCH)

bench-advice: $(BUILD)/halfres
	$(PYTHON) -B scripts/bench/advice.py --build $(BUILD) $(BENCH)

# Generated files that are committed

testdata: $(BUILD)/generate
	$< arcade testdata/arcade 480 270 --extras
	$< bars testdata/bars 320 180
	$< terraces testdata/terraces 253 143
	$< arcade testdata/noisy 384 216 --step 40 --rays 1024
	mv testdata/noisy/ao.exr testdata/noisy/converged.exr
	$< arcade testdata/noisy 384 216 --step 40 --rays 4

docs: $(BUILD)/describe
	$< reference > docs/commands.md

picture: $(BUILD)/halfres
	PYTHONPATH=build/engines xvfb-run -a $(PYTHON) scripts/side_by_side.py $< docs/side-by-side.png

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
