# `make` builds the kernel module in place, and `make install` copies the package to where GAP looks for a user's own.
GAP ?= gap
GAC ?= gac
CARGO ?= cargo
PACKAGES ?= $(HOME)/.gap/pkg

# The package's archive holds the Rust sources. In a checkout they are around it.
CRATE ?= $(if $(wildcard factorpk/Cargo.toml),factorpk,../..)
TARGET := $(or $(CARGO_TARGET_DIR),$(CRATE)/target/gap)
LIBRARY ?= $(TARGET)/release/libfactorpk.a
MODULE := bin/$(shell echo 'Print(GAPInfo.Architecture);' | $(GAP) -q -A)/factorpk.so
LINK := $(if $(filter Darwin,$(shell uname)),-liconv,-s -Wl,--exclude-libs,ALL -Wl,--gc-sections -lpthread -ldl -lm)

.PHONY: all install always

all: $(MODULE)

$(TARGET)/release/libfactorpk.a: always
	$(CARGO) rustc --manifest-path $(CRATE)/Cargo.toml --release --locked --lib --no-default-features --crate-type staticlib --target-dir $(TARGET)

$(MODULE): src/factorpk.c $(LIBRARY)
	mkdir -p $(@D)
	$(GAC) -d -p "-I$(CRATE)/include" -L "$(LIBRARY) $(LINK)" $< -o $@

install: all
	rm -rf "$(PACKAGES)/factorpk"
	mkdir -p "$(PACKAGES)/factorpk"
	cp -R PackageInfo.g init.g read.g lib tst bin "$(PACKAGES)/factorpk"
	@echo 'In GAP: LoadPackage("factorpk");'
