/* The JIT's tests. Each one's state is a `struct jit` without a disk cache. */
#pragma once

#include "compiler/ir/builder.h"
#include "jit/jit.h"
#include "test.h"

/* Both fail the test with the error's message. */
struct jit_code *compile_or_fail(struct jit *jit, const struct ir_function *kernel, unsigned width,
                                 bool unoptimized);
struct ir_function finish_or_fail(struct ir_builder *builder);

void run_code(const struct jit_code *code, void *input, void *output);
/* Stores `addend` plus its number to each lane's word of the second argument. */
struct ir_function adding_kernel(uint32_t addend);
/* Compiles and runs adding_kernel(). */
bool adds_correctly(struct jit *jit, uint32_t addend);

void opcodes_match_on_edge_values(void **state);
void constants_do_not_change_float_results(void **state);
void random_kernels_match_the_interpreter(void **state);

void equal_kernels_are_freed_separately(void **state);
void threads_compile_at_once(void **state);
void code_is_not_writable_and_is_released(void **state);
void large_arrays_work_up_to_the_limit(void **state);
void bad_requests_are_refused(void **state);
void quads_at_loaded_offsets_blend_in_order(void **state);
void uniform_loops_need_no_masks(void **state);

void cached_code_is_reused(void **state);
void damaged_entries_are_replaced(void **state);
void unusable_folders_cost_only_time(void **state);
void cache_evicts_the_oldest(void **state);
void default_folder_follows_the_environment(void **state);
