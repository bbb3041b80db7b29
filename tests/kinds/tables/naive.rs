//! A table whose faults and answers are worked out by going through all cases.

use std::ops::Range;

use olt_core::rows::Mode;

use super::model::{NAMES, Type, Value, World, product};

pub struct Column {
    pub ty: Type,
    pub is_multi: bool,
}

pub struct Alternative {
    /// Whether it continues the row before it.
    pub continues: bool,
    /// A type for each column, or `None` for `_` alone.
    pub types: Option<Vec<Type>>,
}

pub struct Table<'a> {
    pub world: &'a World,
    pub mode: Mode,
    pub columns: Vec<Column>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Faults {
    pub overlap: bool,
    pub gap: bool,
    /// Alternatives, by position.
    pub unreachable: Vec<usize>,
}

impl Table<'_> {
    /// The text, and where each alternative is in it.
    pub fn text(&self) -> (String, Vec<Range<usize>>) {
        let columns = self.columns.iter().map(|column| match column.is_multi {
            true => format!("multi {}", column.ty.text),
            false => column.ty.text.clone(),
        });
        let mut text = format!("[{}] ", columns.collect::<Vec<_>>().join(", "));
        let mut places = Vec::new();
        for (position, alternative) in self.alternatives.iter().enumerate() {
            let start = text.len();
            text += &match alternative.types.as_deref() {
                None => "_".into(),
                Some([only]) => only.text.clone(),
                Some(types) => {
                    let types: Vec<_> = types.iter().map(|ty| &*ty.text).collect();
                    format!("({})", types.join(", "))
                }
            };
            places.push(start..text.len());
            let next = self.alternatives.get(position + 1);
            text += match next.is_some_and(|next| next.continues) {
                true => " | ",
                false => " => ",
            };
        }
        (text, places)
    }

    pub fn row_of(&self, alternative: usize) -> usize {
        let up_to = self.alternatives[..=alternative].iter();
        up_to.filter(|it| !it.continues).count() - 1
    }

    /// What a kind stands for in a column: nothing, unless it lies below it. With `exact` it is one
    /// case, which is in just the names above the kind.
    pub fn cases_of_kind(&self, kind: usize, column: usize) -> Vec<Value> {
        let values = self.world.values_in(&Type::name(kind));
        if !values.iter().all(|&it| self.columns[column].ty.has(it)) {
            Vec::new()
        } else if self.mode.exact {
            Vec::from_iter(values.into_iter().reduce(|a, b| a & b))
        } else {
            values
        }
    }

    /// The values of a column that are in some kinds and their supertypes, and in no other kind.
    fn cases_of_list(&self, kinds: &[usize], column: usize) -> Vec<Value> {
        let nominal = (1 << self.world.kinds) - 1;
        let mut names = 0;
        for &kind in kinds {
            let values = self.world.values_in(&Type::name(kind));
            names |= values.into_iter().fold(nominal, |a, b| a & b);
        }
        let mut values = self.world.values_in(&self.columns[column].ty);
        let is_list = !kinds.is_empty() && kinds.iter().all(|&kind| self.knows(kind, column));
        values.retain(|value| value & nominal == names && is_list);
        values
    }

    /// Whether a kind is in a column, or below a name that a row uses there.
    fn knows(&self, kind: usize, column: usize) -> bool {
        let cells = self.alternatives.iter().flat_map(|it| &it.types);
        let cells = cells.flat_map(|types| match self.mode.symmetric {
            true => &types[..],
            false => &types[column..=column],
        });
        let is_used = |&name: &usize| cells.clone().any(|it| it.text.contains(NAMES[name]));
        let mut known = (0..NAMES.len()).filter(is_used).map(Type::name);
        let values = self.world.values_in(&Type::name(kind));
        let is_above = |ty: &Type| values.iter().all(|&value| ty.has(value));
        is_above(&self.columns[column].ty) || known.any(|name| is_above(&name))
    }

    /// Whether a column is `multi` and has disjoint kinds, but no two that overlap in part.
    pub fn has_one_role(&self, column: usize) -> bool {
        let kinds = (0..self.world.kinds).map(|kind| self.cases_of_kind(kind, column));
        let kinds = Vec::from_iter(kinds.filter(|values| !values.is_empty()));
        let pairs = kinds.iter().flat_map(|a| kinds.iter().map(move |b| (a, b)));
        let mut shared = pairs.map(|(a, b)| {
            let shared = a.iter().filter(|value| b.contains(value)).count();
            (shared, a.len().min(b.len()))
        });
        self.columns[column].is_multi
            && shared.clone().any(|(shared, _)| shared == 0)
            && shared.all(|(shared, smaller)| shared == 0 || shared == smaller)
    }

    pub fn cases(&self) -> Vec<Vec<Value>> {
        let of_column = |column: usize| match self.mode.exact {
            true => (0..self.world.kinds)
                .flat_map(|kind| self.cases_of_kind(kind, column))
                .collect(),
            false => self.world.values_in(&self.columns[column].ty),
        };
        product(&(0..self.columns.len()).map(of_column).collect::<Vec<_>>())
    }

    /// The alternatives that match a case. In each row, mirror images come last.
    pub fn matching(&self, case: &[Value]) -> Vec<usize> {
        let mirrored = Vec::from_iter(case.iter().rev().copied());
        let mut matching = self.matching_as_written(case);
        if self.mode.symmetric {
            matching.extend(self.matching_as_written(&mirrored));
            matching.sort_by_key(|&position| self.row_of(position));
        }
        matching
    }

    fn matching_as_written(&self, case: &[Value]) -> Vec<usize> {
        let matches = |&position: &usize| {
            let types = self.alternatives[position].types.iter().flatten();
            types.zip(case).all(|(ty, &value)| ty.has(value))
        };
        (0..self.alternatives.len()).filter(matches).collect()
    }

    /// The alternatives that a case has a right to: the first that matches it in each row, unless
    /// the order of rows decides.
    pub fn claiming(&self, case: &[Value]) -> Vec<usize> {
        let mut matching = self.matching(case);
        matching.dedup_by_key(|&mut position| self.row_of(position));
        let first = matching.first().copied();
        matching.retain(|&position| {
            let is_rest = self.alternatives[position].types.is_none();
            Some(position) == first || !(self.mode.first_match || is_rest)
        });
        matching
    }

    pub fn faults(&self) -> Faults {
        let mut faults = Faults {
            unreachable: (0..self.alternatives.len()).collect(),
            ..Faults::default()
        };
        for case in self.cases() {
            let claiming = self.claiming(&case);
            faults.overlap |= claiming.len() > 1;
            faults.gap |= claiming.is_empty();
            faults.unreachable.retain(|it| !claiming.contains(it));
        }
        faults
    }

    /// The row that `get` should give. The argument for a column that is not `multi` is one kind.
    pub fn get(&self, arguments: &[&[usize]]) -> Option<usize> {
        let cases = |(column, kinds): (usize, &&[usize])| match self.columns[column].is_multi {
            true => self.cases_of_list(kinds, column),
            false => self.cases_of_kind(kinds[0], column),
        };
        let cases = product(&arguments.iter().enumerate().map(cases).collect::<Vec<_>>());
        let mut rows = cases.iter().map(|case| self.row_of(self.matching(case)[0]));
        let first = rows.next()?;
        rows.all(|row| row == first).then_some(first)
    }

    /// Removes an alternative that is at fault, or adds `_`, which leads to a sound table if there
    /// is one.
    pub fn repair(&mut self, faults: &Faults) {
        let mut claims = self.cases().into_iter().map(|case| self.claiming(&case));
        let clash = || claims.find(|it| it.len() > 1).map(|it| it[0]);
        let Some(position) = faults.unreachable.first().copied().or_else(clash) else {
            let (continues, types) = (false, None);
            return self.alternatives.push(Alternative { continues, types });
        };
        let removed = self.alternatives.remove(position);
        if let Some(next) = self.alternatives.get_mut(position) {
            next.continues &= removed.continues;
        }
    }
}
