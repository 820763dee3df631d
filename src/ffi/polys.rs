//! Lists of polynomials, and the texts of one question.

use libc::{c_char, c_int};

use super::boundary::{call, fpk_status};
use super::context::fpk_context;
use super::handle::{array, borrow, entry, opaque, output, utf8};
use super::poly::fpk_poly;
use super::ring::fpk_ring;
use crate::api::Show;
use crate::error::fail;
use crate::runtime::{List, Text};
use crate::{Poly, Result, Role};

pub struct PolyList(pub List<Poly>);

impl Show for PolyList {
    fn show(&self) -> Text {
        Text::join(&self.0, "; ")
    }
}

pub unsafe fn polys(handles: *const *const fpk_poly, len: usize) -> Result<List<Poly>> {
    unsafe { array(handles, len)?.iter().map(|&handle| borrow(handle).cloned()).collect() }
}

/// A list of polynomials. Its text has semicolons between them.
pub struct fpk_polys;
opaque!(fpk_polys = PolyList);

/// The number of polynomials.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_polys_length(
    ctx: *mut fpk_context,
    list: *const fpk_polys,
    out: *mut usize,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.set(borrow(list)?.0.len())) }
}

/// One of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_polys_get(
    ctx: *mut fpk_context,
    list: *const fpk_polys,
    index: usize,
    out: *mut *mut fpk_poly,
) -> fpk_status {
    unsafe { call(ctx, |_| output(out)?.give(entry(&borrow(list)?.0, index)?.clone())) }
}

/// What a text is in its question; see fpk_polys_parse.
pub type fpk_role = c_int;

/// A polynomial or an element, as fpk_poly_parse reads it.
pub const FPK_ROLE_VALUE: fpk_role = 0;
/// A polynomial for which a constant makes no sense, as the one whose roots are wanted. If its only
/// letter is one that was chosen for the generator, as z is in GF(16), the generator gets another.
pub const FPK_ROLE_SUBJECT: fpk_role = 1;
/// A divisor, or the like. A polynomial in the generator alone must be a reduced element.
pub const FPK_ROLE_DIVISOR: fpk_role = 2;
/// An element, such as a root.
pub const FPK_ROLE_ELEMENT: fpk_role = 3;

/// Reads the len texts of one question, each in its role. They share one variable, and a second is
/// FPK_ERROR_PARSE. The results are over the same ring, with the letters that were settled on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fpk_polys_parse(
    ctx: *mut fpk_context,
    ring: *const fpk_ring,
    texts: *const *const c_char,
    roles: *const fpk_role,
    len: usize,
    out: *mut *mut fpk_polys,
) -> fpk_status {
    unsafe {
        call(ctx, |ctx| {
            let input = |(&text, &role): (&*const c_char, &fpk_role)| {
                let role = match role {
                    FPK_ROLE_VALUE => Role::Value,
                    FPK_ROLE_SUBJECT => Role::Subject,
                    FPK_ROLE_DIVISOR => Role::Divisor,
                    FPK_ROLE_ELEMENT => Role::Element,
                    _ => fail!(Request, "{role} is no role"),
                };
                Ok((utf8(text)?, role))
            };
            let texts =
                array(texts, len)?.iter().zip(array(roles, len)?).map(input).collect::<Result<List<_>>>()?;
            output(out)?.give(PolyList(Poly::parse_together(ctx, borrow(ring)?, &texts)?.into()))
        })
    }
}
