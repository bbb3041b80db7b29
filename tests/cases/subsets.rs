//! Cells, rows and options, over an enum with `#[olt::subsets]`.

#[olt::subsets(
    pub enum Int = Int8 | Int32;
    type Numeric = Int | Float;
    type small = Int8 | Null;
)]
#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Null,
    Int8,
    Int32,
    Float,
    Text,
    Time { unit: u8, utc: bool },
    List(Box<Type>),
}

use Type::{Float, Int8, Int32, Null, Text};

fn time(unit: u8) -> Type {
    Type::Time { unit, utc: true }
}

fn list(item: Type) -> Type {
    Type::List(Box::new(item))
}

#[test]
fn symmetric_rows_with_bindings_and_guards() {
    fn common(a: &Type, b: &Type) -> Option<Type> {
        olt::cases!(#[olt(symmetric)] match (a as Type, b as Type) {
            (Null, other) => Some(other.clone()),
            (Int, Int) => Some(if a == b { a.clone() } else { Int32 }),
            (Numeric, Float) => Some(Float),
            (fine @ Time { unit, .. }, Time { unit: other, .. }) if unit > other => Some(fine.clone()),
            (List(x), List(y)) => Some(list(common(x, y)?)),
            (Text, !Null & !List) => Some(Text),
            _ => None,
        })
    }
    for (a, b, expected) in [
        (Null, Text, Some(Text)),
        (Int8, Int8, Some(Int8)),
        (Int8, Int32, Some(Int32)),
        (Int8, Float, Some(Float)),
        (time(3), time(6), Some(time(6))),
        (time(3), time(3), None),
        (list(Int8), list(Text), Some(list(Text))),
        (list(Int8), list(time(0)), None),
        (list(Int8), Text, None),
    ] {
        assert_eq!(
            [common(&a, &b), common(&b, &a)],
            [expected.clone(), expected]
        );
    }
}

#[test]
fn a_name_before_a_union_binds_all_of_it() {
    let name = |ty: Type| {
        olt::cases!(match ty as Type {
            ty @ small | Text => format!("plain {ty:?}"),
            ty @ Int32 | ty @ Float => format!("wide {ty:?}"),
            ref ty @ (List(..) | Time { unit: 0, .. }) => format!("odd {ty:?}"),
            other => format!("{other:?}").len().to_string(),
        })
    };
    let names = [Text, Null, Float, list(Null), time(1)].map(name);
    assert_eq!(
        names,
        [
            "plain Text",
            "plain Null",
            "wide Float",
            "odd List(Null)",
            "27"
        ]
    );
}

#[test]
fn partial_rows_may_cover_a_variant_together() {
    let zone = |ty: &Type| {
        olt::cases!(match ty as Type {
            Time { utc: true, .. } => 1,
            Time { utc: false, .. } => 2,
            _ if *ty == Null => 3,
            !Time => 4,
        })
    };
    let local = Type::Time {
        unit: 0,
        utc: false,
    };
    assert_eq!(
        [time(0), local, Null, Text].each_ref().map(zone),
        [1, 2, 3, 4]
    );
}

#[test]
fn the_first_row_wins_and_a_column_may_be_a_subset() {
    const fn rank(int: &Int, ty: &Type) -> u8 {
        olt::cases!(
            #[olt(first_match)]
            match (int as self::Int, ty as crate::subsets::Type) {
                (Int8, Int8) | (Int32, Null) => 1,
                (Numeric, Numeric) => 2,
                (_, _) => 3,
            }
        )
    }
    const RANKS: [u8; 3] = [
        rank(&Int::Int8, &Int8),
        rank(&Int::Int32, &Int8),
        rank(&Int::Int8, &Null),
    ];
    assert_eq!(RANKS, [1, 2, 3]);
}

#[test]
fn a_mirrored_row_may_hide_a_column() {
    let size = |a: &Type, b: &Type| {
        olt::cases!(
            #[olt(symmetric)]
            match (a as Type, b as Type) {
                (Null, b) => format!("{b:?}").len(),
                (Time { unit, .. }, Text) => [*unit].iter().map(|a| usize::from(*a)).sum(),
                (Int, Text) => {
                    let b = (7, "{{a}}");
                    b.0
                }
                _ => 0,
            }
        )
    };
    assert_eq!(
        [
            size(&Float, &Null),
            size(&Text, &time(9)),
            size(&Text, &Int8)
        ],
        [5, 9, 7]
    );
}

#[test]
fn a_row_whose_guard_treats_both_cells_alike_may_use_the_columns() {
    let first = |a: &Type, b: &Type| {
        olt::cases!(
            #[olt(symmetric)]
            match (a as Type, b as Type) {
                (
                    Time { unit, .. },
                    Time {
                        utc: _,
                        unit: other,
                    },
                ) if *unit > 2 && *other > 2 => a.clone(),
                (List(x), y @ Int) | (y @ Int, List(x)) if **x == *y => a.clone(),
                _ => Null,
            }
        )
    };
    assert_eq!(first(&time(6), &time(3)), time(6));
    assert_eq!(first(&time(6), &time(0)), Null);
    assert_eq!(first(&Int8, &list(Int8)), Int8);
}

#[test]
fn a_disabled_row_was_never_there() {
    let bits = |ty: &Type| {
        olt::cases!(
            #[cfg_attr(test, olt(first_match))]
            match ty as Type {
                #[cfg(not(test))]
                Missing => missing(),
                #[cfg(test)]
                #[expect(unused_variables)]
                unused @ Int8 => olt::cases!(match ty as Type {
                    #[cfg_attr(test, cfg(any()))]
                    _ => 0,
                    _ => 8,
                }),
                Type => 32,
            }
        )
    };
    assert_eq!([bits(&Int8), bits(&Float)], [8, 32]);
}

#[test]
fn a_mirrored_row_may_use_what_does_not_tell_the_columns_apart() {
    let size = |p: &(Type, Type, usize)| {
        olt::cases!(
            #[olt(symmetric)]
            match (&p.0 as Type, &p.1 as Type) {
                (Null, Text) => p.2 + format!("{}", p.2.pow(2)).len(),
                _ => 0,
            }
        )
    };
    assert_eq!([size(&(Null, Text, 4)), size(&(Text, Null, 4))], [6, 6]);

    let types = [Null, Text, Float];
    let count = |a: usize, b: usize| {
        olt::cases!(
            #[olt(symmetric)]
            match (&types[a] as Type, &types[b] as Type) {
                (Null, Text) => types.len(),
                _ => 0,
            }
        )
    };
    assert_eq!([count(0, 1), count(1, 0), count(2, 0)], [3, 3, 0]);
}
