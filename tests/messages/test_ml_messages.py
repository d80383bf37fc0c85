"""What is at the edge of being an ML program, and whom a wrong argument is blamed on."""
import pytest
from harness import assert_fails, rcfcc, save, succeeded


@pytest.mark.parametrize("text, output", [
    ("", ""), ("(* to do *)\n(* later *)\n", ""), (";;", ""),
    ('(* 5" long *)\nlet () = print_string "a"\n', "a"), ("(* {| *) print_int 1", "1"),
])
def test_accepted(text, output):
    assert succeeded(rcfcc("--run", save(text, "prog.ml"))) == output


@pytest.mark.parametrize("text, message", [
    ("0x8000000000000000", "more than the 63 bits of an int"),
    ('(* "*)" ', "never closed"), ('let[@note "] x = 1', "never closed"),
    ("Hashtbl.create ~size:1 1", "takes no such labelled argument"),
])
def test_refused(text, message):
    assert_fails(rcfcc("--check", save(text, "prog.ml")), 1, message)


@pytest.mark.parametrize("level", ["-O0", "-O2"])
@pytest.mark.parametrize("call, wanted", [
    ("pred 0.5", "an int"), ("abs 0.5", "an int"), ("abs_float 1", "a float"), ("Int.max 1 2.", "an int"),
    ('String.sub "abc" 0 \'a\'', "an int"), ('String.contains "abc" "a"', "a character"),
    ("String.trim 1", "a string"), ("List.rev [|1|]", "a list"), ("Array.sort compare [1]", "an array"),
    ("List.find (fun _ -> 1) [1]", "a boolean"), ("Option.is_none []", "a value of type option"),
    ("Queue.pop (Stack.create ())", "a value of type Queue.t"), ("Hashtbl.create ~random:1 1", "a boolean"),
])
def test_wrong_type_is_blamed_on_the_function_called(call, wanted, level):
    assert_fails(rcfcc("--run", level, save(call, "prog.ml")), 1, f"error: {call.split()[0]}: expected {wanted}")
