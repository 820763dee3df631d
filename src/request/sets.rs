//! Every kind of set behind one interface, and the members that a request asks of it.

use super::Request;
use super::answer::{Answer, AnyAnswer, Element, Owned, value};
use super::arguments::{LIMIT, NTH, SAMPLE};
use crate::api::{Reader, Unrank};
use crate::arith::Natural;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::runtime::{List, Text, text};
use crate::{
    Context, Divisors, Factorization, Factorizations, Ideal, Ideals, Lifts, Poly, Radicals, Ring, Role,
    Roots, Set, limits,
};

/// The most members that are listed when no limit is given.
pub const FEW: usize = 20;

/// What may be a member.
pub enum Candidate {
    Poly(Poly),
    Product(List<(Poly, usize)>),
    Generators(List<Poly>),
}

impl Candidate {
    pub fn is_factorization(&self, ctx: &Context, f: &Poly) -> Result<bool> {
        match self {
            Self::Poly(g) => f.has_factorization(ctx, &[(g.clone(), 1)]),
            Self::Product(factors) => f.has_factorization(ctx, factors),
            Self::Generators(_) => fail!(Request, "expected a factorization as the member"),
        }
    }
}

pub trait AnySet {
    fn ring(&self) -> &Ring;
    fn count(&self) -> &Natural;
    fn nth(&self, ctx: &Context, index: &Natural) -> Result<AnyAnswer>;
    fn sample(&self, ctx: &Context) -> Result<AnyAnswer>;
    fn samples(&self, ctx: &Context, count: usize) -> Result<AnyAnswer>;
    /// The first min(limit, count) members. For a part of the roots, also whether they are the least.
    fn list(&self, ctx: &Context, limit: usize) -> Result<(AnyAnswer, Option<bool>)>;
    fn promises_the_least(&self) -> bool;
    fn has(&self, ctx: &Context, member: &Candidate) -> Result<bool>;
    /// The same for a host's text, polynomial or factorization.
    fn contains(&self, ctx: &Context, member: &dyn Owned) -> Result<bool>;
}

/// What differs between the kinds of set.
trait Members: Set + Sized {
    type Shown: Owned + Clone;
    const ROLE: Role = Role::Divisor;

    fn shown(member: Self::Member) -> Self::Shown;
    fn has_candidate(&self, ctx: &Context, member: &Candidate) -> Result<bool>;

    /// `None` for a set that has no order. The flag says whether these members are the least.
    fn least_or_any(&self, _ctx: &Context, _limit: usize) -> Option<Result<(Vec<Self::Member>, bool)>> {
        None
    }
}

macro_rules! of_polys {
    ($($set:ty: $shown:ty = $show:expr, $role:ident $(, $least:expr)?;)*) => {$(
        impl Members for $set {
            type Shown = $shown;
            const ROLE: Role = Role::$role;

            fn shown(member: Poly) -> $shown {
                $show(member)
            }

            fn has_candidate(&self, ctx: &Context, member: &Candidate) -> Result<bool> {
                let Candidate::Poly(member) = member else { fail!(Request, "expected a polynomial as the member") };
                Set::contains(self, ctx, member)
            }

            $(fn least_or_any(&self, ctx: &Context, limit: usize) -> Option<Result<(Vec<Poly>, bool)>> {
                Some($least(self, ctx, limit))
            })?
        }
    )*};
}

of_polys! {
    Lifts: Poly = std::convert::identity, Divisor;
    Divisors: Poly = std::convert::identity, Divisor;
    Roots: Element = Element, Element, Roots::least_or_any;
    Radicals: Element = Element, Element, |set, ctx, limit| Set::list(set, ctx, limit).map(|any| (any, false));
}

impl Members for Factorizations {
    type Shown = Factorization;

    fn shown(member: Factorization) -> Factorization {
        member
    }

    fn has_candidate(&self, ctx: &Context, member: &Candidate) -> Result<bool> {
        member.is_factorization(ctx, self.model())
    }
}

impl Members for Ideals {
    type Shown = Ideal;

    fn shown(member: Ideal) -> Ideal {
        member
    }

    fn has_candidate(&self, ctx: &Context, member: &Candidate) -> Result<bool> {
        super::codes::has_ideal(ctx, self, member)
    }
}

impl<S: Members<Member: 'static> + super::answer::Typed + 'static> AnySet for S {
    fn ring(&self) -> &Ring {
        self.model().ring()
    }

    fn count(&self) -> &Natural {
        self.size()
    }

    fn nth(&self, ctx: &Context, index: &Natural) -> Result<AnyAnswer> {
        ctx.run(|budget| Ok(value(S::shown(self.checked_member(index.clone(), budget)?))))
    }

    fn sample(&self, ctx: &Context) -> Result<AnyAnswer> {
        Ok(value(S::shown(Set::sample(self, ctx)?)))
    }

    fn samples(&self, ctx: &Context, count: usize) -> Result<AnyAnswer> {
        let most = limits::LISTED_MEMBERS.min(limits::ANSWER_WORDS / self.member_words().max(1));
        if count > most {
            fail!(TooLarge, "{count} samples of this size are above the limit of {most}");
        }
        let count = if self.size().is_zero() { 0 } else { count };
        Ok(value((0..count).map(|_| Set::sample(self, ctx).map(S::shown)).collect::<Result<List<_>>>()?))
    }

    fn list(&self, ctx: &Context, limit: usize) -> Result<(AnyAnswer, Option<bool>)> {
        let is_a_part = limit > 0 && *self.size() > limit.into();
        let (members, are_least) = match is_a_part.then(|| self.least_or_any(ctx, limit)).flatten() {
            Some(found) => found.map(|(members, are_least)| (members, Some(are_least)))?,
            None => (Set::list(self, ctx, limit)?, None),
        };
        Ok((value(List::from(members).into_iter().map(S::shown).collect::<List<_>>()), are_least))
    }

    fn promises_the_least(&self) -> bool {
        std::any::TypeId::of::<S>() == std::any::TypeId::of::<Roots>()
    }

    fn has(&self, ctx: &Context, member: &Candidate) -> Result<bool> {
        self.has_candidate(ctx, member)
    }

    fn contains(&self, ctx: &Context, member: &dyn Owned) -> Result<bool> {
        if let Some(member) = member.content::<S::Member>() {
            return Set::contains(self, ctx, member);
        }
        let candidate = Reader::run(ctx, |reader, budget| {
            let ring = reader.adopt(self.model().ring(), self.model())?.ring().clone();
            match (member.content::<Text>(), member.content::<Poly>(), S::MEMBER) {
                (Some(text), _, Some(super::Kind::Product)) => {
                    reader.factors(&ring, text, budget).map(Candidate::Product)
                }
                (Some(text), _, Some(super::Kind::Generators)) => {
                    let generators = text
                        .trim()
                        .split_terminator(';')
                        .map(|text| reader.poly(&ring, text, S::ROLE, budget));
                    generators.collect::<Result<_>>().map(Candidate::Generators)
                }
                (Some(text), ..) => reader.poly(&ring, text, S::ROLE, budget).map(Candidate::Poly),
                (_, Some(g), _) => Ok(Candidate::Poly(g.clone())),
                _ => {
                    fail!(Request, "a member is given as text, or as a handle of the kind that the set holds")
                }
            }
        })?;
        self.has_candidate(ctx, &candidate)
    }
}

impl Request<'_> {
    /// Adds the members that were asked for, or all of a few.
    pub(super) fn add_members(&self, set: &dyn AnySet) -> Result<()> {
        let (limit, is_few) = (self.take(&LIMIT), *set.count() <= FEW.into());
        let listed = match limit.or(is_few.then_some(FEW)).map(|limit| set.list(self, limit)) {
            Some(Err(error)) if error.kind() == ErrorKind::TooLarge && limit.is_none() => None,
            listed => listed.transpose()?,
        };
        if let Some((items, are_least)) = listed {
            let heading = |len: usize| match are_least {
                _ if *set.count() == len.into() => "members".into(),
                Some(true) => text!("the least {len}"),
                Some(false) => text!("{len} of the members, not the least"),
                None => text!("{len} of the members"),
            };
            self.add_list("items", items, heading)?;
            are_least
                .into_iter()
                .for_each(|are_least| self.add("least", value(are_least), |_| Text::default()));
        }
        if let Some(count) = self.take(&SAMPLE) {
            self.add_list("samples", set.samples(self, count)?, |_| "samples".into())?;
        }
        if let Some(index) = self.take(&NTH) {
            self.add("nth", set.nth(self, &index)?, |member| text!("\nnth: {}", member.text()));
        }
        self.decide(|member| set.has(self, member))
    }

    fn add_list(&self, name: &'static str, list: AnyAnswer, heading: impl Fn(usize) -> Text) -> Result<()> {
        let (len, mut lines) = ((&*list as &dyn Answer).length()?, Text::default());
        if self.is_for_people() && len > 0 {
            lines = text!("\n{}:", heading(len));
            (0..len).try_for_each(|i| {
                list.lend(self, i, &mut |item| {
                    lines.push_str(&text!("\n  {}", item.text()));
                    Ok(())
                })
            })?;
        }
        self.add(name, list, |_| lines);
        Ok(())
    }

    /// Finds out whether the request's candidate is a member, if it has one that is not yet decided.
    pub(super) fn decide(&self, has: impl FnOnce(&Candidate) -> Result<bool>) -> Result<()> {
        self.candidate
            .take()
            .map_or(Ok(()), |member| has(&member).map(|verdict| self.verdict.set(Some(verdict))))
    }

    pub(super) fn decide_on_poly(&self, has: impl FnOnce(&Poly) -> Result<bool>) -> Result<()> {
        self.decide(|member| if let Candidate::Poly(h) = member { has(h) } else { Ok(false) })
    }

    pub(super) fn add_verdict(&self) {
        if let Some(is_member) = self.verdict.take() {
            self.add("contains", value(is_member), |_| text!("\n{}", verdict_line(is_member)));
        }
    }

    /// Membership needs no count. So if the count is out of reach and no member was asked for, the verdict is the answer.
    pub(super) fn verdict_alone(&self, error: Error) -> Result<AnyAnswer> {
        let wants_members =
            self.take(&LIMIT) > Some(0) || self.take(&SAMPLE) > Some(0) || self.take(&NTH).is_some();
        let is_out_of_reach = matches!(error.kind(), ErrorKind::Budget | ErrorKind::TooLarge);
        let Some(is_member) = self.verdict.take().filter(|_| is_out_of_reach && !wants_members) else {
            return Err(error);
        };
        self.warn(&format!("there is no count: {error}"));
        self.say(|| verdict_line(is_member).into());
        Ok(value(is_member))
    }
}

fn verdict_line(is_member: bool) -> &'static str {
    if is_member { "contains: yes" } else { "contains: no" }
}
