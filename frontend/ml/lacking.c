// What OCaml has and the ML notation lacks, so that each is refused by its name.
#include "frontend/ml/parser.h"

#include <string.h>

const char stdlib_lacks[] =
    "__FILE__ __FUNCTION__ __LINE_OF__ __LINE__ __LOC_OF__ __LOC__ __MODULE__ __POS_OF__ "
    "__POS__ acosh asinh at_exit atanh classify_float close_in close_in_noerr close_out "
    "close_out_noerr copysign do_at_exit expm1 frexp in_channel_length input input_binary_int "
    "input_byte input_char input_value ldexp log1p modf open_in open_in_bin open_in_gen "
    "open_out open_out_bin open_out_gen out_channel_length output output_binary_int "
    "output_substring output_value pos_in pos_out really_input really_input_string seek_in "
    "seek_out set_binary_mode_in set_binary_mode_out unsafe_really_input valid_float_lexem ";

static const char modules[] =
    "Arg ArrayLabels Atomic Bigarray BytesLabels Callback Complex Condition Digest Domain "
    "Dynarray Effect Ephemeron Filename Format Gc Genlex Graphics In_channel Int32 Int64 Lexing "
    "ListLabels Map Marshal MoreLabels Mutex Nativeint Num Obj Oo Out_channel Parsing "
    "Pervasives Scanf Semaphore Set StdLabels Str Stream StringLabels Thread Type Uchar Unit "
    "Unix Weak ";

static const struct {
  const char *module, *names, *recent_names; // the last came after OCaml 4.13
} members[] = {
    {"Seq", "",
     "is_empty uncons length iteri fold_lefti for_all exists find find_index find_map find_mapi "
     "iter2 fold_left2 for_all2 exists2 equal compare init repeat forever cycle iterate mapi "
     "scan take drop take_while drop_while group memoize once transpose zip map2 interleave "
     "sorted_merge product map_product unzip split partition partition_map of_dispenser "
     "to_dispenser ints singleton "},
    {"Lazy", "lazy_from_fun lazy_from_val lazy_is_val ", ""},
    {"Result", "compare equal fold to_seq value ", ""},
    {"Either", "compare equal find_left find_right fold for_all iter map map_left map_right ", ""},
    {"Fun", "Finally_raised protect ", "compose "},
    {"Char", "", "hash seeded_hash "},
    {"Bool", "", "hash seeded_hash "},
    {"Int", "", "hash seeded_hash "},
    {"Float",
     "Array ArrayLabels acosh asinh atanh cbrt classify_float copy_sign cosh erf erfc exp2 expm1 "
     "fma frexp hash ldexp log1p max_num min_max min_max_num min_num modf next_after pred "
     "sign_bit sinh succ tanh ",
     ""},
    {"List", "", "is_empty singleton take drop take_while drop_while find_index find_mapi "},
    {"Array", "Floatarray create_matrix make_float ",
     "init_matrix map_inplace mapi_inplace find_index find_mapi shuffle equal compare "},
    {"String",
     "create fill get_int16_be get_int16_le get_int16_ne get_int32_be get_int32_le get_int32_ne "
     "get_int64_be get_int64_le get_int64_ne get_int8 get_uint16_be get_uint16_le get_uint16_ne "
     "get_uint8 set unsafe_blit unsafe_fill unsafe_set ",
     "hash seeded_hash is_valid_utf_8 get_utf_8_uchar edit_distance "},
    {"Bytes",
     "capitalize capitalize_ascii contains contains_from ends_with escaped exists extend "
     "fold_left fold_right for_all get_int16_be get_int16_le get_int16_ne get_int32_be "
     "get_int32_le get_int32_ne get_int64_be get_int64_le get_int64_ne get_int8 get_uint16_be "
     "get_uint16_le get_uint16_ne get_uint8 index index_from index_from_opt index_opt lowercase "
     "lowercase_ascii mapi of_seq rcontains_from rindex rindex_from rindex_from_opt rindex_opt "
     "set_int16_be set_int16_le set_int16_ne set_int32_be set_int32_le set_int32_ne set_int64_be "
     "set_int64_le set_int64_ne set_int8 set_uint16_be set_uint16_le set_uint16_ne set_uint8 "
     "split_on_char starts_with to_seq to_seqi trim uncapitalize uncapitalize_ascii unsafe_blit "
     "unsafe_blit_string unsafe_fill uppercase uppercase_ascii ",
     ""},
    {"Buffer",
     "add_channel add_int16_be add_int16_le add_int16_ne add_int32_be add_int32_le add_int32_ne "
     "add_int64_be add_int64_le add_int64_ne add_int8 add_seq add_subbytes add_substitute "
     "add_uint16_be add_uint16_le add_uint16_ne add_uint8 add_utf_16be_uchar add_utf_16le_uchar "
     "add_utf_8_uchar blit of_seq to_seq to_seqi ",
     ""},
    {"Printf", "ibprintf ikbprintf ikfprintf kbprintf kprintf ", ""},
    {"Hashtbl",
     "HashedType Make MakeSeeded S SeededHashedType SeededS add_seq hash_param is_randomized "
     "randomize rebuild replace_seq seeded_hash seeded_hash_param stats ",
     ""},
    {"Stack", "add_seq of_seq ", "drop "},
    {"Queue", "add_seq of_seq ", "drop "},
    {"Sys",
     "Break Immediate64 backend_type big_endian catch_break chdir command cygwin "
     "enable_runtime_warnings executable_name file_exists getcwd getenv getenv_opt interactive "
     "is_directory max_array_length max_floatarray_length max_string_length mkdir ocaml_version "
     "os_type readdir remove rename rmdir runtime_parameters runtime_variant "
     "runtime_warnings_enabled set_signal sigabrt sigalrm sigbus sigchld sigcont sigfpe sighup "
     "sigill sigint sigkill signal sigpipe sigpoll sigprof sigquit sigsegv sigstop sigsys "
     "sigterm sigtrap sigtstp sigttin sigttou sigurg sigusr1 sigusr2 sigvtalrm sigxcpu sigxfsz "
     "unix win32 ",
     ""},
    {"Printexc",
     "Slot backtrace_slots backtrace_slots_of_raw_entry backtrace_status catch "
     "convert_raw_backtrace_slot default_uncaught_exception_handler exn_slot_id exn_slot_name "
     "get_backtrace get_callstack get_raw_backtrace get_raw_backtrace_next_slot "
     "get_raw_backtrace_slot print print_backtrace print_raw_backtrace raise_with_backtrace "
     "raw_backtrace_entries raw_backtrace_length raw_backtrace_to_string record_backtrace "
     "register_printer set_uncaught_exception_handler to_string_default use_printers ",
     ""},
    {"Random", "State get_state int32 int64 nativeint set_state ",
     "int_in_range bits32 bits64 split "},
};

static void add_names(Names *names, Structure *module, const char *path, const char *words,
                      bool are_recent) {
  for (const Symbol *word = NULL; (word = intern_next_word(names->unit, &words));) {
    if (is_capital(word))
      continue;
    Meaning *meaning = new_meaning(names, SORT_VALUE, word->text);
    meaning->value.origin = ORIGIN_LACKING;
    meaning->value.target = arena_printf(names->lasting, "%s.%s", path, word->text);
    meaning->value.is_recent = are_recent;
    add_member(names, module, meaning);
  }
}

void add_lacking(Names *names, Structure *module, const char *name) {
  for (int i = 0; i < COUNT_OF(members); i++)
    if (strcmp(members[i].module, name) == 0) {
      add_names(names, module, name, members[i].names, false);
      add_names(names, module, name, members[i].recent_names, true);
    }
}

bool is_lacking(const char *module, const char *name) {
  if (strcmp(module, "Bool") == 0)
    return strcmp(name, "( && )") == 0 || strcmp(name, "( || )") == 0;
  for (int i = 0; i < COUNT_OF(members); i++)
    if (strcmp(members[i].module, module) == 0)
      return is_listed(members[i].names, name);
  return (!*module || strcmp(module, "Stdlib") == 0) &&
         (is_listed(modules, name) || is_listed(stdlib_lacks, name));
}

void refuse_lacking(Unit *unit, int offset, const char *name) {
  unit_fail(unit, offset, "%s", lack_of(unit, intern(unit, name)));
}

static const struct {
  const char *marks;
  const char *feature;
} foreign_marks[] = {
    {"`", "polymorphic variants"},         {"functor", "functors"},
    {"external", "external declarations"}, {"class object method new inherit", "objects"},
    {"~ ?", "labelled arguments"},         {":>", "coercions"},
};

void refuse_foreign_token(Tokens *tokens) {
  Unit *unit = tokens->unit;
  Token token = peek(tokens),
        before = tokens->next ? tokens->tokens.items[tokens->next - 1] : token;
  const char *mark = token.kind == TOKEN_MARK ? token.symbol->text : "", *feature = NULL;
  for (int i = 0; i < COUNT_OF(foreign_marks); i++)
    feature = is_listed(foreign_marks[i].marks, mark) ? foreign_marks[i].feature : feature;
  Token after = is_mark(before, "(") && (is_mark(token, ".") || is_mark(token, "#"))
                    ? peek_ahead(tokens, 1)
                    : token;
  if (after.span.start == token.span.end && after.kind == TOKEN_MARK)
    feature = "operators that start with . or #";
  else if (is_mark(token, "#"))
    feature = source_place(&unit->source, token.span.start).column == 0 || is_mark(before, ";;")
                  ? "toplevel directives"
                  : "objects";
  else if (is_mark(before, "(") && is_listed("module val type", mark))
    feature = is_mark(token, "type") ? "locally abstract types" : "first-class modules";
  else if (mark[0] == '%' && before.span.end == token.span.start)
    feature = "extension nodes";
  if (feature)
    unit_refuse(unit, token.span.start,
                arena_printf(unit->arena, "%s (found '%s')", feature, mark));
}
