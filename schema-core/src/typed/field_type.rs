//! The bound that a field's type must meet, shaped so that its error names none of the library's inner types.

use super::{
    Codec,
    probe::{Foreign, Own, Read},
};
use std::marker::PhantomData;

/// A type that some [`Read`] impl takes. `Way` is inferred, and shows as `_` in an error.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a setting",
    label = "unsupported field type",
    note = "a setting is a built-in type, a type that derives `Schema`, or a type with `FromStr` whose error has `Display`",
    note = "it may be in an `Option`, `Secret`, list, set, map or tuple; a tuple that mixes these kinds needs a newtype",
    note = "for any other type use `#[schema(parse_with = f)]`, `#[schema(serde)]` or `#[schema(skip)]`"
)]
pub trait FieldType<Way>: Sized {
    const CODEC: Unpicked<Self, Way>;
}

/// A codec whose `Way` the probes have yet to pick.
pub struct Unpicked<T, Way>(Codec<T>, PhantomData<Way>);

impl<T, Keys, Items, Nest> Unpicked<T, (Keys, Items, Nest)> {
    pub const fn pick(self, keys: Keys, items: Items) -> Codec<T> {
        std::mem::forget((keys, items));
        self.0
    }
}

/// [`Read`], less the impls for a field's own parser, which take any type.
pub trait Unaided<Keys, Items, Nest> {}

impl<T: Read<Keys, Own, Nest>, Keys, Nest> Unaided<Keys, Own, Nest> for T {}

impl<T: Read<Keys, Foreign, Nest>, Keys, Nest> Unaided<Keys, Foreign, Nest> for T {}

#[diagnostic::do_not_recommend]
impl<T, Keys, Items, Nest> FieldType<(Keys, Items, Nest)> for T
where
    T: Unaided<Keys, Items, Nest> + Read<Keys, Items, Nest>,
{
    const CODEC: Unpicked<T, (Keys, Items, Nest)> =
        Unpicked(Codec { ty: T::TYPE, take: T::take, give: T::give }, PhantomData);
}

/// No type has it.
pub trait Never {}

/// With a second impl to choose from, the compiler tests the bounds of each before it fixes `Way`.
#[diagnostic::do_not_recommend]
impl<T: Never> FieldType<()> for T {
    const CODEC: Unpicked<T, ()> = unreachable!();
}
