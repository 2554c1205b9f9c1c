//! jiff's dates and times. They read through `FromStr`, exactly as they do without the feature;
//! knowing them lets help, reports and JSON Schema show them.

use super::{Readable, constants::Opaque, unbox};
use crate::{
    shape::leaves,
    shape::{DateFormat, Kind, Type},
    value::Value,
};

macro_rules! dates {
    ($($ty:ty: $format:ident,)*) => {$(
        impl Readable for $ty {
            const TYPE: &'static Type<'static> = &Type::Leaf(leaves::foreign::<$ty>(Kind::Date(DateFormat::$format)));
            const READER: Opaque = Opaque;
            type Reader = Opaque;

            fn take(value: Value) -> Option<Self> {
                unbox(value)
            }

            fn give(self) -> Value {
                let text = self.to_string();
                Value::typed(self, Value::Text(text.into()))
            }

            fn view(&self) -> Value {
                Clone::clone(self).give()
            }
        }
    )*};
}

dates! {
    jiff::Timestamp: DateTime,
    jiff::ZonedDateTime: DateTime,
    jiff::civil::DateTime: DateTime,
    jiff::civil::Date: Date,
    jiff::civil::Time: Time,
    jiff::Span: Span,
    jiff::SignedDuration: Span,
}
