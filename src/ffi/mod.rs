//! The C ABI: conversion only. The comments on exported items are the header's text.
//!
//! Every function is unsafe in the same way: a pointer must be NULL, or valid for what it names. A
//! handle's tag tells a live handle of another kind, but a freed one is undefined, as anywhere in C.
//! That one promise of the caller is what each `unsafe` block here passes on to [`handle`].
#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]

mod boundary;
mod context;
mod convert;
mod handle;
mod quick;
#[rustfmt::skip]
mod typed;
/// cbindgen:ignore
#[cfg(target_family = "wasm")]
mod wasm;
