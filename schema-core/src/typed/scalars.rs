//! The built-in scalars as Rust types.

use super::{
    Readable,
    constants::{Accepts, Of, Opaque, Unwrapped},
    probe::Own,
    unbox,
};
use crate::{
    ByteSize,
    scalar::{Bounds, Integer, Scalar, address::Family},
    shape::leaves,
    shape::{Constant, Type},
    value::Value,
};
use std::{
    borrow::Cow,
    ffi::OsString,
    net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6},
    num::NonZero,
    path::PathBuf,
    rc::Rc,
    sync::Arc,
    time::Duration,
};

/// A type that is one [`Scalar`]: its leaf, the way there, and the way back.
macro_rules! scalar {
    ($ty:ty, $leaf:expr, |$value:ident| $scalar:expr, $pattern:pat => $back:expr) => {
        impl Of<$ty> {
            pub const fn constant(self, value: &$ty) -> Constant<'static> {
                let $value = *value;
                Constant::Scalar($scalar)
            }
        }

        impl Readable for $ty {
            const TYPE: &'static Type<'static> = &Type::Leaf($leaf);
            const READER: Of<$ty> = Of::NEW;
            type Reader = Of<$ty>;

            fn take(value: Value) -> Option<Self> {
                let Value::Scalar($pattern) = value else { return unbox(value) };
                $back
            }

            fn give(self) -> Value {
                let $value = self;
                Value::Scalar($scalar)
            }

            fn view(&self) -> Value {
                (*self).give()
            }
        }
    };
}

macro_rules! integers {
    ($widen:ident $wide:ty: $($ty:ty)*) => {$(
        scalar!(
            $ty,
            leaves::integer(&Bounds {
                min: Integer::$widen(<$ty>::MIN as $wide),
                max: Integer::$widen(<$ty>::MAX as $wide),
                zero: true,
            }),
            |value| Scalar::Integer(Integer::$widen(value as $wide)),
            Scalar::Integer(value) => Some(value.bits() as $ty)
        );
        scalar!(
            NonZero<$ty>,
            leaves::integer(&Bounds {
                min: Integer::$widen(NonZero::<$ty>::MIN.get() as $wide),
                max: Integer::$widen(<$ty>::MAX as $wide),
                zero: false,
            }),
            |value| Scalar::Integer(Integer::$widen(value.get() as $wide)),
            Scalar::Integer(value) => NonZero::new(value.bits() as $ty)
        );

        #[diagnostic::do_not_recommend]
        impl Accepts<$ty, Own, Unwrapped> for NonZero<$ty> {
            const READER: Of<$ty> = Of::NEW;
            type Reader = Of<$ty>;

            fn supply(given: $ty) -> Value {
                given.give()
            }
        }
    )*};
}

/// A type that owns text: its leaf, and how to make it from text or from bytes.
macro_rules! text {
    ($ty:ty, $leaf:expr, |$bytes:ident| $from_bytes:expr, |$value:ident| $give:expr) => {
        impl Readable for $ty {
            const TYPE: &'static Type<'static> = &Type::Leaf($leaf);
            const READER: Opaque = Opaque;
            type Reader = Opaque;

            fn take(value: Value) -> Option<Self> {
                match value {
                    Value::Text(text) => Some(<$ty>::from(text.as_str().to_owned())),
                    Value::Bytes($bytes) => $from_bytes,
                    other => unbox(other),
                }
            }

            fn give(self) -> Value {
                let $value = self;
                $give
            }

            fn view(&self) -> Value {
                self.clone().give()
            }
        }
    };
}

integers!(unsigned u128: u8 u16 u32 u64 u128 usize);
integers!(signed i128: i8 i16 i32 i64 i128 isize);

scalar!(bool, leaves::BOOL, |value| Scalar::Bool(value), Scalar::Bool(value) => Some(value));
scalar!(char, leaves::CHAR, |value| Scalar::Char(value), Scalar::Char(value) => Some(value));
scalar!(f32, leaves::float(true), |value| Scalar::Float(value as f64), Scalar::Float(value) => Some(value as f32));
scalar!(f64, leaves::float(false), |value| Scalar::Float(value), Scalar::Float(value) => Some(value));
scalar!(Duration, leaves::DURATION, |value| Scalar::Duration(value), Scalar::Duration(value) => Some(value));
scalar!(ByteSize, leaves::SIZE, |value| Scalar::Size(value.bytes()), Scalar::Size(bytes) => Some(ByteSize::new(bytes)));

scalar!(
    IpAddr,
    leaves::address(Family { v4: true, v6: true, port: false }),
    |ip| Scalar::Address(SocketAddr::new(ip, 0)),
    Scalar::Address(address) => Some(address.ip())
);
scalar!(
    Ipv4Addr,
    leaves::address(Family { v4: true, v6: false, port: false }),
    |ip| Scalar::Address(SocketAddr::new(IpAddr::V4(ip), 0)),
    Scalar::Address(SocketAddr::V4(address)) => Some(*address.ip())
);
scalar!(
    Ipv6Addr,
    leaves::address(Family { v4: false, v6: true, port: false }),
    |ip| Scalar::Address(SocketAddr::new(IpAddr::V6(ip), 0)),
    Scalar::Address(SocketAddr::V6(address)) => Some(*address.ip())
);
scalar!(
    SocketAddr,
    leaves::address(Family { v4: true, v6: true, port: true }),
    |address| Scalar::Address(address),
    Scalar::Address(address) => Some(address)
);
scalar!(
    SocketAddrV4,
    leaves::address(Family { v4: true, v6: false, port: true }),
    |address| Scalar::Address(SocketAddr::V4(address)),
    Scalar::Address(SocketAddr::V4(address)) => Some(address)
);
scalar!(
    SocketAddrV6,
    leaves::address(Family { v4: false, v6: true, port: true }),
    |address| Scalar::Address(SocketAddr::V6(address)),
    Scalar::Address(SocketAddr::V6(address)) => Some(address)
);

text!(String, leaves::TEXT, |_bytes| None, |text| Value::Text(text.into()));
text!(Box<str>, leaves::TEXT, |_bytes| None, |text| Value::Text(text.into()));
text!(Arc<str>, leaves::TEXT, |_bytes| None, |text| Value::Text((*text).into()));
text!(Rc<str>, leaves::TEXT, |_bytes| None, |text| Value::Text((*text).into()));
text!(Cow<'static, str>, leaves::TEXT, |_bytes| None, |text| Value::Text(text.into()));
text!(PathBuf, leaves::PATH, |bytes| Some(bytes.into()), |path| Value::Bytes(path.into()));
text!(OsString, leaves::OS_TEXT, |bytes| Some(bytes), |bytes| Value::Bytes(bytes));
