PREFIX ?= /usr/local
DESTDIR ?=
CARGO ?= cargo
export PREFIX DESTDIR
TARGET_DIR := $(or $(CARGO_TARGET_DIR),target)
export BUILT := $(TARGET_DIR)/release

PYTHON := target/venv/bin/python
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src -name '*.rs')
PEERS := $(addprefix target/bench/,flint product_tree low_degree ntl ntl_slots pari ask_flint ask_ntl ask_factorpk)

.PHONY: all install uninstall web dist archives test test-ports test-hosts test-arm test-unsafe test-slow lint generate bench polls tune fuzz
TOOLS := $(addsuffix -tools,test bench arm ports web hosts)
.PHONY: $(TOOLS)

all: $(BUILT)/factorpk

# A file target, so that `make && sudo make install` needs no Rust for root.
$(BUILT)/factorpk: $(SOURCES)
	$(CARGO) build --release --locked
	@touch $@

install: all
	@scripts/install.sh install

uninstall:
	@scripts/install.sh uninstall

$(TOOLS):
	@scripts/setup.sh $(@:-tools=)

WASM := --locked --lib --no-default-features --target wasm32-unknown-unknown

web: web-tools
	$(CARGO) rustc $(WASM) --profile web --crate-type cdylib --target-dir target/wasm -- -Ctarget-feature=+simd128
	rm -rf target/web && mkdir target/web
	cp $(wildcard $(addprefix bindings/web/*.,html css js)) target/wasm/wasm32-unknown-unknown/web/factorpk.wasm target/web
	for licence in LICENSE-*; do cp $$licence target/web/$$licence.txt; done
	@echo "To open the page: python3 -m http.server --bind 127.0.0.1 --directory target/web"

# The crate, and the packages for Julia and GAP. Cargo builds the crate from its archive, which needs no optimising.
archives:
	rm -rf target/packages && mkdir -p target/packages
	CARGO_PROFILE_DEV_OPT_LEVEL=0 $(CARGO) package --locked --allow-dirty --target-dir target/unoptimised
	scripts/dist.sh "$$(ls -t target/unoptimised/package/*.crate | head -1)" target/packages

dist: test-tools archives web
	$(PYTHON) -m build --outdir target/packages .
	tar -C target -czf target/packages/factorpk-web.tar.gz web

# The wheel is built from the sdist, so installing it tests both.
define install_python_package
	rm -rf target/dist
	CARGO_TARGET_DIR=$(CURDIR)/target/python $(PYTHON) -m build --outdir target/dist . >target/python.log 2>&1 || { cat target/python.log; exit 1; }
	$(PYTHON) -m pip install -q --disable-pip-version-check --force-reinstall target/dist/*.whl
endef

# Many small incremental units suit an edit, but a whole build takes half as long again in them.
WHOLE_BUILD := env CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_CODEGEN_UNITS=1

test: test-tools all
	$(WHOLE_BUILD) $(CARGO) test --locked --no-fail-fast
	$(install_python_package)
	$(PYTHON) -m pytest -q

# The NEON backend. Any machine but an ARM one runs it under emulation.
ifeq ($(filter arm64 aarch64,$(shell uname -m)),)
QEMU := qemu-aarch64 -cpu neoverse-n1 -L /usr/aarch64-linux-gnu
ARM_TOOLS := arm-tools
ARM := env CARGO_BUILD_TARGET=aarch64-unknown-linux-gnu FACTORPK_TEST_RUNNER="$(QEMU)" \
	CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
	CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="$(QEMU)"
endif

PORTS := x86_64-pc-windows-gnu i686-unknown-linux-gnu x86_64-unknown-linux-musl aarch64-unknown-linux-gnu
LINKERS := env CARGO_TARGET_I686_UNKNOWN_LINUX_GNU_LINKER=i686-linux-gnu-gcc CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc

# It needs x86-64 Linux.
test-ports: test-tools ports-tools arm-tools all
	$(LINKERS) $(CARGO) build --locked --profile port $(addprefix --target ,$(PORTS))
	$(WHOLE_BUILD) $(CARGO) test --locked --test c_abi -- --ignored write_the_calls_for_misuse
	$(PYTHON) -m pytest -q bindings/tests/ports
	$(ARM) $(CARGO) test --locked --profile port --no-default-features --lib -- simd:: poly::binary:: --skip every_other_backend
	$(CARGO) check --locked --target aarch64-apple-darwin --target x86_64-apple-darwin

test-hosts: test-tools hosts-tools all web archives
	PATH="$$PATH:$(CURDIR)/target/julia/bin" $(PYTHON) -m pytest -q bindings/tests/hosts
	target/node/node_modules/.bin/tsc --allowJs --checkJs --strict --noEmit --target es2022 --module es2022 bindings/web/*.js
	$(CARGO) clippy $(WASM) -- -D warnings

test-arm: $(ARM_TOOLS)
	$(ARM) $(CARGO) test --locked --no-default-features --lib
	$(ARM) $(CARGO) test --locked --test vectors

# Miri reads no processor's vectors, so it takes the portable backend.
test-unsafe:
	rustup toolchain install nightly --profile minimal --component miri,rust-src
	MIRIFLAGS="-Zmiri-disable-isolation -Zmiri-permissive-provenance" FACTORPK_SIMD=portable \
		$(CARGO) +nightly miri test --locked --no-default-features --target-dir target/miri --lib --test handles -- runtime:: ffi:: handle
	RUSTFLAGS=-Zsanitizer=thread $(CARGO) +nightly test -Zbuild-std --target $(HOST) --locked --no-default-features \
		--target-dir target/tsan --lib --test stopping -- runtime:: ffi:: _call

test-slow:
	$(CARGO) test --release --locked --test vectors --test hard_inputs -- --ignored --nocapture

lint: test-tools
	$(CARGO) fmt --check
	$(PYTHON) -m ruff format --check
	$(CARGO) clippy --all-targets -- -D warnings
	$(CARGO) check --locked --manifest-path fuzz/Cargo.toml --tests --target-dir target/fuzz
	$(PYTHON) -m ruff check
	$(PYTHON) -m mypy --strict

# The bindings and the reference come from the table of questions, and the header from the typed C functions.
generate:
	$(CARGO) build
	cd bindings && python3 -m generator $(abspath $(TARGET_DIR))/debug/factorpk
	FACTORPK_UPDATE_HEADER=1 $(CARGO) test --test c_abi the_header_is_current

# SECTIONS may name any of: applied general low hard alone padic local counting modulo codes python threads sweeps tenfold backends
# budgets threshold questions growth moduli web.
bench: bench-tools all $(PEERS)
	$(install_python_package)
	$(PYTHON) benches/run.py $(SECTIONS)

polls: all
	@mkdir -p target/bench
	python3 benches/run.py polls

tune:
	$(CARGO) test --release --lib crossovers -- --ignored --nocapture --test-threads 1

# TARGET is parse, batch or mathematics. A find is left in fuzz/artifacts.
TARGET ?= parse
MINUTES ?= 20
HOST = $(shell rustc -vV | sed -n 's/^host: //p')
COVERAGE := level=4 inline-8bit-counters pc-table trace-compares
fuzz:
	@fuzz/seed.sh $(TARGET)
	RUSTFLAGS="-Cpasses=sancov-module $(addprefix -Cllvm-args=-sanitizer-coverage-,$(COVERAGE))" \
	$(CARGO) test --release --manifest-path fuzz/Cargo.toml --target $(HOST) --target-dir target/fuzz --test $(TARGET) -- \
		corpus/$(TARGET) -max_total_time=$$((60 * $(MINUTES))) -max_len=300 -timeout=30 -dict=words.dict \
		-artifact_prefix=artifacts/ -print_final_stats=1

target/peers/flint/lib/libflint.a: | bench-tools
	@echo "Building FLINT 3 with its vector FFT. The first time takes about ten minutes."
	CFLAGS="-O3 -march=x86-64-v3" $(CARGO) build --release --manifest-path benches/peers/flint/Cargo.toml --target-dir target/peers
	ln -sfn "$$(realpath "$$(ls -td target/peers/release/build/flint3-sys-*/out | head -1)")" target/peers/flint

target/peers/ntl/lib/libntl.a: | bench-tools
	@echo "Building NTL and gf2x for this processor. The first time takes about five minutes."
	scripts/build-ntl.sh target/peers/ntl

$(addprefix target/bench/,flint product_tree low_degree ask_flint): target/peers/flint/lib/libflint.a
$(addprefix target/bench/,flint product_tree low_degree ask_flint): LINK = -Itarget/peers/flint/include -Iinclude -lmpfr
target/bench/low_degree: $(BUILT)/factorpk
target/bench/low_degree: LINK += $(BUILT)/libfactorpk.a
$(addprefix target/bench/,ntl ntl_slots ask_ntl): target/peers/ntl/lib/libntl.a
$(addprefix target/bench/,ntl ntl_slots ask_ntl): LINK = -std=c++17 -march=native -Itarget/peers/ntl/include target/peers/ntl/lib/libgf2x.a
target/bench/ask_factorpk: $(BUILT)/factorpk
target/bench/ask_factorpk: LINK = -Iinclude $(BUILT)/libfactorpk.a
target/bench/pari: LINK = -lpari

target/bench/%: benches/peers/%.cpp $(wildcard benches/peers/*.hpp) | bench-tools
	@mkdir -p $(@D)
	$(CXX) -O2 $< $(filter %.a,$^) $(LINK) -lgmp -lpthread -o $@
