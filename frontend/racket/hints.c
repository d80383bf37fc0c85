// What to tell a student who uses a name that the Racket notation does not have.
#include "frontend/racket/racket.h"

static const Mistake mistakes[] = {
    {"define-type type-case test test/exn test/pred print-only-errors",
     "this is in #lang plai; make that the first line"},
    {"cons-stream the-empty-stream stream-null? nil inc dec",
     "this is in #lang sicp; make that the first line"},
    {"fun fn func function proc", "a function is written (lambda (name ...) body)"},
    {"with rec if0", "this is a form of the curly notation, whose files have no #lang line"},
    {"def defun deffun", "a definition is written (define (name parameter ...) body)"},
    {"mod %", "write (modulo a b)"},
    {"else", "else belongs at the start of the last clause of a cond, case or type-case"},
    {"... _ =>", "this has a meaning only in a pattern or a clause"},
    {NULL, NULL},
};

const Hints racket_hints = {
    .recursion =
        "a name bound by 'let' is not visible in its own definition; use 'letrec' or 'define'",
    .sequence = "the names of one 'let' do not see each other; 'let*' binds them one after another",
    .operation = {"(", " ", " ", ")"},
    .forms = "lambda define let let* letrec local cond case match when unless begin struct require "
             "provide define-type type-case test test/exn",
    .values =
        "true false empty null first second third rest append reverse filter foldl foldr member "
        "error display displayln printf format symbol=? string=? string-append",
    .mistakes = mistakes,
    .original = "Racket",
    .original_names = racket_names,
};
