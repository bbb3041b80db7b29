use serde::{Deserialize, Serialize};
use serde_json::{from_value, json, to_value};

pub(crate) fn is_zero(number: &i32) -> bool {
    *number == 0
}

mod tagged {
    use super::{Deserialize, Serialize, from_value, json, to_value};

    fn left() -> u8 {
        1
    }

    olt::lattice! {
        mod events {
            #[olt(values)]
            #[derive(Debug, PartialEq, Serialize, Deserialize)]
            #[serde(tag = "type", rename_all = "snake_case")]
            enum Event {
                #[serde(deny_unknown_fields)]
                Mouse {
                    Click {
                        #[serde(default, skip_serializing_if = "crate::with_serde::is_zero")] x: i32,
                        #[serde(default = "left")] button: u8,
                    },
                    MouseOut,
                },
                #[serde(rename = "super::key")]
                KeyPress { key: char },
            }
        }
    }

    #[test]
    fn each_enum_reads_and_writes_its_own_leaves() {
        let click = events::Mouse::Click { x: 0, button: 1 };
        assert_eq!(
            to_value(&click).unwrap(),
            json!({ "type": "click", "button": 1 })
        );
        assert_eq!(from_value(json!({ "type": "click" })).ok(), Some(click));

        let key = json!({ "type": "super::key", "key": "a" });
        let event = events::Event::KeyPress { key: 'a' };
        assert_eq!(from_value(key.clone()).ok(), Some(event));
        let error = from_value::<events::Mouse>(key).unwrap_err().to_string();
        assert!(
            error.ends_with("expected `click` or `mouse_out`"),
            "{error}"
        );
    }

    #[test]
    fn the_attribute_of_an_inner_name_is_its_own() {
        let click = json!({ "type": "click", "y": 1 });
        assert!(from_value::<events::Event>(click.clone()).is_ok());
        assert!(from_value::<events::Mouse>(click).is_err());
    }
}

olt::lattice! {
    mod data {
        #[olt(values)]
        #[derive(Debug, PartialEq, Serialize, Deserialize)]
        #[serde(untagged)]
        enum Value {
            Null,
            Number { Int(i64), Float(f64) },
            String(String),
            List(Vec<data::Value>),
        }
        type Scalar = Value & !List;
    }
}

#[test]
fn a_leaf_keeps_its_braces_when_its_fields_are_disabled() {
    olt::lattice! {
        mod commands {
            #[olt(values)]
            #[derive(Serialize)]
            enum Command { Quit { #[cfg(any())] code: u8 } }
        }
    }
    let quit = to_value(commands::Command::Quit {}).unwrap();
    assert_eq!(quit, json!({ "Quit": {} }));
}

#[test]
fn an_untagged_enum_tries_its_own_leaves() {
    let text = json!([null, 1, 1.5, ["a"]]);
    let value: data::Value = from_value(text.clone()).unwrap();
    assert_eq!(value.kind(), data::Kind::List);
    assert_eq!(to_value(&value).unwrap(), text);
    assert_eq!(from_value(json!(2)).ok(), Some(data::Number::Int(2)));
    assert_eq!(
        from_value(json!("a")).ok(),
        Some(data::Scalar::String("a".into()))
    );
    assert!(from_value::<data::Scalar>(text).is_err());
}
