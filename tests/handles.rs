//! The C ABI called from Rust, so that Miri can follow its pointers. `c_abi.rs` tests it from C.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::{null, null_mut};

use factorpk as _;

type Handle = *mut c_void;
type Lent = *const c_void;

unsafe extern "C" {
    fn fpk_context_new() -> Handle;
    fn fpk_context_error(ctx: Lent) -> *const c_char;
    fn fpk_ring_from_int64(ctx: Handle, n: i64, out: *mut Handle) -> c_int;
    fn fpk_poly_from_int64(
        ctx: Handle,
        ring: Lent,
        integers: *const i64,
        len: usize,
        out: *mut Handle,
    ) -> c_int;
    fn fpk_poly_get_int64(ctx: Handle, f: Lent, integers: *mut i64, len: usize) -> c_int;
    fn fpk_ask(
        ctx: Handle,
        question: *const c_char,
        names: *const *const c_char,
        values: *const Lent,
        len: usize,
        out: *mut Handle,
    ) -> c_int;
    fn fpk_set_list(ctx: Handle, set: Lent, limit: usize, out: *mut Handle) -> c_int;
    fn fpk_item(ctx: Handle, list: Lent, index: usize, out: *mut Handle) -> c_int;
    fn fpk_str(handle: Lent) -> *const c_char;
    fn fpk_free(handle: Handle);
}

fn made(call: impl FnOnce(*mut Handle) -> c_int) -> Handle {
    let mut handle = null_mut();
    assert_eq!(call(&mut handle), 0);
    handle
}

#[test]
fn handles_outlive_what_they_came_from() {
    unsafe {
        let ctx = fpk_context_new();
        let ring = made(|out| fpk_ring_from_int64(ctx, 9, out));
        let f = made(|out| fpk_poly_from_int64(ctx, ring, [0, 0, 1].as_ptr(), 3, out));
        fpk_free(ring);
        let roots = made(|out| fpk_ask(ctx, c"roots".as_ptr(), &c"poly".as_ptr(), &f.cast_const(), 1, out));
        fpk_free(f);
        let list = made(|out| fpk_set_list(ctx, roots, 5, out));
        let root = made(|out| fpk_item(ctx, list, 2, out));
        assert_eq!(CStr::from_ptr(fpk_str(list)), c"0; 3; 6");
        fpk_free(list);

        let mut integers = std::mem::MaybeUninit::<[i64; 2]>::uninit();
        assert_eq!(fpk_poly_get_int64(ctx, root, integers.as_mut_ptr().cast(), 2), 0);
        assert_eq!(integers.assume_init(), [6, 0]);
        for wrong in [roots.cast_const(), ctx, null()] {
            assert_eq!(fpk_poly_get_int64(ctx, wrong, integers.as_mut_ptr().cast(), 2), 1);
            assert!(CStr::from_ptr(fpk_context_error(ctx)).to_bytes().starts_with(b"expected an fpk_poly"));
        }
        [roots, root, ctx].into_iter().for_each(|handle| fpk_free(handle));
    }
}
