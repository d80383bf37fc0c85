# make                build ./rcfcc
# make run            compile and run an example, in memory and through gcc
# make test           the test suite; also test-browser, test-peers, test-arm64, fuzz and lint
# make bench          time rcfcc beside other compilers
# make pictures       redraw docs/pictures
# make install        under PREFIX and DESTDIR; also uninstall, dist and deb
#
# Each target installs the Debian packages that it needs and the machine lacks.

VERSION := 1.0.0
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
# Debian's own Python, if it is there by then, is the one that sees Debian's packages.
PYTHON ?= $$(command -v /usr/bin/python3 || echo python3)
FUZZ_SECONDS ?= 600
BUILD := build/release
EMBEDDED := build/embedded

LANGUAGE := -std=c11 -D_GNU_SOURCE -I. -DRCFCC_VERSION='"$(VERSION)"' -DEMBEDDED='"$(EMBEDDED)"'
WARNINGS := -Wall -Wextra -Wmissing-prototypes -Wstrict-prototypes -Wshadow
SANITIZERS := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -DARENA_SEPARATE
LIBRARIES = -Wl,--wrap=mprotect -ltcc $(LIBEDIT_LIBRARIES) -lgc -lgmp -lm -ldl -lpthread

# Loading the REPL's four libraries would add a fifth to the start of every --run.
LIBEDIT := edit tinfo bsd md
LIBEDIT_MISSING = $(filter-out /%,$(foreach name,$(LIBEDIT),$(shell $(CC) -print-file-name=lib$(name).a)))
LIBEDIT_STATIC := -Wl,-Bstatic $(LIBEDIT:%=-l%) -Wl,-Bdynamic
LIBEDIT_LIBRARIES = $(if $(LIBEDIT_MISSING),-ledit,$(LIBEDIT_STATIC))

COMPILER := $(wildcard support/*.c frontend/*.c frontend/*/*.c codegen/*.c codegen/*/*.c codegen/*/*/*.c)
SOURCES := $(COMPILER) $(wildcard runtime/*.c runtime/*/*.c diagram/*.c driver/*.c driver/*/*.c)
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)

# A parallel sub-make, unless this one is parallel already.
SUBMAKE = $(MAKE) --no-print-directory $(if $(findstring -j,$(MAKEFLAGS)),,-j$(shell nproc))
PYTEST = $(PYTHON) -B -m pytest

.DELETE_ON_ERROR:
.PHONY: all run test test-browser test-peers test-arm64 fuzz lint typecheck objects sanitized bench pictures \
  install uninstall dist deb clean

all:
	@$(call need,$(BUILD_PACKAGES))
	@$(CC) $(CPPFLAGS) -fsyntax-only -x c runtime/needs.h
	@$(SUBMAKE) rcfcc

run: all
	./rcfcc --run examples/factorial.rcfae
	./rcfcc examples/factorial.rcfae -o build/factorial
	build/factorial

clean:
	rm -rf build rcfcc

# Packages

BUILD_PACKAGES := gcc libc6-dev libtcc-dev libgc-dev libgmp-dev libedit-dev
PYTEST_PACKAGES := python3 python3-pytest python3-pytest-xdist
PICTURE_PACKAGES := graphviz fonts-dejavu-core
TEST_PACKAGES := $(PYTEST_PACKAGES) $(PICTURE_PACKAGES) python3-pexpect clang tcc gdb git man-db
BENCH_PACKAGES := python3 chezscheme racket gambc chicken-bin ocaml-nox time

define need
if command -v apt-get >/dev/null; then \
  missing=; \
  for package in $(1); do \
    dpkg-query -W -f '$${Status}' $$package 2>/dev/null | grep -q 'ok installed' || \
      missing="$$missing $$package"; \
  done; \
  if [ -n "$$missing" ]; then \
    echo "Installing Debian packages:$$missing"; \
    apt="env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300"; \
    [ "$$(id -u)" = 0 ] || apt="sudo $$apt"; \
    $$apt update; \
    $$apt install -y --no-install-recommends $$missing >/dev/null; \
  fi; \
else \
  echo "There is no apt here. Install your system's equivalents of: $(1)"; \
fi
endef

# The compiler

rcfcc $(BUILD)/rcfcc: $(OBJECTS)
	@echo "$(CC) -o $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

objects: $(OBJECTS)

$(BUILD)/%.o: %.c Makefile
	@mkdir -p $(@D)
	@echo "$(CC) $<"
	@$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

-include $(OBJECTS:.o=.d) $(wildcard $(BUILD)/tests/*/*.d)

# The runtime that rcfcc carries: its files joined in order, without their includes of each other.

PROGRAM_HEADERS := support/constants.h $(addprefix runtime/,value.h program.h call.h fast.h)
RUNTIME_SUPPORT := $(addprefix support/,text utf8 report numeral table directive)
RUNTIME_REST := runtime/needs.h $(RUNTIME_SUPPORT:=.h) runtime/internal.h runtime/number/number.h $(RUNTIME_SUPPORT:=.c) \
  $(sort $(filter-out runtime/inspect/%,$(wildcard runtime/*.c runtime/*/*.c)))

$(BUILD)/driver/build/embedded.o: $(addprefix $(EMBEDDED)/,headers.h source.c runtime.o)

$(EMBEDDED)/headers.h: $(PROGRAM_HEADERS)
$(EMBEDDED)/source.c: $(RUNTIME_REST)
$(EMBEDDED)/headers.h $(EMBEDDED)/source.c:
	@mkdir -p $(@D)
	@sed '/^#include "/d' $^ > $@

$(EMBEDDED)/runtime.o: $(EMBEDDED)/source.c $(EMBEDDED)/headers.h
	@echo "$(CC) $<"
	@$(CC) $(LANGUAGE) -O2 -fPIE -include $(EMBEDDED)/headers.h -c -o $@ $<

# The pages that rcfcc carries. A line that links to a style or a script gives way to that file.

$(BUILD)/diagram/page.o: $(EMBEDDED)/stepper.html
$(BUILD)/driver/show/explain.o: $(EMBEDDED)/explain.html

$(EMBEDDED)/%.html: pages/%.html $(wildcard pages/*.css pages/*.js)
	@mkdir -p $(@D)
	@awk -F'"' 'function copy(tag, file) { print "<" tag ">"; \
	              while ((getline line < ("pages/" file)) > 0) print line; print "</" tag ">" } \
	            /^<link rel="stylesheet"/ { copy("style", $$4); next } \
	            /^<script src=/ { copy("script", $$2); next } { print }' $< > $@

# The library that rcfcc carries, and the names that Racket has.

$(BUILD)/frontend/racket/library.o: $(EMBEDDED)/library.rkt frontend/racket/names.txt

$(BUILD)/frontend/curly/library.o: library/curly.rcfae

$(BUILD)/frontend/ml/library.o: $(EMBEDDED)/library.ml

# In an order in which each module needs only earlier ones, so that OCaml can check the types.
$(EMBEDDED)/library.ml: $(patsubst %,library/ml/%.ml,stdlib seq values list array text printf collections system)
$(EMBEDDED)/library.rkt: $(sort $(wildcard library/racket/*.rkt)) library/plai.rkt library/sicp.rkt
$(EMBEDDED)/library.ml $(EMBEDDED)/library.rkt:
	@mkdir -p $(@D)
	@cat $^ > $@

# Tests

sanitized: all
	@$(SUBMAKE) BUILD=build/sanitized CFLAGS='$(SANITIZERS)' build/sanitized/rcfcc

# The table of primitives as text, and a compiler in which a program can name each of them.
build/primitives/rows: $(addprefix $(BUILD)/,tests/primitives/rows.o frontend/primitive.o)
build/primitives/rcfcc: $(subst frontend/racket/spellings,tests/primitives/spellings,$(OBJECTS))
build/primitives/rows build/primitives/rcfcc:
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(if $(filter %/rcfcc,$@),$(LIBRARIES))

test: sanitized
	@$(SUBMAKE) build/primitives/rows build/primitives/rcfcc
	@$(call need,$(TEST_PACKAGES))
	$(PYTEST) tests

test-browser: all
	@$(call need,$(PYTEST_PACKAGES) fonts-dejavu-core chromium chromium-driver python3-selenium)
	$(PYTEST) -n0 tests/browser

test-peers: all
	@$(call need,$(PYTEST_PACKAGES) racket ocaml-nox)
	$(PYTEST) tests/peers

ARM64_LIBRARIES := $(CURDIR)/build/arm64/libraries
# Fortified, since qemu puts the program's stack where a fortified longjmp would abort.
ARM64_CC := aarch64-linux-gnu-gcc -D_FORTIFY_SOURCE=2 -I$(ARM64_LIBRARIES)/include -L$(ARM64_LIBRARIES)/lib

build/arm64/libraries: tests/arm64/libraries.sh
	sh $< $@

test-arm64:
	@$(call need,$(PYTEST_PACKAGES) gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user)
	@$(SUBMAKE) build/arm64/libraries
	@$(SUBMAKE) BUILD=build/arm64 EMBEDDED=build/arm64/embedded CC='$(ARM64_CC)' \
	  LIBEDIT_LIBRARIES='$(LIBEDIT_STATIC)' build/arm64/rcfcc
	$(PYTEST) tests/arm64

build/fuzz/target: $(COMPILER:%.c=build/fuzz/%.o) build/fuzz/tests/fuzz/target.o
	@$(CC) $(CFLAGS) -fsanitize=fuzzer -o $@ $^ -lm

fuzz:
	@$(call need,clang libclang-rt-dev)
	@$(SUBMAKE) BUILD=build/fuzz CC=clang CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link' \
	  build/fuzz/target
	sh tests/fuzz/run.sh $(FUZZ_SECONDS) $(FUZZ_RUNS)

C_FILES = $(SOURCES) $(wildcard tests/*/*.c tests/bench/c/*.c)

lint: all
	@$(call need,clang-format clang-tidy mypy flake8 eslint)
	@echo clang-format
	@clang-format --dry-run -Werror $(C_FILES) $(wildcard [cdfrs]*/*.h [cdfr]*/*/*.h codegen/*/*/*.h)
	@echo clang-tidy
	@printf '%s\n' $(C_FILES) | xargs -P "$$(nproc)" -I{} clang-tidy --quiet {} -- $(LANGUAGE) 2>/dev/null
	NODE_PATH=/usr/share/nodejs:/usr/lib/nodejs eslint --format unix pages
	flake8 tests
	mypy --strict --cache-dir=build/mypy tests/bench/race.py tests/limits/shapes.py

TSC := tsc --noEmit --allowJs --checkJs --strict --target es2020 --lib es2020,dom,dom.iterable --typeRoots pages

typecheck: all
	@$(call need,clang ocaml-nox node-typescript)
	for page in pages/*.html; do $(TSC) $$(sed -n 's,^<script src="\(.*\)".*,pages/\1,p' $$page) || exit; done
	@ocamlc -i -w +a-4-32-40-41-42-44-45-70 -warn-error +a $(EMBEDDED)/library.ml >/dev/null
	@$(SUBMAKE) -s BUILD=build/gcc CC=gcc CFLAGS='-O2 -Werror' objects >/dev/null
	@$(SUBMAKE) -s BUILD=build/clang CC=clang CFLAGS='-O0 -Werror' objects >/dev/null

bench: all
	@$(call need,$(BENCH_PACKAGES))
	$(PYTHON) -B tests/bench/race.py $(BENCH)

SCREENSHOT = chromium --headless --disable-gpu --disable-background-networking --hide-scrollbars \
  --user-data-dir=build/chromium $$([ "$$(id -u)" != 0 ] || echo --no-sandbox) --virtual-time-budget=1000

pictures: all
	@$(call need,fonts-dejavu-core chromium)
	./rcfcc --diagram=build/page.html --step=35 examples/factorial.rcfae
	$(SCREENSHOT) --window-size=1366,540 --screenshot=docs/pictures/page.png build/page.html
	./rcfcc --explain=build/explain.html examples/map.rcfae
	echo '<script>for (let i = 0; i < 6; i++) chooseNeighbour(1)</script>' >> build/explain.html
	$(SCREENSHOT) --window-size=1400,680 --screenshot=docs/pictures/explain.png build/explain.html
	./rcfcc --diagram=docs/pictures/fib.svg \
	  -e '{rec {fib {fun {n} {if {< n 2} n {+ {fib {- n 1}} {fib {- n 2}}}}}} {fib 10}}'
	! ./rcfcc --diagram=docs/pictures/with.svg -e '{with {f {fun {n} {f n}}} {f 1}}'
	./rcfcc --diagram=docs/pictures/factorial.svg --step=30 examples/factorial.rcfae
	for rec in box thunk delay expand; do \
	  ./rcfcc --rec=$$rec --diagram=docs/pictures/$$rec.svg \
	    -e '{rec {fac {fun {n} {if0 n 1 {* n {fac {- n 1}}}}}} {fac 1}}' || exit; \
	done
	draw() { ./rcfcc $$1 --step=$$2 --diagram=docs/pictures/$$3.svg examples/semantics.rcfae; }; \
	draw --pass=value 30 by-value && draw --pass=reference 29 by-reference && \
	draw --pass=name 35 by-name && draw --pass=need 30 by-need && draw --scope=dynamic 30 dynamic-scope

# Installing. The shell reads these from its environment, so spaces and quotes stay as they are.

export PREFIX DESTDIR
ROOT := "$$DESTDIR$$PREFIX"

install: all
	install -D -s rcfcc $(ROOT)/bin/rcfcc
	install -D -m 644 docs/rcfcc.1 $(ROOT)/share/man/man1/rcfcc.1
	install -D -m 644 driver/completion.bash $(ROOT)/share/bash-completion/completions/rcfcc
	install -D -m 644 -t $(ROOT)/share/doc/rcfcc README.md
	install -D -m 644 -t $(ROOT)/share/doc/rcfcc/docs docs/*.md
	install -D -m 644 -t $(ROOT)/share/doc/rcfcc/docs/pictures docs/pictures/*
	install -D -m 644 -t $(ROOT)/share/doc/rcfcc/examples examples/*

uninstall:
	rm -f $(ROOT)/bin/rcfcc $(ROOT)/share/man/man1/rcfcc.1 \
	  $(ROOT)/share/bash-completion/completions/rcfcc
	rm -rf $(ROOT)/share/doc/rcfcc

dist:
	@mkdir -p build
	tar -czf build/rcfcc-$(VERSION).tar.gz --transform 's,^,rcfcc-$(VERSION)/,' --sort=name \
	  --owner=0 --group=0 --exclude=__pycache__ Makefile README.md .ci .clang-format .clang-tidy .flake8 \
	  codegen diagram docs driver examples frontend library pages runtime support tests

define CONTROL
Package: rcfcc
Version: $(VERSION)
Architecture: $(shell dpkg --print-architecture)
Maintainer: The rcfcc project
Section: devel
Priority: optional
Depends: gcc, libc6-dev, libgc-dev, libgmp-dev, libgc1, libgmp10,
 libc6 (>= $(word 2,$(shell getconf GNU_LIBC_VERSION)))
Recommends: $(firstword $(PICTURE_PACKAGES)), $(lastword $(PICTURE_PACKAGES))
Description: compiler from RCFAE and other course languages to C
 It runs programs in memory or builds executables, and draws their
 environment diagrams.
endef

deb: export CONTROL_TEXT = $(CONTROL)
deb:
	rm -rf build/deb
	$(MAKE) --no-print-directory install PREFIX=/usr DESTDIR=build/deb
	gzip -9n build/deb/usr/share/man/man1/rcfcc.1
	install -d -m 755 build/deb/DEBIAN
	printf '%s\n' "$$CONTROL_TEXT" > build/deb/DEBIAN/control
	dpkg-deb --root-owner-group --build build/deb build
