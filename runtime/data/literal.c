// Builds the program's literals when it starts.
//
// Quoted data is carried as text, which is shorter than code that would build it, and can be read
// in the C. frontend/racket/quote.c writes it in a narrow form: one space between items, and a
// backslash in a string or between bars only ever means "the next byte as it is".
//
//   (fun (x) #(1.5 "s" #\c) |two words| . #t)
#include "runtime/internal.h"
#include "support/utf8.h"

#include <string.h>

static Value read_literal(const char **at);

// In Racket, equal numbers in the text are eq?, even those that live in the heap.
static Value shared_number(Value number) {
  return RCF_IS_SMALL(number) || !rcf_prints_as_racket() ? number : rcf_shared_constant(number);
}

static Value read_items(const char **at) {
  Value list = RCF_EMPTY, last = 0;
  for (++*at; **at != ')'; *at += **at == ' ') {
    bool is_tail = **at == '.' && (*at)[1] == ' ';
    *at += is_tail ? 2 : 0;
    Value rest = is_tail ? read_literal(at) : rcf_pair(read_literal(at), RCF_EMPTY, NULL);
    *(last ? &RCF_CDR(last) : &list) = rest;
    last = rest;
  }
  ++*at;
  return list;
}

static Value read_enclosed(const char **at) {
  static Text text;
  char closer = *(*at)++;
  rcf_enter_library();
  text_truncate(&text, 0);
  for (; **at != closer; ++*at)
    text_add_char(&text, *(*at += **at == '\\'));
  rcf_leave_library();
  ++*at;
  return rcf_string(text_string(&text), (long)text.length);
}

static Value read_after_hash(const char **at) {
  if (**at == '(')
    return rcf_list_to_vector(read_items(at), NULL);
  if (*(*at)++ != '\\')
    return RCF_BOOLEAN((*at)[-1] == 't');
  uint32_t code = 0;
  *at += utf8_decode(*at, &code);
  return RCF_CHARACTER(code);
}

static Value read_literal(const char **at) {
  rcf_check_stack();
  switch (**at) {
  case '(': return read_items(at);
  case '"': return rcf_shared_constant(read_enclosed(at));
  case '|': return rcf_string_to_symbol(read_enclosed(at), NULL);
  case '#': ++*at; return read_after_hash(at);
  default: break;
  }
  Value word = rcf_string(*at, (long)strcspn(*at, " )"));
  *at += RCF_STRING_LENGTH(word);
  Value number = rcf_parse_number(word, RCF_SMALL(10), NULL);
  return number != RCF_FALSE ? shared_number(number) : rcf_string_to_symbol(word, NULL);
}

Value rcf_literal(const RcfLiteral *literal) {
  const char *text = literal->text;
  switch (literal->kind) {
  case RCF_LITERAL_NUMBER: return shared_number(rcf_number(text));
  case RCF_LITERAL_STRING: return rcf_string(text, literal->length);
  default: return read_literal(&text);
  }
}
