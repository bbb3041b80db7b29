#![allow(dead_code)]

#[olt::subsets]
#[derive(Clone, Copy, Debug)]
enum Type {
    Null,
    Int,
    Float,
    Text,
    Time,
}

fn whole(p: (Type, Type), nested: ((Type, Type), u8)) -> String {
    olt::cases!(#[olt(symmetric)] match (p.0 as Type, p.1 as Type) {
        (Null, Int) => size_of_val(&p).to_string(),
        (Null, Float) => format!("{p:?}"),
        (Null, Text) => format!("{:?}", p.clone()),
        (Null, Time) => { let (first, _) = p; format!("{first:?}") }
        _ => String::new(),
    }) + &olt::cases!(#[olt(symmetric)] match (nested.0.0 as Type, nested.0.1 as Type) {
        (Null, Int) => format!("{:?}", nested.0),
        (Null, Float) => nested.1.to_string(),
        _ => String::new(),
    })
}

fn indices(list: &[Type], i: usize, j: usize) -> Type {
    olt::cases!(#[olt(symmetric)] match (list[0] as Type, list[1] as Type) {
        (Null, Int) => list[i],
        (Null, Float) => *list.first().unwrap(),
        _ => olt::cases!(#[olt(symmetric)] match (list[i] as Type, list[j] as Type) {
            (Null, Int) => list[j],
            _ => Type::Null,
        }),
    })
}

struct Field {
    ty: Type,
    width: u8,
}

fn type_of(field: &Field) -> Type {
    field.ty
}

impl Field {
    fn left(&self) -> Type {
        self.ty
    }

    fn right(&self) -> Type {
        Type::Null
    }

    fn computed(&self, a: &Field, b: &Field) -> u8 {
        olt::cases!(#[olt(symmetric)] match (type_of(a) as Type, type_of(b) as Type) {
            (Null, Int) => a.width,
            _ => 0,
        }) + olt::cases!(#[olt(symmetric)] match (self.left() as Type, self.right() as Type) {
            (Null, Int) if matches!(self.ty, Type::Null) => 1,
            _ => 0,
        })
    }
}

fn main() {}
