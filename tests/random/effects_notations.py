"""What each notation can say of a plan from random_effects.py, and how it is written there."""
import re

from reference_effects import BIG, BINDERS


def table(text):
    """Rows of `word spelling`, parted by bars. A spelling with a `$` for each operand is no value by itself."""
    return dict(row.strip().split(" ", 1) for row in re.split(r" \| |\n", text.strip()))


def filled(template, texts):
    pieces = template.split("$")
    return pieces[0] + "".join(text + piece for text, piece in zip(texts, pieces[1:], strict=True))


class Notation:
    right_to_left = False
    merges_closures = False  # whether two closures from one text may be one object
    merges_constants = False  # the same, for equal data that cannot change
    interns_literals = False  # whether equal literals must be one object
    boxes_floats_anew = False  # whether a float may differ from itself
    assigns = raises = True
    views = applies = False
    searches = ()  # the tests of identity besides eq?; in each list here, a repeated choice is likelier

    def write(self, form):
        if form.word:
            return self.word(form.word)
        keyword, parts = form.parts[0].word, form.parts[1:]
        if keyword in BINDERS:
            names, sides = zip(*((binding.parts[0].word, self.write(binding.parts[1])) for binding in parts[0].parts))
            return self.binder(keyword, names, sides, self.write(parts[1]))
        if keyword == "fun":
            return self.function([name.word for name in parts[0].parts], self.write(parts[1]))
        if keyword == "match":
            return self.match(self.write(parts[0]), [
                (self.pattern(clause.parts[0]), *map(self.write, clause.parts[1:])) for clause in parts[1:]])
        texts = [self.write(part) for part in parts]
        if keyword == "exception":
            return self.exception(*texts)
        if keyword == "try":
            return self.attempt(texts[0], *texts[2:])
        if keyword == "throw-to":
            return self.resume(*texts)
        if keyword in ("begin", "list", "apply"):
            return getattr(self, keyword)(texts)
        if "$" in self.spellings.get(keyword, ""):
            return filled(self.spellings[keyword], texts)
        return self.call(form.parts[0], texts)

    def word(self, word):
        spelling = self.spellings.get(word, word)
        names = ["p", "q", "r"][:spelling.count("$")]
        return self.function(names, filled(spelling, names)) if names else spelling

    def call(self, callee, texts):
        return f"({' '.join([self.write(callee), *texts])})"

    def exception(self, tag, value):
        return value

    def program(self, scenes):
        return self.prelude + "".join(
            self.definition(form.parts[1].word, form.parts[2]) if form.parts and form.parts[0].word == "define"
            else self.answer(self.write(form)) for scene in scenes for form in scene)


class Bracketed(Notation):
    def begin(self, texts):
        return f"(begin {' '.join(texts)})"

    def list(self, texts):
        return f"(list {' '.join(texts)})"

    def function(self, names, body):
        return f"(lambda ({' '.join(names)}) {body})"

    def binder(self, keyword, names, sides, body):
        return f"({keyword} ({' '.join(map('({} {})'.format, names, sides))}) {body})"

    def resume(self, value, continuation):
        return f"({continuation} {value})"

    def definition(self, name, side):
        return f"(define {name} {self.write(side)})\n"

    def answer(self, text):
        return text + "\n"


ARITHMETIC = f"float (+ $ 0.25) | float* * | float< < | big (+ $ {BIG}) | unbig (- $ {BIG}) | nothing 0 | no-snoc 0\n"


class Curly(Bracketed):
    file, prelude = "prog.rcfae", ""
    topics = ["changes", "identity", "primitives", "reentry"]
    mutable, immutable = ["box", "cell", "record"], ["tuple", "list"]
    atoms = ["float", "float", "big", "string", "closure"]
    binders = ["let", "let*", "letrec", "curly-local"]
    spellings = table(ARITHMETIC + """box-0 unbox | set-box-0! set-box! | list-0 first | list-1 rest
        cell (struct (a $) (b $)) | cell-0 (get $ a) | cell-1 (get $ b)
        set-cell-0! (set $ a $) | set-cell-1! (set! $ b $)
        record (record (a $) (b $)) | record-0 (get $ a) | record-1 (get $ b)
        set-record-0! (set! $ a $) | set-record-1! (set! $ b $)
        tuple pair | tuple-0 fst | tuple-1 snd | snoc pair | snoc-0 fst | snoc-1 snd | raise-value (throw up $)""")

    def binder(self, keyword, names, sides, body):
        if keyword == "curly-local":
            return f"(local ({' '.join(map('(define {} {})'.format, names, sides))}) {body})"
        return super().binder({"let": "with", "let*": "with*", "letrec": "rec"}[keyword], names, sides, body)

    def attempt(self, body, name, tag, handler):
        return f"(try {body} (catch (tag up as {name}) {handler}))"

    def program(self, scenes):
        return super().program(scenes).replace("(", "{").replace(")", "}")


SCHEME = ARITHMETIC + """if0 (if (= $ 0) $ $) | empty '() | empty? null? | list-0 car | list-1 cdr
    snoc cons | snoc-0 car | snoc-1 cdr | tuple cons | tuple-0 car | tuple-1 cdr
    found (if $ #t #f) | string number->string\n"""


class Scheme(Bracketed):
    file = "prog.rkt"
    merges_closures = interns_literals = applies = True
    atoms = Curly.atoms
    searches = ["memq", "assq"]

    def apply(self, texts):
        return f"(apply {texts[0]} {self.list(texts[1:])})"

    def binder(self, keyword, names, sides, body):
        def rows(template):
            return " ".join(map(template.format, names, sides))

        # Racket merges the variables of two entries into a loop if it can prove that there is only one round.
        plain, at_once = rows("({} {})"), "(pair? (vector->list (make-vector 1 0)))"
        return {
            "named-let": f"(let more ({plain}) (if {at_once} {body} (more {' '.join(names)})))",
            "do": f"(do ({plain}) ({at_once} {body}))",
            "for/fold": f"(for/fold ({plain} #:result {body}) ((unused '())) (values {' '.join(names)}))",
            "optional": f"((lambda ({plain}) {body}))",
            "let-values": f"(let-values ({rows('(({}) {})')}) {body})",
            "let*-values": f"(let*-values ({rows('(({}) {})')}) {body})",
            "inner-define": f"(let () {rows('(define {} {})')} {body})",
            "define-values": f"(let () {rows('(define-values ({}) {})')} {body})",
            "local": f"(local ({rows('(define {} {})')}) {body})",
        }.get(keyword, f"({keyword} ({plain}) {body})")


class Racket(Scheme):
    prelude = "#lang racket\n(struct cell (a b) #:mutable)\n(struct record (a b) #:mutable #:transparent)\n"
    topics = ["changes", "identity", "primitives", "match", "reentry"]
    mutable, immutable = ["box", "vector", "cell", "record"], ["tuple", "list"]
    binders = """let let* letrec named-let let-values let*-values match-let match-let* do for/fold optional
                 inner-define define-values local""".split()
    searches = ["memq", "assq", "hasheq", "make-hasheq"]
    views = True
    spellings = table(SCHEME + """box-0 unbox | set-box-0! set-box! | raise-value raise
        cell-0 cell-a | cell-1 cell-b | set-cell-0! set-cell-a! | set-cell-1! set-cell-b!
        record-0 record-a | record-1 record-b | set-record-0! set-record-a! | set-record-1! set-record-b!""")

    def attempt(self, body, name, tag, handler):
        return f"(with-handlers (((lambda (raised) #t) (lambda ({name}) {handler}))) {body})"

    def pattern(self, form):
        if form.word:
            return form.word
        keyword, parts = form.parts[0].word, form.parts[1:]
        if keyword in ("?", "app"):
            return f"({keyword} {' '.join([self.write(parts[0]), *map(self.pattern, parts[1:])])})"
        return f"({'cons' if keyword in self.immutable else keyword} {' '.join(map(self.pattern, parts))})"

    def match(self, subject, clauses):
        rows = (f"({pattern} {''.join(f'#:when {test} ' for test in guard)}{body})"
                for pattern, *guard, body in clauses)
        return f"(match {subject} {' '.join(rows)})"


class Sicp(Scheme):
    """Its programs mean the same under r5rs, which Racket has without a further package."""
    prelude = "#lang sicp\n"
    topics = ["changes", "identity", "changes", "primitives", "reentry"]
    mutable, immutable = ["pair", "list", "vector"], []
    raises = False
    binders = ["let", "let*", "named-let", "do"]  # the letrec of r5rs fills no cell until it has all the values
    spellings = table(SCHEME + """pair cons | pair-0 car | pair-1 cdr | set-pair-0! set-car! | set-pair-1! set-cdr!
        set-list-0! set-car! | set-list-1! set-cdr! | let/cc (call-with-current-continuation (lambda ($) $))""")

    def answer(self, text):
        return f"(display {text}) (newline)\n"


class Eopl(Notation):
    file = "prog.eopl"
    topics = ["changes", "primitives", "reentry"]
    mutable, immutable = ["box", "pair", "vector"], ["tuple", "list"]
    atoms = ["closure"]
    binders = ["let", "let*", "letrec", "unpack"]
    primitives = table("""box newref | box-0 deref | set-box-0! setref | pair newpair | pair-0 left | pair-1 right
        set-pair-0! setleft | set-pair-1! setright | vector-ref arrayref | vector-set! arrayset | cons cons
        tuple cons | tuple-0 car | tuple-1 cdr | snoc cons | snoc-0 car | snoc-1 cdr | list-0 car | list-1 cdr
        empty? null? | < less?""")
    spellings = table("""+ +($, $) | - -($, $) | * *($, $) | if if $ then $ else $ | if0 if zero?($) then $ else $
        set! set $ = $ | let/cc letcc $ in $ | raise-value raise $ | empty emptylist | nothing 0 | no-snoc 0
        #t zero?(0) | #f zero?(1)
        vector (proc(p, q) let r = newarray(2, p) in begin arrayset(r, 1, q); r end $ $)""")

    def word(self, word):
        """A bare primitive would take a bracket that follows it for its operands."""
        return f"car(list({self.primitives[word]}))" if word in self.primitives else super().word(word)

    def call(self, callee, texts):
        if callee.word in self.primitives:
            return f"{self.primitives[callee.word]}({', '.join(texts)})"
        return super().call(callee, texts)

    def begin(self, texts):
        return f"begin {'; '.join(texts)} end"

    def list(self, texts):
        return f"list({', '.join(texts)})"

    def function(self, names, body):
        return f"proc({', '.join(names)}) {body}"

    def binder(self, keyword, names, sides, body):
        if keyword == "unpack":
            return f"unpack {' '.join(names)} = {self.list(sides)} in {body}"
        return f"{keyword} {' '.join(map('{} = {}'.format, names, sides))} in {body}"

    def attempt(self, body, name, tag, handler):
        return f"try {body} catch ({name}) {handler}"

    def resume(self, value, continuation):
        return f"throw {value} to {continuation}"

    def program(self, scenes):
        """A file is one expression, and its answer is the last scene's."""
        texts = ["".join(f"letrec {form.parts[1].word} = {self.write(form.parts[2])} in\n" for form in scene[:-1])
                 + self.write(scene[-1]) for scene in scenes]
        return self.begin([*(f"print({text})\n" for text in texts[:-1]), texts[-1]]) + "\n"


class Ml(Notation):
    file = "prog.ml"
    prelude = """type 'a cell = {mutable a : 'a; mutable b : 'a}
type 'a record = Record of {mutable c : 'a; mutable d : 'a}
type 'a box = 'a ref and 'a vector = 'a array and 'a tuple = 'a * 'a and closure = int -> int
type snoc = Lin | Snoc of snoc * int
"""
    right_to_left = merges_constants = boxes_floats_anew = True
    assigns = False
    topics = ["changes", "identity", "identity", "primitives", "match"]
    mutable, immutable = ["box", "vector", "cell", "record"], ["tuple", "list"]
    atoms = ["closure", "closure", "closure", "float"]
    binders = ["let", "let*"]  # let rec is for functions
    searches = ["not-eq?", "not-eq?", "not-eq?", "memq", "assq"]
    spellings = table("""+ ($ + $) | - ($ - $) | * ($ * $) | < ($ < $) | #t true | #f false | nothing ()
        if (if $ then $ else $) | if0 (if $ = 0 then $ else $)
        float (float_of_int $ +. 0.25) | float* ($ *. $) | float< ($ < $)
        box ref | box-0 (!($)) | set-box-0! ($ := $) | vector [|$; $|] | vector-ref $.($) | vector-set! ($.($) <- $)
        cell {a = $; b = $} | cell-0 $.a | cell-1 $.b | set-cell-0! ($.a <- $) | set-cell-1! ($.b <- $)
        record (Record {c = $; d = $})
        record-0 (match $ with Record r -> r.c) | record-1 (match $ with Record {d; _} -> d)
        set-record-0! ((fun (Record r) v -> r.c <- v) $ $) | set-record-1! ((fun (Record r) v -> r.d <- v) $ $)
        tuple ($, $) | tuple-0 fst | tuple-1 snd | cons ($ :: $) | list-0 List.hd | list-1 List.tl | empty []
        empty? ($ = []) | snoc (Snoc ($, $)) | no-snoc Lin
        snoc-0 (let Snoc (s, _) = $ in s) | snoc-1 (let Snoc (_, n) = $ in n)
        eq? ($ == $) | not-eq? ($ != $) | memq List.memq | assq List.mem_assq | found $ | raise-value raise""")
    values = table("""box-0 (!) | set-box-0! (:=) | vector-ref Array.get | vector-set! Array.set | cons List.cons
        eq? (==) | not-eq? (!=)""")
    patterns = table("""box {contents = $} | vector [|$; $|] | cell {a = $; b = $} | record (Record {c = $; d = $})
        tuple ($, $) | list ($ :: $) | and ($ as $)""")

    def word(self, word):
        return self.values.get(word) or super().word(word)

    def call(self, callee, texts):
        return super().call(callee, texts or ["()"])

    def begin(self, texts):
        return f"({'; '.join(texts)})"

    def list(self, texts):
        return f"[{'; '.join(texts)}]"

    def function(self, names, body):
        return f"(fun {' '.join(names) or '()'} -> {body})"

    def binder(self, keyword, names, sides, body):
        rows = (" in let " if keyword == "let*" else " and ").join(map("{} = {}".format, names, sides))
        return f"(let {'rec ' * (keyword == 'letrec')}{rows} in {body})"

    def exception(self, tag, value):
        return f"({tag} {value})"

    def attempt(self, body, name, tag, handler):
        return f"(try {body} with {tag} {name} -> {handler})"

    def pattern(self, form):
        return form.word or filled(self.patterns[form.parts[0].word], map(self.pattern, form.parts[1:]))

    def match(self, subject, clauses):
        rows = (f"{pattern}{''.join(f' when {test}' for test in guard)} -> {body}" for pattern, *guard, body in clauses)
        return f"(match {subject} with {' | '.join(rows)})"

    def definition(self, name, side):
        return f"let {'rec ' * name.startswith('f')}{name} = {self.write(side)}\n"

    def answer(self, text):
        return f'let () = Printf.printf "%d\\n" {text}\n'

    def program(self, scenes):
        """The tag of an exception spells the type of what it carries."""
        phrases = super().program(scenes).removeprefix(self.prelude)
        tags = sorted(set(re.findall(r"\bCarry_\w+", phrases)))
        return self.prelude + "".join(f"exception {tag} of {' '.join(tag.split('_')[1:])}\n" for tag in tags) + phrases


NOTATIONS = {"curly": Curly(), "eopl": Eopl(), "ml": Ml(), "racket": Racket(), "sicp": Sicp()}
