//! The members that a request asks of any set.

use serde::Serialize;

use super::Request;
use super::fields::{LIMIT, NTH, SAMPLE};
use crate::api::Show;
use crate::arith::Natural;
use crate::error::{ErrorKind, Result, fail};
use crate::runtime::{List, Text, text};
use crate::{Poly, Set, limits};

/// The most members that are listed when no limit is given.
pub const FEW: usize = 20;

pub struct Members<M> {
    pub items: List<M>,
    is_complete: bool,
    has_limit: bool,
    /// For a part of the roots: whether they are known to be the least.
    are_least: Option<bool>,
    samples: Option<List<M>>,
    nth: Option<M>,
    contains: Option<bool>,
}

/// The batch answer for a set: what describes it, and then its members.
#[derive(Serialize)]
pub struct Listed<Head, M> {
    #[serde(flatten)]
    head: Head,
    #[serde(skip_serializing_if = "Option::is_none")]
    items: Option<List<M>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    least: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    samples: Option<List<M>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    nth: Option<M>,
    #[serde(skip_serializing_if = "Option::is_none")]
    contains: Option<bool>,
}

impl Members<Poly> {
    pub fn of_polys(request: &Request, set: &impl Set<Member = Poly>, member: Option<Poly>) -> Result<Self> {
        let contains = member.map(|member| set.contains(&request.ctx, &member)).transpose()?;
        Ok(Self::of(request, set, set.member_words())?.with_verdict(contains))
    }

    /// Puts the least roots in place of a part of the set, if they can be had.
    pub fn with_least(self, least: impl FnOnce(usize) -> Option<Result<Vec<Poly>>>) -> Result<Self> {
        if self.is_complete || self.items.is_empty() {
            return Ok(self);
        }
        match least(self.items.len()) {
            Some(Ok(items)) => Ok(Self { items: items.into(), are_least: Some(true), ..self }),
            Some(Err(error)) if !matches!(error.kind(), ErrorKind::Budget | ErrorKind::Unsupported) => {
                Err(error)
            }
            _ => Ok(Self { are_least: Some(false), ..self }),
        }
    }
}

impl<M: Show> Members<M> {
    /// A member takes at most so many words.
    pub fn of(request: &Request, set: &impl Set<Member = M>, words: usize) -> Result<Self> {
        let (ctx, limit, is_few) = (&request.ctx, request.number(&LIMIT), *set.size() <= FEW.into());
        let items = match set.list(ctx, limit.unwrap_or(if is_few { FEW } else { 0 })) {
            Err(error) if error.kind() == ErrorKind::TooLarge && limit.is_none() => List::new(),
            items => items?.into(),
        };
        let most = limits::LISTED_MEMBERS.min(limits::ANSWER_WORDS / words.max(1));
        let samples = match request.number(&SAMPLE) {
            Some(count) if count > most => {
                fail!(TooLarge, "{count} samples of this size are above the limit of {most}")
            }
            Some(_) if set.size().is_zero() => Some(List::new()),
            count => count.map(|count| (0..count).map(|_| set.sample(ctx)).collect()).transpose()?,
        };
        let nth = |index: &Natural| ctx.run(|budget| set.checked_member(index.clone(), budget));
        let (nth, is_complete) =
            (request.index(&NTH).map(nth).transpose()?, *set.size() == items.len().into());
        Ok(Self {
            items,
            is_complete,
            has_limit: limit.is_some(),
            are_least: None,
            samples,
            nth,
            contains: None,
        })
    }

    pub fn with_verdict(self, contains: Option<bool>) -> Self {
        Self { contains, ..self }
    }

    pub fn after<Head, Out>(&self, head: Head, out: impl Fn(&M) -> Out) -> Listed<Head, Out> {
        Listed {
            head,
            items: (self.has_limit || self.is_complete).then(|| self.items.iter().map(&out).collect()),
            least: self.are_least,
            samples: self.samples.as_ref().map(|samples| samples.iter().map(&out).collect()),
            nth: self.nth.as_ref().map(&out),
            contains: self.contains,
        }
    }

    /// For people: the text of the set, and then the members.
    pub fn under(&self, set: &impl Show) -> Text {
        let mut out = set.show();
        let heading = match (self.items.len(), self.are_least) {
            _ if self.is_complete => "members".into(),
            (len, Some(true)) => text!("the least {len}"),
            (len, Some(false)) => text!("{len} of the members, not the least"),
            (len, None) => text!("{len} of the members"),
        };
        for (heading, members) in
            [(&*heading, &self.items[..]), ("samples", self.samples.as_deref().unwrap_or(&[]))]
        {
            if !members.is_empty() {
                out.push_str(&text!("\n{heading}:\n  {}", Text::join(members.iter().map(M::show), "\n  ")));
            }
        }
        if let Some(member) = &self.nth {
            out.push_str(&text!("\nnth: {}", member.show()));
        }
        if let Some(is_member) = self.contains {
            out.push_str(if is_member { "\ncontains: yes" } else { "\ncontains: no" });
        }
        out
    }
}
