//! The path of every field: from its record, through its hooks, to the winning value and its parser.

use super::{Given, Reading, Resolved, Resolver, Scope};
use crate::{
    issue::Outline,
    layer::Raw,
    scalar::{Integer, Scalar},
    shape::{Input, Kind, Leaf, Record, Step, Type},
    value::Value,
};

impl Resolver<'_> {
    pub(super) fn record(&mut self, record: &Record<'_>, reading: Reading<'_>) -> Value {
        match record.rules {
            Some(rules) => (rules.run)(self, rules, record, reading),
            None => assemble(self.members(record, reading), record),
        }
    }

    /// The value of each field.
    pub(super) fn members(&mut self, record: &Record<'_>, reading: Reading<'_>) -> Vec<Value> {
        let mut values = Vec::with_capacity(record.fields.len());
        let mut given = Vec::with_capacity(reading.given.len());
        // Slots are sorted, so each layer is walked once beside the fields.
        let mut unread = Vec::from_iter(reading.given.iter().map(|layer| layer.node.slots()));
        for index in 0..record.fields.len() {
            given.clear();
            for (layer, slots) in reading.given.iter().zip(&mut unread) {
                if let [(slot, node), rest @ ..] = *slots
                    && *slot == index
                {
                    given.push(layer.with(node));
                    *slots = rest;
                }
            }
            let scope = Scope { reading: &reading, fields: record.fields, values: &values };
            let value = self.member(&scope, index, &mut given);
            values.push(value);
        }
        values
    }

    /// Resolves the field at a position from what the layers have there, nulls included.
    pub(super) fn member(
        &mut self,
        scope: &Scope<'_>,
        index: usize,
        given: &mut Vec<Given<'_>>,
    ) -> Value {
        let mut silent = None;
        if let Some(&top) = given.first() {
            silent = Some(top).filter(|top| !top.node.says_something());
            given.retain(|own| !own.node.is_null());
        }
        let (field, mut masked) = (&scope.fields[index], Vec::new());
        for way in scope.reading.masked {
            masked.extend(way.strip_prefix(&[index]));
        }
        let site = scope.reading.site.child(Step::Field(field));
        let reading =
            Reading { scope: Some(scope), masked: &masked, ..Reading::of(field, &site, given) };
        let value = self.field(reading);
        if let Some(top) = silent {
            self.doubt_silence(top, &value, reading);
        }
        value
    }

    /// Resolves one field from what the layers say about it, unless a setting that excludes it has won.
    pub(super) fn field(&mut self, reading: Reading<'_>) -> Value {
        let is_masked = reading.masked.iter().any(|way| way.is_empty());
        let (value, passed_over) = match is_masked {
            true => (self.with_hooks(reading.giving(&[])).0, true),
            false => self.with_hooks(reading),
        };
        if let Some(deprecated) = reading.field.extras().deprecated {
            (deprecated.warn)(self, deprecated.why, None, reading);
        }
        self.observe(reading, &value, passed_over, true);
        value
    }

    pub(super) fn observe(
        &mut self,
        reading: Reading<'_>,
        value: &Value,
        passed_over: bool,
        is_final: bool,
    ) {
        if let Some(observer) = &mut self.observer {
            let (Reading { site, field, given, .. }, layers) = (reading, self.layers);
            observer(&Resolved {
                site,
                field,
                given,
                value,
                passed_over,
                is_final,
                is_implied: false,
                layers,
            });
        }
    }

    /// The value, and whether what the sources gave was passed over.
    pub(super) fn with_hooks(&mut self, reading: Reading<'_>) -> (Value, bool) {
        if let Some(review) = self.host.review.filter(|review| review.without_secrets) {
            return (review.field)(self, review, reading);
        }
        match reading.field.extras().hooks {
            Some(hooks) => (hooks.run)(self, hooks, reading),
            None => (self.without_hooks(reading), false),
        }
    }

    /// The winning value or the default, parsed and checked.
    pub(super) fn without_hooks(&mut self, reading: Reading<'_>) -> Value {
        let field = reading.field;
        if !reading.given.iter().any(|given| !field.is_group() || given.node.says_something()) {
            return self.absent(reading);
        }
        let mark = self.findings.mark();
        let mut value = self.read(field.ty, reading);
        if value.is_failed() {
            self.blame_typo(reading, mark);
        }
        if let (Some(checks), true) = (field.extras().checks, reading.checked) {
            (checks.checker.length)(self, &mut value, reading);
        }
        value
    }

    /// Reads what the layers gave as a type. At least one gave something.
    pub(super) fn read(&mut self, ty: &Type<'_>, reading: Reading<'_>) -> Value {
        match ty {
            Type::Leaf(leaf) => self.leaf(leaf, reading),
            Type::Optional(_) if matches!(reading.given[0].node.raw, Raw::Cleared | Raw::Null) => {
                Value::Absent
            }
            Type::Optional(_)
                if matches!(reading.given[0].node.raw, Raw::Bool(true))
                    && reading.field.is_some_none_alone() =>
            {
                Value::some_none()
            }
            Type::Optional(inner) | Type::Secret(inner) => self.read(inner, reading),
            Type::Wrapped(_, read)
            | Type::List(.., read)
            | Type::Tuple(_, read)
            | Type::Map(.., read) => read(self, ty, reading),
            Type::Section(record) => {
                self.section(ty, reading, &|resolver, reading| resolver.record(record, reading))
            }
            Type::Tagged(tagged) => self.section(ty, reading, &|resolver, reading| {
                (tagged.resolve)(resolver, tagged, reading)
            }),
            Type::Commands(commands) => (commands.resolve)(self, commands, reading),
        }
    }

    /// Layers merge down to one that clears the section.
    fn section(
        &mut self,
        ty: &Type<'_>,
        reading: Reading<'_>,
        resolve: &dyn Fn(&mut Resolver<'_>, Reading<'_>) -> Value,
    ) -> Value {
        let is_table = |raw: &Raw| matches!(raw, Raw::Slots(_) | Raw::Null);
        self.with_prepared(
            ty,
            reading,
            &|resolver, reading| resolver.unfold(ty, reading),
            &mut |resolver, reading| match reading.given {
                [.., last] if is_table(&last.node.raw) => resolve(resolver, reading),
                [above @ .., last] if !above.is_empty() && last.node.clears() => {
                    resolve(resolver, reading.giving(above))
                }
                [.., last] => resolver.mismatch(Outline::Table, reading.only(last)),
                [] => resolve(resolver, reading),
            },
        )
    }

    fn leaf(&mut self, leaf: &Leaf<'_>, reading: Reading<'_>) -> Value {
        let merged = leaf.tree.and_then(|tree| (tree.merge)(self, reading));
        let unfolded = merged.or_else(|| self.unfold(&Type::Leaf(*leaf), reading));
        let given = reading.given[0].with(unfolded.as_ref().unwrap_or(reading.given[0].node));
        let (reading, node, extras) = (reading.only(&given), given.node, reading.field.extras());
        self.pass_on_note(reading);
        // Replaced words for true and false are for users, not for the definition.
        let words = self.host.words.filter(|_| given.rank != Given::DEFAULT);
        let parse = |text| {
            let input =
                Input { text, kind: &leaf.kind, unit: extras.unit, words, node: Some(node) };
            extras.parse.unwrap_or(leaf.parse)(&input)
        };
        let mut parsed = match &node.raw {
            Raw::Text(text) => parse(text),
            Raw::Cleared => parse(""),
            Raw::Bool(truth) => leaf.constant(&Scalar::Bool(*truth), None),
            Raw::Count(count) => {
                leaf.constant(&Scalar::Integer(Integer::unsigned(*count as u128)), None)
            }
            Raw::Constant(scalar) => leaf.constant(scalar, extras.unit),
            Raw::Bytes(bytes) if matches!(leaf.kind, Kind::Path | Kind::OsText) => {
                Ok(Value::Bytes(bytes.clone()))
            }
            Raw::List(_) | Raw::Map(_) | Raw::Tree(_) | Raw::Null
                if matches!(leaf.kind, Kind::Data) =>
            {
                parse("")
            }
            _ => return self.mismatch(Outline::Single, reading),
        };
        if let Some(anchor) = extras.resolve_path {
            parsed = parsed.and_then(|value| anchor(self, value, given));
        }
        if let Some(checks) = extras.checks
            && (reading.checked || (parsed.is_err() && reading.field.is_foreign()))
        {
            parsed = (checks.checker.single)(
                parsed,
                node.text().unwrap_or_default(),
                leaf,
                reading.field,
            );
        }
        if let (Some(text), Ok(_)) = (node.text(), &parsed) {
            self.doubt_text(text, &leaf.kind, reading);
        }
        if let Ok(value) = &parsed {
            self.doubt_typed(value, reading);
            if let (Value::Scalar(Scalar::Choice(index)), Kind::Choice(choices)) =
                (value, leaf.kind)
            {
                self.note_choice(&choices[*index], reading);
            }
        }
        parsed.unwrap_or_else(|problem| self.refuse_value(problem, Some(&leaf.kind), reading))
    }
}

/// The value of a record from those of its fields.
pub(super) fn assemble(mut values: Vec<Value>, record: &Record<'_>) -> Value {
    match record.transparent {
        _ if values.iter().any(Value::is_failed) => Value::Failed,
        true => values.swap_remove(0),
        false => Value::List(values),
    }
}
