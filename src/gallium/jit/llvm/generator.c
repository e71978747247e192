#include "jit/llvm/generator.h"

#include <llvm-c/Analysis.h>
#include <llvm-c/Core.h>
#include <llvm-c/Transforms/PassBuilder.h>

#include "jit/llvm/start.h"
#include "jit/llvm/translate.h"
#include "util/cpu.h"
#include "util/debug.h"
#include "util/error.h"

static const char triple[] = "x86_64-unknown-linux-gnu";

void generator_init(struct generator *generator)
{
    *generator = (struct generator){.lock = PTHREAD_MUTEX_INITIALIZER};
}

void generator_finish(struct generator *generator)
{
    for (size_t level = 0; level < COUNT_OF(generator->idle); level++) {
        for (size_t index = 0; index < generator->idle[level].count; index++)
            LLVMDisposeTargetMachine(generator->idle[level].items[index]);
        array_free(&generator->idle[level]);
    }
    pthread_mutex_destroy(&generator->lock);
}

static LLVMTargetMachineRef create_machine(bool unoptimized)
{
    llvm_start();
    LLVMTargetRef target;
    char *message;
    if (LLVMGetTargetFromTriple(triple, &target, &message)) {
        llvm_fail(message, "find its x86-64 back end");
        return NULL;
    }
    static const char *const features[] = {
        [CPU_SSE4] = "+sse4.1",
        [CPU_AVX2] = "+avx2,+fma,+f16c,+bmi,+bmi2,+popcnt",
        [CPU_AVX512] =
            "+avx512f,+evex512,+avx512bw,+avx512dq,+avx512vl,+avx512cd,+bmi,+bmi2,+popcnt",
    };
    LLVMTargetMachineRef machine =
        LLVMCreateTargetMachine(target, triple, "x86-64", features[cpu_level()],
                                unoptimized ? LLVMCodeGenLevelNone : LLVMCodeGenLevelDefault,
                                LLVMRelocPIC, LLVMCodeModelSmall);
    if (!machine)
        error_set(PIPE_ERROR_SYSTEM, "LLVM could not create a target machine");
    return machine;
}

static LLVMTargetMachineRef take_machine(struct generator *generator, bool unoptimized)
{
    LLVMTargetMachineRef machine = NULL;
    pthread_mutex_lock(&generator->lock);
    if (generator->idle[unoptimized].count)
        machine = generator->idle[unoptimized].items[--generator->idle[unoptimized].count];
    pthread_mutex_unlock(&generator->lock);
    return machine ? machine : create_machine(unoptimized);
}

static void return_machine(struct generator *generator, bool unoptimized,
                           LLVMTargetMachineRef machine)
{
    pthread_mutex_lock(&generator->lock);
    if (!array_append(&generator->idle[unoptimized], machine))
        LLVMDisposeTargetMachine(machine);
    pthread_mutex_unlock(&generator->lock);
}

/* An attribute without a value is one of LLVM's enumerated ones. */
static void add_attribute(LLVMValueRef function, const char *name, const char *value)
{
    LLVMContextRef context = LLVMGetTypeContext(LLVMTypeOf(function));
    unsigned length = (unsigned)strlen(name);
    LLVMAttributeRef attribute =
        value ? LLVMCreateStringAttribute(context, name, length, value, (unsigned)strlen(value))
              : LLVMCreateEnumAttribute(context, LLVMGetEnumAttributeKindForName(name, length), 0);
    LLVMAddAttributeAtIndex(function, (LLVMAttributeIndex)LLVMAttributeFunctionIndex, attribute);
}

static bool verify(LLVMModuleRef module)
{
    char *message;
    if (LLVMVerifyModule(module, LLVMReturnStatusAction, &message))
        return llvm_fail(message, "verify a kernel");
    LLVMDisposeMessage(message);
    return true;
}

static bool build_module(LLVMModuleRef module, LLVMTargetMachineRef machine,
                         const struct ir_function *kernel, const struct jit_options *options)
{
    LLVMTargetDataRef layout = LLVMCreateTargetDataLayout(machine);
    LLVMSetModuleDataLayout(module, layout);
    LLVMDisposeTargetData(layout);
    LLVMSetTarget(module, triple);

    LLVMValueRef function = translate_kernel(module, options->name, kernel, options->width);
    if (!function)
        return false;
    add_attribute(function, "nounwind", NULL);
    add_attribute(function, "strictfp", NULL);
    add_attribute(function, "tune-cpu", llvm_host_name());
    add_attribute(function, "probe-stack", "inline-asm");
    if (debug_enabled(DEBUG_VALIDATE) && !verify(module))
        return false;

    /* The kernel was optimized as IR, so only its variables are left to clean up. */
    LLVMPassBuilderOptionsRef pass_options = LLVMCreatePassBuilderOptions();
    LLVMErrorRef error = LLVMRunPasses(module, "function(mem2reg,dce)", machine, pass_options);
    LLVMDisposePassBuilderOptions(pass_options);
    return llvm_check(error, "optimize a kernel");
}

static LLVMMemoryBufferRef emit(LLVMModuleRef module, LLVMTargetMachineRef machine,
                                enum generator_output output)
{
    LLVMMemoryBufferRef buffer = NULL;
    if (output == GENERATE_LLVM) {
        char *text = LLVMPrintModuleToString(module);
        buffer = LLVMCreateMemoryBufferWithMemoryRangeCopy(text, strlen(text), "");
        LLVMDisposeMessage(text);
        return buffer;
    }
    char *message;
    LLVMCodeGenFileType type = output == GENERATE_OBJECT ? LLVMObjectFile : LLVMAssemblyFile;
    if (LLVMTargetMachineEmitToMemoryBuffer(machine, module, type, &message, &buffer)) {
        llvm_fail(message, "generate code");
        return NULL;
    }
    return buffer;
}

/* Without a handler, LLVM prints an error and exits. */
static void note_diagnostic(LLVMDiagnosticInfoRef diagnostic, void *succeeded)
{
    if (LLVMGetDiagInfoSeverity(diagnostic) == LLVMDSError)
        *(bool *)succeeded = llvm_fail(LLVMGetDiagInfoDescription(diagnostic), "compile a kernel");
}

LLVMMemoryBufferRef generator_run(struct generator *generator, const struct ir_function *kernel,
                                  const struct jit_options *options, enum generator_output output)
{
    LLVMTargetMachineRef machine = take_machine(generator, options->unoptimized);
    if (!machine)
        return NULL;
    bool succeeded = true;
    LLVMContextRef context = LLVMContextCreate();
    LLVMContextSetDiagnosticHandler(context, note_diagnostic, &succeeded);
    LLVMModuleRef module = LLVMModuleCreateWithNameInContext("jitpipe", context);
    LLVMMemoryBufferRef buffer = NULL;
    if (build_module(module, machine, kernel, options))
        buffer = emit(module, machine, output);
    LLVMDisposeModule(module);
    LLVMContextDispose(context);
    return_machine(generator, options->unoptimized, machine);
    if (buffer && !succeeded) {
        LLVMDisposeMemoryBuffer(buffer);
        return NULL;
    }
    return buffer;
}
