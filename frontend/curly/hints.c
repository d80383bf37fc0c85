// What to tell a student who uses a name that the curly notation does not have.
#include "frontend/curly/curly.h"

#include "frontend/racket/racket.h"

static const Mistake mistakes[] = {
    {"setq setv", "to assign a variable, write {set! name expression}"},
    {"fn func function proc", "a function is written {fun {name ...} body}"},
    {"def defun", "a definition is written {define {name parameter ...} body}"},
    {"run interp parse",
     "give rcfcc the program itself, without the call of your interpreter around it"},
    {"catch", "catch belongs in a try: {try body catch handler}"},
    {"mod %", "write {modulo a b}"},
    {"==", "write {= a b} for numbers, or {equal? a b}"},
    {"nil", "the empty list is written empty"},
    {"else", "else belongs at the start of the last clause of a cond"},
    {NULL, NULL},
};

const Hints curly_hints = {
    .recursion = "a name bound by 'with' or 'let' is not visible in its own definition; use 'rec' "
                 "or 'letrec'",
    .sequence = "the names of one 'with' or 'let' do not see each other; 'with*' or 'let*' binds "
                "them one after another",
    .operation = {"{", " ", " ", "}"},
    .forms = "fun lambda with with* let let* rec letrec local define if0 if cond and or begin set! "
             "record delay throw refun unlet deffun",
    .values = "true false empty null length append reverse filter foldl foldr force",
    .mistakes = mistakes,
    .original = "Racket",
    .original_names = racket_names,
    .is_in_racket = is_racket_word,
};
