//! The constructors of the type that a column tests.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::column::Column;
use super::{Constructor, Family, Guess, Hint, Search};

impl Search<'_> {
    /// If the type is known for each pattern in the column.
    pub(super) fn sure_siblings(&self, column: &Column) -> Option<Vec<Constructor>> {
        self.hinted(column, |hint| match hint {
            Hint::Exactly(family) => Some(family),
            Hint::AtLeast(_) => None,
        })
    }

    /// Those of each type that the column may have. Nothing if that may be any type.
    pub(super) fn possible_siblings(&self, column: &Column) -> Option<Vec<Constructor>> {
        let is_polymorphic = column.is_polymorphic();
        if is_polymorphic && !column.wildcards.is_empty() && self.guess != Guess::Closed {
            return None;
        }
        let mut families = self.candidates(column);
        if matches!(self.guess, Guess::Smallest | Guess::Closed) {
            families = families.into_iter().min_by_key(|family| family.len()).into_iter().collect();
        }
        let mut siblings = constructors_of(&families);
        if is_polymorphic {
            let tested = self.hinted(column, |(Hint::Exactly(family) | Hint::AtLeast(family))| Some(family));
            siblings.extend(tested.unwrap_or_else(|| self.polymorphic.iter().copied().collect()));
        }
        (!siblings.is_empty()).then_some(siblings)
    }

    /// The declared types that have all the constructors in the column.
    fn candidates(&self, column: &Column) -> Vec<&Family> {
        let variants = &self.coverage.variants;
        let rarest = column.tags().map(|(tag, _)| variants.with(tag)).min_by_key(|families| families.len());
        let mut families: Vec<&Family> = rarest.unwrap_or_default().iter().collect();
        families.retain(|family| column.tags().all(|(tag, _)| family.contains_key(&tag)));
        let is_in_reach =
            |family: &Family| self.knowledge.units.is_none_or(|units| variants.is_declared_in(family, units));
        if column.is_polymorphic() {
            families.retain(|family| is_in_reach(family));
        } else if families.len() > 1 {
            // `C _` is written once with each arity, so one of them is enough.
            let written: BTreeSet<Constructor> = column.written.iter().map(|&(_, it)| it).collect();
            let fits = |family: &Family| column.tags().all(|(tag, _)| written.contains(&(tag, family[&tag])));
            let narrowed: Vec<&Family> =
                families.iter().copied().filter(|it| fits(it) && is_in_reach(it)).collect();
            if !narrowed.is_empty() {
                families = narrowed;
            }
        }
        families
    }

    fn hinted(&self, column: &Column, chosen: impl Fn(&Hint) -> Option<&Family>) -> Option<Vec<Constructor>> {
        let mut families: Vec<&Family> = Vec::new();
        for (span, (tag, _)) in &column.written {
            let family = chosen(self.knowledge.hints.get(span)?).filter(|it| it.contains_key(tag))?;
            if !families.iter().any(|known| Arc::ptr_eq(known, family)) {
                families.push(family);
            }
        }
        Some(constructors_of(&families))
    }
}

fn constructors_of(families: &[&Family]) -> Vec<Constructor> {
    families.iter().flat_map(|family| family.iter()).map(|(&tag, &arity)| (tag, arity)).collect()
}
