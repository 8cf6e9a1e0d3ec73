//! The shape of a postfix expression's tree. The build script checks the spec against it.

use std::sync::{Arc, LazyLock};

use rabbit_runtime::tree::{FieldType, Kind, Schema};

pub const NAME: &str = "postfix";

pub struct Language {
    pub schema: Arc<Schema>,
    pub number: Kind,
    pub digit: Kind,
    pub add: Kind,
    pub divide: Kind,
}

pub static POSTFIX: LazyLock<Language> = LazyLock::new(|| {
    let mut schema = Schema::new(NAME, &["exp"]);
    let exp = schema.root;
    let operands = [("left", FieldType::Child(exp)), ("right", FieldType::Child(exp))];
    Language {
        number: schema.declare(exp, "Number", &[("value", FieldType::Int)], "`42`"),
        digit: schema.declare(exp, "Digit", &[], "`?`, a digit that the user types"),
        add: schema.declare(exp, "Add", &operands, "`left right +`"),
        divide: schema.declare(exp, "Divide", &operands, "`left right /`"),
        schema: Arc::new(schema),
    }
});
