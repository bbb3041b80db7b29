//! Finds the members that convert into each other, and those that split into two others.

use fixedbitset::FixedBitSet;
use olt_core::util::hash::FxHashMap;
use quote::ToTokens;
use syn::Visibility;

use super::model::{Family, Form, Member};

/// How many `match` arms the conversions take: two for each variant that two members share.
pub(super) fn arms(family: &Family) -> usize {
    let (mut holders, mut arms) = (vec![0_usize; family.variants.len()], 0_usize);
    for variant in family.members.iter().flat_map(|it| it.variants.ones()) {
        arms = arms.saturating_add(2 * holders[variant]);
        holders[variant] += 1;
    }
    arms
}

/// Each `[from, to]` of two members that share a variant and convert.
pub(super) fn conversions(family: &Family) -> Vec<[usize; 2]> {
    let members = &family.members;
    let mut holders = vec![Vec::new(); family.variants.len()];
    for (position, member) in members.iter().enumerate() {
        for variant in member.variants.ones() {
            holders[variant].push(position);
        }
    }
    let (mut pairs, mut last_partner) = (Vec::new(), vec![usize::MAX; members.len()]);
    for (from, member) in members.iter().enumerate().filter(|it| it.1.converts) {
        last_partner[from] = from;
        for &to in member.variants.ones().flat_map(|it| &holders[it]) {
            let is_new = std::mem::replace(&mut last_partner[to], from) != from;
            // Whether two included enums convert is up to their own modules.
            if is_new && (member.is_enum() || members[to].is_enum()) {
                pairs.push([from, to]);
            }
        }
    }
    pairs
}

/// Each `[whole, part, rest]`.
pub(super) fn splits(family: &Family, conversions: &[[usize; 2]]) -> Vec<[usize; 3]> {
    let members = &family.members;
    let mut by_variants = FxHashMap::<&FixedBitSet, Vec<usize>>::default();
    let (structs, enums): (Vec<_>, _) =
        (0..members.len()).partition(|&it| matches!(members[it].form, Form::Struct));
    for member in enums.into_iter().chain(structs) {
        let variants = &members[member].variants;
        by_variants.entry(variants).or_default().push(member);
    }
    let split = |&[whole, part]: &[usize; 2]| {
        let (all, some) = (&members[whole], &members[part]);
        let is_part = some.variants.is_subset(&all.variants) && some.variants != all.variants;
        if !all.is_enum() || !is_part {
            return None;
        }
        let candidates = by_variants.get(&(&all.variants ^ &some.variants))?;
        let covers = |&rest: &usize| [all, some].map(|it| is_as_visible(&members[rest], it));
        // An impl is as visible as the less visible of the two, so Rust accepts either.
        let rest = candidates.iter().find(|it| covers(it) == [true; 2]);
        let rest = rest.or_else(|| candidates.iter().find(|it| covers(it) != [false; 2]))?;
        Some([whole, part, *rest])
    };
    conversions.iter().filter_map(split).collect()
}

/// Whether one member is sure to be visible wherever another is.
fn is_as_visible(member: &Member, other: &Member) -> bool {
    let text = |it: &Member| it.visibility.to_token_stream().to_string();
    let (least, most) = (reach(&member.visibility)[0], reach(&other.visibility)[1]);
    least >= most || member.is_enum() && other.is_enum() && text(member) == text(other)
}

/// The least and the most modules that a visibility may reach outwards.
fn reach(visibility: &Visibility) -> [usize; 2] {
    const CRATE: usize = usize::MAX - 1;
    match visibility {
        Visibility::Public(_) => [usize::MAX; 2],
        Visibility::Restricted(it) if it.path.is_ident("crate") => [CRATE; 2],
        Visibility::Restricted(it) => {
            let words = || it.path.segments.iter().map(|it| &it.ident);
            match words().all(|word| word == "self" || word == "super") {
                true => [words().filter(|&word| word == "super").count(); 2],
                false => [0, CRATE],
            }
        }
        _ => [0; 2],
    }
}
