"""An interpreter for the curly notation, under each semantics. It shares nothing with the compiler.

It is in continuation-passing style, so that a continuation can be resumed many times. Each step returns the next.
EOPL's forms are here too, in curly brackets; see random_eopl.py.
"""
import re
from collections import namedtuple
from fractions import Fraction

import reference_values as values
from reference_values import PREDEFINED, Box, Data, Function, Primitive, Promise, TooCostly, Wrong, expect

STEP_LIMIT = 30_000
UNFILLED = object()
SOMEWHERE = "in the library"  # the position of an error there depends on who demanded the value

LIBRARY = """
{define length {fun {%xs} {foldl {fun {%x %n} {add1 %n}} 0 %xs}}}
{define reverse {fun {%xs} {%onto empty %xs}}}
{define %onto {fun {%done %xs}
  {with {{%done %done} {%xs %xs}} {if {%nil? %xs} %done {%onto {cons {first %xs} %done} {rest %xs}}}}}}
{define map {fun {%f %xs} {with {{%xs %xs}} {if {%nil? %xs} empty {cons {%f {first %xs}} {map %f {rest %xs}}}}}}}
{define filter {fun {%f %xs} {with {{%f %f} {%xs %xs}}
  {if {%nil? %xs} empty {if {%f {first %xs}} {cons {first %xs} {filter %f {rest %xs}}} {filter %f {rest %xs}}}}}}}
{define foldl {fun {%f %a %xs}
  {with {{%xs %xs}} {if {%nil? %xs} %a {with {{%a {%f {first %xs} %a}}} {foldl %f %a {rest %xs}}}}}}}
{define foldr {fun {%f %a %xs} {with {{%xs %xs}} {if {%nil? %xs} %a {%f {first %xs} {foldr %f %a {rest %xs}}}}}}}
"""

Form = namedtuple("Form", "offset word parts")  # the library's have no offset
Binding = namedtuple("Binding", "cell hidden")
# What surrounds an expression besides its continuation: a try, or a waiting expression that is running.
Context = namedtuple("Context", "outer takes handler running", defaults=[None] * 3)


class Variable(Box):
    """An argument of this class is shared, and not copied."""


class Waiting:
    def __init__(self, form, environment, remembers):
        self.form, self.environment, self.remembers, self.value = form, environment, remembers, UNFILLED


class Closure(Function):
    def __init__(self, form, environment, shares):
        self.parameters = [name.word or name.parts[0].word for name in form.parts[1].parts]
        self.body, self.environment, self.shares = form.parts[-1], environment, shares
        self.least = self.most = len(self.parameters)


class Partial(Function):
    def __init__(self, callee, arguments):
        self.callee, self.arguments, self.shares = callee, arguments, callee.shares


class Control(Function):
    """A function that is given the continuation too."""

    def __init__(self, count, function):
        self.least, self.most, self.function = count, count, function


def read(text, in_library=False):
    open_forms = [Form(0, None, [])]
    for token in re.finditer(r"[][{}]|[^][{}\s]+", text):
        offset = None if in_library else token.start()
        if token[0] in "[{":
            open_forms.append(Form(offset, None, []))
        else:
            form = open_forms.pop() if token[0] in "]}" else Form(offset, token[0], None)
            open_forms[-1].parts.append(form)
    return open_forms[0].parts


def extended(environment, cells):
    return environment | {name: Binding(cell, environment.get(name)) for name, cell in cells.items()}


def in_turn(step, items, done, results=()):
    if len(results) == len(items):
        return done(list(results))
    return lambda: step(items[len(results)], lambda result: in_turn(step, items, done, (*results, result)))


class Interpreter:
    def __init__(self, curry, passing, dynamic, eopl):
        self.curry, self.passing, self.dynamic, self.eopl = curry, passing, dynamic, eopl
        self.lazy, self.steps, self.output, self.top_form = passing in ("name", "need"), 0, "", None
        self.predefined = PREDEFINED | {"equal?": Control(2, self.equal), "force": Control(1, self.force),
                                        "print": Control(1, self.print)}
        if self.lazy:
            self.predefined["cons"] = Primitive(values.cons, 2, 2)
        self.constructors = [self.predefined[name] for name in ("cons", "list", "pair") if self.lazy]

    def throw(self, label, value, offset, context):
        """An error has the label True, and a plain throw None."""
        while context and not (context.handler and (context.takes in (True, label) or
                                                    context.takes is None and label is not True)):
            context = context.outer
        if not context:
            raise Wrong(SOMEWHERE if offset is None else offset)
        return context.handler(value)

    def attempt(self, compute, offset, context, then):
        try:
            result = compute()
        except Wrong:
            return self.throw(True, None, offset, context)
        return lambda: then(result)

    def demand(self, held, context, then):
        held = held.contents if type(held) is Variable else held
        if type(held) is not Waiting or held.value is not UNFILLED:
            return lambda: then(held.value if type(held) is Waiting else held)
        around = context
        while around and held.remembers:
            if around.running is held:
                raise TooCostly
            around = around.outer

        def done(value):
            held.value = value if held.remembers else UNFILLED
            return lambda: then(value)
        return self.evaluate(held.form, held.environment, Context(context, running=held), done)

    def finish(self, value, offset, context, then, seen=()):
        """A copy with all its parts demanded."""
        if type(value) not in (Data, Box):
            return then(value)
        if value in seen:
            raise TooCostly

        def part(held, done):
            return self.demand(held, context, lambda found: self.finish(found, offset, context, done, (*seen, value)))

        def done(parts):
            if values.is_cell(value) and not values.is_list(parts[1]):
                raise TooCostly
            return lambda: then(Box(*parts) if type(value) is Box else Data(value.kind, parts, value.fields))
        return in_turn(part, [value.contents] if type(value) is Box else value.parts, done)

    def equal(self, operands, offset, context, then):
        a, b = operands
        self.tick()
        if a is b and type(a) is not float or not type(a) is type(b) is Data and not type(a) is type(b) is Box:
            return lambda: then(values.same(a, b))
        if type(a) is Data and (a.kind, a.fields, len(a.parts)) != (b.kind, b.fields, len(b.parts)):
            return lambda: then(False)

        def compare(pairs):
            return then(True) if not pairs else in_turn(
                lambda held, done: self.demand(held, context, done), pairs[0],
                lambda both: self.equal(both, offset, context,
                                        lambda same: compare(pairs[1:]) if same else then(False)))
        return compare([(a.contents, b.contents)] if type(a) is Box else list(zip(a.parts, b.parts)))

    def force(self, operands, offset, context, then):
        return self.attempt(lambda: expect(operands[0], Promise).waiting, offset, context,
                            lambda waiting: self.demand(waiting, context, then))

    def print(self, operands, offset, context, then):
        def done(value):
            self.output += values.show(value, () if self.eopl else ("list",)) + "\n"
            return lambda: then(1)
        return self.finish(operands[0], offset, context, done)

    def apply(self, callee, arguments, offset, environment, context, then):
        if type(callee) is Partial:
            return self.apply(callee.callee, callee.arguments + arguments, offset, environment, context, then)
        fits = isinstance(callee, Function) and callee.least <= len(arguments) <= callee.most
        if not fits and not (self.curry and isinstance(callee, Function)):
            return self.throw(True, None, offset, context)
        if len(arguments) > callee.most:
            return self.apply(callee, arguments[:callee.most], offset, environment, context, lambda result: self.apply(
                result, arguments[callee.most:], offset, environment, context, then))
        if not fits:
            return lambda: then(Partial(callee, arguments) if arguments else callee)
        unshared = [held.contents if type(held) is Variable else held for held in arguments]
        if type(callee) is Closure:
            cells = [held if type(held) is Variable and callee.shares else Variable(copy)
                     for held, copy in zip(arguments, unshared)]
            home = extended(environment if self.dynamic else callee.environment, dict(zip(callee.parameters, cells)))
            return self.evaluate(callee.body, home, context, then)
        if callee in self.constructors:
            return lambda: then(callee.function(*unshared))

        def with_values(operands):
            if type(callee) is Control:
                return callee.function(operands, offset, context, then)
            return self.attempt(lambda: callee.function(*operands), offset, context,
                                lambda result: self.demand(result, context, then))
        return in_turn(lambda held, done: self.demand(held, context, done), arguments, with_values)

    def cell(self, name, environment, context, then):
        binding = environment.get(name.word)
        if not binding or binding.cell.contents is UNFILLED:
            return self.throw(True, None, name.offset, context)
        return lambda: then(binding.cell)

    def suspend(self, form, environment, context, then):
        if form.word and form.word in self.predefined or form.parts and form.parts[0].word in ("fun", "refun"):
            return self.evaluate(form, environment, context, then)
        return lambda: then(Waiting(form, environment, self.passing == "need" or form.offset is None))

    def call(self, form, environment, context, then):
        is_direct = form.parts[0].word in self.predefined and not environment.get(form.parts[0].word)

        def with_callee(callee):
            count = len(form.parts) - 1
            demands = is_direct and isinstance(callee, Function) and callee.least <= count <= callee.most

            def argument(part, done):
                is_variable = part.offset is not None and not is_direct and environment.get(part.word)
                if is_variable and (self.lazy or getattr(callee, "shares", False)):
                    return self.cell(part, environment, context, done)
                waits = self.lazy and (not demands or callee in self.constructors)
                return (self.suspend if waits else self.evaluate)(part, environment, context, done)
            return in_turn(argument, form.parts[1:], lambda arguments: self.apply(
                callee, arguments, form.offset, environment, context, then))
        return self.evaluate(form.parts[0], environment, context, with_callee)

    def right_side(self, form, environment, context, then):
        waits = self.lazy and not self.eopl and form.offset is not None
        return (self.suspend if waits else self.evaluate)(form, environment, context, then)

    def bind(self, keyword, bindings, environment, context, then):
        names = [binding.parts[0].word for binding in bindings]
        if keyword == "with*" and bindings:
            return self.bind("with", bindings[:1], environment, context,
                             lambda inner: self.bind(keyword, bindings[1:], inner, context, then))
        if keyword != "rec":
            return in_turn(lambda binding, done: self.right_side(binding.parts[-1], environment, context, done),
                           bindings, lambda found: then(extended(environment, dict(zip(names, map(Variable, found))))))
        inner = extended(environment, {name: Variable(UNFILLED) for name in names})

        def fill(binding, done):
            return self.right_side(binding.parts[-1], inner, context, lambda value: done(
                setattr(inner[binding.parts[0].word].cell, "contents", value)))
        return in_turn(fill, bindings, lambda _: then(inner))

    def jump(self, keyword, form, environment, context, then):
        parts, top_form = form.parts[1:], self.top_form

        def inside(body, name, value):
            inner = extended(environment, {name.word: Variable(value)} if name else {})
            return self.evaluate(body, inner, context, then)

        def resume(operands, *_):
            if self.top_form is not top_form:
                raise TooCostly  # tests/programs has the continuations that cross top-level forms
            return lambda: then(operands[0])

        if keyword == "let/cc":
            return inside(parts[1], parts[0], Control(1, resume))
        if keyword == "throw" and not parts:
            return self.throw(None, None, form.offset, context)
        if keyword in ("throw", "raise"):
            label = parts[0].word if keyword == "throw" else None
            return self.evaluate(parts[-1], environment, context,
                                 lambda value: self.throw(label, value, form.offset, context))
        if keyword == "throw-to":
            return in_turn(lambda part, done: self.evaluate(part, environment, context, done), parts,
                           lambda both: self.apply(both[1], both[:1], form.offset, environment, context, then))
        if parts[1].word == "catch":  # EOPL's has a name before its handler
            takes, name, handler = None, parts[2] if parts[3:] else None, parts[-1]
        elif parts[1].parts[0].word == "catch":
            takes, name, handler = parts[1].parts[1].parts[1].word, parts[1].parts[1].parts[3], parts[1].parts[2]
        else:
            takes, name, handler = True, None, parts[1].parts[2]
        guarded = Context(context, takes, lambda value: inside(handler, name, value))
        return self.evaluate(parts[0], environment, guarded, then)

    def field(self, keyword, form, environment, context, then):
        def change(record, *new):
            if form.parts[2].word not in values.of_kind(record, "record", "struct").fields:
                raise Wrong
            index = record.fields.index(form.parts[2].word)
            old = record.parts[index]
            if keyword == "set" and record.kind == "record":
                record = old = Data("record", record.parts, record.fields)
            record.parts[index:index + len(new)] = new
            return new[0] if keyword == "set!" else old
        return in_turn(lambda part, done: self.evaluate(part, environment, context, done), form.parts[1::2],
                       lambda found: self.attempt(lambda: change(*found), form.offset, context,
                                                  lambda result: self.demand(result, context, then)))

    def compound(self, form, environment, context, then):
        keyword, parts = form.parts[0].word, form.parts[1:]

        def value_of(part, done=then):
            return self.evaluate(part, environment, context, done)

        def branch(test, choose):
            return value_of(parts[0], lambda value: self.attempt(lambda: test(value), form.offset, context, choose))

        if keyword in ("fun", "refun"):
            shares = self.lazy or keyword == "refun" or self.passing == "reference" and form.offset is not None
            return lambda: then(Closure(form, environment, shares))
        if keyword in ("with", "with*", "rec"):
            return self.bind(keyword, parts[0].parts, environment, context,
                             lambda inner: self.evaluate(parts[1], inner, context, then))
        if keyword == "unlet":
            nearest = environment.get(parts[0].word)
            return self.evaluate(parts[1], environment | {parts[0].word: nearest and nearest.hidden}, context, then)
        if keyword in ("if0", "if"):
            return branch(lambda value: values.number(value) == 0 if keyword == "if0" else expect(value, bool),
                          lambda holds: value_of(parts[1 if holds else 2]))
        if keyword in ("and", "or"):
            return branch(lambda value: expect(value, bool),
                          lambda holds: then(holds) if holds == (keyword == "or") else value_of(parts[1]))
        if keyword == "begin":
            return in_turn(value_of, parts, lambda found: then(found[-1]))
        if keyword == "set!" and len(parts) == 2:
            return value_of(parts[1], lambda value: self.cell(
                parts[0], environment, context, lambda cell: then(setattr(cell, "contents", value) or value)))
        if keyword in ("get", "set", "set!"):
            return self.field(keyword, form, environment, context, then)
        if keyword in ("record", "struct"):
            return in_turn(lambda part, done: (self.suspend if self.lazy else self.evaluate)(
                part.parts[1], environment, context, done), parts,
                lambda found: then(Data(keyword, found, [part.parts[0].word for part in parts])))
        if keyword == "delay":
            return lambda: then(Promise(Waiting(parts[0], environment, True)))
        if keyword in ("let/cc", "try", "throw", "raise", "throw-to"):
            return self.jump(keyword, form, environment, context, then)
        return self.call(form, environment, context, then)

    def tick(self):
        self.steps += 1
        if self.steps > STEP_LIMIT:
            raise TooCostly

    def evaluate(self, form, environment, context, then):
        self.tick()
        if form.word is None:
            return lambda: self.compound(form, environment, context, then)
        if re.fullmatch(r"-?[\d./]*\d", form.word):
            return lambda: then(float(form.word) if "." in form.word else values.tidy(Fraction(form.word)))
        if form.word in self.predefined and not environment.get(form.word):
            return lambda: then(self.predefined[form.word])
        return self.cell(form, environment, context, lambda cell: self.demand(cell, context, then))

    def run(self, forms, environment):
        definitions = [form for form in forms if form.parts and form.parts[0].word == "define"]
        defined = extended(environment, {form.parts[1].word: Variable(UNFILLED) for form in definitions})
        for form in forms:
            self.top_form = form
            if form.parts and form.parts[0].word == "define":
                cell = defined[form.parts[1].word].cell
                step = self.right_side(form.parts[2], defined, None, lambda value: setattr(cell, "contents", value))
            else:
                step = self.evaluate(form, defined, None,
                                     lambda value: self.print([value], form.offset, None, lambda _: None))
            while step:
                step = step()
        return defined


def interpret(text, curry=False, passing="value", dynamic=False, eopl=False):
    """What the program prints, and the (line, column) of its error, SOMEWHERE or None."""
    interpreter = Interpreter(curry, passing, dynamic, eopl)
    try:
        interpreter.run(read(text), interpreter.run(read(LIBRARY, in_library=True), {}))
    except Wrong as error:
        if error.offset == SOMEWHERE:
            return interpreter.output, SOMEWHERE
        before = text[:error.offset]
        return interpreter.output, (before.count("\n") + 1, error.offset - before.rfind("\n"))
    except (RecursionError, OverflowError):
        raise TooCostly from None
    return interpreter.output, None
