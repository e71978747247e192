/* Functions as text, in the printer's form, except that `;` ends a line and values have names. */
#pragma once

#include "compiler/ir/passes.h"
#include "test.h"
#include "util/error.h"

typedef enum ir_pass_result (*ir_pass)(struct ir_function *function);

/* Exactly what is written, valid or not, with each constant just before its use. */
struct ir_function parse_function(const char *text);
/* Fails unless the function prints as `text`, whatever the names. Frees the function. */
void expect_text(struct ir_function *function, const char *text);

/* Each list ends with a test that has no name. */
extern const struct CMUnitTest builder_tests[];
extern const struct CMUnitTest evaluate_tests[];
extern const struct CMUnitTest interpreter_tests[];
extern const struct CMUnitTest pass_tests[];
extern const struct CMUnitTest random_tests[];
extern const struct CMUnitTest uniformity_tests[];
extern const struct CMUnitTest latency_tests[];
extern const struct CMUnitTest validate_tests[];
