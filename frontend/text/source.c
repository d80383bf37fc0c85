// Source text: reading it, and decoding it from the forms that people save it in.
#include "frontend/text/source.h"

#include "support/utf8.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static Status unreadable(const char *path, int reason) {
  Text message = {0};
  text_printf(&message, "cannot read '%s': %s", path, strerror(reason));
  report_plain("rcfcc", SEVERITY_ERROR, message.bytes);
  text_free(&message);
  return STATUS_USAGE;
}

static Status read_descriptor(const char *path, int descriptor, Text *bytes) {
  struct stat facts;
  bool too_large = fstat(descriptor, &facts) == 0 && facts.st_size > SOURCE_SIZE_LIMIT;
  while (!too_large) {
    char block[16384];
    ssize_t count = read(descriptor, block, sizeof block);
    if (count == 0)
      return STATUS_OK;
    if (count < 0 && errno != EINTR)
      return unreadable(path, errno);
    if (count > 0)
      text_add_bytes(bytes, block, (size_t)count);
    too_large = bytes->length > SOURCE_SIZE_LIMIT;
  }
  report_plain(path, SEVERITY_ERROR, "the source is too large: the limit is 64 MiB");
  return STATUS_PROGRAM;
}

Status source_read(const char *path, Text *bytes) {
  if (strcmp(path, "-") == 0)
    return read_descriptor("<stdin>", STDIN_FILENO, bytes);
  int descriptor = open(path, O_RDONLY);
  if (descriptor < 0)
    return unreadable(path, errno);
  Status status = read_descriptor(path, descriptor, bytes);
  close(descriptor);
  return status;
}

static const char single_bytes[] = "WINDOWS-1252";

// The name iconv knows the encoding by, or NULL for UTF-8. Programs start with an ASCII
// character, so a zero beside the first byte gives away UTF-16 that has no byte-order mark.
static const char *encoding_of(const char *bytes, size_t length) {
  if (length >= 4 && (!memcmp(bytes, "\xFF\xFE\0\0", 4) || !memcmp(bytes, "\0\0\xFE\xFF", 4)))
    return "UTF-32";
  if (length >= 2 && (!memcmp(bytes, "\xFF\xFE", 2) || (bytes[0] && !bytes[1])))
    return "UTF-16LE";
  if (length >= 2 && (!memcmp(bytes, "\xFE\xFF", 2) || (!bytes[0] && bytes[1])))
    return "UTF-16BE";
  return utf8_is_valid(bytes, length) ? NULL : single_bytes;
}

// On failure `out` has the text up to the bytes that make no sense.
static bool convert(const char *encoding, const Text *bytes, Text *out) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1)
    return false;
  char *from = bytes->bytes;
  size_t left = bytes->length;
  bool sound = true;
  while (sound && left > 0) {
    char block[4096], *to = block;
    size_t room = sizeof block;
    sound = iconv(converter, &from, &left, &to, &room) != (size_t)-1 || errno == E2BIG;
    text_add_bytes(out, block, sizeof block - room);
    if (!sound &&
        encoding == single_bytes) { // five are unassigned; comments in other code pages have them
      text_add(out, "\uFFFD");
      from++;
      left--;
      sound = true;
    }
  }
  iconv_close(converter);
  return sound;
}

// Copies up to the first control character that no text file has; false if there is one.
static bool copy_lines(const Text *from, Text *lines) {
  const char *at = text_string(from), *end = at + from->length;
  if (strncmp(at, "\xEF\xBB\xBF", 3) == 0)
    at += 3;
  if (end > at && end[-1] == '\x1A') // DOS's end-of-file mark
    end--;
  text_add_repeated(lines, 0, from->length);
  char *to = lines->bytes;
  for (; at < end && ((unsigned char)*at >= ' ' || (*at >= '\t' && *at <= '\r')); at++) {
    if (*at != '\r')
      *to++ = *at;
    else if (at[1] != '\n')
      *to++ = '\n';
  }
  text_truncate(lines, (size_t)(to - lines->bytes));
  return at == end;
}

SourceFile *source_add(Arena *arena, Source *source, const char *name, const char *text,
                       size_t length) {
  int start = source->files.count ? source->length + 1 : 0;
  char *whole = arena_allocate(arena, (size_t)start + length + 1);
  if (start > 0)
    memcpy(whole, source->text, (size_t)start);
  memcpy(whole + start, text, length);
  source->text = whole;
  source->length = start + (int)length;
  SourceFile *file = NEW(arena, SourceFile);
  *file = (SourceFile){
      .name = name, .index = source->files.count, .start = start, .end = source->length};
  VEC_PUSH(arena, source->files, file);
  return file;
}

Status source_decode(Arena *arena, const char *name, const Text *bytes, Source *source) {
  const char *encoding = encoding_of(text_string(bytes), bytes->length);
  Text converted = {0}, lines = {0};
  bool sound = !encoding || convert(encoding, bytes, &converted);
  sound = copy_lines(encoding ? &converted : bytes, &lines) && sound;
  const SourceFile *file = source_add(arena, source, name, lines.bytes, lines.length);
  text_free(&converted);
  text_free(&lines);
  if (sound)
    return STATUS_OK;
  report_at(name, source->text + file->start, (size_t)(file->end - file->start), SEVERITY_ERROR,
            "this is binary data, not text in UTF-8, UTF-16 or Windows-1252");
  return STATUS_PROGRAM;
}

LinePlace source_place(const Source *source, int offset) {
  enum { REACH = 1000, TAB_WIDTH = 8 };
  int start = offset;
  while (start > 0 && source->text[start - 1] != '\n' && source->text[start - 1])
    if (offset - --start > REACH)
      return (LinePlace){REACH, -1};
  LinePlace place = {0, 0};
  for (int at = start; at < offset; at++) {
    char byte = source->text[at];
    bool still_blank = place.indentation == place.column && (byte == ' ' || byte == '\t');
    place.column +=
        byte == '\t' ? TAB_WIDTH - place.column % TAB_WIDTH : !utf8_is_continuation(byte);
    place.indentation = still_blank ? place.column : place.indentation;
  }
  return place;
}

SourceFile *source_file(const Source *source, int offset) {
  int index = 0;
  while (index + 1 < source->files.count && source->files.items[index]->end < offset)
    index++;
  return source->files.items[index];
}

int source_line(Arena *arena, const Source *source, int offset) {
  SourceFile *file = source_file(source, offset);
  if (file->line_starts.count == 0)
    for (int at = file->start; at <= file->end; at++)
      if (at == file->start || source->text[at - 1] == '\n')
        VEC_PUSH(arena, file->line_starts, at);
  int low = 0, high = file->line_starts.count;
  while (high - low > 1) {
    int middle = (low + high) / 2;
    *(file->line_starts.items[middle] <= offset ? &low : &high) = middle;
  }
  return low + 1;
}
