//! Building this package builds FLINT, which `flint.cpp` then links.
