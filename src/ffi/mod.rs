//! The C ABI: conversion only. The comments on exported items are the header's text.
//!
//! Every function is unsafe in the same way: a pointer must be NULL, or valid for what it names.
#![allow(unsafe_code, unsafe_op_in_unsafe_fn, non_camel_case_types, clippy::missing_safety_doc)]

mod boundary;
mod context;
mod divisors;
mod factor;
mod factorizations;
mod handle;
mod int;
mod lifts;
mod poly;
mod ring;
mod roots;
mod set;
