//! Built-in functions on numbers, strings, intervals and zones.
//!
//! Each is one Rust closure here. The interpreter calls it and the emitter copies its text, so the two agree.

use std::sync::LazyLock;

use rabbit_runtime::lattice::{Interval, Real, Zone};
use rabbit_runtime::{Symbol, library};

use crate::arena::{Id, ids};
use crate::interpret::{Scalar, Value};
use crate::typed::Head;

ids!(NativeId);

pub struct Native {
    pub name: &'static str,
    pub parameters: Vec<Head>,
    pub result: Head,
    pub run: fn(&[&Value]) -> Value,
    /// The Rust names of the parameters, and an expression over them.
    pub rust: (&'static [&'static str], &'static str),
}

pub fn all() -> impl Iterator<Item = (NativeId, &'static Native)> {
    NATIVES.iter().enumerate().map(|(index, native)| (NativeId::new(index), native))
}

pub fn get(id: NativeId) -> &'static Native {
    &NATIVES[id.index()]
}

pub fn named(name: &str) -> NativeId {
    all()
        .find(|(_, native)| native.name == name)
        .map(|(id, _)| id)
        .expect("the compiler names only its own natives")
}

macro_rules! natives {
    ($($name:literal ($($parameter:ident: $ty:ty),*) -> $result:ty = $body:expr;)*) => {
        vec![$(Native {
            name: $name,
            parameters: vec![$(<$ty>::HEAD),*],
            result: <$result>::HEAD,
            run: |arguments| {
                let [$($parameter),*] = arguments else { unreachable!("a native gets all of its arguments") };
                $(let $parameter = <$ty>::from_value($parameter);)*
                <$result>::into_value($body)
            },
            rust: (&[$(stringify!($parameter)),*], stringify!($body)),
        }),*]
    };
}

static NATIVES: LazyLock<Vec<Native>> = LazyLock::new(|| {
    natives! {
        "min"(a: i64, b: i64) -> i64 = i64::min(a, b);
        "max"(a: i64, b: i64) -> i64 = i64::max(a, b);
        "Int.least"() -> i64 = i64::MIN;
        "Int.greatest"() -> i64 = i64::MAX;
        "Int.gcd"(a: i64, b: i64) -> i64 = library::gcd(a, b);
        "Int.bit_and"(a: i64, b: i64) -> i64 = a & b;
        "Int.bit_or"(a: i64, b: i64) -> i64 = a | b;
        "Int.bit_xor"(a: i64, b: i64) -> i64 = a ^ b;

        "Real.of_int"(a: i64) -> Real = Real(a as f64);
        "Real.floor"(a: Real) -> i64 = f64::floor(a.0) as i64;
        // Adding zero turns a negative zero, which the total order on reals would tell apart, into zero.
        "Real.add"(a: Real, b: Real) -> Real = Real(a.0 + b.0 + 0.0);
        "Real.subtract"(a: Real, b: Real) -> Real = Real(a.0 - b.0 + 0.0);
        "Real.multiply"(a: Real, b: Real) -> Real = Real(a.0 * b.0 + 0.0);
        "Real.divide"(a: Real, b: Real) -> Real = Real(a.0 / b.0 + 0.0);
        "Real.remainder"(a: Real, b: Real) -> Real = Real(a.0 % b.0 + 0.0);

        "String.append"(a: Symbol, b: Symbol) -> Symbol = library::append(a, b);
        "String.length"(a: Symbol) -> i64 = a.as_str().chars().count() as i64;
        "String.sub"(a: Symbol, start: i64, length: i64) -> Symbol = library::substring(a, start, length);
        "String.is_int"(a: Symbol) -> bool = a.as_str().parse::<i64>().is_ok();
        "String.to_int"(a: Symbol, b: i64) -> i64 = a.as_str().parse::<i64>().unwrap_or(b);
        "String.starts_with"(a: Symbol, b: Symbol) -> bool = a.as_str().starts_with(b.as_str());
        "String.ends_with"(a: Symbol, b: Symbol) -> bool = a.as_str().ends_with(b.as_str());
        "String.contains"(a: Symbol, b: Symbol) -> bool = a.as_str().contains(b.as_str());

        "Interval.bottom"() -> Interval = Interval::BOTTOM;
        "Interval.top"() -> Interval = Interval::TOP;
        "Interval.of"(a: i64) -> Interval = Interval::of(a);
        "Interval.range"(a: i64, b: i64) -> Interval = Interval::range(a, b);
        "Interval.at_least"(a: i64) -> Interval = Interval::at_least(a);
        "Interval.at_most"(a: i64) -> Interval = Interval::at_most(a);
        "Interval.has_low"(a: Interval) -> bool = a.low().is_some();
        "Interval.has_high"(a: Interval) -> bool = a.high().is_some();
        "Interval.low"(a: Interval) -> i64 = library::low(a);
        "Interval.high"(a: Interval) -> i64 = library::high(a);
        "Interval.contains"(a: Interval, b: i64) -> bool = a.contains(b);
        "Interval.leq"(a: Interval, b: Interval) -> bool = a.leq(b);
        "Interval.join"(a: Interval, b: Interval) -> Interval = a.join(b);
        "Interval.meet"(a: Interval, b: Interval) -> Interval = a.meet(b);
        "Interval.widen"(a: Interval, b: Interval) -> Interval = a.widen(b);
        "Interval.narrow"(a: Interval, b: Interval) -> Interval = a.narrow(b);
        "Interval.neg"(a: Interval) -> Interval = a.neg();
        "Interval.add"(a: Interval, b: Interval) -> Interval = a.add(b);
        "Interval.sub"(a: Interval, b: Interval) -> Interval = a.sub(b);
        "Interval.mul"(a: Interval, b: Interval) -> Interval = a.mul(b);
        "Interval.div"(a: Interval, b: Interval) -> Interval = a.div(b);
        "Interval.rem"(a: Interval, b: Interval) -> Interval = a.rem(b);

        "Zone.bottom"() -> Zone = Zone::BOTTOM;
        "Zone.top"() -> Zone = Zone::top();
        "Zone.range"(a: Zone, x: i64, y: i64) -> Interval = a.range(x, y);
        "Zone.assume"(a: Zone, x: i64, y: i64, b: Interval) -> Zone = a.assume(x, y, b);
        "Zone.assign"(a: Zone, x: i64, y: i64, b: Interval) -> Zone = a.assign(x, y, b);
        "Zone.forget"(a: Zone, x: i64) -> Zone = a.forget(x);
        "Zone.leq"(a: Zone, b: Zone) -> bool = a.leq(&b);
        "Zone.join"(a: Zone, b: Zone) -> Zone = a.join(&b);
        "Zone.meet"(a: Zone, b: Zone) -> Zone = a.meet(&b);
        "Zone.widen"(a: Zone, b: Zone) -> Zone = a.widen(&b);
        "Zone.narrow"(a: Zone, b: Zone) -> Zone = a.narrow(&b);
    }
});
