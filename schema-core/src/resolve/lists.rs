//! Reading lists, which indexed variables may patch.

use super::{Reading, Resolver, indirect::is_whole, reading::children};
use crate::{
    issue::{Outline, Problem},
    layer::Raw,
    shape::{Length, Step, Type},
    value::Value,
};

/// A list comes whole from one layer. Indexed variables above that layer patch its elements.
pub fn list(resolver: &mut Resolver<'_>, ty: &Type<'_>, reading: Reading<'_>) -> Value {
    if let Some(append) = reading.field.extras().append.filter(|_| is_whole(ty, reading)) {
        return append(resolver, ty, reading);
    }
    resolver.with_prepared(
        ty,
        reading,
        &|resolver, reading| resolver.as_list(ty, reading),
        &mut |resolver, reading| resolver.elements(ty, reading),
    )
}

impl Resolver<'_> {
    fn elements(&mut self, ty: &Type<'_>, reading: Reading<'_>) -> Value {
        let (patches, base) = reading.given.split_at(reading.given.len() - 1);
        let (base, (patches, elements)) = (
            base[0],
            match &base[0].node.raw {
                Raw::Patches(_) | Raw::Null => (reading.given, &[][..]),
                Raw::List(elements) => (patches, &elements[..]),
                Raw::Cleared => (patches, &[][..]),
                _ => return self.mismatch(Outline::List, reading.giving(base)),
            },
        );
        let (mut len, mut whole) = (elements.len(), true);
        while children(patches, len).next().is_some() {
            len += 1;
        }
        for patch in patches {
            if let Some((index, node)) = patch.node.slots().iter().find(|(index, _)| *index > len) {
                if self.is_complete() {
                    self.refuse(
                        Problem::IndexGap { index: *index, next: len },
                        reading.only(&patch.with(node)),
                    );
                }
                whole = false;
            }
        }
        if let Some(wanted) = ty.fixed_len().filter(|wanted| *wanted != len) {
            let wanted = Length::exactly(wanted);
            return self.refuse(Problem::ItemCount { wanted, found: len }, reading);
        }
        let (mut values, mut own) = (Vec::with_capacity(len), Vec::new());
        for (index, item) in (0..len).map_while(|index| ty.item(index)).enumerate() {
            own.clear();
            children(patches, index).for_each(|patch| own.push(patch));
            own.extend(elements.get(index).map(|element| base.with(element)));
            let value =
                self.read(item, reading.inside(&reading.site.child(Step::Index(index)), &own));
            whole &= !value.is_failed();
            if whole {
                values.push(value);
            }
        }
        if whole { Value::List(values) } else { Value::Failed }
    }
}
