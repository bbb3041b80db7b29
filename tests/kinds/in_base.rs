//! `Kind::in_base` of an extension.

use olt_core::lattice::encode_least_inherited;

use crate::naive::Naive;
use crate::random::{Random, seeds};

olt::lattice! {
    mod host {
        type Widget;
        type Focusable;
        type Button <: Widget & Focusable;
        type Control;
        axiom Control == Widget;
    }
    mod plugin {
        extends super::host;
        type Toggle <: Button;
        type Switch <: Toggle & Widget;
        type Gauge <: Control;
        type Slider <: Widget & Focusable;
        type Theme;
        type Thing >: Widget;
    }
}

#[test]
fn gives_the_least_kind_of_the_base_above() {
    use host::Kind::{Button, Widget};
    use plugin::Kind::{Gauge, Slider, Switch, Theme, Thing, Toggle};

    for &kind in host::Kind::ALL {
        assert_eq!(plugin::Kind::from(kind).in_base(), Some(kind));
    }
    let found = [Toggle, Switch, Gauge].map(plugin::Kind::in_base);
    assert_eq!(found, [Some(Button), Some(Button), Some(Widget)]);
    assert_eq!([Slider, Theme, Thing].map(plugin::Kind::in_base), [None; 3]);
    const { assert!(matches!(Toggle.in_base(), Some(Button))) }
}

#[test]
fn matches_the_relation_in_random_orders() {
    for seed in seeds(2000) {
        let random = &mut Random(seed);
        let naive = Naive::random(random);
        let inherited = naive.any_member(random);
        let expected = naive.members().skip(inherited as usize).map(|kind| {
            let above = Vec::from_iter((0..inherited).filter(|&sup| naive.is_sub(kind, sup)));
            let is_least = |&&sub: &&u32| above.iter().all(|&sup| naive.is_sub(sub, sup));
            above.iter().find(is_least).map_or(0, |&it| it as u8 + 1)
        });
        let data = encode_least_inherited(&naive.poset(), inherited);
        // One byte for each number follows a header of five.
        assert_eq!(data[5..], Vec::from_iter(expected), "seed {seed}");
    }
}
