//! The operations of flat lattices.

use crate::interpret::Value;

#[inline]
pub fn leq(left: &Value, right: &Value) -> bool {
    matches!(left, Value::Bottom) || matches!(right, Value::Top) || left == right
}

#[inline]
pub fn join(left: &Value, right: &Value) -> Value {
    match (left, right) {
        (Value::Bottom, only) | (only, Value::Bottom) => only.clone(),
        _ if left == right => left.clone(),
        _ => Value::Top,
    }
}

#[inline]
pub fn meet(left: &Value, right: &Value) -> Value {
    match (left, right) {
        (Value::Top, only) | (only, Value::Top) => only.clone(),
        _ if left == right => left.clone(),
        _ => Value::Bottom,
    }
}
