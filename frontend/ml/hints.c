// What to tell a student who uses a name that the ML notation does not have.
#include "frontend/ml/ml.h"

static const Mistake mistakes[] = {
    {"map filter length rev append hd tl nth mem iter fold_left fold_right",
     "OCaml has this in its List module, which rcfcc lacks; define it with 'let rec'"},
    {"print println printf", "use print_int, print_float, print_string or print_endline"},
    {NULL, NULL},
};

static const char stdlib_names[] =
    "acos acosh asin asinh at_exit atan atan2 atanh bool_of_string bool_of_string_opt ceil "
    "char_of_int classify_float close_in close_in_noerr close_out close_out_noerr compare "
    "copysign cos cosh epsilon_float exit exp expm1 float_of_string float_of_string_opt floor "
    "flush flush_all format_of_string frexp hypot in_channel_length infinity input "
    "input_binary_int input_byte input_char input_line input_value int_of_char int_of_string "
    "int_of_string_opt ldexp lnot log log10 log1p max_float max_int min_float min_int mod_float "
    "modf nan neg_infinity open_in open_in_bin open_in_gen open_out open_out_bin open_out_gen "
    "out_channel_length output output_binary_int output_byte output_bytes output_char "
    "output_string output_substring output_value pos_in pos_out prerr_bytes prerr_char "
    "prerr_endline prerr_float prerr_int prerr_newline prerr_string print_bytes print_char "
    "raise_notrace read_float read_float_opt read_int read_int_opt read_line really_input "
    "really_input_string seek_in seek_out set_binary_mode_in set_binary_mode_out sin sinh stderr "
    "stdin stdout string_of_bool string_of_format tan tanh ";

const Hints ml_hints = {
    .recursion = "a name bound by 'let' is not visible in its own definition; use 'let rec'",
    .sequence = "names joined by 'and' do not see each other; give each a 'let' of its own",
    .forms = "function match begin",
    .values = "true false min max incr decr",
    .mistakes = mistakes,
    .original = "OCaml",
    .original_names = stdlib_names,
};
