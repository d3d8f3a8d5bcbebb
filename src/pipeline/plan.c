#include "pipeline/plan.h"

#include <stdlib.h>
#include <string.h>

#include "strategy/source.h"

enum { MAX_VARIANTS = 1 << 20, LONGEST_STEM = NAME_SIZE - 32 };

typedef struct {
    const Plan *plan;
    FrameFacts facts;
    Variant *items; // null to count them only
    int count;
} List;

unsigned variant_traits(const Variant *variant) {
    unsigned traits = 0;
    for (StrategyStage stage = 0; stage < STAGES; stage++)
        traits |= variant_strategy(variant, stage) ? variant_strategy(variant, stage)->traits : 0;
    return traits;
}

// A sweep multiplies only the results that its threshold can change.
int plan_normal_steps(const Plan *plan, const Variant *variant) {
    return variant_traits(variant) & USES_NORMAL_THRESHOLD ? plan->normal_thresholds.count : 1;
}

int plan_depth_steps(const Plan *plan, const Variant *variant) {
    bool used = (variant_traits(variant) & USES_DEPTH_THRESHOLD) || variant->reshade;
    return used ? plan->depth_thresholds.count : 1;
}

const Numbers *plan_assigned(const Plan *plan, const char *param) {
    for (int i = 0; i < plan->assignments.count; i++)
        if (strcmp(plan->assignments.items[i].name, param) == 0)
            return &plan->assignments.items[i].values;
    return NULL;
}

const Declarations *variant_declares(const Variant *variant, StrategyStage stage) {
    static const Declarations nothing;
    const Strategy *strategy = variant_strategy(variant, stage);
    return strategy ? strategy_declares(strategy, variant->scale) : &nothing;
}

static int param_index(const Declarations *declares, const char *name) {
    for (int i = 0; i < declares->param_count; i++)
        if (strcmp(declares->params[i].name, name) == 0)
            return i;
    return -1;
}

// The first stage to run that has a parameter of this name: `stage` itself, unless one before it.
static StrategyStage first_to_declare(const Variant *variant, StrategyStage stage,
                                      const char *name) {
    const StrategyStage *first = stages_in_order;
    while (*first != stage && param_index(variant_declares(variant, *first), name) < 0)
        first++;
    return *first;
}

// Goes through the values of a stage's parameters from `index` on, and calls `next` for each
// choice. One that an earlier stage has too takes that stage's value.
static void sweep_params(List *list, Variant variant, StrategyStage stage, int index,
                         void (*next)(List *list, Variant variant)) {
    const Declarations *declares = variant_declares(&variant, stage);
    if (index == declares->param_count) {
        next(list, variant);
        return;
    }
    const Param *param = &declares->params[index];
    const Numbers *values = plan_assigned(list->plan, param->name);
    StrategyStage first = first_to_declare(&variant, stage, param->name);
    const double *shared =
        first == stage
            ? NULL
            : &variant.params[first][param_index(variant_declares(&variant, first), param->name)];
    for (int i = 0; i < (values && !shared ? values->count : 1) && list->count <= MAX_VARIANTS;
         i++) {
        variant.params[stage][index] = shared ? *shared : values ? values->values[i] : param->value;
        sweep_params(list, variant, stage, index + 1, next);
    }
}

static void add_variant(List *list, Variant variant) {
    if (list->items)
        list->items[list->count] = variant;
    list->count++;
}

static void add_thresholds(List *list, Variant variant) {
    const Plan *plan = list->plan;
    int normals = plan_normal_steps(plan, &variant);
    for (int step = 0; step < normals * plan_depth_steps(plan, &variant); step++) {
        variant.normal_threshold = plan->normal_thresholds.values[step % normals];
        variant.depth_threshold = plan->depth_thresholds.values[step / normals];
        add_variant(list, variant);
    }
}

// Every upsample of one set of low-res buffers.
static void add_upsamples(List *list, Variant variant) {
    const Plan *plan = list->plan;
    for (int i = 0; i < plan->ups.count * (plan->reshade ? 2 : 1); i++) {
        variant.up = plan->ups.items[i % plan->ups.count];
        variant.reshade = i >= plan->ups.count;
        if (!(variant.up->traits & NEEDS_NORMALS) || list->facts.has_normals)
            sweep_params(list, variant, STAGE_UP, 0, add_thresholds);
    }
}

static void add_blurs(List *list, Variant variant) {
    const Plan *plan = list->plan;
    variant.computes_ao = plan->computes_ao;
    for (int i = 0; i < plan->blurs.count || i == 0; i++) {
        variant.blur = plan->blurs.count ? plan->blurs.items[i] : NULL;
        int radii = variant_has_radius(&variant) ? plan->blur_radii.count : 0;
        for (int j = 0; j < radii || j == 0; j++) {
            variant.blur_radius = radii ? (int)plan->blur_radii.values[j] : plan->blur_radius;
            sweep_params(list, variant, STAGE_BLUR, 0, add_upsamples);
        }
    }
}

static void add_variants(List *list) {
    const Plan *plan = list->plan;
    bool guides_only = plan->engine == ENGINE_SIGNAL;
    if (plan->engine == ENGINE_BUFFERS)
        add_blurs(list, (Variant){.scale = list->facts.engine_scale, .from_engine = true});
    for (int scale = 0; scale < (guides_only ? 1 : plan->scales.count); scale++)
        for (int down = 0; down < plan->downs.count; down++) {
            Variant low = {.down = plan->downs.items[down],
                           .scale = guides_only ? list->facts.engine_scale
                                                : (int)plan->scales.values[scale],
                           .from_engine = guides_only};
            sweep_params(list, low, STAGE_DOWN, 0, add_blurs);
        }
    for (int i = 0; i < plan->exports.count; i++)
        add_variant(list, (Variant){.finished = plan->exports.items[i].name});
    for (int i = 0; i < plan->finished.count; i++)
        add_variant(list, (Variant){.finished = plan->finished.names[i]});
}

Variant *plan_variants(const Plan *plan, FrameFacts facts, int *count) {
    List list = {.plan = plan, .facts = facts};
    add_variants(&list);
    list.items = calloc((size_t)list.count + 1, sizeof *list.items);
    list.count = 0;
    if (list.items)
        add_variants(&list);
    *count = list.count;
    return list.items;
}

void plan_set_scale(const Plan *plan, int scale, Variant *variant) {
    variant->scale = scale;
    for (StrategyStage stage = 0; stage < STAGES; stage++) {
        const Declarations *declares = variant_declares(variant, stage);
        for (int i = 0; i < declares->param_count; i++) {
            const Numbers *assigned = plan_assigned(plan, declares->params[i].name);
            variant->params[stage][i] = assigned ? assigned->values[0] : declares->params[i].value;
        }
    }
}

Variant plan_first_variant(const Plan *plan) {
    Variant variant = {.down = plan->downs.items[0],
                       .up = plan->ups.items[0],
                       .blur = plan->blurs.count ? plan->blurs.items[0] : NULL,
                       .blur_radius = plan->blur_radius,
                       .computes_ao = plan->computes_ao,
                       .normal_threshold = plan->normal_thresholds.values[0],
                       .depth_threshold = plan->depth_thresholds.values[0],
                       .reshade = plan->reshade};
    plan_set_scale(plan, (int)plan->scales.values[0], &variant);
    return variant;
}

const Strategy *plan_strategy(const Plan *plan, int index) {
    const Selection *selections[] = {&plan->downs, &plan->ups, &plan->blurs};
    for (int i = 0; i < COUNT_OF(selections); index -= selections[i++]->count)
        if (index < selections[i]->count)
            return selections[i]->items[index];
    return NULL;
}

// An engine's buffers may turn out to have any.
static bool may_use_scale(const Plan *plan, int scale) {
    bool may = plan->engine != ENGINE_NOTHING || !plan->scales.count;
    for (int i = 0; i < plan->scales.count; i++)
        may |= plan->scales.values[i] == scale;
    return may;
}

static bool check_assigned(const Plan *plan, const char *name, Error *error) {
    Hint hint = {.typed = name};
    const Strategy *strategy = NULL;
    for (int i = 0; (strategy = plan_strategy(plan, i)); i++) {
        const Declarations *declares = strategy_declares(strategy, (int)plan->scales.values[0]);
        for (int j = 0; j < SCALES; j++)
            if (may_use_scale(plan, scale_divisors[j]) &&
                param_index(strategy_declares(strategy, scale_divisors[j]), name) >= 0)
                return true;
        for (int j = 0; j < declares->param_count; j++)
            hint_consider(&hint, declares->params[j].name);
    }
    return FAIL(error, STATUS_USAGE, "--set: no chosen strategy has PARAM(%s, ...)%s They have %s",
                name, hint_question(&hint, "'"), hint.all[0] ? hint.all : "no parameters");
}

// A result records one value for each name.
static bool check_shared(const Plan *plan, const Variant *variant, Error *error) {
    for (StrategyStage stage = 0; stage < STAGES; stage++) {
        const Declarations *declares = variant_declares(variant, stage);
        for (int i = 0; i < declares->param_count; i++) {
            const Param *param = &declares->params[i];
            if (!plan_assigned(plan, param->name) && variant->params[stage][i] != param->value)
                return FAIL(
                    error, STATUS_USAGE,
                    "%s and %s both have the parameter '%s', with different defaults; rename "
                    "one, or give it with --set",
                    variant_strategy(variant, first_to_declare(variant, stage, param->name))->name,
                    variant_strategy(variant, stage)->name, param->name);
        }
    }
    return true;
}

// Users' names may hold the underscore that joins the parts of a file's name.
static bool check_names(const Plan *plan, const Variant *variants, int count, Error *error) {
    Strings names = {0};
    bool ok = true;
    for (int i = 0; ok && i < count; i++) {
        char name[NAME_SIZE];
        plan_result_name(plan, &variants[i], name);
        ok = check_shared(plan, &variants[i], error) && strings_add(&names, name, error) &&
             (strlen(name) < LONGEST_STEM || FAIL(error, STATUS_USAGE,
                                                  "the name '%s...' is too long for a file; sweep "
                                                  "fewer parameters, or shorten their names",
                                                  name));
    }
    strings_sort(&names);
    for (int i = 1; ok && i < names.count; i++)
        ok = strcmp(names.items[i - 1], names.items[i]) != 0 ||
             FAIL(error, STATUS_USAGE, "two results' names clash as '%s'; rename a shader",
                  names.items[i]);
    strings_free(&names);
    return ok;
}

bool plan_check(const Plan *plan, Error *error) {
    List list = {.plan = plan, .facts = {true, scale_divisors[0]}};
    const Strategy *strategy = NULL;
    for (int i = 0; plan->engine == ENGINE_NOTHING && (strategy = plan_strategy(plan, i)); i++)
        for (int j = 0; j < plan->scales.count; j++)
            if (!source_check(strategy, (int)plan->scales.values[j], error))
                return false;
    for (int i = 0; i < plan->assignments.count; i++)
        if (!check_assigned(plan, plan->assignments.items[i].name, error))
            return false;
    add_variants(&list);
    if (list.count > MAX_VARIANTS)
        return FAIL(error, STATUS_USAGE,
                    "the sweep has over %d results per frame; give fewer values", MAX_VARIANTS);
    Variant *variants = plan_variants(plan, list.facts, &list.count);
    bool ok = variants ? check_names(plan, variants, list.count, error) : FAIL_MEMORY(error);
    free(variants);
    return ok;
}

bool variants_agree_at(const Variant *a, const Variant *b, StrategyStage stage) {
    const Strategy *strategy = variant_strategy(a, stage);
    unsigned uses = strategy ? strategy->traits : 0;
    for (int i = 0; i < variant_declares(a, stage)->param_count; i++)
        if (a->params[stage][i] != b->params[stage][i])
            return false;
    return strategy == variant_strategy(b, stage) && a->scale == b->scale &&
           (!(uses & USES_BLUR_RADIUS) || a->blur_radius == b->blur_radius) &&
           (!(uses & USES_DEPTH_THRESHOLD) || a->depth_threshold == b->depth_threshold) &&
           (!(uses & USES_NORMAL_THRESHOLD) || a->normal_threshold == b->normal_threshold);
}

bool variants_share_picks(const Variant *a, const Variant *b) {
    return a->from_engine == b->from_engine && a->computes_ao == b->computes_ao &&
           variants_agree_at(a, b, STAGE_DOWN);
}

bool variants_share_low(const Variant *a, const Variant *b) {
    return variants_share_picks(a, b) && variants_agree_at(a, b, STAGE_BLUR);
}

bool plan_has(const Plan *plan, unsigned traits) {
    const Strategy *strategy = NULL;
    for (int i = 0; (strategy = plan_strategy(plan, i)); i++)
        if (strategy->traits & traits)
            return true;
    return false;
}

const char *plan_needs_normals(const Plan *plan) {
    for (int i = 0; i < plan->ups.count; i++)
        if (plan->ups.named[i] && (plan->ups.items[i]->traits & NEEDS_NORMALS))
            return plan->ups.items[i]->name;
    return NULL;
}
