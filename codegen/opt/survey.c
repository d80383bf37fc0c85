// What the program as a whole may do. Passes only remove or copy such things, so it is asked once.
//
//   set_field(b, body, 1, v)    means that field 1 of a body may no longer be what it was built of
#include "codegen/opt/opt.h"

typedef struct {
  const Program *program;
  Survey *survey;
} Surveying;

static void survey_stmt(Stmt *stmt, void *context) {
  const Surveying *surveying = context;
  Survey *survey = surveying->survey;
  VEC_EACH (operand, stmt->operands)
    if (operand.kind == ATOM_PRIMITIVE)
      survey->uses[operand.primitive->id] = true;
  if (stmt->kind == STMT_PRIMITIVE)
    survey->uses[stmt->primitive] = true;
  Part part = is_writer(stmt) ? accessed_part(surveying->program, stmt) : (Part){0};
  if (part.kind == KIND_RECORD)
    *table_at(&survey->written_fields, part.constructor + 1, part.index) = true;
}

// Other entries of a session may do anything.
void survey_program(Program *program, Survey *survey) {
  each_nested_stmt(program->main->body, survey_stmt, &(Surveying){program, survey});
  const bool *uses = survey->uses;
  survey->pairs_change = program->in_session || uses[PRIM_SET_CAR] || uses[PRIM_SET_CDR];
  survey->writes_any_field = program->in_session || uses[PRIM_UPDATE] || uses[PRIM_SET_NAMED];
  survey->may_resume = program->in_session || uses[PRIM_CALL_CC];
}

bool may_change(const Survey *survey, Part part) {
  switch (part.kind) {
  case KIND_TUPLE: return false;
  case KIND_PAIR: return survey->pairs_change;
  case KIND_RECORD:
    return survey->writes_any_field ||
           table_get(&survey->written_fields, part.constructor + 1, part.index);
  default: return true;
  }
}
