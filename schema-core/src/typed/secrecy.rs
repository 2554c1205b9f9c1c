//! The secrets of the crate secrecy, which read as a `Secret` does.

use super::{Readable, constants::Opaque, unbox_or};
use crate::{shape::Type, value::Value};
use secrecy::{ExposeSecret, SecretBox, SecretString, zeroize::Zeroize};

impl Readable for SecretString {
    const TYPE: &'static Type<'static> = &Type::Secret(String::TYPE);
    const READER: Opaque = Opaque;
    type Reader = Opaque;

    fn take(value: Value) -> Option<Self> {
        unbox_or(value, |value| String::take(value).map(SecretString::from))
    }

    fn give(self) -> Value {
        self.view()
    }

    fn view(&self) -> Value {
        Value::Text(self.expose_secret().into())
    }
}

impl<T: Readable + Zeroize> Readable for SecretBox<T> {
    const TYPE: &'static Type<'static> = &Type::Secret(T::TYPE);
    const READER: Opaque = Opaque;
    type Reader = Opaque;

    fn take(value: Value) -> Option<Self> {
        unbox_or(value, |value| Some(SecretBox::new(Box::new(T::take(value)?))))
    }

    fn give(self) -> Value {
        let plain = self.view();
        Value::typed(self, plain)
    }

    fn view(&self) -> Value {
        self.expose_secret().view()
    }
}
