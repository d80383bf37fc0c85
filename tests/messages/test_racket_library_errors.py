"""An error in the Racket library names the function that the program called, and no helper of that."""
import re

import pytest
from harness import ROOT, rcfcc, save, succeeded

PARTS = sorted(path.stem for path in ROOT.glob("library/racket/*.rkt"))

# They raise on purpose, end the run, write to standard error, or are refused, which no handler catches.
UNTRIED = """raise error raise-user-error raise-argument-error raise-type-error raise-syntax-error exit eprintf
             struct->vector asin acos""".split()

DRIVER = """#lang racket
(define (anything . arguments) 1)
(define (samples)
  (list 'a 1 2 1.5 "a" #\\a '() '(1) '(1 . 2) (vector 1) (hash 1 1) (make-hash) anything))
(define (try name f arguments)
  (when (procedure-arity-includes? f (length arguments))
    (with-handlers ([exn:fail:contract:arity? void]
                    [exn:fail? (lambda (e) (printf "\\n@ ~a ~s => ~a\\n" name arguments (exn-message e)))])
      (apply f arguments))))
(define (try-all name f)
  (for ([a (samples)])
    (try name f (list a))
    (for ([b (samples)])
      (try name f (list a b))
      (for ([c (samples)]) (try name f (list a b c))))))
"""


@pytest.mark.parametrize("part", PARTS)
def test_error_names_the_function_that_was_called(part):
    text = (ROOT / f"library/racket/{part}.rkt").read_text("utf-8")
    names = [name for name in re.findall(r"^\(define \(*([^%()\s][^()\s]*)", text, re.M)
             if name not in UNTRIED and not name.startswith(("make-exn", "call/"))]
    calls = "".join(f"(when (procedure? {name}) (try-all '{name} {name}))\n" for name in names)
    output = succeeded(rcfcc("--run", "-O0", save(DRIVER + calls, "prog.rkt")))
    misnamed = {(name, message.partition(":")[0]): arguments
                for name, arguments, message in re.findall(r"^@ (\S+) (.*?) => (.*)", output, re.M)
                if not message.startswith(name + ":") and "another number of arguments" not in message}
    assert misnamed == {}
