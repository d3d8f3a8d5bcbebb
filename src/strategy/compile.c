#include "strategy/compile.h"

#include <stdlib.h>

#include "base/task.h"
#include "strategy/assemble.h"
#include "strategy/glslc.h"
#include "strategy/source.h"

struct CompiledKernel {
    CompiledKernel *next;
    int scale;
    bool baked; // it serves only these values
    ShaderValues values;
    Kernel kernel;
};

typedef struct {
    Preamble preamble;
    KernelForm form;
    Spirv *spirv;
    bool ok;
    Error error;
} Compilation;

// It backs up the check of the source, whose list of resources' types cannot be complete.
static bool binds_only_the_prelude(Spirv spirv) {
    bool used[BINDINGS];
    if (!spirv_find_bindings(spirv, used))
        return false;
    for (int binding = 0; binding < BINDINGS; binding++) {
        int slot = binding % INPUT_SLOTS;
        bool allowed = binding < OUTPUT_BINDING(0)
                           ? slot < IN_SOURCES
                           : slot < OUT_TEXEL_PASSES + MAX_TEXEL_PASSES || slot == OUT_TALLY;
        if (used[binding] && !allowed)
            return false;
    }
    return true;
}

static bool compile_text(Preamble preamble, KernelForm form, Corrections corrections, Spirv *spirv,
                         Error *error) {
    const Strategy *strategy = preamble.strategy;
    const char *path = strategy->files.items[0];
    char *text = assemble_kernel(preamble, "plain.glsl", corrections, error);
    GlslcInput input = {text, strategy->language,
                        .option = form == FORM_FOLDED_IMAGES ? "-Dhr_FOLDED" : NULL,
                        .strategy = strategy};
    GlslcOutput output = {0};
    bool ok = text && glslc_run(input, &output, error) == GLSLC_DONE;
    free(text);
    free((void *)spirv->words);
    *spirv = (Spirv){(void *)output.bytes, output.size};
    return ok && glslc_check_module(*spirv, path, error) &&
           (binds_only_the_prelude(*spirv) ||
            FAIL(error, STATUS_FILE,
                 "%s: declares a resource of its own, which a strategy cannot have; remove it. In "
                 "HLSL a global variable is one, unless it is static",
                 path));
}

static void compile_one(void *compilations, int index) {
    Compilation *job = (Compilation *)compilations + index;
    if (job->preamble.strategy->language != LANGUAGE_HLSL) {
        job->ok = compile_text(job->preamble, job->form, CORRECT_NOTHING, job->spirv, &job->error);
        return;
    }
    job->ok = (compile_text(job->preamble, job->form, CORRECT_ALL, job->spirv, &job->error) ||
               compile_text(job->preamble, job->form, CORRECT_OUTSIDE_CONSTANTS, job->spirv,
                            &job->error)) &&
              (like_dxc_truncate_remainders(job->spirv) || FAIL_MEMORY(&job->error));
}

static void kernel_free(CompiledKernel *compiled) {
    for (KernelForm form = 0; compiled && form < FORMS; form++)
        free((void *)compiled->kernel.forms[form].words);
    free(compiled);
}

// Adds to the strategy's list, which is a cache, and so no part of what `const` promises.
static const Kernel *compile(Preamble preamble, Error *error) {
    Strategy *strategy = (Strategy *)preamble.strategy;
    CompiledKernel *compiled = calloc(1, sizeof *compiled);
    Compilation jobs[FORMS];
    if (!compiled) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    for (KernelForm form = 0; form < FORMS; form++)
        jobs[form] = (Compilation){
            .preamble = preamble, .form = form, .spirv = &compiled->kernel.forms[form]};
    task_for_each(FORMS, compile_one, jobs);
    for (KernelForm form = 0; form < FORMS; form++)
        if (!jobs[form].ok) {
            *error = jobs[form].error;
            kernel_free(compiled);
            return NULL;
        }
    compiled->kernel.name = strategy->name;
    compiled->scale = preamble.scale;
    compiled->baked = preamble.values;
    compiled->values = preamble.values ? *preamble.values : (ShaderValues){0};
    compiled->next = strategy->kernels;
    strategy->kernels = compiled;
    return &compiled->kernel;
}

static bool values_equal(const ShaderValues *a, const ShaderValues *b) {
    for (int i = 0; i < MAX_PARAMS; i++)
        if (a->params[i] != b->params[i])
            return false;
    return a->has_ids == b->has_ids && a->blur_radius == b->blur_radius &&
           a->depth_threshold == b->depth_threshold && a->normal_threshold == b->normal_threshold;
}

// With null `values`, any of the scale will do.
static const Kernel *find_kernel(const Strategy *strategy, int scale, const ShaderValues *values) {
    for (const CompiledKernel *compiled = strategy->kernels; compiled; compiled = compiled->next)
        if (compiled->scale == scale &&
            (!compiled->baked || !values || values_equal(&compiled->values, values)))
            return &compiled->kernel;
    return NULL;
}

// An export has its values as constants, and none of run's corrections for HLSL. So a source is
// accepted only if it compiles in that form.
static bool compile_strategy(const Strategy *strategy, int scale, Error *error) {
    const Declarations *declares = strategy_declares(strategy, scale);
    ShaderValues sample = {.blur_radius = 2, .depth_threshold = 0.5, .normal_threshold = 0.5};
    for (int i = 0; i < declares->param_count; i++)
        sample.params[i] = declares->params[i].value;
    Preamble as_constants = {strategy, scale, &sample}, as_variables = {strategy, scale, NULL};
    Spirv trial = {0};
    bool ok = source_check(strategy, scale, error) &&
              compile_text(as_constants, FORM_TEXEL_BUFFERS, CORRECT_NOTHING, &trial, error);
    free((void *)trial.words);
    return ok && (compile(as_variables, &(Error){0}) || compile(as_constants, error));
}

bool strategies_compile(int scale, Error *error) {
    for (StrategyStage stage = 0; stage < STAGES; stage++)
        for (const Strategy *strategy = strategy_lists[stage]; strategy->name; strategy++)
            if (strategy->loaded && !find_kernel(strategy, scale, NULL) &&
                !compile_strategy(strategy, scale, error))
                return false;
    return true;
}

const Kernel *compile_kernel_for(const Strategy *strategy, int scale, const ShaderValues *values,
                                 Error *error) {
    const Kernel *kernel = find_kernel(strategy, scale, values);
    return kernel ? kernel : compile((Preamble){strategy, scale, values}, error);
}

void compile_free_kernels(Strategy *strategy) {
    for (CompiledKernel *compiled; (compiled = strategy->kernels);) {
        strategy->kernels = compiled->next;
        kernel_free(compiled);
    }
}
