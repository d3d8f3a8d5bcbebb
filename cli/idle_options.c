// Warns of options that were given and change nothing.
#include "combinations.h"

static void warn_if_idle(Arguments *arguments, bool idle, const char *name, const char *why) {
    if (idle && option_was_given(arguments, name))
        warnings_add(&arguments->option_warnings, "%s has no effect %s; leave it out", name, why);
}

static bool has_mask(const Plan *plan) {
    for (int i = 0; i < plan->ups.count; i++)
        for (int j = 0; j < SCALES; j++)
            if (strategy_has_mask(plan->ups.items[i], scale_divisors[j]))
                return true;
    return false;
}

static void check_strategies(Arguments *arguments) {
    const Plan *plan = &arguments->settings.plan;
    bool runs = arguments->command == COMMAND_RUN;
    bool by_depth = plan->reshade || plan_has(plan, USES_DEPTH_THRESHOLD);
    bool by_ids = plan->reshade || plan_has(plan, READS_IDS);
    warn_if_idle(arguments, !plan_has(plan, USES_NORMAL_THRESHOLD), "--normal-threshold",
                 "on these strategies, which never test normals as 'hybrid' does");
    // In a run, the first value also decides which pixels are edges.
    warn_if_idle(arguments, !by_depth && (!runs || plan->depth_thresholds.count > 1),
                 "--depth-threshold",
                 runs ? "beyond its first value, since these strategies never match depths"
                      : "on these strategies, which never match depths");
    warn_if_idle(arguments, !by_ids, "--id", "without 'retouch' or --reshade");
    warn_if_idle(arguments, !by_ids, "--id-channels", "without 'retouch' or --reshade");
    if ((arguments->settings.images & IMAGES_MASK) && !has_mask(plan))
        warnings_add(&arguments->option_warnings,
                     "--images mask has no effect on these strategies, which never choose between "
                     "linear and another filter; leave it out");
}

static void check_run(Arguments *arguments) {
    const Settings *settings = &arguments->settings;
    warn_if_idle(arguments,
                 arguments->references.count && !(settings->extra_scores & EXTRA_BLIND) &&
                     !settings->plan.reshade,
                 "--reference-samples", "beside --reference");
    warn_if_idle(arguments, !settings->plan.computes_ao, "--radius", "without --ao-source ssao");
    warn_if_idle(arguments, !plan_has(&settings->plan, NEEDS_SSAO), "--edge-threshold",
                 "without --blur edge-radius");
    warn_if_idle(arguments, settings->plan.engine == ENGINE_NOTHING, "--low-channels",
                 "without low-res buffers");
    warn_if_idle(arguments, !(settings->images & (IMAGES_EXR | IMAGES_LOW)), "--compression",
                 "where no EXR is written");
}

static void check_camera(Arguments *arguments) {
    DepthKind kind = arguments->settings.read.depth_kind;
    bool idle = !arguments->settings.plan.computes_ao && arguments->command != COMMAND_SSAO &&
                arguments->command != COMMAND_INSPECT;
    const char *why = "without --ao-source ssao, or a --depth-kind that needs it";
    bool planes_idle = idle && !arguments->settings.plan.exports.count;
    warn_if_idle(arguments, planes_idle && kind < DEPTH_RADIAL, "--camera", why);
    warn_if_idle(arguments, idle && kind != DEPTH_RADIAL, "--fov", why);
    warn_if_idle(arguments, planes_idle && kind != DEPTH_ORTHOGRAPHIC, "--near", why);
    warn_if_idle(arguments, planes_idle && kind != DEPTH_ORTHOGRAPHIC && kind != DEPTH_LOG, "--far",
                 why);
    warn_if_idle(arguments, idle || kind != DEPTH_ORTHOGRAPHIC, "--view-height",
                 "without SSAO on orthographic depth");
}

void combinations_warn_of_idle(Arguments *arguments) {
    static const char *const of_signal[] = {"--ao", "--ao-channel"};
    const Settings *settings = &arguments->settings;
    const char *output = arguments->outputs.output;
    CommandId command = arguments->command;
    if (command == COMMAND_RUN || command == COMMAND_RECOMMEND)
        check_run(arguments);
    check_camera(arguments);
    if (command != COMMAND_INSPECT)
        check_strategies(arguments);
    if (command == COMMAND_UPSAMPLE || command == COMMAND_SSAO)
        warn_if_idle(arguments, text_ends_with(output, ".png"), "--compression", "on a PNG");
    for (int i = 0; command == COMMAND_UPSAMPLE && i < COUNT_OF(of_signal); i++)
        warn_if_idle(arguments, !settings->plan.reshade, of_signal[i],
                     "without --reshade, since the low-res AO is what is upsampled");
    // `recommend` chooses its blurs once it has seen the signal.
    bool may_blur = plan_has(&settings->plan, USES_BLUR_RADIUS) ||
                    (command == COMMAND_RECOMMEND && !option_was_given(arguments, "--blur"));
    warn_if_idle(arguments, arguments->as_template || !may_blur, "--blur-radius",
                 arguments->as_template ? "on a template, which works with every radius"
                                        : "without a --blur that reads BLUR_RADIUS");
    warn_if_idle(arguments, arguments->as_template, "--scale",
                 "on a template, which works with every scale");
    warn_if_idle(arguments, arguments->as_template, "--depth-kind",
                 "on a template, which works with every kind");
    warn_if_idle(arguments, !(settings->extra_scores & EXTRA_FLIP), "--ppd",
                 "without --scores flip");
}
