//! Options, secrets, lists, sets, maps and tuples of any field type.

use super::{
    display::Container,
    probe::{HoldsSecret, KnownMap, OwnItems, OwnKeys, Pointer, Read},
    unbox_or,
    view::Viewed,
};
use crate::{
    Secret,
    shape::{ListKind, Type},
    value::Value,
};
use std::{
    collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque},
    hash::{BuildHasher, Hash},
    sync::Arc,
};

/// Lets the probes see through a container to its `T`.
macro_rules! transparent {
    ($container:ty $(, $($generics:tt)*)?) => {
        impl<T: OwnItems $(, $($generics)*)?> OwnItems for $container {
            type Nest = (T::Nest,);
        }
        impl<T: OwnKeys $(, $($generics)*)?> OwnKeys for $container {}
        impl<T $(, $($generics)*)?> Container for $container {
            type Item = T;
        }
    };
}

macro_rules! list {
    ($container:ty, $kind:ident, [$($bounds:tt)*], [$($hasher:ident)?]) => {
        list!($container, $kind, [$($bounds)*], [$($hasher)?], |list: Self| {
            Value::List(list.into_iter().map(T::give).collect())
        });
    };
    ($container:ty, $kind:ident, [$($bounds:tt)*], [$($hasher:ident)?], $give:expr) => {
        transparent!($container $(, $hasher)?);
        impl<T: HoldsSecret $(, $hasher)?> HoldsSecret for $container {}

        impl<T: Viewed $(, $hasher)?> Viewed for $container {
            fn view(&self) -> Value {
                Value::List(self.iter().map(T::view).collect())
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: Read<K, I, N> $($bounds)*, K, I, N $(, $hasher: BuildHasher + Default + 'static)?> Read<K, I, (N,)>
            for $container
        {
            const TYPE: &'static Type<'static> = &Type::list(T::TYPE, ListKind::$kind);

            fn take(value: Value) -> Option<Self> {
                unbox_or(value, |value| items(value)?.into_iter().map(T::take).collect())
            }

            fn give(self) -> Value {
                $give(self)
            }

            fn copy(&self) -> Value {
                Value::List(self.iter().map(T::copy).collect())
            }
        }
    };
}

macro_rules! map {
    ($container:ty, [$($bounds:tt)*], [$($hasher:ident)?]) => {
        impl<Key, T: OwnItems $(, $hasher)?> OwnItems for $container {
            type Nest = (T::Nest,);
        }
        impl<Key, T $(, $hasher)?> KnownMap for $container {
            type Item = T;
        }
        impl<Key, T $(, $hasher)?> Container for $container {
            type Item = T;
        }
        impl<Key: super::Readable, T $(, $hasher)?> OwnKeys for $container {}
        impl<Key, T: HoldsSecret $(, $hasher)?> HoldsSecret for $container {}

        impl<Key: Viewed, T: Viewed $(, $hasher)?> Viewed for $container {
            fn view(&self) -> Value {
                Value::Map(self.iter().map(|(key, item)| (key.view(), item.view())).collect())
            }
        }

        #[diagnostic::do_not_recommend]
        impl<Key: Read<K, K, ()> $($bounds)*, T: Read<K, I, N>, K, I, N $(, $hasher: BuildHasher + Default + 'static)?>
            Read<K, I, (N,)> for $container
        {
            const TYPE: &'static Type<'static> = &Type::map(Key::TYPE, T::TYPE);

            fn take(value: Value) -> Option<Self> {
                unbox_or(value, |value| {
                    let Value::Map(pairs) = value else { return None };
                    pairs.into_iter().map(|(key, item)| Some((Key::take(key)?, T::take(item)?))).collect()
                })
            }

            fn give(self) -> Value {
                Value::Map(self.into_iter().map(|(key, item)| (key.give(), item.give())).collect())
            }
        }
    };
}

macro_rules! tuple {
    ($($item:ident $nest:ident $index:tt),*) => {
        impl<$($item: OwnItems),*> OwnItems for ($($item,)*) {
            type Nest = ($($item::Nest,)*);
        }

        impl<$($item: Viewed),*> Viewed for ($($item,)*) {
            fn view(&self) -> Value {
                Value::List(vec![$(self.$index.view()),*])
            }
        }

        #[diagnostic::do_not_recommend]
        impl<K, I, $($item: Read<K, I, $nest>, $nest),*> Read<K, I, ($($nest,)*)> for ($($item,)*) {
            const TYPE: &'static Type<'static> = &Type::tuple(&[$($item::TYPE),*]);

            fn take(value: Value) -> Option<Self> {
                unbox_or(value, |value| {
                    let mut items = items(value)?.into_iter();
                    Some(($($item::take(items.next()?)?,)*))
                })
            }

            fn give(self) -> Value {
                Value::List(vec![$(self.$index.give()),*])
            }
        }
    };
}

transparent!(Option<T>);
transparent!(Secret<T>);
transparent!(Arc<T>);
transparent!([T; LEN], const LEN: usize);
list!(Vec<T>, Plain, [], []);
list!(VecDeque<T>, Plain, [], []);
list!(Box<[T]>, Plain, [], []);
list!(Arc<[T]>, Plain, [], [], shared::<Self, K, I, (N,)>);
list!(BTreeSet<T>, Set, [+ Ord], []);
list!(HashSet<T, S>, Set, [+ Eq + Hash], [S]);
map!(BTreeMap<Key, T>, [+ Ord], []);
map!(HashMap<Key, T, S>, [+ Eq + Hash], [S]);
#[cfg(feature = "indexmap")]
list!(indexmap::IndexSet<T, S>, Set, [+ Eq + Hash], [S]);
#[cfg(feature = "indexmap")]
map!(indexmap::IndexMap<Key, T, S>, [+ Eq + Hash], [S]);
tuple!(A NA 0, B NB 1);
tuple!(A NA 0, B NB 1, C NC 2);
tuple!(A NA 0, B NB 1, C NC 2, D ND 3);
tuple!(A NA 0, B NB 1, C NC 2, D ND 3, E NE 4);
tuple!(A NA 0, B NB 1, C NC 2, D ND 3, E NE 4, F NF 5);

impl<T: Viewed> Viewed for Option<T> {
    fn view(&self) -> Value {
        self.as_ref().map_or(Value::Absent, |inner| inner.view().in_some())
    }
}

impl<T: Viewed> Viewed for Secret<T> {
    fn view(&self) -> Value {
        self.expose().view()
    }
}

impl<T: Viewed> Viewed for Arc<T> {
    fn view(&self) -> Value {
        T::view(self)
    }
}

impl<T: Viewed, const LEN: usize> Viewed for [T; LEN] {
    fn view(&self) -> Value {
        Value::List(self.iter().map(T::view).collect())
    }
}

impl<T> HoldsSecret for Secret<T> {}
impl<T: HoldsSecret> HoldsSecret for Option<T> {}
impl<T: HoldsSecret> HoldsSecret for Arc<T> {}
impl<T: HoldsSecret, const LEN: usize> HoldsSecret for [T; LEN] {}

#[diagnostic::do_not_recommend]
impl<T: Read<K, I, N>, K, I, N> Read<K, I, (N,)> for Option<T> {
    const TYPE: &'static Type<'static> = &Type::Optional(T::TYPE);

    fn take(value: Value) -> Option<Self> {
        unbox_or(value, |value| match value {
            Value::Absent => Some(None),
            value if value.is_some_none() => T::take(Value::Absent).map(Some),
            value => T::take(value).map(Some),
        })
    }

    fn give(self) -> Value {
        self.map_or(Value::Absent, |inner| inner.give().in_some())
    }

    fn copy(&self) -> Value {
        self.as_ref().map_or(Value::Absent, |inner| inner.copy().in_some())
    }
}

#[diagnostic::do_not_recommend]
impl<T: Read<K, I, N>, K, I, N> Read<K, I, (N,)> for Arc<T> {
    const TYPE: &'static Type<'static> = T::TYPE;

    fn take(value: Value) -> Option<Self> {
        unbox_or(value, |value| T::take(value).map(Arc::new))
    }

    fn give(self) -> Value {
        Arc::try_unwrap(self).map_or_else(shared::<Self, K, I, (N,)>, T::give)
    }

    fn copy(&self) -> Value {
        T::copy(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Read<K, I, N>, K, I, N> Read<K, I, (N,)> for Secret<T> {
    const TYPE: &'static Type<'static> = &Type::Secret(T::TYPE);

    fn take(value: Value) -> Option<Self> {
        unbox_or(value, |value| T::take(value).map(Secret::new))
    }

    fn give(self) -> Value {
        self.into_exposed().give()
    }

    fn copy(&self) -> Value {
        self.expose().copy()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Read<K, I, N>, K, I, N, const LEN: usize> Read<K, I, (N,)> for [T; LEN] {
    const TYPE: &'static Type<'static> = &Type::list(T::TYPE, ListKind::Array(LEN));

    fn take(value: Value) -> Option<Self> {
        unbox_or(value, |value| {
            items(value)?.into_iter().map(T::take).collect::<Option<Vec<T>>>()?.try_into().ok()
        })
    }

    fn give(self) -> Value {
        Value::List(self.into_iter().map(T::give).collect())
    }
}

impl<T> Pointer for Arc<T> {}
impl<T> Pointer for Arc<[T]> {}
impl<T> Pointer for Box<[T]> {}
impl<T: Pointer> Pointer for Option<T> {}
impl<T: Pointer> Pointer for Vec<T> {}
impl<Key, T: Pointer> Pointer for BTreeMap<Key, T> {}
impl<Key, T: Pointer, S> Pointer for HashMap<Key, T, S> {}

/// Nothing can be moved out of a shared value, so checks and reports get a copy.
fn shared<T: Read<K, I, N>, K, I, N>(value: T) -> Value {
    let plain = value.copy();
    Value::typed(value, plain)
}

fn items(value: Value) -> Option<Vec<Value>> {
    if let Value::List(items) = value { Some(items) } else { None }
}
